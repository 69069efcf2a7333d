package springs

import (
	"math"

	"github.com/dot-canon/dot-canon/internal/geom"
)

// sweepCost is about the number of pairs that one sweep looks at.
func (w *web) sweepCost() int {
	return len(w.at)*(min(len(w.g.Nodes), mostPartners)+60+len(w.segments)/10) + 1
}

const (
	mostPartners = 200 // distant nodes that each node is pushed by
	refresh      = 3   // sweeps between updates of the lists of neighbours
	stride       = 0.2 // the longest move, in units
)

// relaxer moves one vertex at a time to where the forces on it balance.
type relaxer struct {
	*web
	nearSegments [][]int32 // per vertex
	nearVertices [][]int32 // per segment
	frames       *frames

	// The vertex being moved: the force on it, how fast that changes as it
	// moves, and the lines that it must stay behind.
	force      geom.Point
	xx, xy, yy float64
	fences     []fence
}

type fence struct {
	toward geom.Point
	room   float64
}

func (w *web) relax(sweeps int) {
	r := &relaxer{web: w, frames: w.newFrames()}
	for sweep := 0; sweep < sweeps && w.req.Ctx.Err() == nil; sweep++ {
		if sweep%refresh == 0 {
			if sweep%(5*refresh) == 0 && len(w.g.Clusters) > 0 {
				w.dropBends()
			}
			r.findNeighbours()
		}
		r.frames.update()
		moved := 0.0
		for v := range int32(len(w.at)) {
			if sweep&1 == 1 {
				v = int32(len(w.at)) - 1 - v
			}
			moved = max(moved, r.move(v))
		}
		if moved < 0.02 {
			return
		}
	}
}

// findNeighbours pairs each vertex with the segments that it could feel, or
// reach, before the next time.
func (r *relaxer) findNeighbours() {
	if len(r.nearSegments) != len(r.at) || len(r.nearVertices) != len(r.segments) {
		r.nearSegments, r.nearVertices = make([][]int32, len(r.at)), make([][]int32, len(r.segments))
	}
	reach := make([]geom.Rect, len(r.at))
	for v, p := range r.at {
		r.nearSegments[v], reach[v] = r.nearSegments[v][:0], geom.Rect{Min: p, Max: p}
		if r.isNode(int32(v)) {
			reach[v] = geom.Rect{Min: p.Sub(r.half[v]), Max: p.Add(r.half[v])}
		}
		reach[v] = reach[v].Grow(2 * refresh * stride * r.unit)
	}
	for j, s := range r.segments {
		r.nearVertices[j] = r.nearVertices[j][:0]
		box := r.box(s)
		for v := range int32(len(reach)) {
			if box.Overlaps(reach[v]) && v != s.ends[0] && v != s.ends[1] && reach[v].Meets(r.line(s)) {
				r.nearVertices[j], r.nearSegments[v] = append(r.nearVertices[j], v), append(r.nearSegments[v], int32(j))
			}
		}
	}
}

// push adds a force along a unit vector that fades at the given rate as the
// vertex gives way.
func (r *relaxer) push(dir geom.Point, force, rate float64) {
	r.force = r.force.Add(dir.Mul(force))
	r.xx += float64(rate * dir.X * dir.X)
	r.xy += float64(rate * dir.X * dir.Y)
	r.yy += float64(rate * dir.Y * dir.Y)
}

// hold resists moves in every direction.
func (r *relaxer) hold(rate float64) { r.xx, r.yy = r.xx+rate, r.yy+rate }

// move moves one vertex and returns how far.
func (r *relaxer) move(v int32) float64 {
	r.force, r.xx, r.xy, r.yy, r.fences = geom.Point{}, 0, 0, 0, r.fences[:0]
	r.hold(0.2 / r.unit)
	r.feelEdges(v)
	for _, j := range r.nearSegments[v] {
		r.keepOff(v, r.segments[j], v)
	}
	for _, j := range r.incident[v] {
		for _, u := range r.nearVertices[j] {
			r.keepOff(u, r.segments[j], v)
		}
	}
	if r.isNode(v) {
		r.feelNodes(v)
		r.feelFrames(v)
	}
	det := float64(r.xx*r.yy) - float64(r.xy*r.xy)
	step := geom.Pt(geom.Pt(r.yy, -r.xy).Dot(r.force), geom.Pt(-r.xy, r.xx).Dot(r.force)).Mul(1.5 / det)
	share := min(1, stride*r.unit/step.Len())
	for _, f := range r.fences {
		if toward := step.Dot(f.toward); toward > 0 {
			share = min(share, f.room/toward)
		}
	}
	to := r.at[v].Add(step.Mul(share))
	if math.IsNaN(to.X+to.Y) || !r.frames.admit(v, to) {
		return 0
	}
	moved := to.Dist(r.at[v])
	r.at[v] = to
	return moved
}

