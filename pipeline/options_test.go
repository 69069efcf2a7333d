package pipeline

import (
	"reflect"
	"strings"
	"testing"
)

// Every option that an attribute can set must have a switch that works.
func TestEachAttributeCanBeSwitchedOff(t *testing.T) {
	values := map[string]string{"Method": "contraction", "Gap": "3", "Seed": "2", "Theme": "map", "Show": "order", "Derive": "dual"}
	for field := range reflect.TypeFor[Options]().Fields() {
		value, ok := values[field.Name]
		if !ok {
			value = "true"
		}
		g := parse(t, "graph { canon_"+strings.ToLower(field.Name)+"="+value+" }")
		plain := Options{Layout: "rectdual"}
		on, err := plain.settle(g)
		off := reflect.ValueOf(&plain.Off).Elem().FieldByName(field.Name)
		if err != nil || (on != plain) != off.IsValid() {
			t.Fatalf("%s: the attribute gives %+v, %v; it has a switch: %t", field.Name, on, err, off.IsValid())
		}
		if off.IsValid() {
			off.SetBool(true)
			if got, err := plain.settle(g); got != plain || err != nil {
				t.Errorf("%s is not switched off: %+v, %v", field.Name, got, err)
			}
		}
	}
}
