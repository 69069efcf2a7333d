package styles

import (
	"slices"
	"strings"

	"github.com/dot-canon/dot-canon/internal/scene"
)

// wishes is a set of the flags and attributes that only some layouts follow.
type wishes uint8

const (
	wishRankDir wishes = 1 << iota
	wishLanes
	wishWrap
	wishFill
	wishGap
	wishRectilinear
	wishSeed // every layout that searches follows it, so no row lists it

	gridWishes = wishGap // that a layout still follows with --grid
)

// follow returns the wishes that the layout follows, at real size or on the grid.
func (s Style) follow(grid bool) wishes {
	if grid || s.draw == nil {
		return s.follows & gridWishes
	}
	return s.follows | wishSeed
}

// unfollowed returns a warning for each wish of g and req that the layout does
// not follow, which names the layouts that do.
func (s Style) unfollowed(g *scene.Graph, req scene.Request) (warnings []scene.Warning) {
	for _, w := range []struct {
		wish wishes
		name string
		made bool
	}{
		{wishRankDir, "canon_rankdir", slices.ContainsFunc(g.Clusters, func(c scene.Cluster) bool { return c.RankDir != scene.NoSide })},
		{wishLanes, "canon_lanes", g.Lanes},
		{wishWrap, "wrap", req.Wrap},
		{wishFill, "fill", req.Fill},
		{wishGap, "gap", req.Gap >= 0},
		{wishRectilinear, "rectilinear", req.Rectilinear},
		{wishSeed, "seed", req.Seed != 0},
	} {
		switch {
		case !w.made || s.follow(req.Grid)&w.wish != 0:
		case s.follow(false)&w.wish != 0:
			warnings = append(warnings, scene.Warnf("the layout %s does not follow %s on the grid", s.Name, w.name))
		default:
			warnings = append(warnings, scene.Warnf("the layout %s does not follow %s; %s", s.Name, w.name, followers(w.wish)))
		}
	}
	return warnings
}

// followers words which layouts follow a wish, as in "rectdual and visibility do".
func followers(wish wishes) string {
	var names []string
	for _, s := range table {
		if s.follow(false)&wish != 0 {
			names = append(names, s.Name)
		}
	}
	last := len(names) - 1
	if last == 0 {
		return names[0] + " does"
	}
	return strings.Join(names[:last], ", ") + " and " + names[last] + " do"
}
