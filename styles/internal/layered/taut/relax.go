package taut

import (
	"math"

	"github.com/dot-canon/dot-canon/internal/isotonic"
)

// relax moves the knots to where their edges have the least energy, once for each
// stiffness. Along each line they stay in order and in range.
func (n *Net) relax(stiffnesses ...float64) {
	for _, line := range n.Lines {
		n.reconcile(line)
	}
	rounds := min(max(visits/(len(n.Knots)+1), leastRounds), mostRounds)
	var row isotonic.Row
	for _, stiffness := range stiffnesses {
		for round, moved := 0, 1.0; round < rounds && moved > still; round++ {
			moved = 0
			for r := range n.Lines {
				if round&1 == 1 {
					r = len(n.Lines) - 1 - r
				}
				moved = max(moved, n.settle(&row, n.Lines[r], stiffness))
			}
		}
		if stiffness == 0 && len(stiffnesses) > 1 {
			rounds = rounds/3 + 1
			for _, line := range n.Lines {
				n.widen(line)
			}
		}
	}
}

// widen asks for more distance along a line between edges that meet it at a
// shallow angle, as far as the ranges allow.
func (n *Net) widen(line []int32) {
	run := func(id int32) (most float64) {
		for _, down := range [...]bool{true, false} {
			if i := n.pieceAt(id, down); i >= 0 && math.Abs(n.Knots[i].Y-n.Knots[i+1].Y) > shortPiece {
				most = max(most, math.Abs(chord(&n.Knots[i], &n.Knots[i+1])))
			}
		}
		return most
	}
	for i := 1; i < len(line); i++ {
		a, b := &n.Knots[line[i-1]], &n.Knots[line[i]]
		if !b.Joined {
			want := min(flatSep*min(run(line[i-1]), run(line[i])), float64(min(a.Widest, b.Widest))) - b.Sep
			b.Sep += max(min(want, (b.Hi-a.Lo-b.Sep)/4), 0)
		}
		b.Lo = max(b.Lo, a.Lo+b.Sep)
	}
	n.reconcile(line)
}

// reconcile narrows the ranges along a line until any place within a range
// leaves room for the other knots. Where the ranges are too tight for the
// distances asked for, the distances yield.
func (n *Net) reconcile(line []int32) {
	for i := len(line) - 1; i > 0; i-- {
		a, b := &n.Knots[line[i-1]], &n.Knots[line[i]]
		b.Sep = min(b.Sep, max(b.Hi-a.Lo, 0))
		a.Hi = min(a.Hi, b.Hi-b.Sep)
	}
	for i, id := range line {
		k := &n.Knots[id]
		if i > 0 {
			k.Lo = max(k.Lo, n.Knots[line[i-1]].Lo+k.Sep)
		}
		k.Hi = max(k.Hi, k.Lo)
	}
	for i := len(line) - 1; i > 0; i-- {
		if a, b := &n.Knots[line[i-1]], &n.Knots[line[i]]; b.Joined {
			a.Lo, a.Hi = b.Lo, max(a.Hi, b.Lo)
		}
	}
	for i, id := range line {
		if k := &n.Knots[id]; k.Joined {
			k.Hi = n.Knots[line[i-1]].Hi
		}
	}
}

// settle moves the knots of a line to the places nearest to those they seek. It
// returns how far the furthest moved.
func (n *Net) settle(row *isotonic.Row, line []int32, stiffness float64) (moved float64) {
	row.Reset()
	for _, id := range line {
		k := &n.Knots[id]
		x, weight := n.seek(id, stiffness)
		row.Add(min(max(x, k.Lo), k.Hi), weight, k.Sep, k.Joined)
	}
	for i, x := range row.Places() {
		k := &n.Knots[line[i]]
		x = min(max(x, k.Lo), k.Hi)
		k.X, moved = x, max(moved, math.Abs(x-k.X))
	}
	return moved
}

// seek returns the x at which a knot would give its edge the least energy of
// tension and bending, and how much that matters.
func (n *Net) seek(id int32, stiffness float64) (x, weight float64) {
	ks := n.Knots
	k := &ks[id]
	if k.Turn {
		near, other := ks[id-1].X, ks[id+2].X
		if k.First {
			near, other = ks[id+1].X, ks[id-2].X
		}
		return near + float64((other-near)*turnLean), turnPull
	}
	var force float64
	for _, step := range [...]int32{-1, 1} {
		o, h := &ks[id+step], max(math.Abs(ks[id+step].Y-k.Y), 1)
		if o.Turn {
			o, h = &ks[id+3*step], acrossTurn
		}
		force, weight = force+(o.X-k.X)/h, weight+1/h
	}
	if stiffness == 0 {
		return k.X + float64(overshoot*force/weight), weight
	}
	for j := id - 1; j <= id+1; j++ { // the bends that this knot takes part in
		if ks[j].First || ks[j].Last || ks[j-1].Turn || ks[j+1].Turn {
			continue
		}
		before, after := math.Abs(ks[j].Y-ks[j-1].Y), math.Abs(ks[j+1].Y-ks[j].Y)
		if min(before, after) < shortPiece {
			continue
		}
		bend := (ks[j+1].X-ks[j].X)/after - (ks[j].X-ks[j-1].X)/before
		rate := [...]float64{1 / after, -1/after - 1/before, 1 / before}[j-id+1]
		c := float64(2 * stiffness / (before + after) * rate)
		force, weight = force-float64(c*bend), weight+float64(c*rate)
	}
	return k.X + force/weight, weight
}
