package release

import (
	"crypto/sha256"
	"debug/elf"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/rig"
)

var enabled = flag.Bool("release", false, "run these tests, which compile everything anew")

const (
	module = "github.com/tantieme/tantieme"
	// The sample's README works this amount out.
	belovasRow = "motor,2023,belova,board,,496314.00"
)

// calculateAndServe calculates a sample offline. It also starts a server, imports the sample and reads its statement.
// The commands run in an empty folder, so they cannot depend on the repository's files.
func calculateAndServe(t *testing.T, binary, dossier string) {
	t.Helper()
	emptyDir := t.TempDir()
	address := rig.Address(t)
	server := rig.NewProcess(t, "tantieme", binary, "serve", "--listen", address, "--nats-listen", rig.Address(t))
	server.Start()
	server.AwaitServing(rig.Dial(t, address))
	rig.Run(t, emptyDir, nil, binary, "import", dossier, "--server", address)
	for _, command := range [][]string{{"calc", dossier}, {"statement", "--server", address}} {
		args := slices.Concat(command, []string{"--company", "motor", "--period", "2023", "--format", "csv"})
		printed := rig.Run(t, emptyDir, nil, binary, args...)
		if !strings.Contains(printed, belovasRow) {
			t.Errorf("%s printed\n%s\nwithout %s", command[0], printed, belovasRow)
		}
	}
	server.Stop()
}

func TestTheArchivesBinaryServesAStatement(t *testing.T) {
	if !*enabled {
		t.Skip("run it with make check-release")
	}
	dist := t.TempDir()
	name := "tantieme-v0.0.1-" + runtime.GOOS + "-" + runtime.GOARCH
	platform := runtime.GOOS + "/" + runtime.GOARCH
	rig.Run(t, rig.Root(), []string{"VERSION=v0.0.1"}, "make", "dist", "DIST="+dist, "PLATFORMS="+platform)
	archive := rig.Must(os.ReadFile(filepath.Join(dist, name+".tar.gz")))
	want := fmt.Sprintf("%x  %s.tar.gz\n", sha256.Sum256(archive), name)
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
	calculateAndServe(t, binary, filepath.Join(dist, name, "examples", "uec-2016"))
}

func TestGoInstallFromAGitURLServesAStatement(t *testing.T) {
	if !*enabled {
		t.Skip("run it with make check-release")
	}
	origin := tagWorkingTree(t)
	home := t.TempDir()
	// A separate module cache keeps the made-up tag out of the real one, which supplies the dependencies.
	settings := strings.Fields(rig.Run(t, home, nil, "go", "env", "GOMODCACHE", "GOPROXY"))
	realCache, realProxy := settings[0], settings[1]
	env := []string{
		// Git fetches the module's URL from the local repository.
		"GIT_CONFIG_COUNT=1",
		"GIT_CONFIG_KEY_0=url.file://" + origin + ".insteadOf",
		"GIT_CONFIG_VALUE_0=https://" + module,
		"GIT_ALLOW_PROTOCOL=file",

		"GOPRIVATE=github.com/tantieme",
		"GONOPROXY=github.com/tantieme",
		"GOSUMDB=off",
		"GOPROXY=file://" + realCache + "/cache/download," + realProxy,
		"GOMODCACHE=" + filepath.Join(home, "modules"),
		"GOBIN=" + home,
		"GOFLAGS=-modcacherw -trimpath",
		"CGO_ENABLED=0",
	}
	rig.Run(t, home, env, "go", "install", module+"/cmd/tantieme@v0.0.1")

	binary := filepath.Join(home, "tantieme")
	if got := rig.Run(t, home, nil, binary, "version"); got != "tantieme v0.0.1\n" {
		t.Errorf("the version is %q", got)
	}
	dossier := filepath.Join(home, "dossier")
	rig.Check(t, os.CopyFS(dossier, os.DirFS(filepath.Join(rig.Root(), "examples", "uec-2016"))))
	calculateAndServe(t, binary, dossier)
}

// tagWorkingTree commits the working tree, as it is, to a new bare repository with a tag. It returns the path.
func tagWorkingTree(t *testing.T) string {
	origin := t.TempDir()
	rig.Run(t, origin, nil, "git", "init", "--bare", "--initial-branch", "main")
	env := []string{"GIT_DIR=" + origin, "GIT_WORK_TREE=" + rig.Root(), "GIT_CONFIG_GLOBAL=" + os.DevNull}
	author := []string{"-c", "user.name=Test", "-c", "user.email=test@example.com"}
	for _, args := range [][]string{{"add", "--all"}, {"commit", "--message", "Release"}, {"tag", "v0.0.1"}} {
		rig.Run(t, rig.Root(), env, "git", slices.Concat(author, args)...)
	}
	return origin
}
