package dotio

import (
	"io"
	"runtime"

	"github.com/dot-canon/dot-canon/internal/parallel"
)

// WriteTo writes g as DOT: first the nodes, then the edges within their
// subgraphs. The text is UTF-8, unless g's charset attribute names Latin-1.
func (g *Graph) WriteTo(w io.Writer) (int64, error) { return g.WriteWith(w, Overlay{}) }

// WriteWith is like WriteTo, with the changes of an overlay.
func (g *Graph) WriteWith(w io.Writer, overlay Overlay) (int64, error) {
	if err := g.Check(); err != nil {
		return 0, err
	}
	out := writer{g: g, overlay: overlay, w: w, current: Root, latin1: isLatin1(g.Attrs.Get("charset"))}
	out.lineLength = lineLength(g.Attrs)
	out.ids = make([]shortID, len(g.Nodes))
	out.graph()
	return out.written, out.err
}

type writer struct {
	g       *Graph
	overlay Overlay
	current int32 // the open subgraph
	depth   int
	ids     []shortID         // of each node
	added   map[int32][]int32 // the subgraphs that a program has added, by parent, until they are written

	chunk              // what is not yet written
	spare      []chunk // for formatting in parallel
	w          io.Writer
	latin1     bool
	lineLength int // of quoted strings; 0 for no limit
	written    int64
	err        error
}

// A chunk is a stretch of output and the workspace of whoever formats it.
type chunk struct {
	buf  []byte
	edit Edit
	_    [64]byte // keeps two cores off one cache line
}

func (w *writer) send(c *chunk) {
	if w.err == nil && len(c.buf) > 0 {
		if w.lineLength > 0 {
			c.buf = folded(c.buf, w.lineLength)
		}
		if w.latin1 {
			c.buf = toLatin1(c.buf)
		}
		n, err := w.w.Write(c.buf)
		w.written, w.err = w.written+int64(n), err
	}
	c.buf = c.buf[:0]
}

func (w *writer) indent(buf []byte) []byte {
	const tabs = "\t\t\t\t\t\t\t\t\t\t\t\t"
	return append(buf, tabs[:min(w.depth, len(tabs))]...)
}

func (w *writer) graph() {
	g := w.g
	if g.Strict {
		w.buf = append(w.buf, "strict "...)
	}
	if g.Directed {
		w.buf = append(w.buf, "di"...)
	}
	w.header("graph ", g.Name)
	w.scope(Root, &Scope{})
	w.each(0, len(g.Nodes), w.node)

	w.added = map[int32][]int32{}
	for i := g.read.subgraphs; i < len(g.Subgraphs); i++ {
		parent := g.Subgraphs[i].Parent
		w.added[parent] = append(w.added[parent], int32(i))
	}
	edges, opened := 0, int32(0)
	for _, s := range g.outline {
		w.each(edges, int(s.edges), w.edge)
		edges = int(s.edges)
		switch s.kind {
		case openSubgraph:
			w.open(s.index, s.index == opened)
			opened = max(opened, s.index+1)
		case closeSubgraph:
			w.close(s.index)
		case repeatEdge:
			e := g.Edges[s.index]
			w.buf = w.ends(w.buf, e)
			if key, ok := e.Attrs.Lookup("key"); ok {
				w.buf = append(appendValue(append(w.buf, " [key="...), key), ']')
			}
			w.buf = append(w.buf, ";\n"...)
		}
	}
	w.each(edges, len(g.Edges), w.edge)
	w.close(Root)
	w.send(&w.chunk)
}

func (w *writer) header(keyword, name string) {
	w.buf = append(w.indent(w.buf), keyword...)
	if name != "" {
		w.buf = append(appendID(w.buf, name), ' ')
	}
	w.buf = append(w.buf, "{\n"...)
	w.depth++
}

func (w *writer) footer() {
	w.depth--
	w.buf = append(w.indent(w.buf), "}\n"...)
}

// open starts a subgraph. Its attributes and nodes come the first time.
func (w *writer) open(index int32, first bool) {
	s := &w.g.Subgraphs[index]
	if w.current = index; s.Name == "" {
		w.header("", "")
	} else {
		w.header("subgraph ", s.Name)
	}
	if first {
		w.scope(index, w.g.scope(s.Parent))
		for _, node := range s.Nodes {
			w.buf = append(w.name(w.indent(w.buf), node), ";\n"...)
		}
	}
}

