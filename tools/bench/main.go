//go:build unix

// Bench measures a built verify beside its baselines. The Makefile's bench targets run it.
package main

import (
	"errors"
	"fmt"
	"os"
)

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(args []string) error {
	parts := map[string]func(program) error{"check": benchCheck, "game": benchGame, "shards": benchShards, "growth": benchGrowth}
	if len(args) != 2 || parts[args[1]] == nil {
		return errors.New("usage: bench VERIFY check|game|shards|growth")
	}
	return parts[args[1]](program(args[0]))
}
