package pipeline

import (
	"context"
	"slices"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/authored"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/measure"
)

// withFittedEnds returns g with the curve of each edge cut off at the outlines
// of its nodes and given its arrowheads, as neato -n3 does. Every node of g has
// a position. An edge without a curve is left for Graphviz to route.
func withFittedEnds(ctx context.Context, g *dotio.Graph) (*dotio.Graph, error) {
	asDrawn := *g // the sizes and shapes that an earlier layout wrote are the ones that count
	asDrawn.Attrs = g.Attrs.Without(authored.DrawnAttr)
	m, err := newModel(ctx, &asDrawn, Options{}, &warnings{g, new([]string)})
	if err != nil {
		return nil, err
	}
	fitted := *g
	fitted.Edges = slices.Clone(g.Edges)
	for i, e := range g.Edges {
		pos, _ := e.Attrs.Lookup("pos")
		var given EdgeGeometry
		if given.parseSpline(pos.Value); len(given.Route) < 4 {
			continue
		}
		points := make([]geom.Point, len(given.Route))
		for k, p := range given.Route {
			points[k] = geom.Point(p)
		}
		curve := geom.CurveOf(geom.Route{Points: points, Curved: true})
		look, text := m.scene.Edges[i].EdgeLook, []byte(nil)
		for _, end := range []struct {
			node       int32
			tip        *Point
			arrow      float64
			mark, clip string
		}{{e.Tail, given.TailTip, look.TailArrow, "s,", "tailclip"}, {e.Head, given.HeadTip, look.HeadArrow, "e,", "headclip"}} {
			if end.tip != nil {
				curve[0][0] = geom.Point(*end.tip)
			}
			if node := m.scene.Nodes[end.node]; measure.Bool(e.Attrs.Get(end.clip), true) {
				box := geom.Around(m.scene.Hints[end.node], node.Size)
				curve, _ = curve.From(func(p geom.Point) bool { return node.Shape.Gauge(box, p) < 1 })
			}
			if tip := curve[0][0]; end.arrow > 0 {
				curve, _ = curve.From(func(p geom.Point) bool { return p.Dist(tip) < end.arrow })
				text = append(appendPoint(append(text, end.mark...), tip), ' ')
			}
			curve.Reverse() // so that the other end comes first; twice restores the order
		}
		for _, p := range curve.Route().Points {
			text = append(appendPoint(text, p), ' ')
		}
		pos.Value = string(text[:len(text)-1])
		fitted.Edges[i].Attrs = e.Attrs.With(pos)
	}
	return &fitted, nil
}
