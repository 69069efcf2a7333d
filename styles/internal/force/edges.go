package force

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/styles/internal/finish"
)

func (s *attempt) drawEdges() {
	var corners []geom.Point
	for i, chain := range s.chains {
		corners = corners[:0]
		for _, v := range chain {
			corners = append(corners, s.point(v))
		}
		edges := s.bundles.Edges(int32(i))
		pitch := s.pitch(int32(i))
		for k, e := range edges {
			left := float64(pitch * (float64(k) - float64(len(edges)-1)/2))
			if s.g.Edges[e].Tail == chain[0] {
				s.d.SetRoute(e, finish.Through(s.g, s.d, e, corners, left))
			} else {
				slices.Reverse(corners)
				s.d.SetRoute(e, finish.Through(s.g, s.d, e, corners, -left))
				slices.Reverse(corners)
			}
			s.d.Stats.Bends += len(chain) - 2
		}
	}
}

// pitch returns the distance between neighbouring edges of a bundle.
func (s *attempt) pitch(bundle int32) float64 {
	edges, chain := s.bundles.Edges(bundle), s.chains[bundle]
	if len(edges) == 1 {
		return 0
	}
	pitch := 16.0
	across := s.at[chain[len(chain)-1]].Sub(s.at[chain[0]]).Unit().Perp()
	for _, e := range edges {
		if label := s.g.Edges[e].Label; len(edges) > 2 && !label.Empty() {
			pitch = max(pitch, finish.Extent(label, across)+8)
		}
	}
	if len(chain) > 2 {
		pitch = 8
	}
	for _, end := range [...][2]int32{{chain[0], chain[1]}, {chain[len(chain)-1], chain[len(chain)-2]}} {
		along := s.point(end[1]).Sub(s.point(end[0]))
		slope := 1.5 // at which the outermost edge may leave the node
		for _, j := range s.incident[end[0]] {
			if t := s.segments[j]; t.bundle != bundle {
				other := s.at[t.far(end[0])].Sub(s.at[end[0]]).Unit()
				if other.Dot(along.Unit()) > -0.9 {
					slope = min(slope, leeway(along.Unit(), other))
				}
			}
		}
		if len(s.bundles.Loops(end[0])) > 0 {
			slope = min(slope/2, 0.5)
		}
		pitch = min(pitch, slope*along.Len()/2/float64(len(edges)-1))
	}
	return pitch
}

// leeway returns the slope at which an edge may leave the direction along and
// still keep to its half of the angle to another.
func leeway(along, other geom.Point) float64 {
	return 0.9 * math.Abs(other.Cross(along)) / (1 + other.Dot(along) + 1e-9)
}
