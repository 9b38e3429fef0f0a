package symbolic

import (
	"math/big"

	"binstretch/internal/algorithm/table"
	"binstretch/internal/smt"
)

// The two capacities, as every script names them.
const (
	size     smt.Term = "size"
	capacity smt.Term = "capacity"
)

func (q *question) isBig(item smt.Term) smt.Term {
	return smt.Below(smt.Whole(q.Table.BigItem), item)
}

// holds returns the formula for a guard, in a state and with an item.
func (q *question) holds(guard table.Guard, at state, item smt.Term) smt.Term {
	var all []smt.Term
	for _, bin := range guard.HoldBig {
		all = append(all, at.marks[bin])
	}
	for _, constraint := range guard.All {
		compare := smt.AtMost
		if constraint.Strict {
			compare = smt.Below
		}
		all = append(all, compare(q.sum(constraint.Left, at, item), q.sum(constraint.Right, at, item)))
	}
	return smt.And(all...)
}

func (q *question) sum(sum table.Sum, at state, item smt.Term) smt.Term {
	terms := make([]smt.Term, len(sum))
	for i, term := range sum {
		factor := big.NewRat(int64(max(term.Halves, -term.Halves)), 2)
		switch {
		case term.Variable == table.Unit:
			terms[i] = smt.Real(factor)
		case factor.Cmp(big.NewRat(1, 1)) == 0:
			terms[i] = variable(term, at, item)
		default:
			terms[i] = smt.Apply("*", smt.Real(factor), variable(term, at, item))
		}
		if term.Halves < 0 {
			terms[i] = smt.Apply("-", terms[i])
		}
	}
	return smt.Sum(terms...)
}

func variable(term table.Term, at state, item smt.Term) smt.Term {
	switch {
	case term.Variable == table.Capacity:
		return capacity
	case term.Variable == table.Load:
		return at.loads[term.Bin]
	case term.Variable == table.Item:
		return item
	case at.register == "":
		return smt.Zero
	default:
		return at.register
	}
}

// meets says that a packing meets the premise of a situation, apart from what that asks of the next item.
func (q *question) meets(situation *table.Situation, packing state) smt.Term {
	cases := make([]smt.Term, len(situation.Premises))
	for i, premise := range situation.Premises {
		cases[i] = q.holds(premise, packing.withRegister(smt.Zero), smt.Zero)
	}
	return smt.Or(cases...)
}
