package route

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/sets"
	"github.com/dot-canon/dot-canon/styles/internal/sheet"
)

// leadToPorts leads the ends of drawn routes to their ports, which they meet
// squarely, and keeps them beside the labels on the sheet. An edge is cut
// where it comes within the node's Lane, and led round the node from there. If
// a more direct way runs into nothing more, it takes that. An end that meets its
// port squarely already stays.
func (rt *reshaper) leadToPorts() {
	g, d := rt.g, rt.d
	d.SkipsPorts = false
	room := wireRoom(g)
	if room == nil {
		return
	}
	nodeOf := slices.Repeat([]int32{-1}, 2*len(g.Edges))
	loops := make([]int, len(g.Nodes))
	for end := range int32(len(nodeOf)) {
		v, port := scene.EndOf(g, end)
		if e := g.Edges[end/2]; e.Tail == e.Head && scene.HasPort(e) {
			loops[v] += int(end & 1)
		} else if scene.IsPort(port) && !arrived(g, d, end) {
			nodeOf[end] = v
		}
	}
	start, ends := sets.Group(len(g.Nodes), nodeOf)
	wires := make([]*wire, len(nodeOf))
	for v := range room {
		var own []*wire
		for _, end := range ends[start[v]:start[v+1]] {
			wires[end] = newWire(g, d, end, room[v].outer, func(join geom.Point) Exit { return exitToward(g, d, end, join) })
			own = append(own, wires[end])
		}
		spreadWires(own, scene.ShapeOf(g, d, int32(v)))
		assignLanes(own, room[v], min(loops[v], 1))
	}
	shortcuts := map[int32][]geom.Route{}
	for e := range int32(len(g.Edges)) {
		if pair := [2]*wire(wires[2*e:]); pair != [2]*wire{} {
			old := d.Route(e)
			if sheet.Checked(g) && !(g.Splines == scene.SplinesOrtho && rightAngled(old)) {
				shortcuts[e] = directRoutes(g, d, e, pair)
			}
			rt.SetRoute(e, laneRoute(g, old, pair))
		}
	}
	for range 2 { // an edge may be free to move once its neighbour has
		for e := range int32(len(g.Edges)) {
			for i, r := range shortcuts[e] {
				if rt.Reroute(e, r) {
					shortcuts[e] = shortcuts[e][:i]
					break
				}
			}
		}
	}
	rt.settlePortLoops(false)
}

func rightAngled(r geom.Route) bool {
	for i := 1; i < len(r.Points); i++ {
		if step := r.Points[i].Sub(r.Points[i-1]); min(math.Abs(step.X), math.Abs(step.Y)) > 0.01 {
			return false
		}
	}
	return true
}

// exitToward returns, in page coordinates, the exit of an end that heads for p.
func exitToward(g *scene.Graph, d *scene.Drawing, end int32, p geom.Point) Exit {
	v, port := scene.EndOf(g, end)
	box := d.Nodes[v]
	beyond := p.Sub(box.Clamp(p)).Add(p.Sub(box.Center()).Mul(1e-3))
	x := ExitOf(port, scene.ShapeOf(g, d, v), box.Size(), beyond)
	x.At = x.At.Add(box.Center())
	return x
}

// arrived reports whether an end leaves one of its port's exits squarely, or
// has been led there by its layout.
func arrived(g *scene.Graph, d *scene.Drawing, end int32) bool {
	v, _ := scene.EndOf(g, end)
	tip, way, led := scene.TipOf(d, end), heading(d, end), len(d.Route(end/2).Points) > len(geom.Cubic{})
	for side := scene.North; side <= scene.East; side++ {
		x := exitToward(g, d, end, geom.Rim(d.Nodes[v].Grow(100), side.Normal()))
		off, n := tip.Sub(x.At), x.Side.Normal()
		if math.Abs(off.Dot(n)) < 1 && math.Abs(off.Cross(n)) < x.Slack+1 && (led || way.Dot(n) > squareAngle) {
			return true
		}
	}
	return false
}

