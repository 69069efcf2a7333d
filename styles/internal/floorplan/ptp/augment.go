package ptp

import (
	"math/rand/v2"
	"slices"
)

// augmenter fills the faces of a level with helper vertices.
//
// A face without a chord or a repeated vertex takes one helper. The walk round
// any other face is cut into runs, each bordered by one helper, and these form
// a ring round one more. No filled triangle arises as long as no run has a
// chord or a repeated vertex, and runs in a row share nothing but their corner.
// If four runs cover the outer face, their helpers are the poles.
type augmenter struct {
	*level
	Options
	rand  *rand.Rand
	up    *orientation
	marks []runMark
	run   int32
}

// runMark holds the last run that a vertex was in, and the last in which it
// would have made a chord.
type runMark struct{ member, shadow int32 }

func (a *augmenter) fillFaces() {
	seen := make([]bool, 2*a.Edges())
	var outline, walk []int32
	if a.Outer != none {
		outline = slices.Collect(a.Face(a.Outer))
	}
	for _, h := range outline {
		seen[h] = true
	}
	var faces []int32
	sides := 0
	for start := range int32(len(seen)) {
		length := 0
		for h := start; !seen[h]; h = a.Next(h) {
			seen[h] = true
			length++
		}
		if length > 3 {
			faces, sides = append(faces, start), sides+length
		}
	}
	a.Grow(len(faces)+len(outline)+4, sides+4*len(outline)+8)
	for _, start := range faces {
		walk = slices.AppendSeq(walk[:0], a.Face(start))
		if !a.chordless(walk) {
			walk = a.line(walk, a.ragged(walk, a.Reach), Filler)
		}
		centre := a.addCell(Filler, a.cluster)
		for _, h := range walk {
			a.join(a.Tail(h), h, centre, none)
		}
	}
	if !a.rimmed {
		a.addPoles(outline)
	}
}

func (a *augmenter) addPoles(outline []int32) {
	corners := []int{0, 0, 0, 0}
	if outline != nil {
		corners = a.fourRuns(outline)
		if corners == nil {
			reach := a.Reach
			if reach == 0 {
				reach = len(outline)/outlineFillers + 2
			}
			outline = a.line(outline, a.ragged(outline, reach), Filler)
			n, first := len(outline), a.rand.IntN(len(outline))
			corners = []int{first, first + n/4, first + n/2, first + 3*n/4}
		}
	}
	a.Outer = a.line(outline, corners, Pole)[0]
}

// chordless reports whether a face is a cycle with no edge across it.
func (a *augmenter) chordless(walk []int32) bool {
	a.run += 2
	for _, h := range walk {
		m := &a.marks[a.Tail(h)]
		if m.member == a.run {
			return false
		}
		m.member = a.run
	}
	edges := 0
	for _, h := range walk {
		for _, to := range a.up.at(a.Tail(h)) {
			if a.marks[to.head].member == a.run {
				edges++
			}
		}
	}
	return edges == len(walk)
}

// cover cuts a walk, from position start on, into runs that are as long as
// they can be, up to reach edges. It returns the position at which each
// begins, and gives up once it has more than limit.
func (a *augmenter) cover(walk []int32, start, reach, limit int) []int {
	at := func(i int) int32 { return a.Tail(walk[i%len(walk)]) }
	a.run += 2
	a.marks[at(start)].member = a.run
	corners := []int{start}
	for i := start; i < start+len(walk) && len(corners) <= limit; {
		v, w := at(i), at(i+1)
		chord := func(to arc) bool { return to.head != v && a.marks[to.head].member == a.run }
		m := &a.marks[w]
		if reach > 0 && i-corners[len(corners)-1] == reach ||
			m.member >= a.run-1 || m.shadow == a.run || slices.ContainsFunc(a.up.at(w), chord) {
			a.run++
			a.marks[v].member, corners = a.run, append(corners, i)
			continue
		}
		for _, to := range a.up.at(v) {
			a.marks[to.head].shadow = a.run
		}
		m.member = a.run
		i++
	}
	for i := start + 1; len(corners) > 1 && i <= corners[1]; i++ {
		if a.marks[at(i)].member == a.run {
			return append(corners, start+len(walk))
		}
	}
	return corners
}

// ragged returns the corners of four or more runs that cover a walk.
func (a *augmenter) ragged(walk []int32, reach int) []int {
	return padCorners(a.cover(walk, a.rand.IntN(len(walk)), reach, 3*len(walk)), len(walk))
}

// fourRuns returns the corners of four runs that cover the outline, or nil.
// The greedy cover is the least one when it starts at a corner of a least one.
func (a *augmenter) fourRuns(outline []int32) []int {
	if a.Loose {
		return nil
	}
	n := len(outline)
	start := a.rand.IntN(n)
	if corners := a.cover(outline, start, (n+3)/4, 4); len(corners) <= 4 {
		return padCorners(corners, n)
	}
	for try := 0; try < laps || try < n && n <= everyStart; try++ {
		corners := a.cover(outline, start, 0, 4)
		if len(corners) <= 4 {
			return padCorners(corners, n)
		}
		start++
		if n > everyStart {
			start = corners[3]
		}
	}
	return nil
}

// padCorners halves the longest run until there are four.
func padCorners(corners []int, length int) []int {
	for len(corners) < 4 {
		ends := append(slices.Clone(corners[1:]), corners[0]+length)
		longest := 0
		for i := range corners {
			if ends[i]-corners[i] > ends[longest]-corners[longest] {
				longest = i
			}
		}
		corners = slices.Insert(corners, longest+1, (corners[longest]+ends[longest])/2)
	}
	return corners
}

// line borders each run of a walk with a helper, and returns the walk round
// the face that the helpers enclose. An empty walk stands for a lone vertex.
func (a *augmenter) line(walk []int32, corners []int, kind Kind) []int32 {
	end := corners[0] + len(walk)
	last := make([]int32, len(corners)) // from each helper to the end of its run
	opening := none
	for r, from := range corners {
		helper, to := a.addCell(kind, a.cluster), end
		if r+1 < len(corners) {
			to = corners[r+1]
		}
		for i := from; i <= to; i++ {
			v, after := int32(0), opening
			if i < end {
				after = walk[i%len(walk)]
			}
			if after != none {
				v = a.Tail(after)
			}
			last[r] = a.join(v, after, helper, none) ^ 1
			if opening == none {
				opening = last[r] ^ 1
			}
		}
	}
	ring := make([]int32, len(last))
	for r, h := range last {
		ring[r] = a.join(a.Tail(h), h, a.Tail(last[(r+1)%len(last)]), none)
	}
	return ring
}
