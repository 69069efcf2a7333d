// Package queue is a priority queue of integers that, unlike container/heap,
// allocates nothing per element.
package queue

// Min yields the value with the least key first; among equal keys, the least
// value. The zero Min is empty.
type Min struct{ heap []entry }

type entry struct {
	key   int64
	value int32
}

func (a entry) before(b entry) bool { return a.key < b.key || a.key == b.key && a.value < b.value }

// Len returns the number of values.
func (q *Min) Len() int { return len(q.heap) }

// Top returns the first value.
func (q *Min) Top() int32 { return q.heap[0].value }

// Key returns the key of the first value.
func (q *Min) Key() int64 { return q.heap[0].key }

// Push adds a value.
func (q *Min) Push(key int64, value int32) {
	e, i := entry{key, value}, len(q.heap)
	q.heap = append(q.heap, e)
	for ; i > 0 && e.before(q.heap[(i-1)/2]); i = (i - 1) / 2 {
		q.heap[i] = q.heap[(i-1)/2]
	}
	q.heap[i] = e
}

// Pop removes and returns the first value.
func (q *Min) Pop() int32 {
	top, n := q.heap[0].value, len(q.heap)-1
	e, i := q.heap[n], 0
	for c := 1; c < n; c = 2*i + 1 {
		if c+1 < n && q.heap[c+1].before(q.heap[c]) {
			c++
		}
		if !q.heap[c].before(e) {
			break
		}
		q.heap[i], i = q.heap[c], c
	}
	q.heap[i] = e
	q.heap = q.heap[:n]
	return top
}
