package styles

import (
	"context"
	"flag"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/testutil/audit"
	"github.com/dot-canon/dot-canon/internal/testutil/gen"
)

var (
	mixtures = flag.Uint64("mixtures", 40, "random mixtures of features in each layout")
	shrink   = flag.Bool("shrink", false, "drop edges from a failed mixture while it fails")
)

// mixture returns a small planar graph with a random choice of all that edges can ask for.
func mixture(seed uint64) *sample {
	s := sampleOf(gen.Sparse(3+int(seed%7), 0.3+float64(seed%5)/8, seed), seed).shuffleArrows()
	oneIn := func(n int) bool { return s.rng.IntN(n) == 0 }
	s.RankDir, s.Splines, s.Concentrate = scene.North+scene.Side(s.rng.IntN(4)), scene.Splines(s.rng.IntN(9)%7%6), oneIn(8)
	for v := range s.Nodes {
		size := geom.Size{W: float64(40 + s.rng.IntN(70)), H: float64(30 + s.rng.IntN(30))}
		s.Nodes[v].Size, s.Nodes[v].BoxSize, s.Nodes[v].NodeLook = size, size, &scene.NodeLook{Shape: scene.Shape{Ellipse: oneIn(2)}}
	}
	parallels, loops := oneIn(2), oneIn(2)
	for _, e := range s.Edges {
		for parallels && oneIn(4) {
			ends := []int32{e.Tail, e.Head, e.Tail}[s.rng.IntN(2):]
			s.join(ends[0], ends[1])
		}
		for loops && oneIn(4) {
			s.join(e.Head, e.Head)
		}
	}
	labels, endLabels, joined, unclipped := oneIn(2), oneIn(4), oneIn(3), oneIn(5)
	for _, e := range s.Edges {
		if labels && oneIn(3) {
			e.Label, e.LabelFloat = s.size(60, 12), oneIn(6)
		}
		if endLabels && oneIn(3) {
			e.HeadLabel = s.size(20, 8)
		}
		if joined {
			e.SameHead, e.SameTail = s.rng.Int32N(2), 2*s.rng.Int32N(2)
		}
		e.HeadUnclipped, e.TailUnclipped = unclipped && oneIn(3), unclipped && oneIn(3)
	}
	if oneIn(4) {
		s.addPorts()
	}
	if oneIn(5) {
		s.cluster()
	}
	for _, e := range s.Edges {
		if c := s.Nodes[e.Head].Cluster; c != scene.Root && !scene.Within(&s.Graph, s.Nodes[e.Tail].Cluster, c) && e.HeadPort == nil && oneIn(3) {
			e.HeadClip, e.HeadUnclipped = c, false
		}
	}
	if oneIn(6) { // only planar keeps pins
		for v := range min(len(s.Nodes), 4) {
			pin := geom.Pt(float64(170*v), float64(v/3*130))
			s.Nodes[v].Pin = &pin
		}
	}
	return s
}

// TestMixturesKeepThePromises holds every layout to docs/layouts.md.
func TestMixturesKeepThePromises(t *testing.T) {
	for _, style := range table {
		t.Run(style.Name, func(t *testing.T) {
			t.Parallel()
			count := *mixtures
			if style.Name == "ri" || style.Name == "rectdual" || style.Name == "orthogonal" { // their searches take long
				count /= 4
			}
			for seed := range count {
				s := mixture(seed)
				broken := s.brokenPromises(style.Name)
				for e := len(s.Edges) - 1; e >= 0 && broken != nil && *shrink; e-- {
					less := *s
					less.Edges = slices.Delete(slices.Clone(s.Edges), e, e+1)
					if still := less.brokenPromises(style.Name); still != nil {
						s, broken = &less, still
					}
				}
				if broken != nil {
					t.Errorf("seed %d: %s\n%s", seed, strings.Join(broken, "; "), s.asDOT())
				}
			}
		})
	}
}

