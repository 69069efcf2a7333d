package force

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/styles/internal/planarize"
)

// symmetricMap is a planarization whose outer face has a symmetry.
type symmetricMap struct {
	*planarize.Map
	*symmetry
	profile
	rim float64 // the length that the edges round the outer face should have
}

// symmetric returns a relaxed drawing with a mirror or a rotational
// symmetry and no more crossings than base, or nil if it finds none.
//
// Tutte's drawing of a planarization shows every automorphism that keeps the outer
// face, and relaxing all but keeps them.
func (b *problem) symmetric(base *planarize.Map) (best *layout) {
	if base.Crossings == 0 || base.Vertices() > mostSymmetric || b.g.Hints != nil || b.req.Strict || !b.mayBeSymmetric() {
		return nil
	}
	least := math.Inf(1)
	for _, m := range b.symmetricMaps(base) {
		w := b.fromMap(m.Map)
		w.symmetry = m.symmetry
		w.open(w.steps() / 2)
		if !w.symmetrize() || !w.recount() || w.crossings > m.Crossings {
			continue
		}
		if cost := w.cost() + float64(m.obscurity()*float64(len(w.chains))); cost < least {
			best, least = w, cost
		}
	}
	return best
}

// symmetricMaps returns the most promising symmetric maps among those with the
// fewest crossings, from base and from other seeds, with any outer face.
func (b *problem) symmetricMaps(base *planarize.Map) (found []symmetricMap) {
	in, fewest := b.planarInput(), base.Crossings
	in.Steps /= symmetricHaste
	found = b.appendSymmetric(nil, base)
	for tries := range min(symmetricSteps, b.work/4) / max(in.Steps, 1) {
		plain := slices.ContainsFunc(found, func(m symmetricMap) bool { return m.twisted() == 0 })
		if tries == givenSeeds || b.given == nil && (tries == mostSeeds || tries >= symmetricSeeds && plain) {
			break
		}
		in.Seed++
		m, err := planarize.Build(in)
		if err != nil || m.Crossings > fewest {
			continue
		}
		if m.Crossings < fewest {
			found, fewest = nil, m.Crossings
		}
		found = b.appendSymmetric(found, m)
	}
	// Of maps that are alike, the one with the long edges outside has most room.
	slices.SortStableFunc(found, func(a, b symmetricMap) int {
		return cmp.Or(a.twisted()-b.twisted(), a.depth-b.depth, b.outer-a.outer, a.squares-b.squares, b.size()-a.size(), cmp.Compare(b.rim, a.rim))
	})
	found = slices.CompactFunc(found, func(a, b symmetricMap) bool { return a.profile == b.profile })
	return found[:min(len(found), symmetricStarts)]
}

// appendSymmetric adds m with each outer face that gives it a symmetry.
func (b *problem) appendSymmetric(found []symmetricMap, m *planarize.Map) []symmetricMap {
	_, faces := m.Faces()
	for _, outer := range faces {
		turned := *m
		turned.Outer = outer
		if s := b.symmetryOf(&turned); s.size() > 1 {
			next := symmetricMap{Map: &turned, symmetry: s, profile: profileOf(&turned)}
			for h := range m.Face(outer) {
				next.rim += b.length[m.Edge(h)]
			}
			found = append(found, next)
		}
	}
	return found
}

// centred returns the vertices' places as seen from the centre of the nodes, and that centre.
func (w *layout) centred() (at []geom.Point, centre geom.Point) {
	for v, p := range w.at[:len(w.g.Nodes)] {
		centre = centre.Lerp(p, 1/float64(v+1))
	}
	for _, p := range w.at {
		at = append(at, p.Sub(centre))
	}
	return at, centre
}

// ofVertices returns the layout's symmetry with the images of its bends and crossings
// too, or nil if it has none or an edge bends where its image does not.
func (w *layout) ofVertices() *symmetry {
	if w.symmetry == nil {
		return nil
	}
	s := *w.symmetry
	for _, of := range [...]*[]int32{&s.rotation, &s.mirror} {
		if *of == nil {
			continue
		}
		image := slices.Concat(*of, make([]int32, len(w.at)-len(*of)))
		for _, chain := range w.chains {
			ends := w.ends(image[chain[0]])
			end := ends[slices.IndexFunc(ends, func(end int32) bool { return w.other(end) == image[chain[len(chain)-1]] })]
			other := slices.Clone(w.chains[end>>1])
			if end&1 == 1 {
				slices.Reverse(other)
			}
			if len(other) != len(chain) {
				return nil
			}
			for i, v := range chain {
				image[v] = other[i]
			}
		}
		*of = image
	}
	return &s
}

// reflection returns the square of the direction of the axis in which centred
// points are most nearly the mirror images that s says.
func (s *symmetry) reflection(at []geom.Point) (sum geom.Point) {
	for v, p := range at {
		sum = sum.Add(times(p, at[s.mirror[v]]))
	}
	return sum.Unit()
}

// symmetrize removes what relaxing has lost of the layout's symmetry, by moving each
// vertex to the mean of the places that the others of its orbit give it. It reports
// false, and changes nothing, if it has none or that would add a crossing.
func (w *layout) symmetrize() bool {
	s := w.ofVertices()
	if s == nil {
		return false
	}
	at, centre := w.centred()
	if s.rotation != nil {
		var sense float64
		for v, p := range at {
			sense += p.Cross(at[s.rotation[v]])
		}
		back, was := geom.Turn(-math.Copysign(1, sense)/float64(s.order)), slices.Clone(at)
		for v := range at {
			u, turn := int32(v), geom.Pt(1, 0)
			for k := 2; k <= s.order; k++ {
				u, turn = s.rotation[u], times(turn, back)
				at[v] = at[v].Lerp(times(was[u], turn), 1/float64(k))
			}
		}
	}
	if s.mirror != nil {
		axis, was := s.reflection(at), slices.Clone(at)
		for v, p := range was {
			at[v] = p.Lerp(times(axis, conjugate(was[s.mirror[v]])), 0.5)
		}
	}
	old, before := w.at, w.countCrossings(w.crossings)
	w.at = at
	w.transform(centre.Add)
	if w.countCrossings(before) > before {
		w.at = old
		return false
	}
	return true
}
