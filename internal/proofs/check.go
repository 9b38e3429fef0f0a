package proofs

import (
	"context"

	"binstretch/internal/enumerate"
	"binstretch/internal/model"
	"binstretch/internal/model/table"
	"binstretch/internal/report"
)

// Check runs a job. If the context ends first, the claims that are still open are inconclusive.
func Check(ctx context.Context, job Job, options enumerate.Options) report.Run {
	return newRunner(job, options).check(ctx, job.Config().Machine())
}

// CheckTable runs a job on a rule table in place of the one that the job's algorithm has.
func CheckTable(ctx context.Context, job Job, rules *table.Table, options enumerate.Options) report.Run {
	return newRunner(job, options).check(ctx, table.NewMachine(rules, job.Config().Problem))
}

func (r *runner) check(ctx context.Context, machine model.Machine) report.Run {
	return r.conduct(ctx, r.experiments(machine), r.withoutSearch(machine))
}

// withoutSearch decides the claims that need no search.
func (j Job) withoutSearch(machine model.Machine) []report.Claim {
	var claims []report.Claim
	if j.selects(tightness.ID) {
		claims = append(claims, checkTightness(j, machine))
	}
	status, note := report.Vacuous, "It describes a failing run, so by Theorem 1 it is vacuous on valid instances."
	if j.Variant != model.Corrected || j.Capacity > 0 {
		status, note = report.Inconclusive, "It describes a failing run, and this engine does not look into those."
	}
	for _, claim := range failingRuns.claims() {
		if j.Engine != FailuresEngine && j.selects(claim.ID) {
			claims = append(claims, report.Claim{ID: claim.ID, Status: status, Note: note + " Use --engine failures."})
		}
	}
	return claims
}
