package paths

import (
	"fmt"
	"math/big"
	"slices"

	"binstretch/internal/describe/table"
	"binstretch/internal/smt"
	"binstretch/proofs/internal/relation"
)

// The two capacities, as every script names them.
const (
	size     smt.Term = "size"
	capacity smt.Term = "capacity"
)

// view is a state and an item, which a condition is read against.
type view struct {
	state
	item smt.Term
}

func (v view) holds(c table.Condition) smt.Term {
	switch c := c.(type) {
	case table.All:
		return smt.And(v.each(c)...)
	case table.Any:
		return smt.Or(v.each(c)...)
	case table.Marked:
		if c.Has {
			return v.hasMark(c.Bin, c.Mark)
		}
		return smt.Not(v.hasMark(c.Bin, c.Mark))
	default:
		return v.compares(c.(table.Comparison))
	}
}

func (v view) each(conditions []table.Condition) []smt.Term {
	formulas := make([]smt.Term, len(conditions))
	for i, c := range conditions {
		formulas[i] = v.holds(c)
	}
	return formulas
}

func (v view) compares(c table.Comparison) smt.Term {
	left, right := v.sum(c.Left, c.Denominator), v.sum(c.Right, c.Denominator)
	return relation.Holds(left, c.Relation, right)
}

func (v view) sum(sum table.Sum, denominator int) smt.Term {
	terms := make([]smt.Term, len(sum))
	for i, term := range sum {
		terms[i] = v.value(term, denominator)
	}
	return smt.Sum(terms...)
}

func (v view) value(term table.Term, denominator int) smt.Term {
	factor := big.NewRat(int64(term.Weight), int64(denominator))
	switch term.Quantity {
	case table.Capacity:
		return smt.Times(factor, capacity)
	case table.Load:
		return smt.Times(factor, v.loads[term.Index])
	case table.Variable:
		return smt.Times(factor, v.variables[term.Index])
	case table.Item:
		return smt.Times(factor, v.item)
	case table.Total:
		return smt.Times(factor, v.volume())
	case table.Measured:
		return smt.Times(factor, v.measures[slices.Index(v.rules.Measures, term.Measure)][term.Index])
	case table.Counted, table.Summed:
		return smt.Times(factor, v.total(term.Count))
	case table.Unit, table.One:
		return smt.Real(factor)
	}
	panic(fmt.Sprint("no formula for the quantity ", term.Quantity))
}

// total adds up the values whose conditions hold. Where there are no values, each is 1.
func (v view) total(count *table.Count) smt.Term {
	parts := v.each(count.Of)
	for i, holds := range parts {
		if parts[i] = smt.OneIf(holds); count.Values != nil {
			parts[i] = smt.If(holds, v.sum(count.Values[i], count.Denominator), smt.Zero)
		}
	}
	return smt.Sum(parts...)
}

// keeps says that a state in a step has what some invariants say.
func (q *question) keeps(step int, at state, invariants ...int) smt.Term {
	var all []smt.Term
	for _, index := range invariants {
		invariant, v := q.Table.Steps[step].Invariants[index], view{state: at}
		all = append(all, smt.Implies(v.holds(invariant.Premise), v.holds(invariant.Holds)))
	}
	return smt.And(all...)
}
