package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"
	"github.com/spf13/cobra"

	"binstretch/internal/catalog"
	"binstretch/internal/report"
	"binstretch/internal/run/subject"
	"binstretch/model"
	"binstretch/sat"
)

// algorithmFlags name an algorithm. Each command reads --bins, --size and --capacity in its own way.
type algorithmFlags struct {
	known    subject.Catalog
	name     string
	settings report.Settings
}

// register adds all the flags, with one value for each parameter.
func (f *algorithmFlags) register(cmd *cobra.Command, known subject.Catalog) {
	f.registerNames(cmd, known)
	cmd.Flags().Var((*setFlag)(&f.settings.Parameters), "set", "set a rule file's parameter (repeatable)")
	offer[string](cmd, "set", nil)
}

// registerNames leaves out --set, for a command that takes ranges of it.
func (f *algorithmFlags) registerNames(cmd *cobra.Command, known subject.Catalog) {
	f.known = known
	flags, variants := cmd.Flags(), known.Collect((*subject.Facts).AllVariants)
	flags.StringVar(&f.name, "algorithm", "", "a rule file, a strategy, or a `name`: "+strings.Join(known.Names(), ", "))
	flags.StringVar(&f.settings.Variant, "variant", report.DefaultVariant, "the variant's `name`: "+oneOf(variants))
	flags.StringSliceVar(&f.settings.Without, "without", nil, "do not steer into situation `gsN` (repeatable)")
	flags.Var((*factorFlag)(&f.settings.Factor), "factor",
		"the online capacity as a multiple of the size, such as 11/8 or 1.4")
	offer[string](cmd, "factor", nil)
	offerAlgorithms(cmd, known)
	offer(cmd, "variant", variants)
	offer(cmd, "without", situationsOf(known))
}

// offerAlgorithms completes the built-in names, and files where none of those fits.
func offerAlgorithms(cmd *cobra.Command, known subject.Catalog) {
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("algorithm",
		cobra.FixedCompletions(known.Names(), cobra.ShellCompDirectiveDefault)))
}

func oneOf(words []string) string { return english.WordSeries(words, "or") }

func situationsOf(known subject.Catalog) []string {
	return known.Collect(func(a *subject.Facts) []string { return a.Situations })
}

// resolve returns the algorithm that the flags name. This is the one place where a command looks it up.
func (f *algorithmFlags) resolve(ctx context.Context) (subject.Algorithm, error) {
	if f.name == "" {
		return nil, errors.New("give --algorithm a rule file, or one of " + oneOf(f.known.Names()))
	}
	a, err := catalog.Open(ctx, f.known, f.name)
	if err != nil {
		return nil, err
	}
	if file, has := a.(interface{ Warnings() []error }); has {
		printWarnings(file.Warnings())
	}
	return a, nil
}

// mostWarnings keeps a generated file from pushing the verdict off the screen.
const mostWarnings = 10

func printWarnings(warnings []error) {
	for _, warning := range warnings[:min(len(warnings), mostWarnings)] {
		printMessage(os.Stderr, "warning: "+warning.Error())
	}
	if len(warnings) > mostWarnings {
		printMessage(os.Stderr, fmt.Sprintf("warning: those are the first %d of %d warnings", mostWarnings, len(warnings)))
	}
}

// path returns the file that the flags name, if it is one.
func (f *algorithmFlags) path() string {
	if slices.Contains(f.known.Names(), f.name) {
		return ""
	}
	return f.name
}

// config returns the settings of the flags at some bounds, and sees that they compile.
func (f *algorithmFlags) config(ctx context.Context, a subject.Algorithm, at model.Problem) (subject.Config, error) {
	config := subject.Configure(a, f.settings)
	config.Bins, config.Size, config.Capacity = at.Bins, at.Size, at.Capacity
	config.Variant = f.settings.Variant // an empty one is refused
	_, err := config.Compile(ctx)
	return config, err
}

// factorFlag is a ratio, in the form that settings hold.
type factorFlag string

func (f *factorFlag) Type() string { return "F" }

func (f *factorFlag) String() string { return string(*f) }

func (f *factorFlag) Set(text string) error {
	factor, err := subject.ParseFactor(text)
	*f = factorFlag(subject.FormatFactor(factor))
	return err
}

// value returns the zero factor if the flag is not given.
func (f *factorFlag) value() model.Factor {
	factor, _ := subject.ParseFactor(string(*f))
	return factor
}

// setFlag holds the values of --set, by parameter.
type setFlag map[string]string

func (f *setFlag) Type() string { return "NAME=VALUE" }

func (f *setFlag) String() string { return "" }

func (f *setFlag) Set(text string) error {
	name, written, err := subject.CutSetting(text)
	if err != nil {
		return err
	}
	value, err := subject.ParseValue(written)
	switch {
	case strings.Contains(written, ".."):
		return errors.New("only 'verify check' takes a range; give one value")
	case err != nil:
		return err
	case (*f)[name] != "":
		return fmt.Errorf("%s is set twice; give one value", name)
	case *f == nil:
		*f = setFlag{}
	}
	(*f)[name] = value.RatString()
	return nil
}

// wordFlag is one of some words.
type wordFlag struct {
	into  *string
	words []string
}

// registerWord adds a flag whose default is the first of its words.
func registerWord(cmd *cobra.Command, into *string, name, usage string, words ...string) {
	*into = words[0]
	cmd.Flags().Var(wordFlag{into, words}, name, usage)
	offer(cmd, name, words)
}

func (f wordFlag) Type() string { return "word" }

func (f wordFlag) String() string { return *f.into }

func (f wordFlag) Set(word string) error {
	if !slices.Contains(f.words, word) {
		return errors.New("give " + oneOf(f.words))
	}
	*f.into = word
	return nil
}

func registerChoices(cmd *cobra.Command, into *string) {
	registerWord(cmd, into, "choices", "default, or all to try every choice that the paper leaves open",
		report.DefaultChoices, report.AllChoices)
}

func registerFeasibility(cmd *cobra.Command, into *string) {
	registerWord(cmd, into, "feasibility", "auto, or sat to put every question of packing to the SAT solver",
		sat.Auto.String(), sat.SATOnly.String())
}

// offer makes the shell complete a flag with the given values.
func offer[Value ~string](cmd *cobra.Command, flag string, values []Value) {
	words := make([]cobra.Completion, len(values))
	for i, value := range values {
		words[i] = string(value)
	}
	complete := cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp)
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, complete))
}
