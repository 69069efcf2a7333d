package place

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/layered/constraints"
	"github.com/dot-canon/dot-canon/styles/internal/layered/normalize"
)

// stackBands gives the rows their y, with more height for the bands in which edges run far
// sideways. The items make a long edge take its whole step aside in one band, though its
// way will spread that over many. So a drawing that has grown is tried with taut ways, and
// each band keeps only the height that those need.
func (l *centred) stackBands() {
	if !l.widenBands(nil) || !l.Proper || len(l.Items) > simplexItems || l.g.Splines == scene.SplinesLine {
		l.stackRows(l.g.RankSep)
		return
	}
	l.stackRows(l.g.RankSep)
	l.put()
	trial := l.newNet()
	trial.Pull(false)
	l.measureRows()
	l.widenBands(trial)
	l.stackRows(l.g.RankSep)
}

// widenBands sets the least height of each band, by the runs between the items or by those of
// a trial if they are less. It reports whether any band is to be higher than ranksep.
func (l *centred) widenBands(trial *net) (grown bool) {
	steepness := 1.0
	if l.g.Splines == scene.SplinesLine {
		steepness = lineSteepness
	}
	framed := slices.Repeat([]int32{scene.Root}, len(l.rows)) // per band: the innermost frame that goes on through it
	for c, span := range l.spans {
		for r := span[above]; r < span[below] && !l.g.Clusters[c].Invisible; r++ {
			framed[r] = int32(c)
		}
	}
	passing := make([]float64, len(l.rows)) // per band: the edges that run far along it, in a frame that does not hold them
	for e, edge := range l.g.Edges {
		e := int32(e)
		if edge.Invisible || l.isLevel(e) {
			continue
		}
		ported, gate := l.terminalOf(2*e) != nil || l.terminalOf(2*e+1) != nil, -1
		l.links(e, func(a, b anchor) {
			from, to := l.Items[a.variable], l.Items[b.variable]
			if gate += 2; from.Top == to.Top {
				return
			}
			run, r := math.Abs(l.at(b.variable)+b.offset-l.at(a.variable)-a.offset), &l.rows[min(from.Bottom, to.Bottom)]
			share := 1.0
			if l.Depth[from.Top]&l.Depth[to.Top]&1 == 0 {
				share = halfBandShare
			}
			if ported && (from.Kind == normalize.Node || to.Kind == normalize.Node) {
				r.minBand = max(r.minBand, min(run/2+leastBand, share*portBand))
			}
			if trial != nil {
				knots := trial.Of(e)[gate:]
				run = min(run, math.Abs(knots[1].X-knots[0].X))
			}
			need := constraints.BandFor(run * steepness)
			if c := framed[min(from.Bottom, to.Bottom)]; c != scene.Root && !(scene.Within(l.g, l.g.Nodes[edge.Tail].Cluster, c) && scene.Within(l.g, l.g.Nodes[edge.Head].Cluster, c)) {
				crowd := &passing[min(from.Bottom, to.Bottom)]
				if need > framedBand {
					*crowd++
				}
				need = min(need, max(framedBand, bandSep**crowd))
			}
			r.minBand, grown = max(r.minBand, share*need), grown || need > l.g.RankSep
		})
	}
	return grown
}
