package workers

import (
	"runtime"
	"sync"
	"sync/atomic"
	"time"
)

// spinTime is how long a goroutine spins for more work before it lets its core sleep.
// A layer can take less time than a sleeping core needs to wake.
const spinTime = 500 * time.Microsecond

// pool runs work on several goroutines, which stay around for a moment in case more follows.
type pool struct {
	// unclaimed counts the lingering goroutines that no part has been offered to.
	unclaimed atomic.Int64
	offers    chan part
}

// part is what one goroutine does of the work.
type part struct{ work, done func() }

// shared serves all searches, and holds no more than the goroutines of the last moment.
var shared = pool{offers: make(chan part, 1<<10)}

// run calls work for each worker at once, and returns when all are done. The caller is worker 0.
func (c *pool) run(workers int, work func(worker int)) {
	var others sync.WaitGroup
	var busy atomic.Int64
	done := func() {
		others.Done()
		busy.Add(-1)
	}
	for worker := 1; worker < workers; worker++ {
		others.Add(1)
		busy.Add(1)
		if next := (part{func() { work(worker) }, done}); c.claim() {
			c.offers <- next
		} else {
			go c.serve(next)
		}
	}
	work(0)
	spinUntil(func() bool { return busy.Load() == 0 })
	others.Wait()
}

func (c *pool) serve(s part) {
	for {
		s.work()
		c.unclaimed.Add(1)
		s.done()
		offered := spinUntil(func() bool {
			select {
			case s = <-c.offers:
				return true
			default:
				return false
			}
		})
		// To leave, it must claim itself. If it cannot, an offer is on its way.
		if !offered && c.claim() {
			return
		}
		if !offered {
			s = <-c.offers
		}
	}
}

func (c *pool) claim() bool {
	for n := c.unclaimed.Load(); n > 0; n = c.unclaimed.Load() {
		if c.unclaimed.CompareAndSwap(n, n-1) {
			return true
		}
	}
	return false
}

func spinUntil(ready func() bool) bool {
	for began := time.Now(); !ready(); runtime.Gosched() {
		if time.Since(began) > spinTime {
			return false
		}
	}
	return true
}
