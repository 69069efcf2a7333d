package force

// The limits.
const (
	// RelaxLimit is the number of nodes and crossings up to which a component
	// is relaxed.
	RelaxLimit = 1500
	// FlatLimit is the number of nodes up to which a larger component is still
	// drawn if it lies flat by itself, as a grid does.
	FlatLimit = 20_000

	budget       = 60_000_000 // pairs that all relaxing of one graph may look at
	mostPartners = 200        // distant nodes that each node is pushed by; a sample stands for the rest
	nearUnits    = 2.5        // the distance in the graph within which no node is left out of that sample
)

// Lengths in points. The unit is the mean length that edges should have.
const (
	defaultUnit   = 72  // for a graph without edges; neato's edge length
	leastBare     = 18  // of an edge between its nodes, beyond nodesep
	bareEdge      = 26  // of an edge beside its arrowheads and labels
	leastShown    = 8   // of an edge beside its arrowheads, whatever else gives way
	mostEndLabels = 100 // that an edge grows for its end labels, which may also lie side by side
	edgeClearance = 8   // between a node and an edge that passes it
	nodeClearance = 6   // between nodes, beyond nodesep, since forces leave a little overlap
	frameGap      = 16  // between a frame and what is outside it
	coreGap       = 8   // between cores, so that scaling can part the frames
	leastGap      = 4   // between nodes, whatever else gives way
	atRest        = 0.2 // a move that does not show
)

// Shares and factors of lengths.
const (
	restingShare = 0.8  // of the room for labels that an edge has at rest; a stiffer force sees to the remainder
	bentShare    = 0.8  // of its length that a bent edge wants, since bending takes it further
	hubSpokes    = 4    // neighbours of a hub that fit round it for each node's breadth of radius
	laneFactor   = 1.4  // the diagonal of the lanes round a node with ports
	nodeEdgeGap  = 0.42 // between a node and an edge that passes it, in units: half a triangle's height
	extentShare  = 0.8  // of the node's own extent that is added to that
	labelShare   = 0.8  // of a label's size that nodes keep from its edge's middle, as it may take either side
	xlabelShare  = 0.8  // of an xlabel's size that its node grows by, as it may take any side
	givenBare    = 0.5  // of bareEdge that an edge with len keeps
	grazingShare = 0.7  // of a node's extent within which an edge surely meets it
	keptShare    = 0.6  // of its distance from an edge that a vertex keeps in one step
)

// The forces. A stretched edge has a stiffness of 1.
const (
	hardestPull           = 2.0  // a long edge pulls no harder, or it would crush what lies between its ends
	hardestPullPolyhedral = 0.8  // the rim of a polyhedron is meant to be long
	pushStiffness         = 2    // a short edge is harder to read than a long one
	bentPull              = 0.4  // on an edge that bends round frames
	bendStiffness         = 3    // straightens a bend before it evens out lengths
	stressWeight          = 0.3  // of distances in the graph, which only unfold it
	edgeRepulsion         = 0.7  // weak enough to let an edge come near where it must
	cohesion              = 0.15 // of a cluster, weak enough to leave its shape to its edges
	typicalForce          = 0.1  // which the damping lets move a vertex by the reach of a step
	lenStiffness          = 12   // of an edge with len, which outweighs the forces of taste
	aimStiffness          = 1.5  // turns an edge toward its port, or onto a lattice, as hard as it keeps its length
	anchorStiffness       = 1.5  // holds a node to its earlier place against a few stretched edges
	anchorYield           = 0.25 // of that which remains after each round that leaves nodes without room
	coreStiffness         = 0.3  // holds it to its place in the core, and yields to what is added
	sideStiffness         = 3    // times either of those, for two nodes that have changed sides
	pinStiffness          = 40   // drags a node to its pin against all else
	trespassStiffness     = 2    // keeps an edge out of a frame, where that costs little
	labelStiffness        = 6    // the rest stand for things that must not overlap, from softest to hardest
	frameStiffness        = 8
	cornerStiffness       = 10
	nodeStiffness         = 12
	edgeStiffness         = 30
)

