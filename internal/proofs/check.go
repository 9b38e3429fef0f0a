package proofs

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"binstretch/internal/enumerate"
	"binstretch/internal/model"
	"binstretch/internal/model/table"
	"binstretch/internal/report"
	"binstretch/internal/sat"
)

// Check runs a job. If the context ends first, the claims that are still open are inconclusive.
func Check(ctx context.Context, job Job, options enumerate.Options) report.Run {
	return checkMachine(ctx, job, job.Config().Machine(), options)
}

// CheckTable runs a job on a rule table in place of the one that the job's algorithm has.
func CheckTable(ctx context.Context, job Job, rules *table.Table, options enumerate.Options) report.Run {
	return checkMachine(ctx, job, table.NewMachine(rules, job.Config().Problem), options)
}

func checkMachine(ctx context.Context, job Job, machine model.Machine, options enumerate.Options) report.Run {
	r := newRunner(job, options)
	if job.selects(tightness.ID) {
		r.run.Claims = append(r.run.Claims, checkTightness(job, machine))
	}
	if job.Engine != FailuresEngine {
		for _, claim := range failingRuns.claims() {
			if job.selects(claim.ID) {
				r.run.Claims = append(r.run.Claims, report.Claim{
					ID: claim.ID, Status: report.Vacuous,
					Note: "It describes a failing run, so it is vacuous on valid instances. Use --engine failures.",
				})
			}
		}
	}
	return r.conduct(ctx, job.experiments(machine))
}

// runner conducts the experiments of one job.
type runner struct {
	Job
	options enumerate.Options
	run     report.Run
	oracle  *sat.Oracle
	// multisets is shared by the experiments whose origins hold no item.
	multisets *enumerate.Multisets
}

func newRunner(job Job, options enumerate.Options) *runner {
	mode := sat.Auto
	if job.Feasibility == sat.SATOnly.String() {
		mode = sat.SATOnly
	}
	r := &runner{Job: job, options: options, oracle: sat.New(job.Bins, job.Size, mode)}
	r.run = report.Run{Settings: job.Settings, Fingerprint: job.Fingerprint(job.Claims)}
	r.multisets = enumerate.NewMultisets(r.oracle, job.Bins, job.Size, nil)
	return r
}

func (r *runner) conduct(ctx context.Context, experiments []*experiment) report.Run {
	began := time.Now()
	for _, e := range experiments {
		found := findings{Job: r.Job, experiment: e}
		found.Result, found.sampled = r.explore(ctx, e)
		found.addTo(&r.run)
	}
	slices.SortStableFunc(r.run.Claims, func(a, b report.Claim) int {
		return slices.Index(r.Claims, a.ID) - slices.Index(r.Claims, b.ID)
	})
	if r.Engine == InstancesEngine {
		r.run.SATCalls = new(r.oracle.Calls())
		if r.run.Multisets == "" {
			r.run.Multisets, r.run.Sequences = "0", "0"
		}
	}
	r.run.Seconds = time.Since(began).Round(time.Millisecond).Seconds()
	return r.run
}

func (r *runner) explore(ctx context.Context, e *experiment) (result *enumerate.Result, sampled bool) {
	begin := func(unit string) { r.options.Meter.Begin(fmt.Sprintf("%d×%d %s", r.Bins, r.Size, e.name), unit) }
	switch r.Engine {
	case InstancesEngine:
		begin("multisets")
		multisets := r.multisets
		if len(e.search.Held) > 0 {
			multisets = enumerate.NewMultisets(r.oracle, r.Bins, r.Size, e.search.Held)
		}
		return enumerate.Instances(ctx, e.search, multisets, r.options), false
	case StatesEngine:
		begin("states")
		return enumerate.States(ctx, e.search, 0, r.options), false
	}

	begin("states")
	exhaustive := enumerate.States(ctx, e.search, int64(r.Budget), r.options)
	if !errors.Is(exhaustive.Stopped, enumerate.ErrTooManyStates) {
		return exhaustive, false
	}
	begin("runs")
	sampling := enumerate.Sampling{Seed: r.Seed, Runs: r.Budget, Adversary: steeredAdversary(e.panel.spec)}
	result = enumerate.Sample(ctx, e.search, sampling, r.options)
	for claim, counterexample := range exhaustive.Counterexamples {
		if counterexample != nil {
			result.Counterexamples[claim] = counterexample
		}
	}
	return result, true
}
