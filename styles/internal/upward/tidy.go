package upward

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/scene"
)

// tidy makes the changes that cost no crossing: it takes the mirror image if
// that is closer to the file.
func (l *levels) tidy() {
	if l.agreement() >= 0 {
		return
	}
	before := l.score()
	if l.mirror(); l.score().tangle > before.tangle { // ports do not mirror
		l.mirror()
	}
}

// agreement is positive when the drawing follows the file more than its mirror
// image does: the file's positions if it has any, else the order of siblings
// and of clusters.
func (l *levels) agreement() (sum int) {
	if l.Hints != nil {
		frame := FrameOf(l.RankDir)
		for _, row := range l.rows {
			last := math.NaN()
			for _, it := range row {
				if int(it) < len(l.Nodes) && !math.IsNaN(l.Hints[it].X) {
					x := frame.Local(l.Hints[it]).X
					if !math.IsNaN(last) {
						sum += cmp.Compare(x, last)
					}
					last = x
				}
			}
		}
		return sum
	}
	var links []link
	for v := range int32(len(l.Nodes)) {
		for dir, ordered := range [...]bool{down: l.Nodes[v].OrderOut, up: l.Nodes[v].OrderIn} {
			weight := 2 - dir
			if ordered {
				weight = 100
			}
			links = l.links(links[:0], v, dir)
			for i := 1; i < len(links); i++ {
				sum += weight * cmp.Compare(l.items[links[i].to].pos, l.items[links[i-1].to].pos)
			}
		}
	}
	for _, row := range l.rows {
		last := scene.Root
		for _, it := range row {
			if c, right, ok := l.wall(l.items[it].path); ok && right {
				last = c
			} else if ok && last != scene.Root && l.Clusters[last].Parent == l.Clusters[c].Parent {
				sum += cmp.Compare(c, last)
			}
		}
	}
	for i, a := range l.arcs {
		if l.flat(int32(i)) {
			sum += 10 * cmp.Compare(l.items[a.ends[1]].pos, l.items[a.ends[0]].pos)
		}
	}
	return sum
}

func (l *levels) mirror() {
	for _, row := range l.rows {
		slices.Reverse(row)
	}
	for c := range int32(len(l.Clusters)) {
		left := l.leftWall(c)
		lefts, rights := l.inner(nil, left), l.inner(nil, left+1)
		for i, a := range lefts {
			row := l.rows[l.items[a].row]
			p, q := len(row)-1-int(l.items[a].pos), len(row)-1-int(l.items[rights[i]].pos)
			row[p], row[q] = row[q], row[p]
		}
	}
	l.renumberAll()
}
