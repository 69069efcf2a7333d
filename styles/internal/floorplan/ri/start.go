package ri

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/algo/cut"
	"github.com/dot-canon/dot-canon/algo/order"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/algo/ri"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/parallel"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/ptp"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
	"github.com/dot-canon/dot-canon/styles/internal/refuse"
	"github.com/dot-canon/dot-canon/styles/internal/route"
)

// start makes a first valid layout by the requested method, in linear time.
func start(in *search.Instance, c *search.Candidate) (*layout, error) {
	l := newLayout(in, c.Nesting)
	method := in.Req.Method
	l.method = cmp.Or(method, "transversal")
	if len(in.Clusters) > 0 && method != "" && method != "transversal" {
		v := int32(0)
		for in.Nodes[v].Cluster < 0 {
			v++
		}
		return nil, refuse.Nodes(in.Graph, "method "+method+" does not apply: it cannot keep the cluster of %s in a rectangle", []int32{v})
	}
	switch method {
	case "five-canonical":
		if err := l.fiveCanonical(c); err != nil {
			return nil, err
		}
	case "three-one":
		o, err := order.ThreeOne(c.Graph, c.Outer, order.Choice{Seed: c.Seed})
		if err != nil {
			return nil, err
		}
		l.adopt(c.Plan, widen(ri.ThreeOne(c.Graph, o), l.halves(c.Plan)))
	default:
		l.adopt(c.Plan, l.transversal(c.Plan))
	}
	l.addAnnotations()
	return l, nil
}

// halves returns how far each cell reaches from its centre along each axis,
// with its loops and with room for the labels of its edges.
func (l *layout) halves(p *ptp.Plan) [][2]int32 {
	halves := make([][2]int32, len(p.Cells))
	for v, cell := range p.Cells {
		if cell.Kind == ptp.Room {
			halves[v] = l.nodeHalves(cell.Node)
		} else if cell.Kind < ptp.Filler {
			halves[v] = [2]int32{2 * bendSize, 2 * bendSize}
		}
	}
	if !l.Annotated() && len(l.Edges) == len(l.Links) {
		return halves
	}
	extra := make([][2]int32, len(p.Cells))
	for e, link := range p.Links {
		if link == none {
			continue
		}
		for axis := range search.Y + 1 {
			need := int32(l.width(link))
			if p.Cells[p.Tail(int32(2*e))].Kind == ptp.Room {
				for _, edge := range l.Bundles.Edges(link) {
					need += 2 * axis.Of(l.Edges[edge].Label) // the labels of two edges may face each other
				}
			}
			for _, v := range [2]int32{p.Tail(int32(2 * e)), p.Head(int32(2 * e))} {
				halves[v][axis] += max(need-extra[v][axis], 0)
				extra[v][axis] = max(extra[v][axis], need)
			}
		}
	}
	return halves
}

func (l *layout) nodeHalves(v int32) (half [2]int32) {
	for axis := range search.Y + 1 {
		reach, _ := route.LoopRoom(l.Graph, l.Bundles.Loops(v), search.Normal(axis.High()))
		half[axis] = (l.Sizes[v][axis]+int32(l.edgeGap)+1)/2 + l.Pad(v) + int32(math.Ceil(reach))
	}
	return half
}

// transversal places the cells as Fusy's drawing of the plan's labeling does,
// but with real sizes in place of unit steps: an edge labelled North leads up
// and to the right, and one labelled East to the right and down. Each point
// also stays within its tile if there are clusters, which keeps those apart.
func (l *layout) transversal(p *ptp.Plan) []geom.Point {
	halves := l.halves(p)
	var at [2][]int32
	place := func(axis search.Axis) {
		t := &search.Tiling{}
		if len(l.Clusters) > 0 {
			t = l.Tile(p, axis, search.TileOptions{})
		}
		first := t.Vars
		t.Vars += int32(len(p.Cells))
		t.Arcs = slices.Grow(t.Arcs, len(p.Links))
		for v, edges := range t.Cells {
			if p.Cells[v].Kind < ptp.Pole {
				centre := search.Border{Wall: first + int32(v)}
				t.Between(edges[0], centre, halves[v][axis])
				t.Between(centre, edges[1], halves[v][axis])
			}
		}
		for h, s := range p.Sides {
			if s != rel.North && s != [...]rel.Side{rel.East, rel.West}[axis] {
				continue
			}
			if u, v := p.Tail(int32(h)), p.Head(int32(h)); p.Cells[u].Kind < ptp.Pole && p.Cells[v].Kind < ptp.Pole {
				t.Apart(first+u, first+v, halves[u][axis]+halves[v][axis])
			}
		}
		solution := t.Solve()
		at[axis] = solution[first:]
		for c, edges := range t.Frames {
			*coordinate(&l.frames[c].Min, axis) = float64(edges[0].At(solution))
			*coordinate(&l.frames[c].Max, axis) = float64(edges[1].At(solution))
		}
	}
	parallel.Do(len(p.Cells), func() { place(search.X) }, func() { place(search.Y) })
	points := make([]geom.Point, len(p.Cells))
	for v := range points {
		points[v] = geom.Pt(float64(at[search.X][v]), float64(at[search.Y][v]))
	}
	return points
}

