package explain

import (
	"cmp"
	"math/big"
	"slices"

	"binstretch/internal/algorithm/table"
	"binstretch/model"
)

// reading puts the numbers of one state and item into guards.
type reading struct {
	Notation
	state *model.State
	item  int
}

func (r reading) variable(term table.Term) *big.Rat {
	switch term.Variable {
	case table.Load:
		return whole(r.state.Bins[term.Bin].Load)
	case table.Register:
		return whole(r.state.Register)
	case table.Item:
		return whole(r.item)
	default:
		return r.fixedValue(term.Variable)
	}
}

func (r reading) value(sum table.Sum) *big.Rat {
	total := new(big.Rat)
	for _, term := range sum {
		part := big.NewRat(int64(term.Halves), 2)
		total.Add(total, part.Mul(part, r.variable(term)))
	}
	return total
}

// miss says how far a guard is from holding.
type miss struct {
	failing   int
	shortfall *big.Rat
}

func (r reading) miss(guard table.Guard) miss {
	m := miss{shortfall: new(big.Rat)}
	for _, bin := range guard.HoldBig {
		if !table.HoldsBigItem(&r.state.Bins[bin]) {
			m.failing++
			m.shortfall.Add(m.shortfall, r.Spec.Threshold(r.Table.BigItem))
		}
	}
	for _, constraint := range guard.All {
		if excess, holds := r.excess(constraint); !holds {
			m.failing++
			m.shortfall.Add(m.shortfall, excess)
		}
	}
	return m
}

func (r reading) excess(constraint table.Constraint) (excess *big.Rat, holds bool) {
	excess = r.value(constraint.Left.Minus(constraint.Right))
	return excess, excess.Sign() < 0 || (excess.Sign() == 0 && !constraint.Strict)
}

// nearest returns the case that comes closest to applying, by the total shortfall of its conditions.
func (r reading) nearest(cases []table.Rule) (nearest table.Rule, applies bool) {
	var least miss
	for i, rule := range cases {
		m := r.miss(rule.When)
		if i == 0 || cmp.Or(m.shortfall.Cmp(least.shortfall), cmp.Compare(m.failing, least.failing)) < 0 {
			nearest, least = rule, m
		}
	}
	return nearest, least.failing == 0
}

// reasons writes the conditions of a guard that fail, or all of them if it holds.
func (r reading) reasons(guard table.Guard) []string {
	var met, failed []string
	for _, bin := range guard.HoldBig {
		if table.HoldsBigItem(&r.state.Bins[bin]) {
			met = append(met, "there is "+r.holdsBig(bin))
		} else {
			failed = append(failed, "needs "+r.holdsBig(bin)+", but there is none")
		}
	}
	for _, constraint := range r.tightest(guard.All) {
		c := orient(constraint)
		if _, holds := r.excess(constraint); holds {
			met = append(met, r.comparison(c)+", as "+r.figures(c))
		} else {
			failed = append(failed, "needs "+r.comparison(c)+", but "+r.figures(c))
		}
	}
	if failed != nil {
		return failed
	}
	return met
}

// tightest leaves out a bound on a sum if another bound on that sum is tighter.
func (r reading) tightest(all []table.Constraint) []table.Constraint {
	return slices.DeleteFunc(slices.Clone(all), func(c table.Constraint) bool {
		return !isConstant(c.Left) && slices.ContainsFunc(all, func(other table.Constraint) bool {
			return slices.Equal(other.Left, c.Left) && r.value(other.Right).Cmp(r.value(c.Right)) < 0
		})
	})
}

// figures writes the numbers in a comparison, as in "30 + 18 = 48 > 47.8125".
func (r reading) figures(c comparison) string {
	subject, bound := r.value(c.subject), r.value(c.bound)
	relation := [...]string{" < ", " = ", " > "}[subject.Cmp(bound)+1]
	if len(c.subject) == 1 && !isConstant(c.bound) {
		return r.Scale.FormatRat(subject) + relation + r.Scale.FormatRat(bound)
	}
	text := joinTerms(c.subject, r.symbol)
	if len(c.subject) > 1 {
		text = joinTerms(c.subject, func(term table.Term) string {
			factor := magnitude(term)
			return r.Scale.FormatRat(factor.Mul(factor, r.variable(term)))
		})
	}
	text += " = " + r.Scale.FormatRat(subject)
	if isConstant(c.bound) {
		return text
	}
	return text + relation + r.Scale.FormatRat(bound)
}

// cap returns the load up to which a rule fills its bin, if its guard says.
func (r reading) cap(rule table.Rule) *Cap {
	filled := table.Fits(rule.Into).Left
	for _, constraint := range r.tightest(rule.When.All) {
		if slices.Equal(constraint.Left, filled) {
			return &Cap{Bin: int(r.state.Bins[rule.Into].ID) + 1, Load: LevelOf(r.Scale, r.value(constraint.Right))}
		}
	}
	return nil
}
