package orthogonal

// This file holds the wishes of a compaction that need an earlier solution, to know where a middle is.

// middleOf returns the middle of a thing along an axis, if it keeps the size that it has in the last solution.
func (c *compaction) middleOf(thing int32, axis int) anchor {
	faces := c.things[thing][axis].faces
	return faces[0].plus((c.at(axis, faces[1]) - c.at(axis, faces[0])) / 2)
}

// centre draws each lone line to the middle of its side, and each hub that the
// board has midway over its children, or that has a comb, to their middle in real sizes.
func (c *compaction) centre(axis int) {
	for _, l := range c.lone[axis] {
		half := (c.at(axis, l[2]) - c.at(axis, l[0])) / 2
		c.near(axis, l[0].plus(half), l[1], lonePull)
		c.near(axis, l[1], l[2].plus(-half), lonePull)
	}
	for i, m := range c.mates {
		if m.bond < fan || axis == c.ahead>>1 || c.matesPrice(int32(i)) > 0 && c.combOf(m) == nil {
			continue
		}
		ends := c.outermost(m.children)
		u, hub, v := c.middleOf(ends[0], axis), c.middleOf(m.hub, axis), c.middleOf(ends[1], axis)
		half := (c.at(axis, v) - c.at(axis, u)) / 2
		c.near(axis, u.plus(half), hub, fanPull)
		c.near(axis, hub, v.plus(-half), fanPull)
	}
}

// centreContents draws what a frame holds to its middle, where a title or a sibling has made it wider than that.
func (c *compaction) centreContents(axis int) {
	for t := c.nodes; t < c.page(); t++ {
		ends := c.things[c.inside[t][0]][axis].faces
		for _, inner := range c.inside[t][1:] {
			for k, face := range c.things[inner][axis].faces {
				if toward(k)*(c.at(axis, face)-c.at(axis, ends[k])) > 0 {
					ends[k] = face
				}
			}
		}
		walls, pads := c.things[t][axis].faces, [2]float64{c.padding(t, 2*axis), c.padding(t, 2*axis+1)}
		spare := (c.at(axis, walls[1]) - c.at(axis, walls[0]) - c.at(axis, ends[1]) + c.at(axis, ends[0]) - pads[0] - pads[1]) / 2
		if spare > 1 {
			c.near(axis, walls[0].plus(pads[0]+spare), ends[0], contentsPull)
			c.near(axis, ends[1].plus(pads[1]+spare), walls[1], contentsPull)
		}
	}
}