// feelEdges pulls each segment towards its length, and each chain straight.
func (r *relaxer) feelEdges(v int32) {
	for i, j := range r.incident[v] {
		s := r.segments[j]
		to := r.at[s.far(v)].Sub(r.at[v])
		strain := to.Len()/s.length - 1
		if chain := r.chains[s.bundle]; len(chain) > 2 && strain < 0 && len(r.incident[v]) <= 2 && len(r.g.Clusters) > 0 {
			strain = 0.2 * to.Len() / s.length // a bend is no reason to be long
		}
		// A long edge pulls ever less harder, or the outside of a polyhedron would crush the inside.
		pull := strain / (1 + max(strain, 0)/2)
		r.push(to.Unit(), pull, 1/s.length)
		r.hold(math.Abs(pull) / max(to.Len(), s.length/4))
		if !r.isNode(v) && i&1 == 1 {
			a := r.at[r.segments[r.incident[v][i-1]].far(v)]
			on, _ := geom.Nearest(r.at[v], a, r.at[s.far(v)])
			r.push(on.Sub(r.at[v]).Unit(), 3*on.Dist(r.at[v])/r.unit, 3/r.unit)
		}
		if c := s.far(v); !r.isNode(c) {
			for k, next := range r.incident[c] {
				if next == j {
					beyond := r.at[r.segments[r.incident[c][k^1]].far(c)]
					on, t := geom.Nearest(r.at[c], beyond, r.at[v])
					r.push(r.at[c].Sub(on).Unit(), 3*t*on.Dist(r.at[c])/r.unit, 3*t*t/r.unit)
				}
			}
		}
	}
}

// keepOff keeps vertex u and segment s apart, of which v is one or an end.
func (r *relaxer) keepOff(u int32, s segment, v int32) {
	a, b := r.line(s)
	on, t := geom.Nearest(r.at[u], a, b)
	off := r.at[u].Sub(on)
	distance := off.Len()
	if distance == 0 {
		return
	}
	away, share, room := off.Mul(1/distance), 1.0, 0.6*distance
	if v != u {
		if away, share = away.Mul(-1), t; v == s.ends[0] {
			share = 1 - t
		}
		room += r.at[v].Sub(on).Dot(away)
	}
	if room < stride*r.unit {
		r.fences = append(r.fences, fence{away.Mul(-1), room})
	}
	want := 0.42 * r.unit
	if !r.isNode(u) {
		if want /= 2; r.segments[r.incident[u][0]].bundle == s.bundle {
			return
		}
	}
	if distance < want+r.shadow(u, away) && (t > 0 && t < 1 || !r.isNode(u)) {
		want += float64(r.shadow(u, away) * 0.8)
		if near := want / distance; near > 1 {
			r.push(away, 0.8*share*(near-1), 0.8*share*share*near/distance)
		}
		if lack := r.shadow(u, away) + 8 - distance; lack > 0 {
			r.push(away, 12*share*lack/r.unit, 12*share*share/r.unit)
		}
	}
}

// feelNodes pushes node v off the nodes it overlaps, and away from those that
// are nearer on the page than in the graph.
func (r *relaxer) feelNodes(v int32) {
	const spread = 0.3
	every := int32(len(r.g.Nodes)-1)/mostPartners + 1
	gap := geom.Pt(r.g.NodeSep+6, r.g.NodeSep+6)
	for u := range int32(len(r.g.Nodes)) {
		off, room := r.at[v].Sub(r.at[u]), r.half[v].Add(r.half[u]).Add(gap)
		if u != v && math.Abs(off.X) < room.X && math.Abs(off.Y) < room.Y {
			r.part(off, room)
		}
		want, weight := float64(r.apart[v][u]), float64(every)
		if want < 2.5*r.unit {
			weight = 1
		} else if (u+v)%every != 0 {
			continue
		}
		if squared := off.Dot(off); squared < want*want {
			distance := math.Sqrt(squared)
			rate := spread * weight * r.unit / (want * want)
			r.push(off.Unit(), rate*(want-distance), rate)
		}
	}
}

// part pushes a vertex that is off from the centre of a rounded box, which
// reaches to room, out of it.
func (r *relaxer) part(off, room geom.Point) {
	const firmness = 10
	x, y := off.X/room.X, off.Y/room.Y
	depth := math.Sqrt(geom.Pt(x*x, y*y).Len())
	if depth >= 1 {
		return
	}
	normal := geom.Pt(x*x*x/room.X, y*y*y/room.Y).Unit()
	lack := (1 - depth) * math.Abs(geom.Pt(room.X*normal.X, room.Y*normal.Y).Len())
	r.push(normal, firmness*lack/r.unit/max(depth, 0.2), firmness/r.unit/max(depth, 0.2))
}
