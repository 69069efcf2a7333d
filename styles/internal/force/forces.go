package force

import (
	"math"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

func (r *relaxer) gatherForces() {
	r.force, r.damping, r.terms = cleared(r.force, len(r.at)), cleared(r.damping, len(r.at)), r.terms[:0]
	if r.frames != nil {
		r.frames.update(func(v int32) geom.Point { return r.at[v] })
	}
	r.pullSegments()
	r.findNear(nodeEdgeGap * r.unit)
	for _, c := range r.contacts {
		r.keepOff(c.vertex, r.segments[c.segment])
	}
	r.spreadNodes()
	r.pushFrames()
	r.closeCorners()
	r.aimEdges()
	r.pullToAnchors()
}

// pullSegments pulls each segment towards its length, and each chain straight.
func (r *relaxer) pullSegments() {
	// A long edge pulls ever less harder, or the rim of a polyhedron would crush its inside.
	hardest := hardestPull
	if r.polyhedral {
		hardest = hardestPullPolyhedral
	}
	for _, s := range r.segments {
		off := r.at[s.ends[0]].Sub(r.at[s.ends[1]])
		length := max(off.Len(), 1e-9)
		strain := length/s.length - 1
		pull, rate := strain/(1+strain/hardest), 1/square(1+strain/hardest)
		switch {
		case r.hasLen(s.bundle):
			pull, rate = lenStiffness*min(strain, hardestPull), lenStiffness
		case len(r.g.Clusters) > 0 && len(r.chains[s.bundle]) > 2: // a bend is no reason to be long
			pull, rate = bentPull*min(length/s.length, 2), 0
		case strain < 0:
			pull, rate = pushStiffness*strain, pushStiffness
		}
		r.add(between(s.ends[0], s.ends[1], off.Unit(), rate/s.length, max(pull/length, 0.1/max(s.length, length))), -pull)
		if len(r.chains[s.bundle]) == 2 && !r.polyhedral {
			r.showEdge(s, off)
		}
		if lack := r.leastSide - length; lack > 0 && len(r.chains[s.bundle]) == 2 {
			r.add(between(s.ends[0], s.ends[1], off.Unit(), nodeStiffness/r.unit, 0), nodeStiffness*lack/r.unit)
		}
	}
	for _, chain := range r.chains {
		for i := 1; i+1 < len(chain); i++ {
			on, t := geom.Nearest(r.at[chain[i]], r.at[chain[i-1]], r.at[chain[i+1]])
			off := on.Sub(r.at[chain[i]])
			stiffness := bendStiffness / (r.unit + off.Len())
			r.add(offChord(chain[i], chain[i-1], chain[i+1], t, off.Unit(), stiffness), stiffness*off.Len())
		}
	}
}

// keepOff keeps a vertex and a segment apart.
func (r *relaxer) keepOff(v int32, s segment) {
	a, b := r.line(s)
	on, t := geom.Nearest(r.at[v], a, b)
	off := r.at[v].Sub(on)
	distance, away := max(off.Len(), 1e-9), off.Unit()
	extent := r.extent(v, away)
	want := float64(nodeEdgeGap*r.unit) + float64(extentShare*extent)
	if !r.isNode(v) {
		want /= 2
		if r.segments[r.incident[v][0]].bundle == s.bundle {
			return
		}
	}
	near := want / distance
	if near <= 1 {
		return
	}
	force, rate := float64(edgeRepulsion*(near-1)), edgeRepulsion*near/distance
	if lack := extent + edgeClearance - distance; lack > 0 && r.isNode(v) {
		force, rate = force+float64(edgeStiffness*r.firmness*lack/r.unit), rate+edgeStiffness*r.firmness/r.unit
	}
	if t == 0 || t == 1 { // all the segments at that end meet v there
		force, rate = force/4, rate/4
	}
	r.add(offChord(v, s.ends[0], s.ends[1], t, away, rate), force)
}

// spreadNodes pushes nodes off each other, and apart where they are nearer on
// the page than in the graph.
func (r *relaxer) spreadNodes() {
	every := int32(len(r.g.Nodes)-1)/mostPartners + 1
	gap := geom.Pt(r.g.NodeSep+nodeClearance, r.g.NodeSep+nodeClearance)
	for v := range int32(len(r.g.Nodes)) {
		for u := range v {
			off, room := r.at[v].Sub(r.at[u]), r.half[v].Add(r.half[u]).Add(gap)
			if !(r.disc[v] && r.disc[u]) && math.Abs(off.X) < room.X && math.Abs(off.Y) < room.Y {
				r.part(v, u, room)
			}
			want, weight := float64(r.apart[v][u]), 1.0
			if every > 1 && want > nearUnits*r.unit {
				weight = float64(every)
				if (u+v)%every != 0 {
					continue
				}
			}
			if squared := off.Dot(off); squared < want*want {
				distance := max(math.Sqrt(squared), 1e-9)
				rate := stressWeight * weight * r.unit / (want * want)
				push := off.Mul(rate * (want - distance) / distance)
				r.force[v], r.force[u] = r.force[v].Add(push), r.force[u].Sub(push)
				r.damping[v] += rate
				r.damping[u] += rate
			}
		}
	}
}

// part pushes v out of a rounded box around u that reaches as far as room.
func (r *relaxer) part(v, u int32, room geom.Point) {
	if normal, lack, depth := outOf(r.at[v].Sub(r.at[u]), room); lack > 0 {
		rate := nodeStiffness * r.firmness / r.unit / max(depth, 0.2)
		r.add(between(v, u, normal, rate, rate/10), rate*lack)
	}
}

// outOf returns which way and how far p is from leaving a rounded box around the
// origin that reaches as far as room, and its depth: 0 at the centre, 1 at the rim.
func outOf(p, room geom.Point) (normal geom.Point, lack, depth float64) {
	x, y := p.X/room.X, p.Y/room.Y
	depth = math.Sqrt(geom.Pt(x*x, y*y).Len())
	normal = geom.Pt(x*x*x/room.X, y*y*y/room.Y).Unit()
	return normal, (1 - depth) * geom.Pt(room.X*normal.X, room.Y*normal.Y).Len(), depth
}

// showEdge makes room for what has to be seen of a straight bundle, whose ends
// are off apart, and pushes nodes off its label.
func (r *relaxer) showEdge(s segment, off geom.Point) {
	dir, rate := off.Unit(), labelStiffness/r.unit
	lack := r.visibleLength(s.bundle, dir) - off.Len()
	if r.hasLen(s.bundle) {
		lack += bareEdge*givenBare - bareEdge
	}
	for i, v := range s.ends {
		lack += r.hidden(s.bundle, v, dir.Mul(float64(2*i-1)))
	}
	if lack > 0 {
		r.add(between(s.ends[0], s.ends[1], dir, rate, 0), rate*lack)
	}
	label := r.g.Edges[r.bundles.Edges(s.bundle)[0]].Label
	middle := r.at[s.ends[1]].Add(off.Mul(0.5))
	for v := int32(0); r.isNode(v) && !label.Empty(); v++ {
		room := r.half[v].Add(geom.Pt(label.W, label.H).Mul(labelShare))
		if normal, lack, _ := outOf(r.at[v].Sub(middle), room); lack > 0 && v != s.ends[0] && v != s.ends[1] {
			r.add(offChord(v, s.ends[0], s.ends[1], 0.5, normal, rate/2), rate/2*lack)
		}
	}
}

// hidden returns how much of a bundle that leaves node v in the direction dir lies
// within the node, or within the frame that lhead or ltail stops it at.
func (r *relaxer) hidden(bundle, v int32, dir geom.Point) float64 {
	length := r.g.Nodes[v].Shape.Border(geom.Rect{Min: r.half[v].Mul(-1), Max: r.half[v]}, dir).Len()
	for _, e := range r.bundles.Edges(bundle) {
		edge := r.g.Edges[e]
		frame := edge.HeadClip
		if edge.Tail == v {
			frame = edge.TailClip
		}
		if frame != scene.Root {
			box := r.frames.boxes[len(r.g.Nodes)+int(frame)]
			far := box.Center().Add(geom.Pt(math.Copysign(box.W()/2, dir.X), math.Copysign(box.H()/2, dir.Y))).Sub(r.at[v])
			length = max(length, min(math.Abs(far.X/dir.X), math.Abs(far.Y/dir.Y)))
		}
	}
	return length
}
