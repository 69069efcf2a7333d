package ranked

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/finish"
	"github.com/dot-canon/dot-canon/styles/internal/upward"
)

// row is the strip that a row's nodes, labels and frames take. Between one
// strip and the next lies a band that holds nothing but edges.
type row struct {
	mid     float64
	half    float64    // of the highest node or label
	extent  [2]float64 // below and above mid, frames included
	minBand float64    // below the strip
}

// rim returns the y at which the strip ends on a side.
func (r row) rim(side int) float64 { return r.mid + float64(sign(side)*r.extent[side]) }

const (
	turnHeight = 24
	arrowBand  = 22 // room for an arrowhead and some of its edge
)

// turnDepth returns the share of its strip that a turn between two items
// reaches into. A turn around another reaches further.
func turnDepth(a, b int32) float64 { return 1 - 0.6/math.Sqrt(math.Abs(float64(a-b))) }

// measureRows finds how high each row is, and the least band below it.
func (l *layout) measureRows() {
	l.rows = make([]row, len(l.Depth))
	fit := func(r int32, height float64) { l.rows[r].half = max(l.rows[r].half, math.Ceil(height/2), 1) }
	for v := range int32(len(l.g.Nodes)) {
		_, loops := finish.LoopRoom(l.g, l.bundles.Loops(v), l.loopDir())
		height := max(l.size(v).H, loops)
		if r := l.rigs[v]; r != nil {
			height = max(height, l.size(v).H+2*r.overhang)
		}
		fit(l.rowOf(v), height)
	}
	for e, edge := range l.g.Edges {
		e := int32(e)
		path := l.Path(e)
		for i := 1; i < len(path); i++ {
			if r := l.Items[path[i]].Top; r == l.Items[path[i-1]].Top {
				fit(r, turnHeight+l.labelWithin(path[i-1], path[i]))
			}
		}
		switch {
		case edge.Tail == edge.Head:
		case edge.Label.Empty() && edge.TailLabel.Empty() && edge.HeadLabel.Empty():
		case l.isLevel(e):
			fit(l.rowOf(edge.Tail), 2*l.labelSize(e).H+2+l.levelSpread(e))
		default:
			l.fitLabels(e, fit)
		}
	}
}

// levelSpread bounds the height of the level edges between the ends of e.
func (l *layout) levelSpread(e int32) float64 {
	if len(l.bundles.Pairs) == len(l.g.Edges) {
		return 0
	}
	return l.levelRoom(l.g.Edges[e].Tail, l.g.Edges[e].Head)
}

// levelRoom returns the height that the level edges between two nodes may take.
func (l *layout) levelRoom(u, v int32) float64 {
	return float64(0.7 * min(l.size(u).H, l.size(v).H))
}

// labelWithin returns the height of the highest label between the legs of a turn.
func (l *layout) labelWithin(a, b int32) (height float64) {
	const lookAt = 64
	first := min(a, b) + 1
	for _, it := range l.Items[first:min(max(a, b), first+lookAt)] {
		if it.Kind == upward.Label && l.LabelRow[it.Of] == l.Items[a].Top {
			height = max(height, l.labelSize(it.Of).H)
		}
	}
	return height
}

func (l *layout) fitLabels(e int32, fit func(row int32, height float64)) {
	const most = 120
	edge := l.g.Edges[e]
	if !edge.Label.Empty() {
		fit(l.LabelRow[e], l.labelSize(e).H)
	}
	need := [2]float64{l.Frame.Size(edge.TailLabel).H, l.Frame.Size(edge.HeadLabel).H}
	if len(l.Path(e)) == 0 {
		need[0] += need[1]
	}
	for i, height := range need {
		if end := 2*e + int32(i); height > 0 {
			r := &l.rows[l.rowOf(l.nodeAt(end))-int32(l.sideOf(end))]
			r.minBand = max(r.minBand, min(height+8, most))
		}
	}
}

// stackRows gives the rows their y, rankSep apart or more, and places the
// clusters' frames. If the file gives a ratio, the rows spread to reach it
// for a drawing that has things at the given values of x.
func (l *layout) stackRows(rankSep float64, xs []int32) {
	for r := range l.rows {
		l.rows[r].extent = [2]float64{l.rows[r].half, l.rows[r].half}
	}
	l.stack(rankSep)
	if last := len(l.rows) - 1; l.g.Ratio > 0 && last > 0 {
		page := l.Frame.Size(geom.Size{W: 1, H: l.g.Ratio})
		height := float64(slices.Max(xs)-slices.Min(xs)) * min(page.H/page.W, 10)
		rankSep += max(height-l.rows[last].mid, 0) * 2 / float64(l.Depth[last]-l.Depth[0])
		l.stack(rankSep)
	}
	if len(l.g.Clusters) == 0 {
		return
	}
	frames := l.frames()
	for _, f := range frames {
		for side, r := range f.row {
			l.rows[r].extent[side] = max(l.rows[r].extent[side], f.extent[side])
		}
	}
	l.stack(rankSep)
	for c, f := range frames {
		top, bottom := l.rows[f.row[above]].mid-f.extent[above], l.rows[f.row[below]].mid+f.extent[below]
		l.d.Clusters[c] = l.pageRect(geom.Pt(l.walls[c][0], top), geom.Pt(l.walls[c][1], bottom))
	}
}

func (l *layout) stack(rankSep float64) {
	for r := 1; r < len(l.rows); r++ {
		a, b := &l.rows[r-1], &l.rows[r]
		ranks := float64(l.Depth[r]-l.Depth[r-1]) / 2
		between := max(float64(ranks*rankSep), min(ranks, 1)*arrowBand, 14)
		band := max(a.minBand, min(between, 16))
		b.mid = a.mid + math.Ceil(max(a.half+between+b.half, a.extent[below]+band+b.extent[above]))
	}
}

// frame is the last and the first row of a cluster, and how far it reaches
// beyond their middles.
type frame struct {
	row    [2]int32
	extent [2]float64
}

func (f *frame) hold(o frame) {
	for side, r := range o.row {
		if beyond := float64(r-f.row[side]) * sign(side); f.row[side] < 0 || beyond > 0 {
			f.row[side], f.extent[side] = r, o.extent[side]
		} else if beyond == 0 {
			f.extent[side] = max(f.extent[side], o.extent[side])
		}
	}
}

func (l *layout) frames() []frame {
	frames := make([]frame, len(l.g.Clusters))
	for c := range frames {
		frames[c].row = [2]int32{-1, -1}
	}
	for v, node := range l.g.Nodes {
		if node.Cluster != scene.Root {
			r, half := l.rowOf(int32(v)), l.size(int32(v)).H/2
			_, loops := finish.LoopRoom(l.g, l.bundles.Loops(int32(v)), l.loopDir())
			half = max(half, loops/2)
			frames[node.Cluster].hold(frame{[2]int32{r, r}, [2]float64{half, half}})
		}
	}
	for c := len(frames) - 1; c >= 0; c-- {
		f, cluster := &frames[c], l.g.Clusters[c]
		height := l.rows[f.row[below]].mid - l.rows[f.row[above]].mid
		for side := range f.extent {
			f.extent[side] += l.padding(int32(c), 0, sign(side))
			height += f.extent[side]
		}
		for side := range f.extent {
			f.extent[side] += math.Ceil(max(l.Frame.Size(cluster.Label).H-height, 0) / 2)
		}
		if cluster.Parent != scene.Root {
			frames[cluster.Parent].hold(*f)
		}
	}
	return frames
}
