package sweep

import "slices"

// record holds a drawing from the top down, as events that consume and
// produce wires. From that record follow the order of all wires from left to
// right, and what has to lie above what: a planar st-graph, in which a source
// hangs from the top of its face and a sink leans on the bottom of its face.
type record struct {
	*model
	events    []phase
	wires     []wire
	gaps      []gap
	above     [][2]int32 // pairs of events that no wire joins
	nextSink  []int32    // per event: the next sink in the same gap
	nodeEvent []int32
	slots     []slot  // a list of everything from left to right
	spare     []int32 // gaps that have closed
	crossings int
	out       []int32
}

// phase is the kind of an event, in the order in which the kinds follow each
// other within a rank.
type phase uint8

const (
	turning phase = iota // a path turns round, on the even row above the rank
	passing              // paths cross, or a cluster begins or ends, between the rows
	resting              // a node, on the odd row
)

type wire struct {
	path   int32
	events [2]int32 // at the top and at the bottom
	joins  [2]int32 // the wires that carry the path on from there
	gaps   [2]int32 // to the left and to the right, while the wire is open
	// onRight says, for the top and the bottom, that it is the right leg of a turn there.
	onRight [2]bool
}

// gap is the space between two open wires. Sinks that hang into it divide it
// into several faces.
type gap struct {
	wires [2]int32 // None at the edge of the page
	mark  int32    // the slot of the rightmost face, between the wires on its two sides
	top   int32    // the event at which that face began
	sinks [2]int32 // the first and the last
}

type slot struct {
	next int32
	what int32 // a wire, or ^event-1, or None for a face
}

func (m *model) newRecord() *record {
	n, arcs := len(m.Nodes), len(m.Arcs)
	s := &record{
		model: m, nodeEvent: make([]int32, n),
		events: make([]phase, 0, n), nextSink: make([]int32, 0, n), wires: make([]wire, 0, arcs+arcs/16),
		slots: append(make([]slot, 0, 2*arcs+n+1), slot{none, none}),
	}
	s.newGap(gap{wires: [2]int32{none, none}, top: none, sinks: [2]int32{none, none}})
	return s
}

// leftEdge is the gap at the left edge of the page.
const leftEdge int32 = 0

func (s *record) newGap(g gap) int32 {
	if n := len(s.spare); n > 0 {
		id := s.spare[n-1]
		s.gaps[id], s.spare = g, s.spare[:n-1]
		return id
	}
	s.gaps = append(s.gaps, g)
	return int32(len(s.gaps) - 1)
}

func (s *record) insertAfter(at, what int32) int32 {
	s.slots = append(s.slots, slot{s.slots[at].next, what})
	s.slots[at].next = int32(len(s.slots) - 1)
	return s.slots[at].next
}

// beside returns the open wire to the left (side 0) or right (side 1) of w.
func (s *record) beside(w int32, side int) int32 { return s.gaps[s.wires[w].gaps[side]].wires[side] }

// step records an event that consumes the neighbouring wires ins or, if there
// are none, lies in gap at. It returns a wire for each path in outs, in a
// slice that the next step overwrites.
func (s *record) step(p phase, at int32, ins, outs []int32) (event int32, wires []int32) {
	event = int32(len(s.events))
	s.events, s.nextSink = append(s.events, p), append(s.nextSink, none)
	left, right := at, none
	if len(ins) > 0 {
		left, right = s.consume(event, ins)
	} else if top := s.gaps[at].top; top != none {
		s.above = append(s.above, [2]int32{top, event})
	}
	last := s.gaps[left].mark
	if p != passing {
		last = s.insertAfter(last, ^event-1)
	}
	farRight := s.gaps[left].wires[1]
	s.out = s.out[:0]
	for i, path := range outs {
		w, before := int32(len(s.wires)), left
		if i > 0 {
			last = s.insertAfter(last, none)
			before = s.newGap(gap{wires: [2]int32{w - 1, w}, mark: last, top: event, sinks: [2]int32{none, none}})
			s.wires[w-1].gaps[1] = before
		}
		s.wires = append(s.wires, wire{path: path, events: [2]int32{event, none}, joins: [2]int32{none, none}, gaps: [2]int32{before, none}})
		last, s.out = s.insertAfter(last, w), append(s.out, w)
	}
	if right == none {
		right = s.newGap(gap{[2]int32{none, farRight}, s.insertAfter(last, none), s.gaps[left].top, [2]int32{none, none}})
		if farRight != none {
			s.wires[farRight].gaps[0] = right
		}
	}
	if len(outs) == 0 {
		s.mergeGaps(left, event, right)
		return event, nil
	}
	first, final := s.out[0], s.out[len(outs)-1]
	s.gaps[left].wires[1], s.gaps[right].wires[0], s.wires[final].gaps[1] = first, final, right
	return event, s.out
}

