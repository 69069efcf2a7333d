package pipeline

import (
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/connect"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// Report holds the facts about one graph and its drawing. Its JSON form is what
// the command's --report writes. For a graph that is left to Graphviz only the
// names and counts are set.
type Report struct {
	File     string `json:"file"`
	Graph    string `json:"graph"`
	Nodes    int    `json:"nodes"`
	Edges    int    `json:"edges"`
	Clusters int    `json:"clusters"`

	// Planar tells whether the graph can be drawn without a crossing when
	// clusters and ports are set aside.
	Planar     bool `json:"planar"`
	Components int  `json:"components,omitempty"` // set with Connectivity
	// Connectivity is the least number of nodes whose removal disconnects the
	// graph, counted up to 5. It is nil unless Options.Connectivity is set.
	Connectivity *int `json:"connectivity,omitempty"`

	// Derived names the derived graph that was drawn, and that the other fields describe.
	Derived string `json:"derived,omitempty"`

	Layout string `json:"layout"`
	// StandIn names the layout that drew a graph too large or dense for planar.
	StandIn   string  `json:"stand_in,omitempty"`
	Method    string  `json:"method,omitempty"`
	Width     float64 `json:"width"` // in points
	Height    float64 `json:"height"`
	Grid      *Grid   `json:"grid,omitempty"` // with Options.Grid
	Crossings int     `json:"crossings"`
	Bends     int     `json:"bends"`
	Corridors int     `json:"corridors"`
	// AreaError is the largest relative miss of the share that a room's area
	// attribute asks for.
	AreaError float64 `json:"area_error,omitempty"`

	Stages []Stage `json:"stages"`
}

// Grid is the extent of an integer drawing.
type Grid struct {
	Width  int `json:"width"`
	Height int `json:"height"`
}

// Stage is the time that one step took.
type Stage struct {
	Name    string  `json:"name"`
	Seconds float64 `json:"seconds"`
}

func (r *Report) describe(g *scene.Graph, d *scene.Drawing) {
	r.Nodes, r.Edges, r.Clusters = len(g.Nodes), len(g.Edges), len(g.Clusters)
	r.Width, r.Height = hundredths(d.Bounds.W()), hundredths(d.Bounds.H())
	r.Planar, r.Method, r.AreaError = d.Stats.Planar, d.Stats.Method, d.Stats.AreaError
	r.StandIn = d.Stats.StandIn
	r.Crossings, r.Bends, r.Corridors = d.Stats.Crossings, d.Stats.Bends, d.Stats.Corridors
	if d.Grid != nil {
		r.Grid = &Grid{int(d.Grid.Width), int(d.Grid.Height)}
	}
}

func (r *Report) connect(g *scene.Graph) {
	const most = 5 // no planar graph has more
	edges := make([]plane.Edge, len(g.Edges))
	for i, e := range g.Edges {
		edges[i] = plane.Edge{U: e.Tail, V: e.Head}
	}
	simple := connect.New(len(g.Nodes), edges)
	r.Components, r.Connectivity = simple.Components(), new(simple.Connectivity(most))
}
