package styles

import (
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/layered"
	"github.com/dot-canon/dot-canon/styles/internal/orthogonal"
	"github.com/dot-canon/dot-canon/styles/internal/sheet"
)

// drawOrthogonal draws a whiteboard diagram. Ranks with right angles stand in for a
// tree, which they draw symmetrically, for a graph that is too large to search, and
// for a planar one that the search leaves crossed.
func drawOrthogonal(g *scene.Graph, req scene.Request) (*scene.Drawing, error) {
	plain := scene.IsPlain(g)
	if forks := treeForks(g); plain && forks != nil {
		return drawInRanks(orthogonal.Merged(g, func(end int32) (int, bool) { return 0, forks[end] }), req, false)
	}
	if max(len(g.Nodes), len(g.Clusters)) > orthogonal.MostNodes || len(g.Edges) > orthogonal.MostEdges {
		return drawInRanks(g, req, plain)
	}
	smooth := *g
	smooth.Splines, smooth.Page.Fit = scene.SplinesSmooth, scene.FitNatural
	smooth.DropHints()
	ranked, err := layered.Draw(&smooth, scene.Request{Ctx: req.Ctx, Seed: req.Seed, Size: req.Size})
	if err != nil {
		return nil, err
	}
	d, err := orthogonal.Draw(g, req, ranked.Nodes)
	if err == nil && plain && d.Stats.Planar && d.Stats.Crossings > 0 && !g.Steady {
		return drawInRanks(g, req, true)
	}
	return d, err
}

// drawInRanks has layered stand in, with trunks at the hubs. Trunks can cross where
// they branch, so a drawing that must have no crossing gets them only if it has some without.
func drawInRanks(g *scene.Graph, req scene.Request, uncrossed bool) (*scene.Drawing, error) {
	req.Uncross = uncrossed
	d, err := layered.Draw(g, req)
	if err != nil {
		return nil, err
	}
	if trunked := orthogonal.WithTrunks(g, d); trunked != g && (!uncrossed || isCrossed(g, d)) {
		if d, err = layered.Draw(trunked, req); err != nil {
			return nil, err
		}
	}
	d.Stats.StandIn = "layered"
	return d, nil
}

func isCrossed(g *scene.Graph, d *scene.Drawing) bool {
	count, _ := sheet.Crossings(g, d)
	return count > 0
}

// wideFork is the number of children that no longer find room round their parent.
const wideFork = 9

// treeForks tells, for each end of a component, whether it is at a node with several
// children. It returns nil unless the component is a tree that has a wide fork, or one
// whose edges all lead away from its root or all to it, and in which two nodes or more fork.
func treeForks(g *scene.Graph) (forks []bool) {
	if len(g.Edges) != len(g.Nodes)-1 || !g.Directed && !spellsHierarchy(g) {
		return nil
	}
	var count [2]int // of the nodes that are the tail, and the head, of several edges
	degrees, widest := make([][2]int, len(g.Nodes)), 0
	for end := range int32(2 * len(g.Edges)) {
		v, _ := scene.EndOf(g, end)
		if degrees[v][end&1]++; degrees[v][end&1] == 2 {
			count[end&1]++
		}
		widest = max(widest, degrees[v][end&1])
	}
	if widest < wideFork && (min(count[0], count[1]) > 0 || max(count[0], count[1]) < 2) {
		return nil
	}
	for end := range int32(2 * len(g.Edges)) {
		v, _ := scene.EndOf(g, end)
		forks = append(forks, degrees[v][end&1] > 1)
	}
	return forks
}
