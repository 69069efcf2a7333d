package place

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/label"
)

const (
	shortcutPasses = 3  // over all edges; one shortcut can make room for another
	shortcutBends  = 12 // of the longest edge that looks for one
	shortcutLooks  = 20_000_000
	// Distances that a shortcut keeps, in points.
	nodeClear, lineClear, tipClear = 9, 8, 14
	// offMiddle is the length that an edge goes further to end one point nearer the middle of a side.
	offMiddle = 3
)

// shortcutter takes needless bends out of a right-angled drawing. The columns
// are found by least distances, which cannot tell one long step aside from two
// short ones, and an edge steps only between rows. Once all has its place, an edge can
// see where there is room: it cuts off a stair, or leaves its node by another side. No
// node moves, and no shortcut adds a crossing. All coordinates are local.
type shortcutter struct {
	*squared
	lines  [][]geom.Point
	things []thing
	index  *geom.Index
	filed  [][]int32 // per edge: its things
	busy   []bool    // per node: loops or labels need the room round it
	looks  int
}

// thing is something that a shortcut must mind.
type thing struct {
	geom.Rect
	kind  thingKind
	owner int32 // its node, edge or cluster
}

type thingKind uint8

const (
	goneThing thingKind = iota
	nodeThing           // with the room for its loops and its xlabel
	titleThing
	labelThing
	tipThing
	lineThing
	wallThing
)

// takeShortcuts improves the ways, which must all be there.
func (s *squared) takeShortcuts() {
	c := &shortcutter{squared: s, index: geom.NewIndex(80), busy: make([]bool, len(s.g.Nodes))}
	c.survey()
	for pass, gained := 0, true; pass < shortcutPasses && gained; pass++ {
		gained = false
		for e := int32(0); int(e) < len(c.lines) && c.looks < shortcutLooks; e++ {
			for c.mayChange(e) && c.improve(e) {
				gained = true
			}
		}
	}
}

func (c *shortcutter) add(r geom.Rect, kind thingKind, owner int32) {
	if kind == labelThing || kind == tipThing || kind == lineThing {
		c.filed[owner] = append(c.filed[owner], int32(len(c.things)))
	}
	c.things = append(c.things, thing{r, kind, owner})
	c.index.Add(r)
}

func (c *shortcutter) survey() {
	for v := range int32(len(c.g.Nodes)) {
		box := c.localRect(c.d.Nodes[v])
		if c.bundles.HasLoops() && len(c.bundles.Loops(v)) > 0 || !c.g.Nodes[v].XLabel.Empty() {
			r := c.rooms[v]
			box = geom.Span(box.Min.Sub(geom.Pt(c.flank(v, 0), r.beyond[above])), box.Max.Add(geom.Pt(c.flank(v, 1), r.beyond[below])))
			c.busy[v] = true
		}
		c.add(box, nodeThing, v)
	}
	for k, cluster := range c.g.Clusters {
		corners := geom.Corners(c.localRect(c.d.Clusters[k]))
		for i := 0; i < 4 && !cluster.Invisible; i++ {
			c.add(geom.Span(corners[i], corners[(i+1)%4]), wallThing, int32(k))
		}
		if !cluster.Label.Empty() {
			c.add(c.localRect(label.Title(c.g, c.d, int32(k))), titleThing, int32(k))
		}
	}
	c.lines, c.filed = make([][]geom.Point, len(c.g.Edges)), make([][]int32, len(c.g.Edges))
	for e, edge := range c.g.Edges {
		for _, p := range c.d.Way(int32(e)).Points {
			c.lines[e] = append(c.lines[e], c.Axes.Local(p))
		}
		c.file(int32(e))
		c.busy[edge.Tail] = c.busy[edge.Tail] || !edge.TailLabel.Empty()
		c.busy[edge.Head] = c.busy[edge.Head] || !edge.HeadLabel.Empty()
	}
}

func (c *shortcutter) labelBox(e int32) geom.Rect {
	return geom.Around(c.Axes.Local(c.d.Labels[e]), c.labelSize(e))
}

// file files an edge and its label in place of what was there.
func (c *shortcutter) file(e int32) {
	for _, i := range c.filed[e] {
		c.things[i].kind = goneThing
	}
	c.filed[e] = nil
	line := c.lines[e]
	if c.g.Edges[e].Invisible || len(line) < 2 {
		return
	}
	for i := 1; i < len(line); i++ {
		c.add(geom.Span(line[i-1], line[i]), lineThing, e)
	}
	for i, ends := range [...][2]geom.Point{{line[0], line[1]}, {line[len(line)-1], line[len(line)-2]}} {
		if arrow := c.arrowAt(2*e + int32(i)); arrow > 0 {
			c.add(geom.Span(ends[0], ends[0].Add(ends[1].Sub(ends[0]).Unit().Mul(arrow))), tipThing, e)
		}
	}
	if !c.g.Edges[e].Label.Empty() {
		c.add(c.labelBox(e), labelThing, e)
	}
}

