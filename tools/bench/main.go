//go:build unix

// Bench measures a built verify beside its baselines. The Makefile's bench targets run it.
package main

import (
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
)

func main() {
	if err := benchmark(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func benchmark(args []string) error {
	parts := map[string]func(program) error{
		"check": benchCheck, "game": benchGame, "synthesis": benchSynthesis, "shards": benchShards, "growth": benchGrowth,
		"bounds": benchBounds, "bounds-data": plotBounds, "formal": benchFormal, "certificates": keepCertificates,
	}
	if len(args) != 2 || parts[args[1]] == nil {
		return fmt.Errorf("usage: bench VERIFY %s", strings.Join(slices.Sorted(maps.Keys(parts)), "|"))
	}
	return parts[args[1]](program(args[0]))
}
