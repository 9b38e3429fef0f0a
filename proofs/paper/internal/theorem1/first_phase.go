package theorem1

import (
	"fmt"
	"slices"

	"binstretch/internal/describe/phases"
	"binstretch/internal/smt"
	"binstretch/proofs/internal/relation"
)

// This file says in SMT-LIB what the machine does in the first phase.

// bin summarises a bin of the first phase. As in the machine, its regular items count as 1 if there are any,
// and as 0 beside a huge item.
type bin struct {
	load  smt.Term
	count [phases.Classes]smt.Term
}

func binNamed(name string) bin {
	terms := named(name, "load", "regular", "medium", "large", "huge")
	return bin{terms[0], [phases.Classes]smt.Term(terms[1:])}
}

// The parameters of predicates.
var (
	p, other = binNamed("p"), binNamed("other")
	emptyBin = bin{smt.Zero, [phases.Classes]smt.Term{smt.Zero, smt.Zero, smt.Zero, smt.Zero}}
)

func (b bin) terms() []smt.Term { return append([]smt.Term{b.load}, b.count[:]...) }

func (b bin) measures() measures { return measuresOf(1, b.load, b.count) }

func termsOf(bins []bin) (terms []smt.Term) {
	for _, b := range bins {
		terms = append(terms, b.terms()...)
	}
	return terms
}

// declareBin declares a bin of which nothing is known yet.
func (q *question) declareBin(name string) bin {
	b := binNamed(name)
	q.declare(b.terms()...)
	q.items, q.bins = append(q.items, b.load), q.bins+1
	return b
}

// isCount says that a number is 0, 1, 2, 3 or 4, or at least 5. That is all that the proof needs of a whole number.
func isCount(number smt.Term) smt.Term {
	const many = 5
	options := []smt.Term{smt.AtMost(smt.Whole(many), number)}
	for n := range many {
		options = append(options, smt.Equal(number, smt.Whole(n)))
	}
	return smt.Or(options...)
}

func (q *question) addsUp(b bin) smt.Term {
	const says = "The load of p is one that its items can have."
	return q.call("adds-up", says, p.terms(), b.terms(), func() smt.Term {
		var all, least, most, none []smt.Term
		for class, count := range p.count {
			lower, upper := q.span(phases.Class(class))
			all, none = append(all, isCount(count)), append(none, isZero(count))
			least, most = append(least, times(lower, count)), append(most, times(upper, count))
		}
		regular, huge := p.count[phases.Regular], p.count[phases.Huge]
		return smt.And(append(all,
			smt.AtMost(regular, smt.OneIf(isZero(huge))),
			smt.If(smt.And(none...), isZero(p.load), smt.Below(smt.Sum(least...), p.load)),
			smt.Implies(smt.And(isZero(regular), isZero(huge)), smt.AtMost(p.load, smt.Sum(most...))))...)
	})
}

func within(bound phases.Bound, number smt.Term) smt.Term {
	if bound.Relation == phases.Unbounded {
		return smt.True
	}
	return relation.Holds(number, bound.Relation, smt.Whole(bound.Threshold))
}

func fitsLine(rule phases.TypeRule) smt.Term {
	all := []smt.Term{within(rule.Load, p.load), within(rule.Weight, p.measures().weight)}
	for class, count := range p.count {
		all = append(all, [...]smt.Term{
			phases.None: isZero(count), phases.One: smt.Equal(count, one),
			phases.Some: positive(count), phases.Any: smt.True,
		}[rule.Items[class]])
	}
	return smt.And(all...)
}

// nameOf returns a word for a type that may be part of a name in SMT-LIB.
func nameOf(t phases.BinType) string {
	if t == phases.Untyped {
		return "untyped"
	}
	return t.String()
}

// is says that the first line of the list of types that fits a bin has a type.
func (q *question) is(wanted phases.BinType, b bin) smt.Term {
	says := fmt.Sprintf("p has the type %s: the first line that fits decides.", wanted)
	return q.call("is-"+nameOf(wanted), says, p.terms(), b.terms(), func() smt.Term {
		formula := smt.Truth(wanted == phases.Untyped)
		for _, rule := range slices.Backward(q.Types) {
			if rule.Type == wanted {
				formula = smt.Or(fitsLine(rule), formula).Noted(rule.Type.String())
			} else if formula != smt.False {
				formula = smt.And(smt.Not(fitsLine(rule)), formula).Noted("not " + rule.Type.String())
			}
		}
		return formula
	})
}

func (q *question) admits(o phases.Option, b bin, item smt.Term) smt.Term {
	return smt.And(smt.Truth(o.Type != phases.G), q.is(o.Type, b), within(o.With, smt.Sum(b.load, item)))
}

// mayTake says that the table lets a bin take an item, as far as one other bin can tell. That may be the bin itself.
func (q *question) mayTake(b, beside bin, item smt.Term) smt.Term {
	const says = "p is of a type in the row of x, and the other bin is of no earlier one that can take x."
	parameters, arguments := append(termsOf([]bin{p, other}), x), append(termsOf([]bin{b, beside}), item)
	return q.call("may-take", says, parameters, arguments, func() smt.Term {
		var ways []smt.Term
		for class := range phases.Classes {
			passed := []smt.Term{q.isItem(class, x)}
			for _, o := range q.FirstPhase[class] {
				way := smt.And(append(passed, q.admits(o, p, x))...)
				ways = append(ways, way.Noted(fmt.Sprintf("A %s item into %s", class, o.Type)))
				passed = append(passed, smt.Not(q.admits(o, other, x)))
			}
		}
		return smt.Or(ways...)
	})
}

// withItem declares the summary of a bin with one more item.
func (q *question) withItem(b bin, item smt.Term) bin {
	with, after := bin{load: smt.Sum(b.load, item)}, binNamed("after")
	for class := range phases.Classes {
		with.count[class] = smt.Sum(b.count[class], smt.OneIf(q.isItem(class, item)))
	}
	regular := &with.count[phases.Regular]
	*regular = smt.OneIf(smt.And(positive(*regular), isZero(with.count[phases.Huge])))
	q.declare(after.terms()...)
	q.Assert(equal(after.terms(), with.terms()))
	return after
}

// move declares an item that a bin takes beside another, and returns the bin with it.
func (q *question) move(taker, beside bin) bin {
	q.Say("The table gives the next item to the taker.")
	item := q.arrive("item")
	q.Assert(q.mayTake(taker, beside, item))
	return q.withItem(taker, item)
}
