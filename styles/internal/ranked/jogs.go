package ranked

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/netsimplex"
	"github.com/dot-canon/dot-canon/styles/internal/upward"
)

// segment is the part of an edge before the k-th item of its path.
type segment struct{ edge, k int32 }

// jog is a segment that steps sideways in its band.
type jog struct {
	segment
	band          int32
	columns       [2]int32 // at the top and at the bottom
	track, tracks int32
}

// passage is a segment, or a wall, with its places along the rims of its band.
type passage struct {
	segment
	band        int32
	top, bottom int64
	weight      int
}

// crooked picks the segments that may step aside: those at nodes with ports,
// and in each band the fewest that leave the others free of crossings.
func (b *bars) crooked() map[segment]bool {
	if b.Crossings == 0 && len(b.g.Clusters) == 0 && b.rigs == nil && b.Planar && !b.anyInvisible() {
		return nil
	}
	crooked := map[segment]bool{}
	passages := append(b.edgePassages(crooked), b.wallPassages()...)
	slices.SortFunc(passages, func(p, q passage) int { return cmp.Or(cmp.Compare(p.band, q.band), cmp.Compare(p.top, q.top)) })
	for len(passages) > 0 {
		n := 1
		for n < len(passages) && passages[n].band == passages[0].band {
			n++
		}
		for i, keep := range heaviestRise(passages[:n]) {
			if !keep {
				crooked[passages[i].segment] = true
			}
		}
		passages = passages[n:]
	}
	return crooked
}

func (b *bars) anyInvisible() bool {
	for _, e := range b.g.Edges {
		if e.Invisible {
			return true
		}
	}
	return false
}

// edgePassages lists the segments that could be straight, and marks the others.
func (b *bars) edgePassages(crooked map[segment]bool) (passages []passage) {
	rank := make([]int32, 2*len(b.g.Edges))
	for i, end := range b.endList {
		rank[end] = int32(i)
	}
	for e, edge := range b.g.Edges {
		e, path := int32(e), b.Path(int32(e))
		last := int64(b.NodeItem[edge.Tail])<<32 | int64(rank[2*e])
		for k := 0; k <= len(path) && edge.Tail != edge.Head; k++ {
			next := int64(b.NodeItem[edge.Head])<<32 | int64(rank[2*e+1])
			if k < len(path) {
				next = int64(path[k]) << 32
			}
			p := passage{segment: segment{e, int32(k)}, top: last, bottom: next, weight: 2}
			from, to := b.Items[last>>32], b.Items[next>>32]
			if p.band, last = min(from.Bottom, to.Bottom), next; from.Top > to.Top {
				p.top, p.bottom = p.bottom, p.top
			}
			if edge.Invisible {
				p.weight = 1
			}
			switch {
			case from.Top == to.Top:
			case k == 0 && b.rigs[edge.Tail] != nil, k == len(path) && b.rigs[edge.Head] != nil:
				crooked[p.segment] = true
			default:
				passages = append(passages, p)
			}
		}
	}
	return passages
}

// wallPassages lists the places where a wall goes on from one item to another.
func (b *bars) wallPassages() (passages []passage) {
	var walls []int32
	for i, it := range b.Items {
		if it.Kind >= upward.LeftWall {
			walls = append(walls, int32(i))
		}
	}
	slices.SortFunc(walls, func(i, j int32) int {
		p, q := b.Items[i], b.Items[j]
		return cmp.Or(cmp.Compare(p.Of, q.Of), cmp.Compare(p.Kind, q.Kind), cmp.Compare(p.Top, q.Top))
	})
	for n := 1; n < len(walls); n++ {
		if p, q := b.Items[walls[n-1]], b.Items[walls[n]]; p.Of == q.Of && p.Kind == q.Kind {
			passages = append(passages, passage{segment{-1, 0}, p.Bottom, int64(walls[n-1]) << 32, int64(walls[n]) << 32, 4*len(b.g.Edges) + 1})
		}
	}
	return passages
}

