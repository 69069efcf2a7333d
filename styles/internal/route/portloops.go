package route

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/label"
	"github.com/dot-canon/dot-canon/styles/internal/sheet"
)

// Margins holds a distance for each side of a node, indexed by scene.Side.
type Margins [scene.East + 1]float64

func (m Margins) around(r geom.Rect) geom.Rect {
	return geom.Rect{Min: r.Min.Sub(geom.Pt(m[scene.West], m[scene.South])), Max: r.Max.Add(geom.Pt(m[scene.East], m[scene.North]))}
}

// marginsOf returns by how much outer reaches beyond r.
func marginsOf(r, outer geom.Rect) (m Margins) {
	for side := scene.North; side <= scene.East; side++ {
		m[side] = max(geom.Rim(outer, side.Normal()).Sub(geom.Rim(r, side.Normal())).Dot(side.Normal()), 0)
	}
	return m
}

// LoopMargins returns the room that the loops of one node and their labels need
// on each side of it, if they go toward the given side of the page. A
// loop with a port goes where the port is.
func LoopMargins(g *scene.Graph, loops []int32, side scene.Side) Margins {
	if len(loops) == 0 {
		return Margins{}
	}
	node := g.Nodes[g.Edges[loops[0]].Tail]
	plain, ported := partLoops(g, loops)
	box := geom.Around(geom.Point{}, node.Size)
	free := plainSide(g, ported, node.Shape, box, side)
	n := free.Normal()
	reach, breadth := LoopRoom(g, plain, n)
	tip, across := geom.Rim(box, n).Add(n.Mul(reach)), n.Perp().Mul(breadth/2)
	all := box.With(tip.Add(across)).With(tip.Sub(across))
	var inner Margins
	inner[free] = reach
	for _, l := range planPortLoops(g, ported, node.Shape, box, loopChoice{side: side}, inner) {
		for _, p := range l.corners {
			all = all.With(p)
		}
		if text := g.Edges[l.edge].Label; !text.Empty() {
			all = all.Union(geom.Around(l.label, text))
		}
	}
	return marginsOf(box, all)
}

// plainSide returns the side for a node's loops without ports: the given one, or
// the opposite one if only that has no other loop's end near its middle.
func plainSide(g *scene.Graph, ported []int32, shape scene.Shape, box geom.Rect, side scene.Side) scene.Side {
	var taken [scene.East + 1]bool
	for _, l := range planPortLoops(g, ported, shape, box, loopChoice{side: side}, Margins{}) {
		for _, x := range l.exits {
			taken[x.Side] = taken[x.Side] || math.Abs(x.At.Sub(box.Center()).Cross(x.Side.Normal())) < loopBreadth/2+clearance
		}
	}
	if opposite := (side+1)%4 + 1; taken[side] && !taken[opposite] {
		return opposite
	}
	return side
}

func partLoops(g *scene.Graph, loops []int32) (plain, ported []int32) {
	for _, e := range loops {
		if scene.HasPort(g.Edges[e]) {
			ported = append(ported, e)
		} else {
			plain = append(plain, e)
		}
	}
	return plain, ported
}

// loopsAtPorts returns all the loops of each node that has one with a port.
func loopsAtPorts(g *scene.Graph) (all [][]int32) {
	loops := map[int32][]int32{}
	for e, edge := range g.Edges {
		if edge.Tail == edge.Head {
			loops[edge.Tail] = append(loops[edge.Tail], int32(e))
		}
	}
	for _, v := range slices.Sorted(maps.Keys(loops)) {
		if _, ported := partLoops(g, loops[v]); ported != nil {
			all = append(all, loops[v])
		}
	}
	return all
}

// portLoop is a loop that runs round its node from one port to another.
type portLoop struct {
	sweep
	edge    int32
	exits   [2]Exit
	outer   Margins // of the loop and its label, on the sides that it runs along
	corners []geom.Point
	label   geom.Point
}

// loopChoice is what is left open about the loops of a node.
type loopChoice struct {
	side   scene.Side // where they go if their ports allow
	nudged bool       // their ends leave the very port to other edges
}

