package finish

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
	pastMiddle     = 0.7  // of the way to the corner, where an edge ends beside a loop that has the middle of a side
	loopDirections = 32   // that are tried, some ten degrees apart

	// The cost of a way for a loop between ports is its length, and these.
	otherSideCost = 10  // for an end off the side that the layout has left free
	backSideCost  = 20  // for passing the opposite side
	flankCost     = 100 // for passing a side between those, where edges usually end
	tangleCost    = 60  // for crossing another loop
)

// Labels, in points.
const (
	labelPad   = 3   // between a label and its edge
	labelSlack = 2   // of a label's box on each side, which its letters leave empty
	labelReach = 16  // from its edge, beyond which a label seems to belong to nothing
	endReach   = 60  // along its edge, within which a label still belongs to that end
	leafReach  = 40  // from its end, within which it may go round a node: across one of the usual height
	endStep    = 3   // between the places that it tries there: a gap between two edges may be that tight
	smallLabel = 120 // its width and height together
	coreShare  = 0.5 // of its width and height that its own edge must keep out of; LabelOffset may let it into the rest
	titleSteps = 16  // places on each side of the middle that a cluster's label tries
	titlePad   = 8   // that a cluster's label has on each side
	arrowShare = 0.4 // an arrowhead's half breadth over its length
)

// What a label or an edge pays for each thing in its way. Hidden text is worse
// than any number of lines, and a line worse than a frame, which is expected.
const (
	coverCost = 1000
	arrowCost = 12
	lineCost  = 10
	frameCost = 3
)

const (
	huddle    = 4 // points round a node, in which its edges may meet
	clearance = 2 // points between an edge and a node or a line that it passes

	joinReach     = 3 // times the move of an end, over which its route bends to it
	joinClearance = 5 // points from a node, within which an edge so moved seems to touch it

	fanHeights  = 4    // at which the rays of joined ends may stop, each half the one before
	fanRounding = 12   // points of height on each side of the corner at which a ray stops
	fanSlack    = 0.05 // points of length or height that do not show

	arcShare  = 0.12 // of its length by which an edge bulges for splines=curved
	mostArc   = 40   // points; a long edge would otherwise stray far from its line
	linePitch = 8    // points between parallel edges for splines=line
	facing    = 0.1  // the cosine from which a straight edge leaves an outline, and does not skim it

	flattenSteps = 8  // segments for a cubic, which then strays by less than a line's width
	indexCell    = 80 // points: about a node or a label
)

// The limits that keep large drawings near linear.
const (
	// checkLimit is the number of nodes and edges up to which loops, ports and
	// edge labels look for a better place. In a larger graph they take the first.
	checkLimit = 4000
	linesLimit = 20_000 // edges; beyond, labels only avoid nodes and each other
	lookAt     = 200    // things near one spot; a spot with more is hopeless anyway

	// trustLimit is the number of edges above which a layout is believed that
	// has drawn a planar graph and found no crossing.
	trustLimit = 5000
	// tangleLimit is the number of crossings above which ranks count them more
	// exactly than a sample of the routes would.
	tangleLimit = 2000
	// Crossings are counted exactly if that takes no more tests of two segments
	// than these, which is some 30 ms and as long again as flattening the routes.
	exactTests, testsPerSegment = 4_000_000, 8
)
