package around

// Prices, in points of length.
const (
	squareBend    = 60   // a corner that stays
	looseBend     = 6    // one that will be pulled straight
	pulledBend    = 12   // one that is left after that
	crossing      = 170  // nearly three corners
	foreignFrame  = 260  // for each side of a frame that the edge has no business in
	ownFrame      = 10   // for one that it must cross, so that it does so once
	overTitle     = 400  // worse than two crossings, since it spoils text
	overLabel     = 250  // the room of a label, which may find another
	besideLabels  = 200  // for each end of an edge whose label would lie between those of its parallels
	planeCrossing = 3000 // in a drawing that should have none, any way round is better
	pushTitle     = 25   // for one that can slide aside
	throughNode   = 5000 // only where nodes shut an edge in
	shortStub     = 130  // a corner right behind an arrowhead
	bentHead      = 900  // one within it
	fullSide      = 130  // for each end more than a side has room for
	usedSide      = 4    // for each end that a side has, which shares them out among equal ways
	unplanned     = 55   // an end on another side than the layout planned, which has kept no room there
	offMiddle     = 14   // an end at the very corner of its side
	buried        = 3    // for each point over the other cells of a record
	grazing       = 1.5  // for each point along a node, a frame or a drawn edge
	crowding      = 0.8  // for each point in a channel, and each edge more than it holds
	jammed        = 90   // for passing where lines were pressed together, each time that they were
	nearMiss      = 40   // a loose way that passes close by a node or a corner of another
)

// Distances, in points.
const (
	lane        = 20  // from a node to the line that runs round it
	wideGap     = 64  // up to which a gap has one line, in its middle
	clearance   = 2.5 // that a line keeps from a node in any case
	graze       = 5   // within which it seems to run along something
	pitch       = 10  // between lines side by side: an arrowhead's breadth and a gap
	leastPitch  = 5.2 // below which two lines hug
	headPitch   = 7   // below which two arrowheads touch
	endPitch    = 20  // between the ends on a side that has room
	padding     = 9   // between a line and a node or frame
	stem        = 5   // of straight line behind an arrowhead
	cornerRoom  = 4   // of a side, at each end, where no edge ends
	sight       = 120 // within which the walls of a channel are looked for
	leastReach  = 300 // of a line beyond what the edges of its node span
	parallelGap = 16  // between loose ways that join the same nodes
	portStub    = 18  // that a loose way runs straight out of a port
	indexCell   = 80  // about a node
	tolerance   = 0.3 // more than rounding moves a line of the mesh
)

// roundShare is the share of a round or pointed side at which edges may end.
// Further out they would skim the outline.
const roundShare = 0.72

// Bounds on the work.
const (
	searchRounds = 4         // in the later ones each edge knows all the others
	jamRounds    = 6         // in which edges leave full channels
	mostVertices = 2_000_000 // of the mesh; lines are cut short to keep to it
	// No edge is routed again once all searches have taken baseSteps, and edgeSteps
	// for each edge. That is about a second for 2,000 nodes.
	baseSteps, edgeSteps = 1_500_000, 400
	leastSteps           = 1500 // that one search may take before it gets greedy
	mostOrdered          = 120  // segments on a stretch of line that are compared in pairs
	looseRounds          = 4    // in which loose ways that cross look for better ones
	pullRounds           = 3
	pullPoints           = 20         // on a way, among which its corners are chosen
	mostLooks            = 5_000_000  // at boxes, lines and vertices, after which a way is pulled only once
	blindLooks           = 20_000_000 // after which that minds only the boxes
)

// greeds are the weights of the estimate in one search after another, until one
// ends within its steps. The first finds the cheapest way.
var greeds = [...]float64{1, 2.5, 30}

// squeezes are the gaps to which those in a full channel are cut, one after another.
var squeezes = [...]float64{60, 40, 28, 20, 16, 13, 10, 9, 8, 7, 6, 5.2, 4, 3, 2, 1.2, 0.6, 0.2, 0}
