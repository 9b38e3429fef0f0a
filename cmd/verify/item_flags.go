package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"regexp"

	"github.com/spf13/cobra"

	"binstretch/internal/items"
)

// itemsHelp is the paragraph on reading items, for the help of each command that does.
const itemsHelp = `Items are integers, decimals or fractions, and are read exactly. Give them as arguments, or with
--file as a list (split by spaces, commas, semicolons, tabs or lines; # starts a comment), a JSON
array, or a column of a CSV file.`

// itemFlags are the flags of every command that reads items.
type itemFlags struct {
	file   string
	column string
	comma  items.Comma
}

// negativeArgument matches the flag parser's complaint about an argument such as -3.
var negativeArgument = regexp.MustCompile(`^unknown shorthand flag: '[\d.]' in (\S+)$`)

func (f *itemFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.file, "file", "", "read the items from `FILE`; - is stdin")
	flags.StringVar(&f.column, "column", "", "read the column of a table with this `name` or number (default: size, or the only one with numbers)")
	flags.Var(&f.comma, "comma", "what a comma between digits is, where the input leaves doubt: separator, decimal or thousands")
	offer[string](cmd, "column", nil)
	offer(cmd, "comma", items.Commas())
	cmd.ValidArgsFunction = cobra.NoFileCompletions
	cmd.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		if match := negativeArgument.FindStringSubmatch(err.Error()); match != nil {
			return fmt.Errorf("the item %q is not positive; give a number above 0", match[1])
		}
		return cmd.Root().FlagErrorFunc()(cmd, err)
	})
}

// itemInput is what the user gave as items, not yet parsed.
type itemInput struct {
	flags     *itemFlags
	arguments []string
	name      string // of the file, for messages; empty for arguments
	text      string // of the file, decoded; see items.IsJSONObject
}

// load takes the arguments, or reads the file.
func (f *itemFlags) load(cmd *cobra.Command, arguments []string) (itemInput, error) {
	input := itemInput{flags: f, arguments: arguments, name: f.file}
	switch {
	case f.file != "" && len(arguments) > 0:
		return input, errors.New("there are items both as arguments and in --file; give one or the other")
	case f.file == "" && len(arguments) == 0:
		return input, errors.New("there are no items; give them as arguments, with --file FILE, or on stdin with --file -")
	case f.file == "" && f.column != "":
		return input, errors.New("--column chooses a column of a file; add --file, or leave it out")
	case f.file == "":
		return input, nil
	}
	var err error
	if f.file == "-" {
		input.name = "stdin"
		input.text, err = items.Decode(cmd.InOrStdin())
	} else {
		input.text, err = decodeFile(f.file)
	}
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return input, fmt.Errorf("cannot read %s: %w; give --file a readable file", input.name, failure.Err)
	}
	if err != nil {
		return input, fmt.Errorf("%s: %w", input.name, err)
	}
	return input, nil
}

func decodeFile(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	text, err := items.Decode(file)
	return text, errors.Join(err, file.Close())
}

// parse scales the items, the size and the capacity (which may be the zero Number) to integers.
// It tells on stderr what the reader passed over.
func (in itemInput) parse(cmd *cobra.Command, size, capacity items.Number) (items.Instance, error) {
	options := items.Options{Size: size, Capacity: capacity, Column: in.flags.column, Comma: in.flags.comma}
	if in.name == "" {
		instance, err := items.ParseArguments(in.arguments, options)
		if err != nil && len(in.arguments) == 1 {
			if info, statErr := os.Stat(in.arguments[0]); statErr == nil && !info.IsDir() {
				err = fmt.Errorf("%w; to read that file, put --file before it", err)
			}
		}
		return instance, err
	}
	instance, err := items.Parse(in.text, options)
	if err != nil {
		return instance, fmt.Errorf("%s: %w", in.name, err)
	}
	for _, note := range instance.Notes {
		fmt.Fprintf(cmd.ErrOrStderr(), "verify: %s: %s\n", in.name, note)
	}
	return instance, nil
}
