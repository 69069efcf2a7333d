// Package grid draws the theorems' own pictures: the integer drawings of
// --grid, and the convex, schnyder and shift layouts.
//
// It takes any measured graph. It leaves a drawing in which nodes are apart,
// edges run from outline to outline and cross only where the graph is not
// planar, and the integer coordinates keep their theorem's bound. Edges may
// pass under nodes, and frames may hold nodes of other clusters.
//
// A graph is planarized, and then completed to a host that meets the
// precondition of a construction. A figure is the host's integer drawing; the
// picture shows the part of it that the file has.
package grid

import (
	"cmp"
	"time"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/planarize"
	"github.com/dot-canon/dot-canon/styles/internal/refuse"
)

// The layouts that this package knows.
const (
	Rectdual   = "rectdual"
	RI         = "ri"
	Visibility = "visibility"
	Convex     = "convex"
	Schnyder   = "schnyder"
	Shift      = "shift"
)

// The methods.
const (
	threeOne      = "three-one"
	fourCanonical = "four-canonical"
	fiveCanonical = "five-canonical"
	contraction   = "contraction"
	transversal   = "transversal"
	stOrdering    = "st"
)

const none = plane.None

// construction makes a figure of a map. The seed settles its free choices.
type construction func(j *job, m *planarize.Map, seed uint64) (*figure, error)

func constructionOf(layout string) construction {
	switch layout {
	case Rectdual:
		return (*job).rectangularDual
	case RI:
		return (*job).influence
	case Visibility:
		return (*job).visibility
	case Convex:
		return (*job).convex
	case Schnyder:
		return (*job).schnyder
	case Shift:
		return (*job).shift
	}
	return nil
}

// job is one graph on its way to a picture.
type job struct {
	*scene.Bundling
	g      *scene.Graph
	req    scene.Request
	layout string
	gap    float64 // between rooms

	warnings []scene.Warning
}

func newJob(g *scene.Graph, layout string, req scene.Request) *job {
	return &job{Bundling: scene.Bundles(g), g: g, req: req, layout: layout, gap: roomGap(g, req)}
}

// Draw draws g in the named layout. With req.Grid it gives the integer drawing
// of any layout of this package; without, only Convex, Schnyder and Shift apply.
// It also returns the host that it drew.
func Draw(g *scene.Graph, layout string, req scene.Request) (*scene.Drawing, *Host, error) {
	if constructionOf(layout) == nil {
		return nil, nil, &scene.Refusal{Reason: "--grid does not apply to -K" + layout +
			", which has no integer drawing; use rectdual, ri, visibility, convex, schnyder or shift"}
	}
	j, start := newJob(g, layout, req), time.Now()
	f, err := j.construct()
	if err != nil {
		return nil, nil, err
	}
	placed := time.Now()
	p := j.newPicture(f)
	p.d.Stats.Warnings = append(p.d.Stats.Warnings, j.warnings...)
	p.d.Stats.Stages = []scene.Stage{{Name: "construct", Time: placed.Sub(start)}, {Name: "route", Time: time.Since(placed)}}
	return p.d, j.hostOf(f), req.Ctx.Err()
}

// construct returns the figure to draw.
func (j *job) construct() (f *figure, err error) {
	if j.layout == Convex {
		f, err = j.bestConvex()
	} else {
		f, err = j.search()
	}
	if err == nil && j.req.Strict && f.objection != nil {
		return nil, f.objection()
	}
	return f, err
}

// planarize returns a map of the graph, clusters aside.
func (j *job) planarize(seed uint64, steps int) (*planarize.Map, error) {
	return planarize.Build(planarize.Input{
		Ctx: j.req.Ctx, Nodes: len(j.g.Nodes), Edges: j.Pairs, Hints: j.g.Hints, Seed: seed, Steps: steps,
	})
}

// search tries embeddings and orderings, the fewer the larger the graph, and
// returns the figure with the fewest flaws and then the smallest picture. An
// integer drawing needs only to be flawless.
func (j *job) search() (*figure, error) {
	size := len(j.g.Nodes) + len(j.g.Edges)
	first, err := j.planarize(0, int(searchSteps*int64(size)/int64(max(j.req.Size, size))))
	if err != nil {
		return nil, err
	}
	if j.req.Strict && first.Crossings > 0 {
		return nil, refuse.Crossing(j.g, j.Pairs)
	}
	var best *figure
	var firstFailure error
	tries := min(searchWork/max(j.req.Size, size)/(first.Vertices()+tryOverhead), mostTries)
	for seed := range uint64(max(tries, 1)) {
		m := first
		switch {
		case seed == 0 || j.g.Hints != nil:
		case first.Crossings > 0 || seed%triesPerEmbedding != 0:
			m = first.Vary(seed)
		default:
			m, err = j.planarize(seed, reembedSteps*size)
			if err != nil {
				return nil, err
			}
		}
		f, failure := constructionOf(j.layout)(j, m, seed)
		if failure != nil {
			firstFailure = cmp.Or(firstFailure, failure)
			continue
		}
		f.crossings, f.planar = m.Crossings, m.Planar
		j.measure(f)
		if best == nil || f.flaws < best.flaws || f.flaws == best.flaws && f.cost < best.cost {
			best = f
		}
		if j.req.Grid && best.flaws == 0 || j.req.Ctx.Err() != nil {
			break
		}
	}
	if best == nil {
		return nil, firstFailure
	}
	return best, nil
}
