package diff

import (
	"fmt"
	"strings"
	"unicode"
)

var (
	verbs = [...]string{unchanged: "unchanged", added: "added", removed: "removed", changed: "changed"}
	signs = [...]string{added: "+", removed: "-", changed: "~"} // ASCII, which every format and font has
)

// Changes returns a line for each difference, such as "+ a -> b" or "~ a (label)".
func (d *Diff) Changes() (lines []string) {
	list := func(pairs []pair, name func(v version, i int32) string) {
		for _, p := range pairs {
			switch s := p.status(); s {
			case removed:
				lines = append(lines, signs[s]+" "+name(d.old, p.old))
			case added:
				lines = append(lines, signs[s]+" "+name(d.new, p.new))
			case changed:
				lines = append(lines, signs[s]+" "+name(d.new, p.new)+inBrackets(p.differ))
			}
		}
	}
	list(d.nodes, func(v version, i int32) string { return printable(v.Nodes[i].Name) })
	list(d.edges, func(v version, i int32) string {
		operator := " -- "
		if v.Directed {
			operator = " -> "
		}
		return printable(v.Nodes[v.Edges[i].Tail].Name) + operator + printable(v.Nodes[v.Edges[i].Head].Name)
	})
	list(d.clusters, func(v version, i int32) string { return "subgraph " + printable(v.Subgraphs[i].Name) })
	if len(d.graph) > 0 {
		lines = append(lines, signs[changed]+" graph"+inBrackets(d.graph))
	}
	return lines
}

// Counts sums the differences up in one line, such as "1 node and 2 edges added".
func (d *Diff) Counts() string {
	var clauses []string
	for _, s := range []status{added, removed, changed} {
		var parts []string
		for i, pairs := range [][]pair{d.nodes, d.edges, d.clusters} {
			noun := [...]string{"node", "edge", "cluster"}[i]
			if n := count(pairs, s); n == 1 {
				parts = append(parts, "1 "+noun)
			} else if n > 1 {
				parts = append(parts, fmt.Sprintf("%d %ss", n, noun))
			}
		}
		if s == changed && len(d.graph) > 0 {
			parts = append(parts, "the graph's settings")
		}
		if last := len(parts) - 1; last > 0 {
			parts = []string{strings.Join(parts[:last], ", ") + " and " + parts[last]}
		}
		if len(parts) > 0 {
			clauses = append(clauses, parts[0]+" "+verbs[s])
		}
	}
	if clauses == nil {
		return "no changes"
	}
	return strings.Join(clauses, "; ")
}

func count(pairs []pair, s status) (n int) {
	for _, p := range pairs {
		if p.status() == s {
			n++
		}
	}
	return n
}

func inBrackets(names []string) string {
	return " (" + strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, strings.Join(names, ", ")) + ")"
}

// printable quotes a name unless it is one short word.
func printable(name string) string {
	const longest = 60
	isOdd := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' }
	if name == "" || len(name) > longest || strings.ContainsFunc(name, isOdd) {
		return fmt.Sprintf("%.*q", longest, name)
	}
	return name
}
