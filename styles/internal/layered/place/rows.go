package place

import (
	"math"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/styles/internal/layered/normalize"
)

// row is the strip that a row's nodes, labels and frames take.
type row struct {
	mid     float64
	half    float64    // of the highest node or label
	extent  [2]float64 // below and above mid, with lanes, loops and frames
	minBand float64    // below the strip
}

// rim returns the y at which the strip ends on a side.
func (r *row) rim(side int) float64 { return r.mid + float64(sign(side)*r.extent[side]) }

// turnDepth returns the share of its strip that a turn between two items
// reaches into. A turn around another reaches further.
func turnDepth(a, b int32) float64 { return 1 - turnReach/math.Sqrt(math.Abs(float64(a-b))) }

// height returns how far a node and its room reach from its centre on a side.
func (l *layout) height(v int32, side int) float64 {
	if len(l.rooms) == 0 || l.rooms[v] == nil {
		return l.size(v).H / 2
	}
	return l.size(v).H/2 + l.rooms[v].beyond[side]
}

// levelHeight returns how far the labels of level edges reach from the middle of their row.
func (l *layout) levelHeight(p *levelPair, side int) (height float64) {
	for _, line := range p.lines {
		if label := l.labelSize(line.edge); !label.Empty() {
			height = max(height, float64(sign(side)*line.label)+label.H/2)
		}
	}
	return height
}

// measureRows finds how high each row is, and the least band below it.
func (l *layout) measureRows() {
	l.rows = make([]row, len(l.Depth))
	for v := range int32(len(l.g.Nodes)) {
		l.fit(l.rowOf(v), l.size(v).H)
	}
	for v := range l.rooms {
		for side := range 2 {
			extent := &l.rows[l.rowOf(v)].extent[side]
			*extent = max(*extent, math.Ceil(l.height(v, side)))
		}
	}
	for i := range l.level {
		for side := range 2 {
			extent := &l.rows[l.rowOf(l.level[i].nodes[0])].extent[side]
			*extent = max(*extent, math.Ceil(l.levelHeight(&l.level[i], side)))
		}
	}
	for e := range int32(len(l.g.Edges)) {
		path, edge := l.Path(e), l.g.Edges[e]
		for i := 1; i < len(path); i++ {
			if r := l.Items[path[i]].Top; r == l.Items[path[i-1]].Top && !edge.Invisible {
				l.fit(r, turnHeight+l.labelWithin(path[i-1], path[i]))
			} else if r == l.Items[path[i-1]].Top {
				l.fit(r, 0)
			}
		}
		if !edge.Label.Empty() && !l.isLevel(e) {
			l.fit(l.LabelRow[e], l.labelSize(e).H)
		}
		if !edge.TailLabel.Empty() || !edge.HeadLabel.Empty() || edge.TailClip != edge.HeadClip || edge.TailArrow+edge.HeadArrow > arrowBand-labelPad {
			l.fitEnds(e)
		}
	}
}

func (l *layout) fit(at int32, height float64) {
	r := &l.rows[at]
	r.half = max(r.half, math.Ceil(height/2), 1)
	r.extent = [2]float64{max(r.extent[below], r.half), max(r.extent[above], r.half)}
}

// labelWithin returns the height of the highest label between the legs of a turn.
func (l *layout) labelWithin(a, b int32) (height float64) {
	first := min(a, b) + 1
	for _, it := range l.Items[first:min(max(a, b), first+lookAt)] {
		if it.Kind == normalize.Label && l.LabelRow[it.Of] == l.Items[a].Top {
			height = max(height, l.labelSize(it.Of).H)
		}
	}
	return height
}

// fitEnds makes the bands at the ends of an edge high enough for its arrowheads
// and end labels, from the frame at which it stops if there is one.
func (l *layout) fitEnds(e int32) {
	upper, lower := 2*e, 2*e+1
	if l.spanAt(upper)[above] > l.spanAt(lower)[below] {
		upper, lower = lower, upper
	}
	edge, first, last := l.g.Edges[e], l.spanAt(upper)[below], l.spanAt(lower)[above]-1
	if first > last || edge.Invisible {
		return
	}
	for _, at := range [...]struct{ end, band int32 }{{upper, first}, {lower, last}} {
		need := l.shownLength(edge).H
		if edge.TailClip == edge.HeadClip {
			need -= bareEdge - labelPad
		}
		if first != last {
			need = l.endLabel(at.end).H + l.arrowAt(at.end) + labelPad
			if l.isOnly(at.end) { // its label can go on beside the edge's own, on the other side of the line
				need = max(need-l.labelSize(e).H/2, l.arrowAt(at.end)+labelPad)
			}
		}
		l.rows[at.band].minBand = max(l.rows[at.band].minBand, min(need, tallBand), l.fanBand(upper), l.fanBand(lower))
	}
}

// stackRows gives the rows their y, rankSep apart or more.
func (l *layout) stackRows(rankSep float64) {
	l.stack(rankSep)
	if len(l.g.Clusters) > 0 {
		l.reaches = l.frameReaches()
		for c, span := range l.spans {
			for side, r := range span {
				l.rows[r].extent[side] = max(l.rows[r].extent[side], l.reaches[c][side])
			}
		}
		l.stack(rankSep)
	}
	if l.g.EqualRanks {
		l.equalize()
	}
}

func (l *layout) stack(rankSep float64) {
	for r := 1; r < len(l.rows); r++ {
		a, b := &l.rows[r-1], &l.rows[r]
		ranks := float64(l.Depth[r]-l.Depth[r-1]) / 2
		between := max(float64(ranks*rankSep), min(ranks, 1)*arrowBand, leastBand)
		band := max(a.minBand, min(between, snugBand))
		b.mid = a.mid + math.Ceil(max(a.half+between+b.half, a.extent[below]+band+b.extent[above]))
	}
}

// equalize moves the rows down until the middles of all ranks are equally far apart.
func (l *layout) equalize() {
	var ranks []int
	pitch := 0.0 // per half rank
	for r := range l.rows {
		if l.Depth[r]&1 == 0 {
			continue
		}
		if len(ranks) > 0 {
			last := ranks[len(ranks)-1]
			pitch = max(pitch, math.Ceil((l.rows[r].mid-l.rows[last].mid)/float64(l.Depth[r]-l.Depth[last])))
		}
		ranks = append(ranks, r)
	}
	shift := 0.0
	for k, from := range ranks {
		to, more := len(l.rows)-1, 0.0
		if k+1 < len(ranks) {
			to = ranks[k+1]
			more = float64(pitch*float64(l.Depth[to]-l.Depth[from])) - (l.rows[to].mid + shift - l.rows[from].mid)
		}
		for r := from + 1; r <= to; r++ {
			l.rows[r].mid += shift + math.Round(more*float64(r-from)/float64(to-from))
		}
		shift += more
	}
}

// target returns the size that the file's ratio asks of a drawing of the given width.
func (l *layout) target(width float64) geom.Size {
	own := l.Axes.Size(geom.Size{W: width, H: l.rows[len(l.rows)-1].rim(below) - l.rows[0].rim(above)})
	return l.Axes.Size(l.g.Fitted(own))
}

// stretchRows scales the distances between the rows as dot does for a page of the
// given height. The margins, which grow alike, are left to the caller.
func (l *layout) stretchRows(height float64) {
	first, last := &l.rows[0], &l.rows[len(l.rows)-1]
	factor := height / (last.rim(below) - first.rim(above))
	for r := 0; r < len(l.rows) && factor > 1; r++ {
		l.rows[r].mid = math.Floor(l.rows[r].mid * factor)
	}
}
