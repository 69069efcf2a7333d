// Package diff compares two versions of a graph, and makes of them one graph
// that shows what was added, removed and changed. It knows no geometry: the
// caller lays that graph out like the old version.
package diff

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/authored"
	"github.com/dot-canon/dot-canon/internal/measure"
)

// A status says what has become of a node, an edge or a cluster.
type status int

const (
	unchanged status = iota
	added
	removed
	changed
)

// none is the index of an object in the version that lacks it.
const none = -1

// A pair is one object in both versions.
type pair struct {
	old, new int32    // its indexes, or none
	differ   []string // the names of the attributes whose values differ
}

func (p pair) status() status {
	switch {
	case p.old == none:
		return added
	case p.new == none:
		return removed
	case len(p.differ) > 0:
		return changed
	}
	return unchanged
}

// A Diff pairs the objects of two versions of a graph.
type Diff struct {
	old, new version
	// Each list has the objects of the new version in their order, and then the removed ones.
	nodes, edges, clusters []pair
	graph                  []string // what differs in the graph as a whole
}

// Compare pairs nodes and clusters by name, and edges by their ends. The order
// of statements does not count, nor does anything that a layout has written.
// It takes time linear in the size of the graphs, but for sorting.
func Compare(old, new *dotio.Graph) *Diff {
	d := &Diff{old: newVersion(old), new: newVersion(new)}
	d.pairClusters()
	d.pairNodes()
	d.pairEdges()
	if len(old.Nodes) == 0 || len(new.Nodes) == 0 { // a file has come or gone, with all its attributes
		return d
	}
	d.graph = differing(d.old.Attrs, d.new.Attrs)
	if old.Directed != new.Directed {
		d.graph = append(d.graph, "direction")
	}
	if !slices.Equal(d.old.rankSets(d.new), d.new.rankSets(d.old)) {
		d.graph = append(d.graph, "rank sets")
	}
	return d
}

// A version is a graph with its clusters worked out.
type version struct {
	*dotio.Graph
	clusters []int32 // the subgraphs that are clusters
	around   []int32 // for each subgraph, the innermost cluster that is it or holds it, or dotio.Root
	home     []int32 // for each node, its innermost cluster, or dotio.Root
}

// Source returns g without its layout, if it has one.
func Source(g *dotio.Graph) *dotio.Graph {
	if g.Attrs.Get("bb") == "" {
		return g
	}
	layout := g.Attrs.Get(authored.DrawnAttr)
	if g = authored.Graph(g); layout != "" {
		strip := func(a *dotio.Attrs) *dotio.Attrs { return a.Without(authored.DrawnAttr, "layout", "notranslate") }
		g.Attrs = strip(g.Attrs)
		g.Subgraphs = authored.Rewrite(g.Subgraphs, func(s *dotio.Subgraph) **dotio.Attrs { return &s.Attrs }, strip)
		if layout != "auto" {
			g.Attrs = g.Attrs.With(dotio.Attr{Name: "canon_layout", Value: layout})
		}
	}
	return g
}

func newVersion(g *dotio.Graph) version {
	v := version{Graph: Source(g), around: make([]int32, len(g.Subgraphs)), home: slices.Repeat([]int32{dotio.Root}, len(g.Nodes))}
	for i := range int32(len(g.Subgraphs)) {
		s := &g.Subgraphs[i]
		if v.around[i] = v.clusterAround(s.Parent); measure.IsCluster(s) {
			v.around[i], v.clusters = i, append(v.clusters, i)
		}
		for _, node := range s.Nodes {
			// A node in two clusters side by side stays in the first.
			outer := v.around[i]
			for outer > v.home[node] {
				outer = g.Subgraphs[outer].Parent
			}
			if outer == v.home[node] {
				v.home[node] = v.around[i]
			}
		}
	}
	return v
}

func (v version) clusterAround(subgraph int32) int32 {
	if subgraph == dotio.Root {
		return dotio.Root
	}
	return v.around[subgraph]
}

// ownAttrs returns the attributes of a subgraph that it does not merely inherit.
func (v version) ownAttrs(subgraph int32) (own *dotio.Attrs) {
	s, outer := &v.Subgraphs[subgraph], v.Attrs
	if s.Parent != dotio.Root {
		outer = v.Subgraphs[s.Parent].Attrs
	}
	for a := range s.Attrs.All() {
		if inherited, _ := outer.Lookup(a.Name); inherited.Value != a.Value {
			own = own.With(a)
		}
	}
	return own
}

// rankSets spells each rank set of v, as far as its nodes are in other too.
func (v version) rankSets(other version) (sets []string) {
	shared := map[string]bool{}
	for _, n := range other.Nodes {
		shared[n.Name] = true
	}
	for _, s := range v.Subgraphs {
		rank := s.Attrs.Get("rank")
		var names []string
		for _, node := range s.Nodes {
			if name := v.Nodes[node].Name; rank != "" && shared[name] {
				names = append(names, name)
			}
		}
		if slices.Sort(names); len(names) > 1 || len(names) == 1 && rank != "same" {
			sets = append(sets, fmt.Sprintf("%s %q", rank, names))
		}
	}
	slices.Sort(sets)
	return sets
}

