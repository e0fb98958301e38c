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
	"github.com/tantieme/tantieme/internal/service"
)

// sumsFile lists a backup's files, in the form that sha256sum checks.
const sumsFile = "SHA256SUMS"

func writeSums(dir string, names []service.Name) error {
	var sums strings.Builder
	for _, name := range names {
		path := filepath.Join(dir, fileOf(name))
		sum, err := digest(path, io.Discard)
		if err = errors.Join(err, settle(path)); err != nil {
			return err
		}
		fmt.Fprintf(&sums, "%s  %s\n", sum, fileOf(name))
	}
	path := filepath.Join(dir, sumsFile)
	return errors.Join(os.WriteFile(path, []byte(sums.String()), 0o600), settle(path))
}

// settle makes a file private and durable.
func settle(path string) error {
	file, err := os.OpenFile(path, os.O_RDWR, 0)
	if err != nil {
		return err
	}
	return errors.Join(file.Chmod(0o600), file.Sync(), file.Close())
}

// unpack copies a backup's files to a folder, checking each, and returns their services.
func unpack(dir, to string) (names []service.Name, err error) {
	sums, err := os.ReadFile(filepath.Join(dir, sumsFile))
	if errors.Is(err, fs.ErrNotExist) || err == nil && len(sums) == 0 {
		return nil, fault.Invalid(dir, "is not a backup: it has no %s", sumsFile)
	} else if err != nil {
		return nil, err
	}
	for line := range strings.Lines(string(sums)) {
		want, file, _ := strings.Cut(strings.TrimSpace(line), "  ")
		name := service.Name(strings.TrimSuffix(file, ".db"))
		if !slices.Contains(service.Names(), name) || slices.Contains(names, name) {
			return nil, fault.Invalid(filepath.Join(dir, sumsFile), "is damaged")
		}
		copied, err := os.Create(filepath.Join(to, fileOf(name)))
		if err != nil {
			return nil, err
		}
		got, err := digest(filepath.Join(dir, fileOf(name)), copied)
		if err = errors.Join(err, copied.Close()); err != nil {
			return nil, err
		} else if got != want {
			return nil, fault.Invalid(filepath.Join(dir, fileOf(name)), "has changed since the backup was taken")
		}
		names = append(names, name)
	}
	return names, nil
}

// digest returns a file's checksum, and passes its content on.
func digest(path string, to io.Writer) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	hash := sha256.New()
	_, err = io.Copy(io.MultiWriter(hash, to), file)
	return hex.EncodeToString(hash.Sum(nil)), errors.Join(err, file.Close())
}
