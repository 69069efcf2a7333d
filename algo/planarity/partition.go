package planarity

// interval is a run of back arcs that must lie on one side, chained by ref
// from the one that returns highest to the one that returns lowest.
type interval struct{ low, high int32 }

var noInterval = interval{none, none}

func (i interval) empty() bool { return i.high == none }

// conflict is two intervals that must lie on opposite sides.
type conflict struct{ left, right interval }

type partitioner struct {
	*palm
	stack  []conflict
	lowArc []int32 // per vertex: the back arc of its subtree that returns lowest
}

// partition runs the second search, which ties the side of every back arc to
// that of another. It reports false if the ties contradict each other.
func (t *palm) partition() bool {
	p := partitioner{palm: t, lowArc: make([]int32, len(t.parent))}
	bottom := make([]int32, len(t.parent)) // height of the stack on entering a vertex
	for root := range int32(len(t.parent)) {
		if t.parent[root] != none {
			continue
		}
		for v, i := root, t.start[root]; ; i++ {
			for i < t.start[v+1] && t.arcs[i].tree() {
				v = t.arcs[i].head
				i, bottom[v] = t.start[v], int32(len(p.stack))
			}
			base, lowArc := len(p.stack), i
			if i == t.start[v+1] {
				if v == root {
					break
				}
				i, base, lowArc = t.parent[v], int(bottom[v]), p.lowArc[v]
				v = t.arcs[i].tail
				p.leave(i)
			} else if t.arcs[i].head != v {
				p.stack = append(p.stack, conflict{noInterval, interval{i, i}})
			}
			if t.arcs[i].low >= v {
				continue
			}
			if i == t.start[v] {
				p.lowArc[v] = lowArc
			} else if !p.constrain(i, base) {
				return false
			}
		}
	}
	return true
}

func (p *partitioner) pop() conflict {
	c := p.stack[len(p.stack)-1]
	p.stack = p.stack[:len(p.stack)-1]
	return c
}

// extend appends lower to the interval.
func (p *partitioner) extend(i *interval, lower interval) {
	if lower.empty() {
		return
	}
	if i.empty() {
		i.high = lower.high
	} else {
		p.arcs[i.low].ref = lower.high
	}
	i.low = lower.low
}

// constrain merges the returns of arc i, which lie on the stack above base,
// with those of the earlier arcs of its tail.
func (p *partitioner) constrain(i int32, base int) bool {
	v, low := p.arcs[i].tail, p.arcs[i].low
	lowest := p.arcs[p.start[v]].low
	merged := conflict{noInterval, noInterval}
	for len(p.stack) > base {
		c := p.pop()
		if !c.left.empty() {
			c.left, c.right = c.right, c.left
		}
		if !c.left.empty() {
			return false
		}
		if p.arcs[c.right.low].low > lowest {
			p.extend(&merged.right, c.right)
		} else {
			p.arcs[c.right.low].ref = p.lowArc[v]
		}
	}
	above := func(i interval) bool { return !i.empty() && p.arcs[i.high].low > low }
	for len(p.stack) > 0 {
		c := p.stack[len(p.stack)-1]
		if above(c.right) {
			c.left, c.right = c.right, c.left
		}
		if !above(c.left) {
			break
		}
		if above(c.right) {
			return false
		}
		p.pop()
		p.extend(&merged.right, c.right)
		p.extend(&merged.left, c.left)
	}
	if !merged.left.empty() || !merged.right.empty() {
		p.stack = append(p.stack, merged)
	}
	return true
}

// leave drops the back arcs that end at the tail of tree arc i, and ties that
// arc to the side of its highest remaining return.
func (p *partitioner) leave(i int32) {
	u := p.arcs[i].tail
	for len(p.stack) > 0 {
		c := &p.stack[len(p.stack)-1]
		if c.left.empty() || p.arcs[c.left.low].low == u {
			if c.right.empty() || p.arcs[c.right.low].low == u {
				if !c.left.empty() {
					p.arcs[c.left.low].flip = true
				}
				p.pop()
				continue
			}
		}
		p.trim(&c.left, c.right, u)
		p.trim(&c.right, c.left, u)
		if p.arcs[i].low < u {
			l, r := c.left.high, c.right.high
			if p.arcs[i].ref = r; l != none && (r == none || p.arcs[l].low > p.arcs[r].low) {
				p.arcs[i].ref = l
			}
		}
		return
	}
}

func (p *partitioner) trim(i *interval, opposite interval, u int32) {
	for i.high != none && p.arcs[i.high].head == u {
		i.high = p.arcs[i.high].ref
	}
	if i.high == none && i.low != none {
		p.arcs[i.low].ref, p.arcs[i.low].flip = opposite.low, true
		i.low = none
	}
}
