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

// render lints the chart, and returns the Kubernetes objects that it makes.
func (s *site) render() (objects []object) {
	var values struct {
		Access yaml.Node
	}
	rig.Check(s, yaml.Unmarshal(rig.Must(os.ReadFile(s.secret("access/access.yaml"))), &values.Access))
	values.Access = *values.Access.Content[0]
	rig.Check(s, os.WriteFile(filepath.Join(s.dir, "values.yaml"), rig.Must(yaml.Marshal(values)), 0o600))
	settings := []string{chart, "--values", "values.yaml", "--set", "image=tantieme", "--set", "tls.issuer.name=internal"}
	rig.Run(s, s.dir, nil, "helm", append([]string{"lint", "--strict"}, settings...)...)
	manifests := rig.Run(s, s.dir, nil, "helm", append([]string{"template", "pay"}, settings...)...)
	decoder := yaml.NewDecoder(strings.NewReader(manifests))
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

// folder writes files to a new folder, as a Secret or a ConfigMap is mounted in a pod.
func (s *site) folder(files map[string]string) string {
	dir := s.TempDir()
	for name, content := range files {
		rig.Check(s, os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600))
	}
	return dir
}

func TestTheChartServesAStatement(t *testing.T) {
	if !*enabled {
		t.Skip("run it with make check-deploy")
	}
	s := newSite(t)
	key := s.makeSecrets()
	objects := s.render()
	s.startPostgres("tantieme", "tantieme")
	folders := map[string]string{
		"tantieme-postgres": s.folder(map[string]string{"url": s.readSecret("postgres-url")}),
		"tantieme-nats":     s.folder(map[string]string{"url": rig.StartCluster(t).URL}),
	}
	for _, o := range objects {
		switch o.Kind {
		case "ConfigMap":
			folders[o.Metadata.Name] = s.folder(o.Data)
		case "Service":
			s.address(o.Metadata.Name + ":7400")
		case "Certificate":
			folders[o.Spec.SecretName] = s.issueCertificate(o)
		}
	}
	for _, o := range objects {
		if o.Kind == "Deployment" {
			defer s.startPod(o.Metadata.Name, o.Spec.Template.Spec, folders).Stop()
		}
	}
	s.importAndRead(s.clientEnv("pay-", key)...)
}

// issueCertificate checks the host names of a Certificate, and returns the folder of its Secret.
func (s *site) issueCertificate(o object) string {
	name := strings.TrimPrefix(o.Metadata.Name, "pay-")
	hosts := o.Spec.DNSNames
	// Each service has its own host name, and only payout has payout.tantieme.
	if !slices.Contains(hosts, o.Metadata.Name) || slices.Contains(hosts, "payout.tantieme") != (name == "payout") {
		s.Errorf("%s's certificate is for %v", name, hosts)
	}
	return s.folder(map[string]string{
		"tls.crt": s.readSecret(name + ".crt"),
		"tls.key": s.readSecret(name + ".key"),
		"ca.crt":  s.readSecret("ca.crt"),
	})
}

// startPod returns once the pod's own probes pass.
func (s *site) startPod(host string, spec pod, folders map[string]string) *rig.Process {
	declared := spec.Containers[0]
	c := container{host: host, args: declared.Args, env: map[string]string{}, mounts: map[string]string{}}
	volumes := map[string]string{}
	for _, volume := range spec.Volumes {
		volumes[volume.Name] = folders[volume.Secret.Name+volume.ConfigMap.Name]
	}
	for _, mount := range declared.Mounts {
		c.mounts[mount.Path] = volumes[mount.Name]
	}
	for _, variable := range declared.Env {
		c.env[variable.Name] = variable.Value
	}
	ports := map[string]int{}
	for _, port := range declared.Ports {
		ports[port.Name] = port.Number
	}
	p := s.prepare(c).Start()
	for _, probe := range []probe{declared.Liveness, declared.Readiness} {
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
		chartDir := filepath.Join(rig.Root(), "deploy", chart)
		command := exec.CommandContext(t.Context(), "helm", "template", "pay", chartDir, "--set", settings)
		output, err := command.CombinedOutput()
		if err == nil || !strings.Contains(string(output), want) {
			t.Errorf("%s: got %v, %s; want a complaint about %s", settings, err, output, want)
		}
	}
}
