package scene

import "slices"

// Needs is what a building's programme asks of one room, beyond its area and its Wall.
// Only a filled floor plan reads it.
type Needs struct {
	Corner   Side    // a second outer wall to lie on
	Daylight bool    // it lies on some outer wall
	Entrance bool    // it has a door in one
	Yields   bool    // its Area is only what the others leave of the plot
	MinWidth float64 // of its shorter side, in the unit of length whose square is that of Area
	// Two rooms that have one of these numbers in common share no wall.
	Apart []int32
}

// Walls returns the outer walls that a room asks for by name.
func (n *NodeLook) Walls() (walls []Side) {
	for _, side := range [2]Side{n.Wall, n.Needs.Corner} {
		if side != NoSide {
			walls = append(walls, side)
		}
	}
	return walls
}

// IsOuter reports whether a room asks for any outer wall.
func (n *NodeLook) IsOuter() bool { return n.Wall != NoSide || n.Needs.Daylight || n.Needs.Entrance }

// Shuns reports whether two rooms must not share a wall.
func (n *NodeLook) Shuns(other *NodeLook) bool {
	return slices.ContainsFunc(n.Needs.Apart, func(i int32) bool { return slices.Contains(other.Needs.Apart, i) })
}
