package label

import (
	"math"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/sheet"
)

// placeTitles slides the label of each cluster along its strip to the clearest
// place, and widens the frame if only that gets the label clear of the edges.
func (s *Placer) placeTitles() {
	for c, cluster := range s.g.Clusters {
		if cluster.Label.Empty() {
			continue
		}
		o, size := s, geom.Size{W: max(cluster.Label.W-sheet.TitlePad, 1) + 2*sheet.TextSlack, H: max(cluster.Label.H-2*sheet.TextSlack, 1)}
		at, clash := o.clearest(size, sheet.NoEdge, titleSpots(s.d.Clusters[c], cluster))
		if clash.Lines+clash.Arrows > 0 && !s.d.Boxes && s.d.Grid == nil && sheet.Checked(s.g) {
			at = o.widenFrame(int32(c), size, at)
		}
		o.AddText(geom.Around(at, size), sheet.NoEdge)
		if cluster.LabelFree {
			if s.d.CaptionShifts == nil {
				s.d.CaptionShifts = make([]float64, len(s.g.Clusters))
			}
			s.d.CaptionShifts[c] = at.X - s.d.Clusters[c].Center().X
		}
	}
}

// Title returns the letters of a cluster's label, where the layout has kept room for them.
func Title(g *scene.Graph, d *scene.Drawing, c int32) geom.Rect {
	at := titleSpots(d.Clusters[c], g.Clusters[c])[0]
	if d.CaptionShifts != nil {
		at.X += d.CaptionShifts[c]
	}
	size := g.Clusters[c].Label
	return geom.Around(at, geom.Size{W: max(size.W-2*sheet.TitlePad, 1), H: max(size.H-sheet.TitlePad, 1)})
}

// titleSpots lists the places that a cluster's label may take, from the middle
// outwards.
func titleSpots(frame geom.Rect, c scene.Cluster) []geom.Point {
	middle, play := frame.Center().Add(c.LabelSide.Normal().Mul((frame.H()-c.Label.H)/2)), (frame.W()-c.Label.W)/2
	spots := []geom.Point{middle.Add(c.LabelJust.Normal().Mul(play))}
	for i := 1; i <= titleSteps && c.LabelFree; i++ {
		off := geom.Pt(math.Floor(play*float64(i)/titleSteps), 0)
		spots = append(spots, middle.Sub(off), middle.Add(off))
	}
	return spots
}

// widenFrame moves the left or the right side of a frame out, as little as gets
// its label a clear place, if there is nothing in the way. It returns the place
// of the label.
func (o *Placer) widenFrame(c int32, size geom.Size, now geom.Point) geom.Point {
	cluster, frame := o.g.Clusters[c], o.d.Clusters[c]
	for i := 1; i <= titleSteps; i++ {
		for _, side := range [...]scene.Side{scene.West, scene.East} {
			by := side.Normal().Mul(math.Ceil(cluster.Label.W * float64(i) / titleSteps))
			wider := frame.Union(frame.Shift(by))
			gained := geom.Span(geom.Rim(frame, side.Normal().Add(geom.Pt(0, 1))), geom.Rim(wider, side.Normal().Add(geom.Pt(0, -1))))
			justified := cluster
			if justified.LabelFree {
				justified.LabelFree, justified.LabelJust = false, side
			}
			at := titleSpots(wider, justified)[0]
			if clash := o.Under(geom.Around(at, size), sheet.NoEdge); !clash.Covers() && clash.Lines+clash.Arrows == 0 && o.MayTake(c, gained, side) {
				o.d.Clusters[c] = wider
				o.AddFrame(c)
				return at
			}
		}
	}
	return now
}
