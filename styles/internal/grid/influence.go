package grid

import (
	"github.com/dot-canon/dot-canon/algo/cut"
	"github.com/dot-canon/dot-canon/algo/order"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/algo/ri"
	"github.com/dot-canon/dot-canon/styles/internal/planarize"
	"github.com/dot-canon/dot-canon/styles/internal/refuse"
)

// influence draws by the method asked for, or else by the one that gives the
// least width plus height.
func (j *job) influence(m *planarize.Map, seed uint64) (*figure, error) {
	var best *figure
	if j.req.Method == fiveCanonical || j.req.Method == "" && 2*len(j.Pairs) >= 5*m.Nodes {
		var err error
		best, err = j.fiveCanonical(m, seed)
		if j.req.Method != "" {
			return best, err
		}
	}
	halfPerimeter := func(f *figure) int32 {
		w, h := j.extent(f).Size()
		return w + h
	}
	proper, _ := j.proper(m, seed, "bend")
	for _, method := range [...]string{transversal, threeOne} {
		if j.req.Method != "" && j.req.Method != method {
			continue
		}
		f := *proper
		f.method = method
		if method == transversal {
			l, err := f.label(seed)
			if err != nil {
				return nil, err
			}
			f.setPoints(ri.Transversal(f.host, l))
		} else {
			o, err := order.ThreeOne(f.host, f.outer, order.Choice{Seed: seed})
			if err != nil {
				return nil, err
			}
			f.setOrdering(o)
			f.setPoints(ri.ThreeOne(f.host, o))
		}
		if f.host.Vertices() > m.Nodes {
			j.squeeze(&f)
		}
		if best == nil || halfPerimeter(&f) < halfPerimeter(best) {
			best = &f
		}
	}
	return best, nil
}

func (j *job) fiveCanonical(m *planarize.Map, seed uint64) (*figure, error) {
	if m.Crossings > 0 {
		return nil, refuse.Crossing(j.g, j.Pairs)
	}
	f := onMap(m)
	f.method = fiveCanonical
	err := cut.Triconnected(m.Graph)
	if err == nil && m.Edges() < 3 {
		return nil, refuse.Nodes(j.g, "method "+fiveCanonical+" does not apply: it needs more nodes than %s", f.vertex)
	}
	if err != nil {
		return nil, refuse.Method(j.g, fiveCanonical, err)
	}
	fanOutInnerFaces(f.host, f.outer)
	if rim := cut.NewFaceError(f.host, f.outer).Vertices; len(rim) < 5 {
		if err := cut.FiveConnected(f.host, f.outer); err != nil {
			return nil, refuse.Method(j.g, fiveCanonical, err)
		}
		return nil, refuse.Nodes(j.g, "method "+fiveCanonical+" does not apply: the outer face %s has fewer than five nodes", rim)
	}
	o, err := order.ThreeTwo(f.host, f.outer, order.Choice{Seed: seed})
	if err != nil {
		return nil, refuse.Method(j.g, fiveCanonical, err)
	}
	f.setOrdering(o)
	f.setPoints(ri.FiveCanonical(f.host, o))
	return f, nil
}

// fanOutInnerFaces triangulates the inner faces of a triconnected graph, which
// has no edge across a face yet.
func fanOutInnerFaces(g *plane.Graph, outer int32) {
	left, first := g.Faces()
	for face, h := range first {
		for int32(face) != left[outer] && g.Next(g.Next(h)) != g.Prev(h) {
			beyond := g.Next(g.Next(h))
			h = g.AddEdge(g.Tail(h), h, g.Tail(beyond), beyond)
		}
	}
}
