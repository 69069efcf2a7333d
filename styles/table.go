package styles

import (
	"slices"

	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/rectdual"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/ri"
	"github.com/dot-canon/dot-canon/styles/internal/grid"
	"github.com/dot-canon/dot-canon/styles/internal/route"
)

// Style describes a layout.
type Style struct {
	Name    string
	Summary string
	Methods []string // the constructions that a request may name

	draw    func(*scene.Graph, scene.Request) (*scene.Drawing, error) // nil for a classic layout
	whole   func(*scene.Graph, scene.Request) bool                    // if not nil, tells whether draw takes all components at once
	freedom route.Freedom                                             // to reshape its edges
	square  bool                                                      // its edges are right-angled whatever the file says, and its rank sets are rows
	ranked  bool                                                      // it draws all components on common ranks, unless they are packed
	follows wishes                                                    // any other gets a warning
}

// All returns the layouts.
func All() []Style { return slices.Clone(table) }

var table = []Style{
	{
		Name: "layered", Summary: "ranks and smooth edges, like dot",
		draw: drawRanks, whole: hasLanes, freedom: route.Free, ranked: true,
		follows: wishRankDir | wishLanes | wishWrap,
	},
	{
		Name: "planar", Summary: "straight edges of even length, like neato",
		draw: drawPlanar, freedom: route.Straight,
	},
	{
		Name: "orthogonal", Summary: "rows, columns and right angles, as on a whiteboard",
		draw: drawOrthogonal, freedom: route.Free, square: true,
	},
	{
		Name: "rectdual", Summary: "nodes are rooms, which share a wall where an edge joins them",
		Methods: []string{"three-one", fourCanonical, "contraction"},
		draw:    rectdual.Draw, whole: rectdual.Whole,
		follows: wishFill | wishGap | wishRectilinear,
	},
	{
		Name: "ri", Summary: "straight edges, each spanning a rectangle free of other nodes",
		Methods: []string{"three-one", "five-canonical", "transversal"},
		draw:    ri.Draw,
	},
	{
		Name: "visibility", Summary: "nodes are bars, edges straight lines between them",
		Methods: []string{fourCanonical, stOrdering},
		draw:    drawVisibility, ranked: true,
		follows: wishFill,
	},
	{Name: grid.Convex, Summary: "straight edges and convex faces in a triangle, on a grid"},
	{Name: grid.Schnyder, Summary: "straight edges on Schnyder's grid"},
	{Name: grid.Shift, Summary: "straight edges on the grid of the shift method"},
}
