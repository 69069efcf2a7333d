package order

import (
	"slices"

	"github.com/dot-canon/dot-canon/styles/internal/layered/constraints"
)

// router finds the cheapest way of an arc through the gaps of the rows: a
// shortest path in the dual of the level drawing that only runs one way. It is
// the edge insertion of upward planarization, for fixed ranks.
type router struct {
	*Rows
	tables [][]int64 // the price of reaching each gap, for the rows passed so far
	prices []int64
	inner  []int32
	gaps   []int32
	region []int32

	// For advance.
	rise     []int64
	survivor []int32
	head     []int32
	passes   []pass
}

// pass is a segment in a list of those that have one far end.
type pass struct {
	price      int64
	near, next int32
}

func zeroed[T any](list []T, n int) []T {
	list = slices.Grow(list[:0], n)[:n]
	clear(list)
	return list
}

// fan returns the price of a segment of arc a to each gap of the next row in a
// direction. It starts in the given row at twice the number of a gap, or at one
// more than twice the position of a node, which it leaves with the given key.
func (rt *router) fan(prices []int64, a, row, at int32, key int16, dir int) []int64 {
	prices = zeroed(prices, len(rt.rows[row+step(dir)])+1)
	band, pos := rt.bands[bandFrom(row, dir)], rt.pos
	for i := range band {
		t := &band[i]
		var left, right int64
		switch near := 2*pos[t.items[dir&1]] + 1; {
		case near < at:
			left = rt.crossingPrice(a, t.path)
		case near > at:
			right = rt.crossingPrice(a, t.path)
		default:
			left, right = rt.siblingPrices(a, key, t, dir)
		}
		prices[0] += left
		prices[pos[t.items[1-dir&1]]+1] += right - left
	}
	for i := 1; i < len(prices); i++ {
		prices[i] += prices[i-1]
	}
	rt.steps += len(band) + len(prices)/2
	return prices
}

// advance takes the price of reaching each gap of a row with arc a, and returns
// that for the next row in a direction, in time linear in the band between.
//
// As the far end of the new segment moves right past that of segment t, the
// starts left of t get dearer and the others cheaper. So a start that is no
// cheaper than one to its right is out for good, and the survivors rise from
// left to right. It keeps only their differences, and finds the last survivor
// left of t by path compression.
func (rt *router) advance(to, from []int64, a, row int32, dir int) []int64 {
	band, pos := rt.bands[bandFrom(row, dir)], rt.pos
	n, m := len(from), len(rt.rows[row+step(dir)])
	rt.rise, rt.survivor = zeroed(rt.rise, n), slices.Grow(rt.survivor[:0], n+1)[:n+1]
	rt.head, rt.passes = zeroed(rt.head, m), slices.Grow(rt.passes[:0], len(band))[:len(band)]
	rise, survivor, head, passes := rt.rise, rt.survivor, rt.head, rt.passes
	for i := range band {
		t := &band[i]
		price, near, far := rt.crossingPrice(a, t.path), pos[t.items[dir&1]]+1, pos[t.items[1-dir&1]]
		rise[near] += price
		head[far], passes[i] = int32(i+1), pass{price, near, head[far]}
	}
	for i := 1; i < n; i++ {
		rise[i] += rise[i-1]
	}
	// Gap i is survivor i+1; survivor 0 stands for none.
	best := rise[n-1] + from[n-1]
	survivor[0], survivor[n] = 0, int32(n)
	for i := n - 2; i >= 0; i-- {
		price := rise[i] + from[i]
		if price < best {
			rise[i], best, survivor[i+1] = best-price, price, int32(i+1)
		} else {
			survivor[i+1] = int32(i)
		}
	}
	to = append(slices.Grow(to[:0], m+1), best)
	for _, i := range head {
		for ; i > 0; i = passes[i-1].next {
			price, c := passes[i-1].price, lastSurvivor(survivor, passes[i-1].near)
			if c == 0 {
				best -= price
				continue
			}
			best += price
			for fall := -2 * price; ; {
				if c == 0 {
					best += fall
					break
				}
				rise[c-1] += fall
				if rise[c-1] > 0 {
					break
				}
				fall, survivor[c] = rise[c-1], c-1
				c = lastSurvivor(survivor, c)
			}
		}
		to = append(to, best)
	}
	rt.steps += 3*len(band) + n/2
	return to
}

