package proofs

import (
	"fmt"
	"math/big"
	"slices"

	"binstretch/internal/enumerate"
	"binstretch/internal/enumerate/offline"
	"binstretch/internal/model"
	"binstretch/internal/report"
	"binstretch/internal/sat"
)

// findings turns the result of an experiment into its part of the report.
type findings struct {
	Job
	*experiment
	*enumerate.Result
	sampled bool
	packer  *sat.Oracle
}

func (f *findings) addTo(run *report.Run) {
	for index := range f.panel.claims {
		claim := f.claim(index)
		run.Claims = append(run.Claims, claim)
		if worst := f.worstCase(index, claim); worst != nil {
			run.WorstCase = worst
		}
	}
	if f.panel.firstRule != model.None && f.Complete {
		run.Coverage = f.coverage()
	}
	if f.Adversary != offline.Exact && run.Adversary == "" {
		run.Adversary = f.Adversary.String()
	}
	run.States += f.States
	run.Steps += f.Steps
	if f.sampled {
		run.Samples = int64(f.Covered)
	}
	if f.Multisets != nil && f.packings == nil && run.Multisets == "0" {
		run.Multisets, run.Sequences = f.Multisets.String(), f.Sequences.String()
	}
	if f.Stopped != nil && run.Stopped == "" {
		run.Stopped = fmt.Sprintf("%v; %s", f.Stopped, f.extent())
	}
}

const nothingCovered = "nothing was covered"

// extent says how far a stopped search had come.
func (f *findings) extent() string {
	switch {
	case f.Covered == 0:
		return nothingCovered
	case f.sampled:
		return fmt.Sprintf("%d of %d runs were sampled", f.Covered, f.Budget)
	case f.Engine == InstancesEngine:
		return fmt.Sprintf("instances of up to %d items were covered (%s)", f.Covered, f.name)
	default:
		return fmt.Sprintf("instances of volume up to %d were covered (%s)", f.Covered, f.name)
	}
}

func (f *findings) claim(index int) report.Claim {
	watched := f.panel.claims[index]
	claim := report.Claim{ID: watched.ID, PremiseMet: f.Tallies[watched.premise].Count}
	var err error
	for _, c := range watched.cases {
		tally := f.Tallies[c.probe]
		reported := report.Case{Says: c.says, PremiseMet: tally.Count}
		if f.Complete && !f.panel.fails(c, tally) {
			reported.Slack = f.panel.slack(c, tally)
		}
		if witness := f.Witnesses[c.probe]; witness != nil && err == nil {
			reported.Tightest, err = f.instance(witness)
		}
		claim.Cases = append(claim.Cases, reported)
	}
	claim.Status, claim.Note = f.status(watched)
	if witness := f.Counterexamples[index]; witness != nil {
		claim.Status, claim.Note = report.Violated, ""
		claim.Counterexample, err = f.explain(watched, witness)
	}
	if err != nil {
		claim.Status, claim.Note = report.Inconclusive, fmt.Sprintf("An instance that the engine found did not pass its check: %v.", err)
	}
	return claim
}

// status returns the status of a claim that has no counterexample.
func (f *findings) status(claim watchedClaim) (report.Status, string) {
	vacuous := f.Tallies[claim.premise].Count == 0
	switch {
	case slices.ContainsFunc(claim.cases, func(c watchedCase) bool { return f.panel.fails(c, f.Tallies[c.probe]) }):
		return report.Inconclusive, "A step seemed to violate it, but the run was stopped before an instance confirmed that."
	case !f.Complete || f.Stopped != nil:
		return report.Inconclusive, ""
	case vacuous && f.sampled:
		return report.Vacuous, "No sampled run met the premise. More bins or a larger --budget may."
	case vacuous:
		return report.Vacuous, ""
	case f.sampled:
		return report.Sampled, ""
	default:
		return report.Holds, ""
	}
}

// worstCase returns the highest load, if the claim is the one that the algorithm never fails, and it holds.
func (f *findings) worstCase(index int, claim report.Claim) *report.WorstCase {
	at := slices.IndexFunc(claim.Cases, func(c report.Case) bool { return c.Says == withinCapacity && c.Tightest != nil })
	if at < 0 || f.packings != nil || claim.Status != report.Holds {
		return nil
	}
	steps := f.Witnesses[f.panel.claims[index].cases[at].probe].Steps
	load := steps[len(steps)-1].Load
	return &report.WorstCase{Load: load, Ratio: big.NewRat(int64(load), int64(f.Size)).RatString(), Instance: *claim.Cases[at].Tightest}
}

func (f *findings) coverage() []report.Rule {
	rules := make([]report.Rule, len(f.panel.spec.Rules))
	for i, rule := range f.panel.spec.Rules {
		probe := f.panel.firstRule + i
		rules[i] = report.Rule{ID: rule.ID, Says: rule.Says, Fired: f.Tallies[probe].Count}
		if witness := f.Witnesses[probe]; witness != nil {
			if instance, err := f.instance(witness); err == nil {
				rules[i].Shortest = instance
			}
		}
	}
	return rules
}
