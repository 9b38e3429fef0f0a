// Package binstretch checks your own online bin stretching algorithm, from a Go test, on every valid instance
// within some bounds.
//
// An instance is valid if its items pack offline into [Bounds.Bins] bins of [Bounds.Size]. The algorithm sees the
// items one at a time, and must keep every bin within [Bounds.Capacity].
package binstretch

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"testing"
	"time"

	"binstretch/enumerate"
	"binstretch/internal/check"
	"binstretch/internal/report"
	"binstretch/internal/sys/limits"
	"binstretch/internal/sys/terminal"
)

// Algorithm is an online algorithm. State is what it remembers besides the loads: struct{} if nothing.
//
// Runs that reach equal states with equal loads are followed once. So State may hold only booleans, integers,
// strings, and arrays and structs of those, and all the functions must be pure. They are called concurrently.
type Algorithm[State comparable] struct {
	Start State
	// Step returns the state after an item, and the index into loads of the bin that takes it,
	// or -1 if it has no move. The loads are those before the item, in a copy that Step may change.
	Step       func(state State, loads []int, item int) (next State, bin int)
	Invariants []Invariant[State]
}

// Invariant is a claim about the start, and about the state and loads after every item.
type Invariant[State comparable] struct {
	Name string
	// Premise says where the claim applies. If it is nil, the claim applies everywhere.
	Premise func(state State, loads []int) bool
	Holds   func(state State, loads []int) bool
}

// Bounds say which instances to check.
type Bounds struct {
	Bins     int
	Size     int // the offline capacity; items are the integers 1 to Size
	Capacity int // the online capacity
	MaxItems int // the longest instance; zero for no limit
}

// Check fails the test unless the algorithm packs every valid instance within the bounds and keeps its invariants.
// Each violated claim is reported with a counterexample of the fewest items.
//
// The test fails too if an invariant's premise is never met, or if memory or the test's time runs out.
func Check[State comparable](t testing.TB, algorithm Algorithm[State], bounds Bounds) {
	t.Helper()
	ctx, stop := limits.Watch(t.Context(), limits.Limits{Timeout: timeLeft(t)})
	defer stop()
	result, err := decide(ctx, algorithm, bounds)
	if err != nil {
		t.Fatalf("binstretch: %v", err)
		return
	}
	var text strings.Builder
	report.WriteText(&text, result, terminal.Palette{})
	if result.Verdict == report.Holds {
		t.Logf("\n%s", &text)
	} else {
		t.Errorf("\n%s", &text)
	}
}

// timeLeft ends a check in time to say what it covered, before "go test" ends the process.
func timeLeft(t testing.TB) time.Duration {
	if test, ok := t.(*testing.T); ok {
		if deadline, set := test.Deadline(); set {
			return max(time.Until(deadline)/10*9, time.Millisecond)
		}
	}
	return 0
}

func decide[State comparable](ctx context.Context, algorithm Algorithm[State], bounds Bounds) (*report.Report, error) {
	switch {
	case bounds.Capacity < 1:
		return nil, errors.New("the bounds need a Capacity of at least 1")
	case bounds.MaxItems < 0:
		return nil, fmt.Errorf("the bounds have MaxItems %d; give 0 for no limit", bounds.MaxItems)
	}
	machine, err := newMachine(algorithm, bounds)
	if err != nil {
		return nil, err
	}
	own, err := machine.described()
	if err != nil {
		return nil, err
	}
	request := check.Request{Algorithm: own, MaxItems: bounds.MaxItems}
	request.Capacities.First, request.Capacities.Last = bounds.Capacity, bounds.Capacity
	request.Bins.First, request.Bins.Last = bounds.Bins, bounds.Bins
	jobs, err := request.Jobs(nil)
	if err != nil {
		return nil, err
	}
	run := check.Run(ctx, jobs[0], enumerate.Options{Workers: runtime.GOMAXPROCS(0)})
	if machine.impure.Load() {
		return nil, errors.New("two calls of Step with the same arguments gave different answers; keep all that it remembers in its state")
	}
	result := report.New([]report.Run{run}, nil)
	for _, claim := range run.Claims {
		if claim.Status == report.Vacuous && result.Verdict == report.Holds {
			result.LeaveOpen(claim.ID + " is vacuous here")
		}
	}
	return result, nil
}
