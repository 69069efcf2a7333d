package algo_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/algo/order"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/algo/rectdual"
	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/algo/ri"
	"github.com/dot-canon/dot-canon/algo/straight"
	"github.com/dot-canon/dot-canon/internal/testutil/gen"
)

// Given any kind of ordering, a construction is right or says what it needs.
func TestWrongKindOfOrdering(t *testing.T) {
	type construction = func(*plane.Graph, *order.Ordering) error
	anyPlane := map[string]construction{
		"straight.Shift":   func(g *plane.Graph, o *order.Ordering) error { return straight.Check(g, straight.Shift(g, o)) },
		"straight.Convex":  func(g *plane.Graph, o *order.Ordering) error { return straight.Check(g, straight.Convex(g, o)) },
		"ri.FiveCanonical": func(g *plane.Graph, o *order.Ordering) error { return ri.CheckOpen(g, ri.FiveCanonical(g, o)) },
		"ri.ThreeOne":      func(g *plane.Graph, o *order.Ordering) error { return ri.CheckClosed(g, ri.ThreeOne(g, o)) },
	}
	onPTP := map[string]construction{
		"ri.ThreeOne":           anyPlane["ri.ThreeOne"],
		"rectdual.FromThreeOne": func(g *plane.Graph, o *order.Ordering) error { return rectdual.Check(g, rectdual.FromThreeOne(g, o)) },
		"rel.FromThreeOne":      func(g *plane.Graph, o *order.Ordering) error { return rel.Check(g, rel.FromThreeOne(g, o)) },
		"rel.FromTwoTwo":        func(g *plane.Graph, o *order.Ordering) error { return rel.Check(g, rel.FromTwoTwo(g, o)) },
	}
	refused := map[string]bool{}
	try := func(g *plane.Graph, outer int32, constructions map[string]construction) {
		orderings := []*order.Ordering{nil}
		for _, kind := range []func(*plane.Graph, int32, order.Choice) (*order.Ordering, error){order.TwoOne, order.TwoTwo, order.ThreeOne, order.ThreeTwo} {
			o, _ := kind(g, outer, order.Choice{Seed: uint64(outer)})
			orderings = append(orderings, o)
		}
		for name, build := range constructions {
			for kind, o := range orderings {
				func() {
					defer func() {
						switch fault := recover(); {
						case fault == nil:
						case !strings.Contains(fmt.Sprint(fault), "pass the result of order."):
							t.Errorf("%s with kind %d: %v", name, kind, fault)
						case o != nil:
							refused[name] = true
						}
					}()
					if err := build(g, o); err != nil {
						t.Errorf("%s with kind %d on %d vertices: %v", name, kind, g.Vertices(), err)
					}
				}()
			}
		}
	}
	for g, outer := range gen.PTPs(100, 40) {
		try(g, outer, onPTP)
	}
	for seed := range uint64(10) {
		g, outer := gen.FiveConnectedDisk(1, seed)
		try(g, outer, map[string]construction{"ri.FiveCanonical": anyPlane["ri.FiveCanonical"], "ri.ThreeOne": anyPlane["ri.ThreeOne"]})
		try(gen.FiveConnected(1, seed), 0, map[string]construction{"straight.Shift": anyPlane["straight.Shift"], "straight.Convex": anyPlane["straight.Convex"]})
	}
	if len(refused) != 7 {
		t.Errorf("only %v have refused an ordering", refused)
	}
}