// close ends a subgraph or the graph, after the subgraphs that a program has
// added to it. It recurses to a depth of maxDepth.
func (w *writer) close(index int32) {
	for _, child := range w.added[index] {
		w.open(child, true)
		w.close(child)
	}
	delete(w.added, index)
	if index != Root {
		w.current = w.g.Subgraphs[index].Parent
	}
	w.footer()
}

// scope writes the graph, node and edge statements of a subgraph.
func (w *writer) scope(index int32, parent *Scope) {
	statement := func(word string, kind token, overlay func(int, *Edit)) {
		start := len(w.buf)
		w.buf = append(w.indent(w.buf), word...)
		bare := len(w.buf)
		w.edit.run(overlay, int(index))
		w.buf = w.edit.appendList(w.buf, *w.g.scope(index).defaults(kind), *parent.defaults(kind), kind)
		if len(w.buf) == bare {
			w.buf = w.buf[:start]
		} else {
			w.buf = append(w.buf, ";\n"...)
		}
	}
	statement("graph", tokenGraph, w.overlay.Subgraph)
	statement("node", tokenNode, nil)
	statement("edge", tokenEdge, nil)
}

func (w *writer) node(c *chunk, i int) {
	n := &w.g.Nodes[i]
	c.edit.run(w.overlay.Node, i)
	c.buf = w.indent(c.buf)
	start := len(c.buf)
	if c.buf = appendID(c.buf, n.Name); len(c.buf)-start < len(shortID{}) {
		id := &w.ids[i]
		id[len(id)-1] = byte(copy(id[:], c.buf[start:]))
	}
	c.buf = append(c.edit.appendList(c.buf, n.Attrs, w.g.NodeDefaults, tokenNode), ";\n"...)
}

func (w *writer) ends(buf []byte, e Edge) []byte {
	op := " -- "
	if w.g.Directed {
		op = " -> "
	}
	return w.name(append(w.name(w.indent(buf), e.Tail), op...), e.Head)
}

// A shortID is a node's name as it is written, and in its last byte the length,
// which is 0 if the name does not fit. Edges name their nodes in no order, and
// this costs them one cache miss instead of two.
type shortID [16]byte

func (w *writer) name(buf []byte, node int32) []byte {
	id := &w.ids[node]
	if length := int(id[len(id)-1]); length > 0 {
		return append(buf, id[:]...)[:len(buf)+length]
	}
	return appendID(buf, w.g.Nodes[node].Name)
}

// prefetchStep is how many edges have their names fetched together.
const prefetchStep = 32

// prefetch brings the names of some edges' ends into the cache, so that the waits
// for memory overlap.
func (w *writer) prefetch(edges []Edge) {
	var sum byte
	for _, e := range edges {
		sum += w.ids[e.Tail][0] + w.ids[e.Head][0]
	}
	runtime.KeepAlive(sum)
}

func (w *writer) edge(c *chunk, i int) {
	if i%prefetchStep == 0 {
		w.prefetch(w.g.Edges[i:min(i+prefetchStep, len(w.g.Edges))])
	}
	e := w.g.Edges[i]
	c.edit.run(w.overlay.Edge, i)
	c.buf = w.ends(c.buf, e)
	c.buf = append(c.edit.appendList(c.buf, e.Attrs, w.g.scope(w.current).EdgeDefaults, tokenEdge), ";\n"...)
}

// each writes the lines from up to to. Long runs are formatted on several cores.
func (w *writer) each(from, to int, line func(*chunk, int)) {
	const lines = 1024 // in a chunk
	for to-from >= 2*lines && w.err == nil {
		if w.spare == nil {
			w.spare = make([]chunk, 4*min(runtime.GOMAXPROCS(0), 8)) // several for each core, so that none waits long for the last
		}
		chunks := w.spare[:min(len(w.spare), (to-from)/lines)]
		parallel.Each(len(chunks), func(k int) {
			for i := range lines {
				line(&chunks[k], from+k*lines+i)
			}
		})
		from += len(chunks) * lines
		w.send(&w.chunk)
		for k := range chunks {
			w.send(&chunks[k])
		}
	}
	for i := from; i < to && w.err == nil; i++ {
		line(&w.chunk, i)
	}
	if len(w.buf) >= 1<<16 {
		w.send(&w.chunk)
	}
}
