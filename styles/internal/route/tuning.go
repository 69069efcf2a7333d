package route

// The lanes in which edges run round a node to their ports, in points.
const (
	FirstLane = 14 // room for an arrowhead of the usual size
	NextLane  = 4  // the least at which two lines are told apart

	// Edges that share a compass point spread over compassShare of its side each way,
	// and at least LeastCompassRoom. It still reads as that point.
	compassShare, LeastCompassRoom = 0.18, 4

	wireSep     = 9    // between edges that share a port, at most: an arrowhead's width and a gap
	maxLanes    = 5    // further edges squeeze in between
	arrowStem   = 4    // of straight line behind an arrowhead, before the edge turns
	laneRadius  = 10   // of a corner round a node: a larger one would graze it
	bendRadius  = 30   // of a bend in the open
	joinLength  = 8    // of a route that is given up to blend a lane into it
	stubShare   = 0.35 // of its way that an edge runs straight out of a port, which makes an even S
	cellBorder  = 9    // between a cell and its node's rim, for borders and padding
	offMiddle   = 0.9  // of the way to its corner, where an edge meets a cell that others cover
	squareAngle = 0.97 // the cosine from which an edge meets a side squarely
	lookBack    = 64   // earlier lanes at one node that each is compared with
)

// Loops, in points.
const (
	firstLoop   = 20 // how far the innermost loop reaches beyond its node
	nextLoop    = 10
	loopPitch   = 8  // between loops that run side by side
	loopBreadth = 18 // of a single loop
	leastHalf   = 5  // half the breadth of the innermost of many
	loopDepth   = 16 // inside the outline, from where a loop's two ends spread
	mostNested  = 6  // loops that get a pitch of their own; more share that breadth
	loopMouth   = 16 // from a loop's port to its other end, if that has no port
	portNudge   = 5  // by which a loop leaves a compass point to another edge; it still reads as that point

	loopRoundness  = 0.6  // of the way to its corner that a control point at the tip lies
	wedgeShare     = 0.3  // of its wedge that the innermost loop fills, and half of what the outermost does
	angleShare     = 0.55 // of the slope to the nearest edge that loops take
	neckShare      = 0.4  // of a node's breadth, from its middle, within which right-angled loops end
	innerLeg       = 0.75 // of the pitch of right-angled loops, from their middle to the innermost leg
	wingShare      = 0.35 // an arrowhead's half breadth over its length
	pastMiddle     = 0.7  // of the way to the corner, where an edge ends beside a loop that has the middle of a side
	loopDirections = 32   // that are tried, some ten degrees apart

	// The cost of a way for a loop between ports is its length, and these.
	otherSideCost = 10  // for an end off the side that the layout has left free
	backSideCost  = 20  // for passing the opposite side
	flankCost     = 100 // for passing a side between those, where edges usually end
	tangleCost    = 60  // for crossing another loop
)

const (
	clearance = 2 // points between an edge and a node or a line that it passes

	joinClearance = 5 // points round a node, within which a way gives up its corners to be joined

	arcShare  = 0.12 // of its length by which an edge bulges for splines=curved
	mostArc   = 40   // points; a long edge would otherwise stray far from its line
	linePitch = 8    // points between parallel edges for splines=line
	facing    = 0.1  // the cosine from which a straight edge leaves an outline, and does not skim it

	indexCell = 80 // points: about a node or a label
)

// What a band keeps clear of, in points. It presses into the first distance of
// each pair only as far as saves a bend, and into the second never.
const (
	nodeGap, leastNodeGap = 10, 4
	lineGap, leastLineGap = 10, 2
	textGap, leastTextGap = 7, 4

	// Two lines that end at one node are tipGap apart there, and part by tipSpread
	// for each point of their length; by joinedSpread if they end in one point.
	tipGap, tipSpread, joinedSpread = 3, 0.16, 0.06
	leaveSlope                      = 0.3 // at which a line gets clear of its own node
	// A straight edge bends only if it runs within hugGap of another for hugLength.
	hugGap, hugLength = 5.5, 24
	headOn            = 0.3 // the cosine below which a step aside does not lead away from a box
)

// The springing of a band.
const (
	sampleStep, leastSamples, mostSamples = 9, 8, 256 // points between samples, and their number
	// Where the normal turns by less than the cosine nearlyStraight, one sample stands
	// for up to mostStride, but not among the endSamples, where edges gather.
	nearlyStraight, mostStride, endSamples = 0.998, 6, 4

	normalReach = 3                               // samples to each side, from which a normal is taken
	rayLength   = 32                              // points that a sample may move in one step
	mostStretch = 2                               // times its breadth that a gap takes along the normal, however a line slants
	sightLength = rayLength + mostStretch*lineGap // beyond which a line cannot limit that step

	pieceSegments, pieceCell = 8, 200 // that are filed together, and about their length in points

	// A bend spreads over some bendReach points to each side, and by a port over portBendReach.
	bendReach, portBendReach = 60, 14
	// The energy of a point of band that is one point beyond a limit, where a point of length costs 2.
	softPressure, hardPressure = 0.04, 20
	hardSlack                  = 0.2 // points beyond a hard limit, which would else leave dents
	newtonSteps                = 8

	// Each band gets easePasses visits of up to springSteps, since its neighbours
	// move too. In the first freePasses its tips slide along their nodes.
	easePasses, freePasses, springSteps = 4, 2, 3
	still                               = 1 // a move in points that does not show
	// A way within looseSnap points of a straight line is tried as that, and a
	// band that has sprung within snap.
	looseSnap, snap = 60, 2

	// easeLength is the length of all ways, in points, up to which they are eased.
	// None counts for more than longWay, since a longer one is mostly straight.
	// Beyond, a corner is only cut by cornerCut, and beyond roundedEdges not at all.
	easeLength, longWay, cornerCut, roundedEdges = 400_000, 864, 4, 200_000
	// easeEdges is the number of edges up to which they are. After mostLooks at the
	// pieces of other lines, which is some tenths of a second, no band springs again.
	easeEdges, mostLooks = 20_000, 4_000_000
	// After ampleLooks, or looksPerPair for each two edges if that is more, a visit takes one step
	// and the last pass is left out. Only ribbons of edges that cannot move get that far.
	ampleLooks, looksPerPair = 25_000, 2
	// Each of a throng of edges at one node has to mind all the others, and has
	// hardly room to move. So it springs only once, and again if its tip is moved.
	// A throng of parallel edges is only rounded.
	throng    = 100
	jogRadius = 5 // of the corners of an edge between bars or rooms
)

// fitTolerances are the distances in points by which a curve may miss its band. The
// second is for a curve that would else run into something.
var fitTolerances = [...]float64{0.7, 0.15}

// The tips of edges at one node, in points.
const (
	tipReach      = 20  // from a tip, within which its line gives its direction
	arrowShare    = 0.3 // of an arrowhead's length that it needs to each side, beyond tipGap
	longestArrow  = 24  // one of several shapes is no broader for that
	partingRoom   = 6   // that two arrowheads at right angles need less than parallel ones
	flattestTip   = 0.4 // the cosine below which a slanting tip gets no more room
	uprightWeight = 20  // times as much as others, an upright edge resists the move of its tip
	leastRim      = 40  // the length of an outline below which all tips may meet, as on a dot
	mostTips      = 300 // at one node; more cannot be told apart anyway
)

// A label that follows its edge, in points.
const (
	followReach = 40 // from the edge, within which it does
	upDownBias  = 2  // by which it must be nearer above or below than beside, to slide that way
	adrift      = 8  // that it may lag behind
)
