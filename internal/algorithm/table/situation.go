package table

import (
	"slices"

	"binstretch/model"
)

// Premise is the premise of a good situation at one size.
type Premise struct {
	machine   *Machine
	situation Situation
	cases     []integerGuard
	arriving  integerGuard
}

// Premise returns the premise of one of the table's situations.
func (m *Machine) Premise(situation Situation) *Premise {
	p := &Premise{machine: m, situation: situation, arriving: m.sizer.guard(When(situation.Arriving...))}
	for _, guard := range situation.Premises {
		p.cases = append(p.cases, m.sizer.guard(guard))
	}
	return p
}

// Place adds an item to a bin of a partial packing that no rule has built.
func (m *Machine) Place(packing *model.State, item, bin int) {
	packing.Bins[bin].Load += item
	if m.spec.Above(item, m.table.BigItem) > 0 {
		packing.Bins[bin].Marks |= holdsBig
	}
}

// MetBy reports whether a partial packing meets the premise under its present naming.
func (p *Premise) MetBy(packing *model.State) bool {
	return slices.ContainsFunc(p.cases, func(guard integerGuard) bool { return guard.holds(packing, 0) })
}

// Admits reports whether the premise allows item to be the next to arrive.
func (p *Premise) Admits(packing *model.State, item int) bool { return p.arriving.holds(packing, item) }

// Enter turns a partial packing that meets the premise into the first state of the strategy.
// It returns the rule by which the strategy switched at once, or [model.None].
func (p *Premise) Enter(packing *model.State, choices *model.Choices) int {
	p.machine.follow(&Rule{Set: p.situation.Set, Next: p.situation.Step}, packing, 0)
	return p.machine.trySwitches(packing, choices)
}
