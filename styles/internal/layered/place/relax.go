package place

import (
	"math"

	"github.com/dot-canon/dot-canon/internal/isotonic"
	"github.com/dot-canon/dot-canon/internal/sets"
	"github.com/dot-canon/dot-canon/styles/internal/layered/normalize"
)

// spring is a segment of an edge as one of its items sees it.
type spring struct {
	other         int32
	offset, price float32 // the item is upright if it lies so far right of the other
}

// relaxRows shortens the edges of a proper hierarchy by so many sweeps, each in
// linear time. One row at a time, it moves each item as near as the others in the
// row allow to the mean of its neighbours. A neighbour weighs less the further
// off it is, which is Weiszfeld's iteration for the least sum of lengths. The
// walls stay where they are. So do the held items, if that is not nil; the others
// are then left as equal springs would lay them, on a slant between those.
func (l *centred) relaxRows(sweeps int, held []bool) {
	stays := func(i int) bool { return l.Items[i].Kind >= normalize.LeftWall || held != nil && held[i] }
	owners := make([]int32, 0, 2*(len(l.Steps)+len(l.g.Edges)))
	all := make([]spring, 0, cap(owners))
	for e := range int32(len(l.g.Edges)) {
		if l.isLevel(e) {
			continue
		}
		l.links(e, func(a, b anchor) {
			shift, price := float32(b.offset-a.offset), l.slantPrice(e, a.variable, b.variable)
			if held != nil {
				price = 1
			}
			owners = append(owners, a.variable, b.variable)
			all = append(all, spring{b.variable, shift, float32(price)}, spring{a.variable, -shift, float32(price)})
		})
	}
	start, list := sets.Group(len(l.Items), owners)
	springs := make([]spring, len(list))
	for i, s := range list {
		springs[i] = all[s]
	}
	x, gaps := make([]float64, len(l.Items)), make([]float64, len(l.Items))
	var runs [][2]int32 // of the items between two walls, or the ends of a row
	for i, it := range l.Items {
		item := int32(i)
		left, _ := l.extent(l.variables, item)
		x[i] = float64(l.x[left.variable])
		if i > 0 && l.Items[i-1].Top == it.Top {
			_, before := l.extent(l.variables, item-1)
			gaps[i] = math.Ceil(before.offset + l.gap(item-1, item) - left.offset)
		}
		switch {
		case stays(i):
		case i > 0 && l.Items[i-1].Top == it.Top && !stays(i-1):
			runs[len(runs)-1][1]++
		default:
			runs = append(runs, [2]int32{item, item + 1})
		}
	}
	var row isotonic.Row
	for sweep := range sweeps {
		soft := 1 / (softest + float64(float64(sweeps-1-sweep)*(stiffest-softest)/float64(sweeps)))
		if held != nil {
			soft = 0
		}
		for k := range runs {
			if sweep&1 == 1 {
				k = len(runs) - 1 - k
			}
			from, to := runs[k][0], runs[k][1]
			row.Reset()
			for i := from; i < to; i++ {
				sum, weight := 0.0, idle
				for _, s := range springs[start[i]:start[i+1]] {
					off := x[s.other] + float64(s.offset) - x[i]
					pull := float64(s.price) / (1 + float64(math.Abs(off)*soft))
					sum, weight = sum+float64(pull*off), weight+pull
				}
				row.Add(x[i]+sum/weight, weight, gaps[i], l.isJoined(i))
			}
			copy(x[from:to], row.Places())
			l.keepWithinWalls(x, gaps, from, to)
		}
	}
	for _, run := range runs {
		for i := run[0]; i < run[1]; i++ {
			l.x[i] = int32(math.Floor(x[i] + 0.5))
			if i > run[0] { // rounding may not close a gap
				l.x[i] = max(l.x[i], l.x[i-1]+int32(gaps[i]))
			}
		}
	}
}

// freeLabels brings back the labels that lie far to one side of both ends of their edges.
// Such a label has made way for an upright edge, whose taut way will not pass there.
func (l *centred) freeLabels() {
	held, found := make([]bool, len(l.Items)), false
	for i, it := range l.Items {
		if held[i] = it.Kind != normalize.Line; it.Kind == normalize.Label && len(l.Path(it.Of)) > 1 {
			e, x := l.g.Edges[it.Of], l.at(int32(i))
			a, b := l.at(l.Node[e.Tail]), l.at(l.Node[e.Head])
			if max(min(a, b)-x, x-max(a, b)) > strayLabel {
				held[i], found = false, true
			}
		}
	}
	for _, t := range l.titles {
		for _, p := range t.passers {
			held[p.item] = true
		}
	}
	if found {
		l.relaxRows(2*leastSweeps, held)
	}
}

// The run in points at which a segment pulls half as hard as it would as a
// spring. It falls from sweep to sweep: springs find the shape of the whole
// soonest, and lengths then make upright what nearly is.
const stiffest, softest = 400, 8

// idle is the weight of an item that no edge pulls.
const idle = 1e-3

// keepWithinWalls pushes a run of items back between the walls on either side.
func (l *centred) keepWithinWalls(x, gaps []float64, from, to int32) {
	row := l.Items[from].Top
	for i := from; from > 0 && l.Items[from-1].Top == row && i < to && x[i] < x[i-1]+gaps[i]; i++ {
		x[i] = x[i-1] + gaps[i]
	}
	for i := to - 1; int(to) < len(x) && l.Items[to].Top == row && i >= from && x[i] > x[i+1]-gaps[i+1]; i-- {
		x[i] = x[i+1] - gaps[i+1]
	}
}
