// Package tabletest breaks rule tables, for tests that show that a broken algorithm is caught.
package tabletest

import (
	"fmt"
	"slices"

	"binstretch/internal/algorithm/table"
)

// Mutant is a table in which one rule of the paper is broken, in all its cases.
type Mutant struct {
	// Rule is the id of the rule, and Name adds how it is broken.
	Rule, Name string
	Table      *table.Table
}

// Mutants returns, for each rule, the tables in which it is dropped, sends its item to another bin,
// or has its guard loosened by two units.
func Mutants(original *table.Table) []Mutant {
	bins := len(original.BinNames)
	var mutants []Mutant
	for _, rule := range distinctRules(original) {
		add := func(how string, mutate func(table.Rule) []table.Rule) {
			mutants = append(mutants, Mutant{rule.ID, rule.ID + " " + how, replace(original, rule.ID, mutate)})
		}
		add("dropped", func(table.Rule) []table.Rule { return nil })
		if len(rule.When.All) > 0 {
			add("loosened", loosen)
		}
		for shift := 1; shift < bins && !rule.isSwitch; shift++ {
			add(fmt.Sprint("shifted by ", shift), func(r table.Rule) []table.Rule {
				r.Into = (r.Into + shift) % bins
				return []table.Rule{r}
			})
		}
	}
	return mutants
}

func loosen(rule table.Rule) []table.Rule {
	rule.When.All = slices.Clone(rule.When.All)
	for i := range rule.When.All {
		rule.When.All[i].Right = rule.When.All[i].Right.Plus(table.Units(2))
	}
	return []table.Rule{rule}
}

type distinctRule struct {
	table.Rule
	isSwitch bool
}

func distinctRules(t *table.Table) []distinctRule {
	var distinct []distinctRule
	add := func(rules []table.Rule, areSwitches bool) {
		for _, rule := range rules {
			if !slices.ContainsFunc(distinct, func(other distinctRule) bool { return other.ID == rule.ID }) {
				distinct = append(distinct, distinctRule{rule, areSwitches})
			}
		}
	}
	add(t.Steering, false)
	for _, step := range t.Steps {
		add(step.Rules, false)
		add(step.Switches, true)
	}
	return distinct
}

func replace(original *table.Table, id string, mutate func(table.Rule) []table.Rule) *table.Table {
	within := func(rules []table.Rule) []table.Rule {
		var replaced []table.Rule
		for _, rule := range rules {
			if rule.ID == id {
				replaced = append(replaced, mutate(rule)...)
			} else {
				replaced = append(replaced, rule)
			}
		}
		return replaced
	}
	mutant := *original
	mutant.Steering, mutant.Steps = within(original.Steering), slices.Clone(original.Steps)
	for i := range mutant.Steps {
		step := &mutant.Steps[i]
		step.Rules, step.Switches = within(step.Rules), within(step.Switches)
	}
	return &mutant
}
