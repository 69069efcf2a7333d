package orthogonal

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/route"
)

// post is a place along an axis, by its key and its coordinate.
type post struct {
	key int32
	at  anchor
}

// addLink keeps room for the path of a link and its labels, and ties the path to its ends.
func (c *compaction) addLink(i int32) {
	l, p := &c.links[i], &c.paths[i]
	if p.count == 0 || l.weight == 0 && p.count > 2 {
		return
	}
	keyOf := func(coordinate int16) int32 {
		if coordinate&1 == 0 { // each link has a track of its own in a channel
			return keyStep*int32(coordinate) + i - MostEdges/2
		}
		return keyStep * int32(coordinate)
	}
	axisOf := func(k int) int { return heading(p.points[k], p.points[k+1]) >> 1 }
	posts := make([]post, p.count+1) // the face of each end, and between them the line of each segment
	for k := range p.count - 1 {
		across := 1 - axisOf(k)
		posts[k+1] = post{c.withinHome(i, across, keyOf(p.points[k][across])), c.free(across)}
	}
	var stubs [2]float64
	for k, t := range l.ends {
		side := p.side(k)
		s := c.things[t][side>>1]
		posts[k*p.count], stubs[k] = post{s.keys[side&1], s.faces[side&1]}, c.stub(l, k, side>>1)
		c.tie(l, p, k, posts[1+k*(p.count-2)].at)
	}
	longest, half := -1, float64(linePitch*(len(l.edges)-1))/2
	length := func(k int) int16 {
		return max(p.points[k+1][axisOf(k)]-p.points[k][axisOf(k)], p.points[k][axisOf(k)]-p.points[k+1][axisOf(k)])
	}
	for k := range p.count - 1 {
		if length(k) > 1 && (longest < 0 || length(k) > length(longest)) {
			longest = k
		}
	}
	for k := 0; k < p.count-1 && l.weight > 0; k++ {
		axis, ends, room := axisOf(k), [2]post{posts[k], posts[k+2]}, [2]float64{half, half}
		if k == 0 {
			room[0] = stubs[0]
		}
		if k == p.count-2 {
			room[1] = stubs[1]
		}
		if ends[0].key > ends[1].key {
			ends, room = [2]post{ends[1], ends[0]}, [2]float64{room[1], room[0]}
		}
		shown := float64(shownLength)
		if p.count > 2 {
			shown /= 2
		}
		c.apart(axis, ends[0].at, ends[1].at, room[0]+shown+room[1], lengthPull)
		line := part{kind: linePart}
		line.along[axis] = stretch{[2]int32{ends[0].key, ends[1].key}, [2]anchor{ends[0].at, ends[1].at}}
		line.along[1-axis], line.blocks[1-axis] = thin(posts[k+1].key, posts[k+1].at, half, half), true
		c.parts = append(c.parts, line)
		if k == longest && !l.label.Empty() {
			channel := (min(p.points[k][axis], p.points[k+1][axis]) + (length(k)+1)/2 + 1) &^ 1
			if channel >= max(p.points[k][axis], p.points[k+1][axis]) {
				channel = max(p.points[k][axis], p.points[k+1][axis]) - 1
			}
			text, middle := part{kind: labelPart, along: line.along, blocks: [2]bool{true, true}}, c.free(axis)
			text.along[axis] = thin(keyOf(channel), middle, along(l.label, axis)/2, along(l.label, axis)/2)
			c.apart(axis, ends[0].at, text.along[axis].faces[0], room[0]+labelGap, 0)
			c.apart(axis, text.along[axis].faces[1], ends[1].at, room[1]+labelGap, 0)
			for side, breadth := range c.labelBreadths(l, 1-axis) {
				text.along[1-axis].faces[side].offset += toward(side) * breadth
			}
			c.parts = append(c.parts, text)
			for side, breadth := range c.labelBreadths(l, 1-axis) {
				if room := text.along; breadth > 0 {
					room[1-axis].faces[1-side] = room[1-axis].faces[side].plus(-toward(side) * (breadth - labelGap))
					c.labels = append(c.labels, room)
				}
			}
		}
	}
}

// labelBreadths returns how far the labels of a link reach to each side of its lines, which they take in turn.
func (c *compaction) labelBreadths(l *link, axis int) (breadths [2]float64) {
	side := 1
	for _, e := range l.edges {
		for _, text := range [...]geom.Size{c.Edges[e].Label, c.Edges[e].XLabel} {
			if !text.Empty() {
				breadths[side], side = breadths[side]+along(text, axis)+labelGap, 1-side
			}
		}
	}
	return breadths
}