// planPortLoops routes loops with ports round a node that fills box. Of two that
// run along the same stretch, the longer goes outside, so they cross only if
// their ports alternate. They pass outside what inner says the node has on the
// middle of each side.
func planPortLoops(g *scene.Graph, loops []int32, shape scene.Shape, box geom.Rect, choice loopChoice, inner Margins) []portLoop {
	plan := make([]portLoop, 0, len(loops))
	for _, e := range loops {
		plan = append(plan, cheapestWay(g, e, shape, box, choice.side, plan[max(len(plan)-lookBack, 0):]))
	}
	slices.SortStableFunc(plan, func(a, b portLoop) int { return cmp.Compare(math.Abs(a.by), math.Abs(b.by)) })
	for i := range plan {
		l, edge := &plan[i], g.Edges[plan[i].edge]
		l.partEnds(plan[max(i-lookBack, 0):i], plan[i+1:min(i+lookBack, len(plan))], shape, box, choice.nudged)
		var lane Margins
		for side := scene.North; side <= scene.East; side++ {
			lane[side] = firstLane(max(edge.TailArrow, edge.HeadArrow))
			if inner[side] > 0 && l.overlaps(sweep{float64(side) + 0.3, 0.4}) {
				lane[side] = max(lane[side], inner[side]+loopPitch)
			}
			for _, other := range plan[max(i-lookBack, 0):i] {
				if other.outer[side] > 0 && (l.overlaps(other.sweep) || !edge.Label.Empty() && !g.Edges[other.edge].Label.Empty()) {
					lane[side] = max(lane[side], other.outer[side]+loopPitch)
				}
			}
		}
		l.run(lane, box, edge.Label, choice.side)
		if l.by == 0 && choice.nudged && (l.exits[0].Side+choice.side)%2 == 1 && g.Splines != scene.SplinesOrtho {
			l.lean(choice.side)
		}
	}
	return plan
}

// cheapestWay picks the exits of a loop and the way between them.
func cheapestWay(g *scene.Graph, e int32, shape scene.Shape, box geom.Rect, side scene.Side, others []portLoop) (best portLoop) {
	least := math.Inf(1)
	for _, exits := range exitPairs(g.Edges[e], shape, box, side) {
		from := placeOn(box.Grow(1), exits[0].At, exits[0].Side)
		ccw := math.Mod(placeOn(box.Grow(1), exits[1].At, exits[1].Side)-from+4, 4)
		for _, by := range [...]float64{ccw, ccw - 4} {
			l := portLoop{sweep: sweep{from, by}, edge: e, exits: exits}
			cost := geom.Length(append(l.sweep.corners(exits[0], box.Grow(FirstLane), l.turns()), exits[1].At))
			for s := scene.North; s <= scene.East; s++ {
				if l.passes(float64(s) + 0.5) {
					cost += [...]float64{0, flankCost, backSideCost, flankCost}[(s+4-side)%4]
				}
			}
			for _, x := range exits {
				if x.Side != side {
					cost += otherSideCost
				}
			}
			for _, other := range others {
				if l.passes(other.from) != l.passes(other.from+other.by) && other.passes(from) != other.passes(from+by) {
					cost += tangleCost
				}
			}
			if cost < least {
				best, least = l, cost
			}
		}
	}
	return best
}

// exitPairs lists the ways for both ends of a loop to leave a node. An end
// without a port lies beside the other.
func exitPairs(e scene.Edge, shape scene.Shape, box geom.Rect, side scene.Side) (pairs [][2]Exit) {
	var exits [2][]Exit
	for i, port := range [...]*scene.Port{e.TailPort, e.HeadPort} {
		for s := scene.North; s <= scene.East && scene.IsPort(port); s++ {
			x := ExitOf(port, shape, box.Size(), s.Normal().Add(side.Normal().Mul(0.1)))
			x.At = x.At.Add(box.Center())
			if !slices.Contains(exits[i], x) {
				exits[i] = append(exits[i], x)
			}
		}
	}
	for i, own := range exits {
		for _, x := range own {
			if i == 0 {
				for _, y := range exits[1] {
					pairs = append(pairs, [2]Exit{x, y})
				}
			}
			for _, sign := range [...]float64{1, -1} {
				along := x.Side.Normal().Perp()
				beside := onOutline(x, along.Mul(sign*min(loopMouth, geom.Extent(box.Size(), along)/3)), shape, box)
				if exits[1-i] == nil && beside.At.Dist(x.At) > min(loopMouth, geom.Extent(box.Size(), along)/3)/2 {
					pair := [2]Exit{beside, beside}
					pair[i] = x
					pairs = append(pairs, pair)
				}
			}
			if len(pairs) == 0 { // the node has no size
				pairs = append(pairs, [2]Exit{x, x})
			}
		}
	}
	return pairs
}

