package smttest

import (
	"context"
	"crypto/sha256"
	"math/big"
	"os"
	"runtime"
	"sync"
	"testing"
	"time"

	"binstretch/internal/smt"
)

// Thorough turns on the tests that take minutes.
var Thorough = os.Getenv("BINSTRETCH_THOROUGH") != ""

// SkipUnlessThorough skips a test that takes minutes.
func SkipUnlessThorough(t testing.TB) {
	t.Helper()
	if !Thorough {
		t.Skip("set BINSTRETCH_THOROUGH=1 to run this")
	}
}

// Options returns a solver that is asked each question once in all tests, as proofs that are much alike
// have many in common.
func Options(t testing.TB) smt.Options {
	t.Helper()
	solver := Solver(t, "")
	if cvc5, err := smt.Find(smt.CVC5, time.Hour); err == nil && !Thorough {
		solver = cvc5 // it starts faster, which is what counts in small questions
	}
	return smt.Options{Solver: remembering{solver}, Workers: runtime.GOMAXPROCS(0)}
}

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
