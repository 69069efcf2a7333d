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
	sideWeight   = 2   // a missed canon_side outweighs any likely gain in size
	raggedWeight = 0.5 // of the page over its rooms, without a gap: it is then no loss if rooms grow into a notch
	exactBonus   = 0.5 // a tiling without empty space looks better than its size says
	drawnBend    = 2   // a bend in the finished routes, against one in the labeling
)

// The effort.
const (
	pageCost          = 8   // of a point of the page, for each row of rooms
	pivotsPerObstacle = 20  // reaches the optimum on small plans
	pivotWork         = 4e7 // bounds the pivots of large ones, where each is slow
	leastPivots       = 200
	mostWarnings      = 20  // more would bury the first
	mostFitted        = 400 // rooms of a filled plan without areas that are worth a search for their shapes
	mostTidied        = 60  // rooms of a ragged plan that are worth a second search
	compactCover      = 0.7 // the share of its page below which a plan is ragged; the slits between rooms take about a fifth
	orderShields      = 24  // the last obstacles that are asked whether they already keep a pair apart
	gapShields        = 6   // those of them that get the dearer, exact test
)

// Plans with areas. A broken promise counts 1.
const (
	attemptWork     = 330   // nodes and edges times attempts
	mostAttempts    = 8     // a programme that so many do not meet seldom has a plan
	flawedMiss      = 0.1   // the miss of an area that counts as much
	earlierAttempts = 2     // more with an earlier picture, which forget it step by step
	hopelessMiss    = 0.2   // the mean miss that is worse than a plan which has lost its positions
	plotTolerance   = 0.015 // of a length that a programme gives: a point or two of a small room
)

// Doors. A hinge that is a whole room away from the corner costs 1.
const (
	strokeReach    = 3   // points to either side of the wall, beyond the arrowheads
	jambsPerDoor   = 4   // a door over the piece of wall beside it
	textInset      = 4   // points of a label's box that are blank
	textWidth      = 0.7 // of a room, that a label which is fitted to it takes
	textHeight     = 0.3 // likewise, of its shorter side
	frontDoorShare = 1.2 // of the others
	doorsPerWall   = 8   // a door over the thickness of an outer wall
	arcPieces      = 12  // of the line that stands for its swing
	doorPlaces     = 5   // along a wall, from one end to the other
	doorRounds     = 4   // hardly any door moves after the second
	outwardCost    = 0.6 // opening into the hall is better than opening in the middle of a wall, but only just
	onTextCost     = 3
	narrowCost     = 8 // of a door of no width; one of half the width is worse than one over a label
	narrowestDoor  = 6 // points
	collisionCost  = 20
)

// Keeping an earlier picture.
const (
	restoreCost   = 40         // of a point between a wall and where it was: as much as a gap that is too wide
	restCost      = 1          // the same while the plan shrinks, which closes holes
	swapCost      = 100        // of a point by which two rooms change sides
	restoreRounds = 2          // the second frees what the first found in each other's way
	earlierPivots = 4          // times the usual, since the order of the rooms adds variables
	widestEarlier = 10_000_000 // points; a larger picture only gives the order
)

// Tracing an earlier floor plan. Lengths are in its points, and costs in bends.
const (
	mostTraced      = 1000 // nodes and links; every path is tested against all others
	traceVariants   = 4    // places for new rooms that are compacted and compared
	wellKept        = 0.02 // the share of pairs that may change sides before the search is asked too
	leastZoom       = 40   // makes the narrowest chink wide enough for a corridor
	straightSlope   = 0.02 // up to which a piece of a route follows an axis
	slightJog       = 3    // two runs that are nearer are one
	pointsPerBend   = 200
	crossingBends   = 5
	unlaidBends     = 3   // what a link that cannot be straight is expected to take
	crowdingBends   = 3   // of a new room whose place is wholly taken
	mostAnchors     = 3   // the neighbours of a new room that it looks for a place beside
	mostBridges     = 64  // such places that are stretched to reach another neighbour too
	besidePlaces    = 7   // along each wall
	variantDistance = 30  // between the places of two variants
	loopSize        = 24  // about what a loop takes
	detourReach     = 100 // round its two rooms, within which a corridor looks for its way
	detourTries     = 4000
	mostDetourBends = 4
)
