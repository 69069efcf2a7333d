package pipeline

import "testing"

func TestRightAngledEdgesHaveNoNeedlessBends(t *testing.T) {
	for _, c := range []struct {
		edges string
		most  int // bends in any edge
	}{
		{"subgraph cluster_a { one -> two -> three -> four } four -> five -> six -> two", 2},
		{"subgraph cluster_a { one -> two -> three -> four -> one }", 2},
		{"subgraph cluster_a { north; east; south } subgraph cluster_b { sink } {north east south} -> sink", 1},
	} {
		for _, dir := range []string{"TB", "LR"} {
			r := layOut(t, "digraph { splines=ortho; rankdir="+dir+"; "+c.edges+" }", Options{})
			for e := range int32(len(r.page.scene.Edges)) {
				if bends := len(r.page.drawing.Route(e).Points) - 2; bends > c.most || r.Report.Crossings > 0 {
					t.Errorf("%s, %s: edge %d has %d bends; %d crossings", c.edges, dir, e, bends, r.Report.Crossings)
				}
			}
		}
	}
}
