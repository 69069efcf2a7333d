package force

import "github.com/dot-canon/dot-canon/internal/geom"

// isPolyhedral reports whether every node has three or more neighbours, and is near
// enough to a disc of the given radius to be treated as one.
func (b *problem) isPolyhedral(radius float64) bool {
	for v, h := range b.half {
		if len(b.ends(int32(v))) < 3 || max(h.X, h.Y) > discAspect*min(h.X, h.Y) || b.radius(int32(v)) < radius/discSpread {
			return false
		}
	}
	return len(b.g.Clusters) == 0
}

// corner is the angle at the middle vertex, counter-clockwise from the first
// to the last.
type corner [3]int32

// convexCorners lists, for a plane polyhedron, the corners that are convex now.
func (w *layout) convexCorners() (corners []corner) {
	if !w.polyhedral || w.crossings > 0 {
		return nil
	}
	for v, p := range w.at {
		ring := w.rotation(int32(v))
		for i, a := range ring {
			c := corner{a, int32(v), ring[(i+1)%len(ring)]}
			if w.at[a].Sub(p).Unit().Cross(w.at[c[2]].Sub(p).Unit()) > -nearlyConvex {
				corners = append(corners, c)
			}
		}
	}
	return corners
}

// closeCorners keeps convex corners from opening too wide.
func (r *relaxer) closeCorners() {
	for _, c := range r.corners {
		a, p, b := r.at[c[0]], r.at[c[1]], r.at[c[2]]
		_, t := geom.Nearest(p, a, b)
		out := b.Sub(a).Unit().Perp()
		if lack := float64(cornerHeight*r.unit) - p.Sub(a).Dot(out); lack > 0 && a.Sub(p).Dot(b.Sub(p)) < 0 {
			r.add(offChord(c[1], c[0], c[2], t, out, cornerStiffness/r.unit), cornerStiffness*lack/r.unit)
		}
	}
}
