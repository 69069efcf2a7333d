package styles

import (
	"github.com/dot-canon/dot-canon/algo/augment"
	"github.com/dot-canon/dot-canon/algo/order"
	"github.com/dot-canon/dot-canon/algo/planarity"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/layered"
	"github.com/dot-canon/dot-canon/styles/internal/refuse"
)

const (
	fourCanonical = "four-canonical"
	stOrdering    = "st"
)

// drawVisibility stacks the bars in Kant and He's 4-canonical ordering where
// that is asked for, or where the graph is a triangulation that has one and no
// arrows or positions to follow. Otherwise it takes an st-ordering.
func drawVisibility(g *scene.Graph, req scene.Request) (*scene.Drawing, error) {
	bundles, method := scene.Bundles(g), stOrdering
	var sequence []int32
	free := !g.Directed && g.Hints == nil && len(g.Nodes) > 4 && len(bundles.Pairs) >= 3*len(g.Nodes)-7
	if req.Method == fourCanonical || req.Method == "" && free {
		var err error
		if sequence, err = fourCanonicalOrder(g, bundles); err == nil {
			method = fourCanonical
		} else if req.Method != "" {
			return nil, err
		}
	}
	d, err := layered.Bars(g, req, bundles, sequence)
	if err != nil {
		return nil, err
	}
	d.Stats.Method = method
	return d, nil
}

func fourCanonicalOrder(g *scene.Graph, bundles *scene.Bundling) ([]int32, error) {
	if len(g.Clusters) > 0 {
		return nil, &scene.Refusal{Reason: "method " + fourCanonical + " does not apply to a graph with clusters; use " + stOrdering}
	}
	if len(g.Nodes) < 4 {
		return nil, nil // every order is one
	}
	embedded, planar := planarity.Embed(len(g.Nodes), bundles.Pairs)
	if !planar {
		return nil, refuse.Crossing(g, bundles.Pairs)
	}
	o, err := order.TwoTwo(embedded, augment.Triangulate(embedded, -1), order.Choice{})
	if err != nil {
		return nil, refuse.Method(g, fourCanonical, err)
	}
	return o.Vertices, nil
}
