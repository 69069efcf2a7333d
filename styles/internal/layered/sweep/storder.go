package sweep

import (
	"math/rand/v2"
	"slices"

	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/planarize"
)

// sweeper sweeps a plane map from the top down. A unit can be taken once all
// the wires that lead to it lie side by side, and planarity guarantees that
// there always is one; so the order is an st-ordering of the map with an edge
// added above each source and below each sink. Of the units that can be taken
// it prefers those that no remaining edge points to.
type sweeper struct {
	*units
	s        *record
	rng      *rand.Rand  // nil to follow the file's order
	horizon  int         // how many steps a search for a source may take
	priority []int32     // per node, if the order is prescribed
	target   []int32     // per wire: the half-edge at its lower end
	ready    *readyQueue // of the region being swept
	pushes   int64

	ins, ring, paths []int32
}

// sweep sweeps a map whose edges are the arcs of m. It takes O(n log n) time.
func (m *model) sweep(pm *planarize.Map, rng *rand.Rand) *record {
	p := &sweeper{units: m.unitsOf(pm), s: m.newRecord(), rng: rng, horizon: nearHorizon, target: make([]int32, 0, len(m.Arcs))}
	if len(m.Arcs) <= smallMap {
		p.horizon = farHorizon
	}
	if m.Order != nil {
		p.priority = make([]int32, len(m.Nodes))
		for i, v := range m.Order {
			p.priority[v] = int32(i)
		}
	}
	p.ready = new(readyQueue)
	p.region(scene.Root, none)
	return p.s
}

// region sweeps the inside of a cluster, whose right wall is given, or of Root.
func (p *sweeper) region(cluster, wall int32) {
	waiting := p.members[cluster+1]
	p.sortStarts(waiting)
	for {
		p.drain(waiting)
		for len(waiting) > 0 && p.units.units[waiting[0]].done {
			waiting = waiting[1:]
		}
		bottom, at := p.clusterUnit(cluster)+1, leftEdge
		if wall != none {
			if p.gather(bottom); p.startEnclosed() {
				continue
			}
			at = p.s.wires[wall].gaps[0]
		}
		if len(waiting) == 0 {
			return
		}
		p.take(waiting[0], at, p.outerCorner(waiting[0]))
	}
}

// sortStarts puts first the units that a component had best start from.
func (p *sweeper) sortStarts(list []int32) {
	if p.rng != nil {
		p.rng.Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
	}
	lead := none
	if p.Order != nil {
		lead = p.Order[0]
	} else if !p.Directed && p.rng == nil && p.m.Outer != none {
		lead = p.m.Tail(p.m.Outer)
	}
	sources := 0
	for i, v := range list {
		if p.units.units[v].awaited == 0 {
			list[i], list[sources] = list[sources], v
			sources++
		}
	}
	if i := slices.Index(list, lead); i > 0 {
		list[0], list[i] = list[i], list[0]
	}
}

// outerCorner returns the half-edge of v after which, counter-clockwise, its
// component's outer face should lie: the largest face, as a rule.
func (p *sweeper) outerCorner(v int32) int32 {
	corner, best := none, -1
	for _, h := range p.ringAfter(nil, p.units.units[v].first) {
		size, first := 0, p.half[h].ccw
		for g := first; size < p.horizon; {
			if size++; p.Order != nil && (p.across(g) == p.Order[1] || p.across(g) == p.Order[len(p.Order)-1]) {
				size += p.horizon / 3
			}
			if g = p.next(g); g == first {
				break
			}
		}
		if p.rng != nil {
			size += p.rng.IntN(4)
		}
		if size > best {
			corner, best = h, size
		}
	}
	return corner
}

// price is what taking a unit now would cost in backward edges and turns.
func (p *sweeper) price(v int32) int64 {
	u := &p.units.units[v]
	switch {
	case p.Order != nil:
		return 0
	case p.isCrossing(v) && u.wires == 1:
		return 3
	case p.isCrossing(v):
		return 0
	}
	return 2 * int64(u.awaited)
}

