// Package xdot plays Graphviz's draw operations on a canvas.
package xdot

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/contrast"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/fonts"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/paint"
)

// A Drawing is a graph with draw operations.
type Drawing struct {
	graph *dotio.Graph
	nodes []int32 // in the order of the graph that Graphviz was given
}

// Read reads the xdot text that Graphviz made of source.
func Read(text []byte, source *dotio.Graph) (*Drawing, error) {
	graphs, err := dotio.Read("xdot", text)
	if err != nil {
		return nil, fmt.Errorf("cannot read Graphviz's draw operations: %w", err)
	}
	if len(graphs) != 1 {
		return nil, errors.New("the renderer gave no draw operations")
	}
	d := &Drawing{graph: graphs[0]}
	// Graphviz writes the nodes of subgraphs first, but paints in the source's order.
	unlisted := make(map[string]int32, len(d.graph.Nodes))
	for i, n := range d.graph.Nodes {
		unlisted[n.Name] = int32(i)
	}
	for _, nodes := range [][]dotio.Node{source.Nodes, d.graph.Nodes} {
		for _, n := range nodes {
			if i, ok := unlisted[n.Name]; ok {
				d.nodes = append(d.nodes, i)
				delete(unlisted, n.Name)
			}
		}
	}
	return d, nil
}

// Supplies are what the operations refer to by name.
type Supplies struct {
	Type  *fonts.Typesetter
	Image func(name string, box geom.Rect) // paints it
	Begin func(contrast.Kind)              // is told of each cluster, node and edge before it is painted
}

// Play paints the drawing on a canvas of that page.
func (d *Drawing) Play(ctx context.Context, page paint.Page, canvas paint.Canvas, supplies Supplies) error {
	p := player{Supplies: supplies, canvas: canvas}
	g := d.graph
	p.background(g.Attrs, page)
	p.play(g.Attrs, "_ldraw_")
	for _, s := range g.Subgraphs {
		p.Begin(contrast.Backdrop)
		// A subgraph inherits the operations of the graph around it.
		outer := g.Attrs
		if s.Parent != dotio.Root {
			outer = g.Subgraphs[s.Parent].Attrs
		}
		if s.Attrs.Get("_draw_") != outer.Get("_draw_") {
			p.play(s.Attrs, "_draw_")
		}
		if s.Attrs.Get("_ldraw_") != outer.Get("_ldraw_") {
			p.play(s.Attrs, "_ldraw_")
		}
	}
	for _, object := range d.order() {
		if err := ctx.Err(); err != nil {
			return err
		}
		p.Begin(object.kind)
		for _, layer := range layers {
			p.play(object.attrs, layer)
		}
	}
	return p.err
}

// layers are the attributes that hold a node's or an edge's operations, from the
// bottom up.
var layers = []string{"_draw_", "_tdraw_", "_hdraw_", "_ldraw_", "_hldraw_", "_tldraw_"}

// An object is a node or an edge.
type object struct {
	kind  contrast.Kind
	attrs *dotio.Attrs
}

// order returns the nodes and edges as the outputorder attribute has them painted.
func (d *Drawing) order() []object {
	g := d.graph
	leaving := make([][]dotio.Edge, len(g.Nodes))
	for _, e := range g.Edges {
		leaving[e.Tail] = append(leaving[e.Tail], e)
	}
	var objects []object
	listed := make([]bool, len(g.Nodes))
	add := func(node int32) {
		if !listed[node] {
			objects, listed[node] = append(objects, object{contrast.Node, g.Nodes[node].Attrs}), true
		}
	}
	mode := strings.ToLower(g.Attrs.Get("outputorder"))
	if mode == "nodesfirst" {
		for _, n := range d.nodes {
			add(n)
		}
	}
	for _, n := range d.nodes {
		if mode != "edgesfirst" {
			add(n)
		}
		for _, e := range leaving[n] {
			if mode != "edgesfirst" {
				add(e.Head)
			}
			objects = append(objects, object{contrast.Edge, e.Attrs})
		}
	}
	for _, n := range d.nodes {
		add(n)
	}
	return objects
}
