package trace

import (
	"fmt"
	"slices"
	"strings"

	"binstretch/model"
)

// Deviation is the first step at which a placement leaves what the algorithm allows.
type Deviation struct {
	Step int `json:"step"`
	Bin  int `json:"bin"`
	// Allowed lists the bins in use that the algorithm could have taken, and Empty says whether it could have
	// taken an empty one.
	Allowed []int `json:"allowed"`
	Empty   bool  `json:"allowed_empty"`
}

func (d *Deviation) allow(step *model.Step) {
	if d.Allowed == nil {
		d.Allowed = []int{}
	}
	if at, known := slices.BinarySearch(d.Allowed, step.Bin+1); opensBin(step) {
		d.Empty = true
	} else if !known && step.Bin != model.None {
		d.Allowed = slices.Insert(d.Allowed, at, step.Bin+1)
	}
}

func (d *Deviation) allowed() string {
	const mostNamed = 10
	var bins []string
	for _, bin := range d.Allowed[:min(len(d.Allowed), mostNamed)] {
		bins = append(bins, fmt.Sprint("bin ", bin))
	}
	if len(d.Allowed) > mostNamed {
		bins = append(bins, fmt.Sprintf("one of %d more", len(d.Allowed)-mostNamed))
	}
	if d.Empty {
		bins = append(bins, "an empty bin")
	}
	if bins == nil {
		return "has no move"
	}
	return "allows only " + strings.Join(bins, " or ")
}
