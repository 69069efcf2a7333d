package styles

import (
	"fmt"
	"math"
	"testing"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/testutil/audit"
	"github.com/dot-canon/dot-canon/internal/testutil/gen"
)

// eachKind checks drawings in visibility of graphs with more and more features.
func eachKind(t *testing.T, req scene.Request, prepare func(*sample), check func(*testing.T, *sample, *scene.Drawing)) {
	for kind, name := range []string{"bare", "dressed", "tangled", "clusters", "ports"} {
		for seed := range *seeds {
			t.Run(fmt.Sprintf("%s/%d", name, seed), func(t *testing.T) {
				t.Parallel()
				s := sampleOf(gen.Sparse(3+int(seed%22), 0.2+float64(seed%7)/10, seed), seed).shuffleArrows()
				[]func() *sample{
					func() *sample { return s },
					s.dress,
					func() *sample { return s.tangle(6) },
					func() *sample { return s.tangle(2).dress().cluster() },
					func() *sample { return s.dress().addPorts() },
				}[kind]()
				prepare(s)
				var allowed []audit.Problem
				if kind > 1 {
					allowed = append(allowed, audit.Crossing)
				}
				d := s.drawWith(t, "visibility", req)
				for _, fault := range audit.Check(&s.Graph, d).Except(allowed...) {
					t.Error(fault)
				}
				check(t, s, d)
			})
		}
	}
}

func TestShapesAmongBarsKeepTheirSizeAndMeetTheirEdges(t *testing.T) {
	distinct := func(s *sample) {
		for v := range s.Nodes {
			look := *s.Nodes[v].NodeLook
			look.Distinct, s.Nodes[v].NodeLook = true, &look
		}
	}
	eachKind(t, scene.Request{}, distinct, func(t *testing.T, s *sample, d *scene.Drawing) {
		degree := make([]int, len(s.Nodes))
		for end := range int32(2 * len(s.Edges)) {
			v, port := scene.EndOf(&s.Graph, end)
			degree[v]++
			if d.IsBox(v) || scene.IsPort(port) || scene.FrameOf(&s.Graph, end) != scene.Root || s.Edges[end/2].Invisible {
				continue
			}
			shape, tip := s.Nodes[v].Shape, scene.TipOf(d, end)
			if shape.Gauge(d.Nodes[v].Grow(3), tip) > 1 || shape.Gauge(d.Nodes[v].Grow(-3), tip) < 1 {
				t.Errorf("edge %d ends at %v, off the outline of node %d in %v", end/2, tip, v, d.Nodes[v])
			}
		}
		for v, n := range s.Nodes {
			if box := d.IsBox(int32(v)); box && degree[v] <= 1 || !box && d.Nodes[v].Size() != n.Size {
				t.Errorf("node %d of degree %d and size %v is %v; a bar: %t", v, degree[v], n.Size, d.Nodes[v], box)
			}
		}
	})
}

func TestBlocksRestOnlyOnWhatTheyUse(t *testing.T) {
	eachKind(t, scene.Request{Fill: true}, func(*sample) {}, func(t *testing.T, s *sample, d *scene.Drawing) {
		down := s.RankDir.Normal()
		span := func(v int32, dir geom.Point) (from, to float64) {
			a, b := d.Nodes[v].Min.Dot(dir), d.Nodes[v].Max.Dot(dir)
			return min(a, b), max(a, b)
		}
		rests := func(u, v int32) bool {
			_, bottom := span(u, down)
			top, _ := span(v, down)
			a, b := span(u, down.Perp())
			c, e := span(v, down.Perp())
			return math.Abs(top-bottom) < 2 && min(b, e)-max(a, c) > 1
		}
		uses := map[[2]int32]bool{}
		for i, e := range s.Edges {
			points := d.Route(int32(i)).Points
			length := points[0].Dist(points[len(points)-1])
			switch {
			case e.Invisible || e.Tail == e.Head || e.TailClip != e.HeadClip:
			case length == 0 && e.Label.Empty() && !scene.HasPort(e) && (rests(e.Tail, e.Head) || e.HeadArrow == 0 && rests(e.Head, e.Tail)):
				uses[[2]int32{e.Tail, e.Head}], uses[[2]int32{e.Head, e.Tail}] = true, true
			case length < 16:
				t.Errorf("edge %d is no contact, and only %v long", i, length)
			}
		}
		for u := range int32(len(s.Nodes)) {
			for v := range int32(len(s.Nodes)) {
				if rests(u, v) && !uses[[2]int32{u, v}] {
					t.Errorf("block %d rests on %d without an edge", u, v)
				}
			}
		}
	})
}
