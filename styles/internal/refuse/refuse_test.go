package refuse_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/dot-canon/dot-canon/algo/cut"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/sets"
	"github.com/dot-canon/dot-canon/internal/testutil/gen"
	"github.com/dot-canon/dot-canon/internal/testutil/scenes"
	"github.com/dot-canon/dot-canon/styles/internal/refuse"
)

func TestNodesAreNamedInABoundedSentence(t *testing.T) {
	g := scenes.New(30, nil)
	g.Name = func(v int32) string { return fmt.Sprint(v, strings.Repeat("é", 500)) }
	r := refuse.Nodes(g, "between %s", sets.New(40))
	if len(r.Nodes) != 30 || r.Nodes[29] != g.Name(29) {
		t.Errorf("%d nodes are listed", len(r.Nodes))
	}
	if !strings.HasSuffix(r.Reason, " and 18 more") || utf8.RuneCountInString(r.Reason) > 600 || !utf8.ValidString(r.Reason) {
		t.Errorf("the reason is %q", r.Reason)
	}
}

func TestCrossingNamesItsCause(t *testing.T) {
	var k33 []plane.Edge
	for i := range int32(9) {
		k33 = append(k33, plane.Edge{U: i / 3, V: 3 + i%3})
	}
	clustered := scenes.Of(gen.Path(4))
	clustered.Clusters, clustered.Nodes[0].Cluster = []scene.Cluster{{Parent: scene.Root}}, 0
	for _, c := range []struct {
		g     *scene.Graph
		says  string
		nodes int
	}{{scenes.Complete(5), "K5", 5}, {scenes.New(6, k33), "K3,3", 6}, {clustered, "clusters and ports", 2}} {
		if r := refuse.Crossing(c.g, scene.Bundles(c.g).Pairs); !strings.Contains(r.Reason, c.says) || len(r.Nodes) != c.nodes {
			t.Errorf("want %q and %d nodes, got %q", c.says, c.nodes, r.Reason)
		}
	}
}

func TestMethodWordsTheErrorsOfCut(t *testing.T) {
	g := scenes.Complete(4)
	for says, err := range map[string]error{
		`the triangle "v0", "v1", "v3"`: &cut.TriangleError{Vertices: [3]int32{0, 1, 3}},
		`the face "v2"`:                 &cut.FaceError{Vertices: []int32{2}},
		`without "v1"`:                  &cut.Error{Vertices: []int32{1}},
		"not connected":                 &cut.Error{},
	} {
		if r, ok := errors.AsType[*scene.Refusal](refuse.Method(g, "st", err)); !ok || !strings.Contains(r.Reason, says) {
			t.Errorf("want %q, got %v", says, r)
		}
	}
	if err := refuse.Method(g, "st", context.Canceled); err != context.Canceled {
		t.Errorf("another error became %v", err)
	}
}
