package styles

import (
	"cmp"
	"slices"
	"sort"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/styles/internal/layered/axes"
)

// stretches are the pieces of a ranked drawing that a line between two ranks can
// part. They are boxes in the axes of the ranks, in their order.
type stretches []geom.Rect

// stretchesOf returns the least stretches that cut none of some boxes on the page.
func stretchesOf(boxes []geom.Rect, a axes.Axes) (list stretches) {
	local := make([]geom.Rect, len(boxes))
	for i, box := range boxes {
		local[i] = mapRect(box, a.Local)
	}
	slices.SortFunc(local, func(a, b geom.Rect) int { return cmp.Compare(a.Min.Y, b.Min.Y) })
	for _, box := range local {
		if last := len(list) - 1; last >= 0 && box.Min.Y < list[last].Max.Y+1 {
			list[last] = list[last].Union(box)
		} else {
			list = append(list, box)
		}
	}
	return list
}

// at returns the last stretch that starts at y or before, or else the first.
func (s stretches) at(y float64) int {
	return sort.Search(len(s)-1, func(i int) bool { return s[i+1].Min.Y > y })
}
