package order

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/layered/constraints"
)

const none = constraints.None

// The two sides of a band, and the directions in which an arc leaves a row. A
// segment that leaves a row downwards has that row on its top side.
const (
	top    = constraints.Down
	bottom = constraints.Up
)

// problem is a Set with the tables that all its drawings share. Its paths are
// the arcs, and after them the left and the right wall of each cluster.
type problem struct {
	*constraints.Set
	Prices
	nodes, arcs int32

	perRank   int64   // the price of an edge's being one rank longer
	perAdded  int64   // that of one more rank on the page
	perDetour int64   // that of as much length that comes of running sideways
	perFlip   int64   // that of two opposite edges the wrong way up
	plain     figure  // of the first drawing that the sweeps leave
	stake     float64 // the price of its crossings; 0 if a drawing may outgrow it
	weight    []int64 // of each arc
	tension   []int8  // how many times the length of each arc counts
	level     []int32 // the level arcs
	straight  bool    // some arc should be upright
	ported    []bool  // per node; nil if there is no port
	ordered   []bool  // per node: it has an ordering
	crowded   []bool  // per node: the order of its siblings is not priced

	leaving []int64 // per node: the price of its leaving its first row
	firm    bool    // that is dear, as in a small diagram

	home       []float64 // per node: its x in the order of the file; nil in a tangle
	perShuffle float64   // the price of a drawing that has nothing of that

	wishes              []wish
	pairStart, pairList []int32 // the sides of the wishes at each node: 2i or 2i+1
	first, last         []int32 // the clusters within each are those numbered first to last in preorder
}

// newProblem takes the first rows of the nodes, if they have any yet.
func newProblem(s *constraints.Set, prices Prices, row []int32) *problem {
	p := &problem{Set: s, Prices: prices, nodes: int32(len(s.Nodes)), arcs: int32(len(s.Arcs))}
	p.perRank, p.perAdded, p.perDetour, p.perFlip = leastPerRank, leastPerRank, leastPerRank, flipped
	if prices.CrossingsFirst {
		p.perFlip = flippedFirst
	}
	p.weight, p.ordered, p.crowded = make([]int64, p.arcs), make([]bool, p.nodes), make([]bool, p.nodes)
	p.tension = make([]int8, p.arcs)
	for i, a := range s.Arcs {
		p.tension[i] = int8(math.Sqrt(float64(min(max(a.Weight, 1), mostWeight))))
		p.weight[i] = max(edgeWeight*int64(min(a.Visible, mostParallel)), hiddenWeight)
		p.straight = p.straight || a.Straight
		if a.Level {
			p.level = append(p.level, int32(i))
		}
	}
	for v := range p.nodes {
		p.crowded[v] = len(s.At(v)) > crowd
	}
	for i, end := range s.Ends {
		v := s.NodeAt(int32(i))
		p.ordered[v] = p.ordered[v] || end.Turn > 0
		if end.Keys == [2][2]int16{} {
			continue
		}
		if p.ported == nil {
			p.ported = make([]bool, p.nodes)
		}
		p.ported[v] = true
	}
	p.leaving = make([]int64, p.nodes)
	p.listWishes(row)
	p.numberClusters()
	return p
}

func (p *problem) numberClusters() {
	size := slices.Repeat([]int32{1}, len(p.Clusters))
	for c, cluster := range slices.Backward(p.Clusters) {
		if cluster.Parent != scene.Root {
			size[cluster.Parent] += size[c]
		}
	}
	p.first, p.last = make([]int32, len(size)), make([]int32, len(size))
	var next int32
	for c, cluster := range p.Clusters {
		end := &next
		if cluster.Parent != scene.Root {
			end = &p.last[cluster.Parent]
		}
		p.first[c], p.last[c] = *end+1, *end+1
		*end += size[c]
	}
}

// holds reports whether node v lies in cluster c, at any depth.
func (p *problem) holds(c, v int32) bool {
	own := p.Nodes[v].Cluster
	return c == scene.Root || own != scene.Root && p.first[c] <= p.first[own] && p.first[own] <= p.last[c]
}

// wall tells which wall a path is, if any.
func (p *problem) wall(path int32) (cluster int32, right, ok bool) {
	w := path - p.arcs
	return w >> 1, w&1 == 1, w >= 0
}

func (p *problem) leftWall(cluster int32) int32 { return p.arcs + 2*cluster }

// crossingPrice returns what it costs that arc a crosses a path.
func (p *problem) crossingPrice(a, path int32) int64 {
	if path < p.arcs && !p.straight {
		return p.weight[a] * p.weight[path]
	}
	return p.specialPrice(a, path)
}

func (p *problem) specialPrice(a, path int32) int64 {
	arc := &p.Arcs[a]
	c, right, isWall := p.wall(path)
	switch {
	case !isWall && arc.Straight && p.Arcs[path].Straight:
		return p.weight[a]*p.weight[path] + bentStraight
	case !isWall:
		return p.weight[a] * p.weight[path]
	case arc.Straight:
		return bentStraight
	case p.Clusters[c].Invisible || arc.Visible == 0:
		return hiddenWall
	case p.holds(c, arc.Ends[0]) != p.holds(c, arc.Ends[1]):
		if titled := p.Clusters[c].Titled; titled[0] && !right || titled[1] && right {
			return titledWall
		}
		return ownWall
	}
	return trespass
}

// passagePrice returns what it costs that arc a passes a row within cluster c.
func (p *problem) passagePrice(a, c int32) (price int64) {
	arc := &p.Arcs[a]
	for ; !p.holds(c, arc.Ends[0]) || !p.holds(c, arc.Ends[1]); c = p.Clusters[c].Parent {
		switch {
		case p.Clusters[c].Invisible || arc.Visible == 0:
		case !p.holds(c, arc.Ends[0]) && !p.holds(c, arc.Ends[1]):
			price += trespass
		default:
			price += ownPassage
		}
	}
	return price
}

// lengthPrice returns the price of arc a if its tail and head are in the given rows.
func (p *problem) lengthPrice(a, tail, head int32) int64 {
	arc := &p.Arcs[a]
	if arc.Free {
		return 0
	}
	price := int64(abs(tail-head)) * int64(p.tension[a]) * p.perRank
	if arc.Arrows == 0 && p.Directed && (tail > head) != arc.Reversed {
		price += p.perFlip
	}
	if tail > head {
		price += int64(min(arc.Arrows, mostParallel)) * p.Backward * crossing / 100
	}
	return price
}

// turnable reports whether the search may put either end of an arc on top.
func (p *problem) turnable(a *constraints.Arc) bool {
	return a.Free || p.Backward > 0 || a.Arrows == 0 && a.MinLen == 1
}

// priceLength makes length as dear as suits a graph whose sweeps leave r.
func (p *problem) priceLength(r *Rows) {
	if !p.CrossingsFirst && r.score.Crossings > 0 {
		p.plain, p.stake = new(estimator).measure(r), crossing*float64(r.score.Crossings)
	}
	segments := 1
	for _, band := range r.bands {
		segments += len(band)
	}
	tangle := float64(r.score.Crossings) / float64(segments)
	p.perRank = max(leastPerRank, int64(lengthShare*crossing*tangle))
	p.perDetour = max(p.perRank, int64(detourShare*crossing*(tangle-mildTangle)))
	p.perAdded = p.perRank * pageShare / int64(min(len(r.rows)-2*spareRanks, pageShare))
}
