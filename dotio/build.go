package dotio

import "slices"

// builder holds what it takes to turn statements into a Graph.
type builder struct {
	g       *Graph
	current int32 // the open subgraph
	names   nameTable

	attrNames map[string]string
	subgraphs map[subgraphKey]int32
	children  [][]int32 // of each subgraph
	local     []Scope   // the node and edge defaults that each subgraph itself sets
	keyed     map[edgeKey]int32
	recent    [64]extension // by a hash of the list

	inherited *Attrs // the defaults that the latest object got
	cost      int    // of a copy of them
}

type subgraphKey struct {
	parent int32
	name   string
}

type edgeKey struct {
	tail, head int32
	key        string
}

// An extension remembers a call of Attrs.With, so that objects with equal
// attributes share them.
type extension struct {
	base, result *Attrs
	list         []Attr
}

func (g *Graph) scope(subgraph int32) *Scope {
	if subgraph == Root {
		return &g.Scope
	}
	return &g.Subgraphs[subgraph].Scope
}

// defaults returns the list that a graph, node or edge statement adds to.
func (s *Scope) defaults(kind token) **Attrs {
	switch kind {
	case tokenNode:
		return &s.NodeDefaults
	case tokenEdge:
		return &s.EdgeDefaults
	}
	return &s.Attrs
}

func (b *builder) attrName(text []byte) string {
	name, ok := b.attrNames[string(text)]
	if !ok {
		if b.attrNames == nil {
			b.attrNames = map[string]string{}
		}
		name = string(text)
		b.attrNames[name] = name
	}
	return name
}

// mention returns the node of that name and makes it a member of the open subgraph.
func (b *builder) mention(name []byte) int32 {
	node, added := b.names.index(&b.g.Nodes, name)
	if added {
		b.g.Nodes[node].Attrs = b.g.scope(b.current).NodeDefaults
	}
	b.include(node)
	return node
}

func (b *builder) include(node int32) {
	if b.current != Root {
		s := &b.g.Subgraphs[b.current]
		s.Nodes = append(s.Nodes, node)
	}
}

func (b *builder) record(kind stepKind, index int32) {
	b.g.outline = append(b.g.outline, step{kind, index, int32(len(b.g.Edges))})
}

// open enters a subgraph, which is new unless the open one has one of that name.
func (b *builder) open(name string) int32 {
	key := subgraphKey{b.current, name}
	s, ok := b.subgraphs[key]
	if ok {
		// Defaults, unlike graph attributes, follow later changes in the parent.
		for _, kind := range []token{tokenNode, tokenEdge} {
			local := slices.Collect((*b.local[s].defaults(kind)).All())
			*b.g.scope(s).defaults(kind) = (*b.g.scope(b.current).defaults(kind)).withDefaults(local)
		}
	} else {
		s = int32(len(b.g.Subgraphs))
		b.g.Subgraphs = append(b.g.Subgraphs, Subgraph{Name: name, Parent: b.current, Scope: *b.g.scope(b.current)})
		b.children, b.local = append(b.children, nil), append(b.local, Scope{})
		if b.current != Root {
			b.children[b.current] = append(b.children[b.current], s)
		}
		if name != "" {
			if b.subgraphs == nil {
				b.subgraphs = map[subgraphKey]int32{}
			}
			b.subgraphs[key] = s
		}
	}
	b.record(openSubgraph, s)
	b.current = s
	return s
}

func (b *builder) close() {
	b.record(closeSubgraph, b.current)
	b.current = b.g.Subgraphs[b.current].Parent
}

func (p *parser) checkSize(attrs int) {
	if attrs > maxAttrs {
		p.failAt(p.pos, "more attributes on one object than the limit of %d", maxAttrs)
	}
}

// spend accounts for work that the size of the file does not bound.
func (p *parser) spend(copies int) {
	if p.copies -= copies; p.copies < 0 {
		p.failAt(p.pos, "defaults and subgraphs expand to more than the limit of %d attributes and members", maxCopies)
	}
}

// inherit accounts for the defaults of a new node or edge. The reader shares
// them, but the writer, the layout and Graphviz go through them for each object.
func (p *parser) inherit(defaults *Attrs) {
	if defaults != p.inherited {
		p.inherited, p.cost = defaults, 0
		for a := range defaults.All() {
			p.cost += 1 + len(a.Value)/bytesPerCopy
		}
	}
	p.spend(p.cost)
}

// setDefaults carries out a graph, node or edge statement.
func (p *parser) setDefaults(kind token, list []Attr) {
	scope := p.g.scope(p.current)
	target, fixed := scope.defaults(kind), p.fixed.Graph
	switch kind {
	case tokenNode:
		fixed = p.fixed.Node
	case tokenEdge:
		fixed = p.fixed.Edge
	}
	list = slices.DeleteFunc(list, func(a Attr) bool {
		return p.current == Root && find(fixed, a.Name) >= 0 || kind == tokenEdge && a.Name == "key"
	})
	before := (*target).size()
	*target = (*target).withDefaults(list)
	p.checkSize((*target).size())
	p.spend((*target).size())
	// The writer must cancel a late default on each object that came before it.
	if added := (*target).size() - before; p.current == Root && kind == tokenNode {
		p.spend(added * len(p.g.Nodes))
	} else if p.current == Root && kind == tokenEdge {
		p.spend(added * len(p.g.Edges))
	}
	if p.current != Root && kind != tokenGraph {
		local := p.local[p.current].defaults(kind)
		*local = (*local).withDefaults(list)
	}
}

