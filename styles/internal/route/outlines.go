package route

import (
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// cornerGap is the most, in points, that a rounded corner lies within its box.
const cornerGap = 14

// meetOutlines moves each end to the outline that is drawn: back from a thick
// pen, and on to a rounded corner.
func meetOutlines(g *scene.Graph, d *scene.Drawing) {
	for end := range int32(2 * len(g.Edges)) {
		v, _ := scene.EndOf(g, end)
		stroke, shape, box := g.Nodes[v].Stroke, scene.ShapeOf(g, d, v), d.Nodes[v]
		if c := scene.FrameOf(g, end); c != scene.Root {
			stroke, shape, box = g.Clusters[c].Stroke, scene.Shape{}, d.Clusters[c]
		}
		if stroke == (scene.Stroke{}) || d.IsContact(end/2) || shape.Gauge(box.Grow(-1), scene.TipOf(d, end)) < 1 { // it is meant to end inside
			continue
		}
		inside, r := stroke.Inside(shape, box), fromEnd(d.Route(end/2), end)
		if tip := r.Points[0]; !inside(tip) {
			back := geom.Line(tip, tip.Sub(heading(d, end).Mul(cornerGap)))
			if !inside(back[3]) { // it would glance off
				back = geom.Line(tip, box.Center())
			}
			r.Points[0] = back.At(back.Leaves(func(p geom.Point) bool { return !inside(p) }))
		} else if rest, left := geom.CurveOf(r).From(inside); left {
			r = rest.RouteLike(r)
		}
		setOutward(d, end, r)
	}
}
