package items

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// BenchmarkParse reads 100,000 items in each form.
func BenchmarkParse(b *testing.B) {
	const count = 100_000
	for _, form := range []struct{ name, text string }{
		{"integers", strings.Repeat("125\n", count)},
		{"decimals", strings.Repeat("0.125\n", count)},
		{"json", "[" + strings.Repeat("0.125,", count-1) + "1]"},
		{"csv", "name;size\n" + strings.Repeat("job;0,125\n", count)},
	} {
		b.Run(form.name, func(b *testing.B) {
			for b.Loop() {
				_, err := read(form.text, Options{})
				require.NoError(b, err)
			}
		})
	}
}
