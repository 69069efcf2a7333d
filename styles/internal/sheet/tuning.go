package sheet

// Distances, in points.
const (
	TextSlack  = 2  // of a label's box on each side, which its letters leave empty
	LabelReach = 16 // from its edge, beyond which a label seems to belong to nothing
	TitlePad   = 8  // that a cluster's label has on each side

	huddle      = 4  // round a node, in which its edges may meet
	joinedReach = 20 // round a node, in which edges that end in one point may touch
	clearance   = 2  // between an edge and a node or a line that it passes
	indexCell   = 80 // about a node or a label
)

const (
	coreShare  = 0.5 // of a label's width and height that its own edge must keep out of
	arrowShare = 0.4 // an arrowhead's half breadth over its length
)

// What a label or an edge pays for each thing in its way. Hidden text is worse
// than any number of lines, and a line worse than a frame, which is expected.
const (
	CoverCost = 1000
	arrowCost = 12
	lineCost  = 10
	frameCost = 3
	grazeCost = 2
)

// The limits that keep large drawings near linear.
const (
	// checkLimit is the number of nodes and edges up to which loops, ports and
	// edge labels look for a better place. In a larger graph they take the first.
	checkLimit = 4000
	linesLimit = 20_000 // edges; beyond, labels only avoid nodes and each other
	lookAt     = 200    // things near one spot; a spot with more is hopeless anyway

	// Crossings are counted exactly if that takes no more tests of two segments
	// than these, which is some 30 ms and as long again as flattening the routes.
	exactTests, testsPerSegment = 4_000_000, 8
)
