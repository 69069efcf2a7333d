package planarize

// The price of work, in the steps of Input.Steps.
const (
	testSteps    = 12 // a planarity test, per edge; a step in the dual costs 1
	testOverhead = 8  // the edges' worth of time that even an empty test takes
)

// How long the searches go on.
const (
	idleRestarts = 24 // restarts without a gain, after which another is unlikely to bring one
	idlePasses   = 3  // likewise for passes in which nodes move between equally good faces
	linkTries    = 40 // virtual edges tried between two parts before planarity gives way
	// triangleTests is the number of tests that the steps must pay for before
	// triangles are kept empty, since a search that stops early gains little.
	triangleTests = 20

	// The tests that are made even when the steps have run out, so that a large
	// graph still gets a fair result.
	subgraphTests = 12 // for the planar subgraph
	wishTests     = 8  // for the outer face and empty triangles
	patchTests    = 60 // for one neighbourhood; one that needs more is far from planar
)

// The bounds that keep large graphs near linear.
const (
	largeGraph       = 600        // edges; above it, tests are too dear to try edges in a random order
	widest           = 48         // edges of one vertex that an exploration follows
	ballSize         = 4 * widest // vertices among which short cycles are sought
	patchSize        = 240        // vertices of a neighbourhood that is tested for planarity
	stepsBehindFrame = 64         // along the face behind one stretch of a frame
	nearestSample    = 64         // nodes of each part among which the nearest pair is sought
	mostShared       = 8          // corners of one face on the outer face among which flips are sought
	rateWindow       = 64         // recent edges whose crossings predict those of the rest
	maxWeight        = 255        // one less than a power of two: the dual search has a bucket for each
)

// The choice of embedding.
const (
	hintedCostPercent = 125 // a familiar picture is worth a quarter more crossings
	outerplanarBonus  = 4   // for an outer face that holds its whole block, so that nothing is enclosed
	trianglePenalty   = 8   // for a triangular one, which crowds everything else into it
	blockLoad         = 0.5 // what a block that hangs outside adds to a face's length
)
