package proofs

import (
	"errors"
	"fmt"
	"slices"

	"binstretch/internal/enumerate"
	"binstretch/internal/model/algorithms"
	"binstretch/internal/report"
	"binstretch/internal/suggest"
)

// The engines of check.
const (
	InstancesEngine = "instances"
	StatesEngine    = "states"
	FailuresEngine  = "failures"
)

// Engines returns the engines of check.
func Engines() []string { return []string{InstancesEngine, StatesEngine, FailuresEngine} }

// The failures engine's seed and budget, unless the user gives others.
const (
	DefaultSeed   = 1
	DefaultBudget = 1_000_000
)

// Job is one run of a check.
type Job struct {
	report.Settings
	Claims   []string
	Coverage bool
	Share    enumerate.Share
}

// NewJob returns the job that checks an algorithm's claims among the selected. With none selected,
// it checks all that the engine can decide.
func NewJob(settings report.Settings, selected []Entry) (Job, error) {
	job := Job{Settings: settings, Claims: claimsOf(settings.Algorithm, settings.Engine, selected)}
	if err := job.Config().Validate(); err != nil {
		return job, err
	}
	if err := job.validateBounds(); err != nil {
		return job, err
	}
	if len(selected) > 0 && len(job.Claims) == 0 {
		return job, selected[0].NotAbout(job.Algorithm)
	}
	if job.Engine == FailuresEngine {
		return job, job.validateFailures()
	}
	return job, nil
}

func (j Job) validateBounds() error {
	switch {
	case !slices.Contains(Engines(), j.Engine):
		return suggest.Unknown("engine", j.Engine, Engines())
	case j.Bins > enumerate.MaxBins:
		return fmt.Errorf("a check takes at most %d bins, not %d", enumerate.MaxBins, j.Bins)
	case j.Size > enumerate.MaxSize:
		return fmt.Errorf("a check takes a size of at most %d, not %d", enumerate.MaxSize, j.Size)
	case j.Bins*j.Size > enumerate.MaxVolume:
		return fmt.Errorf("a check takes bins times size of at most %d, not %d", enumerate.MaxVolume, j.Bins*j.Size)
	}
	return nil
}

func (j Job) validateFailures() error {
	switch {
	case j.Algorithm != algorithms.TwoPhase:
		return fmt.Errorf("the failures engine checks lemmas of two-phase; for %s use --engine states", j.Algorithm)
	case j.MaxItems > 0:
		return errors.New("the failures engine plays each run until it fails; drop --max-items, and bound it with --budget")
	case j.Capacity >= 2*j.Size:
		return fmt.Errorf("the failures engine needs a capacity below twice the size, not %d at size %d", j.Capacity, j.Size)
	}
	decidable := claimsOf(j.Algorithm, j.Engine, nil)
	for _, id := range j.Claims {
		if !slices.Contains(decidable, id) {
			return fmt.Errorf("%s is about valid instances, and the failures engine plays others; use --engine states", id)
		}
	}
	return nil
}

func (j Job) emptyRun() report.Run {
	run := report.Run{Settings: j.Settings, Fingerprint: j.Fingerprint(j.Claims)}
	if j.Engine == InstancesEngine {
		run.Multisets, run.Sequences, run.SATCalls = "0", "0", new(0)
	}
	return run
}

func (j Job) selects(id string) bool { return slices.Contains(j.Claims, id) }

func (j Job) counterexample(instance report.Instance, failure string) *report.Counterexample {
	counterexample := &report.Counterexample{Instance: instance, Capacity: j.Capacity, Failure: failure}
	if j.Algorithm != ownAlgorithm {
		counterexample.Command = j.TraceCommand(counterexample)
	}
	return counterexample
}
