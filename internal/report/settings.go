package report

import (
	"fmt"
	"strings"

	"github.com/mitchellh/hashstructure/v2"

	"binstretch/internal/model"
	"binstretch/internal/model/algorithms"
)

// SettingsOf returns the settings of a run of an engine with the default choices.
func SettingsOf(config algorithms.Config, engine string) Settings {
	return Settings{
		Algorithm: config.Algorithm, Variant: config.Variant, Engine: engine, Bins: config.Bins, Size: config.Size,
		Capacity: config.Capacity, Without: config.Without, Choices: DefaultChoices,
	}
}

// Config returns the algorithm that the run was about.
func (s Settings) Config() algorithms.Config {
	return algorithms.Config{
		Algorithm: s.Algorithm, Variant: s.Variant, Without: s.Without,
		Problem: model.Problem{Bins: s.Bins, Size: s.Size, Capacity: s.Capacity},
	}
}

// Fingerprint identifies the settings together with the claims that were asked for.
// Settings at their zero value are left out, so that a new setting changes no old fingerprint.
func (s Settings) Fingerprint(claims []string) string {
	type configuration struct {
		Settings Settings
		Claims   []string
	}
	hash, err := hashstructure.Hash(configuration{s, claims}, hashstructure.FormatV2,
		&hashstructure.HashOptions{IgnoreZeroValue: true})
	if err != nil {
		panic(err) // only for types that it cannot walk, and there are none here
	}
	return fmt.Sprintf("%016x", hash)
}

// ConfigFor returns the algorithm of the run at the size of one of its counterexamples.
func (s Settings) ConfigFor(counterexample *Counterexample) algorithms.Config {
	config := s.Config()
	config.Size, config.Capacity = counterexample.Size, counterexample.Capacity
	return config
}

// TraceCommand returns the command that replays a counterexample of the run.
func (s Settings) TraceCommand(counterexample *Counterexample) string {
	words := append([]string{"verify", "trace"}, s.ConfigFor(counterexample).Flags()...)
	if start := counterexample.Start; start != nil {
		words = append(words, "--situation", start.Situation, "--start", Join(start.Bins, ","))
	}
	if s.Choices == AllChoices {
		words = append(words, "--choices", AllChoices)
	}
	if len(counterexample.Placed) > 0 {
		words = append(words, "--placed", Join(counterexample.Placed, ","))
	}
	return strings.TrimSpace(strings.Join(append(words, Join(counterexample.Items, " ")), " "))
}

// Join writes numbers with a separator between them.
func Join(numbers []int, separator string) string {
	words := make([]string, len(numbers))
	for i, number := range numbers {
		words[i] = fmt.Sprint(number)
	}
	return strings.Join(words, separator)
}
