package proofs

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"binstretch/internal/model"
	"binstretch/internal/model/algorithms"
	"binstretch/internal/model/table"
	"binstretch/internal/report"
)

// falsify checks each case of each statement of a family in a false form: an inequality is tightened just past its
// least slack, and any other case is negated. The family as it stands must meet every case, and hold.
func falsify[V any](t *testing.T, job Job, original family[V], experimentOn func(Job, anyFamily) *experiment) {
	t.Helper()
	conduct := func(job Job, f family[V]) report.Run {
		return newRunner(job, twoWorkers).conduct(t.Context(), []*experiment{experimentOn(job, f)}, nil)
	}
	truth := conduct(job, original)
	require.Equal(t, report.Holds, verdictOf(truth))

	// All the false forms are checked in one run, as claims of their own.
	falsified, spec := original, job.Config().Machine().Spec()
	falsified.statements, job.Claims = nil, nil
	for _, s := range original.statements {
		for i, c := range s.cases {
			found := claimOf(t, truth, s.ID).Cases[i]
			require.Positive(t, found.PremiseMet, "%s: %s", s.ID, c.says)
			altered := s
			altered.ID, altered.cases = s.ID+": "+c.says, []check[V]{falseForm(t, c, found, spec)}
			falsified.statements, job.Claims = append(falsified.statements, altered), append(job.Claims, altered.ID)
		}
	}
	for _, claim := range conduct(job, falsified).Claims {
		require.Equal(t, report.Violated, claim.Status, claim.ID)
		assert.Contains(t, claim.Counterexample.Failure, "false: ", claim.ID)
	}
}

func falseForm[V any](t *testing.T, c check[V], found report.Case, spec *model.Spec) check[V] {
	original := c
	if c.slack == nil {
		c.holds = func(view *V) bool { return !original.holds(view) }
		return c
	}
	require.NotNil(t, found.Tightest, c.says)
	slack, _ := new(big.Rat).SetString(found.Slack)
	least := int(slack.Mul(slack, big.NewRat(int64(c.denominator(spec)), 1)).Num().Int64())
	c.slack = func(view *V) int { return original.slack(view) - least + original.floor() - 1 }
	return c
}

func onWholeRuns(job Job, f anyFamily) *experiment {
	return job.newExperiment("", job.Config().Machine(), f)
}

func TestEveryFalsifiedClaimOnValidInstancesIsCaught(t *testing.T) {
	t.Parallel()
	for _, engine := range []string{StatesEngine, InstancesEngine} {
		job := jobOf(t, Request{Algorithm: twoPhase, Engine: engine})
		falsify(t, job, lemma2, onWholeRuns)
		falsify(t, job, aboutMoves(theorem1), onWholeRuns)
		heap := newHeap(job.Config().Problem)
		falsify(t, job, lemma1On(heap.total), func(job Job, f anyFamily) *experiment { return job.newExperiment("", heap, f) })
		falsify(t, jobOf(t, Request{Algorithm: firstFit, Engine: engine, Capacity: 18}), aboutMoves(packs), onWholeRuns)

		job = jobOf(t, Request{Algorithm: threeBin, Engine: engine, Sizes: only(8)})
		rules := job.Config().Table()
		falsify(t, job, aboutMoves(theorem2Opening(rules), theorem2), onWholeRuns)
		for _, situation := range rules.Situations {
			falsify(t, job, aboutMoves(goodSituation(situation)), func(job Job, f anyFamily) *experiment {
				e := onWholeRuns(job, f)
				e.packings = newPartialPackings(e.search.Machine.(*table.Machine), situation)
				e.packings.begin(e.search)
				return e
			})
		}
	}
}

func TestEveryFalsifiedLemmaOnFailingRunsIsCaught(t *testing.T) {
	t.Parallel()
	job := jobOf(t, Request{Algorithm: twoPhase, Engine: FailuresEngine, Bins: only(8), Sizes: only(24), Budget: 60_000})
	falsify(t, job, failingRuns, func(job Job, f anyFamily) *experiment { return job.onFailingRuns(job.Config().Machine(), f) })
}

func TestViolationOfALemmaShowsTheListWithItsParts(t *testing.T) {
	t.Parallel()
	job := jobOf(t, Request{
		Algorithm: twoPhase, Engine: FailuresEngine, Bins: only(8), Sizes: only(24), Budget: 5000, Claims: []string{"lemma6"},
	})
	heavier := failingRuns
	heavier.statements = []statement[failingRun]{lemma6}
	heavier.statements[0].cases = []check[failingRun]{weighs("w(𝓕) ≥ 100", nil, (*failingRun).partF, 100)}
	run := newRunner(job, twoWorkers).conduct(t.Context(), []*experiment{job.onFailingRuns(job.Config().Machine(), heavier)}, nil)
	for _, part := range []string{"the critical bin C", "the final bin F", "part 𝓒 has", "part 𝓓 has", "part 𝓕 has", "w = "} {
		assert.Contains(t, run.Claims[0].Counterexample.Failure, part)
	}
}

// The numbers are worked out by hand, on the paper's typical block: three bins of 4 and a little, and items of 7.
func TestAnatomyOfAFailingRun(t *testing.T) {
	config := jobOf(t, Request{Algorithm: twoPhase, Bins: only(8), Sizes: only(24)}).Config()
	machine := config.Machine()
	referee := model.NewReferee(machine)
	var step *model.Step
	// Six bins of 4.5 leave E R R R E R R R. Items of 7 go twice into an E bin and once into an R bin.
	for _, item := range slices.Concat(slices.Repeat([]int{9}, 6), slices.Repeat([]int{14}, 11)) {
		if step = referee.Try(item, nil); step.Fault == model.NoFault {
			referee.Seat(step.To)
		}
	}
	var run failingRun
	require.True(t, lookAtFailure(machine.Spec(), step, &run))
	assert.Equal(t, []int{1, 7}, []int{run.critical, run.final})
	assert.True(t, run.isSpread())
	assert.Equal(t, "load 51, v = 0, w = 2.5", measures(run.Units, run.partC()))
	assert.Equal(t, "load 74, v = -1, w = 2", measures(run.Units, run.partD()))
	assert.Equal(t, "load 83, v = -1, w = 6.5", measures(run.Units, run.partF()))
}

func TestSlackIsExactAtTheLargestSize(t *testing.T) {
	config := algorithms.Config{Algorithm: firstFit, Problem: model.Problem{Bins: 1, Size: model.MaxSize, Capacity: model.MaxCapacity}}
	findings := NewInspector(config, nil).Inspect(model.NewReferee(config.Machine()).Try(1, nil))
	assert.Contains(t, findings, Finding{"packs", withinCapacity, true, "9999999999999"})
}

func TestFailuresEngineIsExhaustiveWhereItCanAffordTo(t *testing.T) {
	t.Parallel()
	request := Request{Algorithm: twoPhase, Engine: FailuresEngine, Bins: only(2), Claims: []string{"contradiction"}}
	assert.Equal(t, report.Holds, runOf(t, request).Claims[0].Status)
	request.Budget = 500
	assert.Equal(t, report.Sampled, runOf(t, request).Claims[0].Status)
}
