package rectdual

import (
	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/ptp"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
)

// trace finds the corners of the chain's lane k.
func (p *router) trace(k int) {
	p.line = append(p.line[:0], p.threshold(p.chain[0], p.across[0][k].at))
	for i, h := range p.chain {
		in := p.threshold(h^1, p.across[i][k].at)
		p.extend(in)
		if i+1 == len(p.chain) {
			return
		}
		next, cell := p.chain[i+1], p.plan.Head(h)
		out, ahead := p.threshold(next, p.across[i+1][k].at), search.Normal(p.plan.Sides[h])
		depth := out.Sub(in).Dot(ahead)
		crossing, lanes := p.plan.Cells[cell].Kind == ptp.Crossing, len(p.across[i])
		switch turn := (p.plan.Sides[next] - p.plan.Sides[h]) & 3; {
		case turn == 2:
			// Lanes nest, and the two links of a crossing turn at other depths.
			rank := k
			if ahead.Cross(out.Sub(in)) < 0 {
				rank = lanes - 1 - k
			}
			share := float64(rank+1) / float64(lanes+1)
			if crossing {
				share = (share + float64(p.order(h))) / 2
			}
			depth = share * geom.Extent(rect(p.cells[cell]).Size(), ahead)
			p.extend(in.Add(ahead.Mul(depth)))
			p.extend(out.Add(ahead.Mul(depth)))
		case crossing && turn == 0 && p.plainCrossing(cell):
			p.extend(out.Sub(ahead.Mul(depth)))
		case crossing, turn == 0 && (lanes > 1 || depth < shortestJog):
		case turn == 0:
			p.extend(in.Add(ahead.Mul(depth / 2)))
			p.extend(out.Sub(ahead.Mul(depth / 2)))
		default:
			p.extend(in.Add(ahead.Mul(depth)))
		}
		p.extend(out)
	}
}

// plainCrossing reports whether two single edges pass cell v, one along each
// axis. Each can then step aside on the cell's border, where the other is not.
func (p *router) plainCrossing(v int32) bool {
	sides := 0
	for h := range p.plan.Around(v) {
		if link := p.plan.Links[h/2]; link != none && !p.IsLoops(link) && len(p.Bundles.Edges(link)) == 1 {
			sides |= 1 << p.plan.Sides[h]
		}
	}
	return sides == 1<<rel.Exterior-1
}

// order returns 1 if the link of h is the later one of the two that cross at
// the head of h, else 0.
func (p *router) order(h int32) int {
	for k := range p.plan.Around(p.plan.Head(h)) {
		if link := p.plan.Links[k/2]; link != none && link < p.plan.Links[h/2] {
			return 1
		}
	}
	return 0
}

// extend adds a point to the line, in place of the last if that is no corner.
func (p *router) extend(to geom.Point) {
	if n := len(p.line); n > 1 {
		if before, after := p.line[n-1].Sub(p.line[n-2]), to.Sub(p.line[n-1]); before.Cross(after) == 0 && before.Dot(after) >= 0 {
			p.line = p.line[:n-1]
		}
	}
	p.line = append(p.line, to)
}
