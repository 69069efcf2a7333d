package styles

import (
	"flag"
	"fmt"
	"testing"

	"github.com/dot-canon/dot-canon/internal/testutil/audit"
	"github.com/dot-canon/dot-canon/internal/testutil/gen"
)

var seeds = flag.Uint64("seeds", 16, "random graphs of each kind")

// eachSample runs check on random graphs in the layouts that keep no rooms.
func eachSample(t *testing.T, build func(planar *sample) *sample, allowed ...audit.Problem) {
	for _, layout := range []string{"layered", "visibility", "planar", "orthogonal"} {
		count := *seeds
		if layout == "orthogonal" { // its search takes long
			count = (count + 2) / 3
		}
		for seed := range count {
			t.Run(fmt.Sprintf("%s/%d", layout, seed), func(t *testing.T) {
				t.Parallel()
				s := build(sampleOf(gen.Sparse(3+int(seed%22), 0.3+float64(seed%7)/10, seed), seed).shuffleArrows())
				d := s.draw(t, layout)
				for _, fault := range audit.Check(&s.Graph, d).Except(allowed...) {
					t.Error(fault)
				}
			})
		}
	}
}

func TestPlanarGraphsHaveNoFault(t *testing.T) { eachSample(t, (*sample).dress) }

func TestTangledGraphsHaveOnlyCrossings(t *testing.T) {
	eachSample(t, func(s *sample) *sample { return s.tangle(6).dress() }, audit.Crossing)
}

func TestClustersHoldTheirNodes(t *testing.T) {
	eachSample(t, func(s *sample) *sample { return s.tangle(2).dress().cluster() }, audit.Crossing)
}

func TestEdgesEndAtTheirPorts(t *testing.T) {
	eachSample(t, func(s *sample) *sample { return s.dress().addPorts() }, audit.Crossing)
}

func TestHubsHaveNoFault(t *testing.T) {
	eachSample(t, func(s *sample) *sample { return s.fan(60).shuffleArrows().dress() })
}
