//go:build unix

package main

import (
	"bytes"
	_ "embed"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
)

//go:embed three-bin.pml
var spinModel []byte

const (
	opening  = "check --algorithm three-bin --claim theorem2.opening"
	twoPhase = "check --algorithm two-phase --claim theorem1 --claim lemma2"
)

// checkTargets gives each time as a multiple of T, the time that SPIN takes for the opening at size 64.
var checkTargets = []struct {
	work, args string
	status     int
	times      float64
	mebibytes  float64
}{
	{"opening, printed, size 64", opening + " --variant printed --size 64", 0, 1.0 / 300, 512},
	{"opening, corrected, size 64", opening + " --size 64", 0, 1.0 / 300, 512},
	{"opening, corrected, size 224", opening + " --size 224", 0, 4, 4096},
	{"opening, printed, size 224 (fails)", opening + " --variant printed --size 224", 1, 4, 4096},
	{"three-bin, all claims, size 64", "check --algorithm three-bin --size 64", 0, 1.0 / 4, 4096},
	{"two-phase, 8 bins, size 12", twoPhase + " --bins 8", 0, 2, 4096},
	{"two-phase, 3 bins, size 96", twoPhase + " --size 96", 0, 2, 4096},
	{"instances, 3 bins, size 12", "check --algorithm two-phase --engine instances", 0, 1.0 / 16, 4096},
}

const leastSpeedUp = 1.7

func benchCheck(verify program) error {
	spin, err := measureSpin()
	if err != nil {
		return err
	}
	fmt.Printf("SPIN, opening, size 64: T = %.1f s, %.0f MiB\n\n", spin.wall.Seconds(), spin.mebibytes)
	fmt.Printf("%-36s %9s %9s %9s %9s\n", "work, on two workers", "time", "T / time", "memory", "target")
	for _, target := range checkTargets {
		run, err := verify.median(target.args+" --workers 2", target.status)
		if err != nil {
			return err
		}
		allowed := target.times * spin.wall.Seconds()
		fmt.Printf("%-36s %7.3f s %9.1f %5.0f MiB %7.3f s  %s\n", target.work, run.wall.Seconds(), spin.wall.Seconds()/run.wall.Seconds(),
			run.mebibytes, allowed, outcome(run.wall.Seconds() <= allowed && run.mebibytes <= target.mebibytes))
	}

	suite, err := verify.median("check --workers 2", 0)
	if err != nil {
		return err
	}
	fmt.Printf("%-36s %7.3f s %9s %5.0f MiB\n", "the standard suite", suite.wall.Seconds(), "", suite.mebibytes)
	return benchWorkers(verify)
}

// benchWorkers takes turns between one worker and two, so that a slow spell of the machine hits both.
func benchWorkers(verify program) error {
	speedUps := make([]float64, 5)
	for i := range speedUps {
		one, errOne := verify.once(twoPhase+" --size 96 --workers 1", 0)
		two, errTwo := verify.once(twoPhase+" --size 96 --workers 2", 0)
		if err := errors.Join(errOne, errTwo); err != nil {
			return err
		}
		speedUps[i] = one.wall.Seconds() / two.wall.Seconds()
	}
	slices.Sort(speedUps)
	median := speedUps[len(speedUps)/2]
	fmt.Printf("\ntwo workers against one, two-phase at size 96: %.2f times faster, the median of %.2f; target %.1f  %s\n",
		median, speedUps, leastSpeedUp, outcome(median >= leastSpeedUp))
	return nil
}

// measureSpin times SPIN's search alone, without generating and compiling it.
func measureSpin() (measurement, error) {
	dir, err := os.MkdirTemp("", "spin")
	if err != nil {
		return measurement{}, err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	if err := os.WriteFile(filepath.Join(dir, "three-bin.pml"), spinModel, 0o600); err != nil {
		return measurement{}, err
	}
	build := exec.Command("sh", "-c", "spin -DK=4 -a three-bin.pml && cc -O2 -DSAFETY -DNOREDUCE -o pan pan.c")
	search := exec.Command(filepath.Join(dir, "pan"), "-E", "-w24")
	build.Dir, search.Dir = dir, dir
	if output, err := build.CombinedOutput(); err != nil {
		return measurement{}, fmt.Errorf("the baseline needs spin and a C compiler (apt-get install spin gcc): %w\n%s", err, output)
	}
	run, err := measure(search, 0)
	if err == nil && (!bytes.Contains(run.output, []byte("errors: 0")) || bytes.Contains(run.output, []byte("too small"))) {
		err = fmt.Errorf("SPIN did not finish its search cleanly:\n%s", run.output)
	}
	return run, err
}
