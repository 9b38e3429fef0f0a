package proofs

import (
	"math/big"

	"binstretch/internal/model"
	"binstretch/internal/model/table"
)

// move is the view of the claims that an algorithm does not fail.
type move struct {
	*model.Step
	spec *model.Spec
	// A load times scale compares exactly with capacity.
	capacity, scale int
}

// paperUnit returns what 1 in the instance is in the paper's units. Its lowest terms keep the slack from
// overflowing where the scale is as large as the size.
func paperUnit(spec *model.Spec) *big.Rat { return big.NewRat(int64(spec.Scale), int64(spec.Size)) }

func (m *move) adopt(spec *model.Spec) {
	scale := new(big.Rat).SetInt(paperUnit(spec).Num())
	m.spec, m.scale = spec, int(scale.Num().Int64())
	m.capacity = int(scale.Mul(scale, spec.Capacity).Num().Int64())
}

func aboutMoves(statements ...statement[move]) family[move] {
	return family[move]{
		look: func(spec *model.Spec, step *model.Step, view *move) bool {
			if view.spec == nil {
				view.adopt(spec)
			}
			view.Step = step
			return true
		},
		describe:   func(m *move) string { return m.Failure(m.spec) },
		statements: statements,
	}
}

func hasItem(m *move) bool { return !m.IsStart() }

// withinCapacity says that a load is at most the capacity. Its least slack gives the worst case.
const withinCapacity = "the bin's load is at most the capacity"

var neverFails = []check[move]{
	{
		says:    "the item gets a bin",
		premise: hasItem,
		holds:   func(m *move) bool { return m.Fault == model.NoFault || m.Fault == model.Overload },
	},
	{
		says:    withinCapacity,
		premise: func(m *move) bool { return m.Bin != model.None },
		slack:   func(m *move) int { return m.capacity - m.Load*m.scale },
		times:   func(spec *model.Spec) int { return int(paperUnit(spec).Denom().Int64()) },
	},
}

var theorem1 = statement[move]{
	Claim:   Claim{"theorem1", "Two-phase never fails on a valid instance.", "Section 2, Theorem 1"},
	counted: hasItem,
	cases:   neverFails,
}

var theorem2 = statement[move]{
	Claim:   Claim{"theorem2", "Three-bin, with its strategies, never fails on a valid instance.", "Section 3, Theorem 2"},
	counted: hasItem,
	cases:   neverFails,
}

const openingID = "theorem2.opening"

func theorem2Opening(rules *table.Table) statement[move] {
	return statement[move]{
		Claim: Claim{
			openingID, "On a valid instance the opening has a move until it reaches a good situation.",
			"Section 3, First and Second Phase",
		},
		premise: func(m *move) bool { return hasItem(m) && rules.Steps[m.From.Step].Opening },
		cases: []check[move]{{
			says:  "the item gets a bin within the capacity",
			holds: func(m *move) bool { return m.Fault == model.NoFault },
		}},
	}
}

var packs = statement[move]{
	Claim:   Claim{"packs", "The algorithm never fails on a valid instance.", "not in the paper"},
	counted: hasItem,
	cases:   neverFails,
}
