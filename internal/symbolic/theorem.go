package symbolic

import (
	"context"
	"fmt"
	"slices"

	"binstretch/internal/algorithm/table"
	"binstretch/internal/report"
	"binstretch/internal/smt"
)

// handover lets the theorem leave to a situation's claim the runs that the opening leads into its strategy.
type handover struct {
	situation *table.Situation
	// settled says that the situation's claim has no counterexample and no open path.
	settled bool
	// premiseMet asks whether the opening can lead into the strategy without meeting the premise.
	premiseMet *smt.Obligation
}

func (h *handover) holds() bool { return h.settled && h.premiseMet.Met() }

// argueTheorem joins the other claims. Where a handover does not hold, it follows the opening's own runs into the
// strategy: a situation may fail only from packings that the opening never builds.
func (p *prover) argueTheorem(ctx context.Context, parts []*argument) *argument {
	theorem := &argument{claim: theoremClaim, root: &node{}}
	opening := parts[len(parts)-1]
	if opening.counterexample != nil {
		counterexample := *opening.counterexample
		theorem.root, theorem.borrowed, theorem.counterexample = opening.root, true, &counterexample
		return theorem
	}

	for _, part := range parts[:len(parts)-1] {
		// The opening cannot promise anything of an item that is yet to come.
		if situation := part.root.situation; len(situation.Arriving) == 0 && len(waysInto(p.Table, situation.Step)) > 0 {
			status := part.result(p.Table).Status
			settled := status == report.Proved || status == report.Vacuous
			theorem.handovers = append(theorem.handovers, &handover{situation: situation, settled: settled})
		}
	}
	smt.InParallel(theorem.handovers, func(h *handover) {
		says := fmt.Sprintf("Every rule of the opening that leads into %s meets the premise of %s, and sets the register as it does.",
			p.Table.Steps[h.situation.Step].Name, h.situation.ID)
		h.premiseMet = p.ask(ctx, says, func() *question { return handoverQuestion(p.Subject, h.situation) })
	})

	if p.handsOverAll(theorem, opening) {
		theorem.root, theorem.borrowed = opening.root, true
	} else {
		p.walk(ctx, theorem)
	}
	return theorem
}

// handsOverAll reports whether the theorem is spared every turn that ends the opening.
func (p *prover) handsOverAll(theorem, opening *argument) bool {
	for n := range opening.nodes() {
		for _, child := range n.children {
			if child.coveredBy != "" && theorem.covers(p.Table, n.step(), child.turns[len(n.turns)]) == "" {
				return false
			}
		}
	}
	return true
}

// waysInto returns the rules by which the opening leads into a step.
func waysInto(rules *table.Table, step int) []table.Rule {
	all := slices.Clone(rules.Steering)
	for _, from := range rules.Steps {
		if from.Opening {
			all = append(all, from.Rules...)
		}
	}
	return slices.DeleteFunc(all, func(rule table.Rule) bool { return rule.Next != step })
}

// handoverQuestion asks whether a rule of the opening, in any state and whatever rules precede it, can lead into
// a situation's strategy in a state that the situation's claim does not start from.
func handoverQuestion(problem *Subject, situation *table.Situation) *question {
	q := newQuestion(problem, detail{})
	q.Say("The opening is in any state, and an item arrives.")
	q.now = q.anyPacking()
	item := q.arrive("1")

	q.Say("One of the rules that lead into the strategy applies, and overloads no bin.")
	next := q.declareState(".1")
	var ways []smt.Term
	for _, rule := range waysInto(q.Table, situation.Step) {
		applies := q.holds(rule.When.And(table.Fits(rule.Into)), q.now, item)
		after := q.followed(rule, q.placed(0, q.now, item, rule.Into), item)
		ways = append(ways, smt.And(applies, next.equals(after)).Noted(rule.Says))
	}
	q.Assert(smt.Or(ways...))

	q.Say("Yet the premise is false, or the register is not what the situation sets.")
	q.Assert(smt.Not(smt.And(q.meets(situation, next), next.equals(q.entered(situation, next)))))
	return q
}
