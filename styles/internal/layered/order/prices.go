package order

// The prices by which drawings are compared. All are finite; one that is far
// above a crossing's makes a wish as good as hard.
const (
	// Where two arcs cross, the price is the product of their weights.
	edgeWeight = 256
	// An invisible edge is there to steer the layout, so it counts a little.
	hiddenWeight = edgeWeight / 16
	// mostParallel bounds the edges of one arc that count.
	mostParallel = 16
	crossing     = edgeWeight * edgeWeight

	// brokenOrder is the price of an ordering or a level edge the wrong way round.
	brokenOrder = 1 << 20 * crossing
	// bentStraight is added where two arcs cross that both should be upright.
	bentStraight = 8 * crossing

	// ownWall is the price of an edge's leaving its cluster through a side, where
	// the top or the bottom would have been free.
	ownWall = crossing / 16
	// titledWall is the same for a side that holds the title, as in a drawing from left to right.
	titledWall = crossing / 2
	// ownPassage is the price of each row that it passes inside, which widens the frame.
	ownPassage = crossing / 6
	// trespass is the price of each wall, and of each row, of a cluster that an
	// edge runs through although it has no end there. That reads as a connection,
	// so it is worse than a few crossings.
	trespass = 6 * crossing
	// hiddenWall is the same for a cluster that is not drawn.
	hiddenWall = crossing / 32

	// leastPerRank is the price of an edge's being one rank longer. It is multiplied
	// by the root of the weight, which counts up to mostWeight.
	leastPerRank = crossing / 30
	mostWeight   = 100
	// In a tangled graph one crossing matters less. There a hundredth of the length
	// is worth lengthShare hundredths of the crossings that the sweeps leave.
	lengthShare = 0.1
	// Most of the length of a wide tangle is detours. They are worth detourShare in
	// that way, of the crossings beyond mildTangle for each segment.
	detourShare, mildTangle = 0.5, 0.6
	// diagramPerRank takes the place of leastPerRank in a diagram, where a reader follows each edge.
	diagramPerRank = crossing / 12
	// One more rank costs as much as lengthening pageShare edges, shared among the
	// ranks that there are. So a deep graph takes one for less than a flat one.
	pageShare = 8
	// bendRanks is the price of a right angle in a long edge, in ranks of length.
	bendRanks = 2
	// A diagram has up to diagramNodes nodes. From there to TangleNodes its rows get less firm.
	diagramNodes, TangleNodes = 60, 150
	// There a node leaves the row of its siblings only to save leavingCrossings, and
	// leavingShare of all crossings. A member of a cluster asks memberFactor times as
	// much, and a node without a sibling on its row loneShare of it.
	leavingCrossings, leavingShare, memberFactor, loneShare = 2.5, 0.08, 2, 0.3
	// A hub asks that price once for each hubArcs of its arcs.
	hubArcs = 3
	// An arrangement that has nothing of the file's order must save a crossing, and
	// shuffleShare of all, lest a small edit turn the picture over.
	shuffleShare = 0.3
	// perDrift keeps a node on its first rank unless something is gained.
	perDrift = crossing / 32

	// Not even the loss of all crossings pays for edges that are mostLonger than in
	// the plain drawing, for a longer side that is mostLarger, for mostBent more bends,
	// or for a few levels spread over mostDeeper more. The price grows with the cube,
	// so half of that costs an eighth of the crossings.
	mostLonger, mostLarger, mostBent, mostDeeper = 0.5, 0.35, 1.2, 1.5
	// freeBends for each arc are added to the plain drawing's, which may have none.
	freeBends = 0.2

	// flipped is for two opposite edges of which the one that closes the loop runs
	// forward, and flippedFirst the same when crossings come first.
	flipped, flippedFirst = crossing * 3 / 4, flipped / 4

	// archPrice is for a level edge that has to go over or under a node.
	archPrice = crossing / 4
	// twist is for an edge that leaves round one side of a node and enters round
	// the other side of another.
	twist = crossing / 8

	// parted is for an edge on the wrong side of ends that samehead or sametail joins.
	parted = crossing * 4 / 5

	// Two siblings that are not in the file's order cost about as much as a rank of
	// length, so that the order gives way only to a gain that shows. Children weigh more than parents.
	childDisorder   = crossing / 64
	parentDisorder  = crossing / 256
	clusterDisorder = crossing / 8
	// memberDisorder is for two members of a cluster, and alikeDisorder for those of one
	// that has a twin. Nodes are alike if their widths agree to alikeWidth points.
	memberDisorder, alikeDisorder, alikeWidth = crossing / 32, crossing * 2 / 5, 24
	// hintDisorder is for siblings that have changed the sides that their positions give.
	hintDisorder = crossing / 16
	// crowd is the number of arcs at a node above which that is not counted.
	crowd = 150
)

