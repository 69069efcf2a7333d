package ptp

// Join puts another plan beside p, with poles of its own. Nothing ties the two, so
// their rooms may overlap until they are moved apart. Its nodes and input edges get
// the given numbers. Neither plan may have clusters or spare cells.
func Join(p, q *Plan, nodes, links []int32) *Plan {
	for v, cell := range q.Cells {
		if cell.Node != none {
			q.Cells[v].Node = nodes[cell.Node]
		}
	}
	for e, link := range q.Links {
		if link != none {
			q.Links[e] = links[link]
		}
	}
	for i, corners := range q.Broken {
		for k, v := range corners {
			q.Broken[i][k] = nodes[min(int(v), len(nodes)-1)] // a corner may be a crossing
		}
	}
	if p == nil {
		return q
	}
	first := p.adopt(&q.Disk, q.Sides)
	for q.bin != none && p.First(first+q.bin) != none {
		p.discard(p.First(first + q.bin))
	}
	p.Commit()
	return p
}
