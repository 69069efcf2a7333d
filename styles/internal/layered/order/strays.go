package order

// strayed is the price of an edge's passing old nodes on the other side than in
// the earlier picture. It is less than that of a trespass.
const strayed = 3 * crossing

// strays counts the nodes that arc a passes on the other side than it did in the
// earlier picture, if there is one.
func (r *Rows) strays(a int32) (n int) {
	if !r.Steady || r.Routes == nil || r.Routes[a] == nil {
		return 0
	}
	end := r.upperEnd(a)
	for row := r.row[r.NodeAt(end)] + 1; row < r.row[r.NodeAt(end^1)]; row++ {
		passed := false
		for _, item := range r.rows[row] {
			if r.path[item] == a {
				passed = true
			} else if item < r.nodes && r.Hinted(item) {
				if x, ok := passing(r.Routes[a], r.Hints[item].Y); ok && x < r.Hints[item].X != passed {
					n++
				}
			}
		}
		r.steps += len(r.rows[row])
	}
	return n
}
