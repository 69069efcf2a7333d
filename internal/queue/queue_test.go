package queue

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestPopsInOrder(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	var q Min
	var held []int32
	for range 2000 {
		if len(held) == 0 || rng.IntN(3) > 0 {
			v := rng.Int32N(100)
			q.Push(int64(v/10), v)
			held = append(held, v)
			continue
		}
		slices.Sort(held)
		if got := q.Pop(); got != held[0] {
			t.Fatalf("popped %d, want %d", got, held[0])
		}
		held = held[1:]
	}
}
