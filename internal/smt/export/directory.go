package export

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

// ErrKept is the error of an export that would have replaced an earlier one with unfinished work.
var ErrKept = errors.New("the proof was stopped, so the earlier export is left as it was")

// Prepare makes the directory if need be, and finds out before the work begins whether it can take an export.
func Prepare(dir string) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return fmt.Errorf("cannot export: %w; name a directory that can be written", err)
	}
	if _, err := earlierExport(dir); err != nil {
		return err
	}
	return atomicfile.Probe(filepath.Join(dir, indexName))
}

// Save writes the files in place of any earlier export in a prepared directory, unless the proof was stopped.
func (e *Export) Save(dir string, stopped bool) error {
	earlier, err := earlierExport(dir)
	if err != nil {
		return err
	}
	if stopped && len(earlier) > 0 {
		return ErrKept
	}
	for _, f := range append(slices.Clone(e.files), file{indexName, e.index.String()}) {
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
	start := make([]byte, len(markPrefix))
	_, err = io.ReadFull(opened, start)
	return errors.Join(err, opened.Close()) == nil && string(start) == markPrefix
}
