package diagram

import (
	"html"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"binstretch/internal/model"
	"binstretch/internal/model/algorithms"
)

func config(name algorithms.Name, variant model.Variant) algorithms.Config {
	return algorithms.Config{Algorithm: name, Variant: variant, Problem: model.Problem{Bins: 3, Size: name.Scale()}}
}

func dot(config algorithms.Config) string {
	var out strings.Builder
	Of(config).WriteDOT(&out)
	return out.String()
}

func TestEveryStepOfEveryVariantIsDrawn(t *testing.T) {
	for _, name := range algorithms.Names() {
		for _, variant := range name.Variants() {
			config := config(name, variant)
			var mermaid strings.Builder
			Of(config).WriteMermaid(&mermaid)
			for _, step := range config.Machine().Spec().Steps {
				assert.Contains(t, dot(config), "<b>"+step.Name+"</b>")
				assert.Contains(t, mermaid.String(), "<b>"+step.Name+"</b>")
			}
		}
	}
}

func TestTheDiagramFollowsTheDefinition(t *testing.T) {
	corrected := config(algorithms.ThreeBin, model.Corrected)
	assert.Contains(t, dot(corrected), "into A|q, if A + x ≤ 9 + B/2 + C/2")
	assert.Contains(t, dot(corrected), "First Phase 6")
	assert.NotContains(t, dot(config(algorithms.ThreeBin, model.Printed)), "First Phase 5")

	assert.Contains(t, dot(corrected), "the item gives GS2")
	corrected.Without = []string{"gs2"}
	assert.NotContains(t, dot(corrected), "the item gives GS2")

	assert.Contains(t, dot(config(algorithms.TwoPhase, model.Corrected)), "step0 -> step1 [label=<r ≥ 3e, and some bin of type H>")
	assert.Contains(t, dot(config(algorithms.TwoPhase, model.Printed)), "step0 -> step1 [label=<r ≥ 3e, and no bin of type R>")
}

func TestTargetsAndRenamingsAreDrawn(t *testing.T) {
	drawn := dot(config(algorithms.ThreeBin, model.Corrected))
	assert.Regexp(t, `<b>GS7</b>.*– into B; then B becomes A, A becomes B<`, drawn)
	assert.Regexp(t, `<b>First Phase 4</b>.*– if C ≤ 0 and x ≥ B: into C; then C becomes B, B becomes C<.*– otherwise: into C<`, drawn)
	assert.Regexp(t, `<b>Second Phase 5</b>.*– into C; then C becomes A, A becomes C<`, drawn)
	assert.Contains(t, drawn, "the item gives GS2 in A, else B, else C, renaming to fit")
	assert.Contains(t, drawn, "once it holds, renaming to fit")
	assert.NotContains(t, dot(config(algorithms.FirstFit, model.Corrected)), "–")
}

func TestRetypingsAreThoseOfTheFirstPhase(t *testing.T) {
	var edges []string
	for _, e := range Of(config(algorithms.TwoPhase, model.Corrected)).edges {
		if !e.dashed {
			edges = append(edges, strings.ReplaceAll(e.from+e.to, "type", ""))
		}
	}
	assert.ElementsMatch(t, strings.Fields("EG EH EL EM ET ER HG HH LG MG MM TG TH TT TR RG RR"), edges)
}

func TestGraphvizAcceptsTheDOT(t *testing.T) {
	if _, err := exec.LookPath("dot"); err != nil {
		t.Skip("Graphviz is not installed")
	}
	for name, label := range map[algorithms.Name]string{
		algorithms.ThreeBin: "B < 4", algorithms.TwoPhase: "r ≥ 3e", algorithms.FirstFit: "B3 + x ≤ capacity",
	} {
		render := exec.Command("dot", "-Tsvg")
		render.Stdin = strings.NewReader(dot(config(name, model.Corrected)))
		picture, err := render.Output()
		require.NoError(t, err)
		assert.Contains(t, html.UnescapeString(string(picture)), label)
	}
}
