package order

import (
	"github.com/dot-canon/dot-canon/internal/sets"
	"github.com/dot-canon/dot-canon/styles/internal/layered/constraints"
)

// term is one of the things that make a drawing worse.
type term int

// The terms. Sifting knows what a move does to all but the last three, which
// need coordinates and are estimated for whole drawings only.
const (
	crossingsTerm term = iota // edges that cross, and upright ones that cannot stay so
	framesTerm                // edges through foreign frames, and those that stretch their own
	rowsTerm                  // nodes that have left the row of their siblings
	orderTerm                 // siblings, ports and clusters out of the file's order
	lengthTerm                // the ranks that edges span and that the page has, and arrows that run back
	archesTerm                // edges within a rank, and what they pass
	detoursTerm               // edges that run sideways, and bend
	growthTerm                // a drawing that is far larger than the plain one
	driftTerm                 // nodes far from where the order of the file puts them, which an edit hardly changes
	terms
)

// cost is the price of a drawing, term by term. Of two drawings, that with the lower sum wins.
type cost [terms]int64

func (c *cost) sum() (sum int64) {
	for _, price := range c {
		sum += price
	}
	return sum
}

// Score tells how good a drawing is.
type Score struct {
	Price     int64 // the sum of the terms that are exact
	Crossings int   // of visible edges
	Backward  int   // edges against their arrows
	cost      cost
	estimated bool // the other terms are known too
}

func (s *Score) add(t term, price int64) { s.Price, s.cost[t] = s.Price+price, s.cost[t]+price }

// total returns the whole cost of r, which is scored.
func (es *estimator) total(r *Rows) int64 {
	if !r.score.estimated {
		r.score.cost[detoursTerm], r.score.cost[growthTerm] = es.prices(r)
		r.score.cost[driftTerm], r.score.estimated = es.drift(r), true
	}
	return r.score.cost.sum()
}

// rowPrice returns what it costs that node v is in a row.
func (r *Rows) rowPrice(v, row int32) int64 {
	if row == r.start[v] {
		return 0
	}
	return r.leaving[v] + int64(abs(row-r.start[v]))*perDrift
}

// priceRows sets what each node pays for leaving its first row, given how many
// crossings the plain drawing has. The author has seen that row, so in a diagram it is
// dear if the node has a sibling there: a node with a common neighbour or cluster.
func (p *problem) priceRows(row []int32, crossings int) {
	firmness := min(max(float64(TangleNodes-p.nodes)/(TangleNodes-diagramNodes), 0), 1)
	if p.CrossingsFirst || p.Bare || firmness == 0 {
		return
	}
	p.firm, p.perShuffle = firmness > 0, firmness*crossing*(1+float64(shuffleShare*float64(crossings)))
	p.perRank = max(p.perRank, int64(firmness*diagramPerRank))
	p.perDetour = max(p.perDetour, p.perRank)
	price := firmness * max(leavingCrossings*crossing, leavingShare*crossing*float64(crossings))
	for v := range p.nodes {
		p.leaving[v] = max(p.leaving[v], int64(price*loneShare))
		if p.Nodes[v].Cluster != none {
			p.leaving[v] = int64(price * memberFactor)
		}
		first := map[int32]int32{} // the first neighbour in each row
		for _, end := range p.At(v) {
			u := p.NodeAt(end ^ 1)
			if other, ok := first[row[u]]; ok && other != u {
				p.leaving[u], p.leaving[other] = max(p.leaving[u], int64(price)), max(p.leaving[other], int64(price))
			}
			first[row[u]] = u
		}
	}
	for v := range p.nodes { // a hub takes all its edges along
		p.leaving[v] = max(p.leaving[v], int64(price*float64(len(p.At(v)))/hubArcs))
	}
}

// wish is two nodes of which the first had best be on the left if they share a row.
type wish struct {
	pair  constraints.Pair
	price int64
}

// listWishes lists the Before pairs, and the members of each cluster that follow
// each other in the file and share a row. Their order matters more where another
// cluster is like theirs, since a reader then compares the two.
func (p *problem) listWishes(row []int32) {
	for _, pair := range p.Before {
		p.wishes = append(p.wishes, wish{pair, brokenOrder})
	}
	if row != nil && p.nodes <= TangleNodes && p.Hints == nil {
		alike, last := p.alikeClusters(row), map[[2]int32]int32{}
		for v, node := range p.Nodes {
			for c := node.Cluster; c != none; c = p.Clusters[c].Parent {
				if u, ok := last[[2]int32{c, row[v]}]; ok && p.Common(p.Nodes[u].Cluster, node.Cluster) == c {
					price := int64(memberDisorder)
					if alike[c] {
						price = alikeDisorder
					}
					p.wishes = append(p.wishes, wish{constraints.Pair{u, int32(v)}, price})
				}
				last[[2]int32{c, row[v]}] = int32(v)
			}
		}
	}
	var sides []int32
	for _, w := range p.wishes {
		sides = append(sides, w.pair[:]...)
	}
	p.pairStart, p.pairList = sets.Group(len(p.Nodes), sides)
}

// alikeClusters tells which clusters have a sibling whose nodes, in the file's
// order, stand on the same rows and are about as wide.
func (p *problem) alikeClusters(row []int32) []bool {
	type look struct {
		parent int32
		hash   uint64
	}
	spans, looks := p.Spans(func(v int32) int32 { return row[v] }), make([]look, len(p.Clusters))
	for v, node := range p.Nodes {
		for c := node.Cluster; c != none; c = p.Clusters[c].Parent {
			looks[c] = look{p.Clusters[c].Parent, looks[c].hash*1_000_003 + uint64(row[v]-spans[c].Top+1)<<12 + uint64(node.Width/alikeWidth)}
		}
	}
	count, alike := map[look]int{}, make([]bool, len(looks))
	for _, l := range looks {
		count[l]++
	}
	for c, l := range looks {
		alike[c] = count[l] > 1
	}
	return alike
}
