package symbolic

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"binstretch/internal/algorithm/table"
	"binstretch/internal/algorithm/threebin"
	"binstretch/internal/report"
	"binstretch/internal/smt"
	"binstretch/internal/smt/smttest"
	"binstretch/model"
	"binstretch/sat"
)

// requireFailure replays a counterexample from empty bins, with none of the prover's code.
func requireFailure(t *testing.T, rules *table.Table, claim report.Claim) {
	t.Helper()
	require.Equal(t, report.Violated, claim.Status, claim.Note)
	found := claim.Counterexample
	require.NoError(t, sat.Packing(found.Offline).Check(found.Items, found.Bins, found.Size))
	referee := model.NewReferee(table.NewMachine(rules, model.Problem{Bins: found.Bins, Size: found.Size, Capacity: found.Capacity}))
	for i, item := range found.Items {
		step := referee.Try(item, nil)
		require.Equal(t, i == len(found.Items)-1, step.Fault != model.NoFault, "item %d of %v", i+1, found.Items)
		referee.Seat(step.To)
	}
}

func TestFirstFitIsProvedAtItsCapacityAndRefutedBelow(t *testing.T) {
	for _, c := range []struct{ bins, size, capacity int }{{1, 12, 12}, {2, 12, 16}, {3, 16, 24}, {2, 3e9, 4e9}} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			assert.Equal(t, report.Proved, decide(t, firstFit(c.bins, c.size, c.capacity), packsClaim).Status)

			tight := firstFit(c.bins, c.size, c.capacity-1)
			claim := decide(t, tight, packsClaim)
			requireFailure(t, tight.Table, claim)
			assert.Equal(t, 0, ratioOf(claim.Counterexample).Cmp(tight.ratio()))
		})
	}
}

func TestAWitnessIsRoundedToSmallIntegers(t *testing.T) {
	problem := threeBin(threebin.Printed)
	found := &witness{offline: []int{0, 0, 0, 1, 1}}
	for _, item := range []int64{55, 55, 55, 44, 66} {
		found.items = append(found.items, big.NewRat(item*threebin.Scale, 224))
	}
	counterexample, err := (&prover{Subject: &problem}).confirm(t.Context(), found, true)
	require.NoError(t, err)
	assert.Equal(t, 61, counterexample.Size)
	assert.Equal(t, []int{15, 15, 15, 12, 18}, counterexample.Items)
}

func ratioOf(c *report.Counterexample) *big.Rat { return big.NewRat(int64(c.Capacity), int64(c.Size)) }

func TestFaultyOpeningsAreRefuted(t *testing.T) {
	for name, problem := range map[string]Subject{
		"printed":     threeBin(threebin.Printed),
		"without gs2": threeBin(threebin.Printed, "gs2"),
		"without gs6": threeBin(threebin.Printed, "gs6"),
		"naive":       threeBin(threebin.Naive),
	} {
		t.Run(name, func(t *testing.T) {
			if name == "naive" {
				skipUnlessThorough(t)
			}
			requireFailure(t, problem.Table, decide(t, problem, openingClaim))
		})
	}
}

func TestTheSituationsAreProvedAndTheOpeningMeetsTheirPremises(t *testing.T) {
	problem, options := threeBin(report.DefaultVariant), testOptions(t)
	proof := Prove(t.Context(), problem, problem.claims()[:7], options)
	require.Len(t, proof.Claims, 7)
	for i, claim := range proof.Claims {
		assert.Equal(t, report.Proved, claim.Status, claim.ID)
		answer, err := options.Solver.Check(t.Context(), handoverQuestion(&problem, &problem.Table.Situations[i]).String())
		require.NoError(t, err)
		assert.Equal(t, smt.Unsat, answer, claim.ID)
	}
}

func TestTheorem2IsProvedAndCVC5Agrees(t *testing.T) {
	skipUnlessThorough(t)
	second := smttest.Solver(t, smt.CVC5)
	proof := Prove(t.Context(), threeBin(report.DefaultVariant), []string{theoremClaim}, testOptions(t))
	require.Equal(t, report.Proved, proof.Claims[0].Status)
	files := exported(t, proof)
	delete(files, "index.txt")
	require.Len(t, files, proof.Obligations)
	for name, text := range files {
		answer, err := second.Check(t.Context(), text)
		require.NoError(t, err, name)
		assert.Equal(t, smt.Unsat, answer, name)
	}
}

func TestTheResultIsTheSameForAnyNumberOfWorkers(t *testing.T) {
	problem := threeBin(report.DefaultVariant)
	problem.Capacity = 21
	var proofs []*Proof
	for _, workers := range []int{1, 8} {
		proofs = append(proofs, Prove(t.Context(), problem, []string{"gs1", "gs7"}, Options{Solver: smttest.Solver(t, ""), Workers: workers}))
	}
	require.Equal(t, report.Violated, proofs[0].Claims[0].Status)
	assert.Equal(t, proofs[0].Claims, proofs[1].Claims)
	assert.Equal(t, exported(t, proofs[0]), exported(t, proofs[1]))
}
