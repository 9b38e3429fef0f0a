package report

import (
	"fmt"
	"strings"

	"github.com/mitchellh/hashstructure/v2"
)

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

// Join writes numbers with a separator between them.
func Join(numbers []int, separator string) string {
	words := make([]string, len(numbers))
	for i, number := range numbers {
		words[i] = fmt.Sprint(number)
	}
	return strings.Join(words, separator)
}
