package route

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/label"
	"github.com/dot-canon/dot-canon/styles/internal/sheet"
)

// LoopRoom returns how far a node's loops and their labels reach beyond its
// outline in the direction dir, and how broad they are.
func LoopRoom(g *scene.Graph, loops []int32, dir geom.Point) (reach, breadth float64) {
	if len(loops) == 0 {
		return 0, 0
	}
	reach = firstLoop - nextLoop
	for _, e := range loops {
		reach += nextLoop
		if text := g.Edges[e].Label; !text.Empty() {
			reach += geom.Extent(text, dir) + label.Pad
			breadth = max(breadth, geom.Extent(text, dir.Perp()))
		}
	}
	return reach, max(breadth, loopBreadth) + nestingRoom(loops)
}

// drawLoopWay draws loops in the room that their layout has kept.
func drawLoopWay(g *scene.Graph, d *scene.Drawing, l scene.LoopWay) {
	v := g.Edges[l.Edges[0]].Tail
	whole := d.Nodes[v]
	d.Nodes[v] = cmp.Or(l.Part, whole)
	drawLoopsBeyond(g, d, l.Edges, l.Toward, l.Slope, l.Beyond)
	d.Nodes[v] = whole
}

// drawLoops draws the loops of one node, one around the other, in the direction
// dir, within the room that LoopRoom asks for. They stay within the wedge of
// the given slope on either side of dir; from a slope of 1 they widen beyond it
// to pass each other's labels. Loops with ports go where LoopMargins says. With
// splines=ortho, loops along an axis are right-angled.
func drawLoops(g *scene.Graph, d *scene.Drawing, loops []int32, dir geom.Point, slope float64) {
	drawLoopsBeyond(g, d, loops, dir, slope, geom.Point{})
}

// drawLoopsBeyond is drawLoops for a side that edges may share; see [scene.LoopWay].
func drawLoopsBeyond(g *scene.Graph, d *scene.Drawing, loops []int32, dir geom.Point, slope float64, beyond geom.Point) {
	plain, ported := partLoops(g, loops)
	if plain != nil {
		v, way := g.Edges[plain[0]].Tail, dir
		if plainSide(g, ported, scene.ShapeOf(g, d, v), d.Nodes[v], scene.SideToward(dir)) != scene.SideToward(dir) {
			way = dir.Mul(-1)
		}
		nestLoops(g, d, plain, way, slope, beyond)
	}
	if ported == nil {
		return
	}
	for _, l := range portLoopsOf(g, d, loops, loopChoice{side: scene.SideToward(dir)}) {
		d.SetRoute(l.edge, l.route(g))
		if !g.Edges[l.edge].Label.Empty() {
			d.Labels[l.edge] = l.label
		}
	}
}

