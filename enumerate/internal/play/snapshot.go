package play

import (
	"binstretch/enumerate"
	"binstretch/internal/sys/checkpoint"
)

// savedResult is the part of a result that grows during a search.
type savedResult struct {
	Tallies         []enumerate.Tally    `json:"tallies"`
	Counterexamples []*enumerate.Witness `json:"counterexamples"`
	Covered         int                  `json:"covered"`
	Adversary       enumerate.Adversary  `json:"adversary"`
	States          int64                `json:"states"`
	Steps           int64                `json:"steps"`
}

// Save writes a result.
func Save(w *checkpoint.Writer, r *enumerate.Result) {
	checkpoint.WriteRecord(w, savedResult{r.Tallies, r.Counterexamples, r.Covered, r.Adversary, r.States, r.Steps})
}

// Restore reads what [Save] wrote into a new result.
func Restore(in *checkpoint.Reader, r *enumerate.Result) {
	saved := checkpoint.ReadRecord[savedResult](in)
	copy(r.Tallies, saved.Tallies)
	copy(r.Counterexamples, saved.Counterexamples)
	r.Covered, r.Adversary, r.States, r.Steps = saved.Covered, saved.Adversary, saved.States, saved.Steps
}
