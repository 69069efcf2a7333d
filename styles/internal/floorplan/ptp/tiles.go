package ptp

import (
	"cmp"
	"slices"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/planarize"
)

// FromTiles returns the plan whose dual is a tiling of a rectangle. Where four
// tiles meet in a point, the lower left one gets the upper right for a neighbour
// on its east. The cells keep their numbers, the poles follow
// them, and every edge is a helper edge. It takes O(n log n) time.
func FromTiles(tiles []plane.Rect, cells []Cell, nesting *planarize.Nesting) *Plan {
	all := tiles[0]
	for _, t := range tiles {
		all = all.Union(t)
	}
	strip := func(x0, y0, x1, y1 int32) plane.Rect {
		return plane.Rect{Min: plane.Point{X: x0, Y: y0}, Max: plane.Point{X: x1, Y: y1}}
	}
	lo, hi, poles := all.Min, all.Max, int32(len(tiles))
	tiles = append(slices.Clip(tiles), // by side
		strip(lo.X, hi.Y, hi.X, hi.Y+1), strip(lo.X-1, lo.Y-1, lo.X, hi.Y+1),
		strip(lo.X, lo.Y-1, hi.X, lo.Y), strip(hi.X, lo.Y-1, hi.X+1, hi.Y+1))
	p := &Plan{Nesting: nesting, bin: none}
	p.Cells = append(slices.Clip(cells), slices.Repeat([]Cell{{Kind: Pole, Node: none, Cluster: scene.Root}}, 4)...)

	edges := contacts(tiles, true)
	eastward := len(edges)
	turned := make([]plane.Rect, len(tiles))
	for i, t := range tiles {
		turned[i] = strip(t.Min.Y, t.Min.X, t.Max.Y, t.Max.X)
	}
	edges = append(edges, contacts(turned, false)...)

	// Contacts come in ascending order along each wall, which is counter-clockwise
	// on the south and the east of a tile.
	rings := make([][4][]int32, len(tiles))
	for e, edge := range edges {
		h, side := int32(2*e), rel.North
		if e < eastward {
			side = rel.East
		}
		rings[edge.U][side] = append(rings[edge.U][side], h)
		rings[edge.V][side.Opposite()] = append(rings[edge.V][side.Opposite()], h^1)
		if edge.U == poles+int32(rel.West) && edge.V == poles+int32(rel.South) {
			p.Outer = h ^ 1
		}
		if edge.U >= poles && edge.V >= poles {
			side = rel.Exterior
		}
		p.Sides, p.Links = append(p.Sides, side, side.Opposite()), append(p.Links, none)
	}
	p.Graph = plane.FromRotation(len(tiles), edges, func(link func(h, ccw int32)) {
		for _, by := range rings {
			slices.Reverse(by[rel.North])
			slices.Reverse(by[rel.West])
			ring := slices.Concat(by[:]...)
			for i, h := range ring {
				link(h, ring[(i+1)%len(ring)])
			}
		}
	})
	return p
}

// contacts returns the pairs of tiles of which V touches the east side of U, by
// wall and then upwards. With corners, V may also just touch the top of that side.
func contacts(tiles []plane.Rect, corners bool) (edges []plane.Edge) {
	sorted := func(x func(plane.Rect) int32) []int32 {
		order := make([]int32, len(tiles))
		for i := range order {
			order[i] = int32(i)
		}
		slices.SortFunc(order, func(a, b int32) int {
			return cmp.Or(cmp.Compare(x(tiles[a]), x(tiles[b])), cmp.Compare(tiles[a].Min.Y, tiles[b].Min.Y))
		})
		return order
	}
	west, east := sorted(func(r plane.Rect) int32 { return r.Max.X }), sorted(func(r plane.Rect) int32 { return r.Min.X })
	for len(west) > 0 && len(east) > 0 {
		u, v := tiles[west[0]], tiles[east[0]]
		if u.Max.X == v.Min.X && v.Max.Y > u.Min.Y && (u.Max.Y > v.Min.Y || corners && u.Max.Y == v.Min.Y) {
			edges = append(edges, plane.Edge{U: west[0], V: east[0]})
		}
		if cmp.Or(cmp.Compare(u.Max.X, v.Min.X), cmp.Compare(u.Max.Y, v.Max.Y)) < 0 {
			west = west[1:]
		} else {
			east = east[1:]
		}
	}
	return edges
}
