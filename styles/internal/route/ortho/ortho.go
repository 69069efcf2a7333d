// Package ortho routes right-angled lines across a channel. It takes where each
// line comes in at the top and goes out at the bottom, and leaves the level
// track on which it steps aside. Two lines then share no stretch, and
// outside of nets cross only if their ends are in opposite orders, and then once.
//
// The order of the tracks is that of Sander's "Layout of directed hypergraphs
// with orthogonal hyperedges" (2003) for nets with two ends, where it needs no
// search. It takes O(n log n) time.
package ortho

import (
	"cmp"
	"math"
	"slices"
)

// Jog is a line that steps sideways in a channel.
type Jog struct {
	Top, Bottom float64
	// Net is the same number for jogs that come from one trunk or go into one, and
	// 0 for one on its own. They share their track too, where the order allows.
	Net int32

	// Track is counted from the top.
	Track int32
	// Dogleg says that the jog first steps DoglegStep to the left on track 0, to
	// get out of the column in which another goes on.
	Dogleg bool
}

const (
	// Apart is the least distance at which two upright stretches are told apart.
	Apart = 3
	// DoglegStep clears a column that is nearly Apart to the left.
	DoglegStep = 2*Apart - 1
)

func (j *Jog) rightward() bool { return j.Bottom > j.Top }

// Clashes lists pairs of a jog that comes down too near the column that another
// has yet to leave. Moving those columns apart spares the second a dogleg. Two that keep
// their order do not clash, however near they run: a dogleg would only make them cross.
func Clashes(jogs []Jog) (pairs [][2]int) {
	var right []int
	for i := range jogs {
		if jogs[i].rightward() {
			right = append(right, i)
		}
	}
	slices.SortStableFunc(right, func(a, b int) int { return cmp.Compare(jogs[a].Bottom, jogs[b].Bottom) })
	for i, j := range jogs {
		if j.rightward() {
			continue
		}
		k, _ := slices.BinarySearchFunc(right, max(j.Top-Apart, math.Nextafter(j.Bottom, math.Inf(-1))), func(a int, x float64) int { return cmp.Or(cmp.Compare(jogs[a].Bottom, x), -1) })
		for ; k < len(right) && jogs[right[k]].Bottom < j.Top+Apart; k++ {
			if jogs[right[k]].Top < j.Top {
				pairs = append(pairs, [2]int{right[k], i})
				break
			}
		}
	}
	return pairs
}

// net is jogs that share a track.
type net struct {
	jogs        []int
	left, right float64
	rightward   bool
	top, bottom float64 // the furthest ahead, by which it is sorted
	name, track int32
}

// Assign sets the track of each jog, and returns the number of tracks, which are
// to be at least gap apart, as are two nets on one track.
func Assign(jogs []Jog, gap float64) (tracks int32) {
	var first int32
	for _, pair := range Clashes(jogs) {
		jogs[pair[1]].Dogleg, first = true, 1
	}
	nets := netsOf(jogs)
	// A jog lies above those that start behind it, so that it is out of their way.
	slices.SortStableFunc(nets, func(a, b net) int {
		if a.rightward != b.rightward {
			if a.rightward {
				return -1
			}
			return 1
		}
		return cmp.Or(cmp.Compare(b.top, a.top), cmp.Compare(b.bottom, a.bottom))
	})
	var xs []float64
	for _, n := range nets {
		xs = append(xs, n.left, n.right)
	}
	slices.Sort(xs)
	index := func(x float64) int {
		i, _ := slices.BinarySearch(xs, x)
		return i
	}
	depths := newProfile(len(xs))
	for k, n := range nets {
		track := max(depths.deepest(index(math.Nextafter(n.left-gap, n.left)), index(n.right+gap)), first)
		depths.deepen(index(n.left), index(n.right)+1, track+1)
		nets[k].track = track
	}
	levelHalves(nets, gap)
	used := []int32{0}[:first]
	for _, n := range nets {
		used = append(used, n.track)
	}
	slices.Sort(used)
	used = slices.Compact(used)
	for _, n := range nets {
		track, _ := slices.BinarySearch(used, n.track)
		for _, i := range n.jogs {
			jogs[i].Track = int32(track)
		}
	}
	return int32(len(used))
}

// levelHalves puts the two halves of a net that runs both ways on one track, so that
// they make a T, if one can get to the other's without passing a third.
func levelHalves(nets []net, gap float64) {
	const mostNets = 1000 // beyond, the quadratic search is not worth its time
	halves := map[int32]*net{}
	for i := 0; i < len(nets) && len(nets) <= mostNets; i++ {
		a, b := halves[nets[i].name], &nets[i]
		if halves[b.name] = b; a == nil || b.name == 0 {
			continue
		}
		if a.track < b.track { // moving up may save a track
			a, b = b, a
		}
		for range 2 {
			low, high := min(a.track, b.track), max(a.track, b.track)
			if !slices.ContainsFunc(nets, func(n net) bool {
				return n.name != a.name && low <= n.track && n.track <= high && n.left < a.right+gap && a.left < n.right+gap
			}) {
				a.track = b.track
			}
			a, b = b, a
		}
	}
}

// netsOf groups the jogs of each net by their way.
func netsOf(jogs []Jog) []net {
	type key struct {
		net       int32
		rightward bool
	}
	nets, index := make([]net, 0, len(jogs)), map[key]int{}
	all := make([]int, len(jogs))
	for i, j := range jogs {
		all[i] = i
		own := net{all[i : i+1 : i+1], min(j.Top, j.Bottom), max(j.Top, j.Bottom), j.rightward(), j.Top, j.Bottom, j.Net, 0}
		if !own.rightward {
			own.top, own.bottom = -own.top, -own.bottom
		}
		k, known := index[key{j.Net, own.rightward}]
		if !known {
			if j.Net != 0 {
				index[key{j.Net, own.rightward}] = len(nets)
			}
			nets = append(nets, own)
			continue
		}
		n := &nets[k]
		*n = net{append(n.jogs, i), min(n.left, own.left), max(n.right, own.right), n.rightward, max(n.top, own.top), max(n.bottom, own.bottom), n.name, 0}
	}
	return nets
}

// profile is a segment tree of how many tracks are taken at each place.
type profile struct {
	n           int
	all, within []int32 // the depth of a whole range, and of the deepest part of it
}

func newProfile(n int) profile { return profile{n, make([]int32, 2*n), make([]int32, 2*n)} }

// deepest returns the greatest depth at the places from to to-1.
func (p profile) deepest(from, to int) (depth int32) {
	for _, i := range [...]int{from, to - 1} {
		for i += p.n; i > 0; i /= 2 {
			depth = max(depth, p.all[i])
		}
	}
	p.cover(from, to, func(i int) { depth = max(depth, p.within[i]) })
	return depth
}

func (p profile) deepen(from, to int, depth int32) {
	for _, i := range [...]int{from, to - 1} {
		for i += p.n; i > 0; i /= 2 {
			p.within[i] = max(p.within[i], depth)
		}
	}
	p.cover(from, to, func(i int) { p.all[i], p.within[i] = max(p.all[i], depth), max(p.within[i], depth) })
}

// cover visits the fewest nodes of the tree that make up a range.
func (p profile) cover(from, to int, visit func(node int)) {
	for from, to = from+p.n, to+p.n; from < to; from, to = (from+1)/2, to/2 {
		if from&1 == 1 {
			visit(from)
		}
		if to&1 == 1 {
			visit(to - 1)
		}
	}
}
