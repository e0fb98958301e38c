package cli

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/dossier/save"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/phrase"
)

// inputAnnotation marks a flag that names files which the command reads. It holds what stands before a file's name
// in the flag's value: nothing, or "policy=" for --set.
const inputAnnotation = "input"

// maxLinks is the longest chain of symbolic links that Linux follows.
const maxLinks = 40

// markInput keeps --output from overwriting the files that a flag names.
func markInput(flags *pflag.FlagSet, name, prefix string) {
	must(flags.SetAnnotation(name, inputAnnotation, []string{prefix}))
}

// protectInputs refuses an output file that the command reads, or that a later command would read as part of a
// dossier. The command's arguments are its dossiers.
func protectInputs(command *cobra.Command, dossiers []string, output string) error {
	for _, path := range dossiers {
		if err := protectDossier(path, output); err != nil {
			return err
		}
	}

	var refusal error
	command.Flags().VisitAll(func(flag *pflag.Flag) {
		for _, path := range inputsOf(flag) {
			if sameRegularFile(path, output) {
				refusal = phrase.FormatError("output.is_input", phrase.Args{"Path": output, "Flag": flag.Name})
			}
		}
	})
	if refusal == nil && isDossierWorkbook(output) {
		return phrase.FormatError("output.is_another_dossier", phrase.Args{"Path": output})
	}
	return refusal
}

func inputsOf(flag *pflag.Flag) []string {
	values := []string{flag.Value.String()}
	if repeated, ok := flag.Value.(pflag.SliceValue); ok {
		values = repeated.GetSlice()
	}
	var paths []string
	for _, prefix := range flag.Annotations[inputAnnotation] {
		for _, value := range values {
			if path, ok := strings.CutPrefix(value, prefix); ok {
				paths = append(paths, path)
			}
		}
	}
	return paths
}

func protectDossier(path, output string) error {
	if sameRegularFile(path, output) {
		return phrase.FormatError("output.is_dossier", phrase.Args{"Path": output})
	}

	entries, _ := os.ReadDir(path) // a file has none, and opening the dossier reports any other failure
	for _, entry := range entries {
		if sheet.ReadInFolder(entry.Name()) && sameRegularFile(filepath.Join(path, entry.Name()), output) {
			return phrase.FormatError("output.is_table", phrase.Args{"Path": output, "Dossier": path})
		}
	}

	for _, name := range namesOf(output) {
		folder, file := filepath.Split(name)
		if sheet.ReadInFolder(file) && sameFile(folder+".", path) {
			return phrase.FormatError("output.would_be_table", phrase.Args{"Path": output, "Dossier": path})
		}
	}
	return nil
}

// namesOf returns a path and those that its symbolic links lead to, which need not exist yet.
func namesOf(path string) []string {
	names := []string{path}
	for range maxLinks {
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			folder, _ := filepath.Split(path)
			target = folder + target // Join would drop a "..", which is wrong after a link to a folder
		}
		path = target
		names = append(names, path)
	}
	return names
}

// isDossierWorkbook reports whether a file is somebody's records, which a slip in its name must not destroy.
func isDossierWorkbook(path string) bool {
	if !save.IsWorkbook(path) || isFolder(path) {
		return false
	}
	d, err := dossier.Open(path)
	return err == nil && len(d.Companies()) > 0
}

// sameRegularFile is false for a device such as a terminal, which may be both read and written.
func sameRegularFile(a, b string) bool {
	info, err := os.Stat(a)
	return err == nil && info.Mode().IsRegular() && sameFile(a, b)
}

func sameFile(a, b string) bool {
	first, firstErr := os.Stat(a)
	second, secondErr := os.Stat(b)
	return firstErr == nil && secondErr == nil && os.SameFile(first, second)
}
