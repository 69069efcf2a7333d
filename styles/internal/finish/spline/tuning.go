package spline

const (
	// hair is the distance in points that is lost when positions are written.
	hair = 0.01
	// inLine is how many points a joint may lie off a line and still be dropped.
	inLine = 0.05
	// steepest bounds the slope at a knot, over that of a chord; 3 is the limit of monotony.
	steepest = 2.5
	// keptShare is the part of their distance that two pieces must keep in between.
	keptShare = 0.4
	// flatGap is the distance in points, square to their way, that flat pieces keep besides.
	flatGap = 2
	// thoroughKnots is the size up to which bulges are sought until there is none.
	thoroughKnots = 100_000

	// bendStiffness weighs bending against tension: a bend spreads over some 25 points.
	bendStiffness = 600
	// overshoot is the factor of successive over-relaxation.
	overshoot = 1.4
	// A net gets from leastRounds to mostRounds, as many as fit into visits of knots.
	leastRounds, mostRounds, visits = 6, 120, 1_000_000
	// still is the move in points below which relaxing stops.
	still = 0.02
	// flatSep is the distance along a line, per unit of run, that keeps flat edges apart.
	flatSep = 3
	// shortPiece is the height below which the direction of a piece means nothing.
	shortPiece = 4
	// acrossTurn is the height of a piece that pulls as hard as the top of a turn.
	acrossTurn = 150
	// turnLean is how far the top of a leg leans to the other leg, and turnPull how much that matters.
	turnLean, turnPull = 0.15, 0.01
)

// probes are the shares of a piece at which its distance to the next is checked.
var probes = [...]float64{0.03, 0.1, 0.25, 0.5, 0.75, 0.9, 0.97}
