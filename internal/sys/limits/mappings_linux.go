package limits

import (
	"fmt"
	"math"
	"os"
	"runtime"
	"strconv"
	"strings"
	"syscall"

	"github.com/dustin/go-humanize"
)

// threadStack is what the C library usually maps for a thread.
const threadStack = 8 << 20

// mappingLimits returns the limits of ulimit -v and ulimit -d, where they are set.
func mappingLimits() (set []mappingLimit) {
	for _, kind := range []struct {
		name            string
		resource, field int
		heapStep        uint64 // how much the heap maps at a time
	}{
		{"the memory limit of %s on the address space (ulimit -v)", syscall.RLIMIT_AS, 0, 64 << 20},
		{"the memory limit of %s on data (ulimit -d)", syscall.RLIMIT_DATA, 5, 4 << 20},
	} {
		var limit syscall.Rlimit
		if syscall.Getrlimit(kind.resource, &limit) != nil || limit.Cur > math.MaxInt64 {
			continue
		}
		// Threads may yet start, and an eighth of what is left is for all that is allocated between two polls.
		stacks := uint64(runtime.GOMAXPROCS(0)+2) * threadStack
		usable := less(limit.Cur, kind.heapStep+stacks+less(limit.Cur, mapped(kind.field))/8)
		set = append(set, mappingLimit{
			name: fmt.Sprintf(kind.name, humanize.IBytes(limit.Cur)),
			room: func() uint64 { return less(usable, mapped(kind.field)) },
		})
	}
	return set
}

// mapped returns a field of /proc/self/statm in bytes, or zero if there is none.
func mapped(field int) uint64 {
	text, _ := os.ReadFile("/proc/self/statm")
	if fields := strings.Fields(string(text)); field < len(fields) {
		pages, _ := strconv.ParseUint(fields[field], 10, 64)
		return pages * uint64(os.Getpagesize())
	}
	return 0
}

func less(a, b uint64) uint64 { return a - min(a, b) }
