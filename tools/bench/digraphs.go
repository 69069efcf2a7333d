package main

import (
	"math/rand/v2"

	"github.com/dot-canon/dot-canon/algo/plane"
)

// digraphs are the families of tangled graphs. Their edges lead from U to V.
var digraphs = []family{{"dependencies", dependencyGraph}, {"states", stateMachine}, {"stages", stagedFlow}}

// An edgeSet collects edges without loops or repeats.
type edgeSet struct {
	list []plane.Edge
	has  map[plane.Edge]bool
}

func (s *edgeSet) add(tail, head int) {
	e := plane.Edge{U: int32(tail), V: int32(head)}
	if s.has == nil {
		s.has = map[plane.Edge]bool{}
	}
	if tail != head && !s.has[e] {
		s.list, s.has[e] = append(s.list, e), true
	}
}

// dependencyGraph grows like a body of software. Each module imports one to four
// older ones: one from the newest quarter, and each other one either anywhere or,
// by copying an earlier import, in proportion to its popularity.
func dependencyGraph(n int) []plane.Edge {
	r := rand.New(rand.NewPCG(uint64(n), 3))
	var s edgeSet
	for module := 1; module < n; module++ {
		s.add(module, module-1-r.IntN(module/4+1))
		for range r.IntN(4) {
			if r.IntN(3) == 0 {
				s.add(module, r.IntN(module))
			} else {
				s.add(module, int(s.list[r.IntN(len(s.list))].V))
			}
		}
	}
	return s.list
}

// stateMachine has each state reached from one of the three before it, and most
// states lead on to one more anywhere, which makes cycles.
func stateMachine(n int) []plane.Edge {
	r := rand.New(rand.NewPCG(uint64(n), 4))
	var s edgeSet
	for state := 1; state < n; state++ {
		s.add(max(state-1-r.IntN(3), 0), state)
		if r.IntN(4) > 0 {
			s.add(state, r.IntN(n))
		}
	}
	return s.list
}

// stagedFlow has about as many stages as jobs in each. A job waits for up to
// three of the stage before it.
func stagedFlow(n int) []plane.Edge {
	r, width := rand.New(rand.NewPCG(uint64(n), 5)), side(n)
	var s edgeSet
	for job := width; job < n; job++ {
		for range 3 {
			s.add((job/width-1)*width+r.IntN(width), job)
		}
	}
	return s.list
}
