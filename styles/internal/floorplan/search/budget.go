package search

import (
	"math"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/styles/internal/planarize"
)

// SearchLimit is the number of nodes and edges above which a graph gets one
// pass in linear time, and no search.
const SearchLimit = 5_000

// The sums of all lengths, in points, up to which the coordinates of a plan fit
// into 32 bits: with the stretching that a search may add, and without.
const (
	longestSearched = 2e7
	longest         = 1e9
)

// Searched reports whether the graph gets a search.
func (b *Brief) Searched() bool { return b.Req.Size <= SearchLimit && !b.unwieldy }

// thickest returns the most edges that join two nodes, or one to itself.
func (b *Brief) thickest() (most int) {
	for link := range int32(len(b.Bundles.Pairs)) {
		most = max(most, len(b.Bundles.Edges(link)))
	}
	for v := range int32(len(b.Nodes)) {
		most = max(most, len(b.Bundles.Loops(v)))
	}
	return most
}

// nesting returns the number of frames round each node and cluster, summed up.
func (b *Brief) nesting() (sum int) {
	depth := make([]int, len(b.Clusters)+1)
	for c, cluster := range b.Clusters {
		depth[c+1] = depth[cluster.Parent+1] + 1
		sum += depth[c+1]
	}
	for _, n := range b.Nodes {
		sum += depth[n.Cluster+1]
	}
	return sum
}

// totalLength bounds the width and the height of any plan.
func (b *Brief) totalLength() (sum float64) {
	for v, size := range b.Sizes {
		sum += float64(max(size[X], size[Y])+b.Gap+2*b.Pad(int32(v))+4*Clearance) + min(max(b.NodeSep, b.RankSep), 1000)
	}
	for _, e := range b.Edges {
		sum += 2*Lane + e.HeadArrow + e.TailArrow
		for _, label := range [3]geom.Size{e.Label, e.HeadLabel, e.TailLabel} {
			sum += float64(4 * max(label.W, label.H))
		}
	}
	for _, c := range b.Clusters {
		sum += float64(2*(c.Margin+Clearance)) + c.Label.W + c.Label.H
	}
	return sum
}

// Weight returns how many bends are as bad as a page that is e times as large.
func (b *Brief) Weight() float64 {
	root := math.Sqrt(float64(len(b.Nodes)))
	return 2 + float64(root*math.Sqrt(root))
}

// budget returns the number of candidates and the steps for each, which this
// component gets as its share of the whole graph's.
func (b *Brief) budget(m *planarize.Map) (candidates, steps int) {
	if !b.Searched() {
		return 1, 0
	}
	const perItem, most = 24e3, 16
	total := int64(max(20e6, 10e3*b.Req.Size))
	if !b.Floor {
		total /= 2 // a step of the ri layout's own search comes on top of each
	}
	size := len(b.Nodes) + len(b.Edges)
	share := int(total * int64(size) / int64(max(b.Req.Size, size)))
	size += 3 * (m.Vertices() - m.Nodes)
	candidates = min(max(share/(perItem*size), 2), most, size)
	if b.Req.Size > SearchLimit/3 {
		candidates = 1
	}
	return candidates, min(share/candidates, perItem*size)
}
