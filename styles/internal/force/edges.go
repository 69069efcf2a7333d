package force

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/route"
	"github.com/dot-canon/dot-canon/styles/internal/sheet"
)

func (s *attempt) drawEdges() {
	for i, chain := range s.chains {
		pitch := s.pitch(int32(i))
		for k, e := range s.bundles.Edges(int32(i)) {
			corners, left := s.corners(int32(i), k, pitch)
			s.d.SetRoute(e, route.Through(s.g, s.d, e, corners, left))
			s.d.Stats.Bends += len(chain) - 2
		}
	}
}

// corners returns the line of the k-th edge of a bundle from its tail, and how far to
// the left of that it runs.
func (s *attempt) corners(bundle int32, k int, pitch float64) (corners []geom.Point, left float64) {
	chain, edges := s.chains[bundle], s.bundles.Edges(bundle)
	for _, v := range chain {
		corners = append(corners, s.point(v))
	}
	left = float64(pitch * (float64(k) - float64(len(edges)-1)/2))
	if s.g.Edges[edges[k]].Tail != chain[0] {
		slices.Reverse(corners)
		left = -left
	}
	return corners, left
}

// tighten rounds those bends less that cut across an edge which bends inside them.
func (s *attempt) tighten() {
	if s.d.Stats.Bends == 0 || len(s.g.Clusters) > 0 || !sheet.Checked(s.g) {
		return
	}
	if count, _ := sheet.Crossings(s.g, s.d); count <= s.crossings {
		return
	}
	page := sheet.New(s.g, s.d)
	page.AddLabels()
	for round, again := 0, true; again && round < mostRounds; round++ {
		again = false
		for i, chain := range s.chains {
			edges := s.bundles.Edges(int32(i))
			if len(chain) == 2 || len(edges) > 1 || scene.HasPort(s.g.Edges[edges[0]]) || !s.g.Edges[edges[0]].Label.Empty() {
				continue
			}
			corners, _ := s.corners(int32(i), 0, 0)
			for _, radius := range tightRadii {
				again = page.Improve(edges[0], route.ThroughTight(s.g, s.d, edges[0], corners, 0, radius)) || again
			}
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
			pitch = max(pitch, geom.Extent(label, across)+8)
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
