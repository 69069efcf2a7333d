package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
)

// plans times the search for areas. A map of 200 regions should take about 10 s at most,
// and the time should grow about as the rooms do.
func (b *bench) plans() {
	table("Floor plans with areas", "Plan", "Rooms", "Rectangles", "`--rectilinear`")
	for _, plan := range []struct {
		name       string
		statements func(rooms int) string
		rooms      []int
	}{
		{"A map", meshMap, []int{50, 200, 800}},
		{"A building", building, []int{15, 75}},
		{"A tree", treePlan, []int{100, 1000}},
	} {
		for _, rooms := range plan.rooms {
			path := b.write("plan.gv", "graph {\n"+plan.statements(rooms)+"}\n")
			row(plan.name, fmt.Sprint(rooms), b.time(b.product(), "-Krectdual", path), b.time(b.product(), "-Krectdual", "--rectilinear", path))
		}
	}
}

// meshMap returns regions on a grid with one diagonal in each square.
func meshMap(rooms int) string {
	r, columns := rand.New(rand.NewPCG(1, 1)), int(math.Sqrt(1.5*float64(rooms)))
	var s strings.Builder
	s.WriteString("canon_theme=map\n")
	for v := range rooms {
		fmt.Fprintf(&s, "n%d [area=%d pos=\"%d,%d\"]\n", v, 3+r.IntN(7), v%columns, v/columns)
		for _, w := range []int{v - 1, v - columns, v - columns - 1} {
			if w >= 0 && (w == v-columns || v%columns > 0) {
				fmt.Fprintf(&s, "n%d -- n%d\n", w, v)
			}
		}
	}
	return s.String()
}

// building returns a lobby, from which halls lead to all other rooms.
func building(rooms int) string {
	r, halls := rand.New(rand.NewPCG(1, 1)), rooms/15
	var s strings.Builder
	s.WriteString("canon_fill=true\nn0 [area=100]\n")
	for v := 1; v < rooms; v++ {
		area, from := 12+4*r.IntN(5), 1+v%halls
		if v <= halls {
			area, from = 100, 0
		}
		fmt.Fprintf(&s, "n%d [area=%d]\nn%d -- n%d\n", v, area, from, v)
	}
	return s.String()
}

// treePlan returns rooms of which each opens off one of the ten before it.
func treePlan(rooms int) string {
	r := rand.New(rand.NewPCG(1, 1))
	var s strings.Builder
	for v := range rooms {
		fmt.Fprintf(&s, "n%d [area=%d]\n", v, 3+r.IntN(7))
		if v > 0 {
			fmt.Fprintf(&s, "n%d -- n%d\n", v-1-r.IntN(min(v, 10)), v)
		}
	}
	return s.String()
}
