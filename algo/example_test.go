package algo_test

import (
	"errors"
	"fmt"
	"log"

	"github.com/dot-canon/dot-canon/algo/augment"
	"github.com/dot-canon/dot-canon/algo/cut"
	"github.com/dot-canon/dot-canon/algo/order"
	"github.com/dot-canon/dot-canon/algo/planarity"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/algo/rectdual"
	"github.com/dot-canon/dot-canon/algo/straight"
)

// wheel returns four vertices round a fifth, and a half-edge of the outer face.
func wheel() (*plane.Graph, int32) {
	var edges []plane.Edge
	for v := range int32(4) {
		edges = append(edges, plane.Edge{U: v, V: (v + 1) % 4}, plane.Edge{U: v, V: 4})
	}
	g, _ := planarity.Embed(5, edges)
	if g.Head(g.Next(0)) == 4 {
		g.Mirror()
	}
	return g, 0
}

func Example_rectangularDual() {
	g, outer := wheel()
	o, err := order.ThreeOne(g, outer, order.Choice{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(rectdual.FromThreeOne(g, o))
	// Output: [{{1 0} {2 1}} {{0 0} {1 3}} {{1 2} {2 3}} {{2 0} {3 3}} {{1 1} {2 2}}]
}

// Any planar graph gets a straight-line drawing by way of a triangulation.
func Example_straightLine() {
	g, outer := wheel()
	o, err := order.TwoOne(g, augment.Triangulate(g, outer), order.Choice{})
	if err != nil {
		log.Fatal(err)
	}
	at := straight.Shift(g, o)
	fmt.Println(plane.Bounds(at...), straight.Check(g, at))
	// Output: {{0 0} {6 3}} <nil>
}

// A failed precondition comes with its witness.
func Example_witness() {
	g, outer := wheel()
	_, err := order.ThreeTwo(g, outer, order.Choice{})
	if e, ok := errors.AsType[*cut.Error](err); ok {
		fmt.Println(len(e.Vertices), "vertices separate the graph")
	}
	// Output: 3 vertices separate the graph
}
