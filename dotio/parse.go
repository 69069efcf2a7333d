package dotio

import (
	"bytes"
	"slices"
)

// parser reads one graph by recursive descent, to a depth of maxDepth.
type parser struct {
	input
	builder
	fixed Defaults
	depth int
	ends  []end  // of the edge statements being read, innermost last
	list  []Attr // the attribute list being read

	prefetched int // the offset up to which the slots of names are in the cache

	oddNames []oddName
	charset  Attr // the latest
}

// An end is a node or a subgraph in a node or edge statement.
type end struct {
	node, subgraph int32 // node is -1 for a subgraph
	first          bool  // of its side of an edge operator
	port           string
	pos            Pos
	operator       Pos // of the -> or -- before a first end
}

func newParser(in input, d Defaults) *parser {
	g := &Graph{File: in.file, Pos: in.pos}
	g.Attrs = g.Attrs.withDefaults(d.Graph)
	g.NodeDefaults = g.NodeDefaults.withDefaults(d.Node)
	g.EdgeDefaults = g.EdgeDefaults.withDefaults(d.Edge)
	return &parser{input: in, builder: builder{g: g, current: Root}, fixed: d}
}

func (p *parser) accept(t token) bool {
	if p.token != t {
		return false
	}
	p.next()
	return true
}

func (p *parser) expected(what string) {
	found := excerpt(p.text)
	if p.token == tokenEnd {
		found = "the end of the file"
	} else if p.token >= tokenGraph && p.token <= tokenEdge {
		found = "the keyword " + found + ", which as a name needs double quotes"
	}
	p.failAt(p.pos, "expected %s, found %s", what, found)
}

// graph: [strict] (graph | digraph) [ID] body
func (p *parser) graph() {
	p.g.Strict = p.accept(tokenStrict)
	if p.g.Directed = p.accept(tokenDigraph); !p.g.Directed && !p.accept(tokenGraph) {
		p.expected("graph or digraph")
	}
	if p.token.isID() {
		p.g.Name = string(p.id("a name"))
	}
	p.body()
}

// body: '{' (statement [';'])* '}'
//
// It stops on the closing brace.
func (p *parser) body() {
	open := p.pos
	if !p.accept('{') {
		p.expected("{")
	}
	for p.token != '}' {
		if p.token == tokenEnd {
			p.failAt(open, "this { is never closed; the file ends at line %d", p.line)
		}
		if len(p.names.slots) > cachedSlots && p.offset >= p.prefetched {
			p.prefetched = p.offset + p.names.prefetch(p.src[p.offset:])
		}
		if !p.accept(';') {
			p.statement()
		}
	}
}

// ID: name | number | string ('+' string)*
func (p *parser) id(what string) []byte {
	if !p.token.isID() {
		p.expected(what)
	}
	text, joins := slices.Clip(p.text), p.token != tokenName
	for p.next(); joins && p.accept('+'); p.next() {
		if p.token != tokenQuoted && p.token != tokenHTML {
			p.expected("a quoted string after +")
		}
		text = append(text, p.text...)
	}
	return text
}

// statement: (graph | node | edge) attrLists | ID '=' ID | side (edgeOp side)* [attrLists]
func (p *parser) statement() {
	switch kind := p.token; {
	case kind == tokenGraph, kind == tokenNode, kind == tokenEdge:
		word := p.text
		if p.next(); p.token != '[' {
			p.expected("[ after the keyword " + excerpt(word) + " (as a name it needs double quotes)")
		}
		p.setDefaults(kind, p.attrLists())
	case kind.isID():
		pos := p.pos
		name := p.id("")
		if p.token == '=' {
			p.setDefaults(tokenGraph, append(p.list[:0], p.value(name)))
			return
		}
		start := len(p.ends)
		p.nodeList(name, pos)
		p.chain(start)
	default:
		start := len(p.ends)
		p.side("a statement or }")
		p.chain(start)
	}
}