// stub returns the length that the arrowheads and end labels take at end k of a link.
func (c *compaction) stub(l *link, k, axis int) (length float64) {
	for _, e := range l.edges {
		end := c.endAt(l, e, k)
		text := [2]geom.Size{c.Edges[e].TailLabel, c.Edges[e].HeadLabel}[end&1]
		length = max(length, scene.ArrowOf(c.Graph, end), along(text, axis))
	}
	return length
}

// tie keeps the first or last line of a path on the side of its end, and draws it to its port or the middle.
func (c *compaction) tie(l *link, p *path, k int, line anchor) {
	t, side := l.ends[k], p.side(k)
	axis := 1 - side>>1
	faces, single := c.things[t][axis].faces, t < c.nodes && c.boxes[t].cells(axis) == 1
	middle := faces[0].plus((faces[1].offset - faces[0].offset) / 2)
	if l.weight == 0 {
		if single {
			c.near(axis, middle, line, alignPull)
		}
		return
	}
	if v, port := scene.EndOf(c.Graph, c.endAt(l, l.edges[0], k)); v == t && scene.IsPort(port) && l.barred[k]>>side&1 == 0 {
		size := c.Nodes[v].Size
		if !single {
			middle = faces[0].plus(along(size, axis) / 2)
		}
		c.near(axis, middle.plus(route.ExitOf(port, c.Nodes[v].Shape, size, sides[side].Normal()).At.On(axis)), line, portPull)
		return
	}
	inset := cornerRoom + float64(linePitch*(len(l.edges)-1))/2
	if t < c.nodes && !c.isFloating(t, axis) {
		size := along(c.Nodes[t].Size, axis)
		inset = min(max(inset, (size-c.usable(t, size))/2), math.Floor(size/2)-1)
	}
	c.apart(axis, faces[0], line, inset, 0)
	c.apart(axis, line, faces[1], inset, 0)
	if single && c.isBox(t) && (c.meetsTitle(l, p, k) || p.count == 2 && c.meetsTitle(l, p, 1-k)) {
		c.near(axis, middle, line, titlePull)
	} else if other := l.ends[1-k]; single && (!c.isBox(t) || p.count == 2 && other < c.nodes && c.boxes[other].cells(axis) == 1) {
		c.near(axis, middle, line, portPull)
	} else if single && c.used[t][side] == 1 {
		c.near(axis, middle, line, 2*lonePull)
	} else if single {
		c.near(axis, middle, line, middlePull)
	} else if c.used[t][side] == 1 {
		c.lone[axis] = append(c.lone[axis], [3]anchor{faces[0], line, faces[1]})
	}
}

// meetsTitle reports whether a path leaves its end k through the title of a frame that is only as wide as that node.
func (c *compaction) meetsTitle(l *link, p *path, k int) bool {
	v := l.ends[k]
	frame := c.parent[v]
	if frame == c.page() || c.holds(frame, l.ends[1-k]) || c.boxes[frame].cells(0) > 1 {
		return false
	}
	cluster := c.Clusters[frame-c.nodes]
	return !cluster.Label.Empty() && sides[p.side(k)] == cmp.Or(cluster.LabelSide, scene.North)
}

// withinHome returns the key of a line of link i, or one just inside the frame that holds
// both its ends if the line would lie outside that. On the board a frame ends at its nodes.
func (c *compaction) withinHome(i int32, axis int, key int32) int32 {
	ends := c.links[i].ends
	home := c.parent[ends[0]]
	for !c.holds(home, ends[1]) {
		home = c.parent[home]
	}
	if home == c.page() {
		return key
	}
	walls, inset := c.things[home][axis].keys, 1+i%(wallStep-2)
	return min(max(key, walls[0]+inset), walls[1]-inset)
}

// planSides tells the router by which sides the board has the edges leave.
func (c *compaction) planSides() {
	c.d.EndSides = make([]scene.Side, 2*len(c.Edges))
	for i := range c.links {
		l, p := &c.links[i], &c.paths[i]
		for k := 0; k < len(l.ends) && p.count > 0; k++ {
			side, t := p.side(k), l.ends[k]
			if across := 1 - side>>1; t < c.nodes && c.isFloating(t, across) && c.used[t][side] > 1 { // they leave by its flanks
				side = 2 * across
				if 2*p.points[k*(p.count-1)][across] > c.boxes[t].middle(across) {
					side++
				}
			}
			for _, e := range l.edges {
				c.d.EndSides[c.endAt(l, e, k)] = sides[side]
			}
		}
	}
	for _, end := range slices.Concat(c.combs()...) { // a comb runs along rankdir at both ends
		side := c.ahead &^ 1
		if depth := c.ahead >> 1; c.boxes[c.stopOf(end)].lo[depth] < c.boxes[c.stopOf(end^1)].lo[depth] {
			side++
		}
		c.d.EndSides[end], c.d.EndSides[end^1] = sides[side], sides[side^1]
	}
}
