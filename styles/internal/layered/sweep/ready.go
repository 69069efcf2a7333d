package sweep

import "github.com/dot-canon/dot-canon/internal/queue"

// readyQueue yields units in the order of a [queue.Min]. Most units come with a
// higher key than all before them, and those wait in a plain line, at a fraction of
// the cost of the heap.
type readyQueue struct {
	line []offered // with rising keys
	gone int       // so many at its start have left
	heap queue.Min
}

type offered struct {
	key  int64
	unit int32
}

func (q *readyQueue) empty() bool { return len(q.line)-q.gone+q.heap.Len() == 0 }

func (q *readyQueue) push(key int64, unit int32) {
	if 2*q.gone >= len(q.line) {
		q.line, q.gone = q.line[:copy(q.line, q.line[q.gone:])], 0
	}
	if n := len(q.line); n == 0 || key > q.line[n-1].key {
		q.line = append(q.line, offered{key, unit})
	} else {
		q.heap.Push(key, unit)
	}
}

func (q *readyQueue) pop() (key int64, unit int32) {
	if q.gone < len(q.line) {
		first := q.line[q.gone]
		q.gone++
		if q.heap.Len() == 0 || first.key < q.heap.Key() {
			return first.key, first.unit
		}
		q.heap.Push(first.key, first.unit)
	}
	key = q.heap.Key()
	return key, q.heap.Pop()
}
