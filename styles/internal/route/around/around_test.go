package around

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// placed returns the task of routing edges, given as pairs, among boxes of 54 by 36.
func placed(centres []geom.Point, pairs ...int32) Task {
	g := &scene.Graph{Directed: true}
	for range centres {
		g.Nodes = append(g.Nodes, scene.Node{NodeLook: &scene.NodeLook{}, Size: geom.Size{W: 54, H: 36}, Cluster: scene.Root})
	}
	t := Task{Graph: g}
	for i := 0; i < len(pairs); i += 2 {
		g.Edges = append(g.Edges, scene.Edge{Tail: pairs[i], Head: pairs[i+1], EdgeLook: &scene.EdgeLook{HeadArrow: 10, TailClip: scene.Root, HeadClip: scene.Root}})
		t.Edges = append(t.Edges, int32(i/2))
	}
	d := scene.NewDrawing(g)
	for v, p := range centres {
		d.Nodes[v] = geom.Around(p, g.Nodes[v].Size)
	}
	t.Drawing, t.Exit = d, func(v int32, port *scene.Port, _ geom.Point) Exit {
		return Exit{At: geom.Rim(d.Nodes[v], port.Compass), Side: scene.SideToward(port.Compass)}
	}
	return t
}

func at(xy ...float64) (points []geom.Point) {
	for i := 0; i < len(xy); i += 2 {
		points = append(points, geom.Pt(xy[i], xy[i+1]))
	}
	return points
}

// scattered puts n nodes in rows and columns, each moved by up to jitter, and
// joins some that are near each other.
func scattered(seed uint64, n int, jitter float64) Task {
	r, columns := rand.New(rand.NewPCG(seed, 1)), int(math.Sqrt(float64(n)))
	var centres []geom.Point
	var pairs []int32
	for v := range n {
		centres = append(centres, geom.Pt(float64(v%columns)*130+r.Float64()*jitter, float64(v/columns)*110+r.Float64()*jitter))
		for range 1 + v%2 {
			x, y := v%columns+r.IntN(5)-2, v/columns+r.IntN(3)-1
			if w := y*columns + x; x >= 0 && x < columns && w >= 0 && w < n && w != v {
				pairs = append(pairs, int32(v), int32(w))
			}
		}
	}
	return placed(centres, pairs...)
}

type leg struct {
	edge int32
	a, b geom.Point
}

func legsOf(task Task) (legs []leg) {
	for _, e := range task.Edges {
		way := task.Drawing.Way(e).Points
		for i := 1; i < len(way); i++ {
			legs = append(legs, leg{e, way[i-1], way[i]})
		}
	}
	return legs
}

func crossingsOf(task Task) (n int) {
	legs := legsOf(task)
	for i, l := range legs {
		for _, k := range legs[:i] {
			if geom.Crosses(l.a, l.b, k.a, k.b) {
				n++
			}
		}
	}
	return n
}

// checkSquare checks that ways are right-angled, run from outline to outline with
// room for their arrowheads, and keep out of the nodes and off each other.
func checkSquare(t *testing.T, task Task) {
	t.Helper()
	d, legs := task.Drawing, legsOf(task)
	for e, edge := range task.Graph.Edges {
		way := d.Way(int32(e)).Points
		for v, tip := range map[int32]geom.Point{edge.Tail: way[0], edge.Head: way[len(way)-1]} {
			if !d.Nodes[v].Grow(0.01).Has(tip) || d.Nodes[v].Grow(-0.01).Has(tip) {
				t.Errorf("edge %d ends at %v, off node %v", e, tip, d.Nodes[v])
			}
		}
		if last := way[len(way)-1].Dist(way[len(way)-2]); last < edge.HeadArrow {
			t.Errorf("edge %d has %.1f points for its arrowhead", e, last)
		}
	}
	for i, l := range legs {
		if l.a.X != l.b.X && l.a.Y != l.b.Y {
			t.Errorf("%v is slanted", l)
		}
		for v, node := range d.Nodes {
			if node.Grow(-0.1).Meets(l.a, l.b) {
				t.Errorf("%v runs through node %d", l, v)
			}
		}
		for _, k := range legs[:i] {
			parallel := l.a.X == l.b.X == (k.a.X == k.b.X)
			if parallel && l.edge != k.edge && geom.Span(l.a, l.b).Grow(1).Overlaps(geom.Span(k.a, k.b).Grow(1)) {
				t.Errorf("%v lies on %v", l, k)
			}
		}
	}
}

func TestSquareByHand(t *testing.T) {
	for name, c := range map[string]struct {
		task             Task
		bends, crossings int
	}{
		"facing boxes":     {placed(at(0, 0, 31, 100), 0, 1), 0, 0},
		"a corner":         {placed(at(0, 0, 120, 100), 0, 1), 1, 0},
		"past a node":      {placed(at(0, 0, 100, 0, 200, 0), 0, 2), 2, 0},
		"parallel edges":   {placed(at(0, 0, 0, 100), 0, 1, 1, 0, 0, 1), 0, 0},
		"parallel detours": {placed(at(0, 0, 100, 0, 200, 0), 0, 2, 2, 0, 0, 2, 0, 2), 8, 0},
		"nested arches":    {placed(at(0, 0, 100, 0, 200, 0, 300, 0, 400, 0), 0, 4, 1, 3, 0, 3, 1, 4), 8, 0},
		"loops":            {placed(at(0, 0), 0, 0, 0, 0), 6, 0},
	} {
		t.Run(name, func(t *testing.T) {
			Square(c.task)
			checkSquare(t, c.task)
			if bends, crossings := len(legsOf(c.task))-len(c.task.Edges), crossingsOf(c.task); bends != c.bends || crossings != c.crossings {
				t.Errorf("%d bends and %d crossings, want %d and %d: %v", bends, crossings, c.bends, c.crossings, legsOf(c.task))
			}
		})
	}
}

