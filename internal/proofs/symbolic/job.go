package symbolic

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"binstretch/internal/model/algorithms"
	"binstretch/internal/proofs"
	"binstretch/internal/report"
)

// MaxBins is the most bins for which a proof is attempted.
const MaxBins = 6

// Job is some claims about a built-in algorithm.
type Job struct {
	settings report.Settings
	problem  subject
	claims   []string
}

// NewJob checks a request for the selected claims, or with none selected for all that can be proved.
// The algorithm of the settings is valid.
func NewJob(settings report.Settings, selected []proofs.Entry) (*Job, error) {
	if err := Supports(selected); err != nil {
		return nil, err
	}
	rules := settings.Config().Table()
	switch {
	case rules == nil:
		return nil, fmt.Errorf("%s is not supported over the reals; use 'verify check', or prove three-bin or first-fit", settings.Algorithm)
	case settings.Bins > MaxBins:
		return nil, fmt.Errorf("proofs are limited to %d bins, not %d; use 'verify check' for more", MaxBins, settings.Bins)
	}
	job := &Job{settings: settings, problem: subject{
		Table: rules, Size: settings.Size, Capacity: settings.Capacity, AllChoices: settings.Choices == report.AllChoices,
	}}
	for _, entry := range selected {
		if entry.Algorithm != settings.Algorithm {
			return nil, entry.NotAbout(settings.Algorithm)
		}
		job.claims = append(job.claims, entry.ID)
	}
	if job.claims == nil {
		job.claims = job.problem.claims()
	}
	return job, nil
}

// Supports returns an error for the first claim that cannot be proved.
func Supports(claims []proofs.Entry) error {
	for _, entry := range claims {
		if entry.Algorithm == algorithms.TwoPhase {
			return fmt.Errorf("%s is not supported over the reals; check it on integers with 'verify check --claim %[1]s'", entry.ID)
		}
	}
	return nil
}

// Run attempts the proof.
func (j *Job) Run(ctx context.Context, options Options) (report.Run, *Proof) {
	began := time.Now()
	proof := prove(ctx, j.problem, j.claims, options)
	run := report.Run{
		Settings: j.settings, Fingerprint: j.settings.Fingerprint(j.claims), Claims: proof.Claims,
		Solver: string(options.Solver.Name()), Obligations: proof.Obligations, Seconds: time.Since(began).Seconds(),
	}
	if proof.Stopped != nil {
		run.Stopped = proof.Stopped.Error()
	}
	for _, claim := range run.Claims {
		if c := claim.Counterexample; c != nil {
			c.Command = j.settings.TraceCommand(c)
		}
	}
	return run, proof
}

// Command returns the command line that asks for the job.
func (j *Job) Command() string {
	words := append([]string{"verify", "prove"}, j.settings.Config().Flags()...)
	if j.problem.AllChoices {
		words = append(words, "--choices", report.AllChoices)
	}
	if !slices.Equal(j.claims, j.problem.claims()) {
		words = append(words, "--claim", strings.Join(j.claims, ","))
	}
	return strings.Join(words, " ")
}
