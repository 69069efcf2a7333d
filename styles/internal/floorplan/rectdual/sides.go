package rectdual

import (
	"slices"

	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
)

// side returns the outer wall that cell v asks for.
func (f *layout) side(v int32) (side rel.Side, ok bool) {
	if !f.isRoom(v) {
		return 0, false
	}
	wall := f.Nodes[f.plan.Cells[v].Node].Wall
	return rel.Side(wall - scene.North), wall != scene.NoSide
}

// missedSides says, for each room that is not on the outer wall it asks for,
// which room reaches beyond it.
func (f *layout) missedSides() (warnings []scene.Warning) {
	if !slices.ContainsFunc(f.Nodes, func(n scene.Node) bool { return n.Wall != scene.NoSide }) {
		return nil
	}
	// reach counts the margins round a room as part of it.
	reach := func(v int32, side rel.Side) int32 {
		box, cell := f.cells[v][search.AxisOf(side)], f.plan.Cells[v]
		at := -box.lo
		if side == search.AxisOf(side).High() {
			at = box.hi
		}
		for c := cell.Cluster; c != scene.Root; c = f.Clusters[c].Parent {
			at += f.Margin(c, side) + search.Clearance
		}
		return at + f.Pad(cell.Node)
	}
	foremost, farthest := [4]int32{none, none, none, none}, map[int32][4]int32{} // cells by side, and reaches by node
	for v := range int32(len(f.cells)) {
		if !f.isRoom(v) {
			continue
		}
		node := f.plan.Cells[v].Node
		reaches, known := farthest[node]
		for side := range rel.Exterior {
			if foremost[side] == none || reach(v, side) > reach(foremost[side], side) {
				foremost[side] = v
			}
			if !known || reach(v, side) > reaches[side] {
				reaches[side] = reach(v, side)
			}
		}
		if f.Nodes[node].Wall != scene.NoSide {
			farthest[node] = reaches
		}
	}
	for v, n := range f.Nodes {
		for _, wall := range n.Walls() {
			v, side := int32(v), rel.Side(wall-scene.North)
			if w := foremost[side]; reach(w, side) > farthest[v][side]+int32(search.Clearance*min(len(f.Clusters), 4)) && len(warnings) < mostWarnings {
				warnings = append(warnings, scene.Warnf("%.40q is not on the %s wall, as %.40q lies beyond it in the best plan found: %s",
					f.Name(v), [...]string{"north", "west", "south", "east"}[side], f.Name(f.plan.Cells[w].Node),
					"a cycle may enclose it, or the rooms with a canon_side may not go round the plan in that order").About(f.Graph, v))
			}
		}
	}
	return warnings
}
