package orthogonal

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/scene"
)

// bond tells why two nodes belong in line.
type bond uint8

const (
	rankSet   bond = iota // the file puts them in one row
	scaffold              // an invisible edge orders them within a rank
	twins                 // they look alike and have all their neighbours in common, like the workers of a tier
	siblings              // they share a rank, and a neighbour or a cluster
	alike                 // they look alike and have one neighbour in common; a column does as well as a row
	painted               // they share a rank and their colours, by which the author sets them apart from others there
	tiers                 // they stand for two rank sets, of which the first comes before the second
	column                // an edge joins them that is upright between the ranks
	fan                   // they are the children of a hub, which belongs midway over them
	sharedFan             // the same, where some of the children have other parents
)

// mates are two nodes, in the order of reading, that belong in line, or a hub and its children.
type mates struct {
	bond
	nodes    [2]int32
	hub      int32
	children []int32
}

func (p *problem) findMates() {
	p.matesAt, p.floats = make([][]int32, p.nodes), make([]bool, p.nodes)
	known := map[[2]int32]bool{}
	join := func(m mates) {
		pair, nodes := [2]int32{min(m.nodes[0], m.nodes[1]), max(m.nodes[0], m.nodes[1])}, m.nodes[:]
		if m.bond >= fan {
			nodes = append(slices.Clone(m.children), m.hub)
		} else if known[pair] && m.bond != painted || pair[0] == pair[1] {
			return
		}
		for _, v := range nodes {
			p.matesAt[v] = append(p.matesAt[v], int32(len(p.mates)))
		}
		p.mates, known[pair] = append(p.mates, m), known[pair] || m.bond < fan
	}
	chain := func(b bond, row []int32) {
		for i := 1; i < len(row); i++ {
			join(mates{bond: b, nodes: [2]int32{row[i-1], row[i]}})
		}
	}
	for _, e := range p.Edges {
		if e.Invisible && p.follows() && p.drop(e.Tail, e.Head) == 0 {
			chain(scaffold, p.rowsOf([]int32{e.Tail, e.Head})[0])
		}
	}
	for _, set := range p.Ranks {
		chain(rankSet, slices.Concat(p.rowsOf(set.Nodes)...))
	}
	var leaders []int32
	for _, set := range p.Ranks {
		leaders = append(leaders, set.Nodes[:min(len(set.Nodes), 1)]...)
	}
	for rows, i := p.rowsOf(leaders), 1; i < len(rows); i++ {
		chain(tiers, []int32{rows[i-1][0], rows[i][0]})
	}
	lookalikes := p.lookalikes()
	for _, group := range lookalikes {
		for i := 1; i < len(group); i++ {
			if own := p.neighbours(group[i]); len(own) > 1 && slices.Equal(own, p.neighbours(group[i-1])) {
				chain(twins, group[i-1:i+1])
			}
		}
	}
	for t := int32(0); t < p.page() && p.follows(); t++ {
		for _, row := range p.rowsOf(p.inside[t]) {
			chain(siblings, row)
		}
		for _, row := range p.rowsOf(p.neighbours(t)) {
			if chain(siblings, row); t >= p.nodes {
				continue
			}
			if b, ok := p.fanOf(t, row); ok {
				join(mates{bond: b, hub: t, children: row})
				p.floats[t] = p.floats[t] || len(row)%2 == 0
			}
		}
	}
	for _, group := range lookalikes {
		chain(alike, group)
	}
	for t := p.nodes; t <= p.page() && p.follows(); t++ {
		for _, row := range p.rowsOf(p.inside[t]) {
			slices.SortStableFunc(row, func(u, v int32) int { return cmp.Compare(p.Nodes[u].Paint, p.Nodes[v].Paint) })
			for i := 1; i < len(row) && p.Nodes[row[0]].Paint != p.Nodes[row[len(row)-1]].Paint; i++ {
				if paint := p.Nodes[row[i]].Paint; paint != 0 && paint == p.Nodes[row[i-1]].Paint {
					chain(painted, row[i-1:i+1])
				}
			}
		}
	}
	for _, e := range p.Edges { // a ring is read from its first node
		if p.follows() && p.cycles[e.Tail] == e.Head {
			chain(alike, []int32{e.Head, e.Tail})
		}
	}
	for _, l := range p.links {
		if l.flows == 0 || max(l.ends[0], l.ends[1]) >= p.nodes {
			continue
		}
		_, a := p.rankOf(l.ends[0])
		if _, b := p.rankOf(l.ends[1]); math.Abs(a-b) < 1 {
			join(mates{bond: column, nodes: l.ends})
		}
	}
}

// rowsOf sorts the nodes among some things into the rows of the layered drawing.
func (p *problem) rowsOf(things []int32) (rows [][]int32) {
	nodes := slices.DeleteFunc(slices.Clone(things), func(t int32) bool { return t >= p.nodes })
	slices.SortStableFunc(nodes, func(u, v int32) int {
		depthU, placeU := p.rankOf(u)
		depthV, placeV := p.rankOf(v)
		return cmp.Or(cmp.Compare(depthU, depthV), cmp.Compare(placeU, placeV))
	})
	for _, v := range slices.Compact(nodes) {
		if len(rows) == 0 || p.drop(rows[len(rows)-1][0], v) != 0 {
			rows = append(rows, nil)
		}
		rows[len(rows)-1] = append(rows[len(rows)-1], v)
	}
	return rows
}

