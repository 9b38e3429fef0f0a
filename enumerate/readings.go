package enumerate

import (
	"math"

	"binstretch/model"
)

// Monitor takes the readings of one step. Each goroutine has its own.
type Monitor func(step *model.Step, readings *Readings)

// Probe is a quantity that a monitor reads.
type Probe struct {
	// Claim numbers, from 0, the claim that a reading below Floor violates. It is model.None if there is none.
	Claim int
	Floor int
	// Wanted says which run to find for the least reading.
	Wanted Wanted
}

// Wanted is a kind of witness.
type Wanted int

// The kinds of witness.
const (
	NoRun Wanted = iota
	AnyRun
	ShortestRun
)

// Tally sums up the readings of a probe.
type Tally struct {
	Count int64 `json:"count"`
	Least int   `json:"least"`
}

// Add takes in more readings, and reports whether they have a new least one.
func (t *Tally) Add(more Tally) bool {
	lower := more.Least < t.Least
	t.Count, t.Least = t.Count+more.Count, min(t.Least, more.Least)
	return lower
}

// Readings collects the tallies of one goroutine.
type Readings struct {
	Tallies []Tally // by probe
	Weight  int64   // how many steps the present one stands for
}

// NewReadings returns empty tallies.
func NewReadings(probes int) *Readings {
	// The spare capacity keeps the tallies of two goroutines off one cache line.
	r := &Readings{Tallies: make([]Tally, probes, probes+8), Weight: 1}
	r.Reset()
	return r
}

// Take records a reading of a probe.
func (r *Readings) Take(probe, value int) {
	tally := &r.Tallies[probe]
	tally.Count += r.Weight
	tally.Least = min(tally.Least, value)
}

// Reset forgets all readings.
func (r *Readings) Reset() {
	for i := range r.Tallies {
		r.Tallies[i] = Tally{Least: math.MaxInt}
	}
}
