package paper

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"binstretch/enumerate"
	"binstretch/enumerate/states"
	"binstretch/internal/describe/phases"
	"binstretch/internal/describe/table"
	"binstretch/model"
	"binstretch/proofs"
	"binstretch/proofs/paper/internal/clause"
	"binstretch/proofs/paper/internal/theorem1"
)

// falsified returns a case that demands a little more.
func falsified(c clause.Case) clause.Case {
	switch {
	case c.Form == clause.NoBin:
		c.Type = phases.M
	case c.Form == clause.Apart:
		c.Others = append(slices.Clone(c.Others), phases.G)
	case isStrict(c.Bound):
		c.Bound.Threshold++
	case c.Bound.Relation == table.AtMost:
		c.Bound.Relation = table.Below
	default:
		c.Bound.Relation = table.Above
	}
	return c
}

func statusOnIntegers(t *testing.T, of clause.Clause) proofs.Status {
	problem := model.Problem{Bins: 4, Size: 12}
	watch := proofs.NewWatch(reference.Playing(problem, reference.Definition()), ofFirstPhase(of))
	if adder := newAdder(problem); of.ID == lemma1.ID {
		watch = proofs.NewWatch(adder, ofAllBins(of, adder.total, adder.unlessAlike))
	}
	return watch.Outcomes(states.Run(t.Context(), watch.Search(), enumerate.Options{}))[0].Status
}

// One change to the one statement of a clause reaches both who read it.
func TestTheEnginesAndTheProverRefuseTheSameFalseClauses(t *testing.T) {
	t.Parallel()
	// Clauses that do not rest on each other share an argument.
	refuse := func(claims *theorem1.Claims, index int, clauses ...*clause.Clause) {
		var ids []string
		for _, of := range clauses {
			if index < len(of.Cases) {
				of.Cases, ids = slices.Clone(of.Cases), append(ids, of.ID)
				of.Cases[index] = falsified(of.Cases[index])
				assert.Equal(t, proofs.Violated, statusOnIntegers(t, *of), "%s, case %d", of.ID, index)
			}
		}
		for _, claim := range tryToProve(t, theorem1.New(reference, paperProblem, *claims), ids...).Conclusions {
			assert.Contains(t, claim.Open, "values that refute it", "%s, case %d", claim.ID, index)
		}
	}
	for index := range 3 {
		c := provable
		refuse(&c, index, &c.Lemma1, &c.I, &c.II, &c.IV, &c.V, &c.VI)
	}
	c := provable
	refuse(&c, 0, &c.III)
}

func TestTheLemmasRefuseAnotherMachine(t *testing.T) {
	other, onSums := Lemma1OnSums(3, 12)
	for _, c := range []struct {
		machine model.Machine
		family  proofs.AnyFamily
	}{{other, Lemma1}, {other, Lemma2}, {other, FailingRuns}, {reference, onSums}} {
		_, err := proofs.Check(t.Context(), proofs.Demand{}, proofs.WholeRuns(c.machine, c.family))
		require.ErrorContains(t, err, "cannot check lemma")

		watch := proofs.NewWatch(c.machine, c.family)
		result := states.Run(t.Context(), watch.Search(), enumerate.Options{})
		assert.Equal(t, err, result.Stopped)
		for _, outcome := range watch.Outcomes(result) {
			assert.Equal(t, proofs.Inconclusive, outcome.Status)
		}
		assert.False(t, watch.NewInspector().Holds(new(model.StartStep(new(c.machine.Start())))))
	}
}
