package symbolic

import (
	"slices"
	"strings"

	"binstretch/internal/algorithm/table"
	"binstretch/model"
)

// path stands for all the runs that make the same turns, whatever plain moves they make in between.
type path struct {
	// situation is the good situation that the runs start from. Without one they start from empty bins.
	situation *table.Situation
	turns     []turn
}

// turn is a move that does more than add its item to a bin, or the entry into a situation's strategy.
type turn struct {
	to       int // the step that the rule leads to
	switchTo int // the step that a switch then leads to, or model.None
}

// end returns the step that takes the next item.
func (t turn) end() int {
	if t.switchTo == model.None {
		return t.to
	}
	return t.switchTo
}

// step returns the step at the end of the path, or model.None if a situation's strategy is yet to be entered.
func (p path) step() int {
	switch {
	case len(p.turns) > 0:
		return p.turns[len(p.turns)-1].end()
	case p.situation != nil:
		return model.None
	default:
		return 0
	}
}

func (p path) then(next turn) path {
	return path{situation: p.situation, turns: append(slices.Clone(p.turns), next)}
}

// nextTurns returns every turn that the table has from the end of the path, possible or not.
func (p path) nextTurns(rules *table.Table) []turn {
	step := p.step()
	if step == model.None {
		return turnsInto(rules, p.situation.Step)
	}
	var turns []turn
	for _, rule := range rulesOf(rules, step) {
		for _, next := range turnsInto(rules, rule.Next) {
			if (next.switchTo != model.None || !isPlain(rules, step, rule)) && !slices.Contains(turns, next) {
				turns = append(turns, next)
			}
		}
	}
	return turns
}

func turnsInto(rules *table.Table, step int) []turn {
	turns := []turn{{to: step, switchTo: model.None}}
	for _, rule := range rules.Steps[step].Switches {
		if next := (turn{to: step, switchTo: rule.Next}); !slices.Contains(turns, next) {
			turns = append(turns, next)
		}
	}
	return turns
}

// visits counts the turns that end in the path's last step.
func (p path) visits() int {
	count := 0
	for _, taken := range p.turns {
		if taken.end() == p.step() {
			count++
		}
	}
	return count
}

func (p path) describe(rules *table.Table) string {
	parts := []string{rules.Steps[0].Name}
	if p.situation != nil {
		parts[0] = "the premise of " + p.situation.ID
	}
	for _, taken := range p.turns {
		parts = append(parts, taken.describe(rules))
	}
	return strings.Join(parts, " > ")
}

func (t turn) describe(rules *table.Table) string {
	if t.switchTo == model.None {
		return rules.Steps[t.to].Name
	}
	return rules.Steps[t.switchTo].Name + " (switch from " + rules.Steps[t.to].Name + ")"
}

// rulesOf returns the rules that a step tries for an item, in order.
func rulesOf(rules *table.Table, step int) []table.Rule {
	if rules.Steps[step].Opening {
		return slices.Concat(rules.Steering, rules.Steps[step].Rules)
	}
	return rules.Steps[step].Rules
}

// isPlain reports whether a rule of a step only adds its item to a bin.
func isPlain(rules *table.Table, step int, rule table.Rule) bool {
	return rule.Next == step && slices.IsSorted(rule.Rename) && (rule.Set == nil || rules.Steps[step].Register == "")
}
