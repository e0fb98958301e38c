package cli

import "golang.org/x/sys/windows"

// systemLocales returns the languages in which the user has Windows shown, such as ru-RU.
func systemLocales() []string {
	names, _ := windows.GetUserPreferredUILanguages(windows.MUI_LANGUAGE_NAME) // English will do if it fails
	return names
}
