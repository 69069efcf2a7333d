package upward

import (
	"slices"

	"github.com/dot-canon/dot-canon/internal/netsimplex"
)

// outline is a drawing up to coordinates in which an item may span many rows,
// so that its size does not depend on the lengths of the edges.
type outline struct {
	*model
	rows         int32
	items        []Item  // an item precedes those to its right; a Line is Of an arc
	node         []int32 // the item of each node
	start, steps []int32 // the items of each arc between its nodes
	crossings    int
	rowByRow     bool
}

func (o *outline) path(a int32) []int32 { return o.steps[o.start[a]:o.start[a+1]] }

// size returns the number of items that levels would make.
func (o *outline) size() (n int) {
	for _, it := range o.items {
		n += int(it.Bottom-it.Top) + 1
	}
	return n
}

// ranks gives each event the rank that keeps the wires shortest.
func (s *sweep) ranks() []int32 {
	p := netsimplex.New(len(s.events))
	order := func(a, b, weight int32) {
		var gap int32
		if s.events[a] > s.events[b] || s.events[a] == s.events[b] && s.events[a] != passing {
			gap = 1
		}
		p.Apart(a, b, gap, weight)
	}
	for _, w := range s.wires {
		weight := int32(1)
		if int(w.path) < len(s.arcs) {
			weight += 2 * int32(s.arcs[w.path].pull)
		}
		order(w.events[0], w.events[1], weight)
	}
	for _, pair := range s.above {
		order(pair[0], pair[1], 0)
	}
	for _, a := range s.arcs {
		if u, v := s.nodeEvent[a.ends[0]], s.nodeEvent[a.ends[1]]; a.minLen > 1 {
			p.Apart(min(u, v), max(u, v), int32(a.minLen), 0)
		}
	}
	for _, set := range s.Ranks {
		for i := 1; i < len(set.Nodes); i++ {
			p.Near(s.nodeEvent[set.Nodes[i-1]], s.nodeEvent[set.Nodes[i]], 0, 8)
		}
	}
	var rank []int32 // every constraint follows the order of the events, so both succeed
	if len(s.wires) > searchLimit {
		rank, _ = p.Quick()
	} else {
		top := p.Var()
		for e := range top {
			p.Apart(top, e, 0, 0)
		}
		rank, _ = p.Solve(pivots(len(s.wires) + len(s.events)))
	}
	rank = rank[:len(s.events)]
	least := slices.Min(rank)
	for e := range rank {
		rank[e] -= least
	}
	return rank
}

// outline ranks the events and reads off the items.
func (s *sweep) outline() *outline {
	rank := s.ranks()
	o := &outline{
		model: s.model, rows: 2*slices.Max(rank) + 3, crossings: s.crossings,
		items: make([]Item, 0, len(s.wires)+len(s.Nodes)), node: make([]int32, len(s.Nodes)),
	}
	spans := s.spans(func(v int32) int32 { return 2*rank[s.nodeEvent[v]] + 1 })
	ofWire, ofEvent := make([]int32, len(s.wires)), make([]int32, len(s.events))
	for at := int32(0); at != none; at = s.slots[at].next {
		switch what := s.slots[at].what; {
		case what >= 0:
			w := &s.wires[what]
			rows := span{2*rank[w.events[0]] + 1, 2 * rank[w.events[1]]}
			if s.events[w.events[0]] == resting {
				rows.top++
			}
			if s.events[w.events[1]] == turning {
				rows.bottom--
			}
			if c, _, ok := s.wall(w.path); ok {
				rows = span{max(rows.top, spans[c].top), min(rows.bottom, spans[c].bottom)}
			}
			if ofWire[what] = none; rows.top <= rows.bottom {
				ofWire[what] = int32(len(o.items))
				o.items = append(o.items, s.describe(none, w.path, rows))
			}
		case what != none:
			e := ^(what + 1)
			row := 2*rank[e] + int32(s.events[e]/resting)
			ofEvent[e] = int32(len(o.items))
			o.items = append(o.items, Item{Top: row, Bottom: row})
		}
	}
	for v, e := range s.nodeEvent {
		o.node[v], o.items[ofEvent[e]].Of = ofEvent[e], int32(v)
	}
	s.trace(o, ofWire, ofEvent)
	return o
}

