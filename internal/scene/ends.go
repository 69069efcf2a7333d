package scene

import (
	"cmp"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
)

// An end is one of an edge's two: 2e is the tail of edge e and 2e+1 its head.

// EndOf returns the node and port of an end.
func EndOf(g *Graph, end int32) (int32, *Port) {
	e := g.Edges[end/2]
	if end&1 == 0 {
		return e.Tail, e.TailPort
	}
	return e.Head, e.HeadPort
}

// ArrowOf returns the length of the arrowhead at an end.
func ArrowOf(g *Graph, end int32) float64 {
	return [...]float64{g.Edges[end/2].TailArrow, g.Edges[end/2].HeadArrow}[end&1]
}

// TagOf returns the number of an end's samehead or sametail. A loop, and an end
// that a port or a frame fixes, has none.
func TagOf(g *Graph, end int32) int32 {
	e := g.Edges[end/2]
	tag := [...]int32{e.SameTail, e.SameHead}[end&1]
	if _, port := EndOf(g, end); tag == 0 || e.Tail == e.Head || IsPort(port) || FrameOf(g, end) != Root {
		return 0
	}
	return tag
}

// TipOf returns the point at which an end stops.
func TipOf(d *Drawing, end int32) geom.Point {
	points := d.Route(end / 2).Points
	return points[int(end&1)*(len(points)-1)]
}

// SameEnds returns the groups of two or more ends that samehead and sametail
// join. The tail of edge e is 2e, and its head 2e+1.
func SameEnds(g *Graph) (groups [][]int32) {
	var ends []int32
	for end := range int32(2 * len(g.Edges)) {
		if TagOf(g, end) != 0 {
			ends = append(ends, end)
		}
	}
	compare := func(a, b int32) int {
		u, _ := EndOf(g, a)
		v, _ := EndOf(g, b)
		return cmp.Or(cmp.Compare(u, v), cmp.Compare(TagOf(g, a), TagOf(g, b)))
	}
	slices.SortStableFunc(ends, compare)
	for from, to := 0, 1; from < len(ends); to++ {
		if to == len(ends) || compare(ends[from], ends[to]) != 0 {
			if to-from > 1 {
				groups = append(groups, ends[from:to])
			}
			from = to
		}
	}
	return groups
}

// IsPort reports whether p says more than "this node".
func IsPort(p *Port) bool { return p != nil && (p.Cell != nil || p.Compass != geom.Point{}) }

// HasPort reports whether either end of e has a port.
func HasPort(e Edge) bool { return IsPort(e.TailPort) || IsPort(e.HeadPort) }

// SideToward returns the side whose normal is nearest to dir.
func SideToward(dir geom.Point) Side {
	best := East
	for side := North; side < East; side++ {
		if side.Normal().Dot(dir) > best.Normal().Dot(dir) {
			best = side
		}
	}
	return best
}

// IsPlain reports whether g has neither clusters nor ports, which can force a crossing on a planar graph.
func IsPlain(g *Graph) bool { return len(g.Clusters) == 0 && !slices.ContainsFunc(g.Edges, HasPort) }

// Degrees returns the number of ends at each node.
func Degrees(g *Graph) []int32 {
	degrees := make([]int32, len(g.Nodes))
	for _, e := range g.Edges {
		degrees[e.Tail]++
		degrees[e.Head]++
	}
	return degrees
}
