package search

import (
	"slices"

	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/ptp"
)

// absorbFillers hands the fillers' space to their neighbours: to rooms if it
// can, and to other fillers only at the last.
func absorbFillers(p *ptp.Plan) {
	var ring []int32
	absorb := func(v int32, heirs ptp.Kind) bool {
		var unfit [4]bool
		for h := range p.Around(v) {
			unfit[p.Sides[h]] = unfit[p.Sides[h]] || p.Cells[p.Head(h)].Kind > heirs
		}
		for side := range rel.Exterior {
			if unfit[side] {
				continue
			}
			absorbed := p.Absorb(v, side)
			if absorbed {
				p.Commit()
				return true
			}
		}
		return false
	}
	const room, solid, filler = ptp.Room, ptp.Crossing, ptp.Filler
	for round, heirs := range [...]ptp.Kind{room, room, room, solid, solid, filler, solid, filler, solid} {
		for v := range int32(len(p.Cells)) {
			if p.Cells[v].Kind != ptp.Filler {
				continue
			}
			absorbed := absorb(v, heirs)
			if absorbed || round == 0 {
				continue
			}
			// Fewer neighbours, or other corners, may do the trick.
			ring = slices.AppendSeq(ring[:0], p.Around(v))
			for _, h := range ring {
				if !p.Flip(h, false) {
					p.Pivot(h)
				}
				p.Commit()
			}
			absorb(v, heirs)
		}
	}
}
