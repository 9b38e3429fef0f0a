// Package firstfit defines the baseline: each item goes into the first bin where it fits.
package firstfit

import (
	"fmt"

	"binstretch/internal/algorithm/table"
)

// Table returns First Fit on some bins. It has no thresholds of its own, so its units are those of the instance.
func Table(bins, size int) *table.Table {
	t := &table.Table{Scale: size, Steps: []table.Step{{Name: "First Fit"}}}
	for bin := range bins {
		name := fmt.Sprint("B", bin+1)
		t.BinNames = append(t.BinNames, name)
		t.Steps[0].Rules = append(t.Steps[0].Rules, table.Rule{
			ID: fmt.Sprint("fit.", bin+1), Says: "First Fit: into " + name, When: table.When(table.Fits(bin)), Into: bin,
		})
	}
	return t
}