func (p *sweeper) takeable(v int32) bool {
	u := &p.units.units[v]
	isBottom := p.clusterOf(v) != scene.Root && v != p.clusterUnit(p.clusterOf(v))
	return !u.done && u.pairs == u.wires-1 && !isBottom
}

const priceShift = 40

func (p *sweeper) offer(v int32) {
	if !p.takeable(v) {
		return
	}
	p.pushes++
	turn := p.pushes
	if p.Order != nil {
		turn = int64(p.priority[v])
	} else if p.rng != nil {
		turn += p.rng.Int64N(64)
	}
	p.ready.push(p.price(v)<<priceShift+turn, v)
}

// drain takes units until none is ready. Before it lets an edge run backwards,
// it looks for a source that could be placed instead.
func (p *sweeper) drain(members []int32) {
	for !p.ready.empty() {
		key, v := p.ready.pop()
		price := key >> priceShift
		if !p.takeable(v) || price != p.price(v) {
			continue
		}
		if price > 0 && (p.startAncestor(v) || p.Directed && len(members) <= p.horizon && slices.ContainsFunc(members, p.startSource)) {
			p.offer(v)
			continue
		}
		if p.gather(v); !p.isNode(v) && p.startEnclosed() {
			p.offer(v)
			continue
		}
		p.take(v, none, p.target[p.ins[0]])
	}
}

// gather lists in ins the wires that lead to v.
func (p *sweeper) gather(v int32) {
	w := p.units.units[v].wire
	for left := p.s.beside(w, 0); p.leadsTo(left) == v; left = p.s.beside(w, 0) {
		w = left
	}
	for p.ins = p.ins[:0]; p.leadsTo(w) == v; w = p.s.beside(w, 1) {
		p.ins = append(p.ins, w)
	}
}

func (p *sweeper) leadsTo(w int32) int32 {
	if w == none {
		return none
	}
	return p.half[p.target[w]].at
}

// startEnclosed starts a part of the map that hangs between two wires of ins,
// if there is one. A node can move such a part below itself; a crossing or a
// frame cannot.
func (p *sweeper) startEnclosed() bool {
	for i := 1; i < len(p.ins); i++ {
		if h := p.half[p.target[p.ins[i]]].ccw; h != p.target[p.ins[i-1]] {
			back := p.half[h].twin
			p.take(p.half[back].at, p.s.wires[p.ins[i]].gaps[0], back)
			return true
		}
	}
	return false
}

// startAncestor places a source from which v can be reached.
func (p *sweeper) startAncestor(v int32) bool {
	found := append(p.ring[:0:0], v)
	for i, steps := 0, 0; i < len(found); i++ {
		if p.startSource(found[i]) {
			return true
		}
		first := p.units.units[found[i]].first
		for h := first; ; {
			if steps++; steps > min(p.horizon, 200) {
				return false
			}
			if g := p.half[h]; g.arrows > 0 && p.half[g.twin].wire == none && !slices.Contains(found, p.across(h)) {
				found = append(found, p.across(h))
			}
			if h = p.half[h].ccw; h == first {
				break
			}
		}
	}
	return false
}

// startSource takes v if nothing points to it and one of its faces is open.
func (p *sweeper) startSource(v int32) bool {
	u := p.units.units[v]
	if u.done || u.wires > 0 || u.awaited > 0 || u.first == none {
		return false
	}
	for h, steps := u.first, 0; steps < p.horizon; {
		first := p.half[h].ccw
		for g := first; steps < p.horizon; steps++ {
			if w := p.half[p.half[g].twin].wire; w != none {
				p.take(v, p.s.wires[w].gaps[1], h)
				return true
			}
			if g = p.next(g); g == first {
				break
			}
		}
		if h = first; h == u.first {
			break
		}
	}
	return false
}

