package force

import (
	"math/bits"
	"math/rand/v2"
	"slices"
)

// automorphisms draws random automorphisms of a small graph by backtracking. They
// keep the distances between nodes, and so the lengths that the file gives.
type automorphisms struct {
	*problem
	rand  *rand.Rand
	hops  [][]int32 // a number for the distance between two nodes
	class []uint64  // nodes of different classes cannot be exchanged
	order []int32   // breadth-first, so that each node's image is soon forced
	steps int
}

// newAutomorphisms returns nil if the graph surely has no rotation.
func (b *problem) newAutomorphisms() *automorphisms {
	n := len(b.g.Nodes)
	a := &automorphisms{problem: b, rand: rand.New(rand.NewPCG(b.req.Seed, 0x73796d)), class: make([]uint64, n), steps: automorphismSteps}
	members := map[uint64]int{}
	for v := range int32(n) {
		hops, queue := make([]int32, n), append(make([]int32, 0, n), v)
		for i := 0; i < len(queue); i++ {
			for _, end := range b.ends(queue[i]) {
				if w := b.other(end); hops[w] == 0 && w != v {
					hops[w], queue = hops[queue[i]]+1, append(queue, w)
				}
			}
		}
		for _, end := range b.ends(v) {
			if b.hasLen(end >> 1) {
				hops[b.other(end)] = -int32(b.length[end>>1])
			}
		}
		for _, h := range hops {
			a.class[v] += bits.RotateLeft64(uint64(h)*0x9e3779b97f4a7c15, int(h)) // any hash that a sum keeps apart
		}
		members[a.class[v]]++
		a.hops = append(a.hops, hops)
		if v == 0 {
			a.order = queue
		}
	}
	alone := 0
	for _, class := range a.class {
		if members[class] < 3 {
			alone++
		}
	}
	if alone > 1 || len(members) > mostOrbits+1 || len(a.order) < n {
		return nil
	}
	return a
}

// rotations returns automorphisms that can be drawn as rotations, those of the
// highest order first.
func (a *automorphisms) rotations() (found []symmetry) {
	kinds := map[int][]int{} // per order, the signatures of those found
	for range automorphismDraws {
		image := a.draw()
		power := image
		for k := 1; k <= len(image) && !slices.IsSorted(power); k++ {
			if s, ok := asRotation(power); ok {
				order, signature := len(s.orbits[0]), a.signature(s)
				if len(kinds[order]) < kindsPerOrder && !slices.Contains(kinds[order], signature) {
					kinds[order], found = append(kinds[order], signature), append(found, s)
				}
			}
			power = slices.Clone(power)
			for v, w := range power {
				power[v] = image[w]
			}
		}
	}
	slices.SortStableFunc(found, func(s, t symmetry) int { return len(t.orbits[0]) - len(s.orbits[0]) })
	return found
}

// signature is the same for rotations that give the same drawings.
func (a *automorphisms) signature(s symmetry) (sum int) {
	for _, orbit := range s.orbits {
		for _, v := range orbit {
			sum += int(a.hops[orbit[0]][v] * a.hops[orbit[0]][v])
		}
	}
	return sum
}

// draw returns a random automorphism, or nil if the steps have run out.
func (a *automorphisms) draw() []int32 {
	n := len(a.order)
	image, used := make([]int32, n), make([]bool, n)
	choices, tried := a.rand.Perm(n), make([]int, n+1)
	for depth := 0; a.steps > 0; a.steps-- {
		if depth == n {
			return image
		}
		if tried[depth] == n {
			depth--
			used[image[a.order[depth]]] = false
			continue
		}
		v, w := a.order[depth], int32(choices[tried[depth]])
		tried[depth]++
		if used[w] || a.class[v] != a.class[w] ||
			slices.ContainsFunc(a.order[:depth], func(u int32) bool { return a.hops[v][u] != a.hops[w][image[u]] }) {
			continue
		}
		image[v], used[w] = w, true
		depth++
		tried[depth] = 0
	}
	return nil
}

// asRotation returns the cycles of a permutation if they are those of a rotation.
func asRotation(image []int32) (s symmetry, ok bool) {
	s.centre = -1
	seen := make([]bool, len(image))
	for v := range int32(len(image)) {
		var orbit []int32
		for w := v; !seen[w]; w = image[w] {
			seen[w], orbit = true, append(orbit, w)
		}
		switch {
		case orbit == nil:
		case len(orbit) == 1 && s.centre < 0:
			s.centre = v
		case len(orbit) < 3 || s.orbits != nil && len(orbit) != len(s.orbits[0]):
			return s, false
		default:
			s.orbits = append(s.orbits, orbit)
		}
	}
	return s, s.orbits != nil && len(s.orbits) <= mostOrbits
}
