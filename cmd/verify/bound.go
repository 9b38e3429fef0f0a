package main

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"binstretch/internal/bounds/game"
	"binstretch/internal/bounds/lowerbound"
	"binstretch/internal/report"
	"binstretch/internal/sys/atomicfile"
	"binstretch/internal/sys/terminal"
	"binstretch/internal/view/page"
)

type boundFlags struct {
	bins, size, target int
	certificate, html  string
	limits             limitFlags
	asJSON             bool
}

func newBoundCommand() *cobra.Command {
	f := boundFlags{bins: 3, size: 14}
	cmd := &cobra.Command{
		Use:   "bound",
		Short: "Solve the game: what load can an adversary force on every algorithm?",
		Long: `Solve the game exactly: find the highest load that an adversary can force on every online algorithm,
with integer items that pack offline into M bins of size S. With --target, decide that one load.

A forced load is a lower bound for all real item sizes, and is reported only after its certificate has passed
the checker of 'verify certify'. A load that is not forced says nothing of other sizes.

Exit status: 0 solved or forced, 1 the target cannot be forced, 2 bad usage, 3 stopped by a limit.`,
		Example: `  verify bound --bins 3 --size 14
  verify bound --bins 3 --size 63 --target 86 --certificate lb.dot --html play.html
  verify bound --bins 7 --size 14 --target 19 --timeout 10m --max-memory 2GiB`,
		Args: cobra.NoArgs,
		RunE: f.run,
	}
	flags := cmd.Flags()
	flags.Var((*countFlag)(&f.bins), "bins", "play on `M` bins")
	flags.Var((*countFlag)(&f.size), "size", "the offline capacity `S`; items are 1 to S")
	flags.Var((*countFlag)(&f.target), "target", "decide only whether the load `R` can be forced (default: find the highest)")
	flags.StringVar(&f.certificate, "certificate", "", "write the adversary's strategy, in DOT, to this `file`")
	flags.StringVar(&f.html, "html", "", "write a page on which to play against that strategy to this `file`")
	f.limits.register(cmd)
	registerJSON(cmd, &f.asJSON)
	for _, number := range []string{"bins", "size", "target"} {
		offer(cmd, number, []string{})
	}
	return cmd
}

func (f *boundFlags) run(cmd *cobra.Command, _ []string) error {
	g := game.Game{Bins: f.bins, Size: f.size, Workers: f.limits.workers}
	if err := f.validate(cmd, g); err != nil {
		return err
	}
	ctx, stop, err := f.limits.watch(cmd)
	if err != nil {
		return err
	}
	g.Workers, g.Meter = f.limits.workers, startMeter()
	bound := lowerbound.Solve(ctx, g, f.target)
	g.Meter.Close()
	stop()

	return cmp.Or(
		saveStrategy(cmd, f.certificate, bound.Strategy, func(out io.Writer) error { return bound.Strategy.WriteDOT(out) }),
		saveStrategy(cmd, f.html, bound.Strategy, func(out io.Writer) error { return page.WriteGame(out, bound.Strategy) }),
		printLowerBound(cmd, bound, f.asJSON))
}

func (f *boundFlags) validate(cmd *cobra.Command, g game.Game) error {
	if err := refuseEmpty(cmd, "certificate", "html"); err != nil {
		return err
	}
	if err := g.Validate(f.target); err != nil {
		return err
	}
	if suffix := filepath.Ext(f.certificate); suffix == ".gz" || suffix == ".xz" {
		return fmt.Errorf("--certificate writes plain text; leave out %s, and compress the file afterwards", suffix)
	}
	return probeOutputs([]string{f.certificate, f.html})
}

// saveStrategy writes a file that the user asked for, or says why not.
func saveStrategy(cmd *cobra.Command, path string, strategy *game.Strategy, write func(io.Writer) error) error {
	switch {
	case path == "":
		return nil
	case strategy == nil:
		fmt.Fprintf(cmd.ErrOrStderr(), "verify: %s is not written, as there is no strategy\n", path)
		return nil
	}
	return atomicfile.Write(path, write)
}

// lowerBoundResult is the result of bound or certify.
type lowerBoundResult interface {
	Status() report.Status
	Print(io.Writer, terminal.Palette)
}

// printLowerBound prints a result and returns its exit status.
func printLowerBound(cmd *cobra.Command, result lowerBoundResult, asJSON bool) error {
	if !asJSON {
		result.Print(cmd.OutOrStdout(), terminal.PaletteFor(os.Stdout))
	} else if err := printJSON(cmd.OutOrStdout(), result); err != nil {
		return err
	}
	return exitStatusOf(result.Status())
}
