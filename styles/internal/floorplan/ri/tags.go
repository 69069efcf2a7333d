package ri

import (
	"math"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/styles/internal/finish"
)

// place returns the rectangle of a tag. A label touches its edge with a corner,
// or with a side if the edge runs along that.
func (k *sketch) place(t *tag) geom.Rect {
	from := k.at[t.a]
	if t.edge == none {
		node, dir := &k.Nodes[t.a], t.way
		reach, breadth := finish.LoopRoom(k.Graph, k.Bundles.Loops(t.a), dir)
		rim := node.Shape.Border(geom.Around(from, node.Size), from.Add(dir))
		side, tip := dir.Perp().Mul(breadth/2), rim.Add(dir.Mul(reach))
		waist := dir.Perp().Mul(min(breadth/2, 2*lineGap))
		return geom.Rect{Min: tip, Max: tip}.With(tip.Add(side)).With(tip.Sub(side)).With(rim.Add(waist)).With(rim.Sub(waist))
	}
	size, normal := k.Edges[t.edge].Label, k.at[t.b].Sub(from).Unit().Perp().Mul(t.side)
	corner := func(n, length float64) float64 { return min(max(3*n, -1), 1) * length / 2 }
	offset := geom.Pt(corner(normal.X, size.W), corner(normal.Y, size.H))
	clear := finish.LabelOffset(size, normal) + k.width(t.link)
	// The corners of a long label are often blank, so a slanting edge may cut one.
	clear -= float64(max(size.W/4-25, 0) * 2 * math.Abs(normal.X*normal.X*normal.Y))
	offset = offset.Add(normal.Mul(clear - offset.Dot(normal)))
	run := k.at[t.b].Sub(from)
	share := min(max(t.share, k.hidden(t.a, run)), 1-k.hidden(t.b, run))
	return geom.Around(from.Lerp(k.at[t.b], share).Add(offset), size)
}

// hidden returns the share of a run from point p that lies in p's node.
func (k *sketch) hidden(p int32, run geom.Point) float64 {
	if int(p) >= len(k.Nodes) {
		return 0
	}
	size := k.Nodes[p].Size
	return min(size.W/(math.Abs(run.X)+1), size.H/(math.Abs(run.Y)+1), 2) / 2
}

// coversNode reports whether loops slant so that a label reaches back over
// their node.
func (k *sketch) coversNode(t *tag) bool {
	node, loops := &k.Nodes[t.a], k.Bundles.Loops(t.a)
	box := geom.Around(geom.Point{}, node.Size)
	rim := node.Shape.Border(box, t.way)
	for i, e := range loops[:min(len(loops), 4)] {
		if size := k.Edges[e].Label; !size.Empty() {
			reach, _ := finish.LoopRoom(k.Graph, loops[:i+1], t.way)
			if geom.Around(rim.Add(t.way.Mul(reach-finish.Extent(size, t.way)/2)), size).Overlaps(box) {
				return true
			}
		}
	}
	return false
}

// open returns the first stretch of a link whose middle lies outside the
// clusters of its ends. Only a search makes room for labels on another than the
// very first.
func (k *sketch) open(link int32, path []int32) int {
	for i := 0; i+1 < len(path) && k.Searched(); i++ {
		middle, free := k.at[path[i]].Lerp(k.at[path[i+1]], 0.5), true
		for _, v := range [2]int32{path[0], path[len(path)-1]} {
			for c, home := k.Nodes[v].Cluster, k.home(link); c != home; c = k.Clusters[c].Parent {
				free = free && !k.frames[c].Has(middle)
			}
		}
		if free {
			return i
		}
	}
	return 0
}

// addTags hangs the labels on a stretch of their links, those of the
// left edges on the left, and turns each node's loops to its widest opening.
func (k *sketch) addTags() {
	var sides [2][]int32
	for link := range int32(len(k.Links)) {
		if !k.Annotated() {
			break
		}
		edges := k.Bundles.Edges(link)
		sides[0], sides[1] = sides[0][:0], sides[1][:0]
		for i, e := range edges {
			if side := 2 * i / len(edges); !k.Edges[e].Label.Empty() {
				sides[side] = append(sides[side], e)
			}
		}
		for side, labelled := range sides {
			for i, e := range labelled {
				path := k.path(link)
				path = path[k.open(link, path):]
				k.tags = append(k.tags, tag{
					edge: e, link: link, a: path[0], b: path[1], share: float64(i+1) / float64(len(labelled)+1), side: float64(1 - 2*side),
				})
			}
		}
	}
	var fan *fans
	for v := range int32(len(k.Nodes)) {
		if len(k.Bundles.Loops(v)) == 0 {
			continue
		}
		if fan == nil {
			fan = k.fans()
		}
		t := tag{edge: none, link: none, a: v, b: v, way: fan.widest(v)}
		if k.coversNode(&t) {
			t.way = compass[2*int(math.Round(t.way.Bearing()))%len(compass)]
		}
		k.tags = append(k.tags, t)
	}
}