// chain reads the rest of a node or edge statement whose first side is
// p.ends[start:].
func (p *parser) chain(start int) {
	pos, linked := p.pos, false
	for ; p.token == tokenArrow || p.token == tokenDash; linked = true {
		if p.g.Directed && p.token == tokenDash {
			p.failAt(p.pos, "a digraph joins nodes with ->, not --")
		} else if !p.g.Directed && p.token == tokenArrow && !p.anyArrow {
			p.failAt(p.pos, "a graph joins nodes with --; for -> write digraph")
		}
		operator, first := p.pos, len(p.ends)
		p.next()
		p.side("a node or a subgraph")
		p.ends[first].operator = operator
	}
	list, ends := p.attrLists(), p.ends[start:]
	if linked {
		p.addEdges(ends, list, pos)
	} else if len(list) > 0 {
		for _, e := range ends {
			if e.node >= 0 {
				node := &p.g.Nodes[e.node]
				node.Attrs = p.extend(node.Attrs, list)
			}
		}
	}
	p.ends = p.ends[:start]
}

// side: subgraph | nodeList
func (p *parser) side(what string) {
	pos := p.pos
	if p.token != tokenSubgraph && p.token != '{' {
		p.nodeList(p.id(what), pos)
		return
	}
	subgraph := p.subgraph()
	p.ends = append(p.ends, end{node: -1, subgraph: subgraph, first: true})
}

// nodeList: node (',' node)*
// node: ID [':' ID [':' ID]]
//
// The first ID has been read.
func (p *parser) nodeList(name []byte, pos Pos) {
	for first := true; ; first = false {
		known := len(p.g.Nodes)
		e := end{node: p.mention(name), first: first, pos: pos}
		if len(p.g.Nodes) > known {
			p.g.nodePos = append(doubled(p.g.nodePos), pos)
			p.inherit(p.g.Nodes[e.node].Attrs)
			if p.foreign && bytes.ContainsFunc(name, looksOtherwise) {
				p.oddNames = append(p.oddNames, oddName{e.node, pos})
			}
		}
		if p.accept(':') {
			e.port = string(p.id("a port"))
			if p.accept(':') {
				e.port += ":" + string(p.id("a compass point"))
			}
		}
		p.ends = append(p.ends, e)
		if !p.accept(',') {
			return
		}
		pos = p.pos
		name = p.id("a node after the comma")
	}
}

// subgraph: [subgraph [ID]] body
func (p *parser) subgraph() int32 {
	if p.depth++; p.depth > maxDepth {
		p.failAt(p.pos, "subgraphs are nested deeper than the limit of %d", maxDepth)
	}
	name := ""
	if p.accept(tokenSubgraph) && p.token.isID() {
		name = string(p.id(""))
	}
	s := p.open(name)
	p.spend(p.local[s].NodeDefaults.size() + p.local[s].EdgeDefaults.size())
	p.body()
	p.next()
	p.close()
	p.depth--
	return s
}

// attrLists: ('[' (ID '=' ID [';' | ','])* ']')*
//
// The result is valid until the next call.
func (p *parser) attrLists() []Attr {
	p.list = p.list[:0]
	for p.accept('[') {
		for !p.accept(']') {
			attr := p.value(p.id("an attribute or ]"))
			p.list = put(p.list, attr)
			p.checkSize(len(p.list))
			_ = p.accept(',') || p.accept(';')
		}
	}
	return p.list
}

// value reads '=' ID after the name of an attribute.
func (p *parser) value(name []byte) Attr {
	if p.token == '=' {
		p.checkValue()
	}
	if !p.accept('=') {
		p.expected("= after " + excerpt(name))
	}
	attr := Attr{Name: p.attrName(name), HTML: p.token == tokenHTML, Pos: p.pos}
	length := len(p.text)
	if !p.token.isID() {
		p.expected("a value for " + excerpt(name))
	}
	if attr.Name == "charset" { // the very next token may fail for it
		p.charset = Attr{Value: string(p.text), Pos: p.pos}
	}
	attr.Value = p.names.keep(p.id(""))
	attr.HTML = attr.HTML && len(attr.Value) == length // joined strings are plain
	return attr
}
