package pipeline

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

	Layout    string  `json:"layout"`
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