// take records unit v. It consumes the wires in ins or, if at is a gap, starts
// there. Its other half-edges leave it in the order that follows corner.
func (p *sweeper) take(v, at, corner int32) {
	var left, right int32
	if at != none {
		p.ins = p.ins[:0]
		left, right = p.s.gaps[at].wires[0], p.s.gaps[at].wires[1]
		if to := p.leadsTo(left); to != none && to == p.leadsTo(right) {
			p.units.units[to].pairs--
		}
	} else {
		left, right = p.s.beside(p.ins[0], 0), p.s.beside(p.ins[len(p.ins)-1], 1)
	}
	p.units.units[v].done = true
	outs := slices.DeleteFunc(p.ringAfter(p.ring[:0], corner), func(h int32) bool { return p.half[p.half[h].twin].wire != none })
	p.ring, p.paths = outs, p.paths[:0]
	for _, h := range outs {
		p.paths = append(p.paths, p.m.Edge(h))
	}
	var wires []int32
	switch {
	case p.isNode(v):
		wires = p.s.node(v, at, p.ins, p.paths)
	case p.isCrossing(v):
		wires = p.crossing(at)
	default:
		outs = slices.Clone(outs)
		wires = p.cluster(p.clusterOf(v), at, outs)
	}
	p.launch(left, wires, outs, right)
}

// launch notes that wires now run down the half-edges outs, between the open
// wires left and right.
func (p *sweeper) launch(left int32, wires, outs []int32, right int32) {
	for len(p.target) < len(p.s.wires) {
		p.target = append(p.target, none)
	}
	last := p.leadsTo(left)
	for i, w := range wires {
		h := &p.half[outs[i]]
		h.wire, p.target[w] = w, h.twin
		to := p.leadsTo(w)
		u := &p.units.units[to]
		u.wire, u.wires, u.awaited = w, u.wires+1, u.awaited-p.half[h.twin].arrows
		if to == last {
			u.pairs++
		}
		last = to
	}
	if last != none && last == p.leadsTo(right) {
		p.units.units[last].pairs++
	}
	for _, w := range wires {
		p.offer(p.leadsTo(w))
	}
	if len(wires) == 0 && last != none {
		p.offer(last)
	}
}

// crossing records a crossing. Unless it has two wires above and two below,
// an edge turns round beside it.
func (p *sweeper) crossing(at int32) []int32 {
	s, ins := p.s, p.ins
	switch len(ins) {
	case 0:
		a, a2 := s.arch(at, p.paths[0])
		b, b2 := s.arch(s.wires[a2].gaps[1], p.paths[1])
		b, a2 = s.cross(a2, b)
		return []int32{a, b, a2, b2}
	case 1:
		b, b2 := s.arch(s.wires[ins[0]].gaps[0], p.paths[0])
		a, b2 := s.cross(b2, ins[0])
		return []int32{b, a, b2}
	case 2:
		b, a := s.cross(ins[0], ins[1])
		return []int32{b, a}
	case 3:
		a, b := s.cross(ins[0], ins[1])
		s.sag(b, ins[2])
		return []int32{a}
	}
	a, b := s.cross(ins[1], ins[2])
	s.sag(ins[0], a)
	s.sag(b, ins[3])
	return nil
}

// cluster sweeps a whole cluster, which the wires in ins enter at the top and
// the half-edges outs leave at the bottom, and returns the wires that leave.
func (p *sweeper) cluster(c, at int32, outs []int32) []int32 {
	leftWall, rightWall := p.wallPair(), p.wallPair()
	inward := []int32{leftWall}
	for _, w := range p.ins {
		inward = append(inward, p.through[p.target[w]])
	}
	inward = append(inward, rightWall)
	bottom := []int32{rightWall + 1}
	for _, h := range slices.Backward(outs) {
		bottom = append(bottom, p.through[h])
	}
	p.setRing(p.clusterUnit(c)+1, append(bottom, leftWall+1))

	outside := p.ready
	p.ready = new(readyQueue)
	wires := p.s.open(c, at, p.ins)
	p.launch(none, wires, inward, none)
	p.region(c, wires[len(wires)-1])
	p.ready = outside
	return p.s.close(p.ins)
}
