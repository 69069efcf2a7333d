package label

// Distances, in points.
const (
	Pad = 3 // between a label and its edge

	plainly    = 4   // by which another edge must be further from a label than its own
	nudge      = 1.5 // by which a label moves nearer to its edge than Pad, to be further from another
	nearEnough = 12  // to its edge, that a label plainly belongs to it
	wordGap    = 6   // between two texts on a line, within which they read as one
	endReach   = 60  // from its end, within which a label plainly belongs to that end
	leafReach  = 40  // from its end, within which it may go round a node: across one of the usual height
	endStep    = 3   // between the places that it tries: a gap between two edges may be that tight
	middleStep = 6   // the same for the label of an edge
	smallLabel = 120 // the width and height together of a label that fills its box
	mostAdrift = 30  // from its edge that a narrow font may leave a label
	mostCorner = 8   // the same for an empty corner
	indexCell  = 80  // about a label
)

// Shares.
const (
	narrowShare = 0.12 // of its width by which a narrow font shortens a label at each end
	smallReach  = 0.46 // of its edge by which a small label may leave the middle
	largeReach  = 0.36 // the same for a large one
	endShare    = 0.3  // of a long edge that belongs to each end, up to twice endReach
	endReaches  = 3    // times endReach that an end label goes at most, rather than be covered
)

// The prices of a spot, on the scale on which a line through a text costs 10.
const (
	ownLinePrice   = 9    // its own edge strikes a label, but leaves no doubt
	loosePrice     = 3    // it touches the letters, or strikes a part that may be empty
	adriftPrice    = 0.6  // per point that it is further from its edge than nearEnough
	insidePrice    = 1.2  // a label lies inside the bend of its edge
	doubtPrice     = 3    // another edge is as near as its own
	mistakePrice   = 6    // more if the other is plainly nearer,
	mostMistake    = 3    // and up to so many times that: a label that misleads is worse than a struck one
	movePrice      = 2    // it leaves the place that the layout or the file has given it
	runOnPrice     = 5    // it reads as one with the next text
	leafPrice      = 2    // an end label goes round its node
	offMiddlePrice = 3    // per length of its edge or its strip that it is off the middle
	gapPrice       = 0.15 // per point of further distance from its edge or node
	awayPrice      = 0.03 // per point between an end label and its end
	farPrice       = 0.3  // more for each beyond endReach
	worthEjecting  = 1.5  // the least gain for which other texts are asked to move
	worthListing   = 1    // the least price of a given spot for which others are looked at
	leastGain      = 0.01 // for which a text moves at all
)

// The bounds of the search.
const (
	rounds      = 4      // after the first; a fifth seldom moves anything
	laterSteps  = 60_000 // spots that those may look at in all, which takes under 0.1 s
	ejections   = 24     // that a text tries in a round
	manyLines   = 4      // through a label, from which it is not worth measuring which is nearest
	mostEjected = 2      // texts that make way for one
	lookAt      = 16     // texts by one spot; a spot with more is hopeless anyway

	allSpots  = 20_000 // that the texts of a drawing share,
	fewSpots  = 18     // but each has so many at least
	mostSpots = 500    // and at most

	fewSteps   = 4  // places on each side of the middle that the label of an edge tries at least
	mostSteps  = 20 // and at most
	titleSteps = 16 // the same for the label of a cluster
)
