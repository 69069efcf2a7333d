package finish

import (
	"math"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// checkLimit is the number of nodes and edges up to which loops and labels look
// for a free place. In a larger graph they take the first.
const checkLimit = 4000

// Checked reports whether g is small enough for that.
func Checked(g *scene.Graph) bool { return len(g.Nodes)+len(g.Edges) <= checkLimit }

// Surroundings knows what is on the page, so that loops and labels can avoid it.
type Surroundings struct {
	g            *scene.Graph
	d            *scene.Drawing
	boxes, lines *geom.Index
	rects        []geom.Rect // the nodes, then the labels
	segments     []segment
}

type segment struct {
	a, b geom.Point
	edge int32
}

// NewSurroundings files the nodes and routes of d.
func NewSurroundings(g *scene.Graph, d *scene.Drawing) *Surroundings {
	s := &Surroundings{g: g, d: d, boxes: geom.NewIndex(64), lines: geom.NewIndex(64)}
	if Checked(s.g) {
		for _, box := range d.Nodes {
			s.addBox(box)
		}
		for e := range int32(len(g.Edges)) {
			s.addEdge(e)
		}
	}
	return s
}

func (s *Surroundings) addBox(r geom.Rect) {
	if Checked(s.g) {
		s.rects = append(s.rects, r)
		s.boxes.Add(r)
	}
}

func (s *Surroundings) segmentsOf(e int32) (all []segment) {
	line := Flatten(nil, s.d.Route(e))
	for i := 1; i < len(line); i++ {
		all = append(all, segment{line[i-1], line[i], e})
	}
	return all
}

func (m segment) box() geom.Rect { return geom.Rect{Min: m.a, Max: m.a}.With(m.b) }

func (s *Surroundings) addEdge(e int32) {
	if Checked(s.g) {
		for _, m := range s.segmentsOf(e) {
			s.segments = append(s.segments, m)
			s.lines.Add(m.box())
		}
	}
}

// covered counts the nodes and labels, and the edges other than e, that a box meets.
func (s *Surroundings) covered(box geom.Rect, e int32) (things, edges int) {
	for i := range s.boxes.Near(box) {
		if s.rects[i].Overlaps(box) {
			things++
		}
	}
	for i := range s.lines.Near(box) {
		if m := s.segments[i]; m.edge != e && box.Meets(m.a, m.b) {
			edges++
		}
	}
	return things, edges
}

// clashes counts the edges and other nodes that the loop e comes near. At its
// own node, where all edges are near each other, only a crossing counts.
func (s *Surroundings) clashes(e int32) (count int) {
	const clearance, huddle = 2, 8
	home := s.d.Nodes[s.g.Edges[e].Tail].Grow(huddle)
	for _, m := range s.segmentsOf(e) {
		for i := range s.lines.Near(m.box().Grow(clearance)) {
			other := s.segments[i]
			near, _ := geom.Nearest(m.b, other.a, other.b)
			if geom.Crosses(m.a, m.b, other.a, other.b) {
				count += 100
			} else if near.Dist(m.b) < clearance && !home.Has(m.b) {
				count++
			}
		}
		for i := range s.boxes.Near(m.box()) {
			if i != s.g.Edges[e].Tail && s.rects[i].Meets(m.a, m.b) {
				count++
			}
		}
	}
	return count
}

// PlaceLoops draws each node's loops in the direction where they meet the
// least. It reports whether any still meets an edge or a node.
func (s *Surroundings) PlaceLoops(b *Bundling) (tight bool) {
	for v := range int32(len(s.g.Nodes)) {
		loops := b.Loops(v)
		if len(loops) == 0 {
			continue
		}
		var best func()
		least, leastClashes := math.MaxInt, 0
		for _, slope := range [...]float64{1, 0.3, 0.1} {
			for i := 0; i < 32 && least > 0; i++ {
				draw := func() { Loops(s.g, s.d, loops, Compass(i), slope) }
				draw()
				clashes, hidden := 0, 0
				for _, e := range loops {
					clashes += s.clashes(e)
					if !s.g.Edges[e].Label.Empty() {
						things, edges := s.covered(geom.Around(s.d.Labels[e], s.g.Edges[e].Label), e)
						hidden += 4*things + edges
					}
				}
				if cost := 16*clashes + hidden; cost < least {
					best, least, leastClashes = draw, cost, clashes
				}
			}
		}
		best()
		tight = tight || leastClashes > 0
		for _, e := range loops {
			s.addEdge(e)
			if !s.g.Edges[e].Label.Empty() {
				s.addBox(geom.Around(s.d.Labels[e], s.g.Edges[e].Label))
			}
		}
	}
	return tight
}

// Compass returns one of 32 directions: first the four axes, then ever finer ones.
func Compass(i int) geom.Point {
	rise := [...]geom.Point{{X: 1}, {X: 1, Y: 1}, {X: 5, Y: 2}, {X: 2, Y: 5}, {X: 5, Y: 1}, {X: 3, Y: 2}, {X: 2, Y: 3}, {X: 1, Y: 5}}
	dir := rise[i/4].Unit()
	for range i % 4 {
		dir = dir.Perp()
	}
	return dir
}

// PlaceLabels puts each edge's label beside it, near the middle, where it covers
// the least. It reports whether any still covers a node or a label.
func (s *Surroundings) PlaceLabels() (untidy bool) {
	for e := range int32(len(s.g.Edges)) {
		edge := s.g.Edges[e]
		if edge.Label.Empty() || edge.Tail == edge.Head {
			continue
		}
		line, least, leastThings := Flatten(nil, s.d.Route(e)), math.MaxInt, 0
		for i := 0; i < 18 && least > 0; i++ {
			share := [...]float64{0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9}[i/2]
			at, dir := Along(line, share)
			normal := dir.Perp().Mul(float64(1 - i%2*2))
			at = at.Add(normal.Mul(Extent(edge.Label, normal)/2 + 2))
			if things, edges := s.covered(geom.Around(at, edge.Label), e); 8*things+edges < least {
				s.d.Labels[e], least, leastThings = at, 8*things+edges, things
			}
		}
		s.addBox(geom.Around(s.d.Labels[e], edge.Label))
		untidy = untidy || leastThings > 0
	}
	return untidy
}

// BesideNode returns the clearest place next to a node for a box of the given
// half size, and keeps it.
func (s *Surroundings) BesideNode(v int32, half geom.Point) (best geom.Point) {
	node, size, least := s.d.Nodes[v], geom.Size{W: 2 * half.X, H: 2 * half.Y}, math.MaxInt
	for i := 0; i < 16 && least > 0; i++ {
		dir := Compass((i + 5) % 16)
		at := s.g.Nodes[v].Shape.Border(node, node.Center().Add(dir)).Add(dir.Mul(Extent(size, dir) / 2))
		box := geom.Around(at, size)
		things, edges := s.covered(box, -1)
		if box.Overlaps(node) {
			things--
		}
		if cost := 8*things + edges; cost < least {
			best, least = at, cost
		}
	}
	s.addBox(geom.Around(best, size))
	return best
}

// Along returns the point a share of the way along a line, and its direction there.
func Along(line []geom.Point, share float64) (at, dir geom.Point) {
	rest := 0.0
	for i := 1; i < len(line); i++ {
		rest += float64(share * line[i-1].Dist(line[i]))
	}
	for ; len(line) > 2 && rest > line[0].Dist(line[1]); line = line[1:] {
		rest -= line[0].Dist(line[1])
	}
	dir = line[min(1, len(line)-1)].Sub(line[0]).Unit()
	return line[0].Add(dir.Mul(rest)), dir
}
