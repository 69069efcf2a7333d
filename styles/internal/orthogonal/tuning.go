package orthogonal

// The prices on the board. A bend is the unit.
const (
	bend = 100
	// crossing is a little more than the two bends that often avoid one. A graph that can
	// do without any pays planeCrossing.
	crossing, planeCrossing = 270, 700
	through                 = 330 // an edge through a node, which it will have to go round
	trespass                = 260 // an edge through a frame in which it has no end
	sharing                 = 7   // two edges on one point of a line, where they may have to cross
	touching                = 25  // the corner of an edge on another edge, likewise
	cellLength              = 55  // an edge that is one cell of the usual size longer
	underTitle              = 130 // an end behind a title that its edge cannot pass
	wrongSide               = 230 // an end on a side that its port cannot reach without two bends

	backward = 380 // an arrow against rankdir
	// An arrow at right angles to rankdir costs flowLevel in a graph of up to flowDensity links a node, and
	// level from meshDensity on. On a cycle, which has to turn somewhere after its first arrow, it costs cycleLevel.
	flowLevel, level, cycleLevel = 320, 130, 40
	flowDensity, meshDensity     = 1.2, 1.6
	turnedRound                  = 170 // more for one that runs back
	freeLevel                    = 30  // an edge whose direction matters little, at right angles to the one that it has between the ranks
	turning                      = 45  // a chain that turns at a node
	// crowding is for two ends on one side of a box, and crowdingRound for other shapes, which have one good point there.
	crowding, crowdingRound = 8, 30
	stretching              = 75  // a box that grows over one more cell
	inflating               = 160 // more for one that has to grow to its limit, since it then looks important; nothing up to evenGrowth

	pageCell          = 7       // a cell of the page
	frameCell         = 13      // a cell of a frame
	unlike            = 40      // two alike siblings that are not in line
	parted            = 500     // two that are not side by side, though they have all their neighbours in common like the workers of a tier
	scattered         = 150     // two of one rank and colour that are not neighbours
	disorder          = 35      // two that are not in the order of reading
	offSiblings       = 170     // two siblings of one rank in different rows
	offCentre         = 25      // an edge that ends off the middle of a box over several cells
	struck            = 600     // a text that an edge runs through or that lies on something, and an arrowhead on another
	lopsided          = 130     // a hub that is not midway over its own children, for each two of them
	sharedLopsided    = 40      // the same if they have other parents too
	offColumn         = 40      // two nodes that stand in one column between the ranks, and not here
	floating          = 10      // a hub midway between two cells, beside the bends of its edges
	flank, fromBehind = 40, 260 // an arrow that runs ahead and ends on a flank, or on the far side
	opening           = 120     // a band that is opened in an earlier picture
	offScaffold       = 600     // two that an invisible edge orders within a rank, or two rank sets, in another order
	offRow            = 800     // two nodes of a rank set in different rows
	// overlapping is for each cell that a frame shares with a stranger, at the heat of one bend.
	// It grows as the search cools, so that frames pass through each other only at first.
	overlapping = 120

	// acrossRanks is how many times dearer it is that a box grows along rankdir, where it joins two rows.
	acrossRanks = 2
	// meshShare is the part of their prices that the rows of siblings and the symmetry of fans have in a mesh.
	meshShare = 0.3
	// In a finished picture, where the true sizes of columns and labels show, length counts
	// flowTautness times as much as on the board. In a mesh, whose long edges make a maze, it counts meshTautness times.
	flowTautness, meshTautness = 1.5, 4
	// hiddenShare is the part of its price that an invisible edge pays.
	hiddenShare = 0.6
	// shapeShare is how much the page's shape counts against its area, and askedShare the same if the file gives a ratio.
	shapeShare, askedShare = 0.15, 0.9
	// usualRatio is the height over the width of a screen or a figure.
	usualRatio = 0.75
)

// Distances, in points.
const (
	gapX, gapY    = 22, 20 // between nodes, unless nodesep asks for more
	arrowGap      = 32     // between nodes that an arrow joins, which the board takes for the usual gap
	mostGap       = 64     // that nodesep can ask for
	airyGap       = 40     // the nodesep from which the gaps round edges and frames grow with it
	frameGap      = 16     // between a frame and what is outside it
	leastGap      = 4      // to which an edit may narrow any gap in an earlier picture
	leastMargin   = 10     // between a frame and its nodes
	lineGap       = 13     // between an edge and a node that it passes
	wallGap       = 15     // between an edge and a frame, from which it has to be told apart
	linePitch     = 11     // between two edges, and two arrowheads
	leastPitch    = 12     // below which the ends on a side merge into a trunk
	routerPadding = 9      // that the router keeps round the room of a label
	combRoom      = 44     // between a hub and the row that its trunk branches to
	flankRoom     = 18     // from the flank of a node to the corner of an edge: an arrowhead and a stem
	labelGap      = 5      // around a label
	shownLength   = 20     // of an edge beside its arrowheads
	cornerRoom    = 12     // from the corner of a box to an edge
	titleRoom     = 3      // between an edge and a title, which has padding of its own
	mostAligned   = 30     // that a frame grows to be in line with its sibling
)

// mostGrowth is how many times its size a plain box may become, and evenGrowth the same
// only to be as large as the others in its row or column.
const mostGrowth, evenGrowth = 2, 1.5

// What it costs in the compaction that something is a point longer, or off its line.
const (
	lengthPull, pagePull, framePull = 4, 4, 6
	alignPull                       = 9      // a node and its row or column: tidiness comes before a short edge
	growthPull                      = 6      // the size of a box
	titlePull                       = 1      // the same as middlePull for an edge that a title may have to push aside
	contentsPull                    = 2      // what a frame holds and its middle, from each side: too little to widen the frame
	middlePull                      = 7      // an edge and the middle of its side
	lonePull, fanPull               = 16, 10 // the only edge on a side and its middle, and a hub and that of its children, from each side
	portPull                        = 40     // the same where the edge has only one good point there
	limitPull                       = 300    // a box that is at its limit, and the nodes of a row
)

// Bounds on the work.
const (
	// MostNodes and MostEdges are the size up to which a graph gets a search.
	MostNodes, MostEdges = 400, 1200
	// A run takes stepsPerPair for each two links or nodes, up to mostSteps: a quarter of a second for all.
	// A step is about one point of the board looked at.
	stepsPerPair, mostSteps = 4000, 3_600_000
	stepsPerItem            = 22_000      // that a large graph gets in any case
	moveSteps               = 30          // that a move takes beside its edges
	runs                    = 8           // the best are routed, and compared as pictures
	dualSteps               = 20_000      // for annealing the labeling that a run starts from
	dualShare               = 4           // the planarization takes this part of its usual steps, since it is only a start
	drawnItems              = 400         // the nodes and links in all the runs that are routed
	pivotSteps              = 100_000_000 // of a compaction, in pivots times constraints
	centreRounds            = 3           // of a compaction, in which middles settle
	mostDetour              = 2           // cells beyond its ends at which a link looks for a free channel
	mostHosts               = 4           // old nodes beside which a new one is tried
	leastComb               = 4           // edges in a fan; three leave by three sides
	leastHub                = 5           // ends on a side; fewer find room on the next
	mostSpan                = 4           // cells that one node covers along an axis
)

// Runs start from one of two heats, at which a start is shaken or all but forgotten, and end at cold.
const warm, hot, cold = 90, 220, 10