// Prices are the prices that differ between the layouts.
type Prices struct {
	// CrossingsFirst lets the drawing outgrow the plain one by any measure.
	CrossingsFirst bool
	// Backward is the price of an edge against its arrow, in hundredths of a
	// crossing. With 0 no arc may turn round.
	Backward int64
}

// The bounds on the search. A step is one look at a segment, some nanoseconds.
const (
	// Barycentre sweeps stop after mostSweeps, or staleSweeps that gain nothing.
	// However large the graph, it gets leastSweeps, of sweepSteps for each item.
	mostSweeps  = 12
	staleSweeps = 3
	leastSweeps = 4
	sweepSteps  = 60
	// Above transposeItems, as many passes of exchanges follow, in which an item
	// looks transposeReach places beyond its last gain.
	transposeItems = 1500
	transposeReach = 6
	// A tangle of more than soloItems cannot be sifted through even once. It gains
	// most from few sweeps and one worker, which gets soloTenths of the steps more.
	soloItems  = 4000
	soloTenths = 13
	// At most mostStarts are tried, within one part in startShare of the steps.
	mostStarts = 16
	startShare = 4
	// Single nodes are moved while a pass gains one part in worthwhile of the price,
	// and catchUp times what the drawing then still lacks to the best.
	worthwhile, catchUp = 50, 3
	// The best drawing is refined in so many rounds, unless staleRounds in a row
	// gain nothing. Annealing gets annealTenths of each, and pushes the rest.
	rounds, staleRounds, annealTenths = 5, 2, 3
	// For those a graph gets its steps again for each tangledCrossings that the starts
	// leave, up to tangledTenths of them, and no more than tangledSteps in all. A few
	// crossings are soon settled, and a large graph has kept its user waiting enough.
	tangledCrossings, tangledTenths, tangledSteps = 8, 15, 12_000_000
	// A diagram in which an edge may still run through a foreign frame gets at least trespassSteps for them.
	trespassSteps = 300_000
	// hottest is the most that a move may lose at the start of annealing.
	hottest = crossing
	// Annealing gives up after so many moves without a gain: more for a tangled
	// drawing, and fewer for a tiny graph, whose few orders are soon seen.
	patienceBase        = 300
	patiencePerCrossing = 100
	patiencePerNode     = 25
	// In a graph of fewer than eagerNodes each record is kept at once; in a
	// larger one that would cost more than the moves do.
	eagerNodes = 100
	// tidyShare is the part of the steps that tidying may add.
	tidyShare = 4
	// Unwinding tries up to mostExchanges in each of unwindPasses.
	mostExchanges, unwindPasses = 8, 3
	// A push moves a node by up to mostPushed ranks, and rerankPatience pushes in a
	// row may gain nothing.
	mostPushed     = 3
	rerankPatience = 30
	// regroupPatience moves for each cluster may gain nothing.
	regroupPatience = 2
	// Coordinates are estimated in so many sweeps, with passingWidth points for an
	// edge or a wall. A wall pulls like wallPull edges, and idlePull holds an item
	// that nothing else does.
	estimateSweeps = 6
	passingWidth   = 12
	wallPull       = 8
	idlePull       = 1e-3
	// nodeShare is the part of the way between two ranks that lies within an edge's nodes.
	nodeShare = 0.4
	// keepPasses lets a new node settle after its new neighbours have.
	keepPasses = 2
	// spareRanks is how many ranks sifting may add above, and again below.
	spareRanks = 2
	// reach is how many ranks beyond its neighbours a node is tried.
	reach = 2
	// mostLifted is the most nodes that one move takes out, and mostLiftedArcs
	// keeps it from taking a hub along.
	mostLifted     = 8
	mostLiftedArcs = 20
)
