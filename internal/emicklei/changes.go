package emicklei

import (
	"fmt"
	"reflect"

	"github.com/emicklei/dot"
)

// A Snapshot holds the attributes of each of a builder's objects. Objects go by
// their written names, so it also fits a deep copy of the builder.
type Snapshot map[string]map[string]any

// objects returns the attributes of b and its parts, under a Snapshot's keys.
func (p *Parts) objects(b *dot.Graph) map[string]*dot.AttributesMap {
	all := map[string]*dot.AttributesMap{"": &b.AttributesMap}
	for name, s := range p.Subgraphs {
		all["subgraph "+name] = &s.AttributesMap
	}
	for name, n := range p.Nodes {
		all[name] = &n.AttributesMap
	}
	for ends, edges := range p.Edges {
		for i := range edges {
			all[fmt.Sprint(ends, i)] = &edges[i].AttributesMap
		}
	}
	return all
}

// Snapshot returns the present attributes of b, whose parts p holds.
func (p *Parts) Snapshot(b *dot.Graph) Snapshot {
	s := Snapshot{}
	for key, attrs := range p.objects(b) {
		s[key] = attrs.GetAttributes()
	}
	return s
}

// Revert takes b back from one snapshot to an earlier one, except for the
// objects and the values that have come since.
func (p *Parts) Revert(b *dot.Graph, from, to Snapshot) {
	for key, attrs := range p.objects(b) {
		for _, names := range []map[string]any{from[key], to[key]} {
			for name := range names {
				if reflect.DeepEqual(attrs.Value(name), from[key][name]) {
					attrs.Delete(name)
					attrs.Attr(name, to[key][name]) // which ignores nil
				}
			}
		}
	}
}
