package upper

import (
	"bufio"
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"binstretch/internal/describe/entries"
	"binstretch/model/strategy"
)

func read(t *testing.T, text string) (*entries.Strategy, error) {
	s, err := strategy.Read(t.Context(), strings.NewReader(text))
	if err != nil {
		return nil, err
	}
	return s.(entries.Source).Entries(), nil
}

func flawOf(t *testing.T, text string) *Flaw {
	t.Helper()
	s, err := read(t, text)
	require.NoError(t, err)
	flaw, err := Check(t.Context(), s, 2, nil)
	require.NoError(t, err)
	return flaw
}

// stored returns a strategy that synthesize wrote in format 1. Every later release must accept it.
func stored(t testing.TB, name string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", name+".v1.strategy"))
	require.NoError(t, err)
	return string(text)
}

func TestStrategiesFromAnotherProgramAreAccepted(t *testing.T) {
	dir := os.Getenv("BINSTRETCH_STRATEGIES")
	if dir == "" {
		t.Skip("set BINSTRETCH_STRATEGIES to a folder of .strategy files")
	}
	paths, _ := filepath.Glob(filepath.Join(dir, "*.strategy"))
	require.NotEmpty(t, paths)
	for _, path := range paths {
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		assert.Nil(t, flawOf(t, string(text)), path)
	}
}

func TestAMissingStartAndAChangedHeaderAreRejected(t *testing.T) {
	text := stored(t, "three-bins")
	require.Nil(t, flawOf(t, text))
	for _, start := range []string{"", "0 0 0: 9 9 9\n"} {
		assert.Contains(t, flawOf(t, strings.Replace(text, "\n0 0 0:\n", "\n"+start, 1)).Reason, "lacks the start")
	}
	for _, header := range []string{"size 10 capacity 13", "size 11 capacity 14"} {
		flaw := flawOf(t, strings.Replace(text, "size 10 capacity 14", header, 1))
		assert.Positive(t, flaw.Line)
		assert.Regexp(t, `^on level`, flaw.Reason)
	}
}

// wins plays the rounded game by the entries, and keeps every offline packing of the classes. It knows no rooms,
// so it shows by another road whether a strategy works.
func wins(s *entries.Strategy, entry *entries.Entry, packings map[entries.Vector]bool, seen map[string]bool) bool {
	if entry == nil {
		return true
	}
	key := fmt.Sprint(entry.Index, packings)
	if seen[key] {
		return true
	}
	seen[key] = true
	for class := range min(s.Size, s.ToCome(&entry.Levels)) {
		after := map[entries.Vector]bool{}
		for loads := range packings {
			for place, load := range loads[:s.Bins] {
				if int(load)+class < s.Size {
					after[loads.With(place, int(load)+class)] = true
				}
			}
		}
		if reply, found := s.Reply(entry, class); len(after) > 0 &&
			(!found || !wins(s, reply.Low, after, seen) || !wins(s, reply.High, after, seen)) {
			return false
		}
	}
	return true
}

func TestWhatIsAcceptedWithoutAnEntryOrARoomStillWins(t *testing.T) {
	lines, rejected := strings.SplitAfter(stored(t, "three-bins"), "\n"), map[string]int{}
	try := func(kind string, index int, line string) {
		text := strings.Join(slices.Replace(slices.Clone(lines), index, index+1, line), "")
		if flawOf(t, text) != nil {
			rejected[kind]++
			return
		}
		s, _ := read(t, text)
		require.True(t, wins(s, s.Start(), map[entries.Vector]bool{{}: true}, map[string]bool{}), "line %d as %q",
			index+1, line)
	}
	for index := 3; index < len(lines)-1; index++ {
		try("entry", index, "")
		if levels, rooms, _ := strings.Cut(lines[index], ":"); rooms != "\n" {
			_, others, _ := strings.Cut(rooms, ",")
			try("room", index, levels+":"+others+"\n")
			try("more", index, levels+": 1 0 0\n")
		}
	}
	assert.Greater(t, rejected["entry"], len(lines)/2)
	assert.Greater(t, rejected["room"], 10)
	assert.Greater(t, rejected["more"], 10)
}

// The checker carries a reply over from one class to the next. The machine looks for each by the plain rule.
func TestTheCheckerFindsTheFirstClassThatTheMachineCannotPlay(t *testing.T) {
	lines, unplayable := strings.SplitAfter(stored(t, "three-bins"), "\n"), 0
	for index := 3; index < len(lines); index++ {
		s, err := read(t, strings.Join(slices.Delete(slices.Clone(lines), index, index+1), ""))
		require.NoError(t, err)
		for _, entry := range s.Entries {
			want := -1
			for class := min(s.Size, s.ToCome(&entry.Levels)) - 1; class >= 0; class-- {
				if _, found := s.Reply(entry, class); !found && !entry.Bars(entries.Vector{int16(class)}) {
					want, unplayable = class, unplayable+1
				}
			}
			require.Equal(t, want, unanswered(s, entry), "line %d, without line %d", entry.Line, index+1)
		}
	}
	assert.Greater(t, unplayable, len(lines))
}

