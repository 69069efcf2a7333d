package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
)

// plans times the search for areas on a map and a building of 75 rooms each.
func (b *bench) plans() {
	const rooms, columns, halls = 75, 10, 5
	r := rand.New(rand.NewPCG(1, 1))
	var land, building strings.Builder
	for v := range rooms {
		fmt.Fprintf(&land, "n%d [area=%d pos=\"%d,%d\"]\n", v, 3+r.IntN(7), v%columns, v/columns)
		for _, w := range []int{v - 1, v - columns, v - columns - 1} {
			if w >= 0 && (w == v-columns || v%columns > 0) {
				fmt.Fprintf(&land, "n%d -- n%d\n", w, v)
			}
		}
		// Room 0 is the lobby, from which the halls lead to all other rooms.
		area, from := 12+4*r.IntN(5), 1+v%halls
		if v <= halls {
			area, from = 100, 0
		}
		fmt.Fprintf(&building, "n%d [area=%d]\n", v, area)
		if v > 0 {
			fmt.Fprintf(&building, "n%d -- n%d\n", from, v)
		}
	}
	table(fmt.Sprintf("Floor plans of %d rooms with areas", rooms), "Plan", "Rectangles", "`--rectilinear`")
	for i, statements := range []string{"canon_theme=map\n" + land.String(), "canon_fill=true\n" + building.String()} {
		path := filepath.Join(b.dir, "plan.gv")
		check(os.WriteFile(path, []byte("graph {\n"+statements+"}\n"), 0o666))
		row([...]string{"A map", "A building"}[i], b.time(b.product(), "-Krectdual", path), b.time(b.product(), "-Krectdual", "--rectilinear", path))
	}
}
