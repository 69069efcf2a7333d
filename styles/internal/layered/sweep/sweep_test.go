package sweep

import (
	"testing"

	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/testutil/scenes"
	"github.com/dot-canon/dot-canon/styles/internal/layered/constraints"
	"github.com/dot-canon/dot-canon/styles/internal/layered/normalize"
)

// crossings counts the pairs of arcs that change sides from one row to the next.
func crossings(t *testing.T, s *constraints.Set, o *normalize.Outline) (n int) {
	bands := map[int32][][2]int32{}
	for a, arc := range s.Arcs {
		last := o.Node[arc.Ends[0]]
		for _, item := range append(append([]int32(nil), o.Path(int32(a))...), o.Node[arc.Ends[1]]) {
			upper, lower := last, item
			if o.Items[upper].Top > o.Items[lower].Top {
				upper, lower = lower, upper
			}
			switch row := o.Items[upper].Bottom; {
			case o.Items[lower].Top == row+1:
				bands[row] = append(bands[row], [2]int32{upper, lower})
			case o.Items[lower].Top != row: // which is a turn
				t.Fatalf("arc %d leaps from %+v to %+v", a, o.Items[upper], o.Items[lower])
			}
			for row := o.Items[item].Top; row < o.Items[item].Bottom; row++ {
				bands[row] = append(bands[row], [2]int32{item, item})
			}
			last = item
		}
	}
	for _, band := range bands {
		for i, p := range band {
			for _, q := range band[:i] {
				if (p[0]-q[0])*(p[1]-q[1]) < 0 {
					n++
				}
			}
		}
	}
	return n
}

func TestASweepHasOnlyThePlanarizationsCrossings(t *testing.T) {
	for seed := range uint64(60) {
		g, want := scenes.Untidy(seed), 0
		if seed%10 == 0 {
			g, want = scenes.Complete(5), 1
		}
		s := constraints.Derive(g, scene.Bundles(g), constraints.Options{})
		e, err := Embed(t.Context(), s, nil, seed, 10_000)
		if err != nil || e.Planar() != (want == 0) {
			t.Fatalf("seed %d: %v", seed, err)
		}
		o := e.Sweep(seed % 3)
		if got := crossings(t, s, o); got > want || o.Crossings != want {
			t.Errorf("seed %d: %d crossings, of which it reports %d; want %d", seed, got, o.Crossings, want)
		}
	}
}
