package table

import (
	"slices"

	"binstretch/model"
)

// Plan implements [model.Planner]. In a given state a linear guard holds for a range of items,
// so one pass over the rules decides them all.
func (m *Machine) Plan(state *model.State, largest int, scratch []model.Span) []model.Span {
	plan := scratch[:0]
	if largest < 1 {
		return plan
	}
	plan = append(plan, model.Span{First: 1, Last: largest, Move: noMove})
	rules := m.steps[state.Step].rules
	// All items that have no move yet are within lowest..highest.
	lowest, highest := 1, largest
	for i := 0; i < len(rules) && lowest <= highest; i++ {
		if rules[i].shadowed {
			continue
		}
		if first, last := rules[i].guard.items(state, lowest, highest); first <= last {
			plan = assign(plan, model.Span{First: first, Last: last, Move: moveBy(rules, i)})
			lowest, highest = undecided(plan)
		}
	}
	return plan
}

// assign gives a move to those items of a span that have none yet.
func assign(plan []model.Span, given model.Span) []model.Span {
	for i := 0; i < len(plan); i++ {
		open := plan[i]
		first, last := max(open.First, given.First), min(open.Last, given.Last)
		if open.Move.Bin != model.None || first > last {
			continue
		}
		plan[i] = model.Span{First: first, Last: last, Move: given.Move}
		if last < open.Last {
			plan = slices.Insert(plan, i+1, model.Span{First: last + 1, Last: open.Last, Move: noMove})
		}
		if open.First < first {
			plan = slices.Insert(plan, i, model.Span{First: open.First, Last: first - 1, Move: noMove})
		}
	}
	return plan
}

func undecided(plan []model.Span) (lowest, highest int) {
	lowest = plan[len(plan)-1].Last + 1
	for i := range plan {
		if plan[i].Move.Bin == model.None {
			lowest, highest = min(lowest, plan[i].First), plan[i].Last
		}
	}
	return lowest, highest
}
