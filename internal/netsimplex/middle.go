package netsimplex

import "slices"

// Middle returns the mean of the leftmost and the rightmost solution of the
// least width, whatever it costs, or false if the constraints form a cycle.
// Then, in each round, every variable moves as far as it can towards the mean
// of the variables that ties pairs it with. It takes linear time per round.
func (p *Problem) Middle(ties [][2]int32, rounds int) (x []int32, ok bool) {
	out := p.successors()
	x, order, acyclic := p.leftmost(out)
	if !acyclic {
		return nil, false
	}
	width := slices.Max(x)
	limit := make([]int32, p.n)
	room := func(v int32, x []int32) int32 { // how far right v can go
		most := width
		for _, a := range out.at(v) {
			most = min(most, x[a.to]-a.gap)
		}
		return most
	}
	for _, v := range slices.Backward(order) {
		limit[v] = room(v, limit)
	}
	for v := range x {
		x[v] += (limit[v] - x[v]) / 2
	}
	pull := make([]struct{ sum, count float32 }, p.n*int32(min(rounds, 1)))
	for range rounds {
		clear(pull)
		for _, t := range ties {
			d := float32(x[t[1]] - x[t[0]])
			a, b := &pull[t[0]], &pull[t[1]]
			a.sum, a.count, b.sum, b.count = a.sum+d, a.count+1, b.sum-d, b.count+1
		}
		for _, v := range slices.Backward(order) {
			if pull[v].sum > 0 {
				x[v] = min(x[v]+int32(pull[v].sum/(pull[v].count+0.5)), room(v, x))
			}
		}
		clear(limit)
		for _, v := range order {
			if pull[v].sum < 0 {
				x[v] = max(x[v]+int32(pull[v].sum/(pull[v].count+0.5)), limit[v])
			}
			for _, a := range out.at(v) {
				limit[a.to] = max(limit[a.to], x[v]+a.gap)
			}
		}
	}
	return x, true
}
