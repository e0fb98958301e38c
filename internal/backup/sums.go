package backup

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/service"
)

// sumsFile lists a backup's files, in the form that sha256sum checks.
const sumsFile = "SHA256SUMS"

func writeSums(dir string, names []service.Name) error {
	var sums strings.Builder
	for _, name := range names {
		path := filepath.Join(dir, fileOf(name))
		sum, err := copyAndHash(path, io.Discard)
		if err := errors.Join(err, makeDurable(path)); err != nil {
			return err
		}
		fmt.Fprintf(&sums, "%s  %s\n", sum, fileOf(name))
	}
	path := filepath.Join(dir, sumsFile)
	return errors.Join(os.WriteFile(path, []byte(sums.String()), 0o600), makeDurable(path))
}

// makeDurable syncs a file to disk, and makes it private to its owner.
func makeDurable(path string) error {
	file, err := os.OpenFile(path, os.O_RDWR, 0)
	if err != nil {
		return err
	}
	return errors.Join(file.Chmod(0o600), file.Sync(), file.Close())
}

// unpack copies a backup's files to a folder, checking each, and returns their services.
func unpack(dir, to string) (names []service.Name, err error) {
	sumsPath := filepath.Join(dir, sumsFile)
	sums, err := os.ReadFile(sumsPath)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	if len(sums) == 0 {
		return nil, fault.Invalid(dir, phrase.Format("backup.no_sums", phrase.Args{"File": sumsFile}))
	}
	for line := range strings.Lines(string(sums)) {
		sum, file, _ := strings.Cut(strings.TrimSpace(line), "  ")
		name := service.Name(strings.TrimSuffix(file, ".db"))
		if !slices.Contains(service.Names(), name) || slices.Contains(names, name) {
			return nil, fault.Invalid(sumsPath, phrase.New("backup.damaged"))
		}
		if err := copyChecked(filepath.Join(dir, fileOf(name)), filepath.Join(to, fileOf(name)), sum); err != nil {
			return nil, err
		}
		names = append(names, name)
	}
	return names, nil
}

// copyChecked copies a file, and fails unless it has the given checksum.
func copyChecked(from, to, want string) error {
	target, err := os.Create(to)
	if err != nil {
		return err
	}
	got, err := copyAndHash(from, target)
	if err := errors.Join(err, target.Close()); err != nil {
		return err
	}
	if got != want {
		return fault.Invalid(from, phrase.New("backup.changed"))
	}
	return nil
}

// copyAndHash writes a file's content to a writer, and returns its checksum.
func copyAndHash(path string, to io.Writer) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	hash := sha256.New()
	_, err = io.Copy(io.MultiWriter(hash, to), file)
	return hex.EncodeToString(hash.Sum(nil)), errors.Join(err, file.Close())
}
