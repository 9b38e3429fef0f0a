package run

import "math/big"

// PublishedLowerBound returns the best published factor that no algorithm for two or more bins can beat.
// docs/upper-bounds.md gives the sources.
func PublishedLowerBound(bins int) *big.Rat {
	switch bins {
	case 3:
		return big.NewRat(41, 30)
	case 4, 5:
		return big.NewRat(19, 14)
	case 6, 7, 8:
		return big.NewRat(15, 11)
	}
	return big.NewRat(4, 3)
}
