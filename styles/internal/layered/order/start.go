package order

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/sets"
	"github.com/dot-canon/dot-canon/styles/internal/layered/constraints"
)

// seating says where a start wants the nodes and the arcs, from left to right.
type seating struct {
	node []float64
	arc  func(a, row int32) float64
	// clustersInOrder keeps clusters that stand side by side in the file's order.
	clustersInOrder bool
}

// visit seats everything in the order in which a depth-first search reaches it,
// going in one direction from the nodes that no arc leads to. That gives a tree
// no crossing. Without rng, it follows ports, orderings and the file.
func (p *problem) visit(row []int32, dir int, rng *rand.Rand) seating {
	nodeSeat, arcSeat := make([]float64, p.nodes), make([]float64, p.arcs)
	onward := func(end int32) bool {
		from, to := row[p.NodeAt(end)], row[p.NodeAt(end^1)]
		return from != to && direction(from, to) == dir || from == to && end&1 == 0
	}
	roots := make([]int32, p.nodes)
	for v := range roots {
		roots[v] = int32(v)
	}
	if rng != nil {
		rng.Shuffle(len(roots), func(i, j int) { roots[i], roots[j] = roots[j], roots[i] })
	}
	joined := sets.New(len(roots)) // what only rank sets or clusters tie together keeps the file's order
	for _, a := range p.Arcs {
		joined.Union(a.Ends[0], a.Ends[1])
	}
	slices.SortStableFunc(roots, func(u, v int32) int { return int(joined.Find(u) - joined.Find(v)) })
	clock := 0.0
	var stack []int32 // ends at the nodes still to be reached
	enter := func(v int32) {
		clock++
		nodeSeat[v] = clock
		n := len(stack)
		for _, end := range p.At(v) {
			if onward(end) {
				stack = append(stack, end^1)
			}
		}
		next := stack[n:]
		if rng != nil {
			rng.Shuffle(len(next), func(i, j int) { next[i], next[j] = next[j], next[i] })
		}
		slices.SortStableFunc(next, func(a, b int32) int { return p.compareEnds(b^1, a^1, row, dir, rng == nil) })
	}
	for _, sources := range [...]bool{true, false} {
		for _, root := range roots {
			if nodeSeat[root] > 0 || sources && slices.ContainsFunc(p.At(root), func(end int32) bool { return onward(end ^ 1) }) {
				continue
			}
			for enter(root); len(stack) > 0; {
				end := stack[len(stack)-1]
				stack = stack[:len(stack)-1]
				clock++
				arcSeat[end>>1] = clock
				if v := p.NodeAt(end); nodeSeat[v] == 0 {
					enter(v)
				}
			}
		}
	}
	return seating{node: nodeSeat, arc: func(a, _ int32) float64 { return arcSeat[a] }}
}

// compareEnds orders two ends of one node by which should be visited first.
// Level arcs come last, since they lead to the right of all the rest.
func (p *problem) compareEnds(a, b int32, row []int32, dir int, byFile bool) int {
	level := func(end int32) int32 { return 1 - min(abs(row[p.NodeAt(end)]-row[p.NodeAt(end^1)]), 1) }
	order := cmp.Compare(level(a), level(b))
	if p.Ends != nil {
		x, y := &p.Ends[a], &p.Ends[b]
		order = cmp.Or(order, cmp.Compare(x.Turn, y.Turn), cmp.Compare(x.Keys[dir][1], y.Keys[dir][1]))
	}
	if byFile {
		order = cmp.Or(order, cmp.Compare(p.NodeAt(a^1), p.NodeAt(b^1)))
	}
	return order
}

// hinted seats everything where the file's positions or the earlier picture have it.
func (p *problem) hinted(row []int32) seating {
	at := p.Guesses()
	seats := seating{node: make([]float64, p.nodes)}
	for v := range at {
		seats.node[v] = at[v].X
	}
	depth := p.rowDepths(row)
	seats.arc = func(a, r int32) float64 {
		u, v := p.Arcs[a].Ends[0], p.Arcs[a].Ends[1]
		if p.Routes != nil {
			if x, ok := passing(p.Routes[a], depth[r]); ok {
				return x
			}
		}
		return at[u].Lerp(at[v], float64(r-row[u])/float64(row[v]-row[u])).X
	}
	return seats
}

// rowDepths returns the y that each row has in the hints. A row that is new lies
// midway between its neighbours.
func (p *problem) rowDepths(row []int32) []float64 {
	depth := slices.Repeat([]float64{math.NaN()}, int(slices.Max(row))+1)
	for v := range p.nodes {
		if p.Hinted(v) {
			depth[row[v]] = p.Hints[v].Y
		}
	}
	known := -1
	for r, y := range depth {
		if math.IsNaN(y) {
			continue
		}
		for i := known + 1; i < r && known >= 0; i++ {
			depth[i] = depth[known] + (y-depth[known])*float64(i-known)/float64(r-known)
		}
		known = r
	}
	return depth
}

