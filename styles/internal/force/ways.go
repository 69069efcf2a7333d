package force

import (
	"math"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// setWays gives each edge but the loops the way of its chain.
func (s *attempt) setWays() {
	var line []geom.Point
	for i, chain := range s.chains {
		line = line[:0]
		for _, v := range chain {
			line = append(line, s.point(v))
		}
		edges := s.bundles.Edges(int32(i))
		s.d.SetBundle(s.g, scene.Bundle{Edges: edges, Room: [2]float64{math.Inf(1), math.Inf(1)}}, scene.Way{Points: line, Kind: scene.Firm})
		s.d.Stats.Bends += len(edges) * (len(chain) - 2)
	}
	s.d.SkipsPorts = true
}