// trim drops the start of c that lies within ring, or its first half if all of
// it does.
func trim(c geom.Curve, ring geom.Rect) geom.Curve {
	c, left := slices.Clone(c).From(ring.Has)
	if !left && ring.Has(c[0][0]) {
		c = c[len(c)/2:]
		if len(c) == 1 {
			_, c[0] = c[0].Split(0.5)
		}
	}
	return c
}

// sweep is a stretch of the way round a node. It is measured in sides,
// counter-clockwise: side s runs from s to s+1.
type sweep struct{ from, by float64 }

// placeOn measures the place of p on a side of r.
func placeOn(r geom.Rect, p geom.Point, s scene.Side) float64 {
	along := s.Normal().Perp()
	return float64(s) + min(max(0.5+p.Sub(r.Center()).Dot(along)/geom.Extent(r.Size(), along), 0.001), 0.999)
}

// passes reports whether a place lies strictly within w.
func (w sweep) passes(place float64) bool {
	t := math.Mod(math.Copysign(1, w.by)*(place-w.from)+8, 4)
	return t > 1e-6 && t < math.Abs(w.by)-1e-6
}

func (w sweep) overlaps(x sweep) bool {
	return w == x || w.passes(x.from) || w.passes(x.from+x.by) || x.passes(w.from+w.by/2) || w.passes(x.from+x.by/2)
}

// turns returns the number of corners that w goes round.
func (w sweep) turns() int { return int(math.Abs(math.Floor(w.from+w.by) - math.Floor(w.from))) }

// corners returns the way from an exit onto a ring, and round so many corners of it.
func (w sweep) corners(x Exit, ring geom.Rect, turns int) []geom.Point {
	points, n := []geom.Point{x.At}, x.Side.Normal()
	for range turns + 1 {
		last := points[len(points)-1]
		points = append(points, last.Add(n.Mul(geom.Rim(ring, n).Sub(last).Dot(n))))
		n = n.Perp().Mul(math.Copysign(1, w.by))
	}
	return points
}

// wire is the way round a node from a port to where its edge's route takes over.
type wire struct {
	sweep
	exit        Exit
	node        geom.Rect
	arrow       float64
	lane, outer float64 // the distances from the node at which it runs, and at which the route is cut
}

func newWire(g *scene.Graph, d *scene.Drawing, end int32, outer float64, exit func(join geom.Point) Exit) *wire {
	v, _ := scene.EndOf(g, end)
	ring := d.Nodes[v].Grow(outer)
	join := trim(outward(d, end), ring)[0][0]
	w := &wire{exit: exit(join), node: d.Nodes[v], arrow: scene.ArrowOf(g, end), lane: outer, outer: outer}
	w.from = placeOn(ring, w.exit.At, w.exit.Side)
	side, far := scene.NoSide, math.Inf(-1)
	for s := scene.North; s <= scene.East; s++ {
		if by := join.Sub(geom.Rim(ring, s.Normal())).Dot(s.Normal()); by > far {
			side, far = s, by
		}
	}
	w.by = math.Remainder(placeOn(ring, join, side)-w.from, 4)
	return w
}

// wrappedTo returns the route of an edge with one end led round its node to a
// point on the outline, at no less than the given distance.
func wrappedTo(g *scene.Graph, d *scene.Drawing, end int32, at geom.Point, lane float64) geom.Route {
	v, _ := scene.EndOf(g, end)
	off := at.Sub(d.Nodes[v].Center())
	exit := Exit{At: at, Side: scene.SideToward(geom.Pt(off.X*d.Nodes[v].H(), off.Y*d.Nodes[v].W()))}
	var pair [2]*wire
	pair[end&1] = newWire(g, d, end, max(lane, firstLane(scene.ArrowOf(g, end))), func(geom.Point) Exit { return exit })
	return laneRoute(g, d.Route(end/2), pair)
}

