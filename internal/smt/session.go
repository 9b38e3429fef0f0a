package smt

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"math/big"
	"runtime"
	"strings"
	"time"
)

// endOfReply is what the solver is told to echo after each request.
const endOfReply = "end-of-reply"

// Session is one process of a solver that answers many related questions. It serves searches:
// an answer depends on all that was said before it, so no proof rests on one.
type Session struct {
	solver *Solver
	ctx    context.Context
	stop   context.CancelCauseFunc
	stdin  io.Writer
	stdout *bufio.Scanner
	// unsent holds the commands since the last request.
	unsent strings.Builder
}

// Converse runs a process for as long as talk takes. Each question has the time and the memory of a script.
func (s *Solver) Converse(ctx context.Context, talk func(*Session) error) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	cmd := s.command(ctx, s.sessionArguments())
	defer inOwnGroup(cmd)()
	stdin, err := cmd.StdinPipe()
	if err != nil {
		return err
	}
	stdout, err := cmd.StdoutPipe()
	if err != nil {
		return err
	}
	cmd.Stderr = cmd.Stdout

	// Linux ties the child to the thread that starts it, so that thread must last.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	if err := cmd.Start(); err != nil {
		return fmt.Errorf("%s failed (%w)", s.name, err)
	}
	go watchMemory(ctx, cmd.Process.Pid, ctx.Done())
	// A child of the solver may hold the pipe open, and must not keep a reader waiting.
	context.AfterFunc(ctx, func() { _ = stdout.Close() })
	defer func() {
		stop(nil)
		_ = cmd.Wait() // it has just been killed
	}()

	session := &Session{solver: s, ctx: ctx, stop: stop, stdin: stdin, stdout: bufio.NewScanner(stdout)}
	session.stdout.Buffer(nil, maxOutput)
	session.unsent.WriteString("(set-option :produce-models true)\n(set-logic QF_LRA)\n")
	return talk(session)
}

// sessionArguments limit each question, not the process: that ends when its input does, should we be gone.
func (s *Solver) sessionArguments() []string {
	limit := (min(s.patience, maxOwnLimit) + orphanDelay).Milliseconds()
	if s.name == CVC5 {
		return []string{"--lang=smt2", "--incremental", fmt.Sprint("--tlimit-per=", limit)}
	}
	return []string{"-smt2", "-in", "smt.arith.solver=2", fmt.Sprint("-t:", limit)}
}

// Push adds all that some scripts declare and assert, until the matching [Session.Pop].
func (s *Session) Push(scripts ...*Script) {
	s.unsent.WriteString("(push 1)\n")
	s.Add(scripts...)
}

// Add adds to the last [Session.Push].
func (s *Session) Add(scripts ...*Script) {
	for _, script := range scripts {
		s.unsent.WriteString(script.commands())
	}
}

// Pop takes back the last [Session.Push].
func (s *Session) Pop() { s.unsent.WriteString("(pop 1)\n") }

// Check says whether all that has been pushed can hold at once.
func (s *Session) Check() (Answer, error) {
	reply, err := s.request("(check-sat)")
	if err != nil {
		return Unknown, err
	}
	return s.solver.answer(reply)
}

// Values returns some numbers of the solution that [Session.Check] has just found. None may be negative.
func (s *Session) Values(numbers []Term) ([]*big.Rat, error) {
	if len(numbers) == 0 {
		return nil, nil
	}
	reply, err := s.request(Apply("get-value", Apply("", numbers...)))
	if err != nil {
		return nil, err
	}
	values, ok := parseValues(reply)
	if !ok || len(values) != len(numbers) {
		return nil, s.solver.unreadable(reply)
	}
	return values, nil
}

// Truths says which of some named formulas hold in the solution that [Session.Check] has just found.
func (s *Session) Truths(names []Term) ([]bool, error) {
	if len(names) == 0 {
		return nil, nil
	}
	reply, err := s.request(Apply("get-value", Apply("", names...)))
	if err != nil {
		return nil, err
	}
	words := strings.FieldsFunc(reply, func(r rune) bool { return r == '(' || r == ')' || r <= ' ' })
	if len(words) != 2*len(names) {
		return nil, s.solver.unreadable(reply)
	}
	truths := make([]bool, len(names))
	for i := range truths {
		value := Term(words[2*i+1])
		if value != True && value != False {
			return nil, s.solver.unreadable(reply)
		}
		truths[i] = value == True
	}
	return truths, nil
}

// request sends a command after those that are unsent, and returns all that the solver prints for them.
func (s *Session) request(command Term) (string, error) {
	name, patience := s.solver.name, s.solver.patience
	defer time.AfterFunc(patience, func() { s.stop(fmt.Errorf("%s %w in %s", name, ErrTimeout, patience)) }).Stop()
	text := fmt.Sprintf("%s%s\n(echo %q)\n", &s.unsent, command, endOfReply)
	s.unsent.Reset()
	// The solver may print while it reads. If it stops reading, its reply shows that.
	go func() { _, _ = io.WriteString(s.stdin, text) }()

	var reply strings.Builder
	for reply.Len() <= maxOutput && s.stdout.Scan() {
		if strings.Trim(s.stdout.Text(), `" `) == endOfReply {
			return reply.String(), nil
		}
		reply.WriteString(s.stdout.Text() + "\n")
	}
	s.stop(s.solver.unreadable(reply.String()))
	return "", context.Cause(s.ctx)
}
