package ri

// Distances in points.
const (
	lineGap  = 6  // between a node and an edge that passes it
	textGap  = 2  // around a label
	bendSize = 6  // the side of the square that a bend keeps free
	lensStep = 12 // between parallel edges, at their middle
	lensMost = 16 // from the middle of a bundle to its outermost edge
)

// What the search dislikes, in bends.
const (
	forbidden      = 1e4  // more than any move can gain
	crossingCost   = 5    // worth three bends to avoid
	bendCost       = 1.5  // dearer than in a floor plan, as edges are meant to be straight
	lengthCost     = 0.35 // per unit
	slantCost      = 0.15 // an edge that follows neither axis
	sidewaysCost   = 0.3  // an edge across rankdir
	backwardCost   = 0.5  // on top of that
	hintCost       = 6    // an edge at right angles to its hints
	portCost       = 2.5  // an edge that leaves its port backwards
	sharpAngleCost = 1.5  // two edges that leave a point in the same direction
	turnCost       = 0.5  // a chain that does not run straight on at a node, and as much again for a right angle
	crampedCost    = 2    // things that do not overlap, but are too near
	throughCost    = 3    // an edge through a label or a cluster
	frameCost      = 0.3  // per unit of a frame's width and height
)

// slack is the shortfall that rounding may cause.
const slack = 1.5

// mostAnnotations is the number of labels above which a node is too dear to move.
const mostAnnotations = 100

// mostConstraints bounds a pass, which is given up if nearly all pairs are in each
// other's way.
const mostConstraints = 600_000

// Gaps and shapes.
const (
	leastNodeGap   = 12    // points: an edge can pass between two nodes
	rankShare      = 0.85  // of ranksep between neighbours, since most edges slant and so are longer
	leastEdgeGap   = 26    // points: an arrowhead, and a line that shows
	slit           = 0.1   // the tangent of half the narrowest angle that holds a loop
	crowd          = 4096  // so many links leave no opening worth finding
	mostPorts      = 3     // of one bundle that are aimed at; more pull alike
	sharp          = 0.87  // the cosine of 30 degrees, below which an angle starts to cost
	straightOn     = 0.995 // the cosine of a turn that does not show
	mostAngles     = 24    // at a node of higher degree sharp angles cannot be avoided
	squareEnough   = 0.6   // the cosine up to which an edge may leave its port askew for free
	arrowShare     = 0.6   // of its arrowheads by which an edge grows; the gap holds the rest
	loopCone       = 0.8   // the cosine of the angle that loops keep from their node's edges
	loopOnEdgeCost = 100   // steep, so that loops leave an edge before anything else moves
	labelMargin    = 0.15  // the share of an edge at each end on which no label stands
	labelSteps     = 20    // a label stands at a multiple of one over this
	labelPlaces    = 15    // the multiples between the margins
)

// The search. Heats are in bends, and air is in points.
const (
	frozenRounds = 6   // over all points without a change, after which annealing stops
	tries        = 16  // places for a point once its surroundings are gathered, which is the dear part
	hot          = 0.3 // lets an edge slant or grow by a unit, but seldom bend
	warm         = 0.15
	tepid        = 0.1
	wideAir      = 16 // left by the first compaction, for nodes to get past each other
	narrowAir    = 8
	mendingAir   = 4    // so that a label which swings round does not overlap again
	polishWork   = 1800 // nodes and edges times rounds of polishing
	leastRounds  = 2
	mostRounds   = 10
	worthARound  = 0.95 // polishing ends when a round leaves more of the page than this
	gravity      = 1.5  // pulls inner nodes together, which the size of the page does not
	enlargements = 12   // tried against overlaps; the last is some twentyfold
	hintSpacing  = 40   // points between hints at least, which may be in any unit
	widestHints  = 1e6  // points
	hintGrowth   = 1.25 // between attempts to empty the rectangles of hinted edges
)

// The linear programs: what a point of each length costs, and their bounds.
const (
	edgeWeight        = 2
	alignedWeight     = 4 // an edge along an axis or a hint stays so, against the pull of one other
	headingWeight     = 3 // an edge that follows rankdir keeps some length along it
	frameWeight       = 2
	pivotsPerVariable = 8   // reaches the optimum on small drawings
	pivotWork         = 4e6 // bounds the pivots of large ones, where each is slow
	mostMended        = 60  // points by which one pass may part two things; more tears the drawing
)

// Trees in levels.
const (
	mostInLevels       = 200  // nodes; no page shows the levels of more
	flattestLevels     = 8    // breadth over depth, beyond which a compact drawing reads better
	ratioMiss          = 3    // the factor by which the levels may miss the file's ratio
	levelGrowth        = 1.12 // between attempts to clear the edges and labels
	levelRounds        = 14   // such attempts, which make the tree five times as deep
	stepsPerAnnotation = 400  // and node, to place the labels in each
)

// Keeping an earlier picture.
const (
	swapCost       = 3  // bends, for each node that one changes sides with
	swapWeight     = 12 // in the linear programs, for a point by which two do
	earlierPivots  = 4  // times the usual, since the order of the nodes adds variables
	bendTolerance  = 7  // points by which a line may stray and still count as straight
	spareCrossings = 2  // that a drawing with crossings may gain, beyond half as many again
)

// The heats of the attempts to make a valid drawing of hints, and of an earlier picture.
var (
	hintHeats    = [...]float64{0, 0.2, 0.5}
	earlierHeats = [...]float64{0, 0, 0.2, 0.5, 0.5}
)
