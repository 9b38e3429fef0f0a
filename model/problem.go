package model

import (
	"fmt"
	"math/big"
)

// Within these limits no load, weight or sum of them overflows 64 bits.
const (
	MaxBins     = 10_000
	MaxSize     = 1_000_000_000_000
	MaxCapacity = 10 * MaxSize
)

// Problem is the setting that an algorithm plays in.
type Problem struct {
	Bins     int
	Size     int // the offline capacity
	Capacity int // the online capacity; zero stands for the paper's
}

// Validate reports the first number that is out of range.
func (p Problem) Validate() error {
	switch {
	case p.Bins < 1 || p.Bins > MaxBins:
		return fmt.Errorf("the number of bins must be from 1 to %d, not %d", MaxBins, p.Bins)
	case p.Size < 1 || p.Size > MaxSize:
		return fmt.Errorf("the size must be from 1 to %d, not %d", MaxSize, p.Size)
	case p.Capacity < 0 || p.Capacity > MaxCapacity:
		return fmt.Errorf("the capacity must be from 1 to %d, not %d", MaxCapacity, p.Capacity)
	}
	return nil
}

// NewSpec starts the spec of an algorithm that the paper stretches from scale to stretched.
func (p Problem) NewSpec(scale, stretched int) Spec {
	spec := Spec{Units: Units{Size: p.Size, Scale: scale}, Bins: p.Bins}
	if p.Capacity > 0 {
		spec.Capacity, spec.MaxLoad = big.NewRat(int64(p.Capacity), 1), p.Capacity
	} else {
		spec.Capacity, spec.MaxLoad = spec.Threshold(stretched), stretched*p.Size/scale
	}
	return spec
}
