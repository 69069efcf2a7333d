package label

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/sheet"
)

// titleSize returns the size that a cluster's label takes as a text.
func titleSize(c scene.Cluster) geom.Size {
	return geom.Size{W: max(c.Label.W-sheet.TitlePad, 1) + sheet.TextSlack/2, H: max(c.Label.H-2*sheet.TextSlack, 1)}
}

// shiftTitle writes the place of a cluster's label into the drawing.
func (p *Placer) shiftTitle(c int32, at geom.Point) {
	if !p.g.Clusters[c].LabelFree {
		return
	}
	if p.d.CaptionShifts == nil {
		p.d.CaptionShifts = make([]float64, len(p.g.Clusters))
	}
	p.d.CaptionShifts[c] = at.X - p.d.Clusters[c].Center().X
}

// Title returns the letters of a cluster's label, where the layout has kept room for them.
func Title(g *scene.Graph, d *scene.Drawing, c int32) geom.Rect {
	at := titleSpots(d.Clusters[c], g.Clusters[c])[0].at
	if d.CaptionShifts != nil {
		at.X += d.CaptionShifts[c]
	}
	size := g.Clusters[c].Label
	return geom.Around(at, geom.Size{W: max(size.W-2*sheet.TitlePad, 1), H: max(size.H-sheet.TitlePad, 1)})
}

// titleSpots lists the places that a cluster's label may take, from the middle
// outwards.
func titleSpots(frame geom.Rect, c scene.Cluster) []spot {
	middle, play := frame.Center().Add(c.LabelSide.Normal().Mul((frame.H()-c.Label.H)/2)), (frame.W()-c.Label.W)/2
	spots := []spot{{at: middle.Add(c.LabelJust.Normal().Mul(play))}}
	for i := 1; i <= titleSteps && c.LabelFree; i++ {
		off := geom.Pt(math.Floor(play*float64(i)/titleSteps), 0)
		dislike := offMiddlePrice * float64(i) / (2 * titleSteps)
		spots = append(spots, spot{at: middle.Sub(off), dislike: dislike}, spot{at: middle.Add(off), dislike: dislike})
	}
	return spots
}

// widenFrames makes room for the titles that edges strike all along their strips.
// A frame does not grow over a label that has its place.
func (p *Placer) widenFrames(texts []text) {
	if p.d.Boxes || p.d.Grid != nil || !sheet.Checked(p.g) || len(p.g.Clusters) == 0 {
		return
	}
	for _, t := range texts {
		if len(t.spots) > 0 {
			p.SetLabel(t.of, t.spots[0].at)
		}
	}
	for _, t := range texts {
		if t.kind != title {
			break
		}
		unstruck := func(s spot) bool {
			clash := p.Under(geom.Around(s.at, t.size), sheet.NoEdge)
			return clash.Lines+clash.Arrows == 0
		}
		if !p.g.Clusters[t.of].Held && !slices.ContainsFunc(titleSpots(p.d.Clusters[t.of], p.g.Clusters[t.of]), unstruck) {
			p.widenFrame(t.of, t.size)
		}
	}
	for _, t := range texts {
		if len(t.spots) > 0 {
			p.DropLabel(t.of)
		}
	}
}

// widenFrame moves the left or the right side of a frame out, as little as gets
// its label a clear place, if there is nothing in the way.
func (p *Placer) widenFrame(c int32, size geom.Size) {
	cluster, frame := p.g.Clusters[c], p.d.Clusters[c]
	for i := 1; i <= titleSteps; i++ {
		for _, side := range [...]scene.Side{scene.West, scene.East} {
			by := side.Normal().Mul(math.Ceil(cluster.Label.W * float64(i) / titleSteps))
			wider := frame.Union(frame.Shift(by))
			gained := geom.Span(geom.Rim(frame, side.Normal().Add(geom.Pt(0, 1))), geom.Rim(wider, side.Normal().Add(geom.Pt(0, -1))))
			justified := cluster
			if justified.LabelFree {
				justified.LabelFree, justified.LabelJust = false, side
			}
			at := titleSpots(wider, justified)[0].at
			if clash := p.Under(geom.Around(at, size), sheet.NoEdge); !clash.Covers() && clash.Lines+clash.Arrows == 0 && p.MayTake(c, gained, side) {
				p.d.Clusters[c] = wider
				p.AddFrame(c)
				return
			}
		}
	}
}
