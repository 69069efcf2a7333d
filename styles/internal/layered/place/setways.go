package place

import (
	"sync"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/parallel"
)

// setWays gives each edge between rows the way that trace appends to an empty line.
// For many edges, trace runs on several cores at once.
func (l *layout) setWays(trace func(line []geom.Point, e int32) []geom.Point) {
	const batch = 128 // so many ways are stored together, which makes a wait for the lock rare
	var storing sync.Mutex
	store := func(first int32, lines [][]geom.Point) {
		storing.Lock()
		defer storing.Unlock()
		for i, line := range lines {
			if len(line) > 0 {
				l.setWay(first+int32(i), line)
			}
		}
	}
	parallel.Spans(len(l.g.Edges), func(from, to int32) {
		var lines [batch][]geom.Point
		for first := from; first < to; first += batch {
			count := min(to-first, batch)
			for i := range count {
				if lines[i] = lines[i][:0]; !l.isLevel(first + i) {
					lines[i] = trace(lines[i], first+i)
				}
			}
			store(first, lines[:count])
		}
	})
}
