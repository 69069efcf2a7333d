package search

// Distances in points.
const (
	Clearance = 8  // between things that are not joined, beyond the gap
	Jamb      = 4  // between a door and the end of its wall
	Lane      = 12 // the breadth of one edge

	borderLane = 2 // the same on a map, where the edge lies along the wall
)

// fineSpacing is the least that stays visible in whole points. A plan at a given scale
// uses it, and keeps its distances in proportion to its rooms instead.
var fineSpacing = Spacing{Clearance: 2, Jamb: 1, Lane: 4}

// What the annealer dislikes, in hundredths of a bend.
const (
	bend       = 100
	uTurn      = 260     // worse than two bends apart
	detour     = 30      // each cell that a link passes
	sideways   = 14      // each end of an edge that runs across rankdir
	backwards  = 50      // each end of one that runs against it
	offHint    = 150     // each end of an edge at right angles to its hints
	offEarlier = 400     // each end of an edge that leaves by the next side to that in an earlier picture
	offPort    = 150     // an edge that has to walk round to its port
	portOrder  = 350     // two edges that cross on the way to their ports
	stretch    = 50      // a room that is longer than it need be by the side of a usual one
	oblong     = 20      // a room that gets one more square long
	extraWall  = 25      // a wall without an edge in a filled plan
	inland     = 500     // each room between a room and the outer wall that it should lie on
	unbearable = 1 << 24 // a wall without an edge; no gain makes up for it
)

// SearchLimit is the number of nodes and edges above which a graph gets one
// pass in linear time, and no search.
const SearchLimit = 5_000

// The sums of all lengths, in points, up to which the coordinates of a plan fit
// into 32 bits: with the stretching that a search may add, and without.
const (
	longestSearched = 2e7
	Longest         = 1e9
)

// The page and the gaps.
const (
	defaultPage  = 0.75 // height over width: a screen, or half a sheet of paper
	flattestPage = 0.05 // beyond these two a ratio would only stretch rooms
	tallestPage  = 20
	arrowGap     = 20     // points between rooms: an arrowhead and as much line again
	widestGap    = 10_000 // keeps coordinates within 32 bits
	WidestSep    = 1000   // the same, for nodesep and ranksep
	usualArrow   = 12     // the longest arrowhead that every way into a room is made long enough for
	arrowAside   = 3      // how far half an arrowhead is wider than the space beside a label
)

// The effort. A step is about one visit of a half-edge.
const (
	stepsPerItem      = 24e3             // for each node and edge of one candidate; more seldom gives a better plan
	mostCandidates    = 16               // beyond that, longer annealing gains more than another start
	leastSteps        = 20e6             // for a whole graph: a few tenths of a second
	leastStepsPerItem = 10e3             // keeps a large graph from getting no annealing worth the name
	oneCandidateAbove = SearchLimit / 3  // nodes and edges, from which compacting a second plan takes seconds
	deepestNesting    = 4 * SearchLimit  // frames round all nodes together; each costs a step of every edit
	thickestBundle    = SearchLimit / 50 // parallel edges in ri, whose labels all move with their ends
	mostCrossings     = SearchLimit / 2  // each is a cell with four edges
	firstMapSteps     = 5e6              // of the planarization that all candidates may fall back on
	stepsPerVertex    = 1500             // what one more labeling of a graph with clusters is taken to cost
	mostLabelings     = 24               // of one map with clusters, of which the one with the fewest bends is annealed
	otherMapSteps     = 3e5              // of each further planarization
	smallMapSteps     = 3000             // for each node and edge of a small component, whatever its share
	sideSteps         = 16               // of looking from a room to its outer wall
	smallMap          = 50               // nodes and edges
	fewCrossings      = 8                // a short search is unlikely to match a map with more
)

// The annealing. Heats are in bends.
const (
	hot      = 0.8  // a new bend is kept about one time in three
	tepid    = 0.1  // where the cooling by penalties alone ends, since the packing follows
	cold     = 0.03 // below the least penalty, so that nothing is lost any more
	gravity  = 0.6  // weighs the pull towards one corner against the size of the page
	mostGain = 3    // the most bends that a better packing is expected to make up for
)

// The choice among candidates, on the scale of the logarithm of the page's area.
const (
	CrossingDetours = 3   // a crossing takes two corridors, and is harder to read than both
	aimNoise        = 0.3 // turns a link by up to 17 degrees
	hintPartners    = 16  // the nodes that each is compared with, which keeps that linear
	hintWeight      = 4   // a plan that turns pairs by 45 degrees is as bad as one of three times the area
)

// An earlier picture.
const (
	level         = 10  // points within which two nodes stand level, and neither is on a side of the other
	swappedWeight = 10  // times hintWeight: one pair in forty that changes sides is as bad as a page e times as large
	recallRounds  = 24  // between which the rooms that differ from it are listed anew
	recallHeat    = 3.0 // bends: an edge on a wrong side costs eight
	orderPartners = 7   // of each node along each axis; the last is about the twentieth after it

	placeVariants   = 6      // places for new nodes that the candidates share out
	placingWork     = 20_000 // new nodes times the size of the graph times variants
	placeDirections = 16
	mostNear        = 3   // the neighbours that a new node looks for a place round
	placeGap        = 30  // points from such a neighbour
	placeOverlap    = 1.0 // of a place that others must make way for; an edge as long as the node's half perimeter costs 1
	placeCrossing   = 10  // of one from which its edges cross something
)

// The embedding of a map.
const (
	foldedShare = 0.01 // of its area that may be turned over: thin triangles of neighbours often are
	coastTries  = 40   // other embeddings, each of about a millisecond
)
