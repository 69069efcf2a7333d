package rectdual

import (
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// drawAnnexes lists the boxes of each room that has several, the label's first.
// Boxes that together make a rectangle become one.
func (f *layout) drawAnnexes(d *scene.Drawing) {
	var rooms [][]geom.Rect
	for v, cell := range f.plan.Cells {
		if !f.IsRoom(cell) || !cell.Annex {
			continue
		}
		if rooms == nil {
			rooms = make([][]geom.Rect, len(f.Nodes))
		}
		if rooms[cell.Node] == nil {
			rooms[cell.Node] = []geom.Rect{d.Nodes[cell.Node]}
		}
		rooms[cell.Node] = append(rooms[cell.Node], rect(f.cells[v]))
	}
	for v, boxes := range rooms {
		if boxes == nil {
			continue
		}
		boxes = mergeBoxes(boxes)
		if len(boxes) == 2 {
			recut(boxes, f.Nodes[v].BoxSize)
		}
		d.Nodes[v], rooms[v] = boxes[0], nil
		if len(boxes) > 1 {
			rooms[v], d.Rooms = boxes, rooms
		}
	}
}

func area(r geom.Rect) float64 { return float64(r.W() * r.H()) }

func mergeBoxes(boxes []geom.Rect) []geom.Rect {
	for j := 1; j < len(boxes); j++ {
		for i, a := range boxes[:j] {
			if both := a.Union(boxes[j]); area(both) == area(a)+area(boxes[j]) {
				boxes[i], boxes, j = both, slices.Delete(boxes, j, j+1), 0
				break
			}
		}
	}
	return boxes
}

// recut divides an L the other way if that gives its label a larger box, in whose
// middle the label then looks more at home.
func recut(boxes []geom.Rect, label geom.Size) {
	hull := boxes[0].Union(boxes[1])
	for i, narrow := range boxes {
		wide := boxes[1-i]
		through, rest := narrow, wide
		switch {
		case narrow.W() < hull.W() && wide.W() == hull.W() && narrow.Min.X == hull.Min.X:
			through.Min.Y, through.Max.Y, rest.Min.X = hull.Min.Y, hull.Max.Y, narrow.Max.X
		case narrow.W() < hull.W() && wide.W() == hull.W() && narrow.Max.X == hull.Max.X:
			through.Min.Y, through.Max.Y, rest.Max.X = hull.Min.Y, hull.Max.Y, narrow.Min.X
		case narrow.H() < hull.H() && wide.H() == hull.H() && narrow.Min.Y == hull.Min.Y:
			through.Min.X, through.Max.X, rest.Min.Y = hull.Min.X, hull.Max.X, narrow.Max.Y
		case narrow.H() < hull.H() && wide.H() == hull.H() && narrow.Max.Y == hull.Max.Y:
			through.Min.X, through.Max.X, rest.Max.Y = hull.Min.X, hull.Max.X, narrow.Min.Y
		default:
			continue
		}
		if area(through) > area(boxes[0]) && through.W() >= label.W && through.H() >= label.H {
			boxes[0], boxes[1] = through, rest
		}
		return
	}
}