// mayChange reports whether an edge has bends, and a line of its own from node to node.
func (c *shortcutter) mayChange(e int32) bool {
	edge, bends := c.g.Edges[e], len(c.lines[e])-2
	return bends > 0 && bends <= shortcutBends && !c.isLevel(e) && !c.inTrunk[2*e] && !c.inTrunk[2*e+1] && !scene.Clipped(edge) &&
		edge.TailLabel.Empty() && edge.HeadLabel.Empty() && !slices.ContainsFunc(c.Path(e), func(item int32) bool {
		return c.isJoined(item) || int(item)+1 < len(c.Items) && c.isJoined(item+1)
	})
}

// shortcut is a line that an edge might take.
type shortcut struct {
	line []geom.Point
	cost float64 // among those with as many bends
}

// improve gives an edge the best shortcut that is clear, and reports whether there is one.
func (c *shortcutter) improve(e int32) bool {
	old := c.lines[e]
	back := slices.Clone(old)
	slices.Reverse(back)
	offers := c.newStarts(nil, 2*e+1, back)
	for _, o := range offers {
		slices.Reverse(o.line)
	}
	offers = c.newStarts(offers, 2*e, old)
	for i := 0; i+4 < len(old); i++ {
		for j := i + 3; j+1 < len(old); j += 2 {
			if line := turnInto(old[:i+1], old[i+1].Sub(old[i]).Unit(), old[j:]); line != nil {
				offers = append(offers, shortcut{line, geom.Length(line)})
			}
		}
	}
	slices.SortStableFunc(offers, func(a, b shortcut) int { return cmp.Or(len(a.line)-len(b.line), cmp.Compare(a.cost, b.cost)) })
	lines, walls, _ := c.meets(e, old, old)
	for _, o := range offers {
		if !c.endsFit(e, o.line, old) {
			continue
		}
		l, w, clear := c.meets(e, o.line, old)
		if clear && l <= lines && w <= walls && c.bringLabel(e, o.line) {
			c.d.Stats.Bends -= len(old) - len(o.line)
			c.lines[e] = o.line
			c.setWay(e, slices.Clone(o.line))
			c.file(e)
			return true
		}
	}
	return false
}

// turnInto returns a line that follows start, goes on in a direction, and turns
// into the first segment of rest. It returns nil if either would have to run backwards.
func turnInto(start []geom.Point, dir geom.Point, rest []geom.Point) []geom.Point {
	from, onward := start[len(start)-1], rest[1].Sub(rest[0]).Unit()
	corner := geom.Pt(from.X, rest[0].Y)
	if dir.X != 0 {
		corner = geom.Pt(rest[0].X, from.Y)
	}
	if dir.Dot(onward) != 0 || corner.Sub(from).Dot(dir) < lineClear || rest[1].Sub(corner).Dot(onward) < lineClear {
		return nil
	}
	return slices.Concat(start, []geom.Point{corner}, rest[1:])
}

// newStarts appends the lines with fewer bends that leave the node of an end in
// another place: by a flank, or by the side that faces along the edge.
func (c *shortcutter) newStarts(offers []shortcut, end int32, line []geom.Point) []shortcut {
	v := c.nodeAt(end)
	if c.terminalOf(end) != nil || c.busy[v] {
		return offers
	}
	centre := c.centre(v)
	for _, dir := range [...]geom.Point{{Y: sign(c.sideOf(end))}, {X: -1}, {X: 1}} {
		across, reach := geom.Pt(1, 0), c.halfWidth(v)
		if dir.X != 0 {
			across, reach = geom.Pt(0, 1), math.Floor(gateShare*c.size(v).H/2)
		}
		start := func(off float64) []geom.Point { return []geom.Point{centre.Add(c.outline(v, across.Mul(off), dir))} }
		offer := func(line []geom.Point, off float64) {
			if line != nil {
				offers = append(offers, shortcut{line, geom.Length(line) + float64(offMiddle*math.Abs(off))})
			}
		}
		for j := 1; j+1 < len(line); j++ {
			if off := line[j].Sub(centre).Dot(across); line[j+1].Sub(line[j]).Dot(dir) > 0 && math.Abs(off) <= reach {
				straight := append(start(off), line[j+1:]...)
				straight[0] = straight[1].Sub(dir.Mul(straight[1].Sub(straight[0]).Dot(dir))) // exactly in line
				if straight[1].Sub(straight[0]).Dot(dir) > 0 {
					offer(straight, off)
				}
			}
			step := max(lineClear/2, math.Ceil(reach/8))
			for off := -step * math.Floor(reach/step); off <= reach && j > 1 && line[j+1].Sub(line[j]).Dot(dir) == 0; off += step {
				offer(turnInto(start(off), dir, line[j:]), off)
			}
		}
	}
	return offers
}

