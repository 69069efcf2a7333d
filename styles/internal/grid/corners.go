package grid

import (
	"errors"
	"iter"
	"slices"

	"github.com/dot-canon/dot-canon/algo/cut"
	"github.com/dot-canon/dot-canon/algo/order"
	"github.com/dot-canon/dot-canon/algo/planarity"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/algo/straight"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/refuse"
)

// bestConvex takes the corners that the file gives, or else searches. If the
// search ends with helper edges, it looks for an embedding that needs none.
func (j *job) bestConvex() (*figure, error) {
	if corners, ok := givenCorners(j.g); ok {
		f, err := j.convexIn(corners)
		if err == nil || j.req.Strict {
			return f, err
		}
		j.warnings = append(j.warnings, scene.Warnf("canon_side is ignored: %v", err))
	}
	f, err := j.search()
	if err != nil || !f.planar || j.g.Hints != nil || f.ordering != nil && f.host.Edges() == len(j.Pairs) || len(j.Pairs) < len(j.g.Nodes) {
		return f, err
	}
	if corners, ok := findCorners(len(j.g.Nodes), j.Pairs, cornerSteps+cornerPasses*len(j.Pairs)); ok {
		if exact, err := j.convexIn(corners); err == nil {
			return exact, nil
		}
	}
	return f, nil
}

// givenCorners returns the nodes that the file puts west, east and north, if it
// has one of each.
func givenCorners(g *scene.Graph) (corners [3]int32, ok bool) {
	var count [3]int
	for v, n := range g.Nodes {
		if i := slices.Index([]scene.Side{scene.West, scene.East, scene.North}, n.Wall); i >= 0 {
			corners[i] = int32(v)
			count[i]++
		}
	}
	return corners, count == [3]int{1, 1, 1}
}

// convexIn draws the graph as it is in the triangle of the given corners, or
// says what rules that out. If any embedding will do, the one with a further
// vertex on the corners is the only one.
func (j *job) convexIn(corners [3]int32) (*figure, error) {
	n, edges := len(j.g.Nodes), slices.Clone(j.Pairs)
	for _, v := range corners {
		edges = append(edges, plane.Edge{U: v, V: int32(n)})
	}
	suspended, planar := planarity.Embed(n+1, edges)
	if !planar && !planarity.Planar(n, j.Pairs) {
		return nil, refuse.Crossing(j.g, j.Pairs)
	} else if !planar {
		return nil, refuse.Nodes(j.g, "the corners %s share no face", corners[:])
	}
	spoke := int32(2 * len(j.Pairs))
	if suspended.Head(suspended.CW(spoke^1)) != corners[1] {
		suspended.Mirror()
	}
	host := plane.FromRotation(n, j.Pairs, func(link func(h, ccw int32)) {
		for h := range spoke {
			if next := suspended.CCW(h); next < spoke {
				link(h, next)
			} else {
				link(h, suspended.CCW(next))
			}
		}
	})
	f := &figure{host: host, outer: suspended.CW(spoke), vertex: upTo(n), planar: true}
	f.chain = func(pair int32) iter.Seq[int32] { return slices.Values([]int32{2 * pair}) }
	o, err := order.Decomposition(host, f.outer, corners, order.Choice{})
	if e, ok := errors.AsType[*cut.Error](err); ok && len(e.Vertices) > 0 {
		return nil, j.cutOff(e)
	} else if err != nil {
		return nil, refuse.Nodes(j.g, "the graph in the corners %s is not connected", corners[:])
	}
	f.setOrdering(o)
	f.setPoints(straight.Convex(host, o))
	j.measure(f)
	return f, nil
}

func (j *job) cutOff(e *cut.Error) *scene.Refusal {
	return refuse.Nodes(j.g, "a face would not be convex: removing %s cuts off a part that holds no corner of the outer triangle", e.Vertices)
}
