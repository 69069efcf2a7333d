package force

import (
	"math"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/styles/internal/finish"
)

// placeLabels puts each edge label beside its edge, and reports whether all
// are clear of nodes and labels and, unless lenient, of edges.
func (s *attempt) placeLabels(lenient bool) bool {
	for _, loops := range [...]bool{true, false} {
		for e, edge := range s.g.Edges {
			if edge.Label.Empty() || (edge.Tail == edge.Head) != loops {
				continue
			}
			spots := []geom.Point{s.d.Labels[e]}
			if !loops {
				spots = spots[:0]
				for _, share := range [...]float64{0.5, 0.42, 0.58, 0.33, 0.67, 0.22, 0.78} {
					spots = finish.Beside(spots, s.lines[e], share*finish.Length(s.lines[e]), edge.Label)
				}
			}
			least := math.MaxInt
			for _, at := range spots {
				if n := s.edgesThrough(geom.Around(at, edge.Label), int32(e)); n < least {
					s.d.Labels[e], least = at, n
				}
			}
			if least == math.MaxInt || least > 0 && !lenient && !loops {
				return false
			}
			s.items.Add(geom.Around(s.d.Labels[e], edge.Label))
		}
	}
	return true
}

// edgesThrough counts the pieces of other edges in a label's box. It returns MaxInt
// if a node or a label is there.
func (s *attempt) edgesThrough(box geom.Rect, own int32) (n int) {
	edge := s.g.Edges[own]
	for v := range s.items.Near(box) {
		if edge.Tail != edge.Head || v != edge.Tail && s.isNode(v) || !s.isNode(v) && s.scale < 8 {
			return math.MaxInt
		}
	}
	for j := range s.strokes.Near(box) {
		if p := s.pieces[j]; p.edge != own && box.Meets(p.a, p.b) {
			n++
		}
	}
	return n
}
