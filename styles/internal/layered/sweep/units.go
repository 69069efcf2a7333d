package sweep

import (
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/planarize"
)

// units is a plane map in which every cluster, seen from outside, is a single
// vertex. Its vertices, the units, are the nodes, the crossings and the
// clusters; its half-edges keep the numbers they have in the map.
type units struct {
	*model
	m     *planarize.Map
	units []unit
	half  []half

	through map[int32]int32 // across a frame, from outside to inside
	members [][]int32       // the units directly in Root and in each cluster
}

type unit struct {
	first   int32 // a half-edge, or None
	awaited int32 // how many edges point here that are no wires yet
	wires   int32 // how many wires lead here
	pairs   int32 // how many of those have the next to their right
	wire    int32 // one of them
	done    bool
}

type half struct {
	at, twin, ccw int32
	wire          int32 // the wire that runs down this half-edge, or None
	arrows        int32 // of the edges that point the other way
}

func (m *model) unitsOf(pm *planarize.Map) *units {
	u := &units{
		model: m, m: pm, members: make([][]int32, len(m.Clusters)+1), through: map[int32]int32{},
		units: make([]unit, pm.Vertices()+2*len(m.Clusters)),
		half:  make([]half, 2*pm.Edges(), 2*pm.Edges()+4*len(m.Clusters)),
	}
	onFrame := make([]bool, pm.Vertices())
	for c := range int32(len(m.Clusters)) {
		for h := range pm.FrameCycle(c) {
			onFrame[pm.Tail(h)] = true
		}
	}
	for h := range int32(len(u.half)) {
		u.half[h] = half{twin: h ^ 1, wire: none}
		if e := pm.Edge(h); e != none {
			far := h
			for v := pm.Head(far); int(v) >= pm.Nodes && !onFrame[v] && !pm.Crossing(v); v = pm.Head(far) {
				far = pm.Onward(far)
			}
			u.half[h].twin = far ^ 1
			if m.Directed && h&1 == 1 {
				u.half[h].arrows = int32(m.Arcs[e].Arrows)
			}
		}
	}
	var ring []int32
	for v := range int32(pm.Vertices()) {
		if int(v) >= pm.Nodes && !pm.Crossing(v) {
			continue
		}
		ring = ring[:0]
		for h := range pm.Around(v) {
			if !pm.Virtual(h) {
				ring = append(ring, h)
			}
		}
		u.setRing(v, ring)
		if int(v) < pm.Nodes {
			u.members[m.Nodes[v].Cluster+1] = append(u.members[m.Nodes[v].Cluster+1], v)
		}
	}
	for c, cluster := range m.Clusters {
		u.setRing(u.clusterUnit(int32(c)), u.leaving(int32(c)))
		u.members[cluster.Parent+1] = append(u.members[cluster.Parent+1], u.clusterUnit(int32(c)))
	}
	return u
}

// clusterUnit returns the unit of a cluster. The next unit is its bottom.
func (u *units) clusterUnit(c int32) int32 { return int32(u.m.Vertices()) + 2*c }

// clusterOf returns the cluster that a unit stands for, or Root.
func (u *units) clusterOf(v int32) int32 {
	if int(v) < u.m.Vertices() {
		return scene.Root
	}
	return (v - int32(u.m.Vertices())) / 2
}

func (u *units) isNode(v int32) bool     { return int(v) < u.m.Nodes }
func (u *units) isCrossing(v int32) bool { return !u.isNode(v) && int(v) < u.m.Vertices() }

// across returns the unit at the far end of h.
func (u *units) across(h int32) int32 { return u.half[u.half[h].twin].at }

// leaving returns the half-edges that leave a cluster, counter-clockwise.
func (u *units) leaving(c int32) (ring []int32) {
	for along := range u.m.FrameCycle(c) {
		inward, outside := none, false
		for h := u.m.CCW(along); h != along; h = u.m.CCW(h) {
			switch {
			case u.m.Frame(h) != none:
				outside = true
			case u.m.Virtual(h):
			case outside:
				ring, u.through[h] = append(ring, h), inward
			default:
				inward = h
			}
		}
	}
	return ring
}

func (u *units) setRing(v int32, ring []int32) {
	u.units[v].first = none
	for i, h := range ring {
		u.half[h].at, u.half[h].ccw = v, ring[(i+1)%len(ring)]
		u.units[v].awaited += u.half[h].arrows
		u.units[v].first = ring[0]
	}
}

// ringAfter appends the half-edges of a unit, counter-clockwise, ending with h.
func (u *units) ringAfter(ring []int32, h int32) []int32 {
	for g := h; h != none; {
		g = u.half[g].ccw
		if ring = append(ring, g); g == h {
			break
		}
	}
	return ring
}

// next returns the half-edge after h on the face to its right.
func (u *units) next(h int32) int32 { return u.half[u.half[h].twin].ccw }

// wallPair adds the two half-edges of a wall and returns the one at its top.
func (u *units) wallPair() int32 {
	h := int32(len(u.half))
	u.half = append(u.half, half{twin: h + 1, wire: none}, half{twin: h, wire: none})
	return h
}
