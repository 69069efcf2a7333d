package region

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/paulmach/orb"
)

// A topology holds the arcs of a TopoJSON file, decoded as in version 1.0 of
// Bostock and Metcalf's specification.
type topology struct {
	arcs []orb.LineString
	left int // points that rings may still take from the arcs
}

// mostUses bounds how often the rings use each arc, on average. A map uses each
// twice; a file that uses them without end would fill the memory.
const mostUses = 100

func newTopology(root *object) (*topology, error) {
	var arcs [][]position
	if err := json.Unmarshal(root.Arcs, &arcs); err != nil {
		return nil, errors.New(`the topology's "arcs" are no lists of positions`)
	}
	scale, shift := orb.Point{1, 1}, orb.Point{}
	if root.Transform != nil {
		var errScale, errShift error
		scale, errScale = root.Transform.Scale.point()
		shift, errShift = root.Transform.Translate.point()
		if errScale != nil || errShift != nil {
			return nil, errors.New(`the topology's "transform" needs two numbers each for "scale" and "translate"`)
		}
	}
	t := &topology{arcs: make([]orb.LineString, len(arcs))}
	for i, arc := range arcs {
		var sum orb.Point
		for _, p := range arc {
			q, err := p.point()
			if err == nil && root.Transform != nil { // each position is a step from the one before
				sum = orb.Point{sum[0] + q[0], sum[1] + q[1]}
				q, err = position{float64(sum[0]*scale[0]) + shift[0], float64(sum[1]*scale[1]) + shift[1]}.point()
			}
			if err != nil {
				return nil, fmt.Errorf("arc %d: %w", i, err)
			}
			t.arcs[i] = append(t.arcs[i], q)
		}
		t.left += mostUses * len(arc)
	}
	return t, nil
}

// polygons returns the shape of a Polygon or MultiPolygon of the topology.
func (t *topology) polygons(o *object) (orb.MultiPolygon, error) {
	return assemble(o.Type, "arcs", o.Arcs, func(indexes []int) (ring orb.Ring, err error) {
		for _, index := range indexes {
			i := max(index, ^index) // a negative index is the complement of that of an arc to be reversed
			if i >= len(t.arcs) {
				return nil, fmt.Errorf("it uses arc %d, but the topology has only %d", i, len(t.arcs))
			}
			if t.left -= len(t.arcs[i]); t.left < 0 {
				return nil, fmt.Errorf("the arcs are used over %d times each", mostUses)
			}
			start := len(ring)
			if ring = append(ring, t.arcs[i]...); index < 0 {
				slices.Reverse(ring[start:])
			}
		}
		return slices.Compact(ring), nil
	})
}
