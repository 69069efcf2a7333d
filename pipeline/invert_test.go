package pipeline

import (
	"strings"
	"testing"
)

func TestMirror(t *testing.T) {
	for text, want := range map[string]string{
		"1,2": "1,8", "1,2!": "1,8!", "1, 2": "1, 8", "0,0,5,10": "0,10,5,0", "s,1,2 e,3,4 5,6.5;7,20": "s,1,8 e,3,6 5,3.5;7,-10", "x,y": "x,y", "": "",
	} {
		if got := string(mirror(10).appendPoints(nil, text)); got != want {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
	for text, want := range map[string]string{
		"c 3 -red L 2 0 1 2 3 ":             "c 3 -red L 2 0 9 2 7 ",
		"F 9 3 -a b T 1 2 0 9 5 -L 1 2 t 1": "F 9 3 -a b T 1 8 0 9 5 -L 1 2 t 1 ",
		"E 1 2 3 4 Z 1 2":                   "E 1 8 3 4 Z 1 2",
		"c 99 -cut":                         "c 99 -cut",
		"P 99999999999 1 2":                 "P 99999999999 1 2",
	} {
		if got := string(mirror(10).appendOps(nil, text)); got != want {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}

func TestInvertedGeometry(t *testing.T) {
	const text = `graph { label=title; a [shape=doublecircle]; a -- b -- c }`
	up, _ := layOut(t, text, Options{Layout: "rectdual", Fill: true}).Geometry()
	r := layOut(t, text, Options{Layout: "rectdual", Fill: true, InvertY: true})
	down, _ := r.Geometry()
	for name, n := range up.Nodes {
		if got := down.Nodes[name].Box; !down.YDown || got.Max.Y != up.Bounds.Max.Y-n.Box.Min.Y || got.Min.X != n.Box.Min.X {
			t.Errorf("%s is at %v, and inverted at %v", name, n.Box, got)
		}
	}
	twice := parse(t, dotOf(t, layOut(t, dotOf(t, r), Options{InvertY: true}))).Attrs.Get("_background")
	if r.InvertY = false; twice == "" || !strings.Contains(dotOf(t, r), twice) {
		t.Errorf("the doors are %q after two inversions, from\n%s", twice, dotOf(t, r))
	}
}
