package symbolic

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"binstretch/internal/sys/atomicfile"
)

const (
	// exportMark is the first line of every exported file. No file without its prefix is ever replaced.
	exportMark       = exportMarkPrefix + ", format 1"
	exportMarkPrefix = "; binstretch proof export"

	indexName        = "index.txt"
	obligationSuffix = ".smt2"
	openSuffix       = ".open"
)

// ErrExportKept is the error of an export that would have replaced an earlier one with unfinished work.
var ErrExportKept = errors.New("the proof was stopped, so the earlier export is left as it was")

// PrepareExport makes the directory if need be, and finds out before the work begins whether it can take an export.
func PrepareExport(dir string) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return fmt.Errorf("cannot export: %w; name a directory that can be written", err)
	}
	if _, err := earlierExport(dir); err != nil {
		return err
	}
	return atomicfile.Probe(filepath.Join(dir, indexName))
}

// Export writes each obligation as an SMT-LIB file, with an index, in place of any earlier export in a
// prepared directory. The files name the command that reproduces them.
func (p *Proof) Export(dir, command string) error {
	earlier, err := earlierExport(dir)
	if err != nil {
		return err
	}
	if p.Stopped != nil && len(earlier) > 0 {
		return ErrExportKept
	}
	for _, f := range p.files(command) {
		err := atomicfile.Write(filepath.Join(dir, f.name), func(out io.Writer) error {
			_, err := io.WriteString(out, f.text)
			return err
		})
		if err != nil {
			return err
		}
		earlier = slices.DeleteFunc(earlier, func(name string) bool { return name == f.name })
	}
	for _, stale := range earlier {
		if err := os.Remove(filepath.Join(dir, stale)); err != nil {
			return fmt.Errorf("cannot clear the earlier export: %w", err)
		}
	}
	return nil
}

// earlierExport returns the exported files in a directory. Any other that could pass for one is an error.
func earlierExport(dir string) ([]string, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, fmt.Errorf("cannot export: %w", err)
	}
	var names []string
	for _, entry := range entries {
		name := entry.Name()
		if name != indexName && !strings.HasSuffix(strings.TrimSuffix(name, openSuffix), obligationSuffix) {
			continue
		}
		if path := filepath.Join(dir, name); !entry.Type().IsRegular() || !isMarked(path) {
			return nil, fmt.Errorf("%s is not from an earlier export; move it, or export to another directory", path)
		}
		names = append(names, name)
	}
	return names, nil
}

func isMarked(path string) bool {
	opened, err := os.Open(path)
	if err != nil {
		return false
	}
	start := make([]byte, len(exportMarkPrefix))
	_, err = io.ReadFull(opened, start)
	return errors.Join(err, opened.Close()) == nil && string(start) == exportMarkPrefix
}
