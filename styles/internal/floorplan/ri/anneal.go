package ri

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
)

// annealer tries other places for one point at a time. It takes no step that adds
// an overlap, a crossing or a node in an edge's rectangle.
type annealer struct {
	*layout
	search.Cooling

	idle int // the points that have been tried since a move last changed the energy

	point        int32
	moving       []int32 // the boxes that go with it
	region       geom.Rect
	nearBoxes    []int32 // the other things that reach into region
	nearSegments []int32
	chain        []int32     // the clusters round the point, innermost first
	rest         []geom.Rect // what else lies in each of them, and last on the page
	centre       geom.Point  // of the page
	before       []geom.Rect // the frames of chain
	found        violations  // by the last call of clashes
}

// anneal moves points and annotations, from the given heat down to none.
func (l *layout) anneal(steps int, heat float64) {
	m := &annealer{layout: l, Cooling: search.Cool(l.rand, steps, heat, 0)}
	order := l.rand.Perm(len(l.at))
	l.straightenAll(m)
	for i := 0; m.Left > 0 && len(l.at) > 1 && m.idle < frozenRounds*len(order); i++ {
		m.idle++
		p := int32(order[i%len(order)])
		m.Left--
		if l.boxes[p].kind == noBox || len(l.carried[p]) > mostAnnotations {
			continue
		}
		m.pick(p)
		m.wander()
		if !l.isNode(p) {
			m.straighten()
		}
	}
	l.refreshAll()
}

// straightenAll tries to do without each bend, whatever the budget.
func (l *layout) straightenAll(m *annealer) {
	steps := m.Left
	for p := int32(len(l.Nodes)); int(p) < len(l.at); p++ {
		if l.boxes[p].kind == bendBox {
			m.pick(p)
			m.straighten()
		}
	}
	m.Left = steps
}

// pick prepares the moves of point p.
func (m *annealer) pick(p int32) {
	m.point, m.moving, m.region = p, append(m.moving[:0], p), m.boxes[p].Rect
	for _, t := range m.carried[p] {
		m.moving = append(m.moving, int32(len(m.at))+t)
	}
	reach := 0.0
	for _, b := range m.moving {
		reach, m.region = max(reach, m.boxes[b].W(), m.boxes[b].H()), m.region.Union(m.boxes[b].Rect)
	}
	for _, s := range m.incident[p] {
		m.region = m.region.Union(m.boxes[m.segments[s].a+m.segments[s].b-p].Rect)
	}
	m.region = m.region.Grow(reach + m.unit + m.edgeGap)

	m.chain, m.before, m.rest = m.chain[:0], m.before[:0], append(m.rest[:0], geom.Nothing())
	for c := m.boxes[p].cluster; c != scene.Root; c = m.Clusters[c].Parent {
		m.chain, m.before, m.rest = append(m.chain, c), append(m.before, m.frames[c]), append(m.rest, geom.Nothing())
	}
	if len(m.chain) > 0 {
		m.region = m.region.Union(m.before[len(m.chain)-1].Grow(m.unit))
	}
	m.nearBoxes, m.nearSegments = m.nearBoxes[:0], m.nearSegments[:0]
	for i := range int32(len(m.boxes)) {
		b := &m.boxes[i]
		near := distance(&b.Rect, &m.region) < 2*m.edgeGap
		if b.kind == noBox || near && slices.Contains(m.moving, i) {
			continue
		}
		m.add(b.cluster, &b.Rect)
		if near {
			m.nearBoxes = append(m.nearBoxes, i)
		}
	}
	for c := range int32(len(m.frames)) {
		if !slices.Contains(m.chain, c) {
			m.add(m.Clusters[c].Parent, &m.frames[c])
		}
	}
	for i := range int32(len(m.segments)) {
		if s := &m.segments[i]; s.a != none && s.a != p && s.b != p && distance(&s.bounds, &m.region) < lineGap+lensMost {
			m.nearSegments = append(m.nearSegments, i)
		}
	}
	all := m.boxes[p].Rect
	for _, r := range m.rest {
		all = all.Union(r)
	}
	m.centre = all.Center()
	m.Left -= (len(m.boxes) + len(m.segments)) / 2
}

