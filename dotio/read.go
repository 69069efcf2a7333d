package dotio

import (
	"fmt"
	"slices"

	"github.com/dot-canon/dot-canon/internal/utf"
)

// The reader's limits.
const (
	maxBytes    = 1 << 30
	maxDepth    = 1000       // of nested subgraphs
	maxEdges    = 20_000_000 // in a file
	maxExpanded = 5_000_000  // edges in a file whose ends are groups of nodes
	maxAttrs    = 500        // on one object
	maxCopies   = 20_000_000 // attributes and members copied, besides one per byte of the file
)

// Read returns the graphs in data, of which there may be none. The name stands
// in messages. A fault is returned as an [*Error].
//
// The text may be UTF-8, UTF-16 or UTF-32. It may be Latin-1 or Windows-1252
// too: a graph's charset attribute says so; without it the graph gets a warning.
// The attribute is dropped if the text does not fit Latin-1. Read keeps no
// reference to data.
func Read(name string, data []byte) ([]*Graph, error) {
	return Defaults{}.Read(name, data)
}

// Defaults are the attributes that dot takes from its flags -G, -N and -E.
// As in dot, they override the attributes and defaults that a file sets at its
// top level, and yield to those of a subgraph, a node or an edge.
type Defaults struct{ Graph, Node, Edge []Attr }

// Read is like the function [Read], with the defaults applied to each graph.
func (d Defaults) Read(name string, data []byte) ([]*Graph, error) { return d.read(name, data, false) }

func (d Defaults) read(name string, data []byte, anyArrow bool) (graphs []*Graph, err error) {
	if len(data) > maxBytes {
		return nil, &Error{File: name, Msg: fmt.Sprintf("the file is larger than the limit of %d MiB", maxBytes>>20)}
	}
	text, unicode, err := utf.Decode(data)
	if err != nil {
		return nil, &Error{File: name, Msg: err.Error()}
	}
	defer func() {
		if r := recover(); r != nil {
			fault, ok := r.(*Error)
			if !ok {
				panic(r)
			}
			graphs, err = nil, fault
		}
	}()
	in := input{
		scanner:  scanner{file: name, src: text, line: 1},
		anyArrow: anyArrow,
		edges:    maxEdges, expanded: maxExpanded, copies: maxCopies + len(text),
	}
	for in.next(); in.token != tokenEnd; in.next() {
		graphs = append(graphs, in.readGraph(d, unicode))
	}
	return graphs, nil
}

// input is a file being read, and what is left of its limits.
type input struct {
	scanner
	anyArrow                bool // an undirected graph may use ->
	edges, expanded, copies int
}

// readGraph reads one graph and settles its encoding. The charset attribute
// may stand anywhere, so a Latin-1 graph is read twice.
func (in *input) readGraph(d Defaults, unicode bool) *Graph {
	in.foreign, in.windows, in.invalid, in.warnings = false, false, Pos{}, nil
	p := newParser(*in, d)
	p.graph()
	charset, _ := p.g.Attrs.Lookup("charset")
	switch {
	case isLatin1(charset.Value), isWindows1252(charset.Value):
		if p.foreign && !unicode {
			p = newParser(*in, d)
			p.latin1 = true
			p.graph()
			p.latin1 = false
		}
		// Graphviz knows Latin-1, but not the characters that Windows adds.
		if unicode && p.foreign || p.windows || isWindows1252(charset.Value) {
			p.g.Attrs = p.g.Attrs.Without("charset")
			for i := range p.g.Subgraphs {
				s := &p.g.Subgraphs[i]
				s.Attrs = s.Attrs.Without("charset")
			}
		}
	case p.invalid.Line == 0:
	case isUTF8(charset.Value):
		p.warnAt(p.invalid, "this text is not UTF-8 and is read as Windows-1252; set charset=latin1 if that is right, or save the file as UTF-8")
	default:
		p.failAt(charset.Pos, "charset %s is not supported; save the file as UTF-8", excerpt([]byte(charset.Value)))
	}
	for i := range p.g.Subgraphs {
		s := &p.g.Subgraphs[i]
		slices.Sort(s.Nodes)
		s.Nodes = slices.Compact(s.Nodes)
	}
	p.g.Warnings = p.warnings
	*in = p.input
	return p.g
}
