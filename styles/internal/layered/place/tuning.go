package place

// Distances, in points.
const (
	lineSep      = 12 // between two edges: an arrowhead fits between them
	curveSep     = 14 // the same for curves, which slant, and must not read as a bundle
	hiddenSep    = 2  // beside an invisible edge, which needs no room to be seen
	labelSep     = 7  // between a label and the next edge, which is further than its own
	wallSep      = 10 // between a frame and what is outside it
	leastMargin  = 2  // inside a frame, however small its margin
	leastNodeSep = 4  // between nodes, however small nodesep: more than a line's width
	labelPad     = 4  // between an edge and its label
	titleClear   = 3  // between an edge and a cluster's label, which has padding of its own
	mostAligned  = 30 // that a frame grows to be in line with its sibling
	bareEdge     = 14 // of an edge that shows beside its arrowheads and labels

	leastBand  = 16  // between two rows, for edges to move sideways in
	snugBand   = 18  // between frames or lanes of two rows, which ranksep does not count
	arrowBand  = 22  // between two ranks, however small ranksep: an arrowhead and some edge
	framedBand = 48  // the most that an edge asks of a band where that stretches a frame which does not hold it,
	bandSep    = 5   // unless so many run there that each would have less than this
	tallBand   = 120 // the most that the labels at the ends of edges ask of a band
	turnHeight = 24  // of the row in which an edge arches
	portBand   = 40  // the most that an S from one port to another needs

	laneSep    = 7 // between edges that run round a node
	laneRadius = 8 // of their corners, which lie beyond the arrowheads

	clearance   = 6   // between a curve and what it passes
	knotSep     = 10  // between two curves
	flatKnotSep = 56  // the same along a line that they cross at a shallow angle, at most
	gateSep     = 6   // between curves where they leave the row of their node
	arrowSep    = 8   // the same for one with an arrowhead there
	pairSep     = 14  // the same for two that join the same nodes
	mostPassing = 40  // that a node steps back from a straight line which passes it aslant
	leastPlay   = 24  // that an edge may move away from a short label
	strayLabel  = 100 // beyond both ends of its edge, from which a label is drawn back
	oneLine     = 24  // the height of a label that has a single line, at most
	portPlay    = 12  // from a port, within which an edge runs straight

	barMargin   = 18 // from the end of a bar to the first of several edges
	loneMargin  = 27 // the same for a single edge: half of a usual node, which it then meets in the middle
	labelMargin = 10 // that an end label keeps from the next bar
	cornerSep   = 6  // from the corner of a box to a right-angled edge
	flankSep    = 8  // between right-angled edges on the side of a node
	crowdSep    = 3  // the least between right-angled edges that are placed one by one
	tinyJog     = 6  // a step aside that looks like a slip
	trackSep    = 7  // between the tracks of a band
)

// Proportions.
const (
	// lineSteepness is how many times steeper edges must run for splines=line, since they cannot go round a node.
	lineSteepness = 2.4
	// halfBandShare is what is asked of a band beside a row between two ranks, as of
	// labels. An edge slants through that row and the band beyond it too.
	halfBandShare = 0.6
	// tallPlay is how far an edge may run beside a label of several lines, in heights of that.
	tallPlay = 3
	// portFan is how far edges run from a port for each point that they spread.
	portFan = 7
	// flattestGate bounds the run of an edge within the row of its own node.
	flattestGate = 5
	// gateShare is the part of a round or pointed node's width on which edges end.
	gateShare = 0.7
	// stackShare is the part of the wider of two frames that must lie over the other for them to read as a stack.
	stackShare = 0.6
	// barRankShare is the part of ranksep between bars, whose edges need no room to slant.
	barRankShare = 0.8
	// turnReach is the part of its row's height that the innermost turn leaves free.
	turnReach = 0.6
)

// What it costs that a segment is a point off the upright, as in Gansner,
// Koutsofios, North and Vo's technique.
const (
	perWeight = 8 // times the edge's weight
	// longFactor is for a segment between two passing items, so that long edges are straight.
	longFactor = 8
	// chainFactor is for the only edge from a node to a node that has no other parent.
	chainFactor = 6
	// straightPrice is added for a group or a heavy weight, and outweighs any hub.
	straightPrice = 20_000
	mostWeight    = 1000

	levelPull = 8   // on the two ends of a level edge
	framePull = 500 // on the two walls of a frame: it hugs its contents before any edge is upright
	// centrePull only settles ties; fanPull puts a node midway over its own children
	// even if one of them could have been upright.
	centrePull, fanPull = 1, 12
	// linePull draws a long edge to the straight line between its ends, for splines=line.
	// labelPull does so for an edge with a label where that costs nothing.
	// slantPull makes room for its slant, but moves no node with several edges for that.
	linePull, labelPull, slantPull = 40, 2, 14
	// narrowPull is on the width of any page: it is worth half an upright edge.
	narrowPull = perWeight / 2
	// stackPull puts the frames that an edge joins on one axis, as it would a chain of nodes.
	stackPull = chainFactor * perWeight
	// layerPull does so for frames that lie on top of each other anyway. It outweighs the fans between them.
	layerPull = 2 * stackPull
	// compressPull is on the width of the page, for ratio=compress.
	compressPull = 2000
	// hintPull holds a node near its earlier place if the earlier order cannot be kept.
	hintPull = 24

	barPull   = 4  // on the two ends of a bar
	pagePull  = 16 // on the width of a page of bars
	stepPrice = 3  // of a step aside between bars
	// A right-angled edge saves two bends by being straight, so jogPrice outweighs
	// gatePull, which draws its ends to the middle of their nodes.
	jogPrice, gatePull = 16, 3
	// mainPull is gatePull for the edge of a chain, whose nodes belong on one axis.
	mainPull = 30
	// branchPrice is for the branch of a trunk, which steps aside anyway.
	branchPrice = 2
)

// Limits that keep large drawings near linear.
const (
	// simplexItems is the size up to which x is found by the network simplex method,
	// within simplexSteps. Larger drawings get relaxSteps visits of items instead, in
	// from leastSweeps to mostSweeps.
	simplexItems, simplexSteps = 1500, 300_000_000
	relaxSteps                 = 3_000_000
	leastSweeps, mostSweeps    = 12, 200
	// barItems and squareItems are simplexItems for bars and for right angles, whose
	// edges are straight only if solved exactly.
	barItems, squareItems = 30_000, 10_000
	// roomyItems is the size up to which curves get curveSep. In a larger drawing
	// they make up most of the width, and so of each other's length.
	roomyItems = 600
	// tiedItems is the size up to which a drawing that has neither is evened out.
	tiedItems, tieSteps, tieRounds = 250_000, 4_000_000, 30
	// centreRounds bounds how often nodes are centred; each settles one more level of a tree.
	centreRounds = 6
	// lineRounds bounds how often long edges are drawn toward straight lines; each moves their ends part of the way.
	lineRounds = 5
	// partRounds bounds how often columns are moved to mend their jogs.
	partRounds = 3
	// lookAt is the number of items within a turn that are searched for a label.
	lookAt = 64
	// widest is the width in points that the solver's integers can hold.
	widest = 1e9
)
