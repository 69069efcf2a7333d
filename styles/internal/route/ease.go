package route

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// easer draws loose ways as calm curves. Each is an elastic band (Quinlan and
// Khatib, "Elastic bands: connecting path planning and control", 1993) that also
// resists bending. One band after another springs into the shape of least energy
// that its surroundings leave it, so it never jumps over a node or gains a
// crossing. The curve is then fitted to the band. A visit takes time linear in the
// length of the band and in what lies near it.
type easer struct {
	surroundings
	bender
	ample           int // the looks after which it hurries
	samples         []sample
	points, normals []geom.Point // at equal steps
	movable         []geom.Point // the part of a band that is sampled
}

// band is the line of an edge while the loose ones are eased.
type band struct {
	line    []geom.Point // from tip to tip; nil if the edge is not drawn
	ends    [2]bandEnd
	loose   bool
	twinned bool // other edges join the same nodes
	crowded bool // a throng of edges ends at one of its nodes
	rests   bool // it has found its shape, and no other presses on it
	// refusals counts the springs that ran into something, as when a step cuts off the
	// corner of a frame. Each adds a sample, so that the next steps fall elsewhere.
	refusals int
	met      *obstructions // what line runs into; nil if that is not known
	filed    [2]int32      // the range of its pieces
}

// bandEnd is how a band is held at one end.
type bandEnd struct {
	// aim is the point within the node that a free end heads for. Once the tips have
	// been spread, none is free.
	aim  geom.Point
	free bool
	// out is the direction in which the first segment leaves a port, and stays so.
	// It is zero at an end without a port.
	out    geom.Point
	joined bool // other edges end at the same tip
}

func (b *band) straight() bool { return len(b.line) == 2 }

// drawLoose draws the loose ways. All other edges must be drawn.
func drawLoose(g *scene.Graph, d *scene.Drawing) {
	joinLoose(g, d)
	length, count := 0.0, 0 // of the ways that bend, and of all
	for e := int32(0); int(e) < len(g.Edges) && count <= easeEdges; e++ {
		if way := d.Way(e); way.Kind == scene.Loose {
			count++
			if own := geom.Length(way.Points); own > way.Points[0].Dist(way.Points[len(way.Points)-1])+still {
				length += min(own, longWay)
			}
		}
	}
	if count == 0 {
		return
	}
	small := length <= easeLength && count <= easeEdges
	if small && g.Splines == scene.SplinesPolyline {
		spreadPolylines(g, d)
	}
	if !small || angular(g) || g.Splines == scene.SplinesNone {
		roundAll(g, d)
		return
	}
	z := &easer{surroundings: survey(g, d), ample: max(ampleLooks, looksPerPair*count*count)}
	z.refile()
	z.squareUp()
	for pass := range easePasses {
		if pass == freePasses {
			z.spreadTips()
		}
		if pass > 0 {
			z.refile()
		}
		for i := int32(0); int(i) < len(z.bands) && z.looks < mostLooks && (pass <= freePasses || z.looks <= z.ample); i++ {
			e := i
			if pass&1 == 1 {
				e = int32(len(z.bands)) - 1 - i
			}
			if z.bands[e].loose && !z.bands[e].rests {
				z.visit(e, pass)
			}
		}
	}
	for e := range int32(len(z.bands)) {
		if z.bands[e].loose {
			d.SetRoute(e, z.curve(e))
		}
	}
	roundAll(g, d)
}

// spreadPolylines draws the loose ways whose tips have to move apart, with their corners.
func spreadPolylines(g *scene.Graph, d *scene.Drawing) {
	s := survey(g, d)
	s.refile()
	before := slices.Clone(s.bands)
	s.spreadTips()
	for e, b := range s.bands {
		if !slices.Equal(b.line, before[e].line) {
			d.SetRoute(int32(e), geom.Route{Points: b.line})
		}
	}
}

