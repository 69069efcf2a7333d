package route

import (
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/sheet"
)

// Trial is what a layout learns by having its ways drawn.
type Trial struct {
	Page       *sheet.Sheet // with the routes, and the labels of the loops
	TightLoops bool         // a loop meets an edge or a node
	LoopLabels sheet.Clash  // what their labels lie on
}

// Try draws the firm ways of d and its loops, for a layout that grows until all
// has room and then places the labels. The loops go where they meet the least. If the
// layout keeps the drawing, [Draw] goes on from there.
func Try(g *scene.Graph, d *scene.Drawing, b *scene.Bundling) (t Trial) {
	drawFirm(g, d)
	r := newReshaper(g, d)
	t.Page = r.Sheet
	t.TightLoops, t.LoopLabels = r.placeLoops(b)
	if d.SkipsPorts {
		r.leadToPorts()
	}
	if len(g.Clusters) > 0 {
		clipAtClusters(g, d)
		r.Refresh()
	}
	return t
}

// newReshaper returns a reshaper with a sheet that has the routes of d, but no labels.
func newReshaper(g *scene.Graph, d *scene.Drawing) *reshaper {
	return &reshaper{Sheet: sheet.New(g, d), g: g, d: d}
}
