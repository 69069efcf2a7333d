package parallel

import (
	"runtime"
	"slices"
	"testing"
)

func TestEveryStepRunsOnce(t *testing.T) {
	for _, count := range []int{0, 1, spanLength, spanLength + 1, 3 * spanLength, 5*spanLength - 1} {
		runs := make([]int, count)
		Each(count, func(i int) { runs[i]++ })
		step := func(from, to int32) {
			for i := from; i < to; i++ {
				runs[i]++
			}
		}
		Spans(count, step)
		half := int32(count / 2)
		Do(count, func() { step(0, half) }, func() { step(half, int32(count)) })
		if i := slices.IndexFunc(runs, func(n int) bool { return n != 3 }); i >= 0 {
			t.Errorf("in three loops of %d steps, step %d ran %d times", count, i, runs[i])
		}
	}
}

func TestPanicReachesCaller(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	for faulty := range 2 {
		func() {
			defer func() {
				if r := recover(); r != "fault" {
					t.Errorf("job %d panicked, and the caller recovered %v", faulty, r)
				}
			}()
			meet := make(chan struct{}) // has the two jobs run on different goroutines
			Each(2, func(i int) {
				if i == faulty {
					<-meet
					panic("fault")
				}
				meet <- struct{}{}
			})
		}()
	}
}
