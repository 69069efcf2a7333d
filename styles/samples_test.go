package styles

import (
	"context"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// sample builds a measured graph.
type sample struct {
	scene.Graph
	rng *rand.Rand
}

// newSample returns a digraph of ellipses of the default size.
func newSample(n int, edges []plane.Edge, seed uint64) *sample {
	s := &sample{rng: rand.New(rand.NewPCG(seed, 7)), Graph: scene.Graph{
		Directed: true, RankDir: scene.South, NodeSep: 18, RankSep: 36,
		Name: func(v int32) string { return "n" + strconv.Itoa(int(v)) },
	}}
	look, size := &scene.NodeLook{Shape: scene.Shape{Ellipse: true}}, geom.Size{W: 54, H: 36}
	for range n {
		s.Nodes = append(s.Nodes, scene.Node{NodeLook: look, Size: size, BoxSize: size, Cluster: scene.Root})
	}
	for _, e := range edges {
		s.join(e.U, e.V)
	}
	return s
}

func sampleOf(g *plane.Graph, seed uint64) *sample {
	return newSample(g.Vertices(), g.EdgeList(), seed)
}

func (s *sample) join(u, v int32) *scene.EdgeLook {
	look := &scene.EdgeLook{HeadArrow: 10, TailClip: scene.Root, HeadClip: scene.Root, Weight: 1, MinLen: 1}
	s.Edges = append(s.Edges, scene.Edge{Tail: u, Head: v, EdgeLook: look})
	return look
}

func (s *sample) node() int32 { return s.rng.Int32N(int32(len(s.Nodes))) }

func (s *sample) size(w, h int) geom.Size {
	return geom.Size{W: float64(8 + s.rng.IntN(w)), H: float64(8 + s.rng.IntN(h))}
}

// shuffleArrows turns edges round at random.
func (s *sample) shuffleArrows() *sample {
	for i, e := range s.Edges {
		if s.rng.IntN(2) == 0 {
			s.Edges[i].Tail, s.Edges[i].Head = e.Head, e.Tail
		}
	}
	return s
}

// dress adds what leaves a planar graph planar: sizes, shapes, a direction,
// parallel edges, loops, labels and wishes for the ranks.
func (s *sample) dress() *sample {
	s.RankDir, s.Directed = scene.North+scene.Side(s.rng.IntN(4)), s.rng.IntN(4) > 0
	for v := range s.Nodes {
		size := s.size(150, 70)
		s.Nodes[v].Size, s.Nodes[v].BoxSize = size, size
		s.Nodes[v].NodeLook = &scene.NodeLook{Shape: scene.Shape{Ellipse: s.rng.IntN(2) == 0}, OrderOut: s.rng.IntN(10) == 0}
	}
	for _, e := range s.Edges {
		switch s.rng.IntN(20) {
		case 0:
			s.join(e.Tail, e.Head)
		case 1:
			s.join(e.Head, e.Tail)
		case 2:
			s.join(e.Head, e.Head)
		}
	}
	labelled, wishful := s.rng.IntN(2) == 0, s.rng.IntN(3) == 0
	for _, e := range s.Edges {
		if labelled && s.rng.IntN(3) == 0 {
			e.Label = s.size(80, 30)
		}
		if wishful && s.rng.IntN(6) == 0 {
			e.MinLen, e.Free = s.rng.Int32N(3), s.rng.IntN(3) == 0
		}
	}
	for i := 0; wishful && i < 2; i++ {
		s.Ranks = append(s.Ranks, scene.RankSet{Kind: scene.RankKind(s.rng.IntN(8) % 5), Nodes: []int32{s.node(), s.node()}})
	}
	return s
}

// fan gives one node many more neighbours.
func (s *sample) fan(leaves int) *sample {
	hub := s.node()
	for range leaves {
		s.Nodes = append(s.Nodes, s.Nodes[hub])
		s.join(hub, int32(len(s.Nodes)-1))
	}
	return s
}

// tangle adds edges at random.
func (s *sample) tangle(edges int) *sample {
	for range edges {
		s.join(s.node(), s.node())
	}
	return s
}

// cluster puts runs of nodes into nested clusters.
func (s *sample) cluster() *sample {
	for v := 0; v < len(s.Nodes); {
		parent := s.rng.Int32N(int32(len(s.Clusters))+2) - 2
		s.Clusters = append(s.Clusters, scene.Cluster{
			Parent: max(parent, scene.Root), Margin: 8, Label: s.size(200, 20), LabelSide: scene.North + 2*scene.Side(s.rng.IntN(2)),
		})
		for end := min(v+1+s.rng.IntN(5), len(s.Nodes)); v < end; v++ {
			s.Nodes[v].Cluster = int32(len(s.Clusters) - 1)
		}
		v += s.rng.IntN(6)
	}
	return s
}

// addPorts ends some edges at a compass point, or at one of three rows.
func (s *sample) addPorts() *sample {
	port := func(v int32) *scene.Port {
		switch s.rng.IntN(5) {
		case 0:
			return &scene.Port{Compass: geom.Pt(float64(s.rng.IntN(3)-1), float64(s.rng.IntN(3)-1))}
		case 1:
			s.Nodes[v].NodeLook = &scene.NodeLook{}
			row := float64(s.rng.IntN(3) - 1)
			return &scene.Port{Cell: func(size geom.Size) (cell, whole geom.Rect) {
				return geom.Around(geom.Pt(0, row*size.H/3), geom.Size{W: size.W, H: size.H / 3}), geom.Around(geom.Point{}, size)
			}}
		}
		return nil
	}
	for _, e := range s.Edges {
		e.TailPort, e.HeadPort = port(e.Tail), port(e.Head)
	}
	return s
}

// draw puts crossings first, as all layouts but layered do anyway.
func (s *sample) draw(t testing.TB, layout string) *scene.Drawing {
	t.Helper()
	return s.drawWith(t, layout, scene.Request{Uncross: true})
}

func (s *sample) drawWith(t testing.TB, layout string, req scene.Request) *scene.Drawing {
	t.Helper()
	req.Ctx, req.Gap = context.Background(), -1
	d, err := Draw(&s.Graph, layout, req)
	if err != nil {
		t.Fatal(err)
	}
	return d
}
