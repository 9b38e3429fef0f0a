// Package binstretch checks your own online bin stretching algorithm on every valid instance within some bounds:
// [Check] from a Go test, and [Run] from any program.
//
// An instance is valid if its items pack offline into [Bounds.Bins] bins of [Bounds.Size]. The algorithm sees the
// items one at a time, and must keep every bin within [Bounds.Capacity].
package binstretch

import (
	"testing"
	"time"

	"binstretch/internal/sys/limits"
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
	result, err := decide(ctx, algorithm, bounds, settings{})
	switch {
	case err != nil:
		t.Fatalf("binstretch: %v", err)
	case result.Verdict == Holds:
		t.Logf("\n%s", result)
	default:
		t.Errorf("\n%s", result)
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
