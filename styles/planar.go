package styles

import (
	"errors"
	"slices"

	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/ri"
	"github.com/dot-canon/dot-canon/styles/internal/force"
	"github.com/dot-canon/dot-canon/styles/internal/layered"
)

// drawPlanar says so when another layout has to stand in.
func drawPlanar(g *scene.Graph, req scene.Request) (*scene.Drawing, error) {
	d, err := drawUndirected(g, req)
	if err == nil && d.Stats.StandIn != "" {
		d.Stats.Warnings = append(d.Stats.Warnings, scene.Warnf("a component is too large or too dense for planar, so %s draws it", d.Stats.StandIn))
	}
	return d, err
}

// drawUndirected is auto for an undirected graph. A component that is too large
// to relax goes to ri, since straight edges alone would spread it over a grid
// of n² cells, and one that is too dense for either goes to layered.
func drawUndirected(g *scene.Graph, req scene.Request) (*scene.Drawing, error) {
	standIn := ""
	d, err := force.Draw(g, req, layered.Plane)
	if errors.Is(err, force.ErrTooLarge) && !errors.Is(err, force.ErrTooDense) {
		standIn = "ri"
		d, err = ri.Draw(g, req)
	}
	if limit := new(scene.LimitError); errors.Is(err, force.ErrTooDense) || errors.As(err, &limit) {
		standIn = "layered"
		d, err = layered.Plane(g, req)
	}
	if err != nil {
		return nil, err
	}
	d.Stats.StandIn = standIn
	large := standIn != "" || len(g.Nodes) > force.RelaxLimit && !force.Pinned(g)
	if large && slices.ContainsFunc(g.Nodes, func(n scene.Node) bool { return n.Pin != nil }) {
		d.Stats.Warnings = append(d.Stats.Warnings, scene.Warnf("a component is too large or too crowded for its pins to be kept; -Kneato keeps them"))
	}
	return d, nil
}

// split returns the components of g for this style. For planar, those with pinned
// nodes are one, as if a rank set held them together.
func (s Style) split(g *scene.Graph) []part {
	if s.Name != "planar" || !force.Pinned(g) {
		return split(g, s.ranked || s.square)
	}
	tied := *g
	tied.Ranks = make([]scene.RankSet, 1)
	for v, node := range g.Nodes {
		if node.Pin != nil {
			tied.Ranks[0].Nodes = append(tied.Ranks[0].Nodes, int32(v))
		}
	}
	return split(&tied, true)
}