func coordinate(p *geom.Point, axis search.Axis) *float64 {
	if axis == search.X {
		return &p.X
	}
	return &p.Y
}

// widen makes each row and column of a grid drawing as wide as its cells.
func widen(grid []plane.Point, halves [][2]int32) []geom.Point {
	points := make([]geom.Point, len(grid))
	for axis := range search.Y + 1 {
		line := func(v int) int32 { return [...]int32{grid[v].X, grid[v].Y}[axis] }
		half, centre := make([]int32, len(grid)), make([]float64, len(grid))
		for v := range grid {
			half[line(v)] = max(half[line(v)], halves[v][axis])
		}
		for i := 1; i < len(centre); i++ {
			centre[i] = centre[i-1] + float64(half[i-1]+half[i])
		}
		for v := range grid {
			*coordinate(&points[v], axis) = centre[line(v)]
		}
	}
	return points
}

// adopt takes over the places of a plan's rooms, and of the cells between them.
func (l *layout) adopt(p *ptp.Plan, places []geom.Point) {
	for v, cell := range p.Cells {
		if cell.Kind == ptp.Room {
			l.at[cell.Node] = places[v]
		}
	}
	for e, link := range p.Links {
		h := int32(2 * e)
		if link == none || p.Cells[p.Head(h)].Kind == ptp.Room || p.Cells[p.Tail(h)].Kind != ptp.Room {
			continue
		}
		if l.bends == nil {
			l.bends = make([][]int32, len(l.Links))
		}
		for next := range p.Chain(p.Onward(h)) {
			l.bends[link], l.at = append(l.bends[link], int32(len(l.at))), append(l.at, places[p.Tail(next)])
		}
	}
}

// fiveCanonical places the nodes of a 5-connected triangulated disk by Miura's
// construction. Its drawing is open, so a node may lie next to a long edge; the
// grid is made coarse enough for the longest.
func (l *layout) fiveCanonical(c *search.Candidate) error {
	m := c.Map
	if m.Crossings > 0 {
		return refuse.Crossing(l.Graph, l.Links)
	}
	if len(l.Nodes) < 6 {
		return refuse.Nodes(l.Graph, "method five-canonical does not apply: the component of %s has fewer than six nodes", []int32{0})
	}
	err := cut.Disk(m.Graph, m.Outer)
	if rim := cut.NewFaceError(m.Graph, m.Outer); err == nil && len(rim.Vertices) < 5 {
		err = rim
	}
	if err != nil {
		return refuse.Method(l.Graph, l.Req.Method, err)
	}
	o, err := order.ThreeTwo(m.Graph, m.Outer, order.Choice{Seed: c.Seed})
	if err != nil {
		return refuse.Method(l.Graph, l.Req.Method, err)
	}
	grid := ri.FiveCanonical(m.Graph, o)
	var cell [2]int32
	for v, p := range grid {
		half := l.nodeHalves(int32(v))
		l.at[v], cell = geom.Pt(float64(p.X), float64(p.Y)), [2]int32{max(cell[0], half[0]), max(cell[1], half[1])}
	}
	longest := 1.0
	for _, e := range l.Links {
		d := l.at[e.V].Sub(l.at[e.U])
		longest = max(longest, math.Abs(d.X)+math.Abs(d.Y))
	}
	l.scale(float64(cell[0])*(longest+1), float64(cell[1])*(longest+1))
	return nil
}
