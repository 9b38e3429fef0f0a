package proofs

import (
	"cmp"
	"fmt"
	"slices"

	"binstretch/internal/model"
	"binstretch/internal/model/algorithms"
	"binstretch/internal/report"
	"binstretch/internal/sat"
)

// maxJobs is the most runs that one request can stand for.
const maxJobs = 10_000

// Range is the numbers from First to Last. Its zero value stands for the default.
type Range struct{ First, Last int }

func only(n int) Range { return Range{n, n} }

// Request is a check as the user put it. Zero values stand for the defaults.
type Request struct {
	Algorithm   algorithms.Name
	Variant     model.Variant
	Bins, Sizes Range
	Capacity    int
	MaxItems    int
	Engine      string
	Without     []string

	Claims      []string
	Choices     string
	Feasibility sat.Mode
	Coverage    bool
	Seed        uint64
	Budget      int
}

// standardSuite is what a request with no algorithm and no bounds stands for.
var standardSuite = []Request{
	{Algorithm: algorithms.TwoPhase, Engine: StatesEngine, Bins: Range{1, 7}},
	{Algorithm: algorithms.TwoPhase, Engine: StatesEngine, Sizes: Range{13, 36}},
	{Algorithm: algorithms.TwoPhase, Engine: InstancesEngine, Bins: Range{1, 3}},
	{Algorithm: algorithms.TwoPhase, Engine: InstancesEngine, Bins: only(4), MaxItems: 8},
	{Algorithm: algorithms.TwoPhase, Engine: FailuresEngine, Bins: only(8), Sizes: only(24), Budget: 250_000},
	{Algorithm: algorithms.ThreeBin, Engine: StatesEngine, Sizes: Range{16, 32}},
	{Algorithm: algorithms.ThreeBin, Engine: StatesEngine, Sizes: only(61)}, // the first size that needs the added steps
	{Algorithm: algorithms.ThreeBin, Engine: InstancesEngine, MaxItems: 6},
}

// Jobs returns the runs that the request stands for, or the first thing that is wrong with it.
func (r Request) Jobs() ([]Job, error) {
	selected, err := Select(r.Claims)
	if err != nil {
		return nil, err
	}
	var jobs []Job
	switch {
	case r.Algorithm != "":
		jobs, err = r.jobsOfAlgorithm(selected)
	case r.isStandardSuite():
		jobs, err = r.suiteJobs(selected)
	default:
		jobs, err = r.jobsOfAnyAlgorithm(selected)
	}
	if err != nil {
		return nil, err
	}
	// A claim that was named must never be dropped in silence.
	for _, entry := range selected {
		if !slices.ContainsFunc(jobs, func(job Job) bool { return job.selects(entry.ID) }) {
			if r.Algorithm != "" {
				return nil, entry.NotAbout(r.Algorithm)
			}
			return nil, fmt.Errorf("%s does not apply with these flags; check it with --algorithm %s", entry.ID, entry.Algorithm)
		}
	}
	return jobs, nil
}

func (r Request) isStandardSuite() bool {
	return cmp.Or(r.Variant, model.Corrected) == model.Corrected && r.Bins == Range{} && r.Sizes == Range{} &&
		r.Capacity == 0 && r.MaxItems == 0 && r.Engine == "" && len(r.Without) == 0
}

func (r Request) suiteJobs(selected []Entry) ([]Job, error) {
	var jobs []Job
	for _, part := range standardSuite {
		decidable := slices.DeleteFunc(slices.Clone(selected), func(entry Entry) bool {
			return entry.Algorithm != part.Algorithm || !slices.Contains(entry.Engines, part.Engine)
		})
		if len(selected) > 0 && len(decidable) == 0 {
			continue
		}
		part.Choices, part.Feasibility, part.Coverage = r.Choices, r.Feasibility, r.Coverage
		part.Seed, part.Budget = r.Seed, cmp.Or(r.Budget, part.Budget)
		more, err := part.jobsOfAlgorithm(decidable)
		if err != nil {
			return nil, err
		}
		jobs = append(jobs, more...)
	}
	return jobs, nil
}

// jobsOfAnyAlgorithm checks each algorithm that the other flags make sense for: those of the named claims,
// or else the paper's two.
func (r Request) jobsOfAnyAlgorithm(selected []Entry) ([]Job, error) {
	var jobs []Job
	var refusal error
	for _, algorithm := range algorithms.Names() {
		named := slices.ContainsFunc(selected, func(entry Entry) bool { return entry.Algorithm == algorithm })
		if !named && (len(selected) > 0 || algorithm == algorithms.FirstFit) {
			continue
		}
		part := r
		if part.Algorithm = algorithm; algorithm == algorithms.ThreeBin && r.Bins.First <= 3 && 3 <= r.Bins.Last {
			part.Bins = only(3)
		}
		more, err := part.jobsOfAlgorithm(selected)
		if err != nil && (named || part.suitsItsAlgorithm()) {
			return nil, err
		}
		if jobs = append(jobs, more...); refusal == nil || len(r.Without) > 0 {
			refusal = err
		}
	}
	if len(jobs) == 0 {
		return nil, refusal
	}
	return jobs, nil
}

// suitsItsAlgorithm reports whether no flag rules the algorithm out, so that an error is the user's to hear.
func (r Request) suitsItsAlgorithm() bool {
	if r.Algorithm == algorithms.ThreeBin {
		return r.Engine != FailuresEngine && cmp.Or(r.Bins, only(3)) == only(3)
	}
	return r.Variant != model.Naive && len(r.Without) == 0
}

func (r Request) jobsOfAlgorithm(selected []Entry) ([]Job, error) {
	bins, sizes := cmp.Or(r.Bins, only(3)), cmp.Or(r.Sizes, only(r.Algorithm.Scale()))
	// The largest run goes first, as its bounds keep the product below from overflowing.
	if _, err := NewJob(r.settings(bins.Last, sizes.Last), selected); err != nil {
		return nil, err
	}
	if (bins.Last-bins.First+1)*(sizes.Last-sizes.First+1) > maxJobs {
		return nil, fmt.Errorf("these ranges make more than %d runs; split them over several checks", maxJobs)
	}
	var jobs []Job
	for m := bins.First; m <= bins.Last; m++ {
		for size := sizes.First; size <= sizes.Last; size++ {
			job, err := NewJob(r.settings(m, size), selected)
			if err != nil {
				return nil, err
			}
			job.Coverage = r.Coverage
			jobs = append(jobs, job)
		}
	}
	return jobs, nil
}

// settings fills in the defaults, and leaves out what the engine does not use.
func (r Request) settings(bins, size int) report.Settings {
	settings := report.Settings{
		Algorithm: r.Algorithm, Variant: cmp.Or(r.Variant, model.Corrected), Engine: cmp.Or(r.Engine, StatesEngine),
		Bins: bins, Size: size, Capacity: r.Capacity, MaxItems: r.MaxItems, Choices: cmp.Or(r.Choices, report.DefaultChoices),
	}
	if len(r.Without) > 0 {
		settings.Without = slices.Compact(slices.Sorted(slices.Values(r.Without)))
	}
	if r.Engine == "" && r.MaxItems > 0 {
		settings.Engine = InstancesEngine
	}
	switch settings.Engine {
	case InstancesEngine:
		settings.Feasibility = r.Feasibility.String()
	case FailuresEngine:
		settings.Seed, settings.Budget = r.Seed, cmp.Or(r.Budget, DefaultBudget)
	}
	return settings
}
