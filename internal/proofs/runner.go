package proofs

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"binstretch/internal/enumerate"
	"binstretch/internal/report"
	"binstretch/internal/sat"
)

// runner conducts the experiments of one job.
type runner struct {
	Job
	options enumerate.Options
	stage
	// multisets is shared by the experiments whose origins hold no item.
	multisets *enumerate.Multisets
}

// stage is how far a job has come, apart from the search that is under way.
type stage struct {
	// Run has the findings of the experiments that are done.
	Run  report.Run `json:"run"`
	Done int        `json:"done"`
	// SharedCalls and OwnCalls count the SAT calls for the shared multisets, and for those of single experiments.
	SharedCalls int `json:"shared_calls"`
	OwnCalls    int `json:"own_calls"`
	// Sampling says that the failures engine has given up on being exhaustive.
	// Violations has the counterexamples that it had found by then.
	Sampling   bool                 `json:"sampling"`
	Violations []*enumerate.Witness `json:"violations"`
}

func newRunner(job Job, options enumerate.Options) *runner {
	r := &runner{Job: job, options: options, stage: stage{Run: job.emptyRun()}}
	r.multisets = r.newMultisets(nil)
	return r
}

func (r *runner) newMultisets(held []int) *enumerate.Multisets {
	mode := sat.Auto
	if r.Feasibility == sat.SATOnly.String() {
		mode = sat.SATOnly
	}
	return enumerate.NewMultisets(sat.New(r.Bins, r.Size, mode), r.Bins, r.Size, held)
}

// conduct returns the run with the findings of the experiments, and some claims that are decided already.
func (r *runner) conduct(ctx context.Context, experiments []*experiment, decided []report.Claim) report.Run {
	packer := sat.New(r.Bins, r.Size, sat.Auto)
	for ; r.Done < len(experiments); r.Done++ {
		began := time.Now()
		found := findings{Job: r.Job, experiment: experiments[r.Done], packer: packer}
		found.Result = r.explore(ctx, found.experiment)
		found.sampled = r.Sampling
		found.addTo(&r.Run)
		r.Run.Seconds += time.Since(began).Seconds()
	}

	run := r.Run
	run.Seconds = math.Round(run.Seconds*1000) / 1000
	run.Claims = slices.SortedFunc(slices.Values(slices.Concat(run.Claims, decided)), func(a, b report.Claim) int {
		return slices.Index(r.Claims, a.ID) - slices.Index(r.Claims, b.ID)
	})
	if r.Engine == InstancesEngine {
		run.SATCalls = new(r.SharedCalls + r.OwnCalls)
	}
	return run
}

func (r *runner) explore(ctx context.Context, e *experiment) *enumerate.Result {
	switch r.Engine {
	case InstancesEngine:
		return r.playInstances(ctx, e)
	case FailuresEngine:
		return r.playFailingRuns(ctx, e)
	default:
		r.announce(e, "states")
		return enumerate.States(ctx, e.search, 0, r.options)
	}
}

func (r *runner) announce(e *experiment, unit string) {
	r.options.Meter.Begin(fmt.Sprintf("%d×%d %s", r.Bins, r.Size, e.name), unit)
}

func (r *runner) playInstances(ctx context.Context, e *experiment) *enumerate.Result {
	r.announce(e, "multisets")
	if len(e.search.Held) == 0 {
		result := enumerate.Instances(ctx, e.search, r.multisets, r.options)
		r.SharedCalls = max(r.SharedCalls, r.multisets.SATCalls())
		return result
	}
	multisets := r.newMultisets(e.search.Held)
	result := enumerate.Instances(ctx, e.search, multisets, r.options)
	r.OwnCalls += multisets.SATCalls()
	return result
}

// binsPerState is how many bins count as one state against the budget, so that the budget bounds the memory too.
const binsPerState = 16

// playFailingRuns is exhaustive if the states stay within the budget, and samples if not.
func (r *runner) playFailingRuns(ctx context.Context, e *experiment) *enumerate.Result {
	if !r.Sampling {
		r.announce(e, "states")
		whole := *e.search
		whole.Share = enumerate.Share{} // all shares must come to the same decision
		result := enumerate.States(ctx, &whole, int64(max(1, r.Budget/(1+r.Bins/binsPerState))), r.options)
		if !errors.Is(result.Stopped, enumerate.ErrTooManyStates) {
			return result
		}
		r.Sampling, r.Violations = true, result.Counterexamples
	}
	r.announce(e, "runs")
	sampling := enumerate.Sampling{Seed: r.Seed, Runs: r.Budget, Adversary: steeredAdversary(e.panel.spec)}
	result := enumerate.Sample(ctx, e.search, sampling, r.options)
	for claim, counterexample := range r.Violations {
		result.Counterexamples[claim] = cmp.Or(counterexample, result.Counterexamples[claim])
	}
	return result
}
