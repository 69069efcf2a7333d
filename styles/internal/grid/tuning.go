package grid

// Distances, in points.
const (
	nodeGap     = 10 // between any two nodes
	edgeGap     = 16 // of a bare edge, arrowheads aside
	leastBox    = 24 // the side of a grid cell under rooms or bars, enough for a door
	roomPadding = 16 // keeps the doors off a room's label
	stub        = 5  // how far an edge reaches into rooms that touch
	graze       = 6  // the square round a node's centre in which a passing edge seems to end there
)

// The search among embeddings and orderings.
const (
	searchSteps       = 4_000_000 // for the first embedding of the whole graph: some 40 ms
	reembedSteps      = 200       // per node and edge, for each later one, which has no crossing to save
	searchWork        = 3_000_000 // node pairs that all tries may compare
	tryOverhead       = 50        // the vertices' worth of time that even a tiny try takes
	mostTries         = 64        // more seldom find a smaller page
	triesPerEmbedding = 4         // the others change only the outer face, which is cheaper
	cornerSteps       = 100_000   // for the corners of a convex drawing: enough for any small graph
	cornerPasses      = 4         // and so many passes over a large one
	mostRefinement    = 8         // grid lines per vertex, beyond which convex faces are not worth the page

	// pairLimit is the number of nodes up to which the scale is found by
	// comparing all pairs. Beyond it a grid cell holds the largest node.
	pairLimit = 2000
)

// cellAspects are the widths over heights that a grid cell may have. Nodes are
// mostly wider than high. The square comes first, and wins a tie.
var cellAspects = [...]float64{1, 1.4, 0.7, 2, 3}

// What a figure's faults cost, as shares of its page.
const (
	aspectCost    = 1.0 / 8 // per unit of aspect away from square, which bends the theorem's angles
	hiddenCost    = 4       // per node, for an edge that passes under a node
	intruderCost  = 8       // per node, for a node in the wrong frame, which misleads more
	nodesPerGraze = 8       // a graze counts once for every so many nodes, so that it tells in any size of graph
)

// How a drawing on points grows to make room.
const (
	growthPerRound = 1.2  // small enough to waste little of the page
	mostRounds     = 12   // for loops, which must be clear: nine times the size in all
	tidyRounds     = 3    // for labels and hidden edges, which are not worth more than 1.7 times
	largePage      = 2500 // points; beyond, growing costs more legibility than it gains
)

// Parallel edges.
const (
	mostSkew       = 0.4 // of an edge's length, that a control point may lie off its middle
	mostCorners    = 64  // of a face that are averaged for its centre
	acrossTriangle = 2.1 // times the way to the centre, which is a third of the way across
	leastStep      = 4   // points between two of them, for the curves to be told apart
	mostLanes      = 30  // edges of one bundle that the page grows for
	mostGrowth     = 8   // and the factor by which it may
)
