package route

import (
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/sets"
)

// joinLoose makes the loose ways of each group of SameEnds start at one point of
// their node, where the mean of their directions leaves it, as dot does. They run
// from there as rays, which cannot cross, and round the node if they must.
func joinLoose(g *scene.Graph, d *scene.Drawing) {
	var start, endsAt []int32
	for _, ends := range scene.SameEnds(g) {
		ends = slices.DeleteFunc(ends, func(end int32) bool { return d.Way(end/2).Kind != scene.Loose })
		if len(ends) < 2 {
			continue
		}
		r, lines := rimAt(g, d, ends[0]), make([][]geom.Point, len(ends))
		var mean geom.Point
		for i, end := range ends {
			lines[i] = fromEnd(geom.Route{Points: d.Way(end / 2).Points}, end).Points
			for len(lines[i]) > 1 && r.box.Grow(joinClearance).Has(lines[i][0]) {
				lines[i] = lines[i][1:]
			}
			mean = mean.Add(lines[i][0].Sub(r.box.Center()).Unit())
		}
		side := scene.SideToward(mean).Normal()
		// The middle of a side may face edges that the mean does not.
		place := r.placeOf(r.shape.Border(r.box, r.box.Center().Add(mean.Unit())))
		if slices.ContainsFunc(lines, func(line []geom.Point) bool { return !r.faces(place, line[0]) }) {
			place = r.placeOf(r.shape.Border(r.box, geom.Rim(r.box, side)))
		}
		at, _ := r.at(place)
		height := func(p geom.Point) float64 { return p.Sub(at).Dot(side) }
		for i := range ends {
			if line := lines[i]; len(line) > 1 && height(line[0]) < joinClearance && height(line[1]) > joinClearance {
				lines[i] = line[1:] // rays to corners that are level with their start would lie on each other
			}
			lines[i] = append(r.wayRound(place, lines[i]), lines[i]...)
		}
		if d.Plane && start == nil {
			nodes := make([]int32, 2*len(g.Edges))
			for end := range nodes {
				nodes[end], _ = scene.EndOf(g, int32(end))
			}
			start, endsAt = sets.Group(len(g.Nodes), nodes)
		}
		if v, _ := scene.EndOf(g, ends[0]); d.Plane && crossesOthers(g, d, ends, lines, endsAt[start[v]:start[v+1]]) {
			continue
		}
		for i, end := range ends {
			d.SetWay(end/2, scene.Way{Points: fromEnd(geom.Route{Points: lines[i]}, end).Points, Kind: scene.Loose})
		}
	}
}

// crossesOthers reports whether new lines for some ends go round their node, or
// cross the edge of another end there.
func crossesOthers(g *scene.Graph, d *scene.Drawing, ends []int32, lines [][]geom.Point, all []int32) bool {
	for i, line := range lines {
		if v, _ := scene.EndOf(g, ends[i]); len(line) > 2 && d.Nodes[v].Grow(FirstLane+1).Has(line[2]) {
			return true
		}
	}
	for _, other := range all {
		if scene.TagOf(g, other) == scene.TagOf(g, ends[0]) || g.Edges[other/2].Invisible || len(d.Route(other/2).Points) < 2 {
			continue
		}
		theirs := clipped(g, d, other/2, geom.Flatten(nil, d.Route(other/2)))
		for _, line := range lines {
			for k := 1; k < len(theirs); k++ {
				if geom.Crosses(line[0], line[1], theirs[k-1], theirs[k]) || len(line) > 2 && geom.Crosses(line[1], line[2], theirs[k-1], theirs[k]) {
					return true
				}
			}
		}
	}
	return false
}
