package ri

import (
	"math"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/styles/internal/label"
	"github.com/dot-canon/dot-canon/styles/internal/route"
)

// place returns the rectangle of an annotation. A label touches its edge with a corner,
// or with a side if the edge runs along that.
func (l *layout) place(t *annotation) geom.Rect {
	from := l.at[t.a]
	if t.edge == none {
		node, dir := &l.Nodes[t.a], t.dir
		reach, breadth := route.LoopRoom(l.Graph, l.Bundles.Loops(t.a), dir)
		rim := node.Shape.Border(geom.Around(from, node.Size), from.Add(dir))
		side, tip := dir.Perp().Mul(breadth/2), rim.Add(dir.Mul(reach))
		waist := dir.Perp().Mul(min(breadth/2, 2*lineGap))
		return geom.Rect{Min: tip, Max: tip}.With(tip.Add(side)).With(tip.Sub(side)).With(rim.Add(waist)).With(rim.Sub(waist))
	}
	size, normal := l.text(t.edge), l.at[t.b].Sub(from).Unit().Perp().Mul(t.side)
	corner := func(n, length float64) float64 { return min(max(3*n, -1), 1) * length / 2 }
	offset := geom.Pt(corner(normal.X, size.W), corner(normal.Y, size.H))
	clear := label.Offset(size, normal) + l.width(t.link)
	offset = offset.Add(normal.Mul(clear - offset.Dot(normal)))
	run := l.at[t.b].Sub(from)
	share := min(max(t.share, l.hidden(t.a, run)), 1-l.hidden(t.b, run))
	return geom.Around(from.Lerp(l.at[t.b], share).Add(offset), size)
}

// text returns the room that is kept beside an edge: for its label, or else for
// end labels that are too long for the gap between its nodes.
func (l *layout) text(e int32) geom.Size {
	edge := l.Edges[e]
	ends := geom.Size{W: edge.TailLabel.W + edge.HeadLabel.W, H: max(edge.TailLabel.H, edge.HeadLabel.H)}
	if edge.Label.Empty() && max(edge.TailLabel.W, edge.HeadLabel.W) > 2*l.edgeGap {
		return ends
	}
	return edge.Label
}

// hidden returns the share of a run from point p that lies in p's node.
func (l *layout) hidden(p int32, run geom.Point) float64 {
	if int(p) >= len(l.Nodes) {
		return 0
	}
	size := l.Nodes[p].Size
	return min(size.W/(math.Abs(run.X)+1), size.H/(math.Abs(run.Y)+1), 2) / 2
}

// coversNode reports whether loops slant so that a label reaches back over
// their node.
func (l *layout) coversNode(t *annotation) bool {
	node, loops := &l.Nodes[t.a], l.Bundles.Loops(t.a)
	box := geom.Around(geom.Point{}, node.Size)
	rim := node.Shape.Border(box, t.dir)
	for i, e := range loops[:min(len(loops), 4)] {
		if size := l.Edges[e].Label; !size.Empty() {
			reach, _ := route.LoopRoom(l.Graph, loops[:i+1], t.dir)
			if geom.Around(rim.Add(t.dir.Mul(reach-geom.Extent(size, t.dir)/2)), size).Overlaps(box) {
				return true
			}
		}
	}
	return false
}

// open returns the first stretch of a link whose middle lies outside the
// clusters of its ends. Only a search makes room for labels on another than the
// very first.
func (l *layout) open(link int32, path []int32) int {
	for i := 0; i+1 < len(path) && l.Searched(); i++ {
		middle, free := l.at[path[i]].Lerp(l.at[path[i+1]], 0.5), true
		for _, v := range [2]int32{path[0], path[len(path)-1]} {
			for c, home := l.Nodes[v].Cluster, l.home(link); c != home; c = l.Clusters[c].Parent {
				free = free && !l.frames[c].Has(middle)
			}
		}
		if free {
			return i
		}
	}
	return 0
}

// addAnnotations hangs the labels on a stretch of their links, those of the
// left edges on the left, and turns each node's loops to its widest opening.
func (l *layout) addAnnotations() {
	var sides [2][]int32
	for link := range int32(len(l.Links)) {
		if !l.Annotated() {
			break
		}
		edges := l.Bundles.Edges(link)
		sides[0], sides[1] = sides[0][:0], sides[1][:0]
		for i, e := range edges {
			if side := 2 * i / len(edges); !l.text(e).Empty() {
				sides[side] = append(sides[side], e)
			}
		}
		for side, labelled := range sides {
			for i, e := range labelled {
				path := l.path(link)
				path = path[l.open(link, path):]
				l.annotations = append(l.annotations, annotation{
					edge: e, link: link, a: path[0], b: path[1], share: float64(i+1) / float64(len(labelled)+1), side: float64(1 - 2*side),
				})
			}
		}
	}
	var around *bearings
	for v := range int32(len(l.Nodes)) {
		if len(l.Bundles.Loops(v)) == 0 {
			continue
		}
		if around == nil {
			around = l.bearings()
		}
		t := annotation{edge: none, link: none, a: v, b: v, dir: around.widest(v)}
		if l.coversNode(&t) {
			t.dir = compass[2*int(math.Round(t.dir.Bearing()))%len(compass)]
		}
		l.annotations = append(l.annotations, t)
	}
}
