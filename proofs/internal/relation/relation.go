// Package relation puts the comparisons of an algorithm to a solver. Every prover trusts it.
package relation

import (
	"binstretch/internal/describe/table"
	"binstretch/internal/smt"
)

// Holds says that two numbers stand in a relation.
func Holds(left smt.Term, relation table.Relation, right smt.Term) smt.Term {
	switch relation {
	case table.Below:
		return smt.Below(left, right)
	case table.AtMost:
		return smt.AtMost(left, right)
	case table.Above:
		return smt.Below(right, left)
	case table.AtLeast:
		return smt.AtMost(right, left)
	case table.Equal:
		return smt.Equal(left, right)
	default:
		return smt.Not(smt.Equal(left, right))
	}
}
