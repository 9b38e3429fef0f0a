package symbolic

import (
	"context"
	"crypto/sha256"
	"math/big"
	"os"
	"runtime"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"binstretch/internal/algorithm/table"
	"binstretch/internal/report"
	"binstretch/internal/rules"
	"binstretch/internal/smt"
	"binstretch/internal/smt/smttest"
	"binstretch/model"
)

// thorough turns on the tests that take minutes.
var thorough = os.Getenv("BINSTRETCH_THOROUGH") != ""

func skipUnlessThorough(t *testing.T) {
	t.Helper()
	if !thorough {
		t.Skip("set BINSTRETCH_THOROUGH=1 to run this")
	}
}

// remembering asks each question once in all tests, as tables that are much alike have many in common.
type remembering struct{ smt.Answerer }

var answers, solutions sync.Map

func (remembering) Probe(context.Context) error { return nil }

func (r remembering) Check(ctx context.Context, script string) (smt.Answer, error) {
	return recall(&answers, script, func() (smt.Answer, error) { return r.Answerer.Check(ctx, script) })
}

func (r remembering) Solve(ctx context.Context, script string, numbers []smt.Term) ([]*big.Rat, error) {
	return recall(&solutions, script, func() ([]*big.Rat, error) { return r.Answerer.Solve(ctx, script, numbers) })
}

func recall[Reply any](memory *sync.Map, script string, ask func() (Reply, error)) (Reply, error) {
	key := sha256.Sum256([]byte(script))
	if reply, known := memory.Load(key); known {
		return reply.(Reply), nil
	}
	reply, err := ask()
	if err == nil {
		memory.Store(key, reply)
	}
	return reply, err
}

func testOptions(t *testing.T) Options {
	t.Helper()
	solver := smttest.Solver(t, "")
	if cvc5, err := smt.Find(smt.CVC5, time.Hour); err == nil && !thorough {
		solver = cvc5 // it starts faster, which is what counts in small questions
	}
	return Options{Solver: remembering{solver}, Workers: runtime.GOMAXPROCS(0)}
}

// decide returns the result of an attempt that was not stopped.
func decide(t *testing.T, problem Subject, claim string) report.Claim {
	t.Helper()
	proof := Prove(t.Context(), problem, []string{claim}, testOptions(t))
	require.NoError(t, proof.Stopped)
	require.Len(t, proof.Claims, 1)
	return proof.Claims[0]
}

const (
	packsClaim   = "packs"
	theoremClaim = "theorem2"
	openingClaim = theoremClaim + table.OpeningSuffix
)

func subjectOf(text string, options rules.Options) Subject {
	file, err := rules.Parse("test.rules", text)
	if err != nil {
		panic(err)
	}
	compiled, err := file.Table(options)
	if err != nil {
		panic(err)
	}
	return Subject{Table: compiled, Problem: model.Problem{Bins: len(compiled.BinNames), Size: compiled.Scale}}
}

func subjectIn(path string, options rules.Options) Subject {
	text, err := os.ReadFile(path)
	if err != nil {
		panic(err)
	}
	return subjectOf(string(text), options)
}

func threeBin(variant string, without ...string) Subject {
	return subjectIn("../catalog/three-bin.rules", rules.Options{Variant: variant, Without: without})
}

func firstFit(bins, size, capacity int) Subject {
	problem := subjectIn("../catalog/first-fit.rules", rules.Options{Bins: bins, Size: size})
	problem.Capacity = capacity
	return problem
}

func machineOf(rules *table.Table, problem model.Problem) *table.Machine {
	machine, err := table.NewMachine(rules, problem)
	if err != nil {
		panic(err)
	}
	return machine
}

// These serve the tests that need the catalogue, which imports this package.
var OptionsForTests, Thorough = testOptions, thorough
