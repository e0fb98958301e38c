// Package accesstest gives tests a certificate authority ([NewAuthority]) and an OIDC issuer ([NewIssuer]) of
// their own.
package accesstest

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/pem"
	"net"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/tantieme/tantieme/internal/access"
)

// Authority signs certificates for 127.0.0.1.
type Authority struct {
	// File holds its own certificate.
	File string

	t    testing.TB
	cert *x509.Certificate
	key  *ecdsa.PrivateKey
}

// NewAuthority returns an authority that nobody else trusts.
func NewAuthority(t testing.TB) *Authority {
	a := &Authority{t: t}
	a.cert = &x509.Certificate{
		Subject:               pkix.Name{CommonName: rand.Text()},
		IsCA:                  true,
		BasicConstraintsValid: true,
		KeyUsage:              x509.KeyUsageCertSign,
	}
	files, key := a.sign(a.cert)
	a.File = files.Cert
	a.key = key
	return a
}

// Issue returns the files of a process with a DNS name, good for serving and for calling.
func (a *Authority) Issue(name string) access.TLS {
	files, _ := a.sign(&x509.Certificate{
		Subject:     pkix.Name{CommonName: name},
		DNSNames:    []string{name},
		IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)},
		KeyUsage:    x509.KeyUsageDigitalSignature,
		ExtKeyUsage: []x509.ExtKeyUsage{x509.ExtKeyUsageServerAuth, x509.ExtKeyUsageClientAuth},
	})
	return files
}

func (a *Authority) sign(template *x509.Certificate) (access.TLS, *ecdsa.PrivateKey) {
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	check(a.t, err)
	signer := a.key
	if signer == nil {
		signer = key // the authority's own certificate is self-signed
	}
	template.NotBefore = time.Now().Add(-time.Hour)
	template.NotAfter = time.Now().Add(24 * time.Hour)
	cert, err := x509.CreateCertificate(rand.Reader, template, a.cert, key.Public(), signer)
	check(a.t, err)
	private, err := x509.MarshalPKCS8PrivateKey(key)
	check(a.t, err)
	files := access.TLS{
		Cert: writePEM(a.t, "CERTIFICATE", cert),
		Key:  writePEM(a.t, "PRIVATE KEY", private),
		CA:   a.File,
	}
	return files, key
}

func writePEM(t testing.TB, kind string, content []byte) string {
	path := filepath.Join(t.TempDir(), "file.pem")
	check(t, os.WriteFile(path, pem.EncodeToMemory(&pem.Block{Type: kind, Bytes: content}), 0o600))
	return path
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
