package enumerate

import (
	"math/big"

	"binstretch/model"
)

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
	// Sampled says that the runs were random ones, so that "every run" means those that were planned.
	Sampled bool
	// Covered is the extent up to which every run was played: a volume, a number of items or of samples.
	Covered int

	// Adversary is the one that the counts are about. All else in a complete result is about valid instances.
	Adversary Adversary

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
