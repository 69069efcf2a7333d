// Package region reads the regions of a map from GeoJSON or TopoJSON, and finds
// their surfaces, centres and borders. The geometry is that of paulmach/orb.
package region

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/dot-canon/dot-canon/internal/suggest"
)

// A Feature is a shape with its properties, as the file has it.
type Feature struct {
	Number int // its place in the file, from 1
	// Properties holds those that are text, numbers or truth values. The feature's
	// own id is the property "id", unless there is one of that name.
	Properties map[string]string
	Shape      orb.MultiPolygon // empty if the feature is a point, a line or nothing
}

// A File is the content of a GeoJSON file, or of one object of a TopoJSON file.
type File struct {
	Features []Feature
	Topology bool // it was TopoJSON
}

// object is any object of GeoJSON (RFC 7946) or TopoJSON, which share their members.
type object struct {
	Type        string
	ID          scalar
	Properties  map[string]scalar
	Features    []object
	Geometry    *object
	Geometries  []object
	Coordinates json.RawMessage
	Arcs        json.RawMessage
	Objects     map[string]object
	Transform   *struct{ Scale, Translate position }
}

// A scalar is a JSON string, number or truth value as text. Anything else is empty.
type scalar string

func (s *scalar) UnmarshalJSON(data []byte) error {
	switch data[0] {
	case '"':
		return json.Unmarshal(data, (*string)(s))
	case '{', '[', 'n':
	default:
		*s = scalar(data)
	}
	return nil
}

// A position has two coordinates, which a height may follow.
type position []float64

// farthest bounds the coordinates, so that no area overflows.
const farthest = 1e12

func (p position) point() (orb.Point, error) {
	if len(p) < 2 {
		return orb.Point{}, fmt.Errorf("the position %v lacks a coordinate", []float64(p))
	}
	if !(math.Abs(p[0]) < farthest && math.Abs(p[1]) < farthest) {
		return orb.Point{}, fmt.Errorf("the position %v lies on no map", []float64(p[:2]))
	}
	return orb.Point{p[0], p[1]}, nil
}

// Read reads GeoJSON or TopoJSON. Of the latter it takes the object called layer
// or, if layer is empty, the one with the most features. Errors start with name.
func Read(name string, data []byte, layer string) (*File, error) {
	var root object
	if err := json.Unmarshal(data, &root); err != nil {
		return nil, explain(name, data, err)
	}
	file, err := root.file(layer)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return file, nil
}

// explain words a fault of the JSON decoder, with its line and column.
func explain(name string, data []byte, err error) error {
	offset, cause := int64(0), err.Error()
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		offset, cause = syntax.Offset, "not GeoJSON or TopoJSON: "+cause
	} else if kind, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		offset, cause = kind.Offset, fmt.Sprintf("%s cannot be a JSON %s", cmp.Or(strings.ToLower(kind.Field), "a map"), kind.Value)
	}
	before := data[:min(max(offset-1, 0), int64(len(data)))]
	return fmt.Errorf("%s:%d:%d: %s", name, 1+bytes.Count(before, []byte("\n")), len(before)-bytes.LastIndexByte(before, '\n'), cause)
}

func (root *object) file(layer string) (*File, error) {
	file, polygons := &File{}, (*object).polygons
	if root.Type == "Topology" {
		t, err := newTopology(root)
		if err != nil {
			return nil, err
		}
		if root, err = root.layer(layer); err != nil {
			return nil, err
		}
		file.Topology, polygons = true, t.polygons
	} else if layer != "" {
		return nil, fmt.Errorf("only TopoJSON has objects such as %.40q", layer)
	}
	members := []object{*root}
	switch root.Type {
	case "FeatureCollection":
		members = root.Features
	case "GeometryCollection":
		members = root.Geometries
	case "":
		return nil, errors.New(`not GeoJSON or TopoJSON: it has no "type"`)
	}
	for i, member := range members {
		f := Feature{Number: i + 1, Properties: map[string]string{}}
		for key, value := range member.Properties {
			f.Properties[key] = string(value)
		}
		if f.Properties["id"] == "" && member.ID != "" {
			f.Properties["id"] = string(member.ID)
		}
		for todo := []object{member}; len(todo) > 0; todo = todo[1:] {
			switch o := &todo[0]; o.Type {
			case "Feature":
				if o.Geometry != nil {
					todo = append(todo, *o.Geometry)
				}
			case "GeometryCollection":
				todo = append(todo, o.Geometries...)
			case "Polygon", "MultiPolygon":
				shape, err := polygons(o)
				if err != nil {
					return nil, fmt.Errorf("feature %d: %w", f.Number, err)
				}
				f.Shape = append(f.Shape, shape...)
			case "Point", "MultiPoint", "LineString", "MultiLineString", "":
			default:
				return nil, fmt.Errorf("feature %d: unknown type %.40q", f.Number, o.Type)
			}
		}
		file.Features = append(file.Features, f)
	}
	return file, nil
}

// layer returns the named object of a topology, or the one with the most geometries.
func (root *object) layer(name string) (*object, error) {
	names := slices.Sorted(maps.Keys(root.Objects))
	if len(names) == 0 {
		return nil, errors.New("the topology has no objects")
	}
	if name == "" {
		name = slices.MaxFunc(names, func(a, b string) int { return len(root.Objects[a].Geometries) - len(root.Objects[b].Geometries) })
	}
	o, ok := root.Objects[name]
	if !ok {
		return nil, fmt.Errorf("no object is called %.40q; %suse one of %s", name, suggest.Hint(name, names), strings.Join(names, ", "))
	}
	return &o, nil
}

// polygons returns the shape of a Polygon or MultiPolygon of GeoJSON.
func (o *object) polygons() (orb.MultiPolygon, error) {
	return assemble(o.Type, "coordinates", o.Coordinates, func(positions []position) (ring orb.Ring, err error) {
		ring = make(orb.Ring, len(positions))
		for i, p := range positions {
			if ring[i], err = p.point(); err != nil {
				return nil, err
			}
		}
		return ring, nil
	})
}

// assemble decodes the lists of rings of a Polygon or a MultiPolygon, and closes each ring.
func assemble[T any](kind, member string, data json.RawMessage, toRing func([]T) (orb.Ring, error)) (shape orb.MultiPolygon, err error) {
	lists := make([][][]T, 1)
	if kind == "Polygon" {
		err = json.Unmarshal(data, &lists[0])
	} else {
		err = json.Unmarshal(data, &lists)
	}
	if err != nil {
		return nil, fmt.Errorf("its %q are not those of a %s", member, kind)
	}
	for _, list := range lists {
		var polygon orb.Polygon
		for _, items := range list {
			ring, err := toRing(items)
			if err != nil {
				return nil, err
			}
			if len(ring) > 0 && ring[0] != ring[len(ring)-1] {
				ring = append(ring, ring[0])
			}
			if len(ring) > 0 {
				polygon = append(polygon, ring)
			}
		}
		if len(polygon) > 0 {
			shape = append(shape, polygon)
		}
	}
	return shape, nil
}
