package algorithm

import (
	"context"
	"fmt"
	"io"
	"slices"

	"binstretch/enumerate"
	"binstretch/internal/algorithm/table"
	"binstretch/internal/items"
	"binstretch/internal/symbolic"
	"binstretch/internal/view/diagram"
	"binstretch/internal/view/explain"
	"binstretch/model"
	"binstretch/proofs"
)

// TableClaims names the claims about a rule table.
type TableClaims struct {
	// Whole says that the algorithm never fails, and Opening, if the table has one, that its opening does not.
	Whole, Opening proofs.Claim
	// Situations has a claim for each good situation, under its id.
	Situations []proofs.Claim
}

// FromTable completes an algorithm whose machines run rule tables.
func FromTable(a Algorithm, claims TableClaims, tableOf func(Config) *table.Table) *Algorithm {
	all := slices.Concat(claims.Situations, []proofs.Claim{claims.Opening, claims.Whole})
	a.Claims = ClaimsLike(Claim{Provable: true}, slices.DeleteFunc(all, func(claim proofs.Claim) bool { return claim.ID == "" })...)
	for _, situation := range claims.Situations {
		a.Situations = append(a.Situations, situation.ID)
	}
	a.Machine = func(c Config) model.Machine { return table.NewMachine(tableOf(c), c.Problem) }
	a.Experiments = func(m model.Machine, demand Demand) []Experiment {
		return claims.experiments(m.(*table.Machine), demand)
	}
	a.Adversaries = []enumerate.Adversary{enumerate.LargeItems}
	a.Describe = func(out io.Writer, m model.Machine) { describeTable(out, m.(*table.Machine).Table()) }
	a.Explain = func(m model.Machine, scale items.Scale) explain.Explainer {
		return explain.OfTable(m.(*table.Machine), scale)
	}
	a.Draw = func(m model.Machine) *diagram.Diagram { return diagram.OfTable(m.(*table.Machine)) }
	a.Prover = &Prover{
		MaxBins: symbolic.MaxBins,
		Prove: func(ctx context.Context, c Config, claims []string, allChoices bool, options symbolic.Options) Proof {
			proof := symbolic.Prove(ctx, symbolic.Subject{Table: tableOf(c), Size: c.Size, Capacity: c.Capacity, AllChoices: allChoices}, claims, options)
			return Proof{Claims: proof.Claims, Obligations: proof.Obligations, Stopped: proof.Stopped, Export: proof.Export}
		},
	}
	return &a
}

func (c TableClaims) experiments(machine *table.Machine, demand Demand) []Experiment {
	rules := machine.Table()
	if c.Opening.ID == "" {
		return []Experiment{WholeRuns(machine, proofs.AboutMoves(proofs.NeverFails(c.Whole)))}
	}
	runs := WholeRuns(machine, proofs.AboutMoves(openingHasAMove(c.Opening, rules), proofs.NeverFails(c.Whole)))
	if !demand.Selects(c.Whole.ID) && !demand.Coverage {
		runs.Name, runs.Narrow = "opening", func(search *enumerate.Search) {
			for _, step := range rules.Steps {
				search.Final = append(search.Final, !step.Opening)
			}
		}
	}
	all := []Experiment{runs}
	for i, situation := range rules.Situations {
		all = append(all, fromSituation(machine, situation, c.Situations[i]))
	}
	return all
}

func openingHasAMove(claim proofs.Claim, rules *table.Table) proofs.Statement[proofs.Move] {
	return proofs.Statement[proofs.Move]{
		Claim:   claim,
		Premise: func(m *proofs.Move) bool { return !m.IsStart() && rules.Steps[m.From.Step].Opening },
		Cases: []proofs.Case[proofs.Move]{{
			Says:  "the item gets a bin within the capacity",
			Holds: func(m *proofs.Move) bool { return m.Fault == model.NoFault },
		}},
	}
}

func describeTable(out io.Writer, rules *table.Table) {
	describe := func(list []table.Rule) {
		for _, rule := range list {
			fmt.Fprintln(out, rule.When, rule.Into, rule.Rename, rule.Set, rule.Next, rule.Choice != "")
		}
	}
	describe(rules.Steering)
	for _, step := range rules.Steps {
		describe(step.Rules)
		describe(step.Switches)
	}
	for _, situation := range rules.Situations {
		fmt.Fprintln(out, situation.Premises, situation.Arriving, situation.Step, situation.Set)
	}
}
