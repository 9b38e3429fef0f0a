package limits

import (
	"runtime/debug"
	"slices"
	"sync"
)

// softLimits has what the guards of the moment ask of the collector, whose one limit serves the whole process.
// The first is the limit from before them.
var softLimits struct {
	sync.Mutex
	asked []int64
}

// lowerSoftLimit keeps Go's memory limit at or below limit until restore is called. Guards may end in any order.
func lowerSoftLimit(limit int64) (restore func()) {
	softLimits.Lock()
	defer softLimits.Unlock()
	if len(softLimits.asked) <= 1 {
		softLimits.asked = []int64{debug.SetMemoryLimit(-1)}
	}
	softLimits.asked = append(softLimits.asked, limit)
	debug.SetMemoryLimit(slices.Min(softLimits.asked))
	return sync.OnceFunc(func() {
		softLimits.Lock()
		defer softLimits.Unlock()
		at := 1 + slices.Index(softLimits.asked[1:], limit)
		softLimits.asked = slices.Delete(softLimits.asked, at, at+1)
		debug.SetMemoryLimit(slices.Min(softLimits.asked))
	})
}
