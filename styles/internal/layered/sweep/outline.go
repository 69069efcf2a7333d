package sweep

import (
	"slices"

	"github.com/dot-canon/dot-canon/internal/netsimplex"
	"github.com/dot-canon/dot-canon/internal/parallel"
	"github.com/dot-canon/dot-canon/styles/internal/layered/constraints"
	"github.com/dot-canon/dot-canon/styles/internal/layered/normalize"
	"github.com/dot-canon/dot-canon/styles/internal/layered/rank"
)

// ranks gives each event the rank that keeps the wires shortest.
func (s *record) ranks() []int32 {
	p := netsimplex.New(len(s.events))
	p.Grow(len(s.wires) + len(s.above))
	order := func(a, b, weight int32) {
		var gap int32
		if s.events[a] > s.events[b] || s.events[a] == s.events[b] && s.events[a] != passing {
			gap = 1
		}
		p.Apart(a, b, gap, weight)
	}
	for _, w := range s.wires {
		weight := int32(1)
		if int(w.path) < len(s.Arcs) {
			weight += 2 * int32(s.Arcs[w.path].Weight)
		}
		order(w.events[0], w.events[1], weight)
	}
	for _, pair := range s.above {
		order(pair[0], pair[1], 0)
	}
	for _, a := range s.Arcs {
		if u, v := s.nodeEvent[a.Ends[0]], s.nodeEvent[a.Ends[1]]; a.MinLen > 1 {
			p.Apart(min(u, v), max(u, v), int32(a.MinLen), 0)
		}
	}
	for v, node := range s.Nodes {
		if node.Leader != int32(v) {
			p.Near(s.nodeEvent[node.Leader], s.nodeEvent[v], 0, rankSetWeight)
		}
	}
	var ranks []int32 // every constraint follows the order of the events, so both succeed
	if len(s.wires) > simplexLimit {
		ranks, _ = p.Quick()
	} else {
		top := p.Var()
		for e := range top {
			p.Apart(top, e, 0, 0)
		}
		ranks, _ = p.Solve(rank.Pivots(p.Size()))
	}
	ranks = ranks[:len(s.events)]
	least := slices.Min(ranks)
	for e := range ranks {
		ranks[e] -= least
	}
	return ranks
}

// leftToRight lists the wires and the events, written as in a slot, in the order of the slots.
func (s *record) leftToRight() []int32 {
	things := make([]int32, 0, len(s.wires)+len(s.events))
	for at := int32(0); at != none; at = s.slots[at].next {
		if what := s.slots[at].what; what != none {
			things = append(things, what)
		}
	}
	return things
}

// firstWires returns the wire at the tail of each arc.
func (s *record) firstWires() []int32 {
	first := make([]int32, len(s.Arcs))
	for i, w := range s.wires {
		if int(w.path) < len(s.Arcs) && slices.Contains(w.events[:], s.nodeEvent[s.Arcs[w.path].Ends[0]]) {
			first[w.path] = int32(i)
		}
	}
	return first
}

// outline ranks the events and reads off the items.
func (s *record) outline() *normalize.Outline {
	var ranks, things, firstWires []int32
	parallel.Do(len(s.wires), func() { ranks = s.ranks() }, func() { things, firstWires = s.leftToRight(), s.firstWires() })
	o := &normalize.Outline{
		Ranks: slices.Max(ranks) + 1, Crossings: s.crossings,
		Items: make([]normalize.Item, 0, len(s.wires)+len(s.Nodes)), Node: make([]int32, len(s.Nodes)),
	}
	rowOf := func(event int32) int32 { return normalize.RowOfRank(ranks[event]) }
	spans := s.Spans(func(v int32) int32 { return rowOf(s.nodeEvent[v]) })
	ofWire, ofEvent := make([]int32, len(s.wires)), make([]int32, len(s.events))
	for _, what := range things {
		if what >= 0 {
			w := &s.wires[what]
			item := s.itemOf(w, rowOf(w.events[0]), rowOf(w.events[1]), spans)
			ofWire[what] = none
			if item.Top <= item.Bottom {
				ofWire[what], o.Items = int32(len(o.Items)), append(o.Items, item)
			}
		} else {
			e := ^(what + 1)
			ofEvent[e] = int32(len(o.Items))
			o.Items = append(o.Items, normalize.Item{Top: rowOf(e), Bottom: rowOf(e)})
			if s.events[e] == turning { // it has two legs
				o.Items = append(o.Items, o.Items[ofEvent[e]])
			}
		}
	}
	for v, e := range s.nodeEvent {
		o.Node[v], o.Items[ofEvent[e]].Of = ofEvent[e], int32(v)
	}
	s.trace(o, firstWires, ofWire, ofEvent)
	return o
}

// itemOf returns the item of a wire whose events have the ranks in the given rows.
func (s *record) itemOf(w *wire, top, bottom int32, spans []constraints.Span) normalize.Item {
	item := normalize.Item{Top: top, Bottom: bottom - 1, Of: w.path, Kind: normalize.Line}
	if s.events[w.events[0]] == resting {
		item.Top++
	}
	if s.events[w.events[1]] == turning {
		item.Bottom -= 2
	}
	if wall := w.path - int32(len(s.Arcs)); wall >= 0 {
		span := spans[wall/2]
		return normalize.Item{
			Top: max(item.Top, span.Top), Bottom: min(item.Bottom, span.Bottom), Of: wall / 2, Kind: normalize.LeftWall + normalize.Kind(wall&1),
		}
	}
	return item
}

// trace follows each arc through its wires and turns.
func (s *record) trace(o *normalize.Outline, firstWires, ofWire, ofEvent []int32) {
	o.Start, o.Steps = make([]int32, 1, len(s.Arcs)+1), make([]int32, 0, len(s.wires))
	for a, w := range firstWires {
		ahead := int32(0) // 1 on the way down
		if s.wires[w].events[0] == s.nodeEvent[s.Arcs[a].Ends[0]] {
			ahead = 1
		}
		for w != none {
			if ofWire[w] != none {
				o.Steps = append(o.Steps, ofWire[w])
			}
			e, next := s.wires[w].events[ahead], s.wires[w].joins[ahead]
			if next != none && s.events[e] == turning {
				legs := [2]int32{ofEvent[e], ofEvent[e] + 1}
				if s.wires[w].onRight[ahead] {
					legs = [2]int32{legs[1], legs[0]}
				}
				row := o.Items[legs[0]].Top - 1 - ahead
				for _, leg := range legs {
					o.Items[leg], o.Steps = normalize.Item{Top: row, Bottom: row, Of: int32(a), Kind: normalize.Line}, append(o.Steps, leg)
				}
				ahead = 1 - ahead
			}
			w = next
		}
		o.Start = append(o.Start, int32(len(o.Steps)))
	}
}
