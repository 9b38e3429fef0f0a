// Package enumerate holds the engines that play a machine against every instance within some bounds.
// They know no algorithm and no claim: a [Monitor] looks at each step and takes readings.
//
// [Instances] extends multisets item by item and asks a solver whether they still pack. [States] lets the
// adversary pick an offline bin with each item, so that no such question arises. [Sample] plays random runs.
package enumerate

import (
	"iter"
	"math"
	"math/big"

	"binstretch/internal/enumerate/offline"
	"binstretch/internal/model"
	"binstretch/internal/progress"
)

// The limits of the engines. Far smaller bounds are already out of reach of an exhaustive search.
const (
	MaxBins   = 1_000
	MaxSize   = 10_000
	MaxVolume = 1_000_000 // bins times size
)

// Search says which runs to play, and what to read off them.
type Search struct {
	Machine    model.Machine
	MaxItems   int // zero: no limit
	AllChoices bool
	// Unguaranteed drops the guarantee that the items pack offline. Runs then go on until they fail.
	Unguaranteed bool

	// Origins yields the states of a given volume in which runs begin. If it is nil, they begin at the start.
	// An origin holds the items in Held; the rest of its volume may be split in any way.
	Origins func(volume int) iter.Seq[*model.State]
	Held    []int
	// Admits, if set, says which items may arrive in a state.
	Admits func(state *model.State, item int) bool
	// Final, if set, marks the machine's steps in which a run is left. Of a range of items that one move sends
	// there, the engines may play only the largest and count it for all.
	Final []bool

	Share Share
	// Adversaries lists stronger adversaries for [States] to try, in order, before the exact one.
	Adversaries []offline.Adversary

	Probes     []Probe
	NewMonitor func() Monitor
}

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

// add takes in more readings, and reports whether they have a new least one.
func (t *Tally) add(more Tally) bool {
	lower := more.Least < t.Least
	t.Count, t.Least = t.Count+more.Count, min(t.Least, more.Least)
	return lower
}

// Readings collects the tallies of one goroutine.
type Readings struct {
	tallies []Tally
	weight  int64 // how many steps the present one stands for
}

// NewReadings returns empty tallies.
func NewReadings(probes int) *Readings {
	// The spare capacity keeps the tallies of two goroutines off one cache line.
	r := &Readings{tallies: make([]Tally, probes, probes+8), weight: 1}
	r.Reset()
	return r
}

// Take records a reading of a probe.
func (r *Readings) Take(probe, value int) {
	tally := &r.tallies[probe]
	tally.Count += r.weight
	tally.Least = min(tally.Least, value)
}

// Tally returns the tally of a probe.
func (r *Readings) Tally(probe int) Tally { return r.tallies[probe] }

// Reset forgets all readings.
func (r *Readings) Reset() {
	for i := range r.tallies {
		r.tallies[i] = Tally{Least: math.MaxInt}
	}
}

// Options are what affects how a search runs, but not what it finds.
type Options struct {
	Workers int
	Meter   *progress.Meter
	Keeper  Keeper // nil: nothing is kept
}

// Result is what a search found.
type Result struct {
	Tallies []Tally // by probe
	// Witnesses has, by probe, a run with the least reading, where one was wanted and the search was complete.
	Witnesses []*Witness
	// Counterexamples has, by claim, a run that violates it, or nil.
	Counterexamples []*Witness

	// Complete says that every run was played. If not, either all claims are violated or Stopped is set.
	Complete bool
	Stopped  error
	// Covered is the extent up to which every run was played: a volume, a number of items or of samples.
	Covered int

	// Adversary is the one that the counts are about. All else in a complete result is about valid instances.
	Adversary offline.Adversary

	States, Steps        int64
	Multisets, Sequences *big.Int
}

// Witness is a run that the plain stepper has replayed.
type Witness struct {
	// Steps begins with the step that stands for the start.
	Steps    []model.Step `json:"steps"`
	Shortest bool         `json:"shortest"`
}

// Items returns the items that the run played.
func (w *Witness) Items() []int {
	items := make([]int, 0, len(w.Steps))
	for _, step := range w.Steps[1:] {
		items = append(items, step.Item)
	}
	return items
}

func (s *Search) newResult() *Result {
	claims := 0
	for _, probe := range s.Probes {
		claims = max(claims, probe.Claim+1)
	}
	return &Result{
		Tallies:   NewReadings(len(s.Probes)).tallies,
		Witnesses: make([]*Witness, len(s.Probes)), Counterexamples: make([]*Witness, claims),
	}
}

// maxVolume returns the highest volume that a run can reach, its failing item included.
func (s *Search) maxVolume() int {
	spec := s.Machine.Spec()
	if s.Unguaranteed {
		return spec.Bins*spec.MaxLoad + spec.Size
	}
	return spec.Bins * spec.Size
}

func (s *Search) origins(volume int) iter.Seq[*model.State] {
	return func(yield func(*model.State) bool) {
		if s.Origins == nil {
			if volume == 0 {
				yield(new(s.Machine.Start()))
			}
			return
		}
		for origin := range s.Origins(volume) {
			if (s.Share.Count < 2 || s.Share.owns(origin, volume)) && !yield(origin) {
				return
			}
		}
	}
}

// continues reports whether a run goes on after a step.
func (s *Search) continues(step *model.Step) bool {
	return step.Fault == model.NoFault && (s.Final == nil || !s.Final[step.To.Step])
}

func (s *Search) newChoices() *model.Choices {
	if s.AllChoices {
		return new(model.Choices)
	}
	return nil
}
