package layered

import (
	"cmp"
	"math"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/styles/internal/layered/axes"
	"github.com/dot-canon/dot-canon/styles/internal/layered/constraints"
	"github.com/dot-canon/dot-canon/styles/internal/layered/normalize"
)

// wrap returns the first rank of each part. That is 0, so that the parts read as
// the columns of a table, unless the page would be far too wide and no rank set
// ties them. Then they go on in further rows, in order, an empty rank apart.
func (j *job) wrap(parts []constraints.Part, outlines []*normalize.Outline) []int32 {
	firstRanks := make([]int32, len(parts))
	if len(parts) == 1 || len(j.g.Ranks) > 0 {
		return firstRanks
	}
	sizes := make([]geom.Size, len(parts))
	var all geom.Size
	var area, widest float64
	for i, p := range parts {
		sizes[i] = j.estimate(p, outlines[i])
		all = geom.Size{W: all.W + sizes[i].W, H: max(all.H, sizes[i].H)}
		area, widest = area+float64(sizes[i].W*(sizes[i].H+j.g.RankSep)), max(widest, sizes[i].W)
	}
	page := axes.Of(j.g.RankDir).Size(geom.Size{W: 1, H: cmp.Or(j.g.Ratio, pageShape)})
	aspect := page.W / page.H
	limit := max(math.Sqrt(area*aspect), widest, wrapWidth/2)
	if all.W < wrapWidth || all.W < wrapAspect*aspect*all.H || all.W < 2*widest {
		return firstRanks
	}
	var first, ranks int32
	var filled float64
	for i, size := range sizes {
		if filled > 0 && filled+size.W > limit {
			first, ranks, filled = first+ranks+1, 0, 0
		}
		firstRanks[i], ranks, filled = first, max(ranks, outlines[i].Ranks), filled+size.W
	}
	return firstRanks
}

// estimate returns about the size of a part, in local axes.
func (j *job) estimate(p constraints.Part, o *normalize.Outline) (size geom.Size) {
	rows, local := make([]geom.Size, o.Ranks), axes.Of(j.g.RankDir)
	for v, item := range o.Node {
		node, row := local.Size(j.g.Nodes[p.NodeOf[v]].Size), &rows[normalize.RankOfRow(o.Items[item].Top)]
		*row = geom.Size{W: row.W + node.W + j.g.NodeSep, H: max(row.H, node.H)}
	}
	for _, row := range rows {
		size = geom.Size{W: max(size.W, row.W), H: size.H + row.H + j.g.RankSep}
	}
	return size
}
