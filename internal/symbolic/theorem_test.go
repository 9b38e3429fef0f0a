package symbolic

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"binstretch/internal/algorithm/table"
	"binstretch/internal/report"
)

const (
	binA, binB           = 0, 1
	toyOpening, toyFinal = 0, 1
)

var loadA, item = table.LoadOf(binA), table.Of(table.Item)

// toy returns an algorithm for two bins that stretches 12 to 18. It fills A until that holds enough,
// and then puts everything into B. Its one situation is A ≥ premise. Six is enough.
func toy(enough, premise int) Subject {
	return Subject{Size: 12, Table: &table.Table{
		Scale: 12, Stretched: 18, BinNames: []string{"A", "B"},
		Steps: []table.Step{
			{Name: "Opening", Opening: true, Rules: []table.Rule{
				{ID: "last", When: table.When(loadA.Plus(item).AtLeast(table.Units(enough))), Into: binA, Next: toyFinal},
				{ID: "more", Into: binA, Next: toyOpening},
			}},
			{Name: "Final", Rules: []table.Rule{{ID: "rest", Into: binB, Next: toyFinal}}},
		},
		Situations: []table.Situation{
			{ID: "gs1", Step: toyFinal, Premises: []table.Guard{table.When(loadA.AtLeast(table.Units(premise)))}},
		},
	}}
}

// statuses returns those of the situation, the opening and the theorem.
func statuses(t *testing.T, problem Subject) []report.Status {
	t.Helper()
	proof := Prove(t.Context(), problem, problem.claims(), testOptions(t))
	require.NoError(t, proof.Stopped)
	var all []report.Status
	for _, claim := range proof.Claims {
		all = append(all, claim.Status)
	}
	return all
}

func TestTheTheoremFollowsFromItsPartsOnlyIfTheyJoin(t *testing.T) {
	const yes, no = report.Proved, report.Violated
	for name, c := range map[string]struct {
		problem Subject
		want    []report.Status
	}{
		"all is well":                                  {toy(6, 6), []report.Status{yes, yes, yes}},
		"the situation fails where no run goes":        {toy(6, 5), []report.Status{no, yes, yes}},
		"the situation fails where runs go":            {toy(5, 5), []report.Status{no, yes, no}},
		"the opening misses the premise, and it hurts": {toy(5, 6), []report.Status{yes, yes, no}},
		"the opening misses the premise, harmlessly":   {toy(6, 7), []report.Status{yes, yes, yes}},
		"no packing meets the premise":                 {toy(5, 19), []report.Status{report.Vacuous, yes, no}},
		"the opening overloads a bin":                  {toy(7, 6), []report.Status{yes, no, no}},
	} {
		assert.Equal(t, c.want, statuses(t, c.problem), name)
	}
}

func TestAHandoverNeedsTheRegisterThatTheSituationSets(t *testing.T) {
	problem := toy(6, 6)
	final := &problem.Table.Steps[toyFinal]
	final.Register, final.Rules[0].When = "a", table.When(table.Of(table.Register).AtLeast(table.Units(6)))
	problem.Table.Situations[0].Set = &loadA[0]
	assert.Equal(t, []report.Status{report.Proved, report.Proved, report.Violated}, statuses(t, problem))

	problem.Table.Steps[toyOpening].Rules[0].Set = &loadA[0]
	assert.Equal(t, "Rests on theorem2.opening, gs1.", decide(t, problem, theoremClaim).Note)
}

func TestNothingIsHandedToASituationThatAsksForAnItem(t *testing.T) {
	problem := toy(6, 6)
	problem.Table.Situations[0].Arriving = []table.Constraint{item.Above(table.Units(3))}
	problem.Table.Steps[toyFinal].Rules[0].When = table.When(table.LoadOf(binB).Plus(item).Above(table.Units(3)))
	assert.Equal(t, []report.Status{report.Proved, report.Proved, report.Violated}, statuses(t, problem))
}

func TestAllChoicesFindsABadOneBehindAnotherRule(t *testing.T) {
	problem := toy(6, 6)
	final := &problem.Table.Steps[toyFinal]
	final.Rules[0].Choice = "any"
	final.Rules = append(final.Rules,
		table.Rule{ID: "unused", Into: binB, Next: toyFinal},
		table.Rule{ID: "rash", Into: binA, Next: toyFinal, Choice: "any"})
	assert.Equal(t, report.Proved, decide(t, problem, "gs1").Status)

	problem.AllChoices = true
	claim := decide(t, problem, "gs1")
	require.Equal(t, report.Violated, claim.Status)
	require.Len(t, claim.Counterexample.Placed, len(claim.Counterexample.Items))
}

func TestEndlessTurnsAreLeftOpen(t *testing.T) {
	problem := toy(6, 6)
	final := &problem.Table.Steps[toyFinal]
	final.Register, final.Rules[0].Set = "latest", &item[0]
	claim := decide(t, problem, "gs1")
	assert.Equal(t, report.Inconclusive, claim.Status)
	assert.Equal(t, "1 open path:\nthe premise of gs1 > Final > Final > Final > Final: it enters one step more than 3 times", claim.Note)
}

func TestASpuriousFailureIsLeftOpen(t *testing.T) {
	// Only items of size 1 go into B, so B never lies between 5 and 6. No summary says so.
	problem := toy(6, 6)
	loadB, one := table.LoadOf(binB), table.Units(1)
	problem.Capacity = 24
	problem.Table.Steps[toyFinal].Rules = []table.Rule{
		{ID: "one", When: table.When(item.AtLeast(one), item.AtMost(one)), Into: binB, Next: toyFinal},
		{ID: "below", When: table.When(loadB.AtMost(table.Units(5))), Into: binA, Next: toyFinal},
		{ID: "above", When: table.When(loadB.AtLeast(table.Units(6))), Into: binA, Next: toyFinal},
	}
	empty := &problem.Table.Situations[0].Premises[0]
	*empty = empty.And(loadB.AtMost(table.Units(0)))
	claim := decide(t, problem, "gs1")
	assert.Equal(t, report.Inconclusive, claim.Status)
	assert.Contains(t, claim.Note, "the premise of gs1 > Final: its summary admits a failure, but no failing run was found")
}