// roundAll draws the loose ways that are not eased. It rounds each corner as far
// as moves the line by no more than cornerCut, and into no node. A large drawing
// without a crossing keeps its corners, since rounding might add one.
func roundAll(g *scene.Graph, d *scene.Drawing) {
	sharp := angular(g) || len(g.Edges) > roundedEdges || d.Stats.Crossings == 0 && !g.Concentrate
	scene.EachEdge(g, d, func(e int32) {
		if way := d.Way(e); way.Kind == scene.Loose {
			line := clipped(g, d, e, way.Points)
			if d.ShortenWay(e, line); sharp || len(line) == 2 {
				d.KeepWay(e)
			}
		}
	})
	var nodes *geom.Index
	for e := range int32(len(g.Edges)) {
		if d.Way(e).Kind != scene.Loose {
			continue
		}
		line := d.Way(e).Points
		if nodes == nil {
			nodes = geom.NewIndex(indexCell)
			for _, box := range d.Nodes {
				nodes.Add(box)
			}
		}
		path := geom.CornersAt(line, 0)
		for i := 1; i+1 < len(line); i++ {
			back, on := line[i-1].Sub(line[i]), line[i+1].Sub(line[i])
			radius := min(5*cornerCut/max(on.Unit().Add(back.Unit()).Len(), 0.01), max(back.Len(), on.Len())/2)
			cut := func() (a, b geom.Point) {
				return line[i].Add(back.Unit().Mul(min(radius, back.Len()/2))), line[i].Add(on.Unit().Mul(min(radius, on.Len()/2)))
			}
			for v := range nodes.Near(geom.Span(cut()).With(line[i])) {
				for v != g.Edges[e].Tail && v != g.Edges[e].Head && radius > 1 && d.Nodes[v].Meets(cut()) {
					radius /= 2
				}
			}
			path[i].Radius = radius
		}
		d.SetRoute(e, geom.CurveThrough(path, g.Edges[e].TailArrow, g.Edges[e].HeadArrow, false).Route())
	}
}

// visit lets one band spring.
func (z *easer) visit(e int32, pass int) {
	b := &z.bands[e]
	if b.straight() && (pass < freePasses && !b.twinned || b.ends[0].joined || b.ends[1].joined) {
		return
	}
	before := &b.line[0]
	if pass > 0 || b.twinned || !z.straighten(e, looseSnap) {
		for step := 0; step < springSteps; step++ {
			z.pressed = false
			if z.spring(e) < still {
				b.rests = !z.pressed || b.straight()
				break
			}
			if b.crowded || z.looks > z.ample {
				break
			}
		}
		b.rests = b.rests || b.crowded
		z.straighten(e, snap)
	}
	if &b.line[0] != before {
		z.file(e)
	}
}

// metBy returns what the present line of edge e runs into.
func (s *surroundings) metBy(e int32) obstructions {
	b := &s.bands[e]
	if b.met == nil {
		b.met = new(s.obstructions(e, b.line))
	}
	return *b.met
}

// take gives edge e a new line, unless that runs into more or leaves its label behind.
func (z *easer) take(e int32, line []geom.Point) bool {
	next := z.obstructions(e, line)
	if next.worse(z.metBy(e)) || !z.labelFollows(e, line) && (len(line) > 2 || !z.labelMoves(e, line)) {
		return false
	}
	z.bands[e].line, z.bands[e].met = line, &next
	return true
}

// squareUp offers an edge that stops at a frame the level or upright line across
// the middle of the gap, if what it joins face each other and no other edge joins them.
func (z *easer) squareUp() {
	taken := map[[2]geom.Rect]bool{}
	for e := int32(0); int(e) < len(z.bands) && len(z.g.Clusters) > 0; e++ {
		b := &z.bands[e]
		if !b.loose || !scene.Clipped(z.g.Edges[e]) || b.twinned || b.ends[0].out != b.ends[1].out || b.ends[0].joined || b.ends[1].joined {
			continue
		}
		_, from := bodyAt(z.g, z.d, 2*e)
		_, to := bodyAt(z.g, z.d, 2*e+1)
		shared := geom.Span(to.Clamp(from.Min), to.Clamp(from.Max))
		if max(shared.W(), shared.H()) < 2*nodeGap || taken[[2]geom.Rect{from, to}] || taken[[2]geom.Rect{to, from}] {
			continue
		}
		end, start := shared.Center(), from.Clamp(shared.Center())
		inward := end.Sub(start).Unit()
		line := []geom.Point{start.Sub(inward.Mul(geom.Extent(from.Size(), inward) / 2)), end.Add(inward.Mul(geom.Extent(to.Size(), inward) / 2))}
		if line = clipped(z.g, z.d, e, line); !z.grazes(e, line) && z.take(e, line) {
			taken[[2]geom.Rect{from, to}], b.ends[0].free, b.ends[1].free = true, false, false
			z.file(e)
		}
	}
}

// straighten offers the straight line for a band that is within reach of it.
func (z *easer) straighten(e int32, reach float64) bool {
	b := &z.bands[e]
	chord := []geom.Point{b.line[0], b.line[len(b.line)-1]}
	for i, end := range b.ends {
		if end.free {
			chord[i] = end.aim
		}
	}
	for i, end := range b.ends {
		if end.out != (geom.Point{}) && end.out.Dot(chord[1-i].Sub(chord[i]).Unit()) < squareAngle {
			return false
		}
	}
	if b.straight() || slices.ContainsFunc(b.line, func(p geom.Point) bool {
		on, _ := geom.Nearest(p, chord[0], chord[1])
		return on.Dist(p) > reach
	}) {
		return false
	}
	chord = clipped(z.g, z.d, e, chord)
	return !z.grazes(e, chord) && z.take(e, chord)
}

