package finish

import (
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// aimLimit is the number of edges up to which every straight edge with a port
// is tried against everything else.
const aimLimit = 1000

// aim moves the ends of straight edges to their ports, where the port faces
// the other end and the edge runs into nothing new.
func aim(g *scene.Graph, d *scene.Drawing) {
	if len(g.Edges) > aimLimit || len(g.Nodes) > aimLimit {
		return
	}
	lines := make([][]geom.Point, len(g.Edges))
	for e := range lines {
		lines[e] = Flatten(nil, d.Route(int32(e)))
	}
	for range 2 { // an edge may be free to move once its neighbour has
		for e := range int32(len(lines)) {
			old := lines[e]
			if len(old) != 2 {
				continue
			}
			line := [2]geom.Point(old)
			for i := range int32(2) {
				if _, p := endOf(g, 2*e+i); IsPort(p) && !arrived(g, d, 2*e+i) {
					x := exitToward(g, d, 2*e+i, line[1-i])
					if line[1-i].Sub(x.At).Unit().Dot(x.Side.Normal()) > 0.3 {
						line[i] = x.At
					}
				}
			}
			if line == [2]geom.Point(old) || strays(g, d, e, line) {
				continue
			}
			if collisions(g, d, lines, e, line) <= collisions(g, d, lines, e, [2]geom.Point(old)) {
				lines[e] = line[:]
				d.SetRoute(e, scene.Route{Points: lines[e]})
			}
		}
	}
}

// strays reports whether edge e, drawn as line, would leave its label behind.
func strays(g *scene.Graph, d *scene.Drawing, e int32, line [2]geom.Point) bool {
	label := g.Edges[e].Label
	return !label.Empty() && !geom.Around(d.Labels[e], label).Grow(12).Meets(line[0], line[1])
}

// collisions counts the edges and, weighing more, the nodes that edge e would
// run into if it were drawn as line.
func collisions(g *scene.Graph, d *scene.Drawing, lines [][]geom.Point, e int32, line [2]geom.Point) int {
	n := 0
	for v, box := range d.Nodes {
		if own := g.Edges[e]; int32(v) != own.Tail && int32(v) != own.Head && box.Grow(2).Meets(line[0], line[1]) {
			n += aimLimit
		}
	}
	for other, points := range lines {
		for i := 1; i < len(points) && int32(other) != e; i++ {
			if geom.Crosses(line[0], line[1], points[i-1], points[i]) {
				n++
			}
		}
	}
	return n
}
