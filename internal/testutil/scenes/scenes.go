// Package scenes makes measured graphs for the tests of layouts.
package scenes

import (
	"fmt"
	"math/rand/v2"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/testutil/gen"
)

var bare = &scene.EdgeLook{TailClip: scene.Root, HeadClip: scene.Root}

// New returns an undirected graph of boxes of three widths, named v0, v1 and so on.
func New(n int, edges []plane.Edge) *scene.Graph {
	g := &scene.Graph{Name: func(v int32) string { return fmt.Sprint("v", v) }, RankDir: scene.South, NodeSep: 18, RankSep: 36}
	for v := range n {
		size := geom.Size{W: float64(40 + v%3*30), H: 36}
		g.Nodes = append(g.Nodes, scene.Node{NodeLook: &scene.NodeLook{}, Size: size, BoxSize: size, Cluster: scene.Root})
	}
	for _, e := range edges {
		g.Edges = append(g.Edges, scene.Edge{Tail: e.U, Head: e.V, EdgeLook: bare})
	}
	return g
}

// Of returns New for the vertices and edges of g.
func Of(g *plane.Graph) *scene.Graph { return New(g.Vertices(), g.EdgeList()) }

// Complete returns the complete graph on n nodes.
func Complete(n int32) *scene.Graph {
	var edges []plane.Edge
	for u := range n {
		for v := range u {
			edges = append(edges, plane.Edge{U: u, V: v})
		}
	}
	return New(int(n), edges)
}

// Untidy returns a planar graph with loops, parallel edges, arrows and labels.
func Untidy(seed uint64) *scene.Graph {
	return Clutter(Of(gen.Sparse(3+int(seed)%14, 0.3+float64(seed%7)/10, seed)), seed)
}

// Clutter adds loops, parallel edges, arrows and labels to g, and returns it.
func Clutter(g *scene.Graph, seed uint64) *scene.Graph {
	r := rand.New(rand.NewPCG(seed, 0))
	labelled := &scene.EdgeLook{Label: geom.Size{W: 30, H: 16}, HeadArrow: 10, TailClip: scene.Root, HeadClip: scene.Root}
	for _, e := range g.Edges {
		switch r.IntN(8) {
		case 0:
			g.Edges = append(g.Edges, scene.Edge{Tail: e.Head, Head: e.Tail, EdgeLook: labelled})
		case 1:
			g.Edges = append(g.Edges, e, e, e)
		case 2:
			g.Edges = append(g.Edges, scene.Edge{Tail: e.Tail, Head: e.Tail, EdgeLook: labelled})
		}
	}
	return g
}
