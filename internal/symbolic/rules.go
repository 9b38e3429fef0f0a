package symbolic

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"binstretch/internal/algorithm/table"
	"binstretch/internal/smt"
)

// This file says in SMT-LIB what [table.Machine] does with one item.

// The parameter that stands for the item in every predicate.
const x smt.Term = "x"

// placed returns the state with an item added to a bin during a step.
func (q *question) placed(step int, at state, item smt.Term, bin int) state {
	after := at.clone()
	after.loads[bin] = smt.Sum(at.loads[bin], item)
	if at.marks != nil && q.Table.Steps[step].Opening {
		after.marks[bin] = smt.Or(at.marks[bin], q.isBig(item))
	}
	return after
}

// followed returns the state after all of a rule but the placing of its item.
func (q *question) followed(rule table.Rule, at state, item smt.Term) state {
	after := at.renamed(rule.Rename)
	switch {
	case q.Table.Steps[rule.Next].Register == "":
		return after.withRegister(smt.Zero)
	case rule.Set == nil:
		return after
	case rule.Set.Variable == table.Item:
		return after.withRegister(item)
	default:
		return after.withRegister(after.loads[rule.Set.Bin])
	}
}

// entered returns the state in which a situation's strategy starts from a packing, before any switch.
func (q *question) entered(situation *table.Situation, packing state) state {
	return q.followed(table.Rule{Set: situation.Set, Next: situation.Step}, packing.withRegister(smt.Zero), smt.Zero)
}

// fails says that a step has no rule for an item, or overloads a bin with it.
func (q *question) fails(step int, at state, item smt.Term) smt.Term {
	says := "has no rule for x, or its rule overloads a bin"
	return q.predicate(step, "fails", says, item, []state{at}, func() smt.Term {
		return q.decides(step, smt.True, func(rule table.Rule) smt.Term {
			if fits := q.fits(rule); fits != smt.True {
				return smt.Not(fits)
			}
			return smt.False
		})
	})
}

// stays says that a step puts an item into a bin and changes nothing else.
func (q *question) stays(step, bin int, at state, item smt.Term) smt.Term {
	name := q.Table.BinNames[bin]
	says := fmt.Sprintf("puts x into %s, and changes nothing else", name)
	return q.predicate(step, "stays."+name, says, item, []state{at}, func() smt.Term {
		return smt.And(q.decides(step, smt.False, func(rule table.Rule) smt.Term {
			if rule.Into != bin || !isPlain(q.Table, step, rule) {
				return smt.False
			}
			return q.fits(rule)
		}), q.keeps(step, q.placed(step, q.before, x, bin)))
	})
}

// leads says that a rule of a step turns one state into another, in step next, before any switch.
// Rules that only add the item to a bin count if plainToo is set.
func (q *question) leads(step, next int, plainToo bool, from state, item smt.Term, to state) smt.Term {
	name, says := "to."+q.stepName(next), "places x and leads to "+q.Table.Steps[next].Name
	if step == next && !plainToo {
		name, says = "restarts", "places x, renames the bins or sets the register, and goes on"
	}
	return q.predicate(step, name, says, item, []state{from, to}, func() smt.Term {
		return q.decides(step, smt.False, func(rule table.Rule) smt.Term {
			if rule.Next != next || !plainToo && isPlain(q.Table, step, rule) {
				return smt.False
			}
			return smt.And(q.fits(rule), q.after.equals(q.followed(rule, q.placed(step, q.before, x, rule.Into), x)))
		})
	})
}

// keeps says that no switch of a step applies.
func (q *question) keeps(step int, at state) smt.Term {
	switches := q.Table.Steps[step].Switches
	if len(switches) == 0 {
		return smt.True
	}
	return smt.Not(q.predicate(step, "switches", "has a switch that applies", "", []state{at}, func() smt.Term {
		return q.anyHolds(switches, smt.Zero)
	}))
}

// switches says that a switch of a step turns one state into another, in step next.
func (q *question) switches(step, next int, from, to state) smt.Term {
	says := "switches to " + q.Table.Steps[next].Name
	return q.predicate(step, "switches.to."+q.stepName(next), says, "", []state{from, to}, func() smt.Term {
		return q.firstOf(q.Table.Steps[step].Switches, 0, smt.Zero, smt.False, func(rule table.Rule) smt.Term {
			if rule.Next != next {
				return smt.False
			}
			return q.after.equals(q.followed(rule, q.before, smt.Zero))
		})
	})
}

// fits says that a rule whose guard holds does not overload its bin.
func (q *question) fits(rule table.Rule) smt.Term {
	fits := q.holds(table.When(table.Fits(rule.Into)), q.before, x)
	for _, constraint := range rule.When.All {
		if q.holds(table.When(constraint), q.before, x) == fits {
			return smt.True
		}
	}
	return fits
}

// predicate applies a predicate about a step to one or two states and perhaps an item.
// Its body speaks of them as q.before, q.after and x.
func (q *question) predicate(step int, name, says string, item smt.Term, states []state, body func() smt.Term) smt.Term {
	return q.call(q.stepName(step)+"."+name, q.Table.Steps[step].Name+" "+says+".", item, states, body)
}

func (q *question) call(name, says string, item smt.Term, states []state, body func() smt.Term) smt.Term {
	parameters, arguments := q.before.variables(), states[0].terms()
	if item != "" {
		parameters, arguments = append(parameters, smt.Variable{Name: x, Sort: smt.RealSort}), append(arguments, item)
	}
	if len(states) > 1 {
		parameters, arguments = append(parameters, q.after.variables()...), append(arguments, states[1].terms()...)
	}
	q.Define(name, says, parameters, body)
	return smt.Apply(name, arguments...)
}

var notInSymbols = regexp.MustCompile(`[^a-z0-9]+`)

// stepName returns a symbol for a step that no other step has.
func (q *question) stepName(step int) string {
	symbol := func(step table.Step) string {
		return strings.Trim(notInSymbols.ReplaceAllString(strings.ToLower(step.Name), "-"), "-")
	}
	name := symbol(q.Table.Steps[step])
	if name < "a" || slices.ContainsFunc(q.Table.Steps[:step], func(other table.Step) bool { return symbol(other) == name }) {
		return fmt.Sprint("step_", step)
	}
	return name
}
