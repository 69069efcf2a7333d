package ri

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
)

// trial keeps the energy and the frames of the last state that was accepted.
type trial struct {
	*annealer
	now float64
	had violations
}

func (m *annealer) newTrial() trial {
	energy := m.energy(math.Inf(1))
	return trial{m, energy, m.found}
}

// accept reports whether the present state replaces that one.
func (t *trial) accept(bonus float64) bool {
	limit := t.now + bonus + t.Allowance()
	energy := t.energy(limit)
	if f := t.found; f.overlaps > t.had.overlaps || f.linkCrossings > t.had.linkCrossings {
		energy = math.Inf(1) // not even in exchange for another fault
	}
	for level, c := range t.chain {
		if energy < limit {
			t.before[level] = t.frames[c]
		}
		t.frames[c] = t.before[level]
	}
	if energy < limit && energy != t.now {
		t.idle = 0
	}
	if energy < limit {
		t.now, t.had = energy, t.found
	}
	return energy < limit
}

// wander tries some places for the picked point, and for one of its annotations.
func (m *annealer) wander() {
	t, p := m.newTrial(), m.point
	for i := 0; i < tries && !m.held; i++ {
		from := m.at[p]
		m.put(p, m.propose())
		kept := t.accept(0)
		if !kept {
			m.put(p, from)
		}
	}
	for range min(3*len(m.carried[p]), 6) {
		note := &m.annotations[m.carried[p][m.rand.IntN(len(m.carried[p]))]]
		old := *note
		if note.edge == none {
			way := m.rand.IntN(len(compass))
			note.dir = compass[way].Add(compass[(way+m.rand.IntN(3)/2)%len(compass)]).Unit()
			if m.coversNode(note) {
				note.dir = compass[way&^1]
			}
		} else {
			note.share = labelMargin + float64(m.rand.IntN(labelPlaces))/labelSteps
			if m.width(note.link) == 0 && m.rand.IntN(2) == 0 {
				note.side = -note.side
			}
		}
		// A label likes the middle of its edge.
		m.put(p, m.at[p])
		kept := t.accept(math.Abs(old.share-0.5) - math.Abs(note.share-0.5))
		if !kept {
			*note = old
			m.put(p, m.at[p])
		}
	}
}

// propose returns a place near the point or beside one of its neighbours,
// often in line with a neighbour or with another node.
func (m *annealer) propose() geom.Point {
	p, own := m.point, m.incident[m.point]
	dice := m.rand.Uint64()
	roll := func(n int) int {
		value := int(dice % uint64(n))
		dice /= uint64(n)
		return value
	}
	neighbour := func() int32 {
		if len(own) == 0 {
			return p
		}
		s := &m.segments[own[roll(len(own))]]
		return s.a + s.b - p
	}
	step := geom.Pt(float64(roll(201)-100), float64(roll(201)-100)).Mul(0.01)
	to := m.at[p].Add(step.Mul(m.unit * [...]float64{0.1, 0.3, 1}[roll(3)]))
	switch kind := roll(6); {
	case kind == 0 || kind == 1 && len(own) < 3:
		q := neighbour()
		a, b := &m.boxes[p], &m.boxes[q]
		gap := m.edgeGap + float64(m.unit*float64(roll(3))/3)
		if len(m.carried[p]) > 0 {
			gap += float64(m.unit * float64(roll(3)) / 2)
		}
		step = step.Mul(1 / max(math.Abs(step.X), math.Abs(step.Y), 0.01))
		to = m.at[q].Add(geom.Pt(float64(step.X*((a.W()+b.W())/2+gap)), float64(step.Y*((a.H()+b.H())/2+gap))))
	case kind == 2:
		to = to.Lerp(m.at[neighbour()], float64(roll(8))/10)
	}
	for axis := range search.Y + 1 {
		x := coordinate(&to, axis)
		switch roll(6) {
		case 0:
			*x = *coordinate(&m.at[p], axis)
		case 1, 2:
			*x = *coordinate(&m.at[neighbour()], axis)
		case 3:
			least, wanted := m.unit/2, *x
			for _, q := range m.nearBoxes {
				if m.isNode(q) && math.Abs(*coordinate(&m.at[q], axis)-wanted) < least {
					*x = *coordinate(&m.at[q], axis)
					least = math.Abs(*x - wanted)
				}
			}
		}
		*x = math.Round(*x)
	}
	return to
}

// straighten removes the picked bend if its link is better off without.
func (m *annealer) straighten() {
	p, own := m.point, m.incident[m.point]
	t := m.newTrial()
	in, out := &m.segments[own[0]], &m.segments[own[1]]
	from, to := in.a, out.b

	// For the trial the first segment spans both, but still moves with the bend.
	was, annotations := m.at[p], make([]annotation, 0, len(m.carried[p]))
	for _, i := range m.carried[p] {
		annotations = append(annotations, m.annotations[i])
		m.annotations[i].a, m.annotations[i].b = from, to
	}
	m.boxes[p].kind, in.b, m.incident[p] = noBox, to, own[:1]
	end := slices.Index(m.incident[to], own[1])
	m.incident[to][end] = own[0]
	m.put(p, was)
	kept := t.accept(bendCost)
	if !kept {
		for n, i := range m.carried[p] {
			m.annotations[i] = annotations[n]
		}
		m.boxes[p].kind, in.b, m.incident[p], m.incident[to][end] = bendBox, p, own, own[1]
		m.put(p, was)
		return
	}
	for _, i := range m.carried[p] {
		for _, q := range [2]int32{from, to} {
			if !slices.Contains(m.carried[q], i) {
				m.carried[q] = append(m.carried[q], i)
			}
		}
	}
	m.bends[in.link] = slices.DeleteFunc(m.bends[in.link], func(q int32) bool { return q == p })
	out.a, m.incident[p], m.carried[p] = none, nil, nil
}
