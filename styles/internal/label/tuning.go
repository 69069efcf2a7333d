package label

// Distances, in points.
const (
	Pad = 3 // between a label and its edge

	endReach   = 60  // along its edge, within which a label still belongs to that end
	leafReach  = 40  // from its end, within which it may go round a node: across one of the usual height
	endStep    = 3   // between the places that it tries there: a gap between two edges may be that tight
	smallLabel = 120 // its width and height together
	titleSteps = 16  // places on each side of the middle that a cluster's label tries
)