// nestLoops draws loops without ports. They start at a base inside the node, and
// differ only in breadth up to the shoulder, half way to the first tip.
func nestLoops(g *scene.Graph, d *scene.Drawing, loops []int32, dir geom.Point, slope float64, beyond geom.Point) {
	v := g.Edges[loops[0]].Tail
	box := d.Nodes[v]
	rim := scene.ShapeOf(g, d, v).Border(box, box.Center().Add(dir))
	depth := min(rim.Dist(box.Center()), geom.Extent(box.Size(), dir.Perp())/2, loopDepth)
	square := g.Splines == scene.SplinesOrtho && dir.X*dir.Y == 0
	inside := func(p geom.Point) bool { return scene.ShapeOf(g, d, v).Gauge(box, p) < 1 }
	squeeze := 1.0 // the share of their breadth that the loops keep
	if past := beyond.Len(); past > 0 {
		full, room := (loopBreadth+nestingRoom(loops))/2, float64(geom.Extent(box.Size(), dir.Perp())*neckShare)-past
		if square { // both legs have to end on the node
			room = (room + clearance) / 2
		}
		half := min(max(room, leastHalf/2.0), full)
		if inner, middle := box.Center().Add(beyond), box.Center().Add(beyond.Mul(1+half/past)); inside(middle) {
			out := geom.Line(inner, inner.Add(dir.Mul(geom.Extent(box.Size(), dir))))
			along := out.At(out.Leaves(inside)).Dist(inner)
			if depth = min(depth, along); !inside(middle.Add(dir.Mul(along - depth)).Add(beyond.Mul(half / past / 2))) {
				depth = along
			}
			rim, squeeze = middle.Add(dir.Mul(along)), half/full
		}
	}
	base, shoulder := rim.Sub(dir.Mul(depth)), depth+firstLoop/2
	halfOf := func(share float64) float64 {
		half := loopBreadth / 2.0
		if len(loops) > 1 {
			half = leastHalf + float64(share*((loopBreadth+nestingRoom(loops))/2-leastHalf))
		}
		return min(float64(squeeze*half), float64(slope*(depth+firstLoop))*(1+share)*wedgeShare)
	}
	outermost := halfOf(1)
	widestNeck := geom.Extent(box.Size(), dir.Perp()) * neckShare
	for _, sign := range [...]float64{1, -1} { // the legs of a square loop end on the node, even at its point
		across := geom.Line(base, base.Add(dir.Perp().Mul(sign*widestNeck)))
		if square && !inside(across[3]) {
			widestNeck = max(across.At(across.Leaves(inside)).Dist(base)-1, 1)
		}
	}
	reach, widest := depth+firstLoop-nextLoop, 0.0 // widest is of the labels so far
	for i, e := range loops {
		reach += nextLoop
		share := float64(i+1) / float64(len(loops))
		half := halfOf(share)
		if square { // the legs run side by side, at equal distances
			half = outermost * (float64(i) + innerLeg) / (float64(len(loops)-1) + innerLeg)
		}
		wide := half
		if slope >= 1 && widest > 0 && len(loops) <= 2*mostNested {
			wide = max(half, (widest+float64(share*nestingRoom(loops)))/2)
		}
		var halves [2]geom.Curve
		for j, sign := range [...]float64{1, -1} {
			at := func(along, aside float64) geom.Point {
				return base.Add(dir.Mul(along)).Add(dir.Perp().Mul(sign * aside))
			}
			wedged := func(along, aside float64) geom.Point { return at(along, aside*min(slope*along/outermost, 1)) }
			flare := shoulder + float64((1-share)*firstLoop/2) // an outer loop widens first
			if square {
				neck := half * min(widestNeck/outermost, 1)
				flare += clearance // behind the arrowhead
				corners := []geom.Point{at(0, neck), at(flare, neck), at(flare, wide), at(reach, wide), at(reach, 0)}
				if widest == 0 && neck >= half/2 || neck == wide { // it has no label to pass
					corners = []geom.Point{at(0, neck), at(reach, neck), at(reach, 0)}
				}
				halves[j] = geom.CurveOf(geom.Route{Points: corners})
				continue
			}
			bend := reach - firstLoop/2
			side := geom.Curve{{base, wedged(depth/2, half/2), wedged(depth+clearance, half), wedged(shoulder, half)}}
			if top := shoulder + firstLoop/2; wide > half {
				side = append(side, geom.Cubic{side[0][3], at(flare+clearance, half), at(flare, wide), at(top, wide)}, geom.Line(at(top, wide), at(bend, wide)))
			} else if i > 0 {
				side = append(side, geom.Line(side[0][3], wedged(bend, half)))
			}
			from := side[len(side)-1][3]
			halves[j] = append(side, geom.Cubic{from, from.Add(dir.Mul(loopRoundness * firstLoop / 2)), wedged(reach, loopRoundness*wide), at(reach, 0)})
		}
		// Where the legs are too close for arrowheads, every other loop runs the other way round.
		if pitch := min(widestNeck, outermost) / (float64(len(loops)-1) + innerLeg); square && i&1 == 1 && pitch < 2*wingShare*max(g.Edges[e].HeadArrow, g.Edges[e].TailArrow) {
			halves[0], halves[1] = halves[1], halves[0]
		}
		d.SetRoute(e, between(append(halves[0], halves[1].Reverse()...), g, d, e).RouteLike(geom.Route{Curved: !square}))
		if text := g.Edges[e].Label; !text.Empty() {
			d.Labels[e] = base.Add(dir.Mul(reach + label.Offset(text, dir)))
			reach, widest = reach+geom.Extent(text, dir)+label.Pad, max(widest, geom.Extent(text, dir.Perp()))
		}
	}
}

