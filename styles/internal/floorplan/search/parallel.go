package search

import (
	"fmt"
	"runtime"
	"sync"
	"sync/atomic"
)

// Each calls do with every number below count, on as many cores as there are. The
// calls must not depend on each other, so that the result is the same on any
// number of cores.
func Each(count int, do func(i int)) {
	var next atomic.Int32
	var fault atomic.Pointer[string]
	work := func() {
		for i := int(next.Add(1)) - 1; i < count; i = int(next.Add(1)) - 1 {
			do(i)
		}
	}
	var others sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), count) - 1 {
		others.Go(func() {
			// A panic belongs to the caller, who may want to survive it.
			defer func() {
				if r := recover(); r != nil {
					fault.Store(new(fmt.Sprint(r)))
				}
			}()
			work()
		})
	}
	work()
	others.Wait()
	if fault.Load() != nil {
		panic(*fault.Load())
	}
}
