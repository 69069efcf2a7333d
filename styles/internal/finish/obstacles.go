package finish

import (
	"iter"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// Obstacles knows what is on a page, so that labels, loops and edges can keep
// clear of it.
type Obstacles struct {
	g *scene.Graph
	d *scene.Drawing

	boxes     []box
	boxIndex  *geom.Index
	lines     []line
	lineIndex *geom.Index
	versions  []int32         // per edge: how often its route has changed
	labelBox  map[int32]int32 // per edge whose label has a place: its index in boxes
	degrees   []int32         // per node; nil until a label needs them
}

type box struct {
	geom.Rect
	kind  boxKind
	owner int32 // the node, or the edge of a label; else noEdge
}

type boxKind uint8

const (
	nodeBox boxKind = iota
	textBox
	movedBox // where a label was
)

type line struct {
	a, b          geom.Point
	kind          lineKind
	edge, version int32
}

type lineKind uint8

const (
	edgeLine lineKind = iota
	arrowLine
	frameLine
)

const noEdge = -1

func span(a, b geom.Point) geom.Rect { return geom.Rect{Min: a, Max: a}.With(b) }

// NewObstacles files the visible nodes and frames of d and the routes that it
// has so far, but no labels.
func NewObstacles(g *scene.Graph, d *scene.Drawing) *Obstacles {
	o := &Obstacles{
		g: g, d: d, boxIndex: geom.NewIndex(indexCell), lineIndex: geom.NewIndex(indexCell),
		versions: make([]int32, len(g.Edges)), labelBox: map[int32]int32{},
	}
	for v, r := range d.Nodes {
		if !g.Nodes[v].Invisible {
			o.addBox(box{r, nodeBox, int32(v)})
		}
	}
	for c := range d.Clusters {
		o.addFrame(int32(c))
	}
	o.Refresh()
	return o
}

func (o *Obstacles) addBox(b box) {
	o.boxes = append(o.boxes, b)
	o.boxIndex.Add(b.Rect)
}

func (o *Obstacles) addLine(l line) {
	o.lines = append(o.lines, l)
	o.lineIndex.Add(span(l.a, l.b))
}

func (o *Obstacles) addFrame(c int32) {
	if corners := Corners(o.d.Clusters[c]); !o.g.Clusters[c].Invisible {
		for i, p := range corners {
			o.addLine(line{a: p, b: corners[(i+1)%4], kind: frameLine, edge: noEdge})
		}
	}
}

// addRoute files the route of edge e in place of any earlier one.
func (o *Obstacles) addRoute(e int32) {
	edge, r := o.g.Edges[e], o.d.Route(e)
	if edge.Invisible || len(r.Points) < 2 || len(o.g.Edges) > linesLimit || o.g.Splines == scene.SplinesNone {
		return
	}
	o.versions[e]++
	var space [64]geom.Point
	points := Flatten(space[:0], r)
	for i := 1; i < len(points); i++ {
		o.addLine(line{points[i-1], points[i], edgeLine, e, o.versions[e]})
	}
	for _, length := range [...]float64{edge.TailArrow, edge.HeadArrow} {
		if length > 0 { // its sides
			base, dir := pointAlong(points, length)
			wing := dir.Perp().Mul(arrowShare * length)
			o.addLine(line{points[0], base.Add(wing), arrowLine, e, o.versions[e]})
			o.addLine(line{points[0], base.Sub(wing), arrowLine, e, o.versions[e]})
		}
		slices.Reverse(points)
	}
}

// Refresh files the routes anew, after they were changed from outside.
func (o *Obstacles) Refresh() {
	for e := range int32(len(o.g.Edges)) {
		o.addRoute(e)
	}
}

func (o *Obstacles) setRoute(e int32, r scene.Route) {
	o.d.SetRoute(e, r)
	o.addRoute(e)
}

// AddLabels files the labels of the edges where they are.
func (o *Obstacles) AddLabels() {
	for e, at := range o.d.Labels {
		if !o.g.Edges[e].Label.Empty() {
			o.setLabel(int32(e), at)
		}
	}
}

func (o *Obstacles) setLabel(e int32, at geom.Point) {
	o.dropLabel(e)
	o.d.Labels[e] = at
	if !o.g.Edges[e].Invisible {
		o.labelBox[e] = int32(len(o.boxes))
		o.addBox(box{geom.Around(at, o.g.Edges[e].Label), textBox, e})
	}
}

func (o *Obstacles) dropLabel(e int32) {
	if i, placed := o.labelBox[e]; placed {
		o.boxes[i].kind = movedBox
		delete(o.labelBox, e)
	}
}

// linesNear yields up to most of the present lines that may meet r.
func (o *Obstacles) linesNear(r geom.Rect, most int) iter.Seq[*line] {
	return func(yield func(*line) bool) {
		left := most
		for i := range o.lineIndex.Near(r) {
			if l := &o.lines[i]; l.edge == noEdge || l.version == o.versions[l.edge] {
				left--
				if !yield(l) || left == 0 {
					return
				}
			}
		}
	}
}

// Clash is what lies in the way of a label or a route.
type Clash struct {
	Nodes, Texts  int
	Lines, Arrows int // of other edges, and any arrowheads
	Frames        int
	own           int     // stretches of a label's own edge that run through its middle
	touches       int     // edges that a route runs on top of
	depth         float64 // the share of a label that is covered
}

// Covers reports whether a label hides a node or other text.
func (c Clash) Covers() bool { return c.Nodes+c.Texts > 0 }

func (c Clash) plus(k Clash) Clash {
	return Clash{c.Nodes + k.Nodes, c.Texts + k.Texts, c.Lines + k.Lines, c.Arrows + k.Arrows, c.Frames + k.Frames, c.own + k.own, c.touches + k.touches, c.depth + k.depth}
}

func (c Clash) cost() float64 {
	return float64(coverCost*(float64(c.Nodes+c.Texts)+c.depth)) + float64(arrowCost*c.Arrows+lineCost*(c.Lines+min(c.own, 1))+frameCost*c.Frames)
}

// under returns what a label of edge own would lie on if it filled r.
func (o *Obstacles) under(r geom.Rect, own int32) (c Clash) {
	letters := r.Grow(-min(labelSlack, r.W()/4, r.H()/4))
	for i := range o.boxIndex.Near(r) {
		switch b := o.boxes[i]; {
		case b.kind == nodeBox && o.meetsNode(b.owner, r.Grow(-1)):
			c.Nodes++
		case b.kind == textBox && b.Overlaps(r.Grow(-1)):
			c.Texts++
		default:
			continue
		}
		shared := span(o.boxes[i].Clamp(r.Min), o.boxes[i].Clamp(r.Max))
		c.depth += shared.W() * shared.H() / max(r.W()*r.H(), 1)
		if c.Nodes+c.Texts > lookAt {
			break
		}
	}
	last := int32(noEdge)
	for l := range o.linesNear(letters, lookAt) {
		switch {
		case !letters.Meets(l.a, l.b):
		case l.kind == arrowLine:
			c.Arrows++
		case l.kind == frameLine:
			c.Frames++
		case l.edge == own:
			if geom.Around(r.Center(), geom.Size{W: coreShare * r.W(), H: coreShare * r.H()}).Meets(l.a, l.b) {
				c.own++
			}
		case l.edge != last:
			c.Lines, last = c.Lines+1, l.edge
		}
	}
	return c
}

// meetsNode reports whether r reaches into node v. Only an ellipse is taken to
// leave the corners of its box free.
func (o *Obstacles) meetsNode(v int32, r geom.Rect) bool {
	node, shape := o.d.Nodes[v], ShapeOf(o.g, o.d, v)
	return node.Overlaps(r) && (!shape.Ellipse || shape.Gauge(node, r.Clamp(node.Center())) < 1)
}

// pierces reports whether the segment from a to b comes within margin of node v.
func (o *Obstacles) pierces(v int32, a, b geom.Point, margin float64) bool {
	node := o.d.Nodes[v].Grow(margin)
	if !node.Meets(a, b) {
		return false
	}
	squash := func(p geom.Point) geom.Point {
		p = p.Sub(node.Center())
		return geom.Pt(p.X/node.W(), p.Y/node.H())
	}
	on, _ := geom.Nearest(geom.Point{}, squash(a), squash(b))
	return !ShapeOf(o.g, o.d, v).Ellipse || on.Len() < 0.5
}

// Pierced reports whether the route of edge e runs into a node that it does not
// end at.
func (o *Obstacles) Pierced(e int32) bool {
	var space [64]geom.Point
	return !o.g.Edges[e].Invisible && o.boxesAlong(e, Flatten(space[:0], o.d.Route(e)), clearance).Nodes > 0
}

func (o *Obstacles) boxesAlong(e int32, points []geom.Point, margin float64) (c Clash) {
	edge, last := o.g.Edges[e], int32(-1)
	for k := 1; k < len(points); k++ {
		a, b := points[k-1], points[k]
		for i := range o.boxIndex.Near(span(a, b).Grow(margin)) {
			switch x := o.boxes[i]; {
			case i == last:
			case x.kind == nodeBox && x.owner != edge.Tail && x.owner != edge.Head && o.pierces(x.owner, a, b, margin):
				c.Nodes, last = c.Nodes+1, i
			case x.kind == textBox && x.owner != e && x.Grow(-labelSlack).Meets(a, b):
				c.Texts, last = c.Texts+1, i
			}
		}
	}
	return c
}

// along returns what edge e would run into if it took the route r.
func (o *Obstacles) along(e int32, r scene.Route) Clash {
	points := Flatten(nil, r)
	c := o.boxesAlong(e, points, clearance)
	var crossed, touched []int32
	for k := 1; k < len(points); k++ {
		a, b := points[k-1], points[k]
		middle := a.Lerp(b, 0.5)
		for l := range o.linesNear(span(a, b).Grow(clearance), linesLimit) {
			switch {
			case l.kind == frameLine && geom.Crosses(a, b, l.a, l.b):
				c.Frames++
			case l.kind == edgeLine && l.edge != e && !slices.Contains(crossed, l.edge):
				if way := l.b.Sub(l.a); geom.Crosses(a, b, l.a, l.b) {
					if at := a.Lerp(b, l.a.Sub(a).Cross(way)/b.Sub(a).Cross(way)); !atSharedNode(o.g, o.d, e, l.edge, at) {
						crossed = append(crossed, l.edge)
					}
				}
				at, _ := geom.Nearest(middle, l.a, l.b)
				if at.Dist(middle) < clearance/2.0 && !slices.Contains(touched, l.edge) && !atSharedNode(o.g, o.d, e, l.edge, at) && !o.converge(e, l.edge, at) {
					touched = append(touched, l.edge)
				}
			}
		}
	}
	c.Lines, c.touches = len(crossed), len(slices.DeleteFunc(touched, func(f int32) bool { return slices.Contains(crossed, f) }))
	return c
}

// converge reports whether two edges are meant to meet in a point near p.
func (o *Obstacles) converge(e, f int32, p geom.Point) bool {
	for i := range int32(4) {
		a, b := 2*e+i/2, 2*f+i%2
		u, _ := endOf(o.g, a)
		v, _ := endOf(o.g, b)
		if tag := tagOf(o.g, a); u == v && tag != 0 && tag == tagOf(o.g, b) && o.d.Nodes[v].Grow(firstLoop).Has(p) {
			return true
		}
	}
	return false
}

// routeCost prices a clash of a route, for which a label in the way can still move.
func (c Clash) routeCost() int {
	return coverCost*c.Nodes + lineCost*(c.Lines+c.Texts+c.touches) + frameCost*c.Frames
}

// strays reports whether the label of edge e has a place, and r would leave it behind.
func (o *Obstacles) strays(e int32, r scene.Route) bool {
	i, placed := o.labelBox[e]
	return placed && !passes(Flatten(nil, r), o.boxes[i].Grow(labelReach))
}

func passes(points []geom.Point, r geom.Rect) bool {
	for i := 1; i < len(points); i++ {
		if r.Meets(points[i-1], points[i]) {
			return true
		}
	}
	return false
}

// reroute gives edge e the route r if that is in the way of nothing more, and
// reports whether it did.
func (o *Obstacles) reroute(e int32, r scene.Route) bool {
	if o.strays(e, r) {
		return false
	}
	if cost := o.along(e, r).routeCost(); cost > 0 && cost > o.along(e, o.d.Route(e)).routeCost() {
		return false
	}
	o.setRoute(e, r)
	return true
}

// Improve gives edge e the route r if that is in the way of less, and reports
// whether it did.
func (o *Obstacles) Improve(e int32, r scene.Route) bool {
	now := o.along(e, o.d.Route(e)).routeCost()
	if now == 0 || o.along(e, r).routeCost() >= now {
		return false
	}
	o.setRoute(e, r)
	return true
}