// nestingRoom returns the breadth that nested loops need beyond that of one.
func nestingRoom(loops []int32) float64 { return float64(loopPitch * min(len(loops)-1, mostNested)) }

// placeLoops draws each node's loops where they meet the least: in the widest
// angle between its edges, if that is clear. It reports whether any still meets
// an edge or a node, and what their labels lie on.
func (rt *reshaper) placeLoops(b *scene.Bundling) (tight bool, labels sheet.Clash) {
	g, d := rt.g, rt.d
	if !b.HasLoops() {
		return false, labels
	}
	ways := map[int32][]geom.Point{}
	for end := range int32(2 * len(g.Edges)) {
		if v, _ := scene.EndOf(g, end); b.Loops(v) != nil && g.Edges[end/2].Tail != g.Edges[end/2].Head {
			ways[v] = append(ways[v], scene.TipOf(d, end).Add(heading(d, end).Mul(firstLoop)).Sub(d.Nodes[v].Center()).Unit())
		}
	}
	for v := range int32(len(g.Nodes)) {
		loops := b.Loops(v)
		if len(loops) == 0 {
			continue
		}
		dir, slope := WidestAngle(ways[v])
		drawLoops(g, d, loops, dir, slope)
		least, _ := rt.loopCost(loops)
		for _, s := range [...]float64{1, 0.3, 0.1} {
			for i := 0; i < loopDirections && least > 0 && sheet.Checked(g) && len(loops) <= lookBack; i++ {
				// Reversing the bits of i visits the axes first, and then ever finer directions.
				other := geom.Turn(float64(bits.Reverse8(uint8(i))) / 256)
				drawLoops(g, d, loops, other, s)
				if cost, _ := rt.loopCost(loops); cost < least {
					dir, slope, least = other, s, cost
				}
			}
		}
		drawLoops(g, d, loops, dir, slope)
		plain, _ := partLoops(g, loops)
		_, meets := rt.loopCost(plain)
		tight = tight || meets
		for _, e := range loops {
			rt.AddRoute(e)
			if text := g.Edges[e].Label; !text.Empty() {
				labels = labels.Plus(rt.loopLabelClash(e))
				rt.SetLabel(e, d.Labels[e])
			}
		}
	}
	return tight, labels
}

// loopCost prices what drawn loops and their labels run into, and reports whether
// the loops themselves meet an edge or a node.
func (rt *reshaper) loopCost(loops []int32) (cost int, meets bool) {
	for _, e := range loops[:min(len(loops), lookBack)] {
		c := rt.Along(e, rt.d.Route(e))
		cost, meets = cost+sheet.CoverCost*c.Lines+c.RouteCost(), meets || c.Nodes+c.Lines > 0
		if !rt.g.Edges[e].Label.Empty() {
			cost += int(rt.loopLabelClash(e).Cost())
		}
	}
	return cost, meets
}

// loopLabelClash returns what the label of a loop lies on, itself aside.
func (rt *reshaper) loopLabelClash(e int32) sheet.Clash {
	placed := rt.HasLabel(e)
	rt.DropLabel(e)
	c := rt.Under(geom.Around(rt.d.Labels[e], rt.g.Edges[e].Label), e)
	if placed {
		rt.SetLabel(e, rt.d.Labels[e])
	}
	return c
}

// WidestAngle returns the middle of the widest angle between unit vectors, which
// it sorts, and the slope to either side that keeps well within it.
func WidestAngle(ways []geom.Point) (dir geom.Point, slope float64) {
	slices.SortFunc(ways, func(p, q geom.Point) int { return cmp.Compare(p.Bearing(), q.Bearing()) })
	dir, cos := geom.Pt(1, 0), -1.0
	for i, from := range ways {
		middle := from.Mul(-1)
		if chord := from.Sub(ways[(i+1)%len(ways)]); chord.Len() > 0 {
			middle = chord.Perp().Unit()
		} else if len(ways) > 1 && ways[0] != ways[len(ways)-1] {
			middle = from
		}
		if i == 0 || middle.Dot(from) < cos {
			dir, cos = middle, middle.Dot(from)
		}
	}
	if cos < 0.5 {
		return dir, 1
	}
	return dir, angleShare * math.Sqrt(max(1-float64(cos*cos), 0)) / cos
}
