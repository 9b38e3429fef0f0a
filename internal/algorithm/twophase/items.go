// Package twophase defines the paper's algorithm for any number of bins, which stretches 12 to 18.
package twophase

import "binstretch/model"

// The offline and the online capacity in the paper's units.
const (
	Scale     = 12
	Stretched = 18
)

// Class is the class of an item. Its number is the item's value v.
type Class int

// The item classes.
const (
	Regular Class = iota // (0, 3] and (4, 6]
	Medium               // (3, 4]
	Large                // (6, 9]
	Huge                 // (9, 12]
)

func (c Class) String() string { return [...]string{"regular", "medium", "large", "huge"}[c] }

// Value returns v for an item of the class.
func (c Class) Value() int { return int(c) }

// Classify returns the class of an item.
func Classify(units model.Units, item int) Class {
	switch {
	case units.Above(item, 9) > 0:
		return Huge
	case units.Above(item, 6) > 0:
		return Large
	case units.Above(item, 3) > 0 && units.Above(item, 4) <= 0:
		return Medium
	default:
		return Regular
	}
}

// Total adds up bins and items for the paper's three measures.
type Total struct {
	Bins      int
	Load      int // s
	BigItems  int // k: the large and huge items
	ItemValue int // the values of the items
}

// TotalOfItem returns what an item adds to the bin that holds it.
func TotalOfItem(units model.Units, item int) Total {
	class := Classify(units, item)
	total := Total{Load: item, ItemValue: class.Value()}
	if class == Large || class == Huge {
		total.BigItems = 1
	}
	return total
}

// Plus returns the total of both.
func (t Total) Plus(other Total) Total {
	return Total{t.Bins + other.Bins, t.Load + other.Load, t.BigItems + other.BigItems, t.ItemValue + other.ItemValue}
}

// Value returns v: the values of the items, less 3 for each bin.
func (t Total) Value() int { return t.ItemValue - 3*t.Bins }

// WeightAbove returns Size times the amount by which w = s + k − 13 per bin exceeds a threshold.
func (t Total) WeightAbove(units model.Units, threshold int) int {
	return units.Above(t.Load, threshold+13*t.Bins-t.BigItems)
}
