package ranked

import (
	"math"
	"math/bits"

	"github.com/dot-canon/dot-canon/internal/netsimplex"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/finish"
	"github.com/dot-canon/dot-canon/styles/internal/upward"
)

const (
	lineSep  = 12 // between two edges
	wallSep  = 8  // between a frame and what is outside it
	labelPad = 4  // between an edge and its label
)

// edgeOf is one side of an item: a variable and a distance from it.
type edgeOf struct {
	variable int32
	offset   float64
}

// separate keeps the items of every row in order and apart. For Nodes and
// Lines, sides tells where they end; the walls of cluster c are the variables
// firstWall+2c and the next.
func (l *layout) separate(p *netsimplex.Problem, firstWall int32, sides func(item int32) (left, right edgeOf)) {
	sky := newSkyline(len(l.Depth))
	rights := make([]struct {
		variable int32
		offset   float32
	}, len(l.Items))
	for i, it := range l.Items {
		var left, right edgeOf
		if it.Kind >= upward.LeftWall {
			left.variable = firstWall + 2*it.Of + int32(it.Kind-upward.LeftWall)
			right = left
		} else if left, right = sides(int32(i)); it.Kind == upward.Label {
			right.offset += labelPad + l.labelSize(it.Of).W
		}
		rights[i].variable, rights[i].offset = right.variable, float32(right.offset)
		for _, j := range sky.cover(int32(i), it.Top, it.Bottom) {
			gap := float64(rights[j].offset) + l.gap(l.Items[j], it) - left.offset
			p.Apart(rights[j].variable, left.variable, int32(math.Ceil(gap)), 0)
		}
	}
	for c, cluster := range l.g.Clusters {
		wall := firstWall + 2*int32(c)
		p.Apart(wall, wall+1, int32(math.Ceil(l.Frame.Size(cluster.Label).W)), 1)
	}
}

// gap returns the least space between two neighbours in a row.
func (l *layout) gap(a, b upward.Item) float64 {
	switch {
	case a.Kind == upward.LeftWall && b.Kind == upward.RightWall:
		return l.padding(a.Of, -1, 0) + l.padding(b.Of, 1, 0)
	case a.Kind == upward.LeftWall:
		return l.padding(a.Of, -1, 0)
	case b.Kind == upward.RightWall:
		return l.padding(b.Of, 1, 0)
	case a.Kind == upward.RightWall || b.Kind == upward.LeftWall:
		return wallSep + 2
	case a.Kind == upward.Node && b.Kind == upward.Node:
		return max(l.g.NodeSep, 4)
	case a.Kind == upward.Node || b.Kind == upward.Node:
		return max(0.75*l.g.NodeSep, lineSep)
	}
	return lineSep
}

// padding returns the space inside a cluster's frame on the side (x, y).
func (l *layout) padding(cluster int32, x, y float64) float64 {
	c := l.g.Clusters[cluster]
	pad := max(c.Margin, 2)
	if c.LabelSide != scene.NoSide {
		if n := l.Frame.Local(c.LabelSide.Normal()); n.X == x && n.Y == y {
			pad += c.Label.H
		}
	}
	return pad
}

// reach returns how far a node's lanes and loops stick out on either side.
func (l *layout) reach(v int32) (left, right float64) {
	if r := l.rigs[v]; r != nil {
		left, right = r.lanes[0], r.lanes[1]
	}
	loops, _ := finish.LoopRoom(l.g, l.bundles.Loops(v), l.loopDir())
	return left, max(right, loops)
}

// solveX solves a problem as well as its size allows. A large one only gets
// the given ties evened out.
func (l *layout) solveX(p *netsimplex.Problem, ties [][2]int32) (x []int32, ok bool) {
	if !l.large {
		return p.SolveCentered(min(4*p.Size(), 300_000_000/(p.Size()+1)))
	}
	if x, ok = p.Middle(ties, min(4_000_000/p.Size(), 30)); ok {
		return x, true
	}
	return p.Quick()
}

// tied reports whether a large problem is small enough for solveX to use ties.
func (l *layout) tied() bool { return l.large && len(l.Items) < 400_000 }

func (l *layout) setWalls(x []int32) {
	l.walls = make([][2]float64, len(l.g.Clusters))
	for c := range l.walls {
		l.walls[c] = [2]float64{float64(x[2*c]), float64(x[2*c+1])}
	}
}

// skyline knows the rightmost item so far in each row. It stores runs of rows
// with the same item, so that covering costs amortized constant time, plus a
// word for every 64 rows.
type skyline struct {
	starts []uint64 // a bit for each row that starts a run
	item   []int32  // at the start of each run
	met    []int32
}

func newSkyline(rows int) *skyline {
	s := &skyline{starts: make([]uint64, rows/64+2), item: make([]int32, rows+1)}
	for r := range int32(rows + 1) {
		s.start(r, -1)
	}
	return s
}

func (s *skyline) start(row, item int32) {
	s.starts[row/64] |= 1 << (row % 64)
	s.item[row] = item
}

// at returns the item in a row.
func (s *skyline) at(row int32) int32 {
	word := row / 64
	mask := s.starts[word] & (1<<(row%64)<<1 - 1)
	for ; mask == 0; mask = s.starts[word] {
		word--
	}
	return s.item[64*word+int32(bits.Len64(mask))-1]
}

// cover puts an item on the rows top to bottom and returns those it hides, in
// a slice that the next call overwrites.
func (s *skyline) cover(item, top, bottom int32) []int32 {
	s.start(bottom+1, s.at(bottom+1))
	s.start(top, s.at(top))
	s.met = s.met[:0]
	for word := top / 64; word <= bottom/64; word++ {
		mask := s.starts[word]
		if word == top/64 {
			mask &^= 1<<(top%64) - 1
		}
		if word == bottom/64 {
			mask &= 1<<(bottom%64)<<1 - 1
		}
		for s.starts[word] &^= mask; mask != 0; mask &= mask - 1 {
			if hidden := s.item[64*word+int32(bits.TrailingZeros64(mask))]; hidden >= 0 {
				s.met = append(s.met, hidden)
			}
		}
	}
	s.start(top, item)
	return s.met
}
