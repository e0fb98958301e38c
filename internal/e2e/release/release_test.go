package release

import (
	"crypto/sha256"
	"debug/elf"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/rig"
)

var enabled = flag.Bool("release", false, "run these tests, which compile everything anew")

const (
	module = "github.com/tantieme/tantieme"
	// The sample's README works this amount out.
	belova = "motor,2023,belova,board,,496314.00"
)

// mainJob calculates a sample, then serves, imports and reads it, all in an empty folder.
func mainJob(t *testing.T, binary, dossier string) {
	t.Helper()
	elsewhere, address := t.TempDir(), rig.Address(t)
	server := rig.NewProcess(t, "tantieme", binary, "serve", "--listen", address, "--nats-listen", rig.Address(t)).Start()
	server.AwaitServing(rig.Dial(t, address))
	rig.Run(t, elsewhere, nil, binary, "import", dossier, "--server", address)
	for _, command := range [][]string{{"calc", dossier}, {"statement", "--server", address}} {
		printed := rig.Run(t, elsewhere, nil, binary, append(command, "--company", "motor", "--period", "2023", "--format", "csv")...)
		if !strings.Contains(printed, belova) {
			t.Errorf("%s printed\n%s\nwithout %s", command[0], printed, belova)
		}
	}
	server.Stop()
}

func TestTheArchivesBinaryRunsTheMainJob(t *testing.T) {
	if !*enabled {
		t.Skip("run it with make check-release")
	}
	dist, name := t.TempDir(), "tantieme-v0.0.1-"+runtime.GOOS+"-"+runtime.GOARCH
	rig.Run(t, rig.Root(), []string{"VERSION=v0.0.1"}, "make", "dist", "DIST="+dist, "PLATFORMS="+runtime.GOOS+"/"+runtime.GOARCH)
	want := fmt.Sprintf("%x  %s.tar.gz\n", sha256.Sum256(rig.Must(os.ReadFile(filepath.Join(dist, name+".tar.gz")))), name)
	if got := string(rig.Must(os.ReadFile(filepath.Join(dist, "SHA256SUMS")))); got != want {
		t.Errorf("SHA256SUMS has %q, want %q", got, want)
	}
	rig.Run(t, dist, nil, "tar", "-xzf", name+".tar.gz")
	binary := filepath.Join(dist, name, "tantieme")
	if runtime.GOOS == "linux" {
		// The image has no C library, and its binary is built in the same way.
		file := rig.Must(elf.Open(binary))
		if libraries := rig.Must(file.ImportedLibraries()); len(libraries) > 0 {
			t.Errorf("the binary needs %v", libraries)
		}
		rig.Check(t, file.Close())
	}
	mainJob(t, binary, filepath.Join(dist, name, "examples", "uec-2016"))
}

func TestGoInstallFromAGitURLRunsTheMainJob(t *testing.T) {
	if !*enabled {
		t.Skip("run it with make check-release")
	}
	// A repository of the working tree as it is, which git takes for the module's own.
	origin, home := t.TempDir(), t.TempDir()
	rig.Run(t, origin, nil, "git", "init", "--bare", "--initial-branch", "main")
	for _, args := range [][]string{{"add", "--all"}, {"commit", "--message", "Release"}, {"tag", "v0.0.1"}} {
		rig.Run(t, rig.Root(), []string{"GIT_DIR=" + origin, "GIT_WORK_TREE=" + rig.Root(), "GIT_CONFIG_GLOBAL=" + os.DevNull},
			"git", append([]string{"-c", "user.name=Test", "-c", "user.email=test@example.com"}, args...)...)
	}
	// A module cache of its own keeps that tag out of the real one, which supplies the dependencies.
	usual := strings.Fields(rig.Run(t, home, nil, "go", "env", "GOMODCACHE", "GOPROXY"))
	rig.Run(t, home, []string{
		"GIT_CONFIG_COUNT=1", "GIT_CONFIG_KEY_0=url.file://" + origin + ".insteadOf", "GIT_CONFIG_VALUE_0=https://" + module, "GIT_ALLOW_PROTOCOL=file",
		"GOPRIVATE=github.com/tantieme", "GONOPROXY=github.com/tantieme", "GOSUMDB=off", "GOPROXY=file://" + usual[0] + "/cache/download," + usual[1],
		"GOMODCACHE=" + filepath.Join(home, "modules"), "GOBIN=" + home, "GOFLAGS=-modcacherw -trimpath", "CGO_ENABLED=0",
	}, "go", "install", module+"/cmd/tantieme@v0.0.1")

	binary, dossier := filepath.Join(home, "tantieme"), filepath.Join(home, "dossier")
	if got := rig.Run(t, home, nil, binary, "version"); got != "tantieme v0.0.1\n" {
		t.Errorf("the version is %q", got)
	}
	rig.Check(t, os.CopyFS(dossier, os.DirFS(filepath.Join(rig.Root(), "examples", "uec-2016"))))
	mainJob(t, binary, dossier)
}
