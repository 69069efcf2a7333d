package planarize

import (
	"cmp"
	"slices"

	"github.com/dot-canon/dot-canon/algo/plane"
)

// The ratings of edges, from the likeliest to belong to a large planar
// subgraph to the least likely.
const (
	inTwoTriangles = iota
	inTriangle
	inSquare
	inShortCycle
	inNoShortCycle
	inConflict
)

// rateEdges guesses, in linear time, which edges of a large graph spoil its
// planarity: those that join distant parts, and so lie on no short cycle, and
// those that do not fit into their own neighbourhood.
func (j *job) rateEdges() {
	b := &balls{adjacency: newAdjacency(j.Nodes, j.Edges), seen: make([]visit, j.Nodes)}
	j.ratings = make([]uint8, len(j.Edges))
	for v := range int32(j.Nodes) {
		b.rateAround(v, j.ratings)
	}
	covered := make([]bool, j.Nodes)
	for v := range int32(j.Nodes) {
		if !covered[v] {
			j.checkPatch(b, v, covered)
		}
	}
}

// balls explores neighbourhoods of bounded size.
type balls struct {
	*adjacency
	seen  []visit
	round int32
	queue []int32
}

type visit struct {
	round  int32
	branch int32 // the half-edge from the centre that led here
	index  int16 // in the queue
	depth  int16
}

// explore searches breadth-first from v until size vertices are queued. It
// reports each edge that meets a vertex seen before, and stops early if asked.
func (b *balls) explore(v int32, size int, meet func(from, to visit) (more bool)) {
	b.round++
	b.queue = append(b.queue[:0], v)
	b.seen[v] = visit{round: b.round, branch: none}
	for i := 0; i < len(b.queue) && len(b.queue) < size; i++ {
		from, out := b.seen[b.queue[i]], b.at(b.queue[i])
		for _, h := range out[:min(len(out), widest)] {
			w := b.head(h)
			if to := b.seen[w]; to.round == b.round {
				if !meet(from, to) {
					return
				}
				continue
			}
			next := visit{b.round, from.branch, int16(len(b.queue)), from.depth + 1}
			if i == 0 {
				next.branch = h
			}
			b.seen[w], b.queue = next, append(b.queue, w)
		}
	}
}

// rateAround rates the edges from v to vertices of higher degree by the
// shortest cycles through them.
func (b *balls) rateAround(v int32, ratings []uint8) {
	out := b.at(v)
	own := func(h int32) bool {
		w := b.head(h)
		return cmp.Or(len(b.at(w))-len(out), int(w-v)) > 0
	}
	open := 0
	for _, h := range out {
		if own(h) {
			ratings[h/2] = inNoShortCycle
			open++
		}
	}
	if open == 0 {
		return
	}
	b.explore(v, ballSize, func(from, to visit) bool {
		if from.branch == to.branch || to.branch == none {
			return true
		}
		length := from.depth + to.depth + 1
		for _, h := range [2]int32{from.branch, to.branch} {
			switch t := &ratings[h/2]; {
			case !own(h) || length == 3 && from.index > to.index && len(b.at(b.queue[to.index])) <= widest:
				// The triangle was counted from its other corner.
			case *t == inNoShortCycle:
				*t = uint8(min(inTriangle+length-3, inShortCycle))
				open--
			case length == 3:
				*t = inTwoTriangles
			}
		}
		return open > 0 || from.depth == 1
	})
}

// checkPatch marks the edges that keep the neighbourhood of v from being planar.
func (j *job) checkPatch(b *balls, v int32, covered []bool) {
	b.explore(v, patchSize, func(_, _ visit) bool { return true })
	var inside []int32
	for i, u := range b.queue {
		covered[u] = covered[u] || i < patchSize/2
		out := b.at(u)
		for _, h := range out[:min(len(out), widest)] {
			if to := b.seen[b.head(h)]; to.round == b.round && int(to.index) < i && j.ratings[h/2] < inNoShortCycle {
				inside = append(inside, h/2)
			}
		}
	}
	slices.SortStableFunc(inside, func(e, f int32) int { return int(j.ratings[e]) - int(j.ratings[f]) })
	edges := make([]plane.Edge, len(inside))
	for i, e := range inside {
		edges[i] = plane.Edge{U: int32(b.seen[j.Edges[e].U].index), V: int32(b.seen[j.Edges[e].V].index)}
	}
	// A patch that is far from planar is not worth the tests.
	steps := j.Steps
	j.Steps = 0
	g := j.newGrower(len(b.queue), nil, patchTests)
	taken := g.grow(edges, 1)
	j.Steps = steps
	if g.grace <= 0 {
		return
	}
	for i, e := range inside {
		if _, ok := slices.BinarySearch(taken, int32(i)); !ok {
			j.ratings[e] = inConflict
		}
	}
}
