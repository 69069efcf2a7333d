package taut

const (
	// bendStiffness weighs bending against tension: a bend spreads over some 25 points.
	bendStiffness = 600
	// overshoot is the factor of successive over-relaxation.
	overshoot = 1.4
	// A net gets from leastRounds to mostRounds, as many as fit into visits of knots.
	leastRounds, mostRounds, visits = 6, 40, 1_000_000
	// still is the move in points below which relaxing stops.
	still = 0.1
	// flatSep is the distance along a line, per unit of run, that keeps flat edges apart.
	flatSep = 6
	// shortPiece is the height below which the direction of a piece means nothing.
	shortPiece = 4
	// acrossTurn is the height of a piece that pulls as hard as the top of a turn.
	acrossTurn = 150
	// turnLean is how far the top of a leg leans to the other leg, and turnPull how much that matters.
	turnLean, turnPull = 0.15, 0.01
)
