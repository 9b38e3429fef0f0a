package diagram_test

import (
	"html"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"binstretch/internal/algorithm"
	"binstretch/internal/catalog"
	"binstretch/internal/report"
	"binstretch/internal/view/diagram"
	"binstretch/model"
)

func config(name *algorithm.Algorithm, variant string) algorithm.Config {
	return algorithm.Config{Algorithm: name, Variant: variant, Problem: model.Problem{Bins: 3, Size: name.Scale}}
}

func dot(config algorithm.Config) string {
	var out strings.Builder
	draw(config).WriteDOT(&out)
	return out.String()
}

func TestEveryStepOfEveryVariantIsDrawn(t *testing.T) {
	for _, name := range catalog.BuiltIn() {
		for _, variant := range name.AllVariants() {
			config := config(name, variant)
			var mermaid strings.Builder
			draw(config).WriteMermaid(&mermaid)
			for _, step := range config.Machine().Spec().Steps {
				assert.Contains(t, dot(config), "<b>"+step.Name+"</b>")
				assert.Contains(t, mermaid.String(), "<b>"+step.Name+"</b>")
			}
		}
	}
}

func TestTheDiagramFollowsTheDefinition(t *testing.T) {
	corrected := config(catalog.ThreeBin, report.DefaultVariant)
	assert.Contains(t, dot(corrected), "into A|q, if A + x ≤ 9 + B/2 + C/2")
	assert.Contains(t, dot(corrected), "First Phase 6")
	assert.NotContains(t, dot(config(catalog.ThreeBin, "printed")), "First Phase 5")

	assert.Contains(t, dot(corrected), "the item gives GS2")
	corrected.Without = []string{"gs2"}
	assert.NotContains(t, dot(corrected), "the item gives GS2")

	assert.Contains(t, dot(config(catalog.TwoPhase, report.DefaultVariant)), "step0 -> step1 [label=<r ≥ 3e, and some bin of type H>")
	assert.Contains(t, dot(config(catalog.TwoPhase, "printed")), "step0 -> step1 [label=<r ≥ 3e, and no bin of type R>")
}

func TestTargetsAndRenamingsAreDrawn(t *testing.T) {
	drawn := dot(config(catalog.ThreeBin, report.DefaultVariant))
	assert.Regexp(t, `<b>GS7</b>.*– into B; then B becomes A, A becomes B<`, drawn)
	assert.Regexp(t, `<b>First Phase 4</b>.*– if C ≤ 0 and x ≥ B: into C; then C becomes B, B becomes C<.*– otherwise: into C<`, drawn)
	assert.Regexp(t, `<b>Second Phase 5</b>.*– into C; then C becomes A, A becomes C<`, drawn)
	assert.Contains(t, drawn, "the item gives GS2 in A, else B, else C, renaming to fit")
	assert.Contains(t, drawn, "once it holds, renaming to fit")
	assert.NotContains(t, dot(config(catalog.FirstFit, report.DefaultVariant)), "–")
}

func TestGraphvizAcceptsTheDOT(t *testing.T) {
	if _, err := exec.LookPath("dot"); err != nil {
		t.Skip("Graphviz is not installed")
	}
	for name, label := range map[*algorithm.Algorithm]string{
		catalog.ThreeBin: "B < 4", catalog.TwoPhase: "r ≥ 3e", catalog.FirstFit: "B3 + x ≤ capacity",
	} {
		render := exec.Command("dot", "-Tsvg")
		render.Stdin = strings.NewReader(dot(config(name, report.DefaultVariant)))
		picture, err := render.Output()
		require.NoError(t, err)
		assert.Contains(t, html.UnescapeString(string(picture)), label)
	}
}

func draw(config algorithm.Config) *diagram.Diagram {
	drawn, _ := config.Diagram() // every built-in algorithm has one
	return drawn
}

func TestRetypingsAreThoseOfTheFirstPhase(t *testing.T) {
	var edges []string
	for _, edge := range regexp.MustCompile(`type(.) -> type(.)`).FindAllStringSubmatch(dot(config(catalog.TwoPhase, report.DefaultVariant)), -1) {
		edges = append(edges, edge[1]+edge[2])
	}
	assert.ElementsMatch(t, strings.Fields("EG EH EL EM ET ER HG HH LG MG MM TG TH TT TR RG RR"), edges)
}