func TestAllLineEndsAreReadAlike(t *testing.T) {
	text := stored(t, "three-bins")
	want, err := read(t, text)
	require.NoError(t, err)
	for _, end := range []string{"\r", "\r\n"} {
		written := strings.ReplaceAll("# a note\n"+text, "\n", end)
		// Byte by byte, so that a read ends between CR and LF.
		whole, isStrategy := entries.Recognize(strings.NewReader(written))
		require.True(t, isStrategy)
		lines := bufio.NewScanner(iotest.OneByteReader(whole))
		lines.Split(entries.Lines)
		for line := range strings.Lines("# a note\n" + text) {
			require.True(t, lines.Scan())
			require.Equal(t, line, lines.Text()+"\n")
		}
		got, err := read(t, written)
		require.NoError(t, err)
		assert.Equal(t, want.Digest(), got.Digest())
	}
}

func TestManyRoomsBarWhatEachOfThemDoes(t *testing.T) {
	random, barring := rand.New(rand.NewPCG(1, 2)), 0
	for bins := 1; bins <= entries.MaxBins; bins++ {
		room := func(least int) (v entries.Vector) {
			for place := range bins {
				v = v.With(place, least+random.IntN(1000))
			}
			return v
		}
		rooms := make([]entries.Vector, 500)
		for i := range rooms {
			rooms[i] = room(200)
		}
		entry := entries.NewEntry(entries.Vector{}, rooms)
		for range 100 {
			asked := room(0)
			want := slices.ContainsFunc(rooms, func(barred entries.Vector) bool {
				return slices.EqualFunc(asked[:], barred[:], func(a, b int16) bool { return a >= b })
			})
			if require.Equal(t, want, entry.Bars(asked), asked); want {
				barring++
			}
		}
	}
	assert.InDelta(t, 600, barring, 500)
}

// The first entry covers the rooms of the last only with the one at its end. Room by room, that takes 10^10 steps.
func TestAnEntryWithVeryManyRoomsIsChecked(t *testing.T) {
	const head = "binstretch strategy 1\nbins 3 size 10 capacity 14\n"
	useless, needed := strings.Repeat(" 9 9 9,", 100_000), strings.Repeat(" 8 8 1,", 100_000)
	for last, class := range map[string]int{" 8 8 2": 1, " 1 1 1": 0} {
		flaw := flawOf(t, head+"1 0 0:"+useless+" 8 8 1\n0 0 0:\n2 0 0:"+needed+last)
		assert.Equal(t, []int{3, class}, []int{flaw.Line, flaw.Class})
	}
}

func TestAStopReachesIntoAnEntry(t *testing.T) {
	s, err := read(t, stored(t, "three-bins"))
	require.NoError(t, err)
	ctx, stop := context.WithCancel(t.Context())
	stopping, _ := s.Until(ctx)
	require.Equal(t, -1, unanswered(stopping, s.Start()))
	stop()
	require.Eventually(t, func() bool { return unanswered(stopping, s.Start()) == 0 }, time.Minute, time.Millisecond)
	assert.Equal(t, -1, unanswered(s, s.Start()))

	// What a stopped check seems to find is no verdict.
	ctx, stop = context.WithCancel(t.Context())
	flaw, err := Check(ctx, s, 1, func(int, int) { stop() })
	assert.Nil(t, flaw)
	assert.ErrorIs(t, err, context.Canceled)
}

func TestDamageIsNamedWithItsLine(t *testing.T) {
	const head = "binstretch strategy 1\nbins 2 size 3 capacity 4\n"
	for text, want := range map[string]string{
		"":                        "line 1: a strategy begins with",
		"binstretch strategy 2\n": "line 1: it has format version \"2\"",
		"binstretch strategy 1\n": "the game is missing or damaged",
		"binstretch strategy 1\nbins 13 size 3 capacity 4":  "line 2: bins must be a whole number from 1 to the limit of 12",
		"binstretch strategy 1\nbins 2 size 1e9 capacity 4": "line 2: size must be",
		head + "0 0":                      "line 3: an entry has a colon",
		head + "0 0:\n# note\n1 0: 2":     "line 5: \"2\" does not have one number for each",
		head + "0 1:":                     "line 3: the numbers \"0 1\" are not in decreasing order",
		head + "0 0: 2 -1":                "line 3: \"-1\" is not a whole number",
		head + "70000 0:":                 "the limit of 10000",
		head + strings.Repeat(" ", 2<<20): "line 3: it is longer than the limit",
	} {
		_, err := read(t, text)
		assert.ErrorContains(t, err, want)
	}
}

func TestTheCheckersImportNoSearchAndNothingThatPrints(t *testing.T) {
	imports, err := exec.CommandContext(t.Context(), "go", "list", "-deps", "binstretch/proofs/certificate").Output()
	require.NoError(t, err)
	require.Contains(t, string(imports), "certificate/internal/upper")
	assert.NotRegexp(t, `binstretch/(enumerate|sat|internal/(run|report|view|sys/terminal))|progress`, string(imports))
}

func FuzzStrategies(f *testing.F) {
	f.Add(stored(f, "two-bins"))
	f.Add("binstretch strategy 1\nbins 2 size 9 capacity 10000\n10000 10000: 10000 0\n0 0:")
	f.Fuzz(func(t *testing.T, text string) {
		s, err := read(t, text)
		if err != nil {
			require.Regexp(t, `^line \d+: `, err.Error())
		} else if flaw, _ := Check(t.Context(), s, 1, nil); flaw == nil && s.Bins > 1 {
			require.GreaterOrEqual(t, 3*s.Capacity, 4*s.Size, "no algorithm is below 4/3")
		}
	})
}
