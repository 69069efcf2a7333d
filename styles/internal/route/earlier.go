package route

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/route/around"
)

// keepSquareWays gives some edges of a task the right-angled ways that they have in
// the earlier picture, and returns the others. An edge keeps its way if both its
// nodes have kept their sizes and moved as most have, and nothing has come into its way.
func keepSquareWays(t around.Task) (others []int32) {
	g, d := t.Graph, t.Drawing
	if g.RouteHints == nil {
		return t.Edges
	}
	shift, stayed := commonShift(g, d)
	nodes := geom.NewIndex(indexCell)
	for _, box := range d.Nodes {
		nodes.Add(box.Grow(leastNodeGap))
	}
	blocked := func(e int32, a, b geom.Point) bool {
		edge := g.Edges[e]
		for v := range nodes.Near(geom.Span(a, b)) {
			if v != edge.Tail && v != edge.Head {
				return true
			}
		}
		for c, frame := range d.Clusters {
			if frame.Meets(a, b) && !scene.Within(g, g.Nodes[edge.Tail].Cluster, int32(c)) && !scene.Within(g, g.Nodes[edge.Head].Cluster, int32(c)) {
				return true
			}
		}
		return slices.ContainsFunc(t.Titles, func(title around.Title) bool { return !title.Slides && title.Box.Meets(a, b) })
	}
	// Where an end lies may be an instruction, which may have changed since.
	placed := func(e int32) bool {
		return scene.HasPort(g.Edges[e]) || scene.Clipped(g.Edges[e]) || scene.TagOf(g, 2*e) != 0 || scene.TagOf(g, 2*e+1) != 0
	}
	ways, tips := make([][]geom.Point, len(t.Edges)), map[geom.Point]int{}
	for i, e := range t.Edges {
		if edge := g.Edges[e]; stayed[edge.Tail] && stayed[edge.Head] && edge.Tail != edge.Head {
			if ways[i] = squareWay(g, d, e, shift); ways[i] != nil {
				tips[rounded(ways[i][0])]++
				tips[rounded(ways[i][len(ways[i])-1])]++
			}
		}
	}
	for i, e := range t.Edges {
		way := ways[i]
		keep := way != nil && !placed(e) && tips[rounded(way[0])] == 1 && tips[rounded(way[len(way)-1])] == 1
		for k := 1; k < len(way) && keep; k++ {
			keep = !blocked(e, way[k-1], way[k])
		}
		if keep {
			d.SetWay(e, scene.Way{Points: way, Kind: scene.Square})
		} else {
			others = append(others, e)
		}
	}
	return others
}

func rounded(p geom.Point) geom.Point { return geom.Pt(math.Round(p.X), math.Round(p.Y)) }

// commonShift returns how most nodes have moved since the earlier picture, and
// which have done so and kept their sizes.
func commonShift(g *scene.Graph, d *scene.Drawing) (shift geom.Point, stayed []bool) {
	votes, most := map[geom.Point]int{}, 0
	for v, was := range g.Hints {
		if by := d.Nodes[v].Center().Sub(was); !math.IsNaN(was.X) {
			if votes[rounded(by)]++; votes[rounded(by)] > most {
				shift, most = by, votes[rounded(by)]
			}
		}
	}
	stayed = make([]bool, len(g.Nodes))
	for v, was := range g.Hints {
		box := geom.Around(was.Add(shift), g.HintSizes[v])
		stayed[v] = box.Min.Dist(d.Nodes[v].Min) < still && box.Max.Dist(d.Nodes[v].Max) < still
	}
	return shift, stayed
}

// squareWay returns the earlier line of an edge, shifted, from outline to outline.
// It returns nil unless that is right-angled and heads into both nodes.
func squareWay(g *scene.Graph, d *scene.Drawing, e int32, shift geom.Point) (way []geom.Point) {
	if len(g.RouteHints[e]) < 2 {
		return nil
	}
	for i, p := range geom.Simplify(slices.Clone(g.RouteHints[e]), still/2.0) {
		if p = p.Add(shift); i > 0 {
			switch step := p.Sub(way[i-1]); {
			case min(math.Abs(step.X), math.Abs(step.Y)) > still/2.0 || step.Len() < still:
				return nil
			case math.Abs(step.X) < math.Abs(step.Y):
				p.X = way[i-1].X
			default:
				p.Y = way[i-1].Y
			}
		}
		way = append(way, p)
	}
	// SVG has a line only as far as its arrowheads.
	for end := 2 * e; end < 2*e+2; end++ {
		shape, box := bodyAt(g, d, end)
		inward := way[0].Sub(way[1]).Unit()
		inside := way[0].Add(inward.Mul(box.Center().Sub(way[0]).Dot(inward)))
		if shape.Gauge(box, inside) >= 1 || shape.Gauge(box, way[1]) <= 1 {
			return nil
		}
		leg := geom.Line(inside, way[1])
		way[0] = inside.Sub(inward.Mul(inside.Dist(leg.At(leg.Leaves(func(p geom.Point) bool { return shape.Gauge(box, p) < 1 })))))
		slices.Reverse(way)
	}
	return way
}
