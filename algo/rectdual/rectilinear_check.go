package rectdual

import (
	"fmt"
	"slices"

	"github.com/dot-canon/dot-canon/algo/plane"
)

// CheckRectilinear tests rooms against the definition of an area-universal
// rectilinear dual of the simple graph g: the boxes tile a rectangle, each room is
// one polygon of at most eight corners, two rooms share a wall exactly when an
// edge joins them, and every maximal wall is a whole side of some box. By the
// theorem of Eppstein, Mumford, Speckmann and Verbeek, the last is what lets the
// boxes take any areas. It paints the grid square by square, so it suits small
// drawings.
func CheckRectilinear(g *plane.Graph, rooms [][]plane.Rect) error {
	if len(rooms) != g.Vertices() || len(rooms) == 0 {
		return fmt.Errorf("rectdual: %d rooms for %d vertices", len(rooms), g.Vertices())
	}
	r, err := paint(rooms)
	if err != nil {
		return err
	}
	if err := r.checkPolygons(len(rooms)); err != nil {
		return err
	}
	if err := r.checkWalls(g); err != nil {
		return err
	}
	return r.checkOneSided()
}

// raster tells which box covers each unit square, by its lower left corner.
type raster struct {
	floor plane.Rect
	boxes []plane.Rect
	owner []int32 // the room of each box
	at    map[plane.Point]int
}

func paint(rooms [][]plane.Rect) (*raster, error) {
	r := &raster{at: map[plane.Point]int{}}
	for v, boxes := range rooms {
		for _, b := range boxes {
			if b.Min.X >= b.Max.X || b.Min.Y >= b.Max.Y {
				return nil, fmt.Errorf("rectdual: room %d has an empty box", v)
			}
			for x := b.Min.X; x < b.Max.X; x++ {
				for y := b.Min.Y; y < b.Max.Y; y++ {
					if other := r.room(x, y); other != plane.None {
						return nil, fmt.Errorf("rectdual: rooms %d and %d overlap", other, v)
					}
					r.at[plane.Point{X: x, Y: y}] = len(r.boxes)
				}
			}
			r.boxes, r.owner = append(r.boxes, b), append(r.owner, int32(v))
			if len(r.boxes) == 1 {
				r.floor = b
			}
			r.floor = r.floor.Union(b)
		}
	}
	if w, h := r.floor.Size(); int(w)*int(h) != len(r.at) {
		return nil, fmt.Errorf("rectdual: the rooms leave empty space")
	}
	return r, nil
}

// box returns the box over a square, or -1.
func (r *raster) box(x, y int32) int {
	if b, ok := r.at[plane.Point{X: x, Y: y}]; ok {
		return b
	}
	return -1
}

func (r *raster) room(x, y int32) int32 {
	if b := r.box(x, y); b >= 0 {
		return r.owner[b]
	}
	return plane.None
}

// checkPolygons counts corners. A simple polygon has four more convex ones than
// reflex ones; two pieces have eight more, and a hole takes four away, so with
// eight corners at most the count tells them apart.
func (r *raster) checkPolygons(rooms int) error {
	convex, reflex := make([]int, rooms), make([]int, rooms)
	for x := r.floor.Min.X; x <= r.floor.Max.X; x++ {
		for y := r.floor.Min.Y; y <= r.floor.Max.Y; y++ {
			round := [4]int32{r.room(x, y), r.room(x-1, y), r.room(x-1, y-1), r.room(x, y-1)}
			for i, v := range round {
				before, across, after := round[(i+3)%4] == v, round[(i+2)%4] == v, round[(i+1)%4] == v
				switch {
				case v == plane.None:
				case !before && !after:
					convex[v]++
				case before && after && !across:
					reflex[v]++
				}
			}
		}
	}
	for v := range rooms {
		if convex[v]-reflex[v] != 4 || convex[v]+reflex[v] > 8 {
			return fmt.Errorf("rectdual: room %d has %d convex and %d reflex corners", v, convex[v], reflex[v])
		}
	}
	return nil
}

func (r *raster) checkWalls(g *plane.Graph) error {
	walls := map[plane.Edge]bool{}
	for p := range r.at {
		v := r.room(p.X, p.Y)
		for _, w := range [2]int32{r.room(p.X+1, p.Y), r.room(p.X, p.Y+1)} {
			if w != plane.None && w != v {
				walls[plane.Edge{U: min(v, w), V: max(v, w)}] = true
			}
		}
	}
	for _, e := range g.EdgeList() {
		if !walls[plane.Edge{U: min(e.U, e.V), V: max(e.U, e.V)}] {
			return fmt.Errorf("rectdual: rooms %d and %d have an edge but no wall", e.U, e.V)
		}
	}
	if len(walls) != g.Edges() {
		return fmt.Errorf("rectdual: %d pairs of rooms share a wall, for %d edges", len(walls), g.Edges())
	}
	return nil
}

// checkOneSided walks along each inner line of the grid, and then does the same
// with the axes swapped.
func (r *raster) checkOneSided() error {
	for _, swapped := range [2]bool{false, true} {
		turn := func(p plane.Point) plane.Point {
			if swapped {
				return plane.Point{X: p.Y, Y: p.X}
			}
			return p
		}
		box := func(x, y int32) int {
			p := turn(plane.Point{X: x, Y: y})
			return r.box(p.X, p.Y)
		}
		from, to := turn(r.floor.Min), turn(r.floor.Max)
		for x := from.X + 1; x < to.X; x++ {
			var sides [2][]int // the boxes along the wall so far
			for y := from.Y; y <= to.Y; y++ {
				if a, b := box(x-1, y), box(x, y); a != b {
					sides = [2][]int{append(sides[0], a), append(sides[1], b)}
					continue
				}
				if len(slices.Compact(sides[0])) > 1 && len(slices.Compact(sides[1])) > 1 {
					return fmt.Errorf("rectdual: the wall that ends at %v is a side of no box", turn(plane.Point{X: x, Y: y}))
				}
				sides = [2][]int{}
			}
		}
	}
	return nil
}
