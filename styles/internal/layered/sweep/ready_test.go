package sweep

import (
	"math/rand/v2"
	"testing"

	"github.com/dot-canon/dot-canon/internal/queue"
)

func TestReadyQueueYieldsAsAHeapDoes(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, jitter := range []int64{1, 3, 64, 10_000} {
		var q readyQueue
		var heap queue.Min
		for step := int64(0); step < 2000 || heap.Len() > 0; step++ {
			if step < 2000 && (heap.Len() == 0 || r.IntN(5) < 3) {
				key, unit := step+r.Int64N(jitter), r.Int32N(10)
				q.push(key, unit)
				heap.Push(key, unit)
				continue
			}
			wantKey := heap.Key()
			wantUnit := heap.Pop()
			if key, unit := q.pop(); key != wantKey || unit != wantUnit || q.empty() != (heap.Len() == 0) {
				t.Fatalf("jitter %d, step %d: got unit %d with key %d, want %d with %d", jitter, step, unit, key, wantUnit, wantKey)
			}
		}
	}
}