// add counts a rectangle to the content of its cluster, if that is of interest.
func (m *annealer) add(cluster int32, r *geom.Rect) {
	level := len(m.chain)
	if cluster != scene.Root {
		level = slices.Index(m.chain, cluster)
	}
	if level >= 0 && (!m.rest[level].Has(r.Min) || !m.rest[level].Has(r.Max)) {
		m.rest[level] = m.rest[level].Union(*r)
	}
}

// energy returns what depends on the picked point, and fits the frames to it.
// It may stop at any sum above limit.
func (m *annealer) energy(limit float64) float64 {
	sum := 0.0
	for _, i := range m.incident[m.point] {
		s := &m.segments[i]
		sum += m.edgeEnergy(s)
		for _, end := range [2]int32{s.a, s.b} {
			if end == m.point {
				sum += m.angleEnergy(i, end) / 2 // each of these angles comes up twice
			} else {
				sum += m.angleEnergy(i, end)
			}
		}
		m.Left -= 8
	}
	content := geom.Nothing()
	for level, rest := range m.rest {
		content = content.Union(rest)
		for _, i := range m.moving {
			if b := &m.boxes[i]; b.kind != noBox && (level == len(m.chain) || b.cluster == m.chain[level]) {
				content = content.Union(b.Rect)
			}
		}
		if level < len(m.chain) {
			c := m.chain[level]
			m.frames[c] = m.before[level]
			m.frames[c] = m.frameAround(c, content)
			content = m.frames[c]
			sum += frameCost * (content.W() + content.H()) / m.unit
		}
	}
	span := m.PageArea(content.W(), content.H())
	off := m.at[m.point].Sub(m.centre)
	sum += float64(m.Weight() * search.Log(span))
	if m.isNode(m.point) {
		sum += gravity * (float64(off.X*off.X*m.Page) + off.Y*off.Y/m.Page) / math.Sqrt(span) / m.unit / 2
	}
	if m.Earlier != nil {
		sum += float64(swapCost * float64(m.Earlier.Swaps(m.point, m.at[m.point], m.at)))
		m.Left -= len(m.Nodes) / 4
	}
	m.Left -= 20
	if sum > limit {
		return sum
	}
	return sum + m.clashes(limit-sum)
}

// clashes returns the cost of the violations in which the picked point has a part.
func (m *annealer) clashes(limit float64) float64 {
	m.found = violations{}
	f := &m.found
	own := m.incident[m.point]
	for n, i := range m.moving {
		if m.boxes[i].kind == noBox {
			continue
		}
		if !m.region.Has(m.boxes[i].Min) || !m.region.Has(m.boxes[i].Max) {
			return math.Inf(1)
		}
		for _, others := range [2][]int32{m.nearBoxes, m.moving[n+1:]} {
			for _, j := range others {
				m.boxAndBox(f, i, j)
			}
		}
		m.Left -= len(m.nearBoxes)
		if f.cost() > limit {
			return f.cost()
		}
		for _, others := range [2][]int32{m.nearSegments, own} {
			for _, s := range others {
				m.boxAndSegment(f, i, &m.segments[s])
			}
		}
		for c := range int32(len(m.frames)) {
			m.boxAndFrame(f, &m.boxes[i], c)
		}
		m.Left -= len(m.nearSegments) + len(m.frames)
	}
	for _, i := range own {
		if f.cost() > limit {
			break
		}
		s := &m.segments[i]
		for _, j := range m.nearBoxes {
			m.boxAndSegment(f, j, s)
		}
		for _, t := range m.nearSegments {
			m.segmentAndSegment(f, s, &m.segments[t])
		}
		for c := range int32(len(m.frames)) {
			m.segmentAndFrame(f, s, c)
		}
		m.Left -= len(m.nearBoxes) + len(m.nearSegments) + len(m.frames)
	}
	for _, c := range m.chain {
		if f.cost() > limit {
			break
		}
		if !m.region.Has(m.frames[c].Min) || !m.region.Has(m.frames[c].Max) {
			return math.Inf(1)
		}
		for _, j := range m.nearBoxes {
			m.boxAndFrame(f, &m.boxes[j], c)
		}
		for _, t := range m.nearSegments {
			m.segmentAndFrame(f, &m.segments[t], c)
		}
		for d := range int32(len(m.frames)) {
			m.frameAndFrame(f, c, d)
		}
		m.Left -= len(m.nearBoxes) + len(m.nearSegments) + len(m.frames)
	}
	return f.cost()
}