// passing returns the x at which a polyline passes y.
func passing(line []geom.Point, y float64) (x float64, ok bool) {
	for i := 1; i < len(line); i++ {
		if a, b := line[i-1], line[i]; a.Y < y && y <= b.Y || b.Y < y && y <= a.Y {
			return a.Lerp(b, (y-a.Y)/(b.Y-a.Y)).X, true
		}
	}
	return 0, false
}

// seated is something in a cluster: an item in a row, or a cluster within it.
type seated struct {
	seat float64
	item int32 // or ^cluster
	row  int32
}

// fill returns the rows in the order of the seats, as far as clusters and the
// Before pairs allow. Those all hold in it.
func (p *problem) fill(row []int32, seats seating) *Rows {
	r := p.newRows(row)
	members := p.seatMembers(p.seatThings(row, seats), row)
	var inner []int32
	for a := range p.arcs {
		if p.Arcs[a].Level {
			continue
		}
		end := r.upperEnd(a)
		upper, lower := p.NodeAt(end), p.NodeAt(end^1)
		home := &members[p.Common(p.Nodes[upper].Cluster, p.Nodes[lower].Cluster)+1]
		inner = inner[:0]
		for at := row[upper] + 1; at < row[lower]; at++ {
			inner = append(inner, r.newItem(a))
			*home = append(*home, seated{seats.arc(a, at), inner[len(inner)-1], at})
		}
		r.link(a, inner)
	}
	spans := p.Spans(func(v int32) int32 { return row[v] })
	walk(members, func(m seated) { r.rows[m.row] = append(r.rows[m.row], m.item) },
		func(c, right int32) { r.addWall(p.leftWall(c)+right, spans[c]) })
	for at := range r.rows {
		r.renumber(int32(at), 0)
	}
	r.steps += 40 * len(r.path)
	return r
}

func (r *Rows) addWall(path int32, span constraints.Span) {
	for row := span.Top; row <= span.Bottom; row++ {
		item := r.newItem(path)
		r.rows[row] = append(r.rows[row], item)
		if row > span.Top {
			r.bands[row-1] = append(r.bands[row-1], segment{items: [2]int32{item - 1, item}, path: path})
		}
	}
}

// seatThings returns the seats of the nodes and then of the clusters, moved so
// that the Before pairs hold.
func (p *problem) seatThings(row []int32, seats seating) []float64 {
	thing := append(slices.Clone(seats.node), make([]float64, len(p.Clusters))...)
	cluster, count := thing[p.nodes:], make([]float64, len(p.Clusters))
	for v, node := range p.Nodes {
		if node.Cluster != scene.Root {
			cluster[node.Cluster] += thing[v]
			count[node.Cluster]++
		}
	}
	for c, own := range slices.Backward(p.Clusters) {
		if own.Parent != scene.Root {
			cluster[own.Parent] += cluster[c]
			count[own.Parent] += count[c]
		}
		cluster[c] /= count[c]
	}
	if seats.clustersInOrder {
		p.sortSiblings(cluster)
	}
	var pairs []constraints.Pair
	for _, pair := range p.Before {
		if row[pair[0]] == row[pair[1]] {
			pairs = append(pairs, p.Lift(pair))
		}
	}
	if len(pairs) == 0 {
		return thing
	}
	order := make([]int32, len(thing))
	for i := range order {
		order[i] = int32(i)
	}
	place := constraints.Sequence(order, pairs, nil)
	slices.SortFunc(pairs, func(a, b constraints.Pair) int { return cmp.Compare(place[a[0]], place[b[0]]) })
	for _, pair := range pairs {
		thing[pair[1]] = max(thing[pair[1]], math.Nextafter(thing[pair[0]], math.Inf(1)))
	}
	return thing
}

// sortSiblings deals the seats of the clusters in each cluster out again in the file's order.
func (p *problem) sortSiblings(seat []float64) {
	seats := make([][]float64, len(p.Clusters)+1)
	for c, cluster := range p.Clusters {
		seats[cluster.Parent+1] = append(seats[cluster.Parent+1], seat[c])
	}
	for _, list := range seats {
		slices.Sort(list)
	}
	for c, cluster := range p.Clusters {
		list := &seats[cluster.Parent+1]
		seat[c], *list = (*list)[0], (*list)[1:]
	}
}
