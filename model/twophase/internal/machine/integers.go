package machine

import (
	"math"

	"binstretch/internal/describe/phases"
	"binstretch/internal/describe/table"
	"binstretch/model"
)

// integers is the whole numbers from least to most.
type integers struct{ least, most int }

func (r integers) contain(number int) bool { return r.least <= number && number <= r.most }

// admitted returns the integers that have a relation to a threshold, given its floor and its ceiling.
func admitted(relation table.Relation, floor, ceiling int) integers {
	switch relation {
	case table.Below:
		return integers{math.MinInt, ceiling - 1}
	case table.AtMost:
		return integers{math.MinInt, floor}
	case table.AtLeast:
		return integers{ceiling, math.MaxInt}
	case table.Above:
		return integers{floor + 1, math.MaxInt}
	}
	return integers{math.MinInt, math.MaxInt}
}

// loadsAt returns the loads that a bound admits at one size.
func loadsAt(units model.Units, bound phases.Bound) integers {
	scaled := bound.Threshold * units.Size
	return admitted(bound.Relation, scaled/units.Scale, (scaled+units.Scale-1)/units.Scale)
}

// typeRule is a line of the list of types at one size, as a test on the marks of a bin.
type typeRule struct {
	phases.TypeRule
	loads, weightsAbove integers
	// The marks under the mask must be exactly these, and each of the counters in some must be positive.
	mask, exactly uint64
	some          []phases.Mark
}

func typeRuleAt(units model.Units, rule phases.TypeRule) typeRule {
	t := typeRule{TypeRule: rule, loads: loadsAt(units, rule.Load), weightsAbove: admitted(rule.Weight.Relation, 0, 0)}
	for class := range phases.Classes {
		switch counter := class.Counter(); rule.Items[class] {
		case phases.None:
			t.mask |= counter.Bits(counter.Highest())
		case phases.One:
			t.mask |= counter.Bits(counter.Highest())
			t.exactly |= counter.Bits(1)
		case phases.Some:
			t.some = append(t.some, counter)
		}
	}
	return t
}

func (t *typeRule) fits(units model.Units, bin *model.Bin) bool {
	if bin.Marks&t.mask != t.exactly || !t.loads.contain(bin.Load) {
		return false
	}
	for _, counter := range t.some {
		if counter.Of(bin) == 0 {
			return false
		}
	}
	return t.weightsAbove.contain(phases.TotalOf(bin).WeightAbove(units, t.Weight.Threshold))
}

// option is an option of the first phase at one size, with its index in the spec's rules.
type option struct {
	phases.Option
	loadsWith integers
	rule      int
}

func (o *option) admits(bin *model.Bin, item int) bool {
	return phases.TypeOf(bin) == o.Type && !bin.Closed && o.loadsWith.contain(bin.Load+item)
}
