package explain

import (
	"slices"
	"strings"

	"binstretch/internal/algorithm/table"
)

// Cases groups the neighbouring rules that are cases of one rule of the paper.
func Cases(rules []table.Rule) [][]table.Rule {
	groups := make([][]table.Rule, 0, len(rules))
	for start, end := 0, 1; start < len(rules); end++ {
		if end == len(rules) || rules[end].ID != rules[start].ID {
			groups, start = append(groups, rules[start:end]), end
		}
	}
	return groups
}

// CommonGuard returns the conditions that all cases of a rule share. The others only tell the cases apart.
func CommonGuard(cases []table.Rule) table.Guard {
	common := slices.Clone(cases[0].When.All)
	for _, rule := range cases[1:] {
		common = slices.DeleteFunc(common, func(c table.Constraint) bool {
			return !slices.ContainsFunc(rule.When.All, func(other table.Constraint) bool { return same(c, other) })
		})
	}
	return table.When(common...)
}

func same(a, b table.Constraint) bool {
	return a.Strict == b.Strict && slices.Equal(a.Left, b.Left) && slices.Equal(a.Right, b.Right)
}

// SituationOf returns the id of the good situation that a steering rule or a switch looks for.
func SituationOf(rule table.Rule) string {
	_, id, _ := strings.Cut(rule.ID, ".")
	return id
}

// helpedByItem keeps the cases of a steering rule whose situation the item has a part in.
// The others would have held before it came, and make for misses that explain nothing.
func helpedByItem(cases []table.Rule) []table.Rule {
	return slices.DeleteFunc(slices.Clone(cases), func(rule table.Rule) bool {
		return !slices.ContainsFunc(rule.When.All, func(c table.Constraint) bool {
			return !same(c, table.Fits(rule.Into)) && mentions(c.Left.Plus(c.Right), table.Item)
		})
	})
}
