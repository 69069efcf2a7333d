package stale

import (
	"testing"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/pipeline"
)

// Stored pictures hold this hash, so it must stay the same in every release.
func TestSourceNeverChanges(t *testing.T) {
	graphs, err := dotio.Read("", []byte(`digraph g { rankdir=LR subgraph cluster_a { a [label=<x>] } a:p -> b [color=red] }`))
	if err != nil {
		t.Fatal(err)
	}
	got := Source(graphs[0], pipeline.Options{Layout: "rectdual", Gap: new(8.0), Fill: true, Seed: 3, Theme: "map"})
	if want := "dot-canon drew this from source 58a4d9a768928aae"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
