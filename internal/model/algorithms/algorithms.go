// Package algorithms builds the machine that a user names.
package algorithms

import (
	"errors"
	"fmt"
	"slices"

	"binstretch/internal/model"
	"binstretch/internal/model/firstfit"
	"binstretch/internal/model/table"
	"binstretch/internal/model/threebin"
	"binstretch/internal/model/twophase"
	"binstretch/internal/suggest"
)

// Name is the name of a built-in algorithm.
type Name string

// The algorithms.
const (
	TwoPhase Name = "two-phase"
	ThreeBin Name = "three-bin"
	FirstFit Name = "first-fit"
)

// Names returns all the algorithms.
func Names() []Name { return []Name{TwoPhase, ThreeBin, FirstFit} }

// Variants returns the variants of an algorithm, the default first.
func (n Name) Variants() []model.Variant {
	switch n {
	case ThreeBin:
		return []model.Variant{model.Corrected, model.Printed, model.Naive}
	case TwoPhase:
		return []model.Variant{model.Corrected, model.Printed}
	default:
		return []model.Variant{model.Corrected}
	}
}

// Scale returns the size at which the paper states an algorithm. First Fit borrows that of two-phase.
func (n Name) Scale() int {
	if n == ThreeBin {
		return threebin.Scale
	}
	return twophase.Scale
}

// Config is an algorithm with all its settings.
type Config struct {
	Algorithm Name
	Variant   model.Variant
	model.Problem
	// Without lists good situations that the opening of three-bin does not steer into.
	Without []string
}

// Validate reports the first setting that is wrong, and how to mend it.
func (c Config) Validate() error {
	if !slices.Contains(Names(), c.Algorithm) {
		return suggest.Unknown("algorithm", c.Algorithm, Names())
	}
	if variants := c.Algorithm.Variants(); !slices.Contains(variants, c.Variant) {
		return suggest.Unknown("variant of "+string(c.Algorithm), c.Variant, variants)
	}
	if err := c.Problem.Validate(); err != nil {
		return err
	}
	switch {
	case c.Algorithm == ThreeBin && c.Bins != 3:
		return fmt.Errorf("three-bin works on 3 bins, not %d; two-phase takes any number", c.Bins)
	case c.Algorithm == FirstFit && c.Capacity == 0:
		return errors.New("first-fit has no capacity of its own; give one with --capacity")
	case c.Algorithm != ThreeBin && len(c.Without) > 0:
		return fmt.Errorf("%s has no good situations; --without is for three-bin", c.Algorithm)
	}
	for _, id := range c.Without {
		if !slices.Contains(threebin.SituationIDs(), id) {
			return suggest.Unknown("good situation", id, threebin.SituationIDs())
		}
	}
	return nil
}

// Table returns the rule table of a valid config, or nil if its algorithm is no table.
func (c Config) Table() *table.Table {
	switch c.Algorithm {
	case ThreeBin:
		return threebin.Table(c.Variant, c.Without)
	case FirstFit:
		return firstfit.Table(c.Bins, c.Size)
	default:
		return nil
	}
}

// Machine returns the machine of a valid config.
func (c Config) Machine() model.Machine {
	if rules := c.Table(); rules != nil {
		return table.NewMachine(rules, c.Problem)
	}
	return twophase.New(c.Problem, c.Variant)
}

// Flags returns the command-line flags that select the config.
func (c Config) Flags() []string {
	flags := []string{"--algorithm", string(c.Algorithm)}
	if c.Variant != model.Corrected {
		flags = append(flags, "--variant", string(c.Variant))
	}
	if c.Algorithm != ThreeBin {
		flags = append(flags, "--bins", fmt.Sprint(c.Bins))
	}
	flags = append(flags, "--size", fmt.Sprint(c.Size))
	if c.Capacity > 0 {
		flags = append(flags, "--capacity", fmt.Sprint(c.Capacity))
	}
	for _, id := range c.Without {
		flags = append(flags, "--without", id)
	}
	return flags
}
