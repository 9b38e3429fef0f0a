package limits

import (
	"context"
	"fmt"
	"runtime/debug"
	"runtime/metrics"
	"time"

	"github.com/KimMachineGun/automemlimit/memlimit"
	"github.com/dustin/go-humanize"
)

const (
	memoryPollInterval = 10 * time.Millisecond
	// fallbackMemory is the limit on systems that do not say how much they have.
	fallbackMemory = 4 << 30
)

type memoryGuardKey struct{}

type memoryGuard struct {
	limit           uint64
	stop            context.CancelCauseFunc
	formerSoftLimit int64
}

func newMemoryGuard(limit uint64, stop context.CancelCauseFunc) *memoryGuard {
	if limit == 0 {
		limit = defaultMemory()
	}
	// The collector holds the process below this soft limit while it can, so only live data trips the guard.
	former := debug.SetMemoryLimit(int64(limit / 10 * 8))
	return &memoryGuard{limit: limit, stop: stop, formerSoftLimit: former}
}

func (g *memoryGuard) release() { debug.SetMemoryLimit(g.formerSoftLimit) }

// admits reports whether extra more bytes fit, and stops the work if not. A tenth is left for the report.
func (g *memoryGuard) admits(extra uint64) bool {
	fits := func() bool { return extra <= g.limit && MemoryInUse()+extra <= g.limit/10*9 }
	if fits() {
		return true
	}
	debug.FreeOSMemory()
	if fits() {
		return true
	}
	g.stop(fmt.Errorf("the memory limit of %s was reached", humanize.IBytes(g.limit)))
	return false
}

// defaultMemory leaves a quarter of the machine, or a tenth of the cgroup, to others.
func defaultMemory() uint64 {
	limit := uint64(fallbackMemory)
	if machine, err := memlimit.FromSystem(); err == nil {
		limit = machine / 4 * 3
	}
	if cgroup, err := memlimit.FromCgroup(); err == nil {
		limit = min(limit, cgroup/10*9)
	}
	return limit
}

// Reserve must precede an allocation large enough to pass the memory limit between two polls.
// If the bytes do not fit, it stops the work and returns the cause.
func Reserve(ctx context.Context, bytes uint64) error {
	if guard, ok := ctx.Value(memoryGuardKey{}).(*memoryGuard); ok && !guard.admits(bytes) {
		return context.Cause(ctx)
	}
	return nil
}

// MemoryInUse returns the bytes that the process holds from the operating system.
func MemoryInUse() uint64 {
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(samples)
	return samples[0].Value.Uint64() - samples[1].Value.Uint64()
}