// The solvers.
const (
	solverRounds            = 60       // of conjugate gradients in a step; the next step corrects the error
	solverTolerance         = 1e-4     // of the squared residual: two digits
	jointHalvings           = 3        // of all steps together, before only the colliding ones shrink
	halvings                = 8        // of a colliding step, before its vertex stands still
	termsPerSegment         = 4        // that a step usually has, and for which room is made at once
	stepsPerDrop            = 4        // between two looks for bends that frames no longer need
	leastSweeps, mostSweeps = 3, 30    // of stress majorization, which only has to unfold the graph
	mostCorrections         = 8        // visits per node in a search for shortest paths, after which any path will do
	newtonRounds            = 6        // each gains over half a digit, and the lattice is snapped afterwards
	pivots                  = 24       // for pivot MDS; more do not change the first two axes
	overRelaxation          = 1.4      // speeds up stress majorization, and is safe below 2
	tutteRounds             = 5        // of reweighting; more crowd the rim
	tutteSolverRounds       = 400      // Tutte's drawing is only planar if it is solved closely
	goldenAngle             = 0.381966 // in turns; its multiples spread most evenly
)

// The stages of relaxing.
var (
	trial  = stage{first: 2, last: 1, firmness: 1}   // long, loose steps that show what a start can become
	coarse = stage{first: 3, last: 0.5, firmness: 1} // nodes may still squeeze past each other
	fine   = stage{first: 1, last: 0.1, firmness: 8, aimed: true}
)

// The steps of one stage.
const (
	leastSteps, mostSteps = 3, 24 // later steps move nothing that shows
	stepsPerVertex        = 3     // are enough in a tiny graph
	trialShare            = 3     // a trial takes one in so many
	mostRounds            = 6     // of the coarse stage, while a start is still crowded
	openCrowding          = 2.5   // below which it is not
	cheapSteps            = 50    // that the budget must hold for each further start
)

// The choice among starts. Costs are in crossings.
const (
	bendCost    = 0.3
	unevenEdges = 3   // edges whose lengths vary by their mean cost as much as a crossing
	tightGap    = 0.3 // units between a node and an edge, below which they look joined
	tightCost   = 2   // for an edge through a node's centre

	clearlyBetter = 0.95 // the share of an earlier start's cost that a later one must stay under
	mostStarts    = 3    // that are drawn, of the embeddings with the least depth
	outerCrossing = 2    // the depth that a crossing on the outer face counts for: its edges must bend round
	variants      = 6    // outer faces that are tried for each embedding
	flipShare     = 16   // unfolding them may take one part in so many of the budget
	deeperShare   = 1.3  // of the least depth, beyond which an embedding never wins
	// The steps for fewer crossings, per edge and per pair of edges. More save
	// under one crossing in fifty.
	edgeSteps, pairSteps = 25_000, 300

	roomyCrowding  = 2  // below it a stress layout without crossings beats every other start
	radialCrowding = 40 // beyond it the branches of a radial tree are too close to part
	tutteCrowding  = 12 // beyond it Schnyder's grid may be the roomier start
	// mostCrowding is the crowding from which a graph that has crossings anyway
	// is better off with some bends than with straight edges.
	mostCrowding    = 150
	nestedCrowding  = 7    // the same after relaxing
	nestedCrossings = 0.6  // per node; with more, most edges bend at crossings as it is
	bentGain        = 0.85 // of the length of all edges, below which more bends are worth it
	mostPieces      = 4    // that a long edge is then cut into: enough to go round a nest
)

// Polyhedra, whose nodes are treated as equal discs to keep their symmetry.
const (
	discAspect   = 2    // the most oblong node that passes for a disc
	discSpread   = 1.6  // the largest radius over the smallest
	discGrowth   = 1.1  // covers the ends of an oblong node
	nearlyConvex = 0.3  // the sine by which a corner may be reflex and still be made convex
	cornerHeight = 0.22 // in units, at which a corner is seen to be one
)

