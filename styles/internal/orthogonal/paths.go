package orthogonal

import "math"

// path is the line of a link on the board, from a cell of its first end to one of its second.
type path struct {
	points [4]point
	count  int
	own    int32 // its price but for what it meets, as that was when it was chosen
}

// heading returns the side toward which the line from a to b runs.
func heading(a, b point) int {
	axis := 0
	if a[0] == b[0] {
		axis = 1
	}
	if b[axis] > a[axis] {
		return 2*axis + 1
	}
	return 2 * axis
}

// side returns the side by which the path leaves its end k.
func (p *path) side(k int) int {
	if k == 0 {
		return heading(p.points[0], p.points[1])
	}
	return heading(p.points[p.count-1], p.points[p.count-2])
}

// stretch returns the first point strictly between the ends of a segment, their number, and the stride to the next.
func (b *board) stretch(from, to point) (first, count, stride, axis int) {
	stride = 1
	if from[0] == to[0] {
		axis, stride = 1, int(b.size[0])
	}
	if from[axis] > to[axis] {
		from, to = to, from
	}
	return b.index(from) + stride, int(to[axis]-from[axis]) - 1, stride, axis
}

// lay puts the path of link i on the board for a count of 1, and takes it off for -1.
func (b *board) lay(i, count int32) {
	l, p := &b.links[i], &b.paths[i]
	b.cost += count * p.own
	if l.weight == 0 || p.count == 0 {
		return
	}
	for k := 1; k < p.count; k++ {
		at, left, stride, axis := b.stretch(p.points[k-1], p.points[k])
		for b.steps += left + 2; left > 0; at, left = at+stride, left-1 {
			b.mark(at, axis, count*l.weight)
		}
		if k > 1 {
			b.mark(b.index(p.points[k-1]), corner, count*l.weight)
		}
	}
	for k, t := range l.ends {
		side := p.side(k)
		b.used[t][side] += min(count, 0)
		b.cost += count * b.endPrice(t, side)
		b.used[t][side] += max(count, 0)
	}
}

// endPrice returns what one more link on a side of a thing costs.
func (b *board) endPrice(thing int32, side int) int32 {
	used := &b.used[thing]
	price := used[side] * crowding
	if thing < b.nodes && !b.isBox(thing) {
		price = used[side] * crowdingRound
	}
	if len(b.linksAt[thing]) == 2 {
		price += turning * (used[side] + used[side^2] + used[side^3])
	}
	return price
}

// choice is the search for the path of one link.
type choice struct {
	*board
	link  *link
	best  path
	price int32
}

// cheapestPath returns the best path for link i, which is off the board, among those
// that are straight, turn once, or turn twice in a channel near an end.
func (b *board) cheapestPath(i int32) path {
	l := &b.links[i]
	c, u, v := choice{board: b, link: l, price: math.MaxInt32}, b.boxes[l.ends[0]], b.boxes[l.ends[1]]
	var from, to point // the nearest cells
	var facing [2]bool
	for axis := range from {
		from[axis] = min(max(v.lo[axis], u.lo[axis]), u.hi[axis])
		to[axis] = min(max(from[axis], v.lo[axis]), v.hi[axis])
		facing[axis] = from[axis] == to[axis]
	}
	switch {
	case from == to: // frames that overlap
		return path{own: bend}
	case facing[0] || facing[1]:
		axis := 0
		if facing[1] {
			axis = 1
		}
		for a, z := from, to; !l.aside && a[axis] <= min(u.hi[axis], v.hi[axis]); a[axis], z[axis] = a[axis]+2, z[axis]+2 {
			c.try(path{points: [4]point{a, z}, count: 2})
		}
	default:
		c.try(path{points: [4]point{from, {from[0], to[1]}, to}, count: 3})
		c.try(path{points: [4]point{from, {to[0], from[1]}, to}, count: 3})
	}
	length := b.step[0]*int32(max(to[0]-from[0], from[0]-to[0])) + b.step[1]*int32(max(to[1]-from[1], from[1]-to[1]))
	for axis := 0; axis < 2 && l.weight > 0 && c.price > l.weight*(2*bend+length); axis++ {
		a, z := from, to
		if !facing[axis] {
			way := max(min(to[axis]-from[axis], 1), -1)
			c.tryChannel(a, z, axis, from[axis]+way)
			if from[axis]+way != to[axis]-way {
				c.tryChannel(a, z, axis, to[axis]-way)
			}
		}
		a[axis], z[axis] = u.lo[axis], v.lo[axis]
		c.tryChannel(a, z, axis, min(a[axis], z[axis])-1)
		a[axis], z[axis] = u.hi[axis], v.hi[axis]
		c.tryChannel(a, z, axis, max(a[axis], z[axis])+1)
	}
	for reach := int16(3); reach <= 2*mostDetour+1 && l.weight > 0 && c.price-c.best.own >= through; reach += 2 {
		for axis := range 2 { // something is in the way, so it tries the channels further out
			a, z := from, to
			if a[axis], z[axis] = u.lo[axis], v.lo[axis]; min(a[axis], z[axis]) >= reach {
				c.tryChannel(a, z, axis, min(a[axis], z[axis])-reach)
			}
			if a[axis], z[axis] = u.hi[axis], v.hi[axis]; max(a[axis], z[axis])+reach < b.size[axis] {
				c.tryChannel(a, z, axis, max(a[axis], z[axis])+reach)
			}
		}
	}
	c.best.own += b.aimPrice(l)
	return c.best
}