// match pairs so many old objects with so many new ones. Each key function is
// tried in turn on those that are still single; objects with equal keys are
// paired in their order.
func (d *Diff) match(olds, news int, keys ...func(v version, i int32) string) []pair {
	pairs, taken := make([]pair, news), make([]bool, olds)
	for i := range pairs {
		pairs[i] = pair{old: none, new: int32(i)}
	}
	for _, key := range keys {
		waiting := map[string][]int32{}
		for i := range int32(olds) {
			if !taken[i] {
				k := key(d.old, i)
				waiting[k] = append(waiting[k], i)
			}
		}
		for i := range pairs {
			if pairs[i].old != none {
				continue
			}
			k := key(d.new, int32(i))
			if queue := waiting[k]; len(queue) > 0 {
				pairs[i].old, taken[queue[0]], waiting[k] = queue[0], true, queue[1:]
			}
		}
	}
	for i := range int32(olds) {
		if !taken[i] {
			pairs = append(pairs, pair{old: i, new: none})
		}
	}
	return pairs
}

func (d *Diff) pairClusters() {
	d.clusters = d.match(len(d.old.clusters), len(d.new.clusters), func(v version, i int32) string { return v.Subgraphs[v.clusters[i]].Name })
	for i := range d.clusters {
		p := &d.clusters[i]
		if p.old != none {
			p.old = d.old.clusters[p.old]
		}
		if p.new != none {
			p.new = d.new.clusters[p.new]
		}
		if p.old != none && p.new != none {
			p.differ = differing(d.old.ownAttrs(p.old), d.new.ownAttrs(p.new))
		}
	}
}

// successors maps each old cluster that lasts to its new version, and the root to itself.
func (d *Diff) successors() map[int32]int32 {
	successor := map[int32]int32{dotio.Root: dotio.Root}
	for _, p := range d.clusters {
		if p.old != none && p.new != none {
			successor[p.old] = p.new
		}
	}
	return successor
}

func (d *Diff) pairNodes() {
	// A node has moved only if it went between clusters that both versions have.
	// Otherwise the frame that came or went tells the story.
	successor, lasting := d.successors(), map[int32]bool{}
	for _, cluster := range successor {
		lasting[cluster] = true
	}
	d.nodes = d.match(len(d.old.Nodes), len(d.new.Nodes), func(v version, i int32) string { return v.Nodes[i].Name })
	for i, p := range d.nodes {
		if p.old == none || p.new == none {
			continue
		}
		d.nodes[i].differ = differing(d.old.nodeAttrs(p.old), d.new.nodeAttrs(p.new))
		if home, ok := successor[d.old.home[p.old]]; ok && lasting[d.new.home[p.new]] && home != d.new.home[p.new] {
			d.nodes[i].differ = append(d.nodes[i].differ, "cluster")
		}
	}
}

// nodeAttrs returns a node's attributes with its label spelt out, since no
// label, \N and the node's name all mean the same, and an empty label does not.
func (v version) nodeAttrs(node int32) *dotio.Attrs {
	n := v.Nodes[node]
	if label, ok := n.Attrs.Lookup("label"); ok && label.Value != `\N` {
		return n.Attrs
	}
	return n.Attrs.With(dotio.Attr{Name: "label", Value: n.Name})
}

func (d *Diff) pairEdges() {
	ends := func(v version, i int32) string {
		tail, head := v.Nodes[v.Edges[i].Tail].Name, v.Nodes[v.Edges[i].Head].Name
		if !(d.old.Directed && d.new.Directed) && tail > head {
			tail, head = head, tail
		}
		return tail + "\x00" + head
	}
	// Among parallel edges, equal ones pair first, then those that keep their key or label.
	d.edges = d.match(len(d.old.Edges), len(d.new.Edges),
		func(v version, i int32) string { return ends(v, i) + spelling(v.Edges[i].Attrs) },
		func(v version, i int32) string {
			return ends(v, i) + "\x00" + cmp.Or(v.Edges[i].Attrs.Get("key"), v.Edges[i].Attrs.Get("label"))
		},
		ends)
	for i, p := range d.edges {
		if p.old != none && p.new != none {
			d.edges[i].differ = differing(d.old.Edges[p.old].Attrs, d.new.Edges[p.new].Attrs)
		}
	}
}

// value returns an attribute's value with the line ends that Unix has.
func value(a dotio.Attr) string { return strings.ReplaceAll(a.Value, "\r\n", "\n") }

// spelling is the same for lists of attributes that mean the same.
func spelling(attrs *dotio.Attrs) string {
	var settings []string
	for a := range attrs.All() {
		if a.Value != "" {
			settings = append(settings, "\x00"+a.Name+"\x00"+value(a))
		}
	}
	slices.Sort(settings)
	return strings.Join(settings, "")
}

// differing returns the sorted names of the attributes whose values differ. An
// empty value is the same as none.
func differing(old, new *dotio.Attrs) (names []string) {
	for _, lists := range [][2]*dotio.Attrs{{old, new}, {new, old}} {
		for a := range lists[0].All() {
			if b, _ := lists[1].Lookup(a.Name); value(a) != value(b) {
				names = append(names, a.Name)
			}
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}
