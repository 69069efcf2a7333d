package normalize_test

import (
	"slices"
	"testing"

	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/testutil/scenes"
	"github.com/dot-canon/dot-canon/styles/internal/layered/constraints"
	"github.com/dot-canon/dot-canon/styles/internal/layered/normalize"
	"github.com/dot-canon/dot-canon/styles/internal/layered/order"
	"github.com/dot-canon/dot-canon/styles/internal/layered/rank"
)

func TestEachEdgeGetsAnUnbrokenPathOfItsOwn(t *testing.T) {
	for seed := range uint64(100) {
		g := scenes.Instructed(3+int(seed%25), seed)
		s := constraints.Derive(g, scene.Bundles(g), constraints.Options{})
		s.Orient()
		ranks := rank.Assign(s)
		s.Freeze(ranks)
		o := order.Search(s, ranks, order.Config{Ctx: t.Context()}).Outline(true)
		h := normalize.Expand(g, s, o, 1e6)
		if !h.Proper || !slices.IsSortedFunc(h.Items, func(a, b normalize.Item) int { return int(a.Top - b.Top) }) {
			t.Fatalf("seed %d: the items are not row by row", seed)
		}
		used := make([]bool, len(h.Depth))
		for _, item := range h.Node {
			used[h.Items[item].Top] = true
		}
		for e, edge := range g.Edges {
			path, labels := h.Path(int32(e)), 0
			row := h.Items[h.Node[edge.Tail]].Top
			for _, item := range path {
				it := h.Items[item]
				if it.Of != int32(e) || it.Top != it.Bottom || it.Top < row-1 || it.Top > row+1 {
					t.Fatalf("seed %d: edge %d goes from row %d to %+v", seed, e, row, it)
				}
				if it.Kind == normalize.Label {
					labels++
				}
				used[it.Top], row = used[it.Top] || it.Top == row || it.Kind == normalize.Label, it.Top
			}
			head := h.Items[h.Node[edge.Head]].Top
			wantsLabel := !edge.Label.Empty() && (len(path) > 0 || row != head)
			if head < row-1 || head > row+1 || (labels == 1) != wantsLabel || labels > 1 {
				t.Fatalf("seed %d: edge %d ends in row %d, not by %d, or has %d labels", seed, e, row, head, labels)
			}
		}
		if slices.Contains(used, false) {
			t.Fatalf("seed %d: some row holds nothing of its own: %v", seed, used)
		}
	}
}