// trace follows each arc through its wires and turns.
func (s *sweep) trace(o *outline, ofWire, ofEvent []int32) {
	o.start, o.steps = make([]int32, 1, len(s.arcs)+1), make([]int32, 0, len(s.wires))
	for a, w := range s.firstWire {
		ahead := 0
		if s.wires[w].events[0] == s.nodeEvent[s.arcs[a].ends[0]] {
			ahead = 1
		}
		for w != none {
			if ofWire[w] != none {
				o.steps = append(o.steps, ofWire[w])
			}
			e := s.wires[w].events[ahead]
			if w = s.wires[w].joins[ahead]; w != none && s.events[e] == turning {
				turn := &o.items[ofEvent[e]]
				turn.Of, turn.Kind = int32(a), Line
				o.steps, ahead = append(o.steps, ofEvent[e]), 1-ahead
			}
		}
		o.start = append(o.start, int32(len(o.steps)))
	}
}

// compacted returns the same plane map with its nodes ranked afresh.
func (l *levels) compacted() *levels {
	s := l.newSweep()
	var open []int32 // the wires that reach the row, from left to right
	for r := range int32(len(l.rows)) {
		var arriving []strand
		if r > 0 {
			b := l.wiring(r, up)
			for _, x := range b.swaps {
				open[x.at-1], open[x.at] = s.cross(open[x.at-1], open[x.at])
			}
			arriving = b.from[up]
		}
		open = l.sweepRow(s, r, open, arriving)
	}
	*l.work -= 40*len(l.items) + 200*len(s.events)
	return s.outline().levels(l.work)
}

// sweepRow records the events of a row and returns the wires that leave it.
func (l *levels) sweepRow(s *sweep, row int32, open []int32, arriving []strand) (leaving []int32) {
	departing := l.band(row).from[down]
	var outs []int32
	for pos, id := range l.rows[row] {
		it, at := l.items[id], leftEdge
		if len(leaving) > 0 {
			at = s.wires[leaving[len(leaving)-1]].gaps[1]
		}
		cluster, right, isWall := l.wall(it.path)
		if isWall && !right && it.link[0] == none {
			end, n := l.items[l.step[2*it.path+2]].pos, 0
			for n < len(arriving) && arriving[n].near.pos() < end {
				n++
			}
			open = append(s.open(cluster, at, open[:n]), open[n:]...)
			arriving = slices.Concat([]strand{{near: placeOf(it.pos, 0)}}, arriving[:n], []strand{{near: placeOf(end, 0)}}, arriving[n:])
		}
		n := 0
		for n < len(arriving) && int(arriving[n].near.pos()) == pos {
			n++
		}
		ins := open[:n]
		open, arriving = open[n:], arriving[n:]
		for outs = outs[:0]; len(departing) > 0 && int(departing[0].near.pos()) == pos; departing = departing[1:] {
			outs = append(outs, departing[0].path)
		}
		switch {
		case it.path == none:
			leaving = append(leaving, s.node(id, at, ins, outs)...)
		case len(ins) == 0:
			a, b := s.arch(at, it.path)
			leaving = append(leaving, a, b)
		case len(ins) == 2:
			s.sag(ins[0], ins[1])
		default:
			leaving = append(leaving, ins[0])
		}
		if isWall && right && it.link[1] == none {
			first := slices.IndexFunc(leaving, func(w int32) bool { return s.wires[w].path == it.path-1 })
			leaving = append(leaving[:first], s.close(leaving[first:])...)
		}
	}
	return leaving
}
