package main

import (
	"math"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/pipeline"
)

// A piece is a straight part of an edge.
type piece struct {
	a, b geom.Point
	edge int
}

// cuts reports whether two pieces cross. A point on a line counts as lying on its
// right, so a crossing at the joint of two pieces is found just once.
func (p piece) cuts(q piece) bool {
	const onLine = 1e-6 // above the rounding errors of pieces that run together
	parts := func(p, q piece) bool {
		along := p.b.Sub(p.a)
		return (along.Cross(q.a.Sub(p.a)) > onLine) != (along.Cross(q.b.Sub(p.a)) > onLine)
	}
	return parts(p, q) && parts(q, p)
}

// polyline returns points along a route, which stop short of its ends so that
// edges which only meet at a node do not cross.
func polyline(route []pipeline.Point) (line []geom.Point) {
	const steps, spare = 8, 1 // pieces to a curve; points left off each end
	for i := 0; i+3 < len(route); i += 3 {
		curve := geom.Cubic{geom.Point(route[i]), geom.Point(route[i+1]), geom.Point(route[i+2]), geom.Point(route[i+3])}
		for k := min(i, 1); k <= steps; k++ {
			line = append(line, curve.At(float64(k)/steps))
		}
	}
	for _, end := range [][2]int{{0, 1}, {len(line) - 1, len(line) - 2}} {
		if line != nil {
			tip, next := line[end[0]], line[end[1]]
			line[end[0]] = tip.Lerp(next, min(spare/tip.Dist(next), 1))
		}
	}
	return line
}

// crossings counts the pairs of edges that cross in a drawing, from their lines
// alone. Only pieces that share a cell of a grid are compared.
func crossings(g *pipeline.Geometry) int {
	const cell = 150 // points: a few nodes
	cells := map[[2]int][]piece{}
	for edge, e := range g.Edges {
		line := polyline(e.Route)
		for i := 1; i < len(line); i++ {
			p := piece{line[i-1], line[i], edge}
			box := geom.Nothing().With(p.a).With(p.b)
			for x := math.Floor(box.Min.X / cell); x*cell <= box.Max.X; x++ {
				for y := math.Floor(box.Min.Y / cell); y*cell <= box.Max.Y; y++ {
					if (geom.Rect{Min: geom.Pt(x, y).Mul(cell), Max: geom.Pt(x+1, y+1).Mul(cell)}).Grow(1).Meets(p.a, p.b) {
						key := [2]int{int(x), int(y)}
						cells[key] = append(cells[key], p)
					}
				}
			}
		}
	}
	found, crossed := 0, make([]bool, len(g.Edges)*len(g.Edges))
	for _, pieces := range cells {
		for i, p := range pieces {
			for _, q := range pieces[:i] {
				if pair := p.edge*len(g.Edges) + q.edge; p.edge != q.edge && p.cuts(q) && !crossed[pair] {
					found, crossed[pair] = found+1, true
				}
			}
		}
	}
	return found
}
