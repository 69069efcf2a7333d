package ptp

import (
	"math/rand/v2"
	"slices"

	"github.com/dot-canon/dot-canon/internal/queue"
)

// orientation lists each edge once, at its end of lower degree. In a planar graph,
// scanning a vertex's list once for each of its edges takes linear time in all
// (Chiba and Nishizeki).
type orientation struct {
	start []int32
	arcs  []arc
}

type arc struct{ head, half int32 }

func (u *orientation) at(v int32) []arc { return u.arcs[u.start[v]:u.start[v+1]] }

func (d *Disk) orientation() *orientation {
	degree := make([]int32, d.Vertices())
	for h := range int32(2 * d.Edges()) {
		degree[d.Head(h)]++
	}
	u := &orientation{make([]int32, 1, d.Vertices()+1), make([]arc, 0, d.Edges())}
	for v := range int32(d.Vertices()) {
		for h := range d.Around(v) {
			if w := d.Head(h); degree[w] > degree[v] || degree[w] == degree[v] && w > v {
				u.arcs = append(u.arcs, arc{w, h})
			}
		}
		u.start = append(u.start, int32(len(u.arcs)))
	}
	return u
}

// filledTriangles returns the triangles that bound no inner face, each as
// three half-edges in a row.
func (d *Disk) filledTriangles(up *orientation) (filled [][3]int32) {
	empty := func(a, b, c int32) bool {
		return d.Next(a) == b && d.Next(b) == c && d.Next(c) == a && a != d.Outer && b != d.Outer && c != d.Outer
	}
	type reach struct{ from, half int32 }
	via := make([]reach, d.Vertices())
	for u := range int32(d.Vertices()) {
		for _, a := range up.at(u) {
			via[a.head] = reach{u + 1, a.half}
		}
		for _, a := range up.at(u) {
			for _, b := range up.at(a.head) {
				if c := via[b.head]; c.from == u+1 && !empty(a.half, b.half, c.half^1) && !empty(c.half, b.half^1, a.half^1) {
					filled = append(filled, [3]int32{a.half, b.half, c.half ^ 1})
				}
			}
		}
	}
	return filled
}

// breakTriangles subdivides an edge of every filled triangle, always the one
// that breaks the most of those preferred or else of all, and reports whether there was any.
func (l *level) breakTriangles(up *orientation, preferred []bool, r *rand.Rand) bool {
	filled := l.filledTriangles(up)
	type side struct {
		edge, open int32
		triangles  []int32
	}
	var sides []side
	index := map[int32]int32{}
	var loosened []int32 // edges to a pole, which can give way at no cost
	filled = slices.DeleteFunc(filled, func(halves [3]int32) bool {
		i := slices.IndexFunc(halves[:], func(h int32) bool { return l.Cells[l.Tail(h)].Kind != Pole && l.Cells[l.Head(h)].Kind == Pole })
		if i >= 0 {
			loosened = append(loosened, halves[i]/2)
		}
		return i >= 0
	})
	for _, e := range loosened {
		l.subdivide(2*e, Filler, l.cluster)
	}
	for t, halves := range filled {
		for _, h := range halves {
			if _, ok := index[h/2]; !ok {
				index[h/2], sides = int32(len(sides)), append(sides, side{edge: h / 2})
			}
			s := &sides[index[h/2]]
			s.open, s.triangles = s.open+1, append(s.triangles, int32(t))
		}
	}
	var best queue.Min
	worth := func(i int32) int64 {
		if link := l.Links[sides[i].edge]; preferred != nil && link != none && preferred[link] {
			return int64(sides[i].open) + 1<<32
		}
		return int64(sides[i].open)
	}
	push := func(i int32) { best.Push(-worth(i)<<8+r.Int64N(1<<8), i) }
	for i := range sides {
		push(int32(i))
	}
	broken := make([]bool, len(filled))
	var cuts []int32
	for best.Len() > 0 {
		was := -(best.Key() >> 8)
		i := best.Pop()
		if worth(i) != was {
			if sides[i].open > 0 {
				push(i)
			}
			continue
		}
		var corners [3]int32
		for _, t := range sides[i].triangles {
			if !broken[t] {
				broken[t] = true
				for k, h := range filled[t] {
					sides[index[h/2]].open--
					corners[k] = l.vertex[l.Tail(h)]
				}
			}
		}
		cuts, l.Broken = append(cuts, sides[i].edge), append(l.Broken, corners)
	}
	for _, e := range cuts {
		l.subdivide(2*e, Passage, l.cluster)
	}
	return len(cuts)+len(loosened) > 0
}
