package cartogram

// Areas. A miss is the relative difference between a room's share of the floor and
// the share that it asks for.
const (
	widestShares    = 1e4   // the largest share over the smallest that is honoured: a hundred to one in length
	largestUnstated = 100   // times the largest stated area, for a room that counts as 1
	ToleratedMiss   = 0.05  // a larger one gets a warning
	MeasuredMiss    = 0.025 // a larger one shows in a building, whose rooms people measure
	metMiss         = 0.04  // what rectilinear rooms promise, with a margin for those who measure them
	labelSlack      = 1.15  // a room over its label, which seldom has just the room's shape
	leastArea       = 200   // square points for the smallest room while searching, so that least distances do not bind
)

// Lengths, as shares of the side of a square with a room's area, or with the usual one.
const (
	thinnest        = 0.05 // below this a length is bent to stay positive
	thinnestBox     = 0.3  // each box of a room that has several
	alcove          = 0.5  // such a box is wide enough for a room that must be wider
	contactShare    = 0.15 // a border, or a step in an outline, that still reads as one
	strait          = 0.2  // between rooms or lands that must not meet, so that it does not read as one
	doorShare       = 0.22 // 0.8 m in a room of 13 m²
	smallDoorShare  = 0.5  // of the smallest room, which the swing must not fill
	doorWall        = 1.4  // a wall over the width of its door
	linedUp         = 0.03 // two walls that are nearer count as in line
	snapShare       = 0.2  // up to which the final fit tries to put them so
	awkwardJog      = 0.4  // two walls that are nearer look like a mistake
	seaReach        = 3    // a wall that holds no room may move so much more freely
	scatteredSpread = 2    // the breadth of a map of islands alone, over that of their land
)

// The shapes, as the long side over the short one, from which a room looks bad, and
// those at which it is a sliver.
var (
	longestRoom  = [2]float64{2.5, 3.6} // a longer one is hard to furnish
	longestHall  = [2]float64{12, 25}
	longestState = [2]float64{4, 8}  // a region of a map
	longestHub   = [2]float64{8, 40} // one that has to reach many others
)

const (
	mostBoxes    = 3   // of one room: enough for a U
	mostDents    = 2   // corners that point inwards, which make eight in all
	hallDoors    = 6   // a room with so many neighbours is a hall or a hub
	passageDoors = 3   // one with so many is passed through, and needs no window
	longestFloor = 2.5 // the shape that hints may ask of a filled plan
)

// The weights of the terms. A neighbour 45 degrees off its bearing costs about 1.
const (
	softestSearch  = 7.0    // the stiffness, or weight of a missed area, while plans must still be able to change
	stiffestSearch = 1600.0 // at the end of the search: a miss of 2.5% costs 1
	stiffestMap    = 400.0  // the same for a map of bent rooms, which the final fit can still bring to their areas
	stiffestFit    = 40_000 // for the finished labeling, so that shapes no longer bend areas
	firmness       = 3      // of a wall that is too short, over the stiffness
	plotFirmness   = 20     // of the outline of a building, over the stiffness: it is a matter of law
	leanFirmness   = 300    // the weight of a wall that is too short, in a final fit that misses its areas
	driftWeight    = 0.5    // of two walls that have slid past each other, until a flip follows them
	unstatedWeight = 1.5    // of the size of a room without an area, which gives way to the others
	labelWeight    = 30     // of a label that does not fit; the plan can be enlarged for it

	roomShapeWeight  = 0.8 // a room twice as long as broad costs 0.4
	hallShapeWeight  = 0.1
	stateAspect      = 1.2 // the width over the height that a region likes best, for its name
	stateShapeWeight = 0.5 // for a region of the mean area; the shape of a larger one shows more
	smallState       = 0.6 // of the mean area, below which a shape counts no less
	largeState       = 16  // and above which no more
	oblongWeight     = 3   // of a shape that looks bad
	sliverShare      = 0.5 // of the stiffness, for a sliver: it is as bad as a missed area
	sliverWeight     = 10  // the same without an area

	hintWeight      = 1.5
	farWeight       = 18.0 // of the bearings from one room to all others
	steadyFactor    = 5    // all these, when the hints are an earlier picture
	anchorWeight    = 30.0 // of a room that is its own length from where it was there, once the stiffness is as much
	floorCover      = 0.25 // the share of such a picture that its nodes must take to have been rooms
	whimWeight      = 0.05 // of the directions that a seed wishes for: they choose among good plans
	rankdirWeight   = 0.2  // arrows give way to shapes
	toleratedCosine = 0.85 // 32 degrees, up to which a room seems to lie where it should
	astrayWeight    = 6    // beyond that

	pageShapeWeight = 0.15 // per room: less than a room's own shape
	ratioFactor     = 10   // a ratio that the file states counts so much more
	compactWeight   = 1.0  // per room, of the empty part of a page without hints
	raggedWeight    = 2.0  // of a room that stands back from the outline there
	seaShare        = 0.02 // of that on a map whose components share a sea: just enough to keep them together
	seaInertia      = 0.01 // how little the sea counts when two walls become one
	lakeWeight      = 15.0 // of the sides of empty space inland, which reads as a missing region
	corridorWeight  = 0.5  // of the sides of a corridor
	hallWeight      = 16.0 // of the area of either in a filled plan
	squeezed        = 120  // the stiffness at which a filled plan's sea has that weight; it grows with the square
	jogWeight       = 0.15 // of two walls out of line: less than a room's shape
)

