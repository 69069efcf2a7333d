package order

import (
	"math/rand/v2"

	"github.com/dot-canon/dot-canon/internal/queue"
)

// Choice settles which step to take when several are possible. Every choice
// gives a valid ordering, so callers may search among them. The zero Choice
// takes steps in the order in which they become possible, layer by layer.
type Choice struct {
	// Seed, unless it is 0, picks steps at random, the same on every machine.
	Seed uint64
	// Height, if not nil, overrides Seed: it holds a number for each vertex,
	// and higher vertices come later where they can. The running time grows
	// by a factor of log n.
	Height []int32
}

// agenda holds the vertices at which a step may have become possible.
type agenda struct {
	list   []int32
	random *rand.Rand
	height []int32
	sign   int64
	heap   queue.Min
}

// lowestFirst and highestFirst are the directions in which an agenda works.
const lowestFirst, highestFirst = 1, -1

func (c Choice) agenda(sign int64) *agenda {
	a := &agenda{height: c.Height, sign: sign}
	if c.Seed != 0 {
		a.random = rand.New(rand.NewPCG(c.Seed, 0))
	}
	return a
}

func (a *agenda) push(v int32) {
	if a.height != nil {
		a.heap.Push(a.sign*int64(a.height[v]), v)
		return
	}
	a.list = append(a.list, v)
}

// pop returns none when nothing is left.
func (a *agenda) pop() int32 {
	if a.heap.Len() > 0 {
		return a.heap.Pop()
	}
	if len(a.list) == 0 {
		return none
	}
	if a.random != nil {
		i := a.random.IntN(len(a.list))
		a.list[0], a.list[i] = a.list[i], a.list[0]
	}
	v := a.list[0]
	a.list = a.list[1:]
	return v
}
