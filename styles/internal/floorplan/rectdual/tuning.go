package rectdual

// What a point of each kind of length costs.
const (
	stayCost    = 1   // of a room's move while aligning
	roomCost    = 4   // low, so that a room grows to reach a neighbour
	frameCost   = 4   // as a room
	passageCost = 8   // for each edge through it
	stretchCost = 6   // of an edge that leads to a passage
	wallCost    = 40  // of one between two rooms
	jogCost     = 30  // of the offset between two doors of one edge: worth a longer corridor
	portCost    = 60  // of the way from a door to its port: worth a jog
	snapCost    = 7   // of two walls out of line: more than the growth of a room and its move
	sideCost    = 400 // between a room and its outer wall: more than all that pulls on one room
)

// Sizes in points.
const (
	doorWidth    = 12 // added to a room without a gap, so that a door can swing beside its label
	doorHeight   = 8  // the same above and below, where the leading of the text helps
	cornerRadius = 7  // of a bend: about half a lane
	junctionSize = 8  // an invisible node up to this size is a mere meeting of edges
	shortestJog  = 12 // a passage that is shorter is crossed on a slant, not with two bends
	snapQuarters = 7  // a room may grow to so many quarters of its least length to line up
	snapPoints   = 48 // or by so much, which lets small rooms line up with large ones
	frameSnap    = 20 // lets the frame of a small cluster line up too
)

// The choice among candidates, on the scale of the logarithm of the page's area.
const (
	oblongWeight = 0.8 // of the mean logarithm by which rooms are longer than their labels ask
	roomsPerBend = 5   // edges as long as so many rooms are as bad as a bend
	areaWeight   = 3   // of the worst relative miss of an area
	sideWeight   = 2   // a missed canon_side outweighs any likely gain in size
	exactBonus   = 0.5 // a tiling without empty space looks better than its size says
	drawnBend    = 2   // a bend in the finished routes, against one in the labeling
)

// The effort.
const (
	pageCost          = 8   // of a point of the page, for each row of rooms
	areaRoomFactor    = 8   // a room with an area resists stretching more than edges pull
	pivotsPerObstacle = 20  // reaches the optimum on small plans
	pivotWork         = 4e7 // bounds the pivots of large ones, where each is slow
	leastPivots       = 200
	orderShields      = 24     // the last obstacles that are asked whether they already keep a pair apart
	gapShields        = 6      // those of them that get the dearer, exact test
	sweepWork         = 40_000 // cells times sweeps over the walls of a tiling
	leastSweeps       = 4
	mostSweeps        = 200 // areas settle slowly
	shapeSweeps       = 20  // shapes alone settle fast
)

// Areas.
const (
	mostStretch    = 1.35 // of a tiling towards the shape of the page; more makes rooms oblong
	larger         = 1.25 // the step by which a plan grows while labels are in the way of its areas
	attempts       = 8
	areaMet        = 0.02 // a miss that nobody sees
	worthGrowing   = 0.8  // a larger plan must cut the miss to this share
	hallWeight     = 1e-3 // empty space shrinks only where no room minds
	unstatedWeight = 0.05 // a room without an area gives way to the others
	widestShares   = 1e4  // the largest share over the smallest that is honoured
	tolerated      = 0.04 // the miss that walls which line up are worth
	mostWarnings   = 20   // more would bury the first
)
