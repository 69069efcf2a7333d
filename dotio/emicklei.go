package dotio

import (
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/emicklei/dot"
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
		if target, ok := parts.subgraphs[s.Name]; ok {
			// A background can be long, and means nothing on a subgraph.
			update(target.AttributesMap, old.Subgraphs[i].Attrs, s.Attrs.Without("_background"))
		}
	}
	for i, n := range g.Nodes {
		if target, ok := parts.nodes[parts.names[i]]; ok {
			update(target.AttributesMap, old.Nodes[i].Attrs, n.Attrs)
		}
	}
	for i, e := range g.Edges {
		ends := [2]string{parts.names[e.Tail], parts.names[e.Head]}
		if targets := parts.edges[ends]; len(targets) > 0 {
			update(targets[0].AttributesMap, old.Edges[i].Attrs, e.Attrs)
			parts.edges[ends] = targets[1:]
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

// builderParts holds a builder's objects by the names that it writes for them.
type builderParts struct {
	names     []string // of the converted graph's nodes
	nodes     map[string]dot.Node
	edges     map[[2]string][]dot.Edge // in the order written
	subgraphs map[string]*dot.Graph
}

func fromBuilder(b *dot.Graph) (*Graph, *builderParts, error) {
	// The builder shows its nodes' numbers and its subgraphs' keys to no caller.
	seq, _ := reflect.TypeFor[dot.Node]().FieldByName("seq")
	subgraphs, _ := reflect.TypeFor[dot.Graph]().FieldByName("subgraphs")
	if seq.Type != reflect.TypeFor[int]() || subgraphs.Type != reflect.TypeFor[map[string]*dot.Graph]() {
		return nil, nil, errors.New("this version of github.com/emicklei/dot is not supported; pass its String to Read")
	}
	graphs, err := Defaults{}.read("builder", builderText(b), true)
	if err != nil {
		return nil, nil, err
	}
	g := graphs[0]
	parts := &builderParts{nodes: map[string]dot.Node{}, edges: map[[2]string][]dot.Edge{}, subgraphs: map[string]*dot.Graph{}}
	parts.collect(b)
	uses := map[string]int{}
	for _, n := range b.FindNodes() {
		parts.nodes[writtenName(n)] = n
		uses[n.ID()]++
	}
	for _, n := range g.Nodes {
		parts.names = append(parts.names, n.Name)
	}
	for i, name := range parts.names {
		if n, ok := parts.nodes[name]; ok && uses[n.ID()] == 1 {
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

func writtenName(n dot.Node) string {
	return fmt.Sprint("n", reflect.ValueOf(n).FieldByName("seq").Int())
}

// collect finds the subgraphs and edges of b in the order in which it writes them.
func (p *builderParts) collect(b *dot.Graph) {
	var keys []string
	for _, key := range reflect.ValueOf(b).Elem().FieldByName("subgraphs").MapKeys() {
		keys = append(keys, key.String())
	}
	slices.Sort(keys)
	for _, key := range keys {
		sub, _ := b.FindSubgraph(key)
		p.subgraphs[sub.GetID()] = sub
		p.collect(sub)
	}
	for _, tail := range slices.Sorted(maps.Keys(b.EdgesMap())) {
		for _, e := range b.EdgesMap()[tail] {
			ends := [2]string{writtenName(e.From()), writtenName(e.To())}
			p.edges[ends] = append(p.edges[ends], e)
		}
	}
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
