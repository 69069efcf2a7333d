package render

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/measure"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/frames"
)

// amendLayout adds what the embedded Graphviz lacks: neato's frames, and round
// corners. For either, a layout that is Graphviz's own is made first and then kept.
func (j *job) amendLayout(ctx context.Context) error {
	if j.engine == "neato" && slices.ContainsFunc(j.graph.Subgraphs, isCluster) {
		placed, err := j.laidOut(ctx)
		if err != nil {
			return err
		}
		j.graph, j.engine = withFrames(withHidden(j.graph, placingAttrs...), placed), "nop"
	}
	isRound := func(e dotio.Edge) bool { return cornerRadius(e.Attrs) > 0 }
	if !j.result.Placed && j.graph.Attrs.Get("splines") == "ortho" && slices.ContainsFunc(j.graph.Edges, isRound) {
		placed, err := j.laidOut(ctx)
		if err != nil {
			return err
		}
		j.graph, j.engine = withHidden(placed, placingAttrs...), "nop2"
	}
	roundCorners(j.graph)
	return nil
}

// placingAttrs would have Graphviz move the nodes a second time.
var placingAttrs = []string{"layout", "overlap", "ratio", "scale", "normalize"}

// laidOut returns the job's graph with the positions that its engine gives it.
func (j *job) laidOut(ctx context.Context) (*dotio.Graph, error) {
	upright := *j
	upright.invertY, upright.outputs = false, map[string][]byte{}
	if err := upright.run(ctx, j.graph, []string{"dot"}); err != nil {
		return nil, err
	}
	graphs, err := dotio.Read("layout", asUTF8(upright.outputs["dot"]))
	if err != nil {
		return nil, fmt.Errorf("cannot read Graphviz's layout: %w", err)
	}
	return graphs[0], nil
}

func isCluster(s dotio.Subgraph) bool { return measure.IsCluster(&s) }

// withFrames returns a copy of g with a frame for each cluster, and its nodes as
// near to their places in placed as the frames allow.
func withFrames(g, placed *dotio.Graph) *dotio.Graph {
	g = copyOf(g)
	nodes := nodeBoxes(g, placed)
	var clusters []frames.Cluster
	around := make([]int, len(g.Subgraphs)) // the innermost cluster that is or holds each subgraph
	holds := func(outer, inner int) bool {
		for inner > outer {
			inner = clusters[inner].Parent
		}
		return inner == outer
	}
	for i, s := range g.Subgraphs {
		if around[i] = frames.None; s.Parent != dotio.Root {
			around[i] = around[s.Parent]
		}
		if isCluster(s) {
			clusters = append(clusters, frames.Cluster{
				Parent: around[i], Margin: measure.Number(s.Attrs.Get("margin"), 8, 0, 10_000),
				Label: captionSize(s), LabelBelow: strings.HasPrefix(s.Attrs.Get("labelloc"), "b"),
			})
			around[i] = len(clusters) - 1
		}
		for _, n := range s.Nodes { // as in dot, a node stays with the first cluster that names it
			if holds(nodes[n].Cluster, around[i]) {
				nodes[n].Cluster = around[i]
			}
		}
	}
	frames.Fit(nodes, clusters)

	eachList(g, func(list **dotio.Attrs) { *list = (*list).Without("bb", "lp", "xlp") })
	for i, n := range nodes {
		g.Nodes[i].Attrs = g.Nodes[i].Attrs.With(dotio.Attr{Name: "pos", Value: pointText(n.Box.Center())})
	}
	for i, s := range g.Subgraphs {
		if !isCluster(s) {
			continue
		}
		bb := dotio.Attr{Name: "bb"} // an empty cluster must not inherit a frame
		if frame := clusters[around[i]].Frame; frame.W() >= 0 {
			bb.Value = pointText(frame.Min) + "," + pointText(frame.Max)
		}
		g.Subgraphs[i].Attrs = s.Attrs.With(bb)
	}
	return g
}

// nodeBoxes returns the boxes that the nodes of g have in placed.
func nodeBoxes(g, placed *dotio.Graph) []frames.Node {
	boxes := map[string]geom.Rect{}
	for _, n := range placed.Nodes {
		centre, _ := pointIn(n.Attrs.Get("pos"))
		boxes[n.Name] = geom.Around(centre, geom.Size{W: measure.Inches(n.Attrs.Get("width"), 0, 0), H: measure.Inches(n.Attrs.Get("height"), 0, 0)})
	}
	nodes := make([]frames.Node, len(g.Nodes))
	for i, n := range g.Nodes {
		pos := strings.TrimSpace(n.Attrs.Get("pos"))
		pinned := strings.HasSuffix(pos, "!") || pos != "" && measure.Bool(n.Attrs.Get("pin"), false)
		nodes[i] = frames.Node{Box: boxes[n.Name], Cluster: frames.None, Pinned: pinned}
	}
	return nodes
}

// captionSize returns the room for a cluster's label, which the layout has checked.
func captionSize(s dotio.Subgraph) geom.Size {
	label, _ := s.Attrs.Lookup("label")
	if label.Value == "" {
		return geom.Size{}
	}
	font := measure.DefaultFont.With(s.Attrs.Get("fontname"), s.Attrs.Get("fontsize"))
	extent, _ := new(measure.Ruler).Label(label, font, &measure.Names{Graph: s.Name, Node: `\N`})
	return measure.Whole(extent.Padded(measure.Padding))
}
