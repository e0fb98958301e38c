package deploy

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/rig"
)

// image is what the Dockerfile's last stage sets.
type image struct {
	user, volume string
	env          map[string]string
	command      []string
}

func readImage(t *testing.T) (i image) {
	dockerfile := rig.Must(os.ReadFile(filepath.Join(rig.Root(), "deploy", "Dockerfile")))
	for line := range strings.Lines(string(dockerfile)) {
		instruction, rest, _ := strings.Cut(strings.TrimSpace(line), " ")
		switch instruction {
		case "FROM":
			i = image{env: map[string]string{}}
		case "ENV":
			for setting := range strings.FieldsSeq(rest) {
				name, value, _ := strings.Cut(setting, "=")
				i.env[name] = value
			}
		case "USER":
			i.user = rest
		case "VOLUME":
			i.volume = rest
		case "ENTRYPOINT":
			if !slices.Equal(decode[[]string](t, rest), []string{"/tantieme"}) {
				t.Fatalf("the entry point is %s", rest)
			}
		case "CMD":
			i.command = decode[[]string](t, rest)
		}
	}
	return i
}

func TestTheImagesCommandServesAStatement(t *testing.T) {
	if user := readImage(t).user; user != "65532:65532" {
		t.Errorf("the image runs as %q, which is not the chart's user", user)
	}
	s := newSite(t)
	env := map[string]string{"TANTIEME_INSECURE": "true", "TANTIEME_NATS_LISTEN": ":4222"}
	p := s.prepare(container{host: "all", env: env}).Start()
	s.probe("all:7401", "/readyz")
	s.importAndRead("TANTIEME_SERVER=" + s.address("all:7400"))
	p.Stop()
}
