package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
)

// kept times the router on nodes that stand roughly in rows and columns, with
// edges to others nearby.
func (b *bench) kept() {
	table("Edges round nodes that `-n` keeps", "Nodes", "`splines=ortho`", "`splines=true`")
	for _, n := range []int{50, 2000, 20_000} {
		r, columns := rand.New(rand.NewPCG(1, 1)), int(math.Sqrt(float64(n)))
		var text strings.Builder
		for v := range n {
			fmt.Fprintf(&text, "n%d [pos=\"%d,%d\"]\n", v, v%columns*150+r.IntN(30), v/columns*110+r.IntN(30))
			for range 1 + v%2 {
				x, y := v%columns+r.IntN(5)-2, v/columns+r.IntN(3)-1
				if w := y*columns + x; x >= 0 && x < columns && w >= 0 && w < n && w != v {
					fmt.Fprintf(&text, "n%d -> n%d\n", v, w)
				}
			}
		}
		path := b.write("kept.gv", "digraph {\nnode [shape=box]\n"+text.String()+"}\n")
		row(fmt.Sprint(n), b.time(b.product(), "-n", "-Gsplines=ortho", path), b.time(b.product(), "-n", "-Gsplines=true", path))
	}
}