// brokenPromises draws s with crossings first, and lists what is not as the manual says.
func (s *sample) brokenPromises(layout string) (broken []string) {
	g := &s.Graph
	d, err := Draw(g, layout, scene.Request{Ctx: context.Background(), Gap: -1, Uncross: true})
	if err != nil {
		return []string{err.Error()}
	}
	if g.Splines == scene.SplinesNone {
		return audit.Check(g, d).Except(audit.Crossing, audit.ThroughNode, audit.LabelHidden, audit.LabelAstray, audit.WrongFrame)
	}
	layered, onGrid := layout == "layered", slices.Contains([]string{"convex", "schnyder", "shift"}, layout)
	lines := g.Splines == scene.SplinesLine && (layered || layout == "planar")
	allowed := []audit.Problem{audit.Crossing} // the audit takes edges that merge for crossing
	if lines || onGrid {
		allowed = append(allowed, audit.ThroughNode)
	}
	if onGrid { // the theorem places the nodes, whatever is in the way
		allowed = append(allowed, audit.WrongFrame, audit.LabelHidden)
	}
	findings := audit.Check(g, d)
	broken = findings.Except(allowed...)
	fail := func(format string, args ...any) { broken = append(broken, fmt.Sprintf(format, args...)) }

	merges := g.Concentrate || slices.ContainsFunc(g.Edges, func(e scene.Edge) bool {
		return e.SameHead+e.SameTail != 0 || e.HeadUnclipped || e.TailUnclipped
	})
	trunks := layered && g.Splines == scene.SplinesOrtho || layout == "orthogonal"
	pinned := layout == "planar" && g.Nodes[0].Pin != nil
	if len(g.Clusters) == 0 && !slices.ContainsFunc(g.Edges, scene.HasPort) && !lines && !pinned &&
		(d.Stats.Crossings > 0 || !merges && !trunks && findings[audit.Crossing] != nil) {
		fail("%d crossings are counted, and %q seen", d.Stats.Crossings, findings[audit.Crossing])
	}
	for i, e := range g.Edges {
		r := d.Route(int32(i))
		line := geom.Flatten(nil, r)
		for k := 1; k < len(line) && trunks; k++ {
			if step := line[k].Sub(line[k-1]); min(math.Abs(step.X), math.Abs(step.Y)) > 0.5 {
				fail("edge %d slants", i)
				break
			}
		}
		if e.Tail != e.Head && lines && s.parallelTo(e) == 1 && geom.Length(line) > line[0].Dist(line[len(line)-1])+1 {
			fail("edge %d is not one line", i)
		}
		if e.Tail != e.Head && g.Splines == scene.SplinesPolyline && (layered || layout == "planar") && r.Curved && e.SameHead+e.SameTail == 0 {
			fail("edge %d curves", i)
		}
		if scene.IsPort(e.TailPort) && e.Tail != e.Head && !lines && !e.TailUnclipped {
			way, compass := line[1].Sub(line[0]).Unit(), e.TailPort.Compass
			fromCorner := way.X*compass.X > 0 && way.Y*compass.Y > 0 // a corner has no side to be square to
			if !fromCorner && max(math.Abs(way.X), math.Abs(way.Y)) < 0.9 {
				fail("edge %d leaves its port aslant", i)
			}
		}
		if e.HeadUnclipped && !d.Boxes && e.HeadPort == nil && line[len(line)-1].Dist(d.Nodes[e.Head].Center()) > 1 && !trunks {
			fail("edge %d stops short of the centre", i)
		}
		if tip := line[len(line)-1]; e.HeadUnclipped && trunks && e.HeadPort == nil && !d.Nodes[e.Head].Grow(-1).Has(tip) {
			fail("edge %d stops outside its head", i)
		}
	}
	for _, ends := range scene.SameEnds(g) {
		ends = slices.DeleteFunc(ends, func(end int32) bool {
			return [...]bool{g.Edges[end/2].TailUnclipped, g.Edges[end/2].HeadUnclipped}[end&1]
		})
		for _, end := range ends {
			if !d.Boxes && d.Stats.Warnings == nil && scene.TipOf(d, end).Dist(scene.TipOf(d, ends[0])) > 1.5 {
				fail("edges %d and %d do not meet", ends[0]/2, end/2)
			}
		}
	}
	return broken
}

// parallelTo counts the edges between the ends of e.
func (s *sample) parallelTo(e scene.Edge) (n int) {
	for _, f := range s.Edges {
		if f.Tail == e.Tail && f.Head == e.Head || f.Tail == e.Head && f.Head == e.Tail {
			n++
		}
	}
	return n
}

// asDOT describes s closely enough to draw it again from the command line. A port
// on a cell and the size of a label are only hinted at.
func (s *sample) asDOT() string {
	var b strings.Builder
	fmt.Fprintf(&b, "digraph { compound=true rankdir=%s splines=%s concentrate=%t node [fixedsize=true]",
		[...]string{"", "BT", "RL", "TB", "LR"}[s.RankDir], [...]string{"true", "ortho", "line", "polyline", "curved", "none"}[s.Splines], s.Concentrate)
	for v, n := range s.Nodes {
		node := fmt.Sprintf("n%d [shape=%s width=%.3f height=%.3f]", v, map[bool]string{true: "oval", false: "box"}[n.Shape.Ellipse], n.Size.W/72, n.Size.H/72)
		if n.Pin != nil {
			node += fmt.Sprintf(`[pos="%.3f,%.3f!"]`, n.Pin.X/72, n.Pin.Y/72)
		}
		if n.Cluster != scene.Root {
			node = fmt.Sprintf("subgraph cluster%d { %s }", n.Cluster, node)
		}
		b.WriteString(" " + node)
	}
	port := func(p *scene.Port) string {
		switch {
		case !scene.IsPort(p):
			return ""
		case p.Cell != nil:
			return ":cell"
		}
		return ":" + [...]string{"s", "", "n"}[int(p.Compass.Y)+1] + [...]string{"w", "", "e"}[int(p.Compass.X)+1]
	}
	for _, e := range s.Edges {
		fmt.Fprintf(&b, " n%d%s->n%d%s [", e.Tail, port(e.TailPort), e.Head, port(e.HeadPort))
		for _, a := range []struct {
			set  bool
			text string
		}{
			{!e.Label.Empty(), "label=" + strings.Repeat("x", int(e.Label.W/7))}, {e.LabelFloat, "labelfloat=true"}, {!e.HeadLabel.Empty(), "headlabel=h"},
			{e.SameHead != 0, "samehead=1"}, {e.SameTail != 0, "sametail=2"}, {e.HeadClip != scene.Root, fmt.Sprint("lhead=cluster", e.HeadClip)},
			{e.HeadUnclipped, "headclip=false"}, {e.TailUnclipped, "tailclip=false"},
		} {
			if a.set {
				b.WriteString(a.text + " ")
			}
		}
		b.WriteString("]")
	}
	return b.String() + " }"
}

func TestPolylinesLeavePortsSquarely(t *testing.T) {
	for seed := range uint64(30) {
		s := sampleOf(gen.Sparse(6, 0.6, seed), seed).addPorts()
		s.Splines, s.RankDir = scene.SplinesPolyline, scene.North+scene.Side(seed%4)
		if broken := s.brokenPromises("layered"); broken != nil {
			t.Errorf("seed %d: %s\n%s", seed, strings.Join(broken, "; "), s.asDOT())
		}
	}
}
