package run

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/dustin/go-humanize/english"

	"binstretch/enumerate"
	"binstretch/internal/describe"
	"binstretch/internal/run/subject"
	"binstretch/model"
)

// belowKnownBound says so if no algorithm can keep to a machine's factor on all instances.
func belowKnownBound(spec *model.Spec) string {
	factor, bound := new(big.Rat).Quo(spec.Capacity, describe.Whole(spec.Size)), PublishedLowerBound(spec.Bins)
	if spec.Bins == 1 || factor.Cmp(bound) >= 0 {
		return ""
	}
	return fmt.Sprintf("The factor %s is below the known lower bound of %s for %s, so it fails on other instances.",
		factor.RatString(), bound.RatString(), english.Plural(spec.Bins, "bin", ""))
}

const (
	// fewItems is the largest size of an algorithm's own that is taken for a unit, as in 'size 3' and 'capacity 4'.
	fewItems = 5
	// fineEnough is the least size that is worth suggesting.
	fineEnough = 10
)

// coarseness says why the integers up to the job's size are too few for the algorithm, if they are, and names a size
// that would do.
func (j Job) coarseness(machine model.Machine) string {
	if j.About().InProgram {
		return ""
	}
	all, isOwnSize := j.thresholds(machine), j.Size == j.About().Scale
	var cause string
	fraction := slices.IndexFunc(all, func(t describe.Threshold) bool { return !t.At.IsInt() })
	switch low, high := alikeOnIntegers(all); {
	case j.Size == 1:
		cause = "the only item is 1"
	case high != nil:
		cause = fmt.Sprintf("integers cannot tell its thresholds %s and %s apart", model.Exact(low), model.Exact(high))
	case isOwnSize && fraction >= 0 && j.Factor == "":
		cause = fmt.Sprintf("items are integers, and its constant %s is not", model.Exact(all[fraction].At))
	case isOwnSize && j.Size <= fewItems:
		cause = fmt.Sprintf("the only items are the integers 1 to %d", j.Size)
	default:
		return ""
	}
	return fmt.Sprintf("Size %d is too coarse for %s: %s. %s", j.Size, j.About().Name, cause, j.finerSize(all))
}

// withThresholds is an algorithm that knows more thresholds than its traces draw. They are in the units of the run.
type withThresholds interface {
	Thresholds(subject.Config) []describe.Threshold
}

// thresholds returns the size, the capacity and the algorithm's thresholds in the units of the run, in order.
func (j Job) thresholds(machine model.Machine) []describe.Threshold {
	spec := machine.Spec()
	var all []describe.Threshold
	if own, has := j.Algorithm.(withThresholds); has {
		all = own.Thresholds(j.Config)
	} else {
		for _, load := range describe.ExplainerOf(machine, 1).Thresholds() {
			all = append(all, describe.Threshold{At: spec.Threshold(load)})
		}
	}
	all = append(all, describe.Threshold{At: describe.Whole(spec.Size)}, describe.Threshold{At: spec.Capacity})
	slices.SortStableFunc(all, func(a, b describe.Threshold) int { return a.At.Cmp(b.At) })
	return slices.CompactFunc(all, func(a, b describe.Threshold) bool { return a.At.Cmp(b.At) == 0 })
}

// alikeOnIntegers returns two neighbours that the same integers are above, or that leave no item strictly between them
// where the rules speak of such items.
func alikeOnIntegers(sorted []describe.Threshold) (_, _ *big.Rat) {
	floor := func(t describe.Threshold) int64 { return new(big.Int).Quo(t.At.Num(), t.At.Denom()).Int64() }
	low := describe.Threshold{At: new(big.Rat), Above: true}
	for _, high := range sorted {
		if gap := floor(high) - floor(low); gap == 0 || gap == 1 && low.Above && high.Below && high.At.IsInt() {
			return low.At, high.At
		}
		low = high
	}
	return nil, nil
}

// finerSize names a larger size at which all the thresholds are integers.
func (j Job) finerSize(all []describe.Threshold) string {
	const toReals = "'verify prove' covers all real sizes."
	least := big.NewInt(1) // the common denominator of the thresholds, as shares of the size
	for _, threshold := range all {
		denominator := new(big.Rat).Quo(threshold.At, describe.Whole(j.Size)).Denom()
		least.Mul(least, new(big.Int).Quo(denominator, new(big.Int).GCD(nil, nil, least, denominator)))
		if least.BitLen() > 30 || enumerate.ValidateBounds(j.Bins, int(least.Int64())) != nil {
			return "No size that a check takes makes its constants integers; " + toReals
		}
	}
	step := int(least.Int64())
	size := (max(fineEnough, j.Size+1) + step - 1) / step * step
	flags := fmt.Sprint("--size ", size)
	if j.Capacity > 0 {
		flags += fmt.Sprint(" --capacity ", j.Capacity*size/j.Size)
	}
	return fmt.Sprintf("Check it with %s, where its constants are integers; %s", flags, toReals)
}
