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
	defaultUnit   = 72   // for a graph without edges; neato's edge length
	leastBare     = 18   // of an edge between its nodes, beyond nodesep
	bareEdge      = 26   // of an edge beside its arrowheads and labels
	leastShown    = 8    // of an edge beside its arrowheads, whatever else gives way
	mostEndLabels = 100  // that an edge grows for its end labels, which may also lie side by side
	edgeClearance = 8    // between a node and an edge that passes it
	nodeClearance = 6    // between nodes, beyond nodesep, since forces leave a little overlap
	frameGap      = 16   // between a frame and what is outside it
	coreGap       = 8    // between cores, so that scaling can part the frames
	atRest        = 0.05 // a move that does not show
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
	labelStiffness        = 6    // the rest stand for things that must not overlap, from softest to hardest
	frameStiffness        = 8
	cornerStiffness       = 10
	nodeStiffness         = 12
	edgeStiffness         = 30
)

// The solvers.
const (
	solverRounds      = 60       // of conjugate gradients in a step; the next step corrects the error
	solverTolerance   = 1e-4     // of the squared residual: two digits
	jointHalvings     = 3        // of all steps together, before only the colliding ones shrink
	halvings          = 8        // of a colliding step, before its vertex stands still
	pivots            = 24       // for pivot MDS; more do not change the first two axes
	overRelaxation    = 1.4      // speeds up stress majorization, and is safe below 2
	tutteRounds       = 5        // of reweighting; more crowd the rim
	tutteSolverRounds = 400      // Tutte's drawing is only planar if it is solved closely
	goldenAngle       = 0.381966 // in turns; its multiples spread most evenly
)

// The choice among starts. Costs are in crossings.
const (
	bendCost    = 0.3
	unevenEdges = 3   // edges whose lengths vary by their mean cost as much as a crossing
	tightGap    = 0.3 // units between a node and an edge, below which they look joined
	tightCost   = 2   // for an edge through a node's centre

	tutteCrowding = 12 // beyond it Schnyder's grid may be the roomier start
	// mostCrowding is the crowding from which a graph that has crossings anyway
	// is better off with some bends than with straight edges.
	mostCrowding = 150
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
	latticeShare      = 0.7  // the agreement of the edges' directions that marks a lattice
	looseLatticeShare = 0.3  // the same for a layout too large to relax
	latticeSine       = 0.3  // of the angle by which an edge may be turned onto an axis
	looseLatticeSine  = 0.7  // the same for a layout too large to relax
	elongation        = 0.12 // from which a drawing has a long side to lie on
)

// Scaling up at the end.
const (
	scaleStep        = 1.06 // wastes at most an eighth of the page
	labelPatience    = 1.1  // the growth after which an edge may run through a label
	crossingPatience = 4    // and after which curves may cross where their chords do not
	mostScale        = 300  // beyond it nobody could read the page
)
