package cartogram

import (
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/ptp"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
)

// Even takes a solution of the tilings of a plan whose rooms have no areas and fill
// their tiles, and returns one in which they are better shaped and more alike.
func Even(in *search.Instance, p *ptp.Plan, tilings [2]*search.Tiling, walls [2][]int32) [2][]int32 {
	filled := *in
	filled.Req.Fill = true
	filled.Index()
	l := newLayout(newProblem(NewAreas(&filled)), &search.Candidate{Plan: p.Clone()})
	l.place(tilings, func(axis search.Axis, wall int32) float64 { return float64(walls[axis][wall]) })
	clear(l.bearingStart)
	l.farWeight = 0
	f := &fitter{tilings: tilings}
	f.layout = l
	f.solve(relaxSteps)
	return f.round().Walls
}