// endsFit reports whether a line has room for its arrowheads outside its nodes, or no less than the old one.
func (c *shortcutter) endsFit(e int32, line, old []geom.Point) bool {
	for i := range 2 {
		end, n, m := 2*e+int32(i), len(line)-1, len(old)-1
		tip, corner := line[i*n], line[1+i*(n-2)]
		if tip == old[i*m] && corner == old[1+i*(m-2)] {
			continue
		}
		arrows := c.arrowAt(end)
		if n == 1 {
			arrows += c.arrowAt(end ^ 1)
		}
		if tip.Dist(corner) < max(arrows+cornerSep, lineSep) {
			return false
		}
	}
	return true
}

// meets counts the edges and the walls that edge e would cross along a line, and
// reports whether it keeps clear of all else where it leaves its old one.
func (c *shortcutter) meets(e int32, line, old []geom.Point) (lines, walls int, clear bool) {
	edge := c.g.Edges[e]
	for k := 1; k < len(line); k++ {
		own, known := geom.Span(line[k-1], line[k]), false
		for i := 1; i < len(old); i++ {
			was := geom.Span(old[i-1], old[i])
			known = known || was.Has(own.Min) && was.Has(own.Max)
		}
		for i := range c.index.Near(own.Grow(tipClear)) {
			t := c.things[i]
			c.looks++
			switch {
			case t.kind == goneThing, t.owner == e && t.kind >= labelThing && t.kind <= lineThing:
			case t.kind >= lineThing && crossesBy(own, t.Rect, 0):
				if t.kind == lineThing {
					lines++
				} else {
					walls++
				}
				if !known && !crossesBy(own, t.Rect, lineClear-2) {
					return 0, 0, false
				}
			case known, t.kind == nodeThing && (k == 1 && t.owner == edge.Tail || k == len(line)-1 && t.owner == edge.Head):
			case t.kind == wallThing && (k == 1 || k == len(line)-1) && (own.W() == 0) != (t.W() == 0):
			case gapBetween(own, t.Rect) < clearOf(t.kind):
				return 0, 0, false
			}
		}
	}
	return lines, walls, true
}

// clearOf returns the distance that a line keeps from a kind of thing.
func clearOf(kind thingKind) float64 {
	switch kind {
	case nodeThing:
		return nodeClear
	case titleThing:
		return titleClear
	}
	return lineClear
}

// gapBetween returns the distance of two rectangles along the axis on which it is greater.
func gapBetween(a, b geom.Rect) float64 {
	return max(a.Min.X-b.Max.X, b.Min.X-a.Max.X, a.Min.Y-b.Max.Y, b.Min.Y-a.Max.Y)
}

// crossesBy reports whether of two segments, one level and one upright, each
// reaches more than a margin beyond the other.
func crossesBy(a, b geom.Rect, margin float64) bool { return gapBetween(a, b) < -margin }

// bringLabel reports whether the label of edge e, if it has one, can lie beside a
// line in its own row, and puts it there.
func (c *shortcutter) bringLabel(e int32, line []geom.Point) bool {
	if c.g.Edges[e].Label.Empty() {
		return true
	}
	was, offset := c.labelBox(e), label.Offset(c.g.Edges[e].Label, c.Axes.Page(geom.Pt(1, 0)))
	for k := 1; k < len(line); k++ {
		own := geom.Span(line[k-1], line[k])
		if own.W() > 0 || own.Min.Y > was.Min.Y || own.Max.Y < was.Max.Y {
			continue
		}
		for _, side := range [...]float64{1, -1} {
			box := geom.Around(geom.Pt(own.Min.X+float64(side*offset), was.Center().Y), was.Size())
			if c.labelFits(e, box, line, box.Center().Dist(was.Center()) > 1) {
				c.d.Labels[e] = c.Axes.Page(box.Center())
				return true
			}
		}
	}
	return false
}

// labelFits reports whether the label of edge e is clear of its line and, if it has moved, of all else.
func (c *shortcutter) labelFits(e int32, box geom.Rect, line []geom.Point, moved bool) bool {
	for k := 1; k < len(line); k++ {
		if gapBetween(box, geom.Span(line[k-1], line[k])) < 0 {
			return false
		}
	}
	for i := range c.index.Near(box.Grow(labelSep)) {
		t := c.things[i]
		if own := t.owner == e && t.kind >= labelThing && t.kind <= lineThing; moved && !own && t.kind != goneThing && gapBetween(box, t.Rect) < labelSep {
			return false
		}
	}
	return true
}
