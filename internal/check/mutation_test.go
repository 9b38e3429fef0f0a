package check

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"binstretch/enumerate"
	"binstretch/internal/algorithm"
	"binstretch/internal/algorithm/table/tabletest"
	"binstretch/internal/report"
	"binstretch/model"
	"binstretch/proofs/paper"
)

var oneWorker = enumerate.Options{Workers: 1}

// harmless says why some mutants of rules that do fire are still correct algorithms within the test's bounds.
var harmless = map[string][]string{
	"the wider guard adds only items that give GS2, and steering takes those first": {
		"first.1.A loosened", "first.1.B loosened", "first.2 loosened", "first.4.B loosened", "first.4.C loosened",
		"second.1.B loosened",
	},
	"the guard only picks between two bins of at most 4, or between two namings of big items": {
		"first.3 loosened", "second.4 loosened", "second.7 loosened", "second.4 dropped", "second.7 dropped",
	},
	"every item that gets as far as this rule fits, so a wider guard changes nothing": {
		"second.2.C loosened", "second.8.B loosened", "gs5.then.C loosened", "gs6.C loosened",
	},
	"a later rule takes the item, and at these sizes still leads to a good situation": {
		"steer.gs3 dropped", "steer.gs4 dropped", "steer.gs5 dropped", "switch.gs3 dropped",
		"first.1.A dropped", "first.1.B dropped", "second.5.A dropped", "second.8.A dropped", "second.8.B dropped",
	},
	"the other bin has room as well, and at these sizes also leads to a good situation": {
		"second.1.B shifted by 1", "second.3 shifted by 1", "second.4 shifted by 1", "second.5.A shifted by 1",
		"second.5.A shifted by 2", "second.5.B shifted by 1", "second.8.A shifted by 1", "second.8.A shifted by 2",
		"second.8.B shifted by 1",
	},
}

func TestEveryBrokenRuleOfThreeBinIsCaughtOrHarmless(t *testing.T) {
	t.Parallel()
	jobs := []Job{jobOf(t, Request{Algorithm: threeBin}), jobOf(t, Request{Algorithm: threeBin, Sizes: algorithm.Only(29)})}
	var coverage []report.Rule
	for _, job := range jobs {
		job.Coverage = true
		coverage = report.AddCoverage(coverage, Run(t.Context(), job, oneWorker).Coverage)
	}
	var survivors []string
	for _, mutant := range tabletest.Mutants(jobs[0].table()) {
		if slices.ContainsFunc(coverage, func(rule report.Rule) bool { return strings.HasPrefix(mutant.Name, rule.ID+" ") && rule.Fired == 0 }) {
			continue // no instance within the bounds gets to the rule
		}
		caught := slices.ContainsFunc(jobs, func(job Job) bool {
			return verdictOf(checkTable(t.Context(), job, mutant.Table, oneWorker)) == report.Violated
		})
		if !caught {
			survivors = append(survivors, mutant.Name)
		}
	}
	assert.ElementsMatch(t, slices.Concat(slices.Collect(maps.Values(harmless))...), survivors)
}

// brokenRule is two-phase with one rule broken. A rule that places an item sends it to the next open bin,
// and one that ends the first phase leaves the last bin out of the list.
type brokenRule struct {
	model.Machine
	rule int
}

func openBins(state *model.State) int {
	if closed := slices.IndexFunc(state.Bins, func(bin model.Bin) bool { return bin.Closed }); closed >= 0 {
		return closed
	}
	return len(state.Bins)
}

func (m brokenRule) Decide(state *model.State, item int, choices *model.Choices) model.Move {
	move := m.Machine.Decide(state, item, choices)
	if move.Rule != m.rule {
		return move
	}
	// Empty bins are alike, and come last in the first phase.
	if move.Bin++; move.Bin == openBins(state) || state.Bins[move.Bin-1].Load == 0 {
		move.Bin = 0
	}
	return move
}

func (m brokenRule) Advance(state *model.State, item int, move model.Move, choices *model.Choices) int {
	switched := m.Machine.Advance(state, item, move, choices)
	if open := openBins(state); switched == m.rule && open > 0 {
		state.Bins[open-1].Closed = true
	}
	return switched
}

func TestEveryBrokenRuleOfTwoPhaseIsCaught(t *testing.T) {
	t.Parallel()
	job := jobOf(t, Request{Algorithm: twoPhase, Claims: theoremAndLemma2})
	machine := job.Config().Machine()
	var catchers []string
	for rule, spec := range machine.Spec().Rules {
		caughtBy := violated(newRunner(job, oneWorker).check(t.Context(), brokenRule{machine, rule}))
		assert.NotEmpty(t, caughtBy, spec.ID)
		catchers = append(catchers, caughtBy...)
	}
	assert.Subset(t, catchers, []string{"lemma2.i", "lemma2.ii", "lemma2.iii", "lemma2.iv", "lemma2.v", "theorem1"})
}

func TestEveryGoodSituationCatchesABrokenStrategy(t *testing.T) {
	t.Parallel()
	for id, name := range map[string]string{
		"gs1": "gs1.C dropped", "gs2": "gs2.A shifted by 2", "gs3": "gs3.B dropped", "gs4": "gs4.A shifted by 2",
		"gs5": "gs5.B shifted by 1", "gs6": "gs6.A shifted by 2", "gs7": "steer.gs7 shifted by 1",
	} {
		job := jobOf(t, Request{Algorithm: threeBin, Claims: []string{id}})
		mutants := tabletest.Mutants(job.table())
		mutant := mutants[slices.IndexFunc(mutants, func(m tabletest.Mutant) bool { return m.Name == name })]
		assert.Equal(t, []string{id}, violated(checkTable(t.Context(), job, mutant.Table, oneWorker)), name)
	}
}

func TestTightnessCatchesAnAlgorithmThatDoesBetterOrWorse(t *testing.T) {
	job := jobOf(t, Request{Algorithm: twoPhase, Claims: []string{paper.Tightness.ID}})
	assert.Equal(t, report.Holds, Run(t.Context(), job, oneWorker).Claims[0].Status)
	for capacity, failure := range map[int]string{18: "the highest load is 12, not 18", 24: "the highest load is 24, not 18"} {
		other := jobOf(t, Request{Algorithm: firstFit, Capacities: algorithm.Only(capacity)}).Config().Machine()
		claim := newRunner(job, oneWorker).check(t.Context(), other).Claims[0]
		assert.Equal(t, failure, claim.Counterexample.Failure)
	}
}