// drop compares the ranks of two nodes.
func (p *problem) drop(u, v int32) int {
	from, _ := p.rankOf(u)
	to, _ := p.rankOf(v)
	return cmp.Compare(to, from)
}

// fanOf returns the bond of a row that holds most of the neighbours on one side of a hub, if it does.
func (p *problem) fanOf(hub int32, row []int32) (b bond, ok bool) {
	count := func(v int32, way int) (n int) {
		for _, u := range p.neighbours(v) {
			if p.drop(v, p.members[u][0]) == way {
				n++
			}
		}
		return n
	}
	way := p.drop(hub, row[0])
	if b = fan; slices.ContainsFunc(row, func(v int32) bool { return count(v, -way) > 1 }) {
		b = sharedFan
	}
	return b, way != 0 && len(row) > 1 && count(hub, way) < 2*len(row)
}

// lookalikes groups the nodes that look the same, lie in one cluster, and have as many links, the first to one neighbour.
func (p *problem) lookalikes() (groups [][]int32) {
	type kind struct {
		look                   *scene.NodeLook
		cluster, first, degree int32
		outward                bool
	}
	index := map[kind]int{}
	for v := range p.nodes {
		k := kind{look: p.Nodes[v].NodeLook, cluster: p.Nodes[v].Cluster, first: -1, degree: int32(len(p.linksAt[v]))}
		if k.degree > 0 {
			l := &p.links[p.linksAt[v][0]]
			k.first, k.outward = l.other(v), p.Directed && l.ends[0] == v
		}
		if _, ok := index[k]; !ok {
			index[k], groups = len(groups), append(groups, nil)
		}
		groups[index[k]] = append(groups[index[k]], v)
	}
	return groups
}

func (b *board) matesPrice(i int32) int32 {
	m, depth := b.mates[i], b.ahead>>1
	if m.bond >= fan {
		m.nodes = b.outermost(m.children)
	}
	u, v := b.boxes[m.nodes[0]], b.boxes[m.nodes[1]]
	rows, columns := v.middle(depth)-u.middle(depth), (v.middle(1-depth)-u.middle(1-depth))*b.reading()
	switch {
	case m.bond >= fan:
		astray := func(c int32) bool { return b.boxes[c].middle(depth) != u.middle(depth) }
		if 2*b.boxes[m.hub].middle(1-depth) != u.middle(1-depth)+v.middle(1-depth) || slices.ContainsFunc(m.children, astray) {
			return [...]int32{lopsided, sharedLopsided}[m.bond-fan] * min(int32(len(m.children)), leastComb+1) * b.rowShare / 200
		}
	case m.bond == painted:
		if max(v.lo[0]-u.hi[0], u.lo[0]-v.hi[0], v.lo[1]-u.hi[1], u.lo[1]-v.hi[1]) > 2 {
			return scattered * b.rowShare / 100
		}
	case m.bond == tiers:
		if rows*int16(toward(b.ahead)) <= 0 {
			return offScaffold
		}
	case m.bond == column:
		if max(columns, -columns) > 2 { // a node can slide to the middle of one that covers two cells
			return offColumn * b.rowShare / 100
		}
	case m.bond == scaffold && rows == 0 && columns < 0:
		return offScaffold
	case m.bond <= scaffold && rows != 0:
		return offRow + bend*int32(max(rows, -rows))/4
	case m.bond == twins && (rows != 0 || max(v.lo[1-depth]-u.hi[1-depth], u.lo[1-depth]-v.hi[1-depth]) > 4):
		return parted
	case m.bond == siblings && rows != 0:
		return offSiblings * b.rowShare / 100
	case rows != 0 && columns != 0:
		return unlike
	case columns < 0 || columns == 0 && rows*int16(toward(b.ahead)) < 0:
		return disorder
	}
	return 0
}

// outermost returns the first and the last of some nodes across rankdir.
func (b *board) outermost(nodes []int32) [2]int32 {
	across, ends := 1-b.ahead>>1, [2]int32{nodes[0], nodes[0]}
	for _, v := range nodes[1:] {
		if at := b.boxes[v].middle(across); at < b.boxes[ends[0]].middle(across) {
			ends[0] = v
		} else if at > b.boxes[ends[1]].middle(across) {
			ends[1] = v
		}
	}
	b.steps += len(nodes) / 2
	return ends
}

// readingPrice returns the part of the cost that is for directions and rows.
func (b *board) readingPrice() (price int32) {
	for i := range b.links {
		price += b.aimPrice(&b.links[i])
	}
	for i := range int32(len(b.mates)) {
		price += b.matesPrice(i)
	}
	return price
}
