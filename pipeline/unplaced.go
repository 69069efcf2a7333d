package pipeline

import (
	"slices"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/lint"
)

// WithoutLayout returns g as it is, for the formats of package render that show
// no layout: canon, dot_json and xdot_json. The result's Engine is empty.
func WithoutLayout(g *dotio.Graph) *Result {
	_, warnings := proofread(g)
	return &Result{
		graph: g, Warnings: warnings,
		Report: Report{File: g.File, Graph: g.Name, Nodes: len(g.Nodes), Edges: len(g.Edges), Stages: []Stage{}},
	}
}

// proofread returns g with its HTML labels mended, and the warnings that hold
// whatever the layout.
func proofread(g *dotio.Graph) (mended *dotio.Graph, list []string) {
	list = slices.Concat(g.Warnings, lint.Check(g))
	mended = withMendedLabels(g, &warnings{g, &list})
	return mended, list
}