// lastSurvivor follows survivor from i to where it stops, and shortens the way.
func lastSurvivor(survivor []int32, i int32) int32 {
	for survivor[i] != i {
		survivor[i] = survivor[survivor[i]]
		i = survivor[i]
	}
	return i
}

// addTolls adds to the price of each gap of a row what it costs that arc a
// passes there: within a foreign cluster, or between the ends of a level arc.
func (rt *router) addTolls(prices []int64, a, row int32) {
	if len(rt.Clusters) > 0 {
		rt.region = rt.regions(rt.region[:0], row)
		last, toll := none, int64(0)
		for i, c := range rt.region {
			if c != last {
				last, toll = c, rt.passagePrice(a, c)
			}
			prices[i] += toll
		}
		rt.steps += len(prices)
	}
	for _, b := range rt.level {
		if u, v := rt.Arcs[b].Ends[0], rt.Arcs[b].Ends[1]; rt.row[u] == row && rt.row[v] == row {
			for i := min(rt.pos[u], rt.pos[v]); i < max(rt.pos[u], rt.pos[v]); i++ {
				prices[i+1] += rt.crossingPrice(a, b)
			}
		}
	}
	rt.steps += len(rt.level) / 2
}

// spread finds the price of reaching each gap of the next few rows from an end,
// and leaves them in tables, tolls included. It shows each to visit, if that is
// not nil, before the tolls are added.
func (rt *router) spread(end int32, key int16, dir int, rows int32, visit func(row int32, prices []int64)) {
	v, a := rt.NodeAt(end), end>>1
	for int32(len(rt.tables)) < rows {
		rt.tables = append(rt.tables, nil)
	}
	row := rt.row[v]
	for i := range rows {
		if i == 0 {
			rt.tables[0] = rt.fan(rt.tables[0], a, row, 2*rt.pos[v]+1, key, dir)
		} else {
			rt.tables[i] = rt.advance(rt.tables[i], rt.tables[i-1], a, row, dir)
		}
		row += step(dir)
		if visit != nil {
			visit(row, rt.tables[i])
		}
		if visit == nil || i+1 < rows {
			rt.addTolls(rt.tables[i], a, row)
		}
	}
}

// find leaves in gaps the gap that arc a best takes in each row between its
// ends, from the top down, and returns the price of its segments and tolls.
func (rt *router) find(a int32) (price int64) {
	end := rt.upperEnd(a)
	upper, lower := rt.NodeAt(end), rt.NodeAt(end^1)
	keys := [2]int16{rt.key(end, constraints.Down), rt.key(end^1, constraints.Up)}
	rows := rt.row[lower] - rt.row[upper] - 1
	rt.gaps = zeroed(rt.gaps, int(rows))
	if rows == 0 {
		return rt.segmentPrice(&segment{[2]int32{upper, lower}, a, keys}, rt.bands[rt.row[upper]])
	}
	rt.spread(end, keys[top], constraints.Down, rows, nil)
	row, at, key := rt.row[lower], 2*rt.pos[lower]+1, keys[bottom]
	for i := rows - 1; i >= 0; i-- {
		rt.prices = rt.fan(rt.prices, a, row, at, key, constraints.Up)
		// Of equal gaps, take the one that lies as far along its row.
		aim := int32(int64(at) * int64(len(rt.prices)) / int64(2*len(rt.rows[row])+1))
		gap, least := int32(0), rt.prices[0]+rt.tables[i][0]
		for j, p := range rt.prices {
			p += rt.tables[i][j]
			if p < least || p == least && abs(int32(j)-aim) < abs(gap-aim) {
				gap, least = int32(j), p
			}
		}
		if i == rows-1 {
			price = least
		}
		rt.gaps[i], row, at, key = gap, row-1, 2*gap, 0
	}
	return price
}
