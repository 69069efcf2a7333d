package early

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

const (
	firstHeap = 128 << 20  // a small run ends before the first collection
	headroom  = 80 << 20   // beyond this much garbage, fresh memory costs more than the collections that save it
	heapCap   = 1250 << 20 // beyond this, time is traded for memory

	// Between two collections the heap grows by the headroom, but by no more and
	// no less than so many percent of the live data.
	mostGrowth, leastGrowth = 200, 60
)

// tuneCollector lets the heap grow freely while it is small and holds it close
// to the live data once it is large. GOGC and GOMEMLIMIT, if set, rule instead.
func tuneCollector() {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	const defaultHeap = 4 << 20 // the runtime's first goal at 100 percent
	debug.SetGCPercent(100 * firstHeap / defaultHeap)
	afterNextCollection(retune)
}

func retune() {
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	live := int64(sample[0].Value.Uint64())
	debug.SetGCPercent(int(min(max(100*headroom/max(live, 1), leastGrowth), mostGrowth)))
	debug.SetMemoryLimit(max(heapCap, live+live/4))
	afterNextCollection(retune)
}

func afterNextCollection(f func()) {
	runtime.AddCleanup(new(*byte), func(f func()) { f() }, f)
}