// spreadWires spaces out the wires of a node that share an exit, in the order in
// which they part, so that none runs on top of another.
func spreadWires(wires []*wire, shape scene.Shape) {
	sorted := slices.Clone(wires)
	slices.SortStableFunc(sorted, func(w, x *wire) int { return cmp.Or(cmp.Compare(w.from, x.from), cmp.Compare(w.by, x.by)) })
	for len(sorted) > 0 {
		first, n := sorted[0].exit, 1
		for n < len(sorted) && sorted[n].exit == first {
			n++
		}
		node, along := sorted[0].node, first.Side.Normal().Perp()
		room, atCompass := first.Slack, first.At.Dist(shape.Border(node, geom.Rim(node, first.Side.Normal()))) < 1
		if room == 0 && atCompass {
			room = CompassRoom(geom.Extent(node.Size(), along))
		}
		for k, w := range sorted[:n] {
			shift := Spread(k, n, room, wireSep)
			if shift == 0 {
				continue
			}
			w.exit.At = first.At.Add(along.Mul(shift))
			if first.Slack == 0 {
				w.exit.At = shape.Border(node, w.exit.At)
			}
			from := placeOn(node.Grow(w.outer), w.exit.At, first.Side)
			w.from, w.by = from, w.by+w.from-from
		}
		sorted = sorted[n:]
	}
}

// assignLanes stacks the wires of one node above the lanes that are taken. A
// wire that passes another's port has to run outside it, or they would cross.
func assignLanes(wires []*wire, room lanes, taken int) {
	passed := map[*wire]int{}
	for _, w := range wires {
		for _, x := range wires[:min(len(wires), lookBack)] {
			if w.passes(x.from) {
				passed[w]++
			}
		}
	}
	// Of two from one port, that which goes further runs inside.
	slices.SortStableFunc(wires, func(w, x *wire) int { return cmp.Or(passed[w]-passed[x], cmp.Compare(math.Abs(x.by), math.Abs(w.by))) })
	levels, top := make([]int, len(wires)), 1
	for i, w := range wires {
		levels[i] = taken
		for k := max(i-lookBack, 0); k < i; k++ {
			if w.overlaps(wires[k].sweep) {
				levels[i] = max(levels[i], levels[k]+1)
			}
		}
		top = max(top, levels[i])
	}
	for i, w := range wires {
		w.lane = room.inner + float64(float64(levels[i])*min(NextLane, (room.outer-room.inner)/float64(top)))
	}
}

// laneRoute returns a route with its ends replaced by wires, which are nil for
// an end that stays.
func laneRoute(g *scene.Graph, old geom.Route, pair [2]*wire) geom.Route {
	c, sharp := geom.CurveOf(old), angular(g) && !old.Curved
	var leads [2]geom.Curve
	for i, w := range pair {
		if w != nil {
			c = trim(c, w.node.Grow(w.outer))
			join, ring := c[0][0], w.node.Grow(w.lane)
			path := geom.CornersAt(w.corners(w.exit, ring, w.turns()), laneRadius)
			if sharp || w.lane+NextLane < w.outer && (w.turns() > 0 || math.Abs(w.by) > 0.1) {
				path = append(path, geom.Corner{At: ring.Clamp(join), Radius: laneRadius})
			}
			path = append(path, geom.Corner{At: join, Radius: laneRadius})
			if !sharp && geom.Length(geom.Flatten(nil, c.Route())) > 3*joinLength {
				c, _ = c.From(func(p geom.Point) bool { return p.Dist(join) < joinLength })
				path = append(path, geom.Corner{At: c[0][0]})
			}
			leads[i] = geom.CurveThrough(path, w.arrow, 0, sharp)
		}
		c.Reverse()
	}
	return slices.Concat(leads[0], c, leads[1].Reverse()).RouteLike(geom.Route{Curved: !sharp})
}

