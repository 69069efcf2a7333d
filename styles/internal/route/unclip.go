package route

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// unclip runs the edges with headclip or tailclip false on to the centres of
// their nodes or cells.
func (rt *reshaper) unclip() {
	g, d := rt.g, rt.d
	for end := range int32(2 * len(g.Edges)) {
		e := g.Edges[end/2]
		v, port := scene.EndOf(g, end)
		if ![...]bool{e.TailUnclipped, e.HeadUnclipped}[end&1] || scene.FrameOf(g, end) != scene.Root || scene.IsPort(port) && port.Compass != (geom.Point{}) {
			continue
		}
		centre := d.Nodes[v].Center()
		if scene.IsPort(port) {
			cell, _ := port.Cell(d.Nodes[v].Size())
			centre = centre.Add(cell.Center())
		}
		r, way := fromEnd(d.Route(end/2), end), heading(d, end)
		// A line that misses the centre turns within the node, since outside it might cross another.
		tip := r.Points[0]
		aimed := math.Abs(centre.Sub(tip).Cross(way)) < 1
		switch {
		case g.Splines == scene.SplinesOrtho && rt.freedom == Free:
			axis := scene.SideToward(way).Normal()
			level := tip.Add(axis.Mul(centre.Sub(tip).Dot(axis)))
			if level.Dist(centre) < scene.ArrowOf(g, end)+arrowStem { // an arrowhead would lie across the corner
				centre = level
			}
			inside := slices.Compact([]geom.Point{centre, level, tip})
			r = append(geom.CurveOf(geom.Route{Points: inside}), geom.CurveOf(r)...).RouteLike(r)
		case r.Curved || !aimed && !angular(g):
			inside := geom.Cubic{centre, centre.Lerp(tip, 1.0/3), tip.Sub(way.Mul(tip.Dist(centre) / 3)), tip}
			r = append(geom.Curve{inside}, geom.CurveOf(r)...).Route()
		case !aimed && (g.Splines != scene.SplinesLine || rt.freedom == Fixed):
			r.Points = slices.Insert(r.Points, 0, centre)
		default:
			r.Points[0] = centre
		}
		setOutward(d, end, r)
	}
}
