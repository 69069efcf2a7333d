package ri

import (
	"math"
	"math/rand/v2"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/netsimplex"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
)

// fromHints returns the layout that the hints themselves make, once annealing has
// emptied its rectangles; or nil if that fails, or leaves crossings or bends that
// the graph does not need. One candidate in four tries this, or with an earlier
// picture three.
func fromHints(in *search.Instance, c *search.Candidate) *layout {
	if in.Hints == nil || !in.Searched() || in.Req.Method != "" || c.Seed%4 == 3 || c.Seed%4 != 0 && in.Earlier == nil {
		return nil
	}
	l := newLayout(in, c.Nesting)
	l.method = search.FromPositions
	copy(l.at, in.Hints)
	crossings, heats := c.Map.Crossings, hintHeats[:]
	if in.Earlier != nil {
		copy(l.at, in.Earlier.Places(c.Number))
		heats = earlierHeats[:]
		if crossings > 0 || len(c.Broken) > 0 || len(in.Clusters) > 0 {
			l.takeBends()
		}
		if crossings > 0 {
			crossings += crossings/2 + spareCrossings
		}
	}
	all := geom.Nothing()
	for _, p := range l.at {
		all = all.With(p)
	}
	// Hints may be in any unit. A layout of our own keeps its size.
	side := max(all.W(), all.H())
	if !(side > 0 && side < math.MaxFloat32) {
		return nil
	}
	origin := l.at[0]
	for v, p := range l.at {
		l.at[v] = p.Sub(origin)
	}
	factor := min(max(side, hintSpacing*math.Sqrt(float64(len(l.Nodes)))), widestHints) / side
	l.scale(factor, factor)
	l.addAnnotations()
	l.rand = rand.New(rand.NewPCG(c.Seed, 0x7269))
	l.prepare()
	for _, heat := range heats {
		if s := l.violations(); s.overlaps+s.intruders == 0 && s.crossings <= crossings {
			l.compact(1, 0)
			return l
		}
		l.scale(hintGrowth, hintGrowth)
		l.refreshAll()
		l.anneal(c.Steps/len(heats), heat)
	}
	return nil
}

// takeBends gives each link the corners that it had in the earlier picture.
func (l *layout) takeBends() {
	for link, route := range l.Earlier.Routes {
		for _, p := range corners(route, bendTolerance+l.width(int32(link))) {
			if l.bends == nil {
				l.bends = make([][]int32, len(l.Links))
			}
			l.bends[link], l.at = append(l.bends[link], int32(len(l.at))), append(l.at, p)
		}
	}
}

// corners returns the inner points that the method of Douglas and Peucker keeps of
// a line.
func corners(line []geom.Point, tolerance float64) (kept []geom.Point) {
	ends := []int{len(line) - 1}
	for from := 0; len(line) > 2 && len(ends) > 0; {
		to, farthest, most := ends[len(ends)-1], 0, tolerance
		for i := from + 1; i < to; i++ {
			if q, _ := geom.Nearest(line[i], line[from], line[to]); q.Dist(line[i]) > most {
				farthest, most = i, q.Dist(line[i])
			}
		}
		if farthest > 0 {
			ends = append(ends, farthest)
			continue
		}
		from, ends = to, ends[:len(ends)-1]
		if len(ends) > 0 {
			kept = append(kept, line[to])
		}
	}
	return kept
}

// keepSides makes it dear for two nodes to change the sides that they had in the
// earlier picture.
func (p *pass) keepSides(program *netsimplex.Problem) {
	for _, pair := range p.Earlier.Order(p.axis) {
		beyond := program.Var()
		program.Apart(pair[1], beyond, 0, swapWeight)
		program.Apart(pair[0], beyond, 0, 0)
	}
}
