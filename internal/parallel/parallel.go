// Package parallel shares independent pieces of work among the processor's cores.
package parallel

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

// spanLength is how many cheap steps, of some tens of nanoseconds each, are worth
// waking another core for.
const spanLength = 1 << 13

// Spans divides the numbers below count into spans, and calls do with each as
// [Each] does. It is for loops whose single steps are cheap. A short loop is one
// span, and stays on the caller's core.
func Spans(count int, do func(from, to int32)) {
	if count <= spanLength {
		do(0, int32(count))
		return
	}
	Each((count+spanLength-1)/spanLength, func(i int) {
		do(int32(i*spanLength), int32(min((i+1)*spanLength, count)))
	})
}

// Do runs independent jobs as [Each] does. Each takes about so many cheap steps;
// if that is few, they run in turn on the caller's core.
func Do(steps int, jobs ...func()) {
	if steps > spanLength {
		Each(len(jobs), func(i int) { jobs[i]() })
		return
	}
	for _, job := range jobs {
		job()
	}
}
