package diff

import (
	"slices"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
)

// Union returns the new version with all that was removed put back, every
// object marked or muted, and a key in its label. dark tells that it will be
// drawn on a dark page.
func (d *Diff) Union(dark bool) *dotio.Graph {
	u := *d.new.Graph
	u.Nodes, u.Edges, u.Subgraphs = slices.Clone(u.Nodes), slices.Clone(u.Edges), slices.Clone(u.Subgraphs)
	if u.Strict && !(d.old.Strict && u.Directed == d.old.Directed) {
		// A removed edge might merge with another, so the union cannot be strict. It
		// must then forget the statements of its file, which may repeat an edge.
		u = dotio.Graph{
			Name: u.Name, Directed: u.Directed, Scope: u.Scope, Nodes: u.Nodes, Edges: u.Edges, Subgraphs: u.Subgraphs,
			File: u.File, Pos: u.Pos, Warnings: u.Warnings,
		}
	}
	inks := &onLight
	if dark {
		inks = &onDark
	}

	nodeAt := make([]int32, len(d.old.Nodes)) // the place in u of each old node
	for i, p := range d.nodes {
		var was *dotio.Attrs
		if p.old != none {
			nodeAt[p.old], was = int32(i), d.old.nodeAttrs(p.old)
		}
		if p.new == none {
			n := d.old.Nodes[p.old]
			u.Nodes = append(u.Nodes, dotio.Node{Name: n.Name, Attrs: placeless(n.Attrs)})
		}
		is := version{Graph: &u}.nodeAttrs(int32(i))
		u.Nodes[i].Attrs = inks.mark(p, was, is).node(u.Nodes[i].Attrs)
	}
	for i, p := range d.edges {
		var was *dotio.Attrs
		if p.old != none {
			was = d.old.Edges[p.old].Attrs
		}
		if p.new == none {
			u.Edges = append(u.Edges, d.removedEdge(d.old.Edges[p.old], nodeAt))
		}
		e, s := &u.Edges[i], p.status()
		implied := s != changed && (d.nodes[e.Tail].status() == s || d.nodes[e.Head].status() == s)
		e.Attrs = inks.mark(p, was, e.Attrs).edge(e.Attrs, implied)
	}
	subgraphAt := d.restoreSubgraphs(&u, nodeAt)
	for _, p := range d.clusters {
		var was *dotio.Attrs
		i := p.new
		if p.old != none {
			i, was = subgraphAt[p.old], d.old.Subgraphs[p.old].Attrs
		}
		u.Subgraphs[i].Attrs = inks.mark(p, was, u.Subgraphs[i].Attrs).cluster(u.Subgraphs[i].Attrs)
	}
	// The marks are made for the page's own colour, and the old text may not fit the new charset.
	u.Attrs = u.Attrs.Without("bgcolor", "fontcolor", "charset").With(d.key(inks))
	u.Attrs = set(u.Attrs, "canon_description", "Two versions of a graph, compared: "+d.Counts()+".")
	return &u
}

// placeless returns attributes of the old version without their places, which
// messages would take for places in the new file.
func placeless(attrs *dotio.Attrs) *dotio.Attrs {
	list := slices.Collect(attrs.All())
	for i := range list {
		list[i].Pos = dotio.Pos{}
	}
	return (*dotio.Attrs)(nil).With(list...)
}

// removedEdge returns an old edge as it stands in the union.
func (d *Diff) removedEdge(e dotio.Edge, nodeAt []int32) dotio.Edge {
	e = dotio.Edge{Tail: nodeAt[e.Tail], Head: nodeAt[e.Head], Attrs: placeless(e.Attrs.Without("key"))}
	for port, node := range map[string]int32{"tailport": e.Tail, "headport": e.Head} {
		field, _, _ := strings.Cut(e.Attrs.Get(port), ":")
		if p := d.nodes[node]; slices.Contains(p.differ, "label") && !hasPort(d.new.Nodes[p.new].Attrs.Get("label"), field) {
			e.Attrs = e.Attrs.Without(port)
		}
	}
	return e
}

// hasPort reports whether a record or an HTML label seems to have a port of that name.
func hasPort(label, name string) bool {
	return strings.Contains(label, "<"+name+">") || strings.Contains(label, `="`+name+`"`)
}

// restoreSubgraphs adds the removed clusters to u, and puts each removed node
// back in its cluster and its rank sets, which hold it in its old place. For each
// old subgraph it returns the one of u that stands for it, or dotio.Root.
func (d *Diff) restoreSubgraphs(u *dotio.Graph, nodeAt []int32) []int32 {
	successor, names := d.successors(), map[string]bool{}
	for _, s := range u.Subgraphs {
		names[s.Name] = true
	}
	at := make([]int32, len(d.old.Subgraphs))
	for i, s := range d.old.Subgraphs {
		if at[i] = dotio.Root; s.Parent != dotio.Root {
			at[i] = at[s.Parent]
		}
		// lasting is the innermost cluster round s that the new version has too.
		outer := d.old.around[i]
		lasting, ok := successor[outer]
		for !ok {
			outer = d.old.clusterAround(d.old.Subgraphs[outer].Parent)
			lasting, ok = successor[outer]
		}
		var gone, stayed []int32 // stayed has the nodes that no new cluster has claimed
		for _, node := range s.Nodes {
			if v := nodeAt[node]; d.nodes[v].new == none {
				gone = append(gone, v)
			} else if d.new.home[v] == lasting {
				stayed = append(stayed, v)
			}
		}
		add := func(name string, attrs *dotio.Attrs) {
			u.Subgraphs = append(u.Subgraphs, dotio.Subgraph{Name: name, Parent: at[i], Scope: u.Scope})
			at[i] = int32(len(u.Subgraphs) - 1)
			u.Subgraphs[at[i]].Attrs = placeless(attrs)
		}
		rank, _ := s.Attrs.Lookup("rank")
		switch {
		case outer == int32(i):
			at[i] = lasting
		case d.old.around[i] == int32(i):
			for s.Name != "" && names[s.Name] {
				s.Name += "'"
			}
			names[s.Name] = true
			add(s.Name, s.Attrs)
		case rank.Value != "" && len(gone) > 0:
			add("", (*dotio.Attrs)(nil).With(rank))
			stayed = stayed[:min(len(stayed), 1)] // more could undo a change to the set
			gone = append(gone, stayed...)
		}
		if outer != d.old.around[i] && rank.Value == "" { // within a removed cluster
			gone = append(gone, stayed...)
		}
		if at[i] != dotio.Root && len(gone) > 0 {
			nodes := &u.Subgraphs[at[i]].Nodes
			*nodes = slices.Compact(slices.Sorted(slices.Values(slices.Concat(*nodes, gone))))
		}
	}
	return at
}
