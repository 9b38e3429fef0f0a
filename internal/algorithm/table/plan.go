package table

import (
	"slices"

	"binstretch/model"
)

// Plan implements [model.Planner]. In a given state a linear condition holds for a range of items,
// so one pass over the rules decides them all.
func (m *Machine) Plan(state *model.State, largest int, scratch []model.Span) []model.Span {
	if largest < 1 {
		return scratch[:0]
	}
	list := &m.steps[state.Step].rules
	p := plan{spans: append(scratch[:0], model.Span{First: 1, Last: largest, Move: noMove}), lowest: 1, highest: largest}
	for _, rule := range list.rules {
		if rule.pick >= Fullest {
			p.offer(list, rule, state, p.lowest, p.highest)
			continue
		}
		for i := rule.first; i < rule.end && p.lowest <= p.highest; i++ {
			c := &list.cases[i]
			if c.shadowed {
				continue
			}
			switch first, last := c.guard.narrow(state, p.lowest, p.highest); {
			case first > last:
			case c.guard.tests == nil:
				p.assign(model.Span{First: first, Last: last, Move: list.moveBy(i)})
			default:
				p.offer(list, integerRule{First, i, i + 1}, state, first, last)
			}
		}
	}
	return p.spans
}

// plan is the moves for a range of items. Those that have none yet are all within lowest..highest.
type plan struct {
	spans           []model.Span
	lowest, highest int
}

// offer gives a rule the items first..last.
func (p *plan) offer(list *ruleList, rule integerRule, state *model.State, first, last int) {
	for first <= last {
		taken, through := list.pick(rule, state, first, last)
		if taken != model.None {
			p.assign(model.Span{First: first, Last: through, Move: list.moveBy(taken)})
		}
		first = through + 1
	}
}

// assign gives a move to those items of a span that have none yet.
func (p *plan) assign(given model.Span) {
	for i := 0; i < len(p.spans); i++ {
		open := p.spans[i]
		first, last := max(open.First, given.First), min(open.Last, given.Last)
		if open.Move.Bin != model.None || first > last {
			continue
		}
		p.spans[i] = model.Span{First: first, Last: last, Move: given.Move}
		if last < open.Last {
			p.spans = slices.Insert(p.spans, i+1, model.Span{First: last + 1, Last: open.Last, Move: noMove})
		}
		if open.First < first {
			p.spans = slices.Insert(p.spans, i, model.Span{First: open.First, Last: first - 1, Move: noMove})
		}
	}
	p.lowest, p.highest = p.spans[len(p.spans)-1].Last+1, 0
	for i := range p.spans {
		if p.spans[i].Move.Bin == model.None {
			p.lowest, p.highest = min(p.lowest, p.spans[i].First), p.spans[i].Last
		}
	}
}
