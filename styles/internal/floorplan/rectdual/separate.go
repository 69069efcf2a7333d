package rectdual

import (
	"cmp"
	"math"
	"slices"
)

// distance returns how far apart two obstacles must be along one of the axes, or
// false if they are meant to meet.
func (p *pass) distance(a, b *obstacle) (int32, bool) {
	if a.kind > b.kind {
		a, b = b, a
	}
	tree := p.plan.Nesting
	switch {
	case a.kind == isFrame:
		return a.pad + b.pad, !tree.Holds(a.cluster, b.cluster) && !tree.Holds(b.cluster, a.cluster)
	case b.kind == isFrame:
		holds := func(v int32) bool { return tree.Holds(b.cluster, p.plan.Cells[v].Cluster) }
		return a.pad + b.pad, !holds(a.cells[0]) && !holds(a.cells[1])
	case b.kind == isStretch:
		return max(a.pad, 2), a.kind == isStretch || !slices.Contains(b.cells[:], a.cells[0])
	}
	for h := range p.plan.Around(b.cells[0]) {
		if p.plan.Head(h) == a.cells[0] && p.plan.Links[h/2] != none {
			return 0, false
		}
	}
	if b.kind == isRoom {
		return p.Gap + a.pad + b.pad, true
	}
	return a.pad + b.pad, true
}

// separate keeps each obstacle behind those that it would otherwise run into,
// leaving out the pairs that a obstacle between them keeps apart.
func (p *pass) separate() {
	across := p.axis.Other()
	slices.SortStableFunc(p.obstacles, func(a, b obstacle) int {
		return cmp.Compare(a.at[p.axis].lo+a.at[p.axis].hi, b.at[p.axis].lo+b.at[p.axis].hi)
	})
	gap := func(a, b *obstacle) (int32, bool) {
		apart := a.at[across].distance(b.at[across])
		if apart >= p.Gap+a.pad+b.pad+2 || p.goal == doorsOnly && a.kind == isRoom && b.kind == isRoom {
			return 0, false
		}
		need, ok := p.distance(a, b)
		if corner := need - p.Clearance; a.kind == isRoom && b.kind == isRoom && apart >= corner && apart < need {
			return corner, ok // rooms may touch at a corner
		}
		// Two obstacles that are too near along both axes get no nearer.
		return min(need, b.at[p.axis].lo-a.at[p.axis].hi), ok && apart < need
	}
	type shield struct {
		*obstacle
		reach int32 // how far beyond a it ends at least
	}
	var shields []shield
	shadows := make([]interval, len(p.obstacles)) // no pair needs a limit unless these overlap
	for i, t := range p.obstacles {
		shadows[i] = interval{t.at[across].lo - t.pad - 2, t.at[across].hi + t.pad + p.Gap}
	}
	for i, shadow := range shadows {
		a := &p.obstacles[i]
		shields = shields[:0]
		for k := i + 1; k < len(shadows); k++ {
			if shadows[k].lo >= shadow.hi+p.Gap || shadows[k].hi+p.Gap <= shadow.lo {
				continue
			}
			b := &p.obstacles[k]
			reach, most := int32(math.MinInt32), p.Gap+a.pad+b.pad+2
			for s := len(shields) - 1; s >= max(len(shields)-orderShields, 0) && reach < most; s-- {
				// Whatever their tie, obstacles in each other's way keep their order.
				if c := shields[s]; c.kind != isFrame && b.kind != isFrame &&
					c.at[across].distance(b.at[across]) < 0 && c.at[p.axis].hi <= b.at[p.axis].lo {
					reach = max(reach, c.reach)
				} else if s >= len(shields)-gapShields {
					if more, ok := gap(c.obstacle, b); ok {
						reach = max(reach, c.reach+more)
					}
				}
			}
			if reach < most {
				need, ok := gap(a, b)
				if !ok {
					continue
				}
				if reach < need {
					p.between(a.hi, b.lo, need, 0)
				}
				reach = max(reach, need)
			}
			shields = append(shields, shield{b, reach + b.least})
		}
	}
}
