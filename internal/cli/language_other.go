//go:build !windows

package cli

// systemLocales returns none, because only the environment names a locale here.
func systemLocales() []string { return nil }
