package access

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"maps"
	"regexp"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/parse"
	"github.com/tantieme/tantieme/internal/phrase"
)

// marketGrant is the one grant that names no company.
const marketGrant = "market"

// Grant is ROLE@COMPANY, ROLE@* or "market".
type Grant string

func (g Grant) check() error {
	role, company, _ := strings.Cut(string(g), "@")
	isRoleGrant := company != "" && slices.Contains(caller.Roles(), caller.Role(role))
	if g == marketGrant || isRoleGrant {
		return nil
	}
	return phrase.FormatError("access.bad_grant",
		phrase.Args{"Text": string(g), "Market": marketGrant, "Roles": fmt.Sprint(caller.Roles())})
}

func newIdentity(name string, grants []Grant) *caller.Identity {
	who := &caller.Identity{Name: name, Roles: map[string][]caller.Role{}}
	for _, g := range grants {
		if role, company, ok := strings.Cut(string(g), "@"); ok {
			who.Roles[company] = append(who.Roles[company], caller.Role(role))
		} else {
			who.Market = true
		}
	}
	return who
}

// Key is an API key as it is stored. The secret is long and random, so a plain hash is enough: nobody can
// find it by trying.
type Key struct {
	SHA256 string `yaml:"sha256"`
	// Expires is the last day on which it works, in UTC; empty for never.
	Expires string  `yaml:"expires,omitempty"`
	Grants  []Grant `yaml:"grants,flow"`
}

// file is an access file. It holds no secret.
type file struct {
	OIDC   *issuerSettings    `yaml:"oidc"`
	Keys   map[string]Key     `yaml:"keys"`
	Users  map[string][]Grant `yaml:"users"`
	Groups map[string][]Grant `yaml:"groups"`

	keyByHash map[string]string
}

var keyName = regexp.MustCompile(`^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$`)

// parseFile reads an access file, and reports all that is wrong with it.
func parseFile(content []byte) (*file, error) {
	f := &file{keyByHash: map[string]string{}}
	decoder := yaml.NewDecoder(bytes.NewReader(content))
	decoder.KnownFields(true)
	err := decoder.Decode(f)
	if errors.Is(err, io.EOF) {
		return nil, phrase.NewError("access.empty_file")
	}
	if err != nil {
		return nil, phrase.Wrap(parse.YAMLError[file](err), "access.bad_yaml", nil)
	}

	var errs []error
	report := func(section, name string, err error) {
		if err != nil {
			errs = append(errs, fmt.Errorf("%s.%s: %w", section, name, err))
		}
	}
	for _, name := range slices.Sorted(maps.Keys(f.Keys)) {
		report("keys", name, f.indexKey(name))
	}
	for name, grants := range f.Users {
		report("users", name, checkGrants(grants))
	}
	for name, grants := range f.Groups {
		report("groups", name, checkGrants(grants))
	}
	if f.OIDC != nil {
		errs = append(errs, f.OIDC.check())
	} else if len(f.Users)+len(f.Groups) > 0 {
		errs = append(errs, phrase.NewError("access.no_oidc"))
	}
	return f, errors.Join(errs...)
}

// indexKey checks a key, and adds it to keyByHash.
func (f *file) indexKey(name string) error {
	key := f.Keys[name]
	hash := strings.ToLower(key.SHA256)
	sum, err := hex.DecodeString(hash)
	switch {
	case !keyName.MatchString(name):
		return phrase.NewError("access.bad_key_name")
	case err != nil || len(sum) != sha256.Size:
		return phrase.NewError("access.bad_hash")
	case f.keyByHash[hash] != "":
		return phrase.FormatError("access.repeated_key", phrase.Args{"Other": f.keyByHash[hash]})
	}
	f.keyByHash[hash] = name

	if key.Expires != "" {
		if _, err := parse.Date(key.Expires); err != nil {
			return fmt.Errorf("expires: %w", err)
		}
	}
	return checkGrants(key.Grants)
}

func checkGrants(grants []Grant) error {
	var errs []error
	for _, g := range grants {
		errs = append(errs, g.check())
	}
	return errors.Join(errs...)
}
