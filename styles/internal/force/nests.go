package force

import (
	"slices"

	"github.com/dot-canon/dot-canon/internal/scene"
)

// unnest returns a relaxed layout, or a better one if it has a few crossings and is
// still crowded. Straight edges need a page that grows with each triangle that lies in
// another, and a graph that has crossings anyway is better off with some bends. So it
// tries the framed drawing, whose embedding is often shallower, and unless that mends
// it, bending the long edges. Neither may add a crossing.
func (w *layout) unnest() *layout {
	few := w.crossings > 0 && float64(w.crossings) <= nestedCrossings*float64(len(w.g.Nodes))
	if !few || w.symmetry != nil || len(w.g.Clusters) > 0 || w.req.Strict || w.g.Splines == scene.SplinesLine || w.crowding() < nestedCrowding {
		return w
	}
	best, before := w, w.sprawl()
	try := func(other *layout) {
		other.open(other.steps())
		if other.sprawl() < min(best.sprawl(), bentGain*before) {
			best = other
		}
	}
	if !w.fromRanks {
		if framed, err := w.fromFramed(); err == nil && framed.crossings <= w.crossings {
			try(framed)
		}
	}
	if best == w || best.crowding() > nestedCrowding {
		bent := w.clone()
		bent.bendLongEdges()
		try(bent)
	}
	return best
}

// bendLongEdges cuts each segment that is stretched into pieces of about its length.
func (w *layout) bendLongEdges() {
	for i, chain := range w.chains {
		for j := len(chain) - 1; j > 0; j-- {
			a, b := w.at[chain[j-1]], w.at[chain[j]]
			pieces := min(int(a.Dist(b)/w.length[i]+0.5), mostPieces)
			for k := pieces - 1; k > 0; k-- {
				chain = slices.Insert(chain, j, int32(len(w.at)))
				w.at = append(w.at, a.Lerp(b, float64(k)/float64(pieces)))
			}
		}
		w.chains[i] = chain
	}
	w.link()
}

// sprawl returns about the length of all edges, once the layout has grown to make room.
func (w *layout) sprawl() (length float64) {
	for _, s := range w.segments {
		a, b := w.line(s)
		length += a.Dist(b)
	}
	return length * w.shortage()
}
