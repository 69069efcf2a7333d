package dotio

import (
	"bytes"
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

	bytesPerCopy = 256 // a long default counts once more for each so many bytes
)

// Read returns the graphs in data, of which there may be none. The name stands
// in messages. A fault is returned as an [*Error], together with the graphs that
// are complete before it.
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
			err = fault
		}
	}()
	in := input{
		scanner:  scanner{file: name, src: text, line: 1},
		anyArrow: anyArrow,
		edges:    maxEdges, expanded: maxExpanded, copies: maxCopies + len(text),
	}
	for in.toGraph(len(graphs) > 0) {
		graphs = append(graphs, in.readGraph(d, unicode))
	}
	if len(graphs) > 0 {
		last := graphs[len(graphs)-1]
		last.Warnings = append(last.Warnings, in.messages()...)
	}
	return graphs, nil
}

// toGraph reads the first token of the next graph, and reports whether there is
// one. As in Graphviz, after a graph the input may end at a semicolon, an @ or a
// zero byte, or in a comment or a string that is left open. The lines with
// which PlantUML and Doxygen enclose a graph, such as @startdot and @enddot, are
// passed over.
func (in *input) toGraph(after bool) (found bool) {
	in.foreign, in.windows, in.invalid = false, false, Pos{}
	in.warnings, in.slip, in.swallowed = nil, Error{}, false
	defer func() {
		if after && in.leftOpen {
			in.warnings = append(in.warnings, *recover().(*Error))
		}
	}()
	for closed := false; ; { // by a semicolon
		in.skipSpace()
		rest := in.src[in.offset:]
		switch {
		case bytes.HasPrefix(rest, []byte("@start")), after && bytes.HasPrefix(rest, []byte("@end")):
			in.skipLine()
			in.ended, closed = rest[1] == 'e', false
		case len(rest) == 0, after && len(bytes.Trim(rest, "\x00 \t\r\n")) == 0:
			return false
		case after && rest[0] == ';':
			in.offset++
			closed = true
		case closed && !in.ended && !bytes.HasPrefix(rest, []byte("@")):
			in.warnAt(in.here(), "as in Graphviz, a ; after a graph ends the input, so the rest is ignored; remove the ; to have it read")
			return false
		case after && (in.ended || rest[0] == '@' || rest[0] == 0):
			in.warnAt(in.here(), "the input ends at an @ or a zero byte after a graph; the rest is ignored")
			return false
		default:
			in.next()
			return true
		}
	}
}

// messages returns the warnings as text.
func (in *input) messages() (list []string) {
	for _, w := range in.warnings {
		list = append(list, w.Error())
	}
	return list
}

// input is a file being read, and what is left of its limits.
type input struct {
	scanner
	anyArrow                bool // an undirected graph may use ->
	ended                   bool // an @end line has come, and no @start line since
	edges, expanded, copies int
}

// readGraph reads one graph and settles its encoding. The charset attribute
// may stand anywhere, so a Latin-1 graph is read twice.
func (in *input) readGraph(d Defaults, unicode bool) *Graph {
	start := in.lineStart
	p := newParser(*in, d)
	p.graphOrCause(start)
	charset, _ := p.g.Attrs.Lookup("charset")
	switch {
	case isLatin1(charset.Value), isWindows1252(charset.Value):
		if p.foreign && !unicode {
			p = newParser(*in, d)
			p.latin1 = true
			p.graphOrCause(start)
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
	case isUTF8(charset.Value) && !isWestern(p.src[start:p.offset]):
		p.warnAt(p.invalid, "this text is not UTF-8 and is read as Windows-1252, but seems to be in another encoding, such as Shift-JIS, GBK or Windows-1251; save the file as UTF-8")
	case isUTF8(charset.Value):
		p.warnAt(p.invalid, "this text is not UTF-8 and is read as Windows-1252; set charset=latin1 if that is right, or save the file as UTF-8")
	default:
		p.failAt(charset.Pos, "%s", unsupported(charset.Value))
	}
	for i := range p.g.Subgraphs {
		s := &p.g.Subgraphs[i]
		slices.Sort(s.Nodes)
		s.Nodes = slices.Compact(s.Nodes)
	}
	p.warnOfTwins()
	p.g.read = p.g.counts()
	p.g.Warnings = p.messages()
	*in = p.input
	return p.g
}

// graphOrCause reads a graph whose first line starts at that offset. It replaces
// a fault by its real cause.
func (p *parser) graphOrCause(start int) {
	defer func() {
		r := recover()
		if fault, ok := r.(*Error); ok {
			r = p.realCause(fault, start)
		}
		if r != nil {
			panic(r)
		}
	}()
	p.graph()
}