// spring offers the shape of least energy that is near a band's present one, and
// returns how far it moved.
func (z *easer) spring(e int32) (moved float64) {
	b := &z.bands[e]
	if z.sample(b); len(z.samples) < 3 {
		return 0
	}
	if hugged := z.confine(e, z.samples, z.metBy(e)); b.straight() && hugged < hugLength {
		return 0
	}
	offsets := z.bend(z.samples, [2]geom.Point{b.ends[0].out, b.ends[1].out})
	for _, off := range offsets {
		moved = max(moved, math.Abs(off))
	}
	if moved < still/2 {
		return moved
	}
	for _, share := range [...]float64{1, 0.4} {
		line := make([]geom.Point, 0, len(offsets)+2)
		if b.ends[0].out != (geom.Point{}) {
			line = append(line, b.line[0])
		}
		for i, s := range z.samples {
			line = append(line, s.at.Add(s.normal.Mul(share*offsets[i])))
		}
		if b.ends[1].out != (geom.Point{}) {
			line = append(line, b.line[len(b.line)-1])
		}
		if b.ends[0].free || b.ends[1].free {
			line = clipped(z.g, z.d, e, line)
		}
		if z.take(e, line) {
			return moved
		}
	}
	b.refusals++
	z.pressed = true
	return 0
}

// sample cuts the part of a band that may move into steps. They are short near
// its ends and where it bends, and longer where it runs nearly straight.
func (z *easer) sample(b *band) {
	line, rest := z.movable[:0], b.line
	var hidden [2]float64 // the length within each node
	first, last := b.ends[0], b.ends[1]
	if first.out != (geom.Point{}) && len(rest) > 2 {
		rest = rest[1:]
	} else if first.free {
		hidden[0], line = first.aim.Dist(rest[0]), append(line, first.aim)
	}
	if line = append(line, rest...); last.out != (geom.Point{}) && len(line) > 2 {
		line = line[:len(line)-1]
	} else if last.free {
		hidden[1], line = last.aim.Dist(line[len(line)-1]), append(line, last.aim)
	}
	z.movable = line
	length := geom.Length(line)
	n := min(max(int(length/sampleStep), leastSamples), mostSamples) + b.refusals
	if z.samples = z.samples[:0]; length < 1 {
		return
	}
	step := length / float64(n)
	z.points, z.normals = geom.Resample(z.points[:0], line, n), z.normals[:0]
	for i := range z.points {
		// Normals that turn slowly do not meet on the inside of a corner.
		reach := max(min(i, n-i, normalReach), 1)
		z.normals = append(z.normals, z.points[min(i+reach, n)].Sub(z.points[max(i-reach, 0)]).Unit().Perp())
	}
	for i, stride, before := 0, 0, 0.0; i <= n; i += stride {
		// A step is lengthened while the band is straight from one point before it to one beyond.
		for stride = 1; stride < mostStride && i >= endSamples && i+stride < n-endSamples; stride++ {
			if z.normals[i-1].Dot(z.normals[i+stride+2]) < nearlyStraight || z.normals[i].Dot(z.normals[i+stride]) < nearlyStraight {
				break
			}
		}
		s := sample{at: z.points[i], normal: z.normals[i], step: float64(min(stride, n-i)) * step, stiffness: min(bendReach, length/2)}
		s.share, before = (before+float64(s.step))/2, s.step
		for k, far := range [...]float64{float64(float64(i) * step), float64(float64(n-i) * step)} {
			s.from[k] = far - hidden[k]
			if b.ends[k].out != (geom.Point{}) {
				s.stiffness = min(s.stiffness, portBendReach+far/3)
			}
		}
		z.samples = append(z.samples, s)
	}
}

// curve returns the route that follows a band.
func (z *easer) curve(e int32) geom.Route {
	b := &z.bands[e]
	if b.straight() {
		return geom.Route{Points: b.line}
	}
	now := z.metBy(e)
	z.sample(b)
	if n := len(z.samples); n >= 3 {
		z.points = z.points[:n]
		for i := range z.samples {
			z.points[i] = z.samples[i].at
		}
		first, last := cmp.Or(b.ends[0].out, z.points[1].Sub(z.points[0]).Unit()), cmp.Or(b.ends[1].out, z.points[n-2].Sub(z.points[n-1]).Unit())
		for _, tolerance := range fitTolerances {
			c := geom.Fit(z.points, first, last.Mul(-1), tolerance)
			if tip := b.line[0]; tip != c[0][0] {
				c = slices.Insert(c, 0, geom.Line(tip, c[0][0]))
			}
			if tip, stop := b.line[len(b.line)-1], c[len(c)-1][3]; tip != stop {
				c = append(c, geom.Line(stop, tip))
			}
			if line := geom.Flatten(nil, c.Route()); !z.obstructions(e, line).worse(now) {
				b.line = line
				z.file(e)
				return c.Route()
			}
		}
	}
	return geom.Route{Points: b.line}
}
