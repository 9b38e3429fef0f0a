package page

import (
	"io"

	"binstretch/internal/model"
	"binstretch/internal/model/algorithms"
	"binstretch/internal/model/threebin"
)

// Form is the explorer's form, as the user typed it.
type Form struct {
	Algorithm algorithms.Name `json:"algorithm"`
	Variant   model.Variant   `json:"variant"`
	Without   []string        `json:"without"`
	Bins      string          `json:"bins"`
	Size      string          `json:"size"`
	Capacity  string          `json:"capacity"`
	Items     []string        `json:"items"`
}

type offeredAlgorithm struct {
	Name       algorithms.Name `json:"name"`
	Variants   []model.Variant `json:"variants"`
	Scale      int             `json:"scale"`
	Bins       int             `json:"bins,omitempty"` // if it takes no other number
	Situations []string        `json:"situations,omitempty"`
}

type explorerData struct {
	Form       Form               `json:"form"`
	Algorithms []offeredAlgorithm `json:"algorithms"`
}

// WriteExplorer writes the page on which the user plays the adversary. It posts its form to "play".
func WriteExplorer(out io.Writer, first Form) error {
	data := explorerData{Form: first}
	for _, name := range algorithms.Names() {
		offered := offeredAlgorithm{Name: name, Variants: name.Variants(), Scale: name.Scale()}
		if name == algorithms.ThreeBin {
			offered.Bins, offered.Situations = 3, threebin.SituationIDs()
		}
		data.Algorithms = append(data.Algorithms, offered)
	}
	l := withSteps("explore")
	l.served = true
	return write(out, l, content[struct{}, explorerData]{Title: "Play the adversary", Data: data})
}
