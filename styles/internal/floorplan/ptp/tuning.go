package ptp

// The bounds of the augmentation.
const (
	outlineFillers = 16  // round a ragged outline: enough to follow it, and few enough to stay cheap to label
	everyStart     = 400 // the longest outline on which every start is tried for four runs, which is quadratic
	laps           = 32  // starts tried on a longer one; the greedy cover settles within a few
	mostStarts     = 16  // rooms tried as the first of those that ask for a side
)

// Aiming a plan at positions.
const (
	aimSteps  = 16 // into which a quarter turn is divided, for whole costs
	aimPivots = 4  // per edge; the optimum takes about one
)