// heaviestRise marks the heaviest subsequence of passages whose bottoms rise.
func heaviestRise(passages []passage) []bool {
	bottoms := make([]int64, len(passages))
	for i, p := range passages {
		bottoms[i] = p.bottom
	}
	slices.Sort(bottoms)
	type chain struct{ weight, last int }
	best := make([]chain, len(passages)+1) // a Fenwick tree over the bottoms
	upTo := func(n int) (c chain) {
		for ; n > 0; n &= n - 1 {
			if best[n].weight > c.weight {
				c = best[n]
			}
		}
		return c
	}
	before := make([]int, len(passages)+1)
	for i, p := range passages {
		at, _ := slices.BinarySearch(bottoms, p.bottom)
		c := upTo(at)
		before[i+1], c = c.last, chain{c.weight + p.weight, i + 1}
		for at++; at < len(best); at += at & -at {
			if c.weight > best[at].weight {
				best[at] = c
			}
		}
	}
	keep := make([]bool, len(passages))
	for i := upTo(len(passages)).last; i > 0; i = before[i] {
		keep[i-1] = true
	}
	return keep
}

// bandJogs returns the jogs of each band that really step aside, in the order
// of their tracks from the top: so two cross only if their ends swap sides.
func (b *bars) bandJogs() [][]*jog {
	bands := make([][]*jog, len(b.Depth))
	for i := range b.jogs {
		if j := &b.jogs[i]; b.x[j.columns[0]] != b.x[j.columns[1]] {
			bands[j.band] = append(bands[j.band], j)
		}
	}
	for _, jogs := range bands {
		slices.SortStableFunc(jogs, func(p, q *jog) int {
			way := b.way(p)
			return cmp.Or(b.way(q)-way, way*cmp.Compare(b.x[q.columns[0]], b.x[p.columns[0]]), way*cmp.Compare(b.x[q.columns[1]], b.x[p.columns[1]]))
		})
	}
	return bands
}

// way is 1 for a jog to the right and -1 for one to the left.
func (b *bars) way(j *jog) int { return cmp.Compare(b.x[j.columns[1]], b.x[j.columns[0]]) }

// fewJogs is the number of jogs in a band up to which every pair is compared.
const fewJogs = 1000

// partJogs adds constraints where one jog comes down in the column that a
// lower one has yet to leave. It reports whether it found any.
func (b *bars) partJogs(p *netsimplex.Problem) (found bool) {
	for _, jogs := range b.bandJogs() {
		for i, upper := range jogs[:min(len(jogs), fewJogs)] {
			for _, lower := range jogs[i+1:] {
				u, v := upper.columns[1], lower.columns[0]
				if b.x[u] > b.x[v] || b.x[u] == b.x[v] && u > v {
					u, v = v, u
				}
				if b.x[v]-b.x[u] < lineSep/3 {
					p.Apart(u, v, lineSep/2, 0)
					found = true
				}
			}
		}
	}
	return found
}

const (
	trackSep    = 7
	trackMargin = 15 // room for an arrowhead
)

// layTracks gives jogs that overlap different tracks, and their bands the height.
func (b *bars) layTracks() {
	for band, jogs := range b.bandJogs() {
		var tracks int32
		for i, j := range jogs {
			if j.track = tracks; len(jogs) <= fewJogs {
				j.track = 0
				for _, earlier := range jogs[:i] {
					if b.overlap(j, earlier) {
						j.track = max(j.track, earlier.track+1)
					}
				}
			}
			tracks = max(tracks, j.track+1)
		}
		for _, j := range jogs {
			j.tracks = tracks
		}
		if r := &b.rows[band]; tracks > 0 {
			r.minBand = max(r.minBand, float64(trackSep*(tracks-1)+trackMargin+trackSep+2))
		}
	}
}

func (b *bars) overlap(p, q *jog) bool {
	p0, p1, q0, q1 := b.x[p.columns[0]], b.x[p.columns[1]], b.x[q.columns[0]], b.x[q.columns[1]]
	return min(p0, p1) < max(q0, q1)+lineSep && min(q0, q1) < max(p0, p1)+lineSep
}

// stepAside appends the two corners of a jog.
func (b *bars) stepAside(line []geom.Point, j jog) []geom.Point {
	if j.tracks == 0 {
		return line
	}
	top, bottom := b.rows[j.band].rim(below)+trackSep+2, b.rows[j.band+1].rim(above)-trackMargin
	y := math.Round((top+bottom)/2) + float64(trackSep*(float64(j.track)-float64(j.tracks-1)/2))
	from, to := float64(b.x[j.columns[0]]), float64(b.x[j.columns[1]])
	if line[len(line)-1].Y > y {
		from, to = to, from
	}
	return append(line, geom.Pt(from, y), geom.Pt(to, y))
}
