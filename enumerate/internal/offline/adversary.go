package offline

import "binstretch/enumerate"

// countsAs returns what an item adds to an offline load. It is at most the item, and grows with it.
func countsAs(a enumerate.Adversary, item, size int) int {
	quarter := (4*item - 1) / size
	switch {
	case item == 1, a == enumerate.LargeItems && 6*item <= size, a == enumerate.Quarters && quarter == 0:
		return 0
	case a == enumerate.Quarters:
		return quarter*size/4 + 1
	default:
		return item
	}
}
