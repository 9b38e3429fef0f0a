package run

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"binstretch/enumerate"
	"binstretch/enumerate/states"
	"binstretch/internal/report"
	"binstretch/model"
	"binstretch/proofs"
)

// unplanned hides that a machine is a [model.Planner], so that each item is decided on its own.
type unplanned struct{ model.Machine }

// largestItems returns the largest item that a search plays from each state, and its result.
func largestItems(t *testing.T, search enumerate.Search) (map[string]int, *enumerate.Result) {
	largest, newMonitor := map[string]int{}, search.NewMonitor
	search.Probes = append(search.Probes, enumerate.Probe{Claim: model.None}) // so that a violation does not end it
	for i := range search.Probes {
		search.Probes[i].Wanted, search.Probes[i].Floor = enumerate.NoRun, -1<<40
	}
	search.NewMonitor = func() enumerate.Monitor {
		monitor := newMonitor()
		return func(step *model.Step, readings *enumerate.Readings) {
			if monitor(step, readings); !step.IsStart() {
				state := fmt.Sprint(*step.From)
				largest[state] = max(largest[state], step.Item)
			}
		}
	}
	result := states.Run(t.Context(), &search, oneWorker)
	require.True(t, result.Complete)
	return largest, result
}

// requireSameSteps holds the search with all its shortcuts against the plain one, with the exact adversary.
// It returns how many nodes the shortcuts have spared.
func requireSameSteps(t *testing.T, job Job) (spared int64) {
	t.Helper()
	for _, e := range job.experiments(job.Machine()) {
		plain, planned, pruned := *e.search, *e.search, *e.search
		plain.Machine, plain.Adversaries = unplanned{plain.Machine}, nil
		planned.Adversaries, pruned.Adversaries = nil, []enumerate.Adversary{enumerate.Exact}

		want, wanted := largestItems(t, plain)
		got, result := largestItems(t, planned)
		require.Equal(t, want, got, "%+v", job)
		require.Equal(t, wanted.Tallies, result.Tallies, "%+v", job)

		got, result = largestItems(t, pruned)
		require.Equal(t, want, got, "%+v", job)
		for probe, tally := range result.Tallies {
			require.Equal(t, wanted.Tallies[probe].Least, tally.Least, "%+v", job)
		}
		spared += wanted.States - result.States
	}
	return spared
}

func TestShortcutsLoseNoStepOfThePapersAlgorithms(t *testing.T) {
	t.Parallel()
	for _, request := range []Request{
		{Algorithm: twoPhase, Bins: Only(5), Sizes: Only(8), Claims: theoremAndLemma2},
		{Algorithm: twoPhase, Sizes: Only(17), Claims: theoremAndLemma2},
		{Algorithm: twoPhase, Bins: Only(4), Capacities: Only(16), Claims: theoremAndLemma2},
		{Algorithm: threeBin, Sizes: Only(19), Coverage: true},
		{Algorithm: threeBin, Sizes: Only(16), Capacities: Only(20), With: settings{Without: []string{"gs2"}}},
	} {
		for _, job := range jobsOf(t, request) {
			assert.GreaterOrEqual(t, requireSameSteps(t, job), map[bool]int64{true: 100}[job.Algorithm == twoPhase])
		}
	}
}

// At large sizes, the states engine merges alike steps in strips. It does not if it has to count its states.
func TestStripsChangeNoResult(t *testing.T) {
	t.Parallel()
	for _, request := range []Request{
		{Algorithm: threeBin, Sizes: Only(35)},
		{Algorithm: threeBin, Sizes: Only(80), Capacities: Only(105), Claims: theOpening},
		{Algorithm: threeBin, Sizes: Only(83), Claims: theOpening, With: settings{MaxItems: 3}},
		{Algorithm: twoPhase, Bins: Only(2), Sizes: Only(86), Claims: theoremAndLemma2},
		{Algorithm: twoPhase, Bins: Only(2), Sizes: Only(81), Claims: theoremAndLemma2, With: asPrinted},
	} {
		job := jobOf(t, request)
		want := timeless(Run(t.Context(), job, enumerate.Options{Workers: 1, MaxStates: 1 << 40}))
		require.Equal(t, want, timeless(Run(t.Context(), job, enumerate.Options{Workers: 3})), "%+v", request)
	}
}

// A shard that left a run to another could hide the shortest counterexample from the merge.
func TestShortcutsLoseNoStepOfAShard(t *testing.T) {
	t.Parallel()
	job := jobOf(t, Request{Algorithm: twoPhase, Bins: Only(5), Sizes: Only(8), Claims: theoremAndLemma2})
	job.Share = enumerate.Share{Index: 1, Count: 5}
	assert.Positive(t, requireSameSteps(t, job))
}

func TestShortcutsLoseNoStepOfRandomFiles(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(15, 15))
	for range 150 {
		_, job := randomJob(t, random, 10)
		job.Claims, job.Choices, job.Coverage = []string{proofs.Packs().ID}, report.DefaultChoices, true
		requireSameSteps(t, job)
	}
}

func TestEveryAdversaryGivesTheExactOutcomesOfRandomFiles(t *testing.T) {
	t.Parallel()
	random, stood := rand.New(rand.NewPCG(16, 16)), map[string]int{}
	for i := range 120 {
		_, job := randomJob(t, random, 11)
		stronger := against(t.Context(), job,
			[]enumerate.Adversary{enumerate.Quarters, enumerate.Twentieths, enumerate.Fifths, enumerate.LargeItems}[i%4])
		require.Equal(t, outcomesOf(against(t.Context(), job)), outcomesOf(stronger), job.File.Text)
		stood[stronger.Adversary]++
	}
	assert.GreaterOrEqual(t, len(stood), 4)
}

func TestClosingFullBinsChangesNoOutcome(t *testing.T) {
	t.Parallel()
	for _, request := range []Request{
		{Algorithm: twoPhase, Bins: Only(5), Claims: theoremAndLemma2, Coverage: true},
		{
			Algorithm: twoPhase, Bins: Only(5), Claims: theoremAndLemma2,
			With: settings{Variant: "printed", Choices: report.AllChoices},
		},
		{Algorithm: twoPhase, Bins: Only(4), Sizes: Only(15), Capacities: Only(21), Claims: theoremAndLemma2},
	} {
		job := jobOf(t, request)
		require.True(t, job.isLarge())
		merged := Run(t.Context(), job, twoWorkers)
		plain := job
		plain.Engine = "" // no stronger adversary, and no merging
		whole := Run(t.Context(), plain, twoWorkers)
		assert.Equal(t, outcomesOf(whole), outcomesOf(merged))
		for i, rule := range whole.Coverage {
			assert.Len(t, merged.Coverage[i].Shortest.Items, len(rule.Shortest.Items), rule.ID)
		}
	}
}

// A is closed with a 6, or later with seven 1s. Only the second leaves room for 5 and 4.
func TestAFullerClosedBinDoesNotDominateAnEmptierOfflinePacking(t *testing.T) {
	requireSameSteps(t,
		jobOfText(t, "step start\ninto A if x = 1 and A < 6\ninto A if x = 1 or x = 6 and A = 0 then goto closed\n"+
			"step closed\ninto B if x = 5 then goto last\nstep last\ninto B"))
}
