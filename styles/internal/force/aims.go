package force

import (
	"math"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/route"
)

// aims are the directions that edges should take.
type aims struct {
	ports []portAim
	fans  [][]int32 // the ends that samehead and sametail join
	fold  int       // of the lattice that the layout stands on, or 0
	axis  geom.Point
}

// portAim is an end that has a port.
type portAim struct {
	node, far int32
	port      *scene.Port
}

func (w *layout) newAims() *aims {
	a := &aims{fans: scene.SameEnds(w.g)}
	for _, e := range w.g.Edges {
		if e.Tail != e.Head && scene.IsPort(e.TailPort) {
			a.ports = append(a.ports, portAim{e.Tail, e.Head, e.TailPort})
		}
		if e.Tail != e.Head && scene.IsPort(e.HeadPort) {
			a.ports = append(a.ports, portAim{e.Head, e.Tail, e.HeadPort})
		}
	}
	if w.anchors == nil && w.symmetry == nil && w.given == nil && len(w.g.Clusters) == 0 && len(w.segments) >= len(w.at) {
		a.fold, a.axis = w.latticeOf()
		if a.fold == 6 {
			a.axis = nearestAxis(a.axis)
		} else {
			a.axis = geom.Pt(1, 0)
		}
	}
	return a
}

// aimEdges turns edges toward their ports, toward those that they share an end
// with, and onto the axes of a lattice.
func (r *relaxer) aimEdges() {
	if r.aims == nil {
		return
	}
	for _, p := range r.aims.ports {
		node := r.g.Nodes[p.node]
		r.turnToward(p.node, p.far, route.ExitOf(p.port, node.Shape, node.Size, r.at[p.far].Sub(r.at[p.node])).Side.Normal(), facingPort)
	}
	for _, fan := range r.aims.fans {
		ends := func(end int32) (node, far int32) {
			e := r.g.Edges[end/2]
			if end&1 == 0 {
				return e.Tail, e.Head
			}
			return e.Head, e.Tail
		}
		var mean geom.Point
		for _, end := range fan {
			node, far := ends(end)
			mean = mean.Add(r.at[far].Sub(r.at[node]).Unit())
		}
		for _, end := range fan {
			node, far := ends(end)
			r.turnToward(node, far, mean.Unit(), facingFan)
		}
	}
	for i := 0; i < len(r.segments) && r.aims.fold > 0; i++ {
		s := r.segments[i]
		off := r.at[s.ends[1]].Sub(r.at[s.ends[0]])
		if _, dir := nearestOf(r.aims.fold, r.aims.axis, off); math.Abs(off.Unit().Cross(dir)) < alignSine/float64(r.aims.fold) {
			r.turnToward(s.ends[0], s.ends[1], dir, 1)
		}
	}
}

// turnToward turns the line from a node to another until the cosine of its angle
// with dir is at least the given one.
func (r *relaxer) turnToward(node, far int32, dir geom.Point, cos float64) {
	off := r.at[far].Sub(r.at[node])
	way := off.Unit()
	if way.Dot(dir) >= cos && cos < 1 {
		return
	}
	across := way.Perp().Mul(math.Copysign(1, way.Cross(dir)))
	nearest := dir.Mul(cos).Add(dir.Perp().Mul(math.Copysign(math.Sqrt(1-float64(cos*cos)), dir.Cross(way))))
	rate := aimStiffness / max(off.Len(), r.unit)
	r.add(between(far, node, across, rate, 0), float64(rate*off.Len())*min(way.Dist(nearest), 1))
}