// directRoutes returns routes for edge e that leave the lanes as early as they
// can, the most direct first: one that keeps nothing of the present route, and
// one through its middle.
func directRoutes(g *scene.Graph, d *scene.Drawing, e int32, pair [2]*wire) []geom.Route {
	middle, _ := geom.Along(geom.Flatten(nil, d.Route(e)), 0.5)
	var routes []geom.Route
	for _, via := range [...][]geom.Corner{nil, {{At: middle, Radius: bendRadius}}} {
		var paths [2][]geom.Corner
		for i := range int32(2) {
			v, port := scene.EndOf(g, 2*e+i)
			switch tip := scene.TipOf(d, 2*e+i); {
			case pair[i] != nil:
				paths[i] = []geom.Corner{{At: pair[i].exit.At.Add(pair[i].exit.Side.Normal().Mul(pair[i].lane))}}
			case scene.IsPort(port): // it has arrived, and must stay square
				paths[i] = []geom.Corner{{At: tip}, {At: tip.Add(heading(d, 2*e+i).Mul(firstLane(scene.ArrowOf(g, 2*e+i)))), Radius: laneRadius}}
			default:
				paths[i] = []geom.Corner{{At: d.Nodes[v].Center()}}
			}
			if via != nil && d.Nodes[v].Grow(firstLoop).Has(middle) {
				return routes
			}
		}
		target := func(i int) geom.Point {
			if via != nil {
				return middle
			}
			return paths[1-i][len(paths[1-i])-1].At
		}
		for _, i := range [...]int{0, 1, 0, 1} { // each end settles where the other has
			if pair[i] != nil {
				paths[i] = pair[i].toward(target(i), pair[1-i] != nil && via == nil)
			}
		}
		for i := range 2 {
			if v, port := scene.EndOf(g, 2*e+int32(i)); !scene.IsPort(port) {
				paths[i][0].At = scene.ShapeOf(g, d, v).Border(d.Nodes[v], target(i))
			}
		}
		slices.Reverse(paths[1])
		path := slices.Concat(paths[0], via, paths[1])
		if !doublesBack(path) {
			c := geom.CurveThrough(path, scene.ArrowOf(g, 2*e), scene.ArrowOf(g, 2*e+1), angular(g))
			routes = append(routes, c.RouteLike(geom.Route{Curved: !angular(g)}))
		}
	}
	return routes
}

// toward returns the corners from a wire's port to where the way to a target is
// free. If the other end has a port too, they share the distance.
func (w *wire) toward(target geom.Point, shared bool) []geom.Corner {
	n := w.exit.Side.Normal()
	ahead, buried := target.Sub(w.exit.At).Dot(n), geom.Rim(w.node, n).Sub(w.exit.At).Dot(n)
	if least := max(w.arrow+arrowStem, buried+arrowStem); ahead > least && (!shared || ahead > w.lane || ahead > 2*least) {
		stub := w.exit.At.Add(n.Mul(max(least, min(stubShare*ahead, least+bendRadius))))
		return []geom.Corner{{At: w.exit.At}, {At: stub, Radius: 2 * bendRadius}}
	}
	ring := w.node.Grow(w.lane)
	path := w.corners(w.exit, ring, 3)
	last := 1
	for last+1 < len(path) && w.node.Grow(w.lane/2).Meets(path[last], target) {
		last++
	}
	return geom.CornersAt(path[:last+1], laneRadius)
}

// doublesBack reports whether a path has a corner too sharp to look meant.
func doublesBack(path []geom.Corner) bool {
	const sharpest = -0.5 // the cosine of a turn by 120°
	for i := 1; i+1 < len(path); i++ {
		in, out := path[i].At.Sub(path[i-1].At), path[i+1].At.Sub(path[i].At)
		if in.Dot(out) < sharpest*in.Len()*out.Len() {
			return true
		}
	}
	return false
}