// The costs of what is there or not.
const (
	forbidden      = 1e9
	seaCost        = 0.02   // a piece of sea, so that useless ones go
	lakeCost       = 1.0    // the same inland
	hallCost       = 10.0   // and in a filled plan
	bendCost       = 4      // of a corridor: worth a few misshapen rooms
	crossingCost   = 20     // between starts with different maps
	corridorCost   = 1000.0 // where a room with more corners could do without: it goes while rooms have corners to spare
	leastBreach    = 2.0    // an instruction that is not met: worth a few misshapen rooms at first
	breachShare    = 0.2    // of the stiffness, on top of that: in the end as bad as a room of half its area
	zoneCornerCost = 2.0    // so that a zone is a rectangle where the programme allows
	darkCost       = 0.7    // a room of the usual area that is off the outer wall of a building, and so has no window
	annexCost      = 0.3    // a further box, so that a useless one goes
	cornerCost     = 1.5    // each that points inwards
	ornateCost     = 10.0   // a second box on a node whose look suits only one
)

// Geography.
const (
	mostSurveyed  = 200  // rooms that one room or one land keeps its bearings to
	strayWeight   = 0.5  // of two rooms that are further apart than their hints, against their bearing
	fieldDamping  = 0.05 // of a field's stiffness, along the direction in which it has none
	widestOcean   = 0.8  // the side of a square of all the land
	nearTies      = 4    // the rooms of other lands from which a land keeps its distance
	farTieWeight  = 3.0  // of all its other bearings, against that to the nearest room
	mooringMoves  = 60   // of a descent; half of them halve the step
	mooringGrowth = 1.3  // from one square of places to the next
	mooringRings  = 5    // squares from the first with a free place, since the nearest may be on the wrong side
)

// The search. A step is about one evaluation of a term, a seventh of a microsecond.
const (
	usualSteps     = 24e6  // two seconds on two cores
	stepsPerRoom   = 100e3 // with fewer, a large plan is hardly better than its start
	stepsPerPair   = 30e3  // of rooms: a small plan has few labelings
	plainShare     = 0.3   // of those without areas, where any fair labeling will do
	leastSteps     = 50_000
	startSteps     = 1500 // per node and edge, of the cheap annealing that makes each start
	frameSteps     = 8    // times as many with clusters, whose edges that annealing straightens
	populationWork = 400  // rooms times starts: a large plan needs its steps for few
	mostStarts     = 16
	spareCells     = 8   // beyond one for every two rooms
	insertTries    = 400 // cuts for a new room in an earlier picture
	mostMovedLinks = 2   // a room with more finds no other place

	stages         = 24
	retracedStage  = 10  // from which the layout of an earlier picture starts
	settlingStages = 3   // at the end, in which no wall drifts
	selectionEnds  = 0.6 // the share of the stages after which two plans are left
	hot            = 2.0 // about two neighbours in the wrong quarter
	cold           = 0.1
	easyEnergy     = 0.5 // per room, above which the heat rises in proportion

	landShare = 0.7 // of the edits that start at a room with neighbours; the sea has more cells and less to gain

	// Of a hundred edits; the rest are pivots and flips.
	spinShare     = 4
	splitShare    = 8
	absorbShare   = 8
	swapShare     = 10
	relocateShare = 15
)

// The least-squares fits.
const (
	windowSize      = 16   // variables; more price an edit better, but fewer edits are then tried
	windowSteps     = 4    // most edits are judged after one or two
	windowTolerance = 0.02 // well below the least heat
	windowRounds    = 2    // of the search for the hinges that hold, in a window
	planRounds      = 6    // and in a whole plan
	optimism        = 1.3  // times the gain that a step promises is the most that all further ones may give
	relaxSteps      = 6    // between stages, for the slow motions that no window sees
	firstRelaxSteps = 25   // from a tiling that knows nothing of areas
	fitSteps        = 12
	settled         = 1e-3 // the gain below which a whole plan is at rest
	leastDamping    = 0.05 // holds the walls that no term does
	dampingStep     = 8
	backtracks      = 3
	backtrackShare  = 0.35
	leastOblong     = 0.05 // added under a root, whose slope would be infinite at 0
)

// arcWeights are the weights, per square point, by which the arcs of the tilings
// are brought to hold. The first lets the walls find their way.
var arcWeights = [...]float64{3, 500}

// The scale of the finished plan.
const (
	usualCover    = 0.5   // of its frame by a map, which gives the scale to search at
	tiniestRoom   = 70    // square points: in less, a point more or less is a miss of over a tenth
	roomyScale    = 4.0   // times the scale of the search: whole points and doors then cost nothing
	largerScale   = 1.25  // from one attempt to the next
	frameRounds   = 4     // of fitting a plan to its frame
	frameSlack    = 0.998 // so that rounding does not take it out again
	unseenMiss    = 0.008 // a mean miss that is not worth a larger page
	farthestNudge = 2.5   // points from where the fit has a wall
	widestFloor   = 1e8   // points, for coordinates to fit into 32 bits
	alignWork     = 4000  // cells times attempts to line up two walls
)

// The area-universal layout.
const (
	mostPolished = 200    // rooms, above which its shapes are left as they come
	mostRealized = 20_000 // rooms, above which its walls are not moved to the areas
	universalSea = 0.1    // of the usual room, for each box of empty space
	balanceSteps = 200    // Newton's method needs a few dozen
	mostShrink   = 0.8    // of a tile in one step, which keeps it positive
	balanced     = 1e-6
)
