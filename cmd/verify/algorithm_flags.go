package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"binstretch/internal/model"
	"binstretch/internal/model/algorithms"
	"binstretch/internal/model/threebin"
	"binstretch/internal/report"
	"binstretch/internal/suggest"
)

// algorithmFlags name an algorithm. Each command reads --bins, --size and --capacity in its own way.
type algorithmFlags struct {
	name, variant string
	without       []string
}

func (f *algorithmFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.name, "algorithm", "", "the algorithm's `name`: two-phase, three-bin or first-fit")
	flags.StringVar(&f.variant, "variant", string(model.Corrected), "the variant's `name`: corrected, printed or naive")
	flags.StringSliceVar(&f.without, "without", nil, "keep the opening of three-bin from steering into `gsN` (repeatable)")
	offer(cmd, "algorithm", algorithms.Names())
	offer(cmd, "variant", algorithms.ThreeBin.Variants())
	offer(cmd, "without", threebin.SituationIDs())
}

// config returns the algorithm in a problem, checked.
func (f *algorithmFlags) config(problem model.Problem) (algorithms.Config, error) {
	config := algorithms.Config{
		Algorithm: algorithms.Name(f.name), Variant: model.Variant(f.variant), Problem: problem,
		Without: slices.Compact(slices.Sorted(slices.Values(f.without))),
	}
	if f.name == "" {
		return config, errors.New("name an algorithm with --algorithm: two-phase, three-bin or first-fit")
	}
	return config, config.Validate()
}

// choicesFlag is the value of --choices.
type choicesFlag string

func (f *choicesFlag) register(cmd *cobra.Command) {
	*f = report.DefaultChoices
	cmd.Flags().Var(f, "choices", "default, or all to try every choice that the paper leaves open")
	offer(cmd, "choices", []string{report.DefaultChoices, report.AllChoices})
}

func (f *choicesFlag) String() string { return string(*f) }

func (f *choicesFlag) Type() string { return "which" }

func (f *choicesFlag) Set(value string) error {
	if known := []string{report.DefaultChoices, report.AllChoices}; !slices.Contains(known, value) {
		return suggest.Unknown("value", value, known)
	}
	*f = choicesFlag(value)
	return nil
}

// offer makes the shell complete a flag with the given values.
func offer[Value ~string](cmd *cobra.Command, flag string, values []Value) {
	words := make([]cobra.Completion, len(values))
	for i, value := range values {
		words[i] = string(value)
	}
	if err := cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp)); err != nil {
		panic(fmt.Sprint("completion for a flag that does not exist: ", err))
	}
}
