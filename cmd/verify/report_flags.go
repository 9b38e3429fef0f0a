package main

import (
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"binstretch/internal/atomicfile"
	"binstretch/internal/page"
	"binstretch/internal/report"
	"binstretch/internal/terminal"
)

// reportFlags say where the report of check, prove or merge goes.
type reportFlags struct {
	asJSON      bool
	junit, html string
	// coverageOnPageOnly says that the user asked for the page, but not for --coverage.
	coverageOnPageOnly bool
}

func (f *reportFlags) register(cmd *cobra.Command) {
	registerJSON(cmd, &f.asJSON)
	cmd.Flags().StringVar(&f.junit, "junit", "", "also write a JUnit report to this `file`")
	cmd.Flags().StringVar(&f.html, "html", "", "also write a self-contained page to this `file`")
}

// probe finds out, before the work begins, whether the files can be written without losing one that is in use.
func (f *reportFlags) probe(inUse ...string) error {
	for _, path := range []string{f.junit, f.html} {
		if path == "" {
			continue
		}
		if slices.ContainsFunc(inUse, func(other string) bool { return atomicfile.Same(path, other) }) {
			return fmt.Errorf("%s is named twice; give each file a name of its own", path)
		}
		if err := atomicfile.Probe(path); err != nil {
			return err
		}
		inUse = append(inUse, path)
	}
	return nil
}

// deliver prints the report and writes its files. Its error gives the exit status of the verdict.
func (f *reportFlags) deliver(cmd *cobra.Command, result *report.Report) error {
	printed := result
	if f.coverageOnPageOnly {
		printed = result.WithoutCoverage()
	}
	if !f.asJSON {
		report.WriteText(cmd.OutOrStdout(), printed, terminal.PaletteFor(os.Stdout))
	} else if err := printJSON(cmd.OutOrStdout(), printed); err != nil {
		return err
	}
	if f.junit != "" {
		if err := atomicfile.Write(f.junit, func(out io.Writer) error { return report.WriteJUnit(out, result) }); err != nil {
			return err
		}
	}
	if f.html != "" {
		if err := atomicfile.Write(f.html, func(out io.Writer) error { return page.WriteReport(cmd.Context(), out, result) }); err != nil {
			return err
		}
	}
	return exitStatusOf(result.Verdict)
}
