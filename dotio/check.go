package dotio

import (
	"cmp"
	"fmt"
	"strings"
	"unicode/utf8"
)

// counts are the numbers of a graph's objects.
type counts struct{ nodes, edges, subgraphs int }

func (g *Graph) counts() counts { return counts{len(g.Nodes), len(g.Edges), len(g.Subgraphs)} }

// Check returns an [*Error] if g could not be written as DOT that means the same:
// for an index that is out of range, two objects that DOT would take for one, or
// text that DOT cannot hold. A graph that was only read has no such fault.
// Writing and laying out check first.
func (g *Graph) Check() error {
	if g == nil {
		return &Error{Msg: "the graph is nil"}
	}
	msg := g.badIndex()
	if msg == "" && g.counts() != g.read {
		msg = g.badIdentity()
	}
	if msg = cmp.Or(msg, g.badAttribute()); msg != "" {
		return &Error{File: g.File, Pos: g.Pos, Msg: msg}
	}
	return nil
}

func (g *Graph) badIndex() string {
	isNode := func(v int32) bool { return 0 <= v && int(v) < len(g.Nodes) }
	if len(g.Edges) < g.read.edges || len(g.Subgraphs) < g.read.subgraphs {
		return "edges or subgraphs have been removed from a graph that was read; build a new graph instead"
	}
	for i, e := range g.Edges {
		if !isNode(e.Tail) || !isNode(e.Head) {
			return fmt.Sprintf("edge %d joins nodes %d and %d, but the graph has %d nodes", i, e.Tail, e.Head, len(g.Nodes))
		}
	}
	depth := make([]int, len(g.Subgraphs))
	for i, s := range g.Subgraphs {
		if s.Parent < Root || int(s.Parent) >= i {
			return fmt.Sprintf("subgraph %d has the parent %d, which is neither Root nor an earlier subgraph", i, s.Parent)
		}
		if s.Parent != Root {
			depth[i] = depth[s.Parent] + 1
		}
		if depth[i] >= maxDepth {
			return fmt.Sprintf("subgraphs are nested deeper than the limit of %d", maxDepth)
		}
		for _, v := range s.Nodes {
			if !isNode(v) {
				return fmt.Sprintf("subgraph %d holds node %d, but the graph has %d nodes", i, v, len(g.Nodes))
			}
		}
	}
	return ""
}

func isText(s string) bool { return utf8.ValidString(s) && !strings.Contains(s, "\x00") }

func (g *Graph) badIdentity() string {
	const notText = "the name %s is not UTF-8, or holds a zero byte"
	if !isText(g.Name) {
		return fmt.Sprintf(notText, excerpt([]byte(g.Name)))
	}
	nodes := make(map[string]bool, len(g.Nodes))
	for _, n := range g.Nodes {
		switch {
		case !isText(n.Name):
			return fmt.Sprintf(notText, excerpt([]byte(n.Name)))
		case nodes[n.Name]:
			return fmt.Sprintf("two nodes are called %s; give them different names, and the same label if need be", excerpt([]byte(n.Name)))
		}
		nodes[n.Name] = true
	}
	edges := map[edgeKey]int{}
	for i, e := range g.Edges {
		id, unique := g.identity(e)
		if first, ok := edges[id]; ok && unique {
			return fmt.Sprintf("edges %d and %d join the same nodes, in a strict graph or under one key", first, i)
		} else if unique {
			edges[id] = i
		}
	}
	subgraphs := map[subgraphKey]bool{}
	for _, s := range g.Subgraphs {
		key := subgraphKey{s.Parent, s.Name}
		switch {
		case !isText(s.Name):
			return fmt.Sprintf(notText, excerpt([]byte(s.Name)))
		case subgraphs[key] && s.Name != "":
			return fmt.Sprintf("two subgraphs with one parent are called %s", excerpt([]byte(s.Name)))
		}
		subgraphs[key] = true
	}
	return ""
}

// badAttribute looks at the attributes that a program has made, which have no place.
func (g *Graph) badAttribute() (msg string) {
	var last *Attrs
	check := func(attrs *Attrs) {
		if attrs == last || attrs == nil || msg != "" {
			return
		}
		last = attrs
		for _, list := range [][]Attr{attrs.own, attrs.defaults} {
			for i := range list {
				if a := &list[i]; a.Pos.Line == 0 && (strings.Contains(a.Name, "\x00") || strings.Contains(a.Value, "\x00")) {
					msg = fmt.Sprintf("the attribute %s holds a zero byte", excerpt([]byte(a.Name)))
				}
			}
		}
	}
	for s := Root; s < len(g.Subgraphs); s++ {
		scope := g.scope(int32(s))
		check(scope.Attrs)
		check(scope.NodeDefaults)
		check(scope.EdgeDefaults)
	}
	for i := range g.Nodes {
		check(g.Nodes[i].Attrs)
	}
	for i := range g.Edges {
		check(g.Edges[i].Attrs)
	}
	return msg
}
