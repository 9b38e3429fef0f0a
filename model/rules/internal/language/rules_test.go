package language

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"binstretch/internal/describe/table"
	"binstretch/internal/describe/table/rulestest"
	"binstretch/model"
)

const head = "algorithm a\nbins A B\nsize 12\ncapacity 18\n"

func read(text string) (warnings []error, err error) {
	file, err := Parse("my.rules", text)
	if err != nil {
		return nil, err
	}
	return file.Check(context.Background())
}

func TestAFaultShowsItsPlaceAndTheRemedy(t *testing.T) {
	_, err := read(head + "step main\n  into A if A + x <= capacty  # typo")
	require.EqualError(t, err, `my.rules:6:22: unknown name "capacty"; did you mean "capacity"?
    into A if A + x <= capacty  # typo
                       ^`)
}

func TestEachFaultIsNamed(t *testing.T) {
	for lines, want := range map[string]string{
		"into A then goto mian":                         `6:18: unknown step "mian"; did you mean "main"?`,
		"into A if in mian":                             `6:14: unknown step "mian"`,
		"into D":                                        `6:6: unknown bin "D"`,
		"into fulest b":                                 `did you mean "fullest"?`,
		"into A then swop A B":                          `did you mean "swap"?`,
		"itno A":                                        `did you mean "into"?`,
		"into A if A * x < 3":                           "6:13: this is a product of two variables",
		"into A if 3 / x < 3":                           "6:13: this divides by a size",
		"into A if x / (2 - 2) < 3":                     "6:13: this is a division by zero",
		"into A if x / (m - 2) < 3":                     "division by zero where m is 2",
		"into A if count(b: b > 0) < x":                 "6:27: this mixes sizes with counts",
		"into A if x < m":                               "this mixes sizes with counts",
		"else other\nstep other\nelse main":             "8:6: this else closes a circle (main → other → main)",
		"else main":                                     "closes a circle (main → main)",
		"else other\ninto A\nstep other":                "no item gets past the else on line 6",
		"into A if x":                                   "'x' is a number, and a condition must stand here",
		"into A if (x > 1) + 1 > 0":                     "is a condition, and a number must stand here",
		"into A if 2x > 1":                              "write 2*x",
		"into A if x > 0,5":                             "a decimal point and no comma",
		"into A if x > 1 && A > 1":                      "write 'and'",
		"into A if (x > 1":                              "the line ends here, and needs ')'",
		"into A if A is full":                           "no rule puts the mark full on a bin",
		"into A if A is empty":                          "write 'A = 0'",
		"into A then set j = x":                         "declare it with 'var j'",
		"var j\ninto A then set j = x + 1":              "a variable can be set only to",
		"let p = q\nlet q = p + 1":                      "is defined by itself",
		"let A = 1":                                     "A is already declared on line 2",
		"let my-name = 1":                               "may hold '-' and '.'",
		"invariant i: x > 0":                            "an invariant cannot speak of the item x",
		"invariant packs: A > 0":                        "there is already a claim packs",
		"when fits then goto main":                      "'fits' is about the bin of an into",
		"param t = A":                                   "a fixed number must stand here",
		"step main":                                     "line 5 already begins a step main",
		"size 3":                                        "line 3 is already the size line",
		"format 2":                                      "use a newer one for format 2",
		"into A if x < 1234567890123456789012":          "at most 18 digits",
		"into A if 999999999999 * 999999999999 * x < 1": "more than 60 bits",
	} {
		_, err := read(head + "step main\n" + lines)
		require.ErrorContains(t, err, want, lines)
	}
	for text, want := range map[string]string{
		"":                            "has no algorithm line",
		"algorithm a\nbins 3":         "name the bins, as in 'bins A B C'",
		head:                          "the file has no step",
		head + "into A":               "this rule belongs to no step",
		"algorithm a\nbins A\nsize 0": "the size must be a whole number",
		"algorithm a\nbins any\nsize any\nstep s\ninto any b if b < 4": "a number among sizes has no units",
	} {
		_, err := read(text)
		assert.ErrorContains(t, err, want, text)
	}
}

func TestLimitsAreStated(t *testing.T) {
	doubling := "let q0 = x\n"
	for i := range 40 {
		doubling += fmt.Sprintf("let q%d = q%d + q%[2]d\n", i+1, i)
	}
	for want, lines := range map[string]string{
		"longer than 256 KiB":      strings.Repeat("# a comment\n", 30_000),
		"the limit is 1000":        "into A if x" + strings.Repeat(" + x", 300) + " > 0",
		"nested more than 64 deep": "into A if " + strings.Repeat("(", 100),
		"more than 1000000 terms":  doubling + "into A if q40 > 0",
		"which is the limit":       "into A then " + strings.Repeat("sort A B, ", 30) + "goto main",
	} {
		_, err := read(head + "step main\n" + lines)
		assert.ErrorContains(t, err, want)
	}
}

