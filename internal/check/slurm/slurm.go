// Package slurm writes the scripts that run the shards of a check as a Slurm job array.
package slurm

import (
	"bytes"
	"embed"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"text/template"

	"binstretch/internal/sys/atomicfile"
)

//go:embed *.tmpl
var sources embed.FS

var scripts = template.Must(template.New("").Funcs(template.FuncMap{"quote": quote}).ParseFS(sources, "*.tmpl"))

// Submit is the script that starts a plan.
const Submit = "submit.sh"

// Plan is a check split into the tasks of a job array.
type Plan struct {
	Shards int
	// Verify is the program on the nodes, and Flags are those of check, one word each.
	Verify string
	Flags  []string
	// Workers is the number of cores for each task. MemoryMiB is its memory, or zero for the cluster's default.
	Workers   int
	MemoryMiB uint64
}

// Write writes the plan's scripts into a folder. It leaves a different plan, and so its results, alone.
func (p Plan) Write(dir string) error {
	names, contents := []string{"shard.sbatch", "merge.sbatch", Submit}, map[string][]byte{}
	for _, name := range names {
		var script bytes.Buffer
		if err := scripts.ExecuteTemplate(&script, name+".tmpl", p); err != nil {
			return err
		}
		contents[name] = script.Bytes()
		former, err := os.ReadFile(filepath.Join(dir, name))
		if err == nil && !bytes.Equal(former, script.Bytes()) {
			return fmt.Errorf("%s holds another plan; name a new folder with --dir", dir)
		}
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	for _, name := range names {
		err := atomicfile.Write(filepath.Join(dir, name), func(out io.Writer) error {
			_, err := out.Write(contents[name])
			return err
		})
		if err != nil {
			return err
		}
	}
	return os.Chmod(filepath.Join(dir, Submit), 0o755)
}

// Command returns the shell command that submits a plan in a folder.
func Command(dir string) string { return "sh " + quote(filepath.Join(dir, Submit)) }

// quote makes text one word of a POSIX shell.
func quote(text string) string {
	const harmless = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_./=,"
	if text != "" && strings.Trim(text, harmless) == "" {
		return text
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}
