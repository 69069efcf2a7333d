package pipeline

import (
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/measure"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// leastAnnex is the height in points from which spare room is a box of its own.
// Less than a line of text would look like a slip, and swells no field by much.
const leastAnnex = 18

// slimRecords keeps the fields of a record at the top of a bar that has grown
// higher. Graphviz would share the spare height evenly, so that a header swells
// like the body. The bar becomes a room of two boxes, whose second is painted;
// that rules out round corners, and a cluster whose fill hides the paint.
func (p *page) slimRecords() {
	d := p.drawing
	for index, n := range p.graph.Nodes {
		i, special := p.nodeAt.of(index), p.special[int32(index)]
		node, bar := p.scene.Nodes[i], d.Nodes[i]
		if special == nil || bar.H() < node.BoxSize.H+leastAnnex || node.Stroke.Rounded ||
			measure.HasStyle(n.Attrs.Get("style"), "diagonals") || node.Cluster != scene.Root && p.covered[node.Cluster] {
			continue
		}
		fields := special.Fields(bar)
		if len(fields) == 0 || fields[0].Max.Y == fields[len(fields)-1].Max.Y { // they stand side by side
			continue
		}
		record, annex := bar, bar
		record.Min.Y = bar.Max.Y - node.BoxSize.H
		annex.Max.Y = record.Min.Y
		if d.Rooms == nil {
			d.Rooms = make([][]geom.Rect, len(d.Nodes))
		}
		d.Nodes[i], d.Rooms[i] = record, []geom.Rect{record, annex}
	}
}
