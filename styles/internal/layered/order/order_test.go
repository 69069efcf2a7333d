package order

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/testutil/scenes"
	"github.com/dot-canon/dot-canon/styles/internal/layered/constraints"
	"github.com/dot-canon/dot-canon/styles/internal/layered/normalize"
	"github.com/dot-canon/dot-canon/styles/internal/layered/rank"
)

func frozen(g *scene.Graph) (*constraints.Set, []int32) {
	s := constraints.Derive(g, scene.Bundles(g), constraints.Options{})
	s.Orient()
	ranks := rank.Assign(s)
	s.Freeze(ranks)
	return s, ranks
}

func firstRows(s *constraints.Set, ranks []int32) *Rows {
	p, row := newProblem(s, Prices{}, ranks), slices.Clone(ranks)
	for v := range row {
		row[v] += spareRanks
	}
	return p.fill(row, p.visit(row, constraints.Down, nil))
}

func TestAdvanceFindsTheCheapestSegments(t *testing.T) {
	for seed := range uint64(100) {
		rt, rng := router{Rows: firstRows(frozen(scenes.Instructed(25, seed)))}, rand.New(rand.NewPCG(seed, 0))
		row, dir := spareRanks+rng.Int32N(2), rng.IntN(2)
		from := make([]int64, len(rt.rows[row])+1)
		for i := range from {
			from[i] = rng.Int64N(4 * crossing)
		}
		for j, got := range rt.advance(nil, from, 0, row, dir) {
			want := closed
			for i, price := range from {
				for _, s := range rt.bands[bandFrom(row, dir)] {
					if (int(rt.pos[s.items[dir]]) < i) != (int(rt.pos[s.items[1-dir]]) < j) {
						price += rt.crossingPrice(0, s.path)
					}
				}
				want = min(want, price)
			}
			if got != want {
				t.Fatalf("seed %d: gap %d costs %d, want %d", seed, j, got, want)
			}
		}
	}
}

func TestAMoveIsScoredByItsTrueDifference(t *testing.T) {
	for seed := range uint64(60) {
		g := scenes.Instructed(5+int(seed%20), seed)
		r := firstRows(frozen(g))
		r.priceRows(r.row, 0)
		w := r.newWorker(Config{Seed: seed}, 0)
		s, price := newSifter(r, w.rng), w.assess(r).Price
		for range 40 {
			change := s.move(w.around(w.rng.Int32N(r.nodes)), 2*crossing)
			now := w.assess(r).Price
			if now-price != change {
				t.Fatalf("seed %d: the price changes by %d, the move says %d", seed, now-price, change)
			}
			price = now
		}
	}
}

// check verifies an outline against the constraints and the clusters, row by row.
func check(t *testing.T, seed uint64, s *constraints.Set, o *normalize.Outline) {
	t.Helper()
	rankOf := func(v int32) int32 { return normalize.RankOfRow(o.Items[o.Node[v]].Top) }
	for row := range normalize.RowOfRank(o.Ranks) {
		open := []int32{scene.Root}
		for _, it := range o.Items {
			inner := open[len(open)-1]
			switch {
			case row < it.Top || row > it.Bottom:
			case it.Kind == normalize.LeftWall && s.Clusters[it.Of].Parent == inner:
				open = append(open, it.Of)
			case it.Kind == normalize.RightWall && it.Of == inner:
				open = open[:len(open)-1]
			case it.Kind >= normalize.LeftWall, it.Kind == normalize.Node && s.Nodes[it.Of].Cluster != inner:
				t.Fatalf("seed %d: %+v lies in cluster %d", seed, it, inner)
			}
		}
	}
	for v, node := range s.Nodes {
		if rankOf(int32(v)) != rankOf(node.Leader) {
			t.Fatalf("seed %d: node %d has left its rank set", seed, v)
		}
	}
	for _, a := range s.Arcs {
		length := rankOf(a.Lower()) - rankOf(a.Upper())
		if a.Level != (length == 0) || !a.Level && !a.Free && length < int32(a.MinLen) {
			t.Fatalf("seed %d: %+v is %d ranks long", seed, a, length)
		}
	}
	for _, a := range s.Above {
		if rankOf(a.Lower)-rankOf(a.Upper) < a.Gap {
			t.Fatalf("seed %d: %+v is broken", seed, a)
		}
	}
	for _, p := range s.Before {
		if rankOf(p[0]) == rankOf(p[1]) && o.Node[p[0]] > o.Node[p[1]] {
			t.Fatalf("seed %d: %v is the wrong way round", seed, p)
		}
	}
}

func TestOrdersKeepTheConstraints(t *testing.T) {
	for seed := range uint64(80) {
		s, ranks := frozen(scenes.Instructed(3+int(seed%30), seed))
		plain := firstRows(s, ranks)
		r := Search(s, ranks, Config{Ctx: t.Context(), Steps: 200_000})
		plain.problem = r.problem
		if first := new(assessor).assess(plain); new(estimator).total(r) > new(estimator).total(plain)+crossing {
			t.Errorf("seed %d: the search ends with %+v, and started with %+v", seed, r.score, first)
		}
		check(t, seed, s, r.Outline(true))
		check(t, seed, s, Columns(s, ranks))
	}
}

func TestCrossingsAreCountedPairByPair(t *testing.T) {
	for seed := range uint64(60) {
		g := scenes.Instructed(20, seed)
		g.NewRank = true // so that no arc is level
		g.Ranks, g.Edges = nil, slices.DeleteFunc(g.Edges, func(e scene.Edge) bool { return e.Free || e.MinLen == 0 || scene.HasPort(e) })
		r, want := firstRows(frozen(g)), 0
		for _, band := range r.bands {
			for i, a := range band {
				for _, b := range band[:i] {
					if (r.pos[a.items[top]]-r.pos[b.items[top]])*(r.pos[a.items[bottom]]-r.pos[b.items[bottom]]) < 0 {
						want += r.visible(a.path) * r.visible(b.path)
					}
				}
			}
		}
		if got := new(assessor).assess(r).Crossings; got != want {
			t.Errorf("seed %d: %d crossings, want %d", seed, got, want)
		}
	}
}

// However many crossings it would save, a drawing stays near the size of the plain one.
func TestTheSearchDoesNotOutgrowThePlainDrawing(t *testing.T) {
	for seed := range uint64(40) {
		s, ranks := frozen(scenes.Instructed(15+int(seed%25), seed))
		r := Search(s, ranks, Config{Ctx: t.Context(), Steps: 300_000})
		plain := r.newWorker(Config{Steps: 300_000}, 0).start(firstRows(s, ranks).row, 0)
		if new(assessor).assess(plain); r.stake == 0 || plain.score.Price > int64(2*r.stake) {
			continue // something other than crossings is wrong with the plain one
		}
		if f := new(estimator).measure(r); f.length > 1.7*r.plain.length || f.side > 1.5*r.plain.side {
			t.Errorf("seed %d: %+v with %+v comes of %+v with %+v", seed, f, r.score, r.plain, plain.score)
		}
	}
}
