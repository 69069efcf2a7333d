package around

import (
	"math"
	"math/bits"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// search finds the cheapest path of a wire through the mesh, by A* over pairs of
// a vertex and a heading.
//
// Wires may share links, so a crossing is not only a meeting at right angles: a
// wire that joins the path from the left and leaves it to the right crosses it
// too. Each visit therefore carries the sides from which its companions came.
type search struct {
	*mesh
	bend          float64
	steps, budget int
	limit         int // of steps in one search

	visits []visit
	best   []int32 // for each vertex and heading, its cheapest visit; stale ones name another state
	queue  queue
	goals  map[int32]door
	ends   []int32            // on each side of each body
	shared map[[2]int32]int32 // how many wires of a trunk use a link, or as ^side a side
}

type visit struct {
	state       int32 // 4·vertex + heading
	before      int32 // the visit, or ^ the door that it starts from
	cost        float64
	run         float32 // how far it has gone straight
	turned      bool
	done        bool
	left, right uint64 // the strands alongside
}

// door is a vertex at which a wire may end.
type door struct {
	vertex int32
	exit   Exit
	price  float64
}

func newSearch(m *mesh, bend float64, wires int) *search {
	budget := baseSteps + edgeSteps*wires
	return &search{
		mesh: m, bend: bend, budget: budget, limit: max(2*budget/max(wires, 1), leastSteps),
		best: make([]int32, 4*len(m.vertices)), goals: map[int32]door{}, ends: make([]int32, len(m.doors)), shared: map[[2]int32]int32{},
	}
}

// route finds a wire's way anew, and reports whether that has changed.
func (s *search) route(x *wire) bool {
	s.lay(x, -1)
	old := x.path
	starts, goals := s.doorsOf(x, 0), s.doorsOf(x, 1)
	if x.loop {
		least := math.Inf(1)
		for _, from := range starts {
			apart := slices.DeleteFunc(slices.Clone(goals), func(to door) bool {
				return to.vertex == from.vertex || to.exit == from.exit
			})
			least = min(least, s.find(x, []door{from}, apart, 1, s.limit, least))
		}
	} else {
		for i, greed := range greeds {
			limit := s.limit
			if i == len(greeds)-1 {
				limit *= 40
			}
			// A way that was found is not given up for a greedy one.
			if !math.IsInf(s.find(x, starts, goals, greed, limit, math.Inf(1)), 1) || old != nil || len(s.queue) == 0 {
				break
			}
		}
	}
	s.lay(x, 1)
	return !slices.Equal(old, x.path)
}

func (s *search) doorsOf(x *wire, end int) (doors []door) {
	t := &x.ends[end]
	for _, exit := range t.exits {
		heading := headingOf(exit.Side)
		side, axis := 4*int(t.body)+heading, heading&1
		length := t.box.Max.On(1-axis) - t.box.Min.On(1-axis)
		if len(t.exits) == 4 && !t.cell {
			length = 2 * exit.Slack
		}
		ends := float64(s.ends[side])
		price := float64(usedSide*min(ends, 2)) + float64(fullSide*min(max(ends-math.Floor(length/(0.85*pitch)), 0), 8))
		if t.wish != scene.NoSide && t.wish != exit.Side {
			price += unplanned
		}
		if t.cell {
			price += float64(buried * math.Abs(rim(t.box, heading)-exit.At.On(axis)))
		}
		if far := x.ends[1-end].box; x.aside && sign(heading)*(rim(far, heading^2)-rim(t.box, heading)) > 0 && faces(t.box, far, 1-axis) {
			price += besideLabels
		}
		// The branches of a trunk end in its direction, like the teeth of a comb.
		if far := &x.ends[1-end]; far.trunk != 0 {
			if h := headingOf(far.exits[0].Side); heading != h^2 && sign(h)*(rim(t.box, h^2)-rim(far.box, h)) > lane {
				price += s.bend + s.bend
			}
		}
		for _, v := range s.doors[side] {
			if off := math.Abs(s.vertices[v].at.On(1-axis) - exit.At.On(1-axis)); off <= tolerance || off <= exit.Slack+tolerance && !x.loop {
				// Going to the middle must cost less than the detour to it saves.
				doors = append(doors, door{v, exit, price + offMiddle*off/max(exit.Slack, 1) + float64(0.9*min(off, wideGap))})
			}
		}
	}
	return doors
}

// faces reports whether two boxes overlap along an axis.
func faces(a, b geom.Rect, axis int) bool {
	return a.Min.On(axis) < b.Max.On(axis) && b.Min.On(axis) < a.Max.On(axis)
}

// lay adds a wire to the links and sides that it uses, or with by = -1 takes it off.
func (s *search) lay(x *wire, by int32) {
	if x.path == nil {
		return
	}
	counts := func(place int32) bool {
		if x.ends[0].trunk == 0 && x.ends[1].trunk == 0 {
			return true
		}
		key := [2]int32{place, x.strand}
		s.shared[key] += by
		return s.shared[key] == max(by, 0)
	}
	for _, t := range x.ends {
		if side := 4*t.body + int32(headingOf(t.exit.Side)); counts(^side) {
			s.ends[side] += by
		}
	}
	for i, v := range x.path[1:] {
		if k := s.linkAt(v, slices.Index(s.vertices[v].next[:], x.path[i])); counts(k) {
			s.links[k].strands ^= 1 << (x.strand & 63)
			s.links[k].load += by
		}
	}
}

// estimate returns the least that is left to pay from p to a box.
func (s *search) estimate(p geom.Point, heading int, to geom.Rect) float64 {
	off := to.Clamp(p).Sub(p)
	rest := math.Abs(off.X) + math.Abs(off.Y)
	if sign(heading)*off.On(heading&1) < 0 {
		return rest + s.bend + s.bend
	} else if math.Abs(off.On(1-heading&1)) > tolerance {
		return rest + s.bend
	}
	return rest
}

// find gives x the cheapest path between some doors and returns its price, which
// is infinite if there is none below bound within so many steps.
func (s *search) find(x *wire, starts, goals []door, greed float64, limit int, bound float64) float64 {
	if s.visits, s.queue = s.visits[:0], s.queue[:0]; len(goals) == 0 {
		return math.Inf(1)
	}
	clear(s.goals)
	target, toll := geom.Nothing(), math.Inf(1)
	for _, to := range goals {
		s.goals[4*to.vertex+int32(headingOf(to.exit.Side)^2)] = to
		target, toll = target.With(s.vertices[to.vertex].at), min(toll, to.price)
	}
	lastStub := target.Grow(x.ends[1].arrow + clearance)
	offer := func(next visit) {
		if i := s.best[next.state]; int(i) < len(s.visits) && s.visits[i].state == next.state && (s.visits[i].done || s.visits[i].cost <= next.cost) {
			return
		}
		s.best[next.state] = int32(len(s.visits))
		// Of equal ways, the one that is nearer its goal goes first.
		s.queue.push(next.cost+toll+float64((greed+1e-4)*s.estimate(s.vertices[next.state>>2].at, int(next.state&3), target)), int32(len(s.visits)))
		s.visits = append(s.visits, next)
	}
	for i, from := range starts {
		offer(visit{state: 4*from.vertex + int32(headingOf(from.exit.Side)), before: ^int32(i), cost: from.price})
	}
	others, arrived := ^uint64(0), int32(-1)
	if x.ends[0].trunk != 0 || x.ends[1].trunk != 0 {
		others &^= 1 << (x.strand & 63)
	}
	for len(s.queue) > 0 && s.queue[0].key < bound && limit > 0 {
		i := s.queue.pop()
		now := s.visits[i]
		if s.best[now.state] != i {
			continue
		}
		s.visits[i].done, s.steps, limit = true, s.steps+1, limit-1
		v, heading := now.state>>2, int(now.state&3)
		at := &s.vertices[v]
		if target.Has(at.at) && now.before >= 0 {
			if to, ok := s.goals[now.state]; ok {
				if cost := now.cost + to.price; cost < bound {
					bound, arrived = cost, i
				}
				continue
			}
		}
		var arms [4]uint64 // the strands straight on, to the left, behind and to the right
		for turn := range 4 {
			if h := (heading + turn) & 3; at.next[h] >= 0 {
				arms[turn] = s.links[s.linkAt(v, h)].strands & others
			}
		}
		for _, turn := range [...]int{0, 1, 3} {
			h := (heading + turn) & 3
			if at.next[h] < 0 || turn != 0 && now.before < 0 {
				continue
			}
			if l := &s.lines[h&1][at.line[h&1]]; !l.priced {
				s.price(h&1, l)
			}
			k := s.linkAt(v, h)
			link, length := &s.links[k], math.Abs(s.vertices[at.next[h]].at.On(h&1)-at.at.On(h&1))
			next := visit{state: 4*at.next[h] + int32(h), before: i, cost: now.cost + length + float64(link.price), run: now.run + float32(length), turned: now.turned}
			left, right := arms[1], arms[3]
			if turn != 0 {
				if left, right = 0, arms[0]|arms[3]; turn == 3 {
					left, right = arms[0]|arms[1], 0
				}
				if next.cost += s.bend; !now.turned {
					next.cost += x.ends[0].stubPrice(now.run)
				}
				if lastStub.Has(at.at) {
					next.cost += s.lastCornerPrice(x, at.at, h, goals)
				}
				next.run, next.turned = float32(length), true
			}
			next.cost += float64(s.crossing * float64(bits.OnesCount64(left&right|left&now.right|right&now.left)))
			next.left, next.right = (now.left|left)&arms[turn], (now.right|right)&arms[turn]
			if link.strands&^others != 0 {
				next.cost -= length / 4 // a trunk is ink that is spent already
			} else if over := link.load + 1 - int32(link.room); over > 0 {
				next.cost += float64(crowding * float64(min(over, 6)) * length)
			}
			if link.framed {
				for _, c := range s.frames[k] {
					next.cost += s.framePrice(x.edge, c)
				}
			}
			offer(next)
		}
	}
	if arrived < 0 {
		return math.Inf(1)
	}
	s.trace(x, arrived, starts)
	return bound
}

// lastCornerPrice returns the price of a turn at p into a heading, if that leads straight to a goal. It is
// paid at the turn, since a way with a longer stub would by the goal have lost to this one at an equal cost.
func (s *search) lastCornerPrice(x *wire, p geom.Point, heading int, goals []door) float64 {
	for _, to := range goals {
		off := s.vertices[to.vertex].at.Sub(p)
		if run := sign(heading) * off.On(heading&1); headingOf(to.exit.Side) == heading^2 && off.On(1-heading&1) == 0 && run >= 0 {
			return x.ends[1].stubPrice(float32(run))
		}
	}
	return 0
}

// stubPrice returns the price of a corner so far from an end.
func (t *terminal) stubPrice(run float32) float64 {
	switch room := float64(run) - t.arrow; {
	case room < 0:
		return bentHead
	case room < clearance:
		return shortStub
	}
	return 0
}

// trace gives x the path that leads to a visit.
func (s *search) trace(x *wire, i int32, starts []door) {
	x.path, x.planned, x.ends[1].exit = nil, nil, s.goals[s.visits[i].state].exit
	for heading := int32(-1); i >= 0; i = s.visits[i].before {
		now := s.visits[i]
		x.path = append(x.path, now.state>>2)
		if now.state&3 != heading || now.before < 0 {
			x.planned = append(x.planned, s.vertices[now.state>>2].at)
		}
		heading = now.state & 3
	}
	x.ends[0].exit = starts[^i].exit
	slices.Reverse(x.path)
	slices.Reverse(x.planned)
}

// queue is a binary heap of visits. That of container/heap would allocate for each.
type queue []entry

type entry struct {
	key   float64
	visit int32
}

func (q *queue) push(key float64, visit int32) {
	h, i := append(*q, entry{}), len(*q)
	for ; i > 0 && h[(i-1)/2].key > key; i = (i - 1) / 2 {
		h[i] = h[(i-1)/2]
	}
	h[i], *q = entry{key, visit}, h
}

func (q *queue) pop() int32 {
	h, n := *q, len(*q)-1
	top, last, i := h[0], h[n], 0
	for child := 1; child < n; child = 2*i + 1 {
		if child+1 < n && h[child+1].key < h[child].key {
			child++
		}
		if h[child].key >= last.key {
			break
		}
		h[i], i = h[child], child
	}
	h[i], *q = last, h[:n]
	return top.visit
}
