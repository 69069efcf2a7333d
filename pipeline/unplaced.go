package pipeline

import (
	"slices"

	"github.com/dot-canon/dot-canon/dotio"
)

// WithoutLayout returns g as it is, for the formats of package render that show
// no layout: canon, dot_json and xdot_json. The result's Engine is empty.
func WithoutLayout(g *dotio.Graph) *Result {
	return &Result{
		graph: g, Warnings: slices.Clone(g.Warnings),
		Report: Report{File: g.File, Graph: g.Name, Nodes: len(g.Nodes), Edges: len(g.Edges), Stages: []Stage{}},
	}
}