// extend returns base.With(list...), shared with an earlier object if it can be.
func (p *parser) extend(base *Attrs, list []Attr) *Attrs {
	if len(list) == 0 {
		return base
	}
	hash := 0
	for _, a := range list {
		hash = hash*31 + len(a.Name)
		for i := range min(len(a.Value), 16) {
			hash = hash*31 + int(a.Value[i])
		}
	}
	known := &p.recent[hash&(len(p.recent)-1)]
	if known.base != base || !slices.EqualFunc(known.list, list, sameAttr) {
		*known = extension{base, base.With(list...), append(known.list[:0], list...)}
		p.checkSize(len(known.result.own))
		p.spend(len(known.result.own))
	}
	return known.result
}

func sameAttr(a, b Attr) bool { return a.Name == b.Name && a.Value == b.Value && a.HTML == b.HTML }

// members returns the nodes of a side of an edge operator. Those of a subgraph
// come in the graph's order.
func (p *parser) members(side []end) []end {
	if side[0].node >= 0 {
		return side
	}
	var nodes []int32
	for queue := []int32{side[0].subgraph}; len(queue) > 0; queue = queue[1:] {
		nodes = append(nodes, p.g.Subgraphs[queue[0]].Nodes...)
		queue = append(queue, p.children[queue[0]]...)
		p.spend(1 + len(p.g.Subgraphs[queue[0]].Nodes))
	}
	slices.Sort(nodes)
	var ends []end
	for _, node := range slices.Compact(nodes) {
		ends = append(ends, end{node: node})
		p.include(node)
	}
	return ends
}

// addEdges carries out an edge statement.
func (p *parser) addEdges(ends []end, list []Attr, pos Pos) {
	var tails []end
	for len(ends) > 0 {
		n := 1
		for n < len(ends) && !ends[n].first {
			n++
		}
		heads := p.members(ends[:n])
		count := int(min(int64(len(tails))*int64(len(heads)), maxEdges))
		if count > 1 {
			p.expanded -= count
		}
		if p.edges -= count; p.expanded < 0 {
			p.failAt(pos, "edges between groups of nodes exceed the limit of %d", maxExpanded)
		} else if p.edges < 0 {
			p.failAt(pos, "the file has more edges than the limit of %d", maxEdges)
		}
		for i := range tails {
			for j := range heads {
				p.addEdge(&tails[i], &heads[j], list, ends[0].operator)
			}
		}
		tails, ends = heads, ends[n:]
	}
}

func (p *parser) addEdge(tail, head *end, list []Attr, pos Pos) {
	index := int32(len(p.g.Edges))
	if key := find(list, "key"); key >= 0 || p.g.Strict {
		id := edgeKey{tail: tail.node, head: head.node}
		if !p.g.Directed && id.tail > id.head {
			id.tail, id.head = id.head, id.tail
		}
		if !p.g.Strict {
			id.key = list[key].Value
		}
		if old, ok := p.keyed[id]; ok {
			if key >= 0 && p.g.Edges[old].Attrs.Get("key") != list[key].Value {
				return // a strict graph takes no second edge
			}
			index = old
		} else if p.keyed == nil {
			p.keyed = map[edgeKey]int32{id: index}
		} else {
			p.keyed[id] = index
		}
	}
	if int(index) == len(p.g.Edges) {
		p.reserveEdge()
		p.inherit(p.g.scope(p.current).EdgeDefaults)
		p.g.Edges = append(p.g.Edges, Edge{tail.node, head.node, p.g.scope(p.current).EdgeDefaults})
		p.g.edgePos = append(p.g.edgePos, pos)
	} else if p.current != Root {
		p.record(repeatEdge, index)
	}
	e := &p.g.Edges[index]
	if e.Tail != tail.node {
		tail, head = head, tail
	}
	if tail.port != "" {
		e.Attrs = p.extend(e.Attrs, []Attr{{Name: "tailport", Value: tail.port, Pos: tail.pos}})
	}
	if head.port != "" {
		e.Attrs = p.extend(e.Attrs, []Attr{{Name: "headport", Value: head.port, Pos: head.pos}})
	}
	e.Attrs = p.extend(e.Attrs, list)
}

// reserveEdge grows a long, full list of edges towards the length that the
// rest of the file suggests, which leaves less garbage than append would.
func (p *parser) reserveEdge() {
	if n := len(p.g.Edges); n >= 1024 && n == cap(p.g.Edges) {
		ahead := float64(len(p.src)-p.offset) / float64(p.offset)
		p.g.Edges = slices.Grow(p.g.Edges, int(float64(n)*min(ahead+0.1, 7)))
		p.g.edgePos = slices.Grow(p.g.edgePos, cap(p.g.Edges)-n)
	}
}
