// Package bounds has what the searches for lower and upper bounds have in common. They are in the folders below it.
package bounds

import (
	"fmt"
	"math/big"

	"github.com/dustin/go-humanize/english"
)

// Game is played on Bins bins, with items that pack offline into as many bins of capacity Size.
type Game struct {
	Bins int `json:"bins"`
	Size int `json:"size"`
}

func (g Game) String() string {
	return fmt.Sprintf("%s of size %d", english.Plural(g.Bins, "bin", ""), g.Size)
}

// Ratio writes load/size, in lowest terms too, and as a decimal.
func Ratio(load, size int) string {
	ratio := big.NewRat(int64(load), int64(size))
	text := fmt.Sprintf("%d/%d", load, size)
	if ratio.RatString() != text {
		text += " = " + ratio.RatString()
	}
	if !ratio.IsInt() {
		text += " ≈ " + ratio.FloatString(4)
	}
	return text
}