// consume ends wires at an event and returns the gaps on either side of them.
func (s *record) consume(event int32, ins []int32) (left, right int32) {
	for i, w := range ins {
		s.wires[w].events[1] = event
		if i > 0 {
			closed := s.wires[w].gaps[0]
			for sink := s.gaps[closed].sinks[0]; sink != none; sink = s.nextSink[sink] {
				s.above = append(s.above, [2]int32{sink, event})
			}
			s.spare = append(s.spare, closed)
		}
	}
	return s.wires[ins[0]].gaps[0], s.wires[ins[len(ins)-1]].gaps[1]
}

// mergeGaps joins the gaps on both sides of a sink.
func (s *record) mergeGaps(left, sink, right int32) {
	l, r := &s.gaps[left], s.gaps[right]
	if l.sinks[0] == none {
		l.sinks[0] = sink
	} else {
		s.nextSink[l.sinks[1]] = sink
	}
	l.sinks[1], s.nextSink[sink] = sink, r.sinks[0]
	if r.sinks[0] != none {
		l.sinks[1] = r.sinks[1]
	}
	l.wires[1], l.mark, l.top = r.wires[1], r.mark, r.top
	if r.wires[1] != none {
		s.wires[r.wires[1]].gaps[0] = left
	}
	s.spare = append(s.spare, right)
}

// node records node v, with the arcs that leave it downwards.
func (s *record) node(v, at int32, ins, outs []int32) []int32 {
	event, wires := s.step(resting, at, ins, outs)
	s.nodeEvent[v] = event
	return wires
}

func (s *record) carry(from, to int32) { s.wires[from].joins[1], s.wires[to].joins[0] = to, from }

// cross lets two neighbouring wires change places.
func (s *record) cross(a, b int32) (left, right int32) {
	p, q := s.wires[a].path, s.wires[b].path
	_, out := s.step(passing, none, []int32{a, b}, []int32{q, p})
	s.carry(a, out[1])
	s.carry(b, out[0])
	s.crossings += int(s.drawn(p)) * int(s.drawn(q))
	return out[0], out[1]
}

// arch starts two wires of one path in a gap.
func (s *record) arch(at, path int32) (left, right int32) {
	_, out := s.step(turning, at, nil, []int32{path, path})
	s.wires[out[0]].joins[0], s.wires[out[1]].joins[0] = out[1], out[0]
	s.wires[out[1]].onRight[0] = true
	return out[0], out[1]
}

// sag joins two neighbouring wires of one path.
func (s *record) sag(a, b int32) {
	s.step(turning, none, []int32{a, b}, nil)
	s.wires[a].joins[1], s.wires[b].joins[1] = b, a
	s.wires[b].onRight[1] = true
}

func (s *record) pathsOf(wires []int32) []int32 {
	paths := make([]int32, len(wires), len(wires)+2)
	for i, w := range wires {
		paths[i] = s.wires[w].path
	}
	return paths
}

// open begins a cluster around the wires ins. It returns the left wall, the
// wires that carry ins on, and the right wall.
func (s *record) open(cluster, at int32, ins []int32) []int32 {
	wall := s.leftWall(cluster)
	_, out := s.step(passing, at, ins, append(slices.Insert(s.pathsOf(ins), 0, wall), wall+1))
	for i, w := range ins {
		s.carry(w, out[i+1])
	}
	return slices.Clone(out)
}

// close ends a cluster, given its walls and the wires between them, and returns
// the wires that carry those on.
func (s *record) close(ins []int32) []int32 {
	_, out := s.step(passing, none, ins, s.pathsOf(ins[1:len(ins)-1]))
	for i, w := range out {
		s.carry(ins[i+1], w)
	}
	return out
}