func TestPortsAreMetSquarely(t *testing.T) {
	for _, from := range sides {
		for _, to := range sides {
			task := placed(at(0, 0, 110, 10, 220, 30), 0, 2)
			look := task.Graph.Edges[0].EdgeLook
			look.TailPort, look.HeadPort = &scene.Port{Compass: from.Normal()}, &scene.Port{Compass: to.Normal()}
			Square(task)
			checkSquare(t, task)
			way := task.Drawing.Way(0).Points
			if way[0].Dist(geom.Rim(task.Drawing.Nodes[0], from.Normal())) > 0.5 || way[len(way)-1].Dist(geom.Rim(task.Drawing.Nodes[2], to.Normal())) > 0.5 {
				t.Errorf("from side %d to %d: %v", from, to, way)
			}
		}
	}
}

func TestATrunkIsOneLine(t *testing.T) {
	task := placed(at(0, 100, -150, 0, -50, 0, 50, 0, 150, 0), 0, 1, 0, 2, 0, 3, 0, 4)
	for _, e := range task.Graph.Edges {
		e.SameTail = 1
	}
	Square(task)
	for _, e := range task.Edges {
		if way := task.Drawing.Way(e).Points; way[0] != geom.Pt(0, 82) || len(way) != 4 || way[1] != task.Drawing.Way(0).Points[1] {
			t.Errorf("edge %d leaves the trunk: %v", e, way)
		}
	}
}

func TestFramesAreAvoidedAndEndedAt(t *testing.T) {
	for _, router := range []func(Task){Square, Loose} {
		task := placed(at(0, 0, 150, 60, 300, 0), 0, 2, 0, 1)
		frame := geom.Span(geom.Pt(100, -30), geom.Pt(200, 100))
		task.Graph.Clusters, task.Drawing.Clusters = []scene.Cluster{{Parent: scene.Root}}, []geom.Rect{frame}
		task.Graph.Nodes[1].Cluster, task.Graph.Edges[1].HeadClip = 0, 0
		router(task)
		for _, l := range legsOf(task) {
			if frame.Grow(-6).Meets(l.a, l.b) {
				t.Errorf("%v runs into the frame", l)
			}
		}
		if tip := scene.TipOf(task.Drawing, 3); !frame.Has(tip) {
			t.Errorf("the edge to the frame ends at %v", tip)
		}
	}
}

func TestRandomPlacements(t *testing.T) {
	for seed := range uint64(30) {
		jitter := float64(seed%3) * 15
		square, again, loose := scattered(seed, 30, jitter), scattered(seed, 30, jitter), scattered(seed, 30, jitter)
		Square(square)
		Square(again)
		if checkSquare(t, square); !reflect.DeepEqual(legsOf(square), legsOf(again)) {
			t.Error("two runs differ")
		}
		Loose(loose)
		for _, l := range legsOf(loose) {
			for v, node := range loose.Drawing.Nodes {
				if e := loose.Graph.Edges[l.edge]; int32(v) != e.Tail && int32(v) != e.Head && node.Meets(l.a, l.b) {
					t.Errorf("loose %v runs through node %d", l, v)
				}
			}
		}
		if t.Failed() {
			t.Fatalf("with seed %d", seed)
		}
	}
}

func TestNodesOnTopOfEachOther(t *testing.T) {
	for _, router := range []func(Task){Square, Loose} {
		task := placed(at(0, 0, 0, 0, 10, 5, 54, 0, 200, 0), 0, 1, 1, 2, 0, 3, 0, 4, 4, 1)
		router(task)
		for _, e := range task.Edges {
			if way := task.Drawing.Way(e).Points; len(way) < 2 || math.IsNaN(geom.Length(way)) {
				t.Errorf("edge %d has the way %v", e, way)
			}
		}
	}
}

func BenchmarkRouters(b *testing.B) {
	for _, n := range []int{50, 2000, 20000} {
		for i, router := range []func(Task){Square, Loose} {
			for _, jitter := range []float64{0, 30} {
				b.Run(fmt.Sprintf("%s/nodes=%d/jitter=%g", [...]string{"Square", "Loose"}[i], n, jitter), func(b *testing.B) {
					for b.Loop() {
						router(scattered(1, n, jitter))
					}
				})
			}
		}
	}
}

// A bystander gives the mesh a line that passes too near to the head for an arrowhead.
func TestALineNearTheHeadDoesNotBarTheWayToIt(t *testing.T) {
	for y := 28.0; y < 44; y += 2 {
		for _, x := range []float64{-100, 100} {
			task := placed(at(0, -60, x, 100, 3*x, y), 0, 1)
			task.Graph.Edges[0].TailPort, task.Graph.Edges[0].HeadPort = &scene.Port{Compass: geom.Pt(0, 1)}, &scene.Port{Compass: geom.Pt(0, -1)}
			w := survey(task)
			wires := w.wires(task.Edges, true)
			s := newSearch(newMesh(w, wires), squareBend, 1)
			price := s.find(&wires[0], s.doorsOf(&wires[0], 0), s.doorsOf(&wires[0], 1), 1, s.limit, math.Inf(1))
			if least := 100 + 124 + 2.0*squareBend; price > least+1 {
				t.Errorf("with a bystander at (%v, %v), the way %v costs %v", 3*x, y, wires[0].planned, price)
			}
		}
	}
}
