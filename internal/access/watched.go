package access

import (
	"log/slog"
	"os"
	"slices"
	"sync"
)

// watched is a value read from files, and read again when they change: keys are revoked and
// certificates renewed without a restart.
type watched[T any] struct {
	paths []string
	read  func() (T, error)
	log   *slog.Logger

	mu    sync.Mutex
	seen  []os.FileInfo
	value T
}

func watch[T any](log *slog.Logger, read func() (T, error), paths ...string) (w *watched[T], err error) {
	w = &watched[T]{paths: paths, read: read, log: log}
	w.seen = w.stat()
	w.value, err = read()
	return w, err
}

// get returns the value, after reading the files again if they have changed. It keeps the last good value
// while the files are wrong, as they are halfway through a renewal.
func (w *watched[T]) get() T {
	w.mu.Lock()
	defer w.mu.Unlock()
	now := w.stat()
	if slices.EqualFunc(now, w.seen, unchanged) {
		return w.value
	}
	w.seen = now

	value, err := w.read()
	if err != nil {
		w.log.Error("a changed file is wrong; what it held before stays in force", "file", w.paths[0], "error", err)
		return w.value
	}
	w.value = value
	w.log.Info("read a changed file", "file", w.paths[0])
	return w.value
}

func (w *watched[T]) stat() []os.FileInfo {
	infos := make([]os.FileInfo, len(w.paths))
	for i, path := range w.paths {
		infos[i], _ = os.Stat(path) // reading it reports the error
	}
	return infos
}

func unchanged(a, b os.FileInfo) bool {
	if a == nil || b == nil {
		return a == nil && b == nil
	}
	return os.SameFile(a, b) && a.ModTime().Equal(b.ModTime()) && a.Size() == b.Size()
}
