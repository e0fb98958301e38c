package access

import (
	"bytes"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/gofrs/flock"
	"go.yaml.in/yaml/v3"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
)

// keyPrefix tells a key from a JWT, and lets secret scanners find one.
const keyPrefix = "tantieme_"

func hashOf(secret string) string {
	sum := sha256.Sum256([]byte(secret))
	return hex.EncodeToString(sum[:])
}

// CreateKey adds a key to an access file, which it makes if need be, and returns the only copy of
// its secret.
func CreateKey(path, name, expires string, grants []Grant) (secret string, err error) {
	secret = keyPrefix + rand.Text() + rand.Text()
	err = editKeys(path, func(keys *yaml.Node) error {
		if indexOf(keys, name) >= 0 {
			return fault.Invalid(name, phrase.New("access.key_exists"))
		}
		var label, key yaml.Node
		label.SetString(name)
		keys.Content = append(keys.Content, &label, &key)
		return key.Encode(Key{SHA256: hashOf(secret), Expires: expires, Grants: grants})
	})
	return secret, err
}

// RevokeKey removes a key from an access file.
func RevokeKey(path, name string) error {
	return editKeys(path, func(keys *yaml.Node) error {
		i := indexOf(keys, name)
		if i < 0 {
			return fault.NotFound(phrase.Format("access.no_key", phrase.Args{"Path": path, "Name": name}))
		}
		keys.Content = slices.Delete(keys.Content, i, i+2)
		return nil
	})
}

// editKeys changes the "keys" section of an access file, under a lock. It works on the file's syntax tree,
// so that an operator's comments stay. The file must be valid both before and after.
func editKeys(path string, edit func(keys *yaml.Node) error) (err error) {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	lock := flock.New(path + ".lock")
	if err := lock.Lock(); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, lock.Unlock()) }()

	document, err := readDocument(path)
	if err != nil {
		return err
	}
	if err := edit(keysSection(document)); err != nil {
		return err
	}

	var out bytes.Buffer
	encoder := yaml.NewEncoder(&out)
	encoder.SetIndent(2)
	if err := errors.Join(encoder.Encode(document), encoder.Close()); err != nil {
		return err
	}
	if _, err := parseFile(out.Bytes()); err != nil {
		return fault.Invalid(path, phrase.Of(err))
	}
	return writeAtomically(path, out.Bytes())
}

// readDocument returns the syntax tree of an access file. A file that is missing, or holds only comments, is
// read as one without keys.
func readDocument(path string) (*yaml.Node, error) {
	content, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	var document yaml.Node
	if yaml.Unmarshal(content, &document) == nil && document.IsZero() {
		content = append(content, "\nkeys:\n"...)
	}
	if _, err := parseFile(content); err != nil {
		return nil, fault.Invalid(path, phrase.Of(err))
	}
	if err := yaml.Unmarshal(content, &document); err != nil {
		return nil, err
	}
	return &document, nil
}

// keysSection returns the mapping under "keys", which it adds if need be.
func keysSection(document *yaml.Node) *yaml.Node {
	root := document.Content[0]
	if indexOf(root, "keys") < 0 {
		root.Content = append(root.Content, &yaml.Node{Kind: yaml.ScalarNode, Value: "keys"}, &yaml.Node{})
	}
	keys := root.Content[indexOf(root, "keys")+1]

	// An empty document or section was read as null, and has to become a mapping.
	for _, node := range []*yaml.Node{root, keys} {
		node.Kind = yaml.MappingNode
		node.Tag = ""
	}
	keys.Style = 0 // block style, even if the section was written as {}
	return keys
}

// indexOf returns the position of a name in a mapping's Content, where names and values alternate, or -1.
func indexOf(mapping *yaml.Node, name string) int {
	for i := 0; i < len(mapping.Content); i += 2 {
		if mapping.Content[i].Value == name {
			return i
		}
	}
	return -1
}

// writeAtomically replaces a file by renaming a new one over it, so that a running server never reads half of it.
func writeAtomically(path string, content []byte) error {
	mode := fs.FileMode(0o644)
	if old, err := os.Stat(path); err == nil {
		mode = old.Mode()
	}
	next, err := os.CreateTemp(filepath.Dir(path), ".access-*")
	if err != nil {
		return err
	}
	_, err = next.Write(content)
	err = errors.Join(err, next.Chmod(mode), next.Sync(), next.Close())
	if err == nil {
		err = os.Rename(next.Name(), path)
	}
	if err != nil {
		return errors.Join(phrase.Wrap(err, "access.writing", phrase.Args{"Path": path}), os.Remove(next.Name()))
	}
	return nil
}
