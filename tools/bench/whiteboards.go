package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
)

// whiteboards times the orthogonal layout on diagrams in which each box is joined to
// one or two that were named shortly before it, and every ten boxes share a frame.
func (b *bench) whiteboards() {
	table("Whiteboard diagrams", "Nodes", "`-Korthogonal`")
	for _, n := range []int{15, 50, 400, 2000, 20_000} {
		r, reach := rand.New(rand.NewPCG(1, 1)), 2+int(math.Sqrt(float64(n)))
		var text strings.Builder
		for v := range n {
			fmt.Fprintf(&text, "subgraph cluster_%d { n%d }\n", v/10, v)
			for range min(v, 1+v%3/2) {
				fmt.Fprintf(&text, "n%d -> n%d\n", v-1-r.IntN(min(v, reach)), v)
			}
		}
		path := b.write("whiteboard.gv", "digraph {\nnode [shape=box]\n"+text.String()+"}\n")
		row(fmt.Sprint(n), b.time(b.product(), "-Korthogonal", path))
	}
}
