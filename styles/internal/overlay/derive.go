package overlay

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dot-canon/dot-canon/algo/planarity"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/sets"
	"github.com/dot-canon/dot-canon/styles/internal/grid"
	"github.com/dot-canon/dot-canon/styles/internal/refuse"
)

// Derive returns the obstacle, the dual or the augmented graph of g, whose loops
// and parallel edges it sets aside. The layout decides how g is augmented.
func Derive(g *scene.Graph, what, layout string, req scene.Request) (*scene.Derived, error) {
	if len(g.Nodes) == 0 {
		return &scene.Derived{}, nil
	}
	req.Size = len(g.Nodes) + len(g.Edges)
	j := &derivation{scene.Bundles(g), g, req}
	switch what {
	case "obstacle":
		return j.obstacle()
	case "dual":
		return j.dual()
	case "augmented":
		return j.augmented(layout)
	}
	return nil, fmt.Errorf("no derived graph is called %q", what)
}

// derivation is one run of Derive.
type derivation struct {
	*scene.Bundling
	g   *scene.Graph
	req scene.Request
}

// subgraph returns the given pairs and their ends. It marks the given nodes, and
// the edges between them.
func (j *derivation) subgraph(pairs, marked []int32) *scene.Derived {
	d, index := &scene.Derived{}, map[int32]int32{}
	node := func(v int32) int32 {
		if _, ok := index[v]; !ok {
			index[v] = int32(len(d.Nodes))
			d.Nodes = append(d.Nodes, scene.DerivedNode{Name: j.g.Name(v), Of: v, Marked: slices.Contains(marked, v)})
		}
		return index[v]
	}
	for _, pair := range pairs {
		u, v := node(j.Pairs[pair].U), node(j.Pairs[pair].V)
		d.Edges = append(d.Edges, scene.DerivedEdge{U: u, V: v, Marked: d.Nodes[u].Marked && d.Nodes[v].Marked})
	}
	return d
}

// obstacle returns a Kuratowski subgraph or, in a planar graph, a triangle that
// no embedding found leaves empty, with the least part that it cuts off. It is
// empty if there is neither.
func (j *derivation) obstacle() (*scene.Derived, error) {
	if k := planarity.Obstacle(len(j.g.Nodes), j.Pairs); k != nil {
		return j.subgraph(k.Edges, k.Branches), nil
	}
	j.req.Method, j.req.Strict = "three-one", false
	host, err := grid.Construct(j.g, grid.RI, j.req)
	if err != nil || host.Triangle == nil {
		return &scene.Derived{}, err
	}
	parts := sets.New(len(j.g.Nodes))
	on := func(v int32) bool { return slices.Contains(host.Triangle, v) }
	for _, e := range j.Pairs {
		if !on(e.U) && !on(e.V) {
			parts.Union(e.U, e.V)
		}
	}
	// The part that holds most corners best shows why it cannot lie elsewhere.
	type part struct{ corners, edges int }
	count := make([]part, len(j.g.Nodes))
	partOf := func(e plane.Edge) int32 {
		if on(e.U) {
			return parts.Find(e.V)
		}
		return parts.Find(e.U)
	}
	for _, e := range j.Pairs {
		if c := &count[partOf(e)]; !on(e.U) || !on(e.V) {
			c.edges++
			if on(e.U) || on(e.V) {
				c.corners = min(c.corners+1, 3)
			}
		}
	}
	inside := int32(0)
	for v, c := range count {
		if best := count[inside]; c.corners > best.corners || c.corners == best.corners && c.edges < best.edges {
			inside = int32(v)
		}
	}
	var pairs []int32
	for pair, e := range j.Pairs {
		if on(e.U) && on(e.V) || partOf(e) == inside {
			pairs = append(pairs, int32(pair))
		}
	}
	return j.subgraph(pairs, host.Triangle), nil
}

// dual returns a node for each face, the outer one marked, and an edge across
// each edge.
func (j *derivation) dual() (*scene.Derived, error) {
	m, err := grid.Embedding(j.g, j.req)
	if err != nil {
		return nil, err
	}
	if m.Crossings > 0 {
		return nil, refuse.Crossing(j.g, j.Pairs)
	}
	left, first := m.Faces()
	d := &scene.Derived{}
	if m.Edges() == 0 {
		d.Nodes = []scene.DerivedNode{{Name: "outer face", Of: none, Marked: true}}
	}
	for face, h := range first {
		node := scene.DerivedNode{Name: "outer face", Of: none, Marked: true}
		if int32(face) != left[m.Outer] {
			const mostNames = 4
			names := []string{fmt.Sprintf("face %d:", face+1)}
			for k := range m.Face(h) {
				if len(names) > mostNames {
					names = append(names, "…")
					break
				}
				if v := m.Tail(k); int(v) < m.Nodes {
					names = append(names, j.g.Name(v))
				}
			}
			node.Name, node.Marked = strings.Join(names, " "), false
		}
		d.Nodes = append(d.Nodes, node)
	}
	for pair := range j.Pairs {
		d.Edges = append(d.Edges, scene.DerivedEdge{U: left[2*pair], V: left[2*pair+1]})
	}
	return d, nil
}

// augmented returns the host of the layout's integer drawing, or a triangulation
// for a layout that has none, with all that was added marked.
func (j *derivation) augmented(layout string) (*scene.Derived, error) {
	host, err := grid.Construct(j.g, layout, j.req)
	if err != nil {
		return nil, err
	}
	d := &scene.Derived{Nodes: make([]scene.DerivedNode, host.Vertices())}
	for v := range d.Nodes {
		d.Nodes[v] = scene.DerivedNode{Of: none, Marked: true}
	}
	taken := map[string]bool{}
	for node, v := range host.Vertex {
		d.Nodes[v] = scene.DerivedNode{Name: j.g.Name(int32(node)), Of: int32(node)}
		taken[d.Nodes[v].Name] = true
	}
	helpers := 0
	for v := range d.Nodes {
		for n := &d.Nodes[v]; n.Marked && (n.Name == "" || taken[n.Name]); {
			helpers++
			n.Name = fmt.Sprint("+", helpers)
		}
	}
	pairOf := host.PairOf()
	for e, ends := range host.EdgeList() {
		d.Edges = append(d.Edges, scene.DerivedEdge{U: ends.U, V: ends.V, Marked: pairOf[e] == none})
	}
	return d, nil
}
