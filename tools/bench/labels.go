package main

import (
	"fmt"
	"strings"
)

// crowded lists graphs whose labels compete for one part of the page. Each is a
// number of edges, written by a format that takes the edge operator and a count.
var crowded = []struct {
	name, edge string
	edges      int
}{
	{"Labelled parallel edges", "a %s b [label=m%d]\n", 1000},
	{"Hub with end labels", "hub %s n%d [taillabel=t%[2]d headlabel=h%[2]d]\n", 1500},
}

// labels shows what ten times the labels cost.
func (b *bench) labels() {
	table("Crowded labels", "Graph", "Edges", "Time", "Times that of a tenth")
	for _, c := range crowded {
		for _, kind := range [...]struct{ word, operator string }{{"graph", "--"}, {"digraph", "->"}} {
			timeOf := func(edges int) timing {
				var text strings.Builder
				for i := range edges {
					fmt.Fprintf(&text, c.edge, kind.operator, i)
				}
				path := b.write("labels.gv", kind.word+" {\n"+text.String()+"}\n")
				return b.time(b.product(), path)
			}
			base, t := timeOf(c.edges/10), timeOf(c.edges)
			row(c.name+", `"+kind.word+"`", count(c.edges), t, t.over(base))
		}
	}
}
