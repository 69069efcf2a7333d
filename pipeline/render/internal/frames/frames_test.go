package frames

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dot-canon/dot-canon/internal/geom"
)

func TestFramesHoldTheirOwnAndNothingElse(t *testing.T) {
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 0))
		clusters, nodes := make([]Cluster, 1+r.IntN(8)), make([]Node, 1+r.IntN(30))
		for i := range clusters {
			clusters[i] = Cluster{Parent: r.IntN(i+1) - 1, Margin: 8, Label: geom.Size{W: 200 * r.Float64(), H: 20}, LabelBelow: i%2 == 0}
		}
		for i := range nodes {
			centre := geom.Pt(400*r.Float64(), 400*r.Float64())
			nodes[i] = Node{geom.Around(centre, geom.Size{W: 54, H: 36}), r.IntN(len(clusters)+1) - 1, i == 0}
		}
		pin := nodes[0].Box
		if Fit(nodes, clusters); nodes[0].Box != pin {
			t.Errorf("seed %d: the pinned node has moved", seed)
		}
		holds := func(outer, inner int) bool {
			for inner > outer {
				inner = clusters[inner].Parent
			}
			return inner == outer
		}
		for i, c := range clusters {
			check := func(box geom.Rect, own bool) {
				if own && !(c.Frame.Has(box.Min) && c.Frame.Has(box.Max)) || !own && c.Frame.Overlaps(box) {
					t.Fatalf("seed %d: frame %v and box %v, its own: %v", seed, c.Frame, box, own)
				}
			}
			for _, n := range nodes {
				check(n.Box, holds(i, n.Cluster))
			}
			for k := i + 1; k < len(clusters); k++ {
				if clusters[k].Frame.W() > 0 {
					check(clusters[k].Frame, holds(i, k))
				}
			}
		}
	}
}

func TestClustersThatAreApartStay(t *testing.T) {
	box := geom.Rect{Max: geom.Pt(50, 30)}
	nodes := []Node{{Box: box}, {Box: box.Shift(geom.Pt(10, 10))}, {Box: box.Shift(geom.Pt(200, 0)), Cluster: None}}
	before := slices.Clone(nodes)
	if Fit(nodes, []Cluster{{Parent: None, Margin: 8}}); !slices.Equal(nodes, before) {
		t.Errorf("moved to %v", nodes)
	}
}
