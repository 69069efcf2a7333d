package order

import (
	"errors"

	"github.com/dot-canon/dot-canon/algo/cut"
	"github.com/dot-canon/dot-canon/algo/plane"
)

// ST returns an st-ordering: the vertices in an order from s to t in which
// every other vertex has an earlier and a later neighbour. It is the
// (1,1)-ordering, and a suitable [Choice] gives any there is.
//
// The graph may have parallel edges. It must be biconnected, or become so with
// an edge from s to t; the error is a [*cut.Error] otherwise. It takes linear
// time.
func ST(g *plane.Graph, s, t int32, choice Choice) ([]int32, error) {
	n := g.Vertices()
	if s == t && n > 1 {
		return nil, errors.New("order: s and t are the same vertex")
	}
	// A face is open once it touches an ordered vertex. The rest of the graph
	// stays connected without v if the open faces at v, joined across the
	// edges to ordered vertices, form one stretch.
	type count struct{ earlier, open int32 }
	counts := make([]count, n)
	done := make([]bool, n)
	open := make([]bool, 2*g.Edges())
	todo := choice.agenda(lowestFirst)
	free := func(v int32) bool {
		c := counts[v]
		return !done[v] && v != t && c.earlier > 0 && c.open == c.earlier+1
	}
	sequence := make([]int32, 0, n)
	take := func(v int32) {
		sequence, done[v] = append(sequence, v), true
		for h := range g.Around(v) {
			counts[g.Head(h)].earlier++
			for f := h; !open[f]; f = g.Next(f) {
				open[f] = true
				counts[g.Head(f)].open++
			}
		}
		for h := range g.Around(v) {
			if w := g.Head(h); free(w) {
				todo.push(w)
			}
		}
	}
	take(s)
	for v := todo.pop(); v != none; v = todo.pop() {
		if free(v) {
			take(v)
		}
	}
	if n > 1 && counts[t].earlier > 0 {
		sequence = append(sequence, t)
	}
	if len(sequence) == n {
		return sequence, nil
	}
	return nil, cut.Biconnected(g)
}