// onOutline returns the point of a node's outline that lies beside an exit.
func onOutline(x Exit, by geom.Point, shape scene.Shape, box geom.Rect) Exit {
	n, p := x.Side.Normal(), box.Clamp(x.At.Add(by))
	x.At = shape.Border(box, p.Add(n.Mul(max(geom.Rim(box, n).Sub(p).Dot(n)-cellBorder, 0))))
	return x
}

// partEnds slides the ends of l toward each other where a longer loop, or any
// other edge if nudged, shares their port. A loop that returns to the port that
// it left is opened instead.
func (l *portLoop) partEnds(shorter, longer []portLoop, shape scene.Shape, box geom.Rect, nudged bool) {
	closed := l.by == 0
	for i := range l.exits {
		x, share := &l.exits[i], 0.0
		sharing := func(others []portLoop) (n float64) {
			for _, other := range others {
				for _, place := range [...]float64{other.from, other.from + other.by} {
					if math.Abs(math.Remainder(place-l.from-float64(float64(i)*l.by), 4)) < 1e-6 {
						n++
					}
				}
			}
			return n
		}
		inside, outside := sharing(shorter), sharing(longer)
		if nudged {
			outside++
		}
		if closed {
			share = -(inside + 2) / (inside + outside + 2)
		} else if outside > 0 {
			share = outside / (inside + outside)
		}
		along := x.Side.Normal().Perp()
		step := along.Mul(share * math.Copysign(1, l.by) * float64(1-2*i) * min(portNudge, geom.Extent(box.Size(), along)/4))
		if onRim := math.Abs(shape.Gauge(box, x.At)-1) < 0.01; onRim && share != 0 {
			x.At = shape.Border(box, x.At.Add(step))
		} else {
			x.At = x.At.Add(step)
		}
	}
}

// run lays l along the given lanes, with its label on the given side if it
// passes there.
func (l *portLoop) run(lane Margins, box geom.Rect, text geom.Size, side scene.Side) {
	ring, last := lane.around(box), l.exits[1]
	l.corners = append(l.sweep.corners(l.exits[0], ring, l.turns()), l.sweep.corners(last, ring, 0)[1], last.At)
	labelSide, longest := scene.NoSide, math.Inf(-1)
	s := l.exits[0].Side
	for i := 1; i+2 < len(l.corners); i++ {
		l.outer[s] = lane[s]
		a, b := l.corners[i], l.corners[i+1]
		if labelSide != side && (a.Dist(b) > longest || s == side) {
			labelSide, longest = s, a.Dist(b)
			l.label = a.Lerp(b, 0.5).Add(s.Normal().Mul(label.Offset(text, s.Normal())))
		}
		s = scene.SideToward(s.Normal().Perp().Mul(math.Copysign(1, l.by)))
	}
	if !text.Empty() {
		l.outer[labelSide] += geom.Extent(text, labelSide.Normal())
	}
}

// lean tilts a loop that returns to the port that it left toward a side, so that
// another edge can meet that port squarely.
func (l *portLoop) lean(side scene.Side) {
	n := l.exits[0].Side.Normal()
	aside := n.Perp().Mul(math.Copysign(1, n.Perp().Dot(side.Normal())))
	port, reach := l.corners[0].Lerp(l.corners[3], 0.5), l.corners[1].Dist(l.corners[0])+loopPitch
	far := port.Add(n.Mul(reach))
	l.corners = []geom.Point{port, port.Add(n.Mul(reach / 2)).Add(aside.Mul(reach + loopPitch)), far.Add(aside.Mul(reach)), far.Add(aside.Mul(reach / 2)), port}
	l.label = l.label.Add(n.Mul(loopPitch)).Add(aside.Mul(reach))
}

func (l *portLoop) route(g *scene.Graph) geom.Route {
	edge, sharp := g.Edges[l.edge], g.Splines == scene.SplinesOrtho
	return geom.CurveThrough(geom.CornersAt(l.corners, laneRadius), edge.TailArrow, edge.HeadArrow, sharp).RouteLike(geom.Route{Curved: !sharp})
}

