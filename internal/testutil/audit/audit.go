// Package audit checks a finished drawing by its geometry alone, for tests. It
// shares no logic with the layouts, and copes with large drawings.
package audit

import (
	"fmt"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// Problem is a kind of fault.
type Problem string

// The problems.
const (
	OffPage     Problem = "off the page"
	TooSmall    Problem = "node too small"
	Overlap     Problem = "nodes overlap"
	Loose       Problem = "edge misses its node"
	WrongPort   Problem = "edge misses its port"
	Crossing    Problem = "edges cross"
	ThroughNode Problem = "edge through a node"
	LabelHidden Problem = "label on a node or a label"
	LabelAstray Problem = "label far from its edge"
	WrongFrame  Problem = "cluster frame wrong"
)

// Findings lists the cases of each problem. Two edges count as one crossing
// however often they meet.
type Findings map[Problem][]string

// Except returns a line for each problem other than the allowed ones.
func (f Findings) Except(allowed ...Problem) (lines []string) {
	for problem, cases := range f {
		if !slices.Contains(allowed, problem) {
			lines = append(lines, fmt.Sprintf("%s (%d): %s", problem, len(cases), cases[0]))
		}
	}
	slices.Sort(lines)
	return lines
}

// The tolerances, in points.
const (
	slack      = 1  // of an overlap
	reach      = 6  // from the end of an edge to its node or port
	huddle     = 4  // around a node, where its edges may meet
	labelReach = 36 // from a label to its edge
)

type auditor struct {
	g        *scene.Graph
	d        *scene.Drawing
	findings Findings
	seen     map[finding]bool
	items    []*item
}

type finding struct {
	problem Problem
	a, b    thing
}

type thing struct {
	kind  kind
	index int32
}

// Check finds the faults in a drawing of g. Invisible things hide nothing.
func Check(g *scene.Graph, d *scene.Drawing) Findings {
	a := auditor{g: g, d: d, findings: Findings{}, seen: map[finding]bool{}}
	for i := range int32(len(g.Nodes)) {
		a.node(i)
	}
	for i := range int32(len(g.Edges)) {
		a.edge(i)
	}
	a.clusters()
	page := d.Bounds.Grow(slack)
	for _, it := range a.items {
		if !page.Has(it.a) || !page.Has(it.b) {
			a.report(OffPage, thing{it.kind, it.owner}, thing{it.kind, it.owner})
		}
	}
	if len(a.findings[OffPage]) == 0 {
		nearPairs(a.items, page, a.pair)
	}
	return a.findings
}

func (a *auditor) name(t thing) string {
	switch t.kind {
	case node:
		return a.g.Name(t.index)
	case frame:
		return fmt.Sprint("cluster ", t.index)
	}
	e := a.g.Edges[t.index]
	return a.g.Name(e.Tail) + "--" + a.g.Name(e.Head)
}

func (a *auditor) report(problem Problem, x, y thing) {
	if !a.seen[finding{problem, x, y}] {
		a.seen[finding{problem, x, y}] = true
		a.findings[problem] = append(a.findings[problem], a.name(x)+", "+a.name(y))
	}
}

func (a *auditor) node(i int32) {
	n, box := a.g.Nodes[i], a.d.Nodes[i]
	need := n.Size
	if a.d.IsBox(i) {
		need = n.BoxSize
	}
	if a.d.Grid == nil && !n.Invisible && (box.W() < need.W-0.01 || box.H() < need.H-0.01) {
		a.report(TooSmall, thing{node, i}, thing{node, i})
	}
	if !n.Invisible {
		a.items = append(a.items, &item{node, i, box.Min, box.Max})
	}
}

// flatten returns a route as a polyline.
func flatten(r geom.Route) []geom.Point {
	if !r.Curved {
		return r.Points
	}
	const steps = 8
	line := slices.Clone(r.Points[:1])
	for i := 0; i+3 < len(r.Points); i += 3 {
		for step := 1.0; step <= steps; step++ {
			line = append(line, geom.Cubic(r.Points[i:]).At(step/steps))
		}
	}
	return line
}

func distance(r geom.Rect, p geom.Point) float64 { return r.Clamp(p).Dist(p) }

func (a *auditor) edge(i int32) {
	e, it := a.g.Edges[i], thing{segment, i}
	if len(a.d.Route(i).Points) == 0 {
		a.report(Loose, it, it)
		return
	}
	line := flatten(a.d.Route(i))
	from, to := line[0], line[len(line)-1]
	a.end(it, from, e.Tail, e.TailPort, e.TailClip, to)
	a.end(it, to, e.Head, e.HeadPort, e.HeadClip, from)
	if e.Invisible {
		return
	}
	for k := range line[1:] {
		a.items = append(a.items, &item{segment, i, line[k], line[k+1]})
	}
	if !e.Label.Empty() {
		box := geom.Around(a.d.Labels[i], e.Label)
		a.items = append(a.items, &item{caption, i, box.Min, box.Max})
		near := false
		for k := range line {
			_, _, ok := clip(line[max(k-1, 0)], line[k], box.Grow(labelReach))
			near = near || ok
		}
		if !near {
			a.report(LabelAstray, it, it)
		}
	}
}

// end checks the place where an edge stops.
func (a *auditor) end(edge thing, tip geom.Point, at int32, port *scene.Port, cluster int32, far geom.Point) {
	box := a.d.Nodes[at]
	if cluster != scene.Root {
		if f := a.d.Clusters[cluster]; f.Has(far) { // the frame holds what is not its own
			a.report(WrongFrame, edge, thing{frame, cluster})
		} else if distance(f, tip) > slack || f.Grow(-slack).Has(tip) {
			a.report(Loose, edge, thing{frame, cluster})
		}
		return
	}
	near := func(r geom.Rect) bool { return distance(r, tip) <= reach }
	if !near(box) && (a.d.Rooms == nil || !slices.ContainsFunc(a.d.Rooms[at], near)) {
		a.report(Loose, edge, thing{node, at})
	}
	if port == nil || port.Cell == nil && port.Compass == (geom.Point{}) || a.d.Grid != nil {
		return
	}
	target, whole := box, box
	if port.Cell != nil {
		target, whole = port.Cell(box.Size())
		target, whole = target.Shift(box.Center()), whole.Shift(box.Center())
	}
	// An edge may stop at the rim of a record or table, in line with its cell.
	row := geom.Rect{Min: geom.Pt(whole.Min.X, target.Min.Y), Max: geom.Pt(whole.Max.X, target.Max.Y)}
	column := geom.Rect{Min: geom.Pt(target.Min.X, whole.Min.Y), Max: geom.Pt(target.Max.X, whole.Max.Y)}
	off := tip.Sub(target.Center())
	if min(distance(row, tip), distance(column, tip)) > reach || off.X*port.Compass.X < 0 || off.Y*port.Compass.Y < 0 {
		a.report(WrongPort, edge, thing{node, at})
	}
}

func (a *auditor) clusters() {
	holds := func(c int32, r geom.Rect) bool {
		f := a.d.Clusters[c].Grow(slack)
		return f.Has(r.Min) && f.Has(r.Max)
	}
	for i, n := range a.g.Nodes {
		if n.Cluster != scene.Root && !holds(n.Cluster, a.d.Nodes[i]) {
			a.report(WrongFrame, thing{frame, n.Cluster}, thing{node, int32(i)})
		}
	}
	for i, c := range a.g.Clusters {
		it, box := thing{frame, int32(i)}, a.d.Clusters[i]
		if c.Parent != scene.Root && !holds(c.Parent, box) || box.W() < c.Label.W-slack {
			a.report(WrongFrame, it, it)
		}
		if !c.Invisible {
			a.items = append(a.items, &item{frame, it.index, box.Min, box.Max})
		}
	}
}

// within reports whether cluster inner is or lies in cluster outer.
func (a *auditor) within(inner, outer int32) bool {
	for inner != scene.Root && inner != outer {
		inner = a.g.Clusters[inner].Parent
	}
	return inner == outer
}

// pair checks two items that may touch.
func (a *auditor) pair(p, q *item) {
	if p.kind > q.kind || p.kind == q.kind && p.owner > q.owner {
		p, q = q, p
	}
	x, y := thing{p.kind, p.owner}, thing{q.kind, q.owner}
	if x == y || !p.bounds().Grow(0.01).Overlaps(q.bounds()) {
		return
	}
	var problem Problem
	switch kinds := [2]kind{p.kind, q.kind}; {
	case kinds == [2]kind{segment, segment} && a.cross(p, q):
		problem = Crossing
	case kinds == [2]kind{segment, node} && !a.ends(p.owner, q.owner) && a.pierces(p.a, p.b, q.owner):
		problem = ThroughNode
	case p.kind == segment || !p.bounds().Grow(-slack).Overlaps(q.bounds().Grow(-slack)):
		return
	case kinds == [2]kind{node, node} && (a.covers(p.owner, q.bounds(), q.owner) || a.covers(q.owner, p.bounds(), p.owner)):
		problem = Overlap
	case kinds == [2]kind{node, caption} && !(a.d.Boxes && a.ends(q.owner, p.owner)) && a.covers(p.owner, q.bounds(), -1),
		kinds == [2]kind{caption, caption}:
		problem = LabelHidden
	case kinds == [2]kind{node, frame} && (!a.within(a.g.Nodes[p.owner].Cluster, q.owner) || a.onCaption(p.bounds(), q.owner)),
		kinds == [2]kind{frame, frame} && !a.within(q.owner, p.owner):
		problem = WrongFrame
	default:
		return
	}
	a.report(problem, x, y)
}

// onCaption reports whether box reaches into the strip of a cluster's label.
func (a *auditor) onCaption(box geom.Rect, cluster int32) bool {
	c, f := a.g.Clusters[cluster], a.d.Clusters[cluster]
	if c.LabelSide == scene.South {
		return box.Min.Y < f.Min.Y+c.Label.H-slack
	}
	return box.Max.Y > f.Max.Y-c.Label.H+slack
}

func (a *auditor) ends(edge, at int32) bool {
	return a.g.Edges[edge].Tail == at || a.g.Edges[edge].Head == at
}

// inside reports whether p lies well inside a node's outline.
func (a *auditor) inside(at int32, p geom.Point) bool {
	core := a.d.Nodes[at].Grow(-slack)
	return core.Has(p) && (a.d.IsBox(at) || a.g.Nodes[at].Shape.Gauge(core, p) <= 1)
}

const samples = 16

func (a *auditor) pierces(from, to geom.Point, at int32) bool {
	from, to, ok := clip(from, to, a.d.Nodes[at].Grow(-slack))
	for i := 0.5; ok && i < samples; i++ {
		if a.inside(at, from.Lerp(to, i/samples)) {
			return true
		}
	}
	return false
}

// covers reports whether a node shares a point with box and, unless it is -1, with another node.
func (a *auditor) covers(at int32, box geom.Rect, other int32) bool {
	own := a.d.Nodes[at].Grow(-slack)
	low, high := own.Clamp(box.Grow(-slack).Min), own.Clamp(box.Grow(-slack).Max)
	for i := 0.5; i < samples; i++ {
		for j := 0.5; j < samples; j++ {
			p := geom.Pt(low.Lerp(high, i/samples).X, low.Lerp(high, j/samples).Y)
			if a.inside(at, p) && (other < 0 || a.inside(other, p)) {
				return true
			}
		}
	}
	return false
}

// cross reports whether two segments meet, away from the nodes that their edges share.
func (a *auditor) cross(p, q *item) bool {
	const touch = 1e-6
	var meetings []geom.Point
	u, v := p.b.Sub(p.a), q.b.Sub(q.a)
	if area := u.Cross(v); math.Abs(area) > touch {
		s, t := q.a.Sub(p.a).Cross(v)/area, q.a.Sub(p.a).Cross(u)/area
		if 0 <= s && s <= 1 && 0 <= t && t <= 1 {
			meetings = append(meetings, p.a.Lerp(p.b, s))
		}
	}
	for _, c := range [4][3]geom.Point{{p.a, q.a, q.b}, {p.b, q.a, q.b}, {q.a, p.a, p.b}, {q.b, p.a, p.b}} {
		if near, _ := geom.Nearest(c[0], c[1], c[2]); near.Dist(c[0]) < touch {
			meetings = append(meetings, near)
		}
	}
	e := a.g.Edges[p.owner]
	return slices.ContainsFunc(meetings, func(m geom.Point) bool {
		excused := func(at int32) bool { return a.ends(q.owner, at) && distance(a.d.Nodes[at], m) <= huddle }
		return !excused(e.Tail) && !excused(e.Head) && !a.onTrunk(p.owner, q.owner, m)
	})
}

// onTrunk reports whether two edges run as one line from a common node up to a point.
func (a *auditor) onTrunk(e, f int32, at geom.Point) bool {
	lines := [2][]geom.Point{slices.Clone(flatten(a.d.Route(e))), slices.Clone(flatten(a.d.Route(f)))}
	on := func(p, from, to geom.Point) bool {
		near, _ := geom.Nearest(p, from, to)
		return near.Dist(p) < 0.01
	}
	for way := range 4 {
		slices.Reverse(lines[way&1])
		for p, q := lines[0], lines[1]; len(p) > 1 && len(q) > 1 && p[0] == q[0]; p, q = p[1:], q[1:] {
			if on(at, p[0], p[1]) && on(at, q[0], q[1]) {
				return true
			}
		}
	}
	return false
}
