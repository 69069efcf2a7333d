// Package emicklei finds the objects in a builder of github.com/emicklei/dot by
// the names that it writes for them, which it shows to no caller.
package emicklei

import (
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"

	"github.com/emicklei/dot"
)

// Parts holds a builder's objects by the names that it writes for them.
type Parts struct {
	Nodes     map[string]dot.Node
	Edges     map[[2]string][]dot.Edge // in the order written
	Subgraphs map[string]*dot.Graph
}

// PartsOf returns the parts of b.
func PartsOf(b *dot.Graph) (*Parts, error) {
	seq, _ := reflect.TypeFor[dot.Node]().FieldByName("seq")
	subgraphs, _ := reflect.TypeFor[dot.Graph]().FieldByName("subgraphs")
	if seq.Type != reflect.TypeFor[int]() || subgraphs.Type != reflect.TypeFor[map[string]*dot.Graph]() {
		return nil, errors.New("this version of github.com/emicklei/dot is not supported; pass its String to Read")
	}
	p := &Parts{Nodes: map[string]dot.Node{}, Edges: map[[2]string][]dot.Edge{}, Subgraphs: map[string]*dot.Graph{}}
	for _, n := range b.FindNodes() {
		p.Nodes[writtenName(n)] = n
	}
	p.collect(b)
	return p, nil
}

func writtenName(n dot.Node) string {
	return fmt.Sprint("n", reflect.ValueOf(n).FieldByName("seq").Int())
}

// collect finds the subgraphs and edges of b in the order in which it writes them.
func (p *Parts) collect(b *dot.Graph) {
	var keys []string
	for _, key := range reflect.ValueOf(b).Elem().FieldByName("subgraphs").MapKeys() {
		keys = append(keys, key.String())
	}
	slices.Sort(keys)
	for _, key := range keys {
		sub, _ := b.FindSubgraph(key)
		p.Subgraphs[sub.GetID()] = sub
		p.collect(sub)
	}
	for _, tail := range slices.Sorted(maps.Keys(b.EdgesMap())) {
		for _, e := range b.EdgesMap()[tail] {
			ends := [2]string{writtenName(e.From()), writtenName(e.To())}
			p.Edges[ends] = append(p.Edges[ends], e)
		}
	}
}
