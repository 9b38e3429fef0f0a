package model

import "math/big"

// Units relates integer sizes to the paper's: a threshold t of the paper stands for t·Size/Scale.
type Units struct {
	Size  int // the offline capacity of the instance
	Scale int // the offline capacity in the paper
}

// Above returns Size times the amount by which load exceeds a threshold, in the paper's units.
// Its sign compares the two exactly.
func (u Units) Above(load, threshold int) int { return load*u.Scale - threshold*u.Size }

// Threshold returns a threshold of the paper in the units of the instance.
func (u Units) Threshold(threshold int) *big.Rat {
	return big.NewRat(int64(threshold*u.Size), int64(u.Scale))
}

// Exact writes a number as a decimal if that is exact, and as a fraction if not.
func Exact(number *big.Rat) string {
	if digits, exact := number.FloatPrec(); exact {
		return number.FloatString(digits)
	}
	return number.RatString()
}
