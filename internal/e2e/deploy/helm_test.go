package deploy

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"

	"github.com/tantieme/tantieme/internal/rig"
)

const chart = "helm/tantieme"

type probe struct {
	Get struct{ Path, Port string } `yaml:"httpGet"`
}

type pod struct {
	Containers []struct {
		Name  string
		Args  []string
		Env   []struct{ Name, Value string }
		Ports []struct {
			Name   string
			Number int `yaml:"containerPort"`
		}
		Liveness  probe `yaml:"livenessProbe"`
		Readiness probe `yaml:"readinessProbe"`
		Mounts    []struct {
			Name string
			Path string `yaml:"mountPath"`
		} `yaml:"volumeMounts"`
	}
	Volumes []struct {
		Name   string
		Secret struct {
			Name string `yaml:"secretName"`
		}
		ConfigMap struct{ Name string } `yaml:"configMap"`
	}
}

// object has the fields of the chart's objects that the test acts on.
type object struct {
	Kind     string
	Metadata struct{ Name string }
	Data     map[string]string
	Spec     struct {
		Template   struct{ Spec pod }
		SecretName string   `yaml:"secretName"`
		DNSNames   []string `yaml:"dnsNames"`
	}
}

func (s *site) render() (objects []object) {
	var values struct {
		Access yaml.Node
	}
	rig.Check(s, yaml.Unmarshal(rig.Must(os.ReadFile(s.secret("access/access.yaml"))), &values.Access))
	values.Access = *values.Access.Content[0]
	rig.Check(s, os.WriteFile(filepath.Join(s.dir, "values.yaml"), rig.Must(yaml.Marshal(values)), 0o600))
	settings := []string{chart, "--values", "values.yaml", "--set", "image=tantieme", "--set", "tls.issuer.name=internal"}
	rig.Run(s, s.dir, nil, "helm", append([]string{"lint", "--strict"}, settings...)...)
	decoder := yaml.NewDecoder(strings.NewReader(rig.Run(s, s.dir, nil, "helm", append([]string{"template", "pay"}, settings...)...)))
	for {
		var next object
		err := decoder.Decode(&next)
		if errors.Is(err, io.EOF) {
			return objects
		}
		rig.Check(s, err)
		objects = append(objects, next)
	}
}

// folder is a Secret or a ConfigMap as a pod sees it.
func (s *site) folder(files map[string]string) string {
	dir := s.TempDir()
	for name, content := range files {
		rig.Check(s, os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600))
	}
	return dir
}

func TestTheChartRunsTheMainJob(t *testing.T) {
	if !*enabled {
		t.Skip("run it with make check-deploy")
	}
	s := newSite(t)
	key := s.makeSecrets()
	objects := s.render()
	s.postgres("tantieme", "tantieme")
	read := func(name string) string { return string(rig.Must(os.ReadFile(s.secret(name)))) }
	folders := map[string]string{
		"tantieme-postgres": s.folder(map[string]string{"url": read("postgres-url")}),
		"tantieme-nats":     s.folder(map[string]string{"url": rig.StartCluster(t).URL}),
	}
	for _, o := range objects {
		switch name := strings.TrimPrefix(o.Metadata.Name, "pay-"); o.Kind {
		case "ConfigMap":
			folders[o.Metadata.Name] = s.folder(o.Data)
		case "Service":
			s.address(o.Metadata.Name + ":7400")
		case "Certificate":
			folders[o.Spec.SecretName] = s.folder(map[string]string{"tls.crt": read(name + ".crt"), "tls.key": read(name + ".key"), "ca.crt": read("ca.crt")})
			if names := o.Spec.DNSNames; !slices.Contains(names, o.Metadata.Name) || slices.Contains(names, "payout.tantieme") != (name == "payout") {
				t.Errorf("%s's certificate is for %v", name, names)
			}
		}
	}
	for _, o := range objects {
		if o.Kind == "Deployment" {
			defer s.startPod(o.Metadata.Name, o.Spec.Template.Spec, folders).Stop()
		}
	}
	s.mainJob(s.client("pay-", key)...)
}

// startPod returns once the pod's own probes pass.
func (s *site) startPod(host string, spec pod, folders map[string]string) *rig.Process {
	own, volumes, ports := spec.Containers[0], map[string]string{}, map[string]int{}
	c := container{host: host, args: own.Args, env: map[string]string{}, mounts: map[string]string{}}
	for _, volume := range spec.Volumes {
		volumes[volume.Name] = folders[volume.Secret.Name+volume.ConfigMap.Name]
	}
	for _, mount := range own.Mounts {
		c.mounts[mount.Path] = volumes[mount.Name]
	}
	for _, variable := range own.Env {
		c.env[variable.Name] = variable.Value
	}
	for _, port := range own.Ports {
		ports[port.Name] = port.Number
	}
	p := s.prepare(c).Start()
	for _, probe := range []probe{own.Liveness, own.Readiness} {
		s.probe(fmt.Sprint(host, ":", ports[probe.Get.Port]), probe.Get.Path)
	}
	return p
}

func TestTheChartRefusesMissingAndMisspeltValues(t *testing.T) {
	if !*enabled {
		t.Skip("run it with make check-deploy")
	}
	for settings, want := range map[string]string{
		"image=tantieme":         "access",
		"access.keys.a.sha256=0": "image",
		"image=tantieme,access.keys.a.sha256=0,services.payuot.replicas=1": "payuot",
	} {
		output, err := exec.CommandContext(t.Context(), "helm", "template", "pay", filepath.Join(rig.Root(), "deploy", chart), "--set", settings).CombinedOutput()
		if err == nil || !strings.Contains(string(output), want) {
			t.Errorf("%s: got %v, %s; want a complaint about %s", settings, err, output, want)
		}
	}
}
