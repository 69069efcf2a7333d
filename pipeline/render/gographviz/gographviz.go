// Package gographviz converts the graphs of github.com/goccy/go-graphviz, so that
// package pipeline can lay them out. Like package render, importing it loads the
// Graphviz that go-graphviz embeds.
package gographviz

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/goccy/go-graphviz/cgraph"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/engine"
)

// Convert returns a copy of g with its nodes, edges, subgraphs and attributes.
// Edges and subgraphs come in the order in which Graphviz lists them. It does not
// change g. Nothing else may call go-graphviz during the call, except
// through package render.
func Convert(g *cgraph.Graph) (graph *dotio.Graph, err error) {
	if g == nil {
		return nil, errors.New("the graph is nil")
	}
	if err := engine.Usable(); err != nil {
		return nil, err
	}
	c := converter{root: g, to: &dotio.Graph{File: "cgraph"}}
	engine.Inspect(g, func(inside engine.Inside) {
		defer func() { // go-graphviz panics where Graphviz aborts
			if fault := recover(); fault != nil {
				err = fmt.Errorf("go-graphviz cannot give the graph: %v", fault)
			}
		}()
		c.Inside = inside
		c.convert()
	})
	if err = cmp.Or(err, c.to.Check()); err != nil {
		return nil, err
	}
	return c.to, nil
}

// must returns what a call of go-graphviz gives. Convert recovers its error.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

type converter struct {
	root *cgraph.Graph
	to   *dotio.Graph
	engine.Inside
}

// Graphviz's numbers for the kinds of object.
const (
	kindGraph = iota
	kindNode
	kindEdge
)

// declared returns the names of the attributes that objects of a kind may have.
func (c *converter) declared(kind int) (names []string) {
	for s := must(c.root.NextAttr(kind, nil)); s != nil; s = must(c.root.NextAttr(kind, s)) {
		names = append(names, s.Name())
	}
	return names
}

// attrs returns the values that get gives for the names. In Graphviz an empty
// value is none, except for a node's label.
func (c *converter) attrs(kind int, names []string, get func(name string) string) (list []dotio.Attr) {
	for _, name := range names {
		value := get(name)
		isLabel := kind == kindNode && name == "label"
		if isLabel && value != `\N` || !isLabel && value != "" {
			list = append(list, dotio.Attr{Name: name, Value: value, HTML: value != "" && c.IsHTML(value)})
		}
	}
	return list
}

// nameOf returns the name of a graph, which is empty if Graphviz has made it up.
func nameOf(g *cgraph.Graph) string {
	name := must(g.Name())
	if strings.HasPrefix(name, "%") {
		return ""
	}
	return name
}

func nodesOf(g *cgraph.Graph) (nodes []*cgraph.Node) {
	for n := must(g.FirstNode()); n != nil; n = must(g.NextNode(n)) {
		nodes = append(nodes, n)
	}
	return nodes
}

func (c *converter) convert() {
	g, to := c.root, c.to
	to.Name = nameOf(g)
	to.Directed, to.Strict = c.Directed(), c.Strict()
	ofGraphs, ofNodes, ofEdges := c.declared(kindGraph), c.declared(kindNode), c.declared(kindEdge)
	nodes := nodesOf(g)
	for _, n := range nodes {
		to.AddNode(must(n.Name()), c.attrs(kindNode, ofNodes, n.GetStr)...)
	}
	for i, n := range nodes {
		for e := must(g.FirstOut(n)); e != nil; e = must(g.NextOut(e)) {
			to.AddEdge(to.Nodes[i].Name, must(e.Node().Name()), c.attrs(kindEdge, ofEdges, e.GetStr)...)
		}
	}

	// Each subgraph has all its values, so none is to be inherited.
	type pending struct {
		graph *cgraph.Graph
		index int32
	}
	for queue := []pending{{g, dotio.Root}}; len(queue) > 0; queue = queue[1:] {
		for s := must(queue[0].graph.FirstSubGraph()); s != nil; s = must(s.NextSubGraph()) {
			var names []string
			for _, n := range nodesOf(s) {
				names = append(names, must(n.Name()))
			}
			index := to.AddSubgraph(queue[0].index, nameOf(s), names)
			to.Subgraphs[index].Attrs = new(dotio.Attrs).With(c.attrs(kindGraph, ofGraphs, s.GetStr)...)
			queue = append(queue, pending{s, index})
		}
	}
	to.Attrs = to.Attrs.With(c.attrs(kindGraph, ofGraphs, g.GetStr)...)
}
