// Package limits stops long work when time or memory runs out, or when the user interrupts it.
// Work watches a context, and reports [context.Cause] as the reason why it is inconclusive.
package limits

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// ErrInterrupted is the cause when Ctrl-C or SIGTERM stops the work.
var ErrInterrupted = errors.New("interrupted")

// Limits bounds one command.
type Limits struct {
	Timeout time.Duration // zero: no limit
	Memory  uint64        // in bytes; zero: most of what the machine or its cgroup allows
}

// Watch returns a context that ends when a limit is hit or a signal arrives, and a function that ends the watch.
// A second signal kills the process.
func Watch(parent context.Context, limits Limits) (context.Context, func()) {
	ctx, cancel := context.WithCancelCause(parent)
	memory := newMemoryGuard(limits.Memory, cancel)
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)

	var deadline <-chan time.Time
	if limits.Timeout > 0 {
		deadline = time.After(limits.Timeout)
	}
	go func() {
		defer signal.Stop(signals)
		poll := time.Tick(memoryPollInterval)
		for {
			select {
			case <-ctx.Done():
				return
			case <-signals:
				cancel(ErrInterrupted)
			case <-deadline:
				cancel(fmt.Errorf("the time limit of %s was reached", limits.Timeout))
			case <-poll:
				memory.admits(0)
			}
		}
	}()
	return context.WithValue(ctx, memoryGuardKey{}, memory), func() {
		cancel(nil)
		memory.release()
	}
}
