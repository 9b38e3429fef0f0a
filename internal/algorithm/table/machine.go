package table

import (
	"math/bits"
	"slices"

	"binstretch/model"
)

// Machine runs a table on integer items.
type Machine struct {
	table *Table
	spec  model.Spec
	sizer sizer
	steps []integerStep
}

type integerStep struct {
	rules, switches []integerRule
	hasRegister     bool
	// closes lists the bins that no rule looks at from this step on.
	closes []int
}

type integerRule struct {
	guard integerGuard
	// shadowed says that an earlier rule applies wherever this one does, so that only an open choice can take it.
	shadowed bool
	index    int // into Spec.Rules
	Rule
}

// NewMachine returns the machine that runs a table in a problem with as many bins as the table names.
func NewMachine(table *Table, problem model.Problem) *Machine {
	m := &Machine{table: table, spec: problem.NewSpec(table.Scale, table.Stretched)}
	m.sizer = sizer{&m.spec, map[constants]int{}}
	indexOf := map[string]int{}
	compile := func(rules []Rule) []integerRule {
		compiled := make([]integerRule, len(rules))
		for i, rule := range rules {
			if _, known := indexOf[rule.ID]; !known {
				indexOf[rule.ID] = len(m.spec.Rules)
				m.spec.Rules = append(m.spec.Rules, model.RuleSpec{ID: rule.ID, Says: rule.Says})
			}
			compiled[i] = integerRule{guard: m.sizer.guard(rule.When), index: indexOf[rule.ID], Rule: rule}
		}
		return compiled
	}
	steering := compile(table.Steering)
	for i := range steering {
		steering[i].shadowed = slices.ContainsFunc(steering[:i], func(earlier integerRule) bool { return steering[i].guard.implies(&earlier.guard) })
	}
	for i, step := range table.Steps {
		spec := model.StepSpec{Name: step.Name}
		compiled := integerStep{
			rules: compile(step.Rules), switches: compile(step.Switches),
			hasRegister: step.Register != "", closes: table.unusedFrom(i),
		}
		if step.Opening {
			spec.MarkBits = bits.Len(holdsBig)
			compiled.rules = slices.Concat(steering, compiled.rules)
		}
		if compiled.hasRegister {
			m.spec.RegisterBits = bits.Len(uint(max(m.spec.Size, m.spec.MaxLoad)))
		}
		m.spec.Steps, m.steps = append(m.spec.Steps, spec), append(m.steps, compiled)
	}
	return m
}

// unusedFrom returns the bins that a step ignores, if no run ever leaves that step.
func (t *Table) unusedFrom(index int) []int {
	step := t.Steps[index]
	if step.Opening || len(step.Switches) > 0 {
		return nil
	}
	used := make([]bool, len(t.BinNames))
	for _, rule := range step.Rules {
		if rule.Next != index || rule.Rename != nil || rule.Set != nil {
			return nil
		}
		used[rule.Into] = true
		for _, constraint := range rule.When.All {
			for _, term := range constraint.Left.Plus(constraint.Right) {
				used[term.Bin] = used[term.Bin] || term.Variable == Load
			}
		}
	}
	var unused []int
	for bin, isUsed := range used {
		if !isUsed {
			unused = append(unused, bin)
		}
	}
	return unused
}

// Table returns the table that m runs.
func (m *Machine) Table() *Table { return m.table }

// Spec implements [model.Machine].
func (m *Machine) Spec() *model.Spec { return &m.spec }

// Start implements [model.Machine].
func (m *Machine) Start() model.State { return model.EmptyState(m.spec.Bins) }

// Decide implements [model.Machine].
func (m *Machine) Decide(state *model.State, item int, choices *model.Choices) model.Move {
	rules := m.steps[state.Step].rules
	for i := range rules {
		if rules[i].guard.holds(state, item) {
			return moveBy(rules, choose(rules, i, state, item, choices))
		}
	}
	return noMove
}

var noMove = model.Move{Bin: model.None, Rule: model.None}

func moveBy(rules []integerRule, i int) model.Move {
	return model.Move{Bin: rules[i].Into, Rule: rules[i].index, Note: i}
}

// choose picks the first rule that applies, or one that the paper allows as well.
func choose(rules []integerRule, first int, state *model.State, item int, choices *model.Choices) int {
	if choices == nil || rules[first].Choice == "" {
		return first
	}
	options := make([]int, 0, 32)
	for i := first; i < len(rules); i++ {
		if rules[i].Choice == rules[first].Choice && rules[i].guard.holds(state, item) {
			options = append(options, i)
		}
	}
	return options[choices.Pick(len(options))]
}

// Advance implements [model.Machine].
func (m *Machine) Advance(state *model.State, item int, move model.Move, choices *model.Choices) int {
	if m.table.Steps[state.Step].Opening && m.spec.Above(item, m.table.BigItem) > 0 {
		state.Bins[move.Bin].Marks |= holdsBig
	}
	m.follow(&m.steps[state.Step].rules[move.Note].Rule, state, item)
	return m.trySwitches(state, choices)
}

func (m *Machine) trySwitches(state *model.State, choices *model.Choices) int {
	switches := m.steps[state.Step].switches
	for i := range switches {
		if switches[i].guard.holds(state, 0) {
			taken := &switches[choose(switches, i, state, 0, choices)]
			m.follow(&taken.Rule, state, 0)
			return taken.index
		}
	}
	return model.None
}

// follow does all of a rule but place the item.
func (m *Machine) follow(rule *Rule, state *model.State, item int) {
	if rule.Rename != nil {
		former := append(make([]model.Bin, 0, 3), state.Bins...)
		for position, from := range rule.Rename {
			state.Bins[position] = former[from]
		}
	}
	next := &m.steps[rule.Next]
	switch {
	case !next.hasRegister:
		state.Register = 0
	case rule.Set == nil:
	case rule.Set.Variable == Item:
		state.Register = item
	default:
		state.Register = state.Bins[rule.Set.Bin].Load
	}
	state.Step = rule.Next
	for _, bin := range next.closes {
		state.Bins[bin].Closed = true
	}
}
