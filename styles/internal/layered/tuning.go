package layered

// The steps that each of the two workers may take for a graph. They keep a small
// one near dot's time, and a large one within a tenth of it: some milliseconds for
// any graph, more with the square of its items up to mediumSteps, and then in
// proportion to them up to mostSteps, which is about a second.
const (
	leastSteps        = 1_200_000
	stepsPerItem      = 5000
	stepsPerPair      = 20
	mediumSteps       = 25_000_000
	stepsPerLargeItem = 2500
	mostSteps         = 120_000_000
	// A diagram whose rows are firm has far fewer drawings to choose from, and one of ten nodes very few.
	// Its pairs are those of an item and an arc: the walls of clusters add many items, but little choice.
	diagramSteps, diagramStepsPerItem, diagramStepsPerPair = 10_000, 1200, 9
	uncrossSteps                                           = 10_000_000 // at most, for each of the stages that follow each other when crossings come first
)

// The prices when crossings come first. An arrow that runs back counts for a third
// of a crossing between bars, where it is plain to see, or for more than one among curves.
const (
	barsBackward   = 35
	curvesBackward = 130
	// planarBackward is for a planar graph, which must lose all its crossings.
	planarBackward = 10
	// aimlessBackward lets an undirected edge keep its direction for nothing.
	aimlessBackward = 1
)

const (
	// searchLimit is the number of nodes and arcs above which a graph whose
	// crossings come first is swept without a search.
	searchLimit = 20_000
	// upwardItems is the number of items for each node and arc up to which a larger
	// digraph is tried in its ranks all the same, since it may have no crossing there.
	upwardItems = 2
	// properItems is the number of items, one for each row that an edge passes, up to
	// which ranks are ordered and edges are curves. They take about 400 bytes each.
	properItems = 2_500_000
	// sweptItems is the same for a large graph that was swept, whose edges are often
	// very long and gain little by being curves.
	sweptItems = 200_000
	// An upward planar drawing is sought for up to upwardDensity arcs a node, and
	// tried if it is at most upwardStretch times as large as the one in ranks.
	upwardDensity, upwardStretch = 3, 8
	// smallItems is the size up to which a search that may turn arrows draws a planar
	// graph more compactly than a sweep does.
	smallItems = 300
	// polishItems is the size up to which a swept drawing is sifted.
	polishItems = 20_000

	// portsCompared bounds the ends of a hub against which one is checked for a crossing.
	portsCompared = 1000

	// A planar graph gets up to so many embeddings, each swept in so many ways.
	embeddings, sweeps = 3, 6
	// embedSteps bounds each planarization, per arc and in all.
	embedStepsPerArc, embedSteps = 2000, 15_000_000
)

// Components go on in another row if together they are wider than wrapWidth points,
// two pages, and wrapAspect times wider than suits the page.
const (
	wrapWidth  = 1600
	wrapAspect = 4
	// pageShape is the height over the width that they aim for without a ratio.
	pageShape = 0.75
)
