package search

// System is a set of least distances between coordinates along one axis.
type System struct {
	Vars int32
	Arcs []Arc
}

// Arc demands that To lie at least Gap beyond From.
type Arc struct{ From, To, Gap int32 }

// Apart adds an arc.
func (s *System) Apart(from, to, gap int32) { s.Arcs = append(s.Arcs, Arc{from, to, gap}) }

// Solve returns the shortest solution, in which each coordinate lies midway
// between the least and the most that it can be; or nil if the arcs form a
// cycle. It takes linear time.
func (s *System) Solve() []int32 { return s.solve(make([]int32, s.Vars), true) }

// Above raises coordinates by the least that makes them a solution, and returns them.
func (s *System) Above(least []int32) []int32 { return s.solve(least, false) }

func (s *System) solve(before []int32, midway bool) []int32 {
	type out struct{ to, gap int32 }
	start, waiting := make([]int32, s.Vars+2), make([]int32, s.Vars)
	for _, a := range s.Arcs {
		start[a.From+2]++
		waiting[a.To]++
	}
	for v := range s.Vars {
		start[v+2] += start[v+1]
	}
	outs := make([]out, len(s.Arcs))
	for _, a := range s.Arcs {
		outs[start[a.From+1]] = out{a.To, a.Gap}
		start[a.From+1]++
	}
	order := make([]int32, 0, s.Vars)
	for v, w := range waiting {
		if w == 0 {
			order = append(order, int32(v))
		}
	}
	length := int32(0)
	for i := 0; i < len(order); i++ {
		v := order[i]
		length = max(length, before[v])
		for _, a := range outs[start[v]:start[v+1]] {
			before[a.to] = max(before[a.to], before[v]+a.gap)
			waiting[a.to]--
			if waiting[a.to] == 0 {
				order = append(order, a.to)
			}
		}
	}
	if len(order) < int(s.Vars) {
		return nil
	}
	if !midway {
		return before
	}
	after := waiting
	for i := len(order) - 1; i >= 0; i-- {
		v := order[i]
		for _, a := range outs[start[v]:start[v+1]] {
			after[v] = max(after[v], after[a.to]+a.gap)
		}
		before[v] += (length - after[v] - before[v]) / 2
	}
	return before
}