func TestACoefficientThatOverflowsAtASizeIsRefused(t *testing.T) {
	file, err := Parse("my.rules", head+"step main\ninto A if 99999999999 * x < 5")
	require.NoError(t, err)
	compiled, err := file.Table(t.Context(), table.Options{})
	require.NoError(t, err)
	_, err = table.NewMachine(compiled, model.Problem{Bins: 2, Size: 1000})
	require.NoError(t, err)
	_, err = table.NewMachine(compiled, model.Problem{Bins: 2, Size: 1e9})
	require.ErrorContains(t, err, "(line 6): at this size its coefficients make numbers of more than 61 bits")
}

func TestAStepThatNothingLeadsToIsAWarning(t *testing.T) {
	warnings, err := read(head +
		"step main\nelse next\nstep next\nwhen A > 1 then goto last\nstep last\nstep idle\ninto A then goto idle")
	require.NoError(t, err)
	require.Len(t, warnings, 1)
	assert.ErrorContains(t, warnings[0], "my.rules:10:6: nothing leads to the step idle")
}

func TestOnlyWhatAFileSaysChangesItsDigest(t *testing.T) {
	digest := func(text string) string {
		file, err := Parse("my.rules", text)
		require.NoError(t, err, text)
		return file.Digest
	}
	const rule = "step main\nlow: into A if A + x <= capacity - 2 and not B >= 1 then goto main"
	clean := digest(head + rule)
	for _, same := range []string{
		"format 1\n\n# why\n" + head + rule + " # how",
		head + "step\tmain\n low :into\u00a0A if A+x≤capacity−2 and not B≥1 then goto main",
		head + "STEP main\nlow: INTO A IF A + X <= CAPACITY - 2 AND NOT B >= 1 THEN GOTO main",
	} {
		assert.Equal(t, clean, digest(same), same)
	}
	for _, edit := range [][2]string{{"<=", "<"}, {"- 2", "- 3"}, {"into A", "into B"}, {"low", "high"}, {"18", "19"}} {
		assert.NotEqual(t, clean, digest(strings.Replace(head+rule, edit[0], edit[1], 1)), edit)
	}
}

// The files in testdata were written against format 1. Every later release must read them, and give them these digests.
func TestFilesOfFormat1KeepTheirDigests(t *testing.T) {
	for name, want := range map[string]string{
		"spare-bin.rules": "6ca7ee39df21d16d8d6913cd993c8dce", "three-bin.rules": "5862c39939ba06a2a9873f9cead6af0d",
	} {
		text, err := os.ReadFile(filepath.Join("testdata", "format-1", name))
		require.NoError(t, err)
		file, err := Parse(name, string(text))
		require.NoError(t, err)
		warnings, err := file.Check(context.Background())
		require.NoError(t, err)
		assert.Empty(t, warnings)
		assert.Equal(t, want, file.Digest)
	}
}

// FuzzRuleFiles requires a fault with a place, or else a machine that plays.
func FuzzRuleFiles(f *testing.F) {
	paths, _ := filepath.Glob("testdata/format-1/*.rules")
	examples, _ := filepath.Glob("../../../../examples/*.rules")
	for _, path := range append(paths, examples...) {
		text, err := os.ReadFile(path)
		require.NoError(f, err)
		f.Add(string(text))
	}
	random := rand.New(rand.NewPCG(1, 1))
	for i := range 200 {
		write := []func(*rand.Rand) *rulestest.File{rulestest.Random, rulestest.RandomWithMeasures}[i%2]
		words := strings.SplitAfter(write(random).Text, " ")
		words[random.IntN(len(words))] = words[random.IntN(len(words))]
		f.Add(strings.Join(words, ""))
	}
	f.Fuzz(func(t *testing.T, text string) {
		file, err := Parse("my.rules", text)
		if err == nil {
			_, err = file.Check(context.Background())
		}
		if err != nil {
			require.Regexp(t, `^my\.rules(:\d+:\d+: .*\n.*\n +\^(\nWrite it as:\n(?s:.*))?$| is longer)`, err.Error())
			return
		}
		compiled, err := file.Table(t.Context(), table.Options{Bins: 2, Size: table.DefaultSize})
		if err != nil {
			return
		}
		machine, err := table.NewMachine(compiled, model.Problem{Bins: len(compiled.BinNames), Size: 12, Capacity: 18})
		if err != nil {
			return
		}
		referee := model.NewReferee(machine)
		for _, item := range []int{1, 7, 3, 12, 5, 5} {
			step := referee.Try(item, nil)
			if require.Contains(t, []model.Fault{model.NoFault, model.NoMove, model.Overload},
				step.Fault); step.Fault != model.NoFault {
				break
			}
			referee.Seat(step.To)
		}
	})
}