// portLoopsOf plans the loops with ports among those of one node, whose others
// are drawn.
func portLoopsOf(g *scene.Graph, d *scene.Drawing, loops []int32, choice loopChoice) []portLoop {
	plain, ported := partLoops(g, loops)
	v := g.Edges[loops[0]].Tail
	taken := d.Nodes[v]
	for _, e := range plain {
		for _, p := range geom.Flatten(nil, d.Route(e)) {
			taken = taken.With(p)
		}
		if text := g.Edges[e].Label; !text.Empty() {
			taken = taken.Union(geom.Around(d.Labels[e], text))
		}
	}
	return planPortLoops(g, ported, scene.ShapeOf(g, d, v), d.Nodes[v], choice, marginsOf(d.Nodes[v], taken))
}

// settlePortLoops redraws each node's loops with ports where they meet the
// least. With keep, they stay unless that is strictly better.
func (rt *reshaper) settlePortLoops(keep bool) {
	g, d := rt.g, rt.d
	for _, loops := range loopsAtPorts(g) {
		_, ported := partLoops(g, loops)
		apply := func(plan []portLoop) {
			for _, l := range plan {
				rt.SetRoute(l.edge, l.route(g))
				if !g.Edges[l.edge].Label.Empty() {
					rt.SetLabel(l.edge, l.label)
				}
			}
		}
		var best []portLoop
		least := math.MaxInt
		if keep {
			least, _ = rt.loopCost(ported)
		}
		old, oldLabels := make([]geom.Route, len(ported)), make([]geom.Point, len(ported))
		for i, e := range ported {
			old[i] = d.Route(e)
			if d.Labels != nil {
				oldLabels[i] = d.Labels[e]
			}
		}
		// The side on which they are is tried first.
		middle, _ := geom.Along(geom.Flatten(nil, old[0]), 0.5)
		first := scene.SideToward(middle.Sub(d.Nodes[g.Edges[ported[0]].Tail].Center()))
		for i := scene.Side(0); i < 8 && least > 0 && (i == 0 || sheet.Checked(g) && len(ported) <= lookBack); i++ {
			plan := portLoopsOf(g, d, loops, loopChoice{(first-1+i/2)%4 + 1, i%2 == 1})
			apply(plan)
			if cost, _ := rt.loopCost(ported); cost < least {
				best, least = plan, cost
			}
		}
		apply(best)
		for i := 0; i < len(ported) && best == nil; i++ {
			rt.SetRoute(ported[i], old[i])
			if !g.Edges[ported[i]].Label.Empty() {
				rt.SetLabel(ported[i], oldLabels[i])
			}
		}
	}
}

// leadPastLoops moves the end of an edge that has to cross a loop between ports
// to the middle of the next side, or past it, if it is then clear.
func (rt *reshaper) leadPastLoops() {
	g, d := rt.g, rt.d
	ends := map[int32][]int32{}
	for end := range int32(2 * len(g.Edges)) {
		e := g.Edges[end/2]
		if v, port := scene.EndOf(g, end); e.Tail != e.Head && !e.Invisible && !scene.IsPort(port) && scene.TagOf(g, end) == 0 && scene.FrameOf(g, end) == scene.Root {
			ends[v] = append(ends[v], end)
		}
	}
	for _, loops := range loopsAtPorts(g) {
		v := g.Edges[loops[0]].Tail
		node, taken := d.Nodes[v], d.Nodes[v]
		for _, e := range loops {
			for _, p := range geom.Flatten(nil, d.Route(e)) {
				taken = taken.With(p)
			}
		}
		margins := marginsOf(node, taken)
		for _, end := range ends[v] {
			now, from := rt.Along(end/2, d.Route(end/2)), scene.SideToward(scene.TipOf(d, end).Sub(node.Center()))
			for i := 0; i < 4 && now.Lines > 0 && margins[from] > 0; i++ {
				to := [...]scene.Side{from%4 + 1, (from+2)%4 + 1}[i%2]
				compass := to.Normal().Sub(from.Normal().Mul(pastMiddle * float64(i/2)))
				lane := max(margins[from], min(margins[to], 2*FirstLane)) + NextLane
				r := wrappedTo(g, d, end, g.Nodes[v].Shape.Border(node, geom.Rim(node, compass)), lane)
				if c := rt.Along(end/2, r); c.Lines < now.Lines && c.Touches == 0 && c.RouteCost() < now.RouteCost() && !rt.Strays(end/2, r) {
					rt.SetRoute(end/2, r)
					break
				}
			}
		}
	}
}