// Orientation.
const (
	latticeShare      = 0.6  // the agreement of the edges' directions that marks a lattice
	looseLatticeShare = 0.3  // the same for a layout too large to relax
	latticeSine       = 0.3  // of the angle by which an edge may be turned onto an axis
	looseLatticeSine  = 0.7  // the same for a layout too large to relax
	latticeGrowth     = 1.3  // the most that an edge may be stretched to fit a lattice
	nearlyLeast       = 1.03 // of the least page that a lattice can take, up to which the order of the file decides
	nearlyLongest     = 0.95 // of the outline's longest side, from which the order of the file decides
	baseShare         = 0.02 // of its radius by which a drawing is top-heavy, if it is on its base
	portTurns         = 8    // ways to turn a drawing for its ports, in half a turn
	facingPort        = 0.6  // the cosine within which an edge leaves its port in an easy curve
	facingFan         = 0.55 // and within which it can share an end with the middle of a fan
	alignSine         = 1.8  // over the number of directions: the sine within which an edge is turned onto one
	portMerit         = 2    // of a port that faces its edge, where an arrow along rankdir has 1
	baseMerit         = 0.1  // of standing on a base, and
	orderMerit        = 0.01 // of reading from the top left, which only break ties
	elongation        = 0.2  // from which a drawing has a long side to lie on
)

// Scaling up at the end.
const (
	scaleStep        = 1.06 // wastes at most an eighth of the page
	labelPatience    = 1.1  // the growth after which an edge may run through a label
	linePatience     = 1.5  // and through a node, with splines=line or pins
	crossingPatience = 4    // and after which curves may cross where their chords do not
	mostScale        = 300  // beyond it nobody could read the page
)

// Adding nodes to a layout, and keeping an earlier one.
const (
	// leastKnown is the number of nodes from which a picture is known by its shape.
	// A smaller one is better drawn whole.
	leastKnown = 8
	leastCore  = 4   // nodes; fewer have no shape
	coreShare  = 0.4 // of the nodes that a core must hold to decide the picture

	insertDirections = 16   // that a new node tries, at each distance
	insertCrossing   = 100  // the cost of a crossing for it, which no crowding outweighs
	insertStretch    = 0.3  // the cost of an edge of twice its length, or none
	insertRoom       = 0.8  // units from an edge, within which it feels crowded
	insertOutward    = 0.02 // the gain for each unit further from the middle, which breaks ties

	sameLine       = 4    // points within which two nodes were in one row or column, and have no sides to keep
	untangleRounds = 4    // in which nodes whose edges cross are placed anew: one for each end of two edges
	mostLifted     = 0.25 // of the nodes in one round; with more, their embedding is the better start
	hintTolerance  = 2    // points by which an earlier route is simplified
	unmoved        = 0.1  // units; if no node moves further, an earlier picture is kept exactly
	detourRounds   = 3    // in which edges get bends round frames
)

// insertDistances are the shares of its edges' length at which a new node tries
// to lie. The last ones fit into any face, which relaxing then opens.
var insertDistances = [...]float64{1, 0.7, 0.45, 0.25, 0.1, 0.03, 0.005}

// Symmetric drawings of graphs that are not planar.
const (
	mostSymmetric    = 64        // nodes and crossings; larger planarizations are seldom symmetric
	refinements      = 4         // rounds of colour refinement, which tell most nodes of such a graph apart
	symmetricHaste   = 16        // each of them takes one in so many of the usual steps: many tries find more kinds
	symmetricSeeds   = 16        // further planarizations, since not all with the fewest crossings are symmetric
	mostSeeds        = 40        // while none has shown more than a half turn
	givenSeeds       = 64        // with len, which few of them suit
	symmetricSteps   = 1_500_000 // for all of those: some 15 ms
	symmetricStarts  = 4         // that are relaxed, of the symmetric maps with the least depth
	symmetricPremium = 1.6       // times the cost of the best other start, up to which a symmetry is worth it
	likeLength       = 1.25      // the ratio of lengths up to which an edge may be the image of another
	twistCost        = 0.2       // per edge, for a half turn alone
	orderCost        = 0.3       // per edge, over the size of the group: a small one is harder to see
)

// Taking spare room out at the end.
const (
	mostCompacted  = 80   // vertices, for which it takes some 20 ms
	oblongAspect   = 2.5  // from which a node's breadth makes its edges too long across it
	compactRounds  = 4    // over all strips; small cuts in several rounds keep the lengths even
	stripShare     = 0.25 // of a strip that one cut takes
	leastCut       = 1    // point; less does not show
	roomyClearance = 14   // points that an edge keeps from a node that it passes
)

// compactShares are the parts of the way to the compact layout that are tried.
var compactShares = [...]float64{1, 0.7, 0.4}
