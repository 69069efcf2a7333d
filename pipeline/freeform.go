package pipeline

import (
	"slices"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
)

// springSettings are graph attributes that only an author who has neato, fdp,
// twopi or circo in mind would write.
var springSettings = []string{"K", "start", "mode", "model", "maxiter", "epsilon", "mindist", "root"}

// valences holds the most bonds of the elements that drawn molecules are made of.
var valences = map[string]int{"H": 1, "C": 4, "N": 4, "O": 2, "S": 6, "P": 5, "F": 1, "Cl": 1, "Br": 1, "I": 1}

// freeform reports whether an undirected graph is of a kind that has no top and
// bottom, in whatever order its edges are written.
func freeform(g *dotio.Graph) bool {
	return !g.Directed && (slices.ContainsFunc(springSettings, func(name string) bool { return g.Attrs.Get(name) != "" }) ||
		isMolecule(g) || isEntityDiagram(g))
}

// isMolecule reports whether each node reads as an atom, like C, H2 or OH, with
// no more edges than it has bonds, and one of them is carbon, nitrogen or oxygen.
func isMolecule(g *dotio.Graph) bool {
	bonds, organic := make([]int, len(g.Nodes)), false
	for v, n := range g.Nodes {
		text := n.Attrs.Get("label")
		if text == "" || text == `\N` {
			text = n.Name
		}
		atom := strings.TrimRight(text, "0123456789_₂₃")
		if len(atom) > 1 {
			atom = strings.TrimSuffix(atom, "H")
		}
		if bonds[v] = valences[atom]; bonds[v] == 0 {
			return false
		}
		organic = organic || atom == "C" || atom == "N" || atom == "O"
	}
	for _, e := range g.Edges {
		bonds[e.Tail]--
		bonds[e.Head]--
	}
	return organic && slices.Min(bonds) >= 0
}

// isEntityDiagram reports whether g is in Chen's notation: it has diamonds, and
// each joins two boxes or more and no other diamond.
func isEntityDiagram(g *dotio.Graph) bool {
	shape := func(v int) string { return g.Nodes[v].Attrs.Get("shape") }
	boxes := map[int]int{} // at each diamond
	for v := range g.Nodes {
		if shape(v) == "diamond" {
			boxes[v] = 0
		}
	}
	if len(boxes) == 0 {
		return false
	}
	for _, e := range g.Edges {
		for _, ends := range [][2]int{{int(e.Tail), int(e.Head)}, {int(e.Head), int(e.Tail)}} {
			if shape(ends[0]) != "diamond" {
				continue
			}
			switch shape(ends[1]) {
			case "diamond":
				return false
			case "box", "rect", "rectangle":
				boxes[ends[0]]++
			}
		}
	}
	for _, count := range boxes {
		if count < 2 {
			return false
		}
	}
	return true
}
