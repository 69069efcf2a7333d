package dotio

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/emicklei/dot"

	"github.com/dot-canon/dot-canon/internal/emicklei"
)

// FromBuilder converts a graph built with github.com/emicklei/dot. It means
// what Graphviz would make of b.String(), in which the places of errors are
// counted, with two improvements: nodes are named by their IDs (n1, n2, ... only
// where two share one), and subgraphs of an undirected graph may have edges.
func FromBuilder(b *dot.Graph) (*Graph, error) {
	g, _, err := fromBuilder(b)
	return g, err
}

// CopyToBuilder gives b the attributes of g, which must have been made from it
// by [FromBuilder] and may have been written and read since.
func (g *Graph) CopyToBuilder(b *dot.Graph) error {
	old, parts, err := fromBuilder(b)
	if err != nil {
		return err
	}
	if !slices.EqualFunc(g.Nodes, old.Nodes, func(a, b Node) bool { return a.Name == b.Name }) ||
		!slices.EqualFunc(g.Edges, old.Edges, func(a, b Edge) bool { return a.Tail == b.Tail && a.Head == b.Head }) ||
		!slices.EqualFunc(g.Subgraphs, old.Subgraphs, func(a, b Subgraph) bool { return a.Name == b.Name }) {
		return errors.New("the graph does not have the builder's nodes, edges and subgraphs")
	}
	update(b.AttributesMap, old.Attrs, g.Attrs)
	for i, s := range g.Subgraphs {
		if target, ok := parts.Subgraphs[s.Name]; ok {
			// These mean nothing on a subgraph. A background can be long, and Graphviz 14 warns of a layout.
			update(target.AttributesMap, old.Subgraphs[i].Attrs, s.Attrs.Without("_background", "layout"))
		}
	}
	for i, n := range g.Nodes {
		if target, ok := parts.Nodes[parts.names[i]]; ok {
			update(target.AttributesMap, old.Nodes[i].Attrs, n.Attrs)
		}
	}
	for i, e := range g.Edges {
		ends := [2]string{parts.names[e.Tail], parts.names[e.Head]}
		if targets := parts.Edges[ends]; len(targets) > 0 {
			update(targets[0].AttributesMap, old.Edges[i].Attrs, e.Attrs)
			parts.Edges[ends] = targets[1:]
		}
	}
	return nil
}

// update makes the changes from before to after.
func update(target dot.AttributesMap, before, after *Attrs) {
	for a := range before.All() {
		if after.Get(a.Name) == "" && a.Value != "" {
			target.Delete(a.Name)
		}
	}
	for a := range after.All() {
		if old, ok := before.Lookup(a.Name); ok && sameAttr(a, old) {
			continue
		}
		// The builder quotes strings as Go does, which DOT often reads otherwise.
		if quoted := string(appendQuoted(nil, a.Value)); a.HTML {
			target.Attr(a.Name, dot.HTML(a.Value))
		} else if a.Value != "" && quoted == strconv.Quote(a.Value) {
			target.Attr(a.Name, a.Value)
		} else {
			target.Attr(a.Name, dot.Literal(quoted))
		}
	}
}

// builderParts holds a builder's objects, and the name that it writes for each
// node of the converted graph.
type builderParts struct {
	*emicklei.Parts
	names []string
}

func fromBuilder(b *dot.Graph) (*Graph, *builderParts, error) {
	found, err := emicklei.PartsOf(b)
	if err != nil {
		return nil, nil, err
	}
	graphs, err := Defaults{}.read("builder", builderText(b), true)
	if err != nil {
		return nil, nil, err
	}
	g, parts := graphs[0], &builderParts{Parts: found}
	uses := map[string]int{}
	for _, n := range parts.Nodes {
		uses[n.ID()]++
	}
	for _, n := range g.Nodes {
		parts.names = append(parts.names, n.Name)
	}
	for i, name := range parts.names {
		if n, ok := parts.Nodes[name]; ok && uses[n.ID()] == 1 {
			name = n.ID()
		} else {
			for uses[name] > 0 {
				name += "_"
			}
		}
		g.Nodes[i].Name = name
	}
	return g, parts, nil
}

// builderText returns b as DOT. The builder writes rank groups in the order of
// a Go map; here they are sorted.
func builderText(b *dot.Graph) []byte {
	lines := strings.Split(b.String(), "\n")
	for start := 0; start < len(lines); start++ {
		end := start
		for end < len(lines) && strings.HasPrefix(strings.TrimSpace(lines[end]), "{rank=same;") {
			end++
		}
		slices.Sort(lines[start:end])
		start = end
	}
	return []byte(strings.Join(lines, "\n"))
}
