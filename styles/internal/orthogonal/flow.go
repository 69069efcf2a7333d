package orthogonal

import (
	"cmp"
	"math"

	"github.com/dot-canon/dot-canon/styles/internal/layered/constraints"
)

// This file prices the direction in which a graph is read.

// follows reports whether the graph has a direction of reading.
func (p *problem) follows() bool { return p.Directed || p.WantsRanks }

// rankOf returns where a node lies along rankdir in the layered drawing, and where across it.
func (p *problem) rankOf(v int32) (depth, place float64) {
	at := p.ranked[v].Center()
	return math.Round(toward(p.ahead) * at.On(p.ahead>>1)), float64(p.reading()) * at.On(1-p.ahead>>1)
}

// reading returns the direction in which a row is read: to the right, or down.
func (p *problem) reading() int16 { return int16(p.ahead>>1*2 - 1) }

// findCycles sets cycles. A request and its answer make none.
func (p *problem) findCycles() {
	arrows := make([]constraints.Pair, len(p.bundles.Pairs))
	for i := range arrows {
		for k, e := range p.bundles.Edges(int32(i)) {
			if edge := p.Edges[e]; k == 0 || p.drop(edge.Tail, edge.Head) > 0 {
				arrows[i] = constraints.Pair{edge.Tail, edge.Head}
			}
		}
	}
	p.cycles = constraints.StrongComponents(len(p.Nodes), arrows)
	first := map[int32]int32{}
	for v, cycle := range p.cycles {
		if u, ok := first[cycle]; !ok || p.drop(int32(v), u) > 0 {
			first[cycle] = int32(v)
		}
	}
	for v, cycle := range p.cycles {
		p.cycles[v] = first[cycle]
	}
}

// weighFlow sets how much it matters that arrows run ahead. A graph that is nearly a tree is read
// as a flow. The more it is a mesh, the more its nodes need all four sides.
func (p *problem) weighFlow() {
	p.findCycles()
	mesh := min(max(float64(len(p.bundles.Pairs))/float64(p.nodes)-flowDensity, 0)/(meshDensity-flowDensity), 1)
	if !p.Directed { // its ranks say less
		mesh = 1
	}
	inRows := 0
	for _, set := range p.Ranks {
		inRows += len(set.Nodes)
	}
	mesh *= max(1-float64(inRows)/float64(p.nodes), 0) // but rank sets say that the author thinks in tiers
	p.tautness = flowTautness + float64(mesh*(meshTautness-flowTautness))
	p.rowShare = int32(100 * (1 - float64(mesh*(1-meshShare))))
	p.sideways = int32(flowLevel + float64(mesh*(level-flowLevel)))
}

// aim prices the directions of a link by one of its edges. An arrow that runs ahead
// between ranks should do so here; one that is level there, or closes a cycle, is freer.
func (p *problem) aim(l *link, e int32) {
	edge := p.Edges[e]
	from, _ := p.rankOf(edge.Tail)
	to, _ := p.rankOf(edge.Head)
	aims := [3]int32{p.sideways + turnedRound, p.sideways, 0}
	if cycle := p.cycles[edge.Tail]; cycle == p.cycles[edge.Head] && cycle != edge.Tail {
		aims = [3]int32{2 * cycleLevel, cycleLevel, 0}
	}
	switch {
	case !p.follows(): // people write what belongs on top first
		aims = [3]int32{disorder, 0, 0}
	case from >= to && !edge.Free && edge.MinLen > 0 && p.Nodes[edge.Tail].Cluster != p.Nodes[edge.Head].Cluster:
		aims = [3]int32{level, freeLevel, 0} // ranks let any edge between blocks do that
	case from == to:
		aims = [3]int32{backward, 0, freeLevel}
	case from > to:
		aims = [3]int32{0, 0, freeLevel}
	case edge.Invisible: // the file has it only for the sake of its direction
		aims[1] = backward
	case edge.Free || !p.Directed:
		aims = [3]int32{level, freeLevel, 0}
	}
	flows := int8(0)
	if p.follows() && from < to {
		flows = 1
	}
	if p.endAt(l, e, 0)&1 == 1 {
		aims[0], aims[2], flows = aims[2], aims[0], -flows
	}
	l.flows = cmp.Or(l.flows, flows)
	for k, price := range aims {
		l.aims[k] = max(l.aims[k], price)
	}
}

// flankPrice is for end k of a link that runs ahead, if it does not use the side that faces
// the other end's rank. Of the two ends, that at which more such links meet had better turn.
func (p *problem) flankPrice(l *link, k, side int) int32 {
	way := k
	if l.flows < 0 {
		way = 1 - k
	}
	switch {
	case l.flows == 0 || side == p.ahead^way:
		return 0
	case side>>1 == p.ahead>>1:
		return fromBehind * p.rowShare / 100
	}
	return flank * p.rowShare / 100 / p.fanSizes[l.ends[k]][way]
}

// aimPrice is for the direction in which a link runs. Ends that share a row are level, however far one has grown.
func (b *board) aimPrice(l *link) int32 {
	u, v, axis := b.boxes[l.ends[0]], b.boxes[l.ends[1]], b.ahead>>1
	gain := max(v.lo[axis]-u.hi[axis], 0) + min(v.hi[axis]-u.lo[axis], 0)
	return l.aims[1+cmp.Compare(gain*int16(toward(b.ahead)), 0)]
}
