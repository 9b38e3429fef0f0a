package table

import "binstretch/model"

// HoldsBigItem reports whether a bin counts for [Guard.HoldBig].
func HoldsBigItem(bin *model.Bin) bool { return bin.Marks&holdsBig != 0 }
