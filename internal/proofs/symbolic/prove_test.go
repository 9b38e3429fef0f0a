package symbolic

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"binstretch/internal/model"
	"binstretch/internal/model/table"
	"binstretch/internal/report"
	"binstretch/internal/sat"
	"binstretch/internal/smt"
	"binstretch/internal/smt/smttest"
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

func ratioOf(c *report.Counterexample) *big.Rat { return big.NewRat(int64(c.Capacity), int64(c.Size)) }

func TestFaultyOpeningsAreRefuted(t *testing.T) {
	for name, problem := range map[string]Problem{
		"printed":     threeBin(model.Printed),
		"without gs2": threeBin(model.Printed, "gs2"),
		"without gs6": threeBin(model.Printed, "gs6"),
		"naive":       threeBin(model.Naive),
	} {
		t.Run(name, func(t *testing.T) {
			if name == "naive" {
				skipUnlessThorough(t)
			}
			claim := decide(t, problem, openingClaim)
			requireFailure(t, problem.Table, claim)
			assert.LessOrEqual(t, claim.Counterexample.Size, 10*smallSize)
		})
	}
}

func TestTheorem2IsProvedAndCVC5Agrees(t *testing.T) {
	second := smttest.Solver(t, smt.CVC5)
	problem := threeBin(model.Corrected)
	proof := Prove(t.Context(), problem, problem.Claims(), testOptions(t))
	require.Len(t, proof.Claims, 9)
	for _, claim := range proof.Claims {
		assert.Equal(t, report.Proved, claim.Status, claim.ID)
	}
	files := proof.files("verify prove")
	require.Len(t, files, proof.Obligations+1)
	if !thorough {
		return
	}
	for _, exported := range files[:proof.Obligations] {
		answer, err := second.Check(t.Context(), exported.text)
		require.NoError(t, err, exported.name)
		assert.Equal(t, smt.Unsat, answer, exported.name)
	}
}

func TestTheResultIsTheSameForAnyNumberOfWorkers(t *testing.T) {
	problem := threeBin(model.Corrected)
	problem.Capacity = 21
	options := testOptions(t)
	var proofs []*Proof
	for _, options.Workers = range []int{1, 8} {
		proofs = append(proofs, Prove(t.Context(), problem, []string{"gs1", "gs2", "gs7"}, options))
	}
	require.Equal(t, report.Violated, proofs[0].Claims[0].Status)
	assert.Equal(t, proofs[0].Claims, proofs[1].Claims)
	assert.Equal(t, proofs[0].files(""), proofs[1].files(""))
}