// tryChannel tries the path that leaves both ends along an axis, and joins them in a channel.
func (c *choice) tryChannel(from, to point, axis int, channel int16) {
	if a, z := from, to; a[1-axis] != z[1-axis] {
		a[axis], z[axis] = channel, channel
		c.try(path{points: [4]point{from, a, z, to}, count: 4})
	}
}

func (c *choice) try(p path) {
	l := c.link
	var met int32
	p.own = bend * int32(p.count-2)
	for k := 1; k < p.count; k++ {
		at, left, stride, axis := c.stretch(p.points[k-1], p.points[k])
		p.own += c.step[axis] * int32(left+1)
		for c.steps += left/2 + 4; left > 0; at, left = at+stride, left-1 {
			met += c.prices[at][axis]
		}
		if k > 1 {
			met += c.prices[c.index(p.points[k-1])][corner]
		}
	}
	if l.weight == 0 {
		if p.own = int32(hiddenShare * float64(p.own)); p.own < c.price {
			c.best, c.price = p, p.own
		}
		return
	}
	if p.count == 2 { // a short edge is as long as its label
		axis := p.side(0) >> 1
		p.own += 2 * c.step[axis] * int32(along(l.label, axis)+along(l.label, 1-axis)/4) / int32(c.pitch[axis])
	}
	p.own, met = p.own*l.weight, met*l.weight
	for k, t := range l.ends {
		side := p.side(k)
		p.own += wrongSide * l.weight * int32(l.barred[k]>>side&1)
		p.own += c.flankPrice(l, k, side) + underTitle*l.titles[k][side]
		if t < c.nodes && c.isFloating(t, 1-side>>1) && (l.flows == 0 || c.fanSizes[t][side&1^c.ahead&1] != 1) {
			p.own += bend * l.weight // the node does not reach this cell; only a lone edge can move to its middle
		}
		if at := p.points[k*(p.count-1)]; 2*at[1-side>>1] != c.boxes[t].middle(1-side>>1) {
			p.own += offCentre
		}
		met += c.endPrice(t, side)
	}
	if p.own+met < c.price && len(c.Clusters) > 0 && (p.count > 2 || !c.adjacent(p.points[0], p.points[1])) {
		p.own += trespass * c.trespasses(&p)
	}
	if p.own+met < c.price {
		c.best, c.price = p, p.own+met
	}
}

func (c *choice) adjacent(a, b point) bool { return max(a[0]-b[0]+a[1]-b[1], b[0]-a[0]+b[1]-a[1]) == 2 }

// trespasses counts the frames that a path runs through, though neither end lies in them.
func (c *choice) trespasses(p *path) (count int32) {
	for t := c.nodes; t < c.page(); t++ {
		c.steps++
		for k := 1; k < p.count; k++ {
			line := box{p.points[k], p.points[k]}.with(box{p.points[k-1], p.points[k-1]})
			if line.shared(c.boxes[t]) > 0 {
				if !c.holds(t, c.link.ends[0]) && !c.holds(t, c.link.ends[1]) && !c.Clusters[t-c.nodes].Invisible {
					count++
				}
				break
			}
		}
	}
	return count
}
