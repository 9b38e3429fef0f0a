//go:build unix

package main

import (
	"encoding/json"
	"fmt"

	"binstretch/internal/report"
)

// benchShards prints how much of a check's work its largest and its average shard do.
func benchShards(verify program) error {
	fmt.Printf("%-36s %6s %8s %8s\n", "steps, as a share of the whole", "shards", "largest", "average")
	for _, check := range []struct{ work, args string }{
		{"opening, size 96", opening + " --size 96"},
		{"two-phase, 3 bins, size 48", twoPhase + " --size 48"},
		{"two-phase, 7 bins, size 12", twoPhase + " --bins 7"},
		{"failures, 8 bins, size 24", "check --engine failures --bins 8 --size 24 --budget 100000"},
		{"first-fit, sizes 1..256", "check --algorithm first-fit --bins 2 --size 1..256 --capacity 342"},
	} {
		whole, err := verify.steps(check.args, 0)
		if err != nil {
			return err
		}
		for _, count := range []int{2, 8, 64} {
			var largest, total float64
			for index := 1; index <= count; index++ {
				steps, err := verify.steps(fmt.Sprintf("%s --shard %d/%d", check.args, index, count), 3)
				if err != nil {
					return err
				}
				largest, total = max(largest, steps), total+steps
			}
			fmt.Printf("%-36s %6d %7.1f%% %7.1f%%\n", check.work, count, 100*largest/whole, 100*total/float64(count)/whole)
		}
	}
	return nil
}

func (p program) steps(args string, wantStatus int) (float64, error) {
	run, err := p.once(args+" --json", wantStatus)
	if err != nil {
		return 0, err
	}
	var result report.Report
	err = json.Unmarshal(run.output, &result)
	var steps int64
	for _, run := range result.Runs {
		steps += run.Steps
	}
	return float64(steps), err
}

// benchGrowth prints the blocks of data that growth.gnuplot draws: a bound, seconds and MiB on each line.
func benchGrowth(verify program) error {
	for _, series := range []struct {
		args   string
		bounds []int
	}{
		{opening + " --size", []int{32, 48, 64, 96, 128, 160, 224, 288}},
		{twoPhase + " --size", []int{24, 36, 48, 72, 96, 120, 144}},
		{twoPhase + " --bins", []int{4, 5, 6, 7, 8, 9, 10, 11}},
	} {
		fmt.Println("#", series.args)
		for _, bound := range series.bounds {
			run, err := verify.once(fmt.Sprint(series.args, " ", bound), 0)
			if err != nil {
				return err
			}
			fmt.Printf("%d %.3f %.0f\n", bound, run.wall.Seconds(), run.mebibytes)
		}
		fmt.Print("\n\n")
	}
	return nil
}
