package symbolic

import (
	"slices"

	"binstretch/internal/algorithm/table"
	"binstretch/internal/smt"
)

// outcome is what a formula says if a rule is the one taken.
type outcome func(table.Rule) smt.Term

// decides returns the outcome of the rule that a step takes for x, or otherwise if it has none.
func (q *question) decides(step int, otherwise smt.Term, of outcome) smt.Term {
	rules := rulesOf(q.Table, step)
	return q.firstOf(rules, len(rules)-len(q.Table.Steps[step].Rules), x, otherwise, of)
}

// firstOf returns the outcome of the first rule whose guard holds, or of one that may be chosen in its place.
// The list begins with that many steering rules.
func (q *question) firstOf(rules []table.Rule, steering int, item, otherwise smt.Term, of outcome) smt.Term {
	formula := otherwise
	// Steering rules with a false outcome at the end of their list are many, and one predicate stands for them.
	collapsing := false
	for end := len(rules); end > 0; {
		start := q.tiedFrom(rules[:end], steering)
		tied, taken := rules[start:end], q.chosen(rules[start:], item, of)
		if end == steering {
			collapsing = true
			if formula != smt.False {
				formula = smt.And(smt.Not(q.steers()), formula)
			}
		}
		if taken != smt.False || formula != smt.False && !collapsing {
			collapsing = false
			if len(tied) == 1 {
				formula = smt.If(q.holds(tied[0].When, q.before, item), taken, formula).Noted(tied[0].Says)
			} else {
				formula = smt.If(q.anyHolds(tied, item), taken, formula)
			}
		}
		end = start
	}
	return formula
}

// tiedFrom returns where the neighbours begin between which the last rule is a free choice.
// They are all steering rules, or none is.
func (q *question) tiedFrom(rules []table.Rule, steering int) int {
	start := len(rules) - 1
	for start > 0 && start != steering && q.tied(rules[start-1], rules[start]) {
		start--
	}
	return start
}

func (q *question) tied(a, b table.Rule) bool {
	return q.AllChoices && a.Choice != "" && a.Choice == b.Choice
}

// chosen returns the outcome of the first of some rules, or of any later one that applies and is tied with it.
func (q *question) chosen(rules []table.Rule, item smt.Term, of outcome) smt.Term {
	if !slices.ContainsFunc(rules[1:], func(rule table.Rule) bool { return q.tied(rules[0], rule) }) {
		return of(rules[0])
	}
	var options []smt.Term
	for _, rule := range rules {
		if !q.tied(rules[0], rule) {
			continue
		}
		if result := of(rule); result != smt.False {
			options = append(options, smt.And(q.holds(rule.When, q.before, item), result).Noted("By choice, "+rule.Says))
		}
	}
	return smt.Or(options...)
}

// steers says that some steering rule applies to x.
func (q *question) steers() smt.Term {
	return q.call("steers", "A steering rule applies to x: a good situation is in reach.", x, []state{q.before},
		func() smt.Term { return q.anyHolds(q.Table.Steering, x) })
}

func (q *question) anyHolds(rules []table.Rule, item smt.Term) smt.Term {
	var guards []smt.Term
	seen := map[smt.Term]bool{}
	for i, rule := range rules {
		switch guard := q.holds(rule.When, q.before, item); {
		case seen[guard]:
		case i == 0 || rule.Says != rules[i-1].Says:
			guards, seen[guard] = append(guards, guard.Noted(rule.Says)), true
		default:
			guards, seen[guard] = append(guards, "\n  "+guard), true
		}
	}
	return smt.Or(guards...)
}
