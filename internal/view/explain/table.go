package explain

import (
	"fmt"
	"slices"
	"strings"

	"binstretch/internal/algorithm/table"
	"binstretch/internal/items"
	"binstretch/model"
)

type tableExplainer struct {
	table *table.Table
	spec  *model.Spec
	scale items.Scale
	// The cases of each steering rule, and of each rule that a step tries, steering included.
	steering [][]table.Rule
	rules    [][][]table.Rule
}

// OfTable returns the explainer of a rule table.
func OfTable(machine *table.Machine, scale items.Scale) Explainer {
	e := &tableExplainer{table: machine.Table(), spec: machine.Spec(), scale: scale, steering: Cases(machine.Table().Steering)}
	for _, step := range e.table.Steps {
		groups := Cases(step.Rules)
		if step.Opening {
			groups = slices.Concat(e.steering, groups)
		}
		e.rules = append(e.rules, groups)
	}
	return e
}

func (e *tableExplainer) reading(state *model.State, item int) reading {
	notation := Notation{Table: e.table, Register: e.table.Steps[state.Step].Register, Spec: e.spec, Scale: e.scale}
	return reading{Notation: notation, state: state, item: item}
}

func (e *tableExplainer) Explain(step *model.Step) Account {
	var account Account
	r, groups := e.reading(step.From, step.Item), e.rules[step.From.Step]
	var steering [][]table.Rule
	if e.table.Steps[step.From.Step].Opening {
		steering = e.steering
	}
	fired := len(groups)
	if step.Rule != model.None {
		fired = slices.IndexFunc(groups, func(cases []table.Rule) bool { return cases[0].ID == e.spec.Rules[step.Rule].ID })
		rule := firedCase(r, groups[fired], step)
		account.Taken = &Option{Name: rule.Says, Reasons: r.reasons(rule.When)}
		if fired >= len(steering) {
			account.Taken.Reasons, account.Taken.Cap = r.reasons(CommonGuard(groups[fired])), r.cap(rule)
		}
	}
	for _, cases := range steering[:min(fired, len(steering))] {
		rule, option := passOver(r, helpedByItem(cases))
		option.Name = fmt.Sprintf("%s, x into %s", strings.ToUpper(SituationOf(rule)), e.table.BinNames[rule.Into])
		account.Situations = append(account.Situations, option)
	}
	slices.SortFunc(account.Situations, func(a, b Option) int { return strings.Compare(a.Name, b.Name) })
	switch {
	case account.Situations == nil:
	case fired < len(steering):
		account.Sought = "The good situations that are tried first, and the nearest miss of each:"
	default:
		account.Sought = "No good situation is in reach. The nearest miss of each:"
	}
	account.Passed = abridge(fired-len(steering), func(i int) Option {
		rule, option := passOver(r, groups[len(steering)+i])
		option.Cap = r.cap(rule)
		return option
	})
	if step.Fault == model.NoFault {
		account.Changes = e.Changes(step)
	}
	return account
}

// firedCase finds the case of a rule that made a step. Of several that could have, it prefers one whose
// renaming the step shows.
func firedCase(r reading, cases []table.Rule, step *model.Step) table.Rule {
	cases = slices.DeleteFunc(slices.Clone(cases), func(rule table.Rule) bool {
		return int(step.From.Bins[rule.Into].ID) != step.Bin || r.miss(rule.When).failing > 0
	})
	renaming := renamingIn(step)
	return cases[max(0, slices.IndexFunc(cases, func(rule table.Rule) bool { return slices.Equal(rule.Rename, renaming) }))]
}

// renamingIn returns the renaming that a step amounts to, or nil if the bins kept their names.
func renamingIn(step *model.Step) table.Naming {
	if slices.EqualFunc(step.From.Bins, step.To.Bins, func(a, b model.Bin) bool { return a.ID == b.ID }) {
		return nil
	}
	naming := make(table.Naming, len(step.To.Bins))
	for position, bin := range step.To.Bins {
		naming[position] = positionOf(step.From, int(bin.ID))
	}
	return naming
}

func passOver(r reading, cases []table.Rule) (table.Rule, Option) {
	rule, applies := r.nearest(cases)
	if applies {
		return rule, Option{Name: rule.Says, Reasons: []string{"applies too, and the paper leaves the choice open"}}
	}
	return rule, Option{Name: rule.Says, Reasons: r.reasons(rule.When)}
}

func (e *tableExplainer) Changes(step *model.Step) []string {
	var changes []string
	if renamed := (Notation{Table: e.table}).Renaming(renamingIn(step)); renamed != "" {
		changes = append(changes, "Renamed: "+renamed)
	}
	if step.Switch != model.None {
		changes = append(changes, e.spec.Rules[step.Switch].Says)
	}
	from, to := e.table.Steps[step.From.Step], e.table.Steps[step.To.Step]
	entered := slices.IndexFunc(e.table.Situations, func(s table.Situation) bool { return s.Step == step.To.Step })
	switch {
	case from.Name == to.Name:
	case entered >= 0:
		changes = append(changes, "Good situation "+to.Name+" entered: "+e.premise(e.table.Situations[entered], step.To))
	default:
		changes = append(changes, "On to "+to.Name)
	}
	return changes
}

// premise writes the case of a situation's premise that a state meets.
func (e *tableExplainer) premise(situation table.Situation, state *model.State) string {
	r := e.reading(state, 0)
	met := slices.IndexFunc(situation.Premises, func(guard table.Guard) bool { return r.miss(guard).failing == 0 })
	return strings.Join(r.Guard(situation.Premises[max(0, met)]), ", ")
}

func (e *tableExplainer) Label(_ *model.State, position int) Label {
	return Label{Name: e.table.BinNames[position]}
}

func (e *tableExplainer) Memory(state *model.State) string {
	if register := e.table.Steps[state.Step].Register; register != "" {
		return register + " = " + e.scale.Format(state.Register)
	}
	return ""
}

// Thresholds returns the constants that some rule compares the load of one bin with.
func (e *tableExplainer) Thresholds() []int {
	rules := slices.Clone(e.table.Steering)
	for _, step := range e.table.Steps {
		rules = append(rules, step.Rules...)
	}
	var thresholds []int
	for _, rule := range rules {
		for _, constraint := range rule.When.All {
			c := orient(constraint)
			oneLoad := c.subject[0].Variable == table.Load && !mentions(c.subject[1:], table.Load)
			if oneLoad && len(c.bound) == 1 && c.bound[0].Variable == table.Unit && c.bound[0].Halves > 0 {
				thresholds = append(thresholds, c.bound[0].Halves/2)
			}
		}
	}
	slices.Sort(thresholds)
	return slices.Compact(thresholds)
}
