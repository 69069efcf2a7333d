package search

import (
	"math"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/styles/internal/planarize"
)

// Searched reports whether the graph gets a search.
func (in *Instance) Searched() bool { return in.Req.Size <= SearchLimit && !in.tooLarge }

// thickest returns the most edges that join two nodes, or one to itself.
func (in *Instance) thickest() (most int) {
	for link := range int32(len(in.Bundles.Pairs)) {
		most = max(most, len(in.Bundles.Edges(link)))
	}
	for v := range int32(len(in.Nodes)) {
		most = max(most, len(in.Bundles.Loops(v)))
	}
	return most
}

// nesting returns the number of frames round each node and cluster, summed up.
func (in *Instance) nesting() (sum int) {
	depth := make([]int, len(in.Clusters)+1)
	for c, cluster := range in.Clusters {
		depth[c+1] = depth[cluster.Parent+1] + 1
		sum += depth[c+1]
	}
	for _, n := range in.Nodes {
		sum += depth[n.Cluster+1]
	}
	return sum
}

// totalLength bounds the width and the height of any plan.
func (in *Instance) totalLength() (sum float64) {
	for v, size := range in.Sizes {
		sum += float64(max(size[X], size[Y])+in.Gap+2*in.Pad(int32(v))+4*Clearance) + min(max(in.NodeSep, in.RankSep), WidestSep)
	}
	for _, e := range in.Edges {
		sum += 2*Lane + e.HeadArrow + e.TailArrow
		for _, label := range [3]geom.Size{e.Label, e.HeadLabel, e.TailLabel} {
			sum += float64(4 * max(label.W, label.H))
		}
	}
	for _, c := range in.Clusters {
		sum += float64(2*(c.Margin+Clearance)) + c.Label.W + c.Label.H
	}
	return sum
}

// Weight returns how many bends are as bad as a page that is e times as large.
func (in *Instance) Weight() float64 {
	root := math.Sqrt(float64(len(in.Nodes)))
	return 2 + float64(root*math.Sqrt(root))
}

// budget returns the number of candidates and the steps for each, which this
// component gets as its share of the whole graph's.
func (in *Instance) budget(m *planarize.Map) (candidates, steps int) {
	if !in.Searched() {
		return 1, 0
	}
	total := int64(max(leastSteps, leastStepsPerItem*in.Req.Size))
	if !in.Floor {
		total /= 2 // a step of the ri layout's own search comes on top of each
	}
	size := len(in.Nodes) + len(in.Edges)
	share := int(total * int64(size) / int64(max(in.Req.Size, size)))
	size += 3 * (m.Vertices() - m.Nodes)
	candidates = min(max(share/(stepsPerItem*size), 2), mostCandidates, size)
	if in.Req.Size > oneCandidateAbove {
		candidates = 1
	}
	return candidates, min(share/candidates, stepsPerItem*size)
}
