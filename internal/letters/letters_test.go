package letters_test

import (
	"testing"
	"unicode/utf8"

	"github.com/tantieme/tantieme/internal/dossier/wordlist"
	"github.com/tantieme/tantieme/internal/letters"
)

// The Latin letters in Russian words are written apart, since they cannot be seen otherwise.

func TestTextsThatLookAlikeFoldAlike(t *testing.T) {
	for typed, meant := range map[string]string{
		"A" + "нтонов " + "C" + "ергей": "Антонов Сергей",
		"Антонов " + "C" + ". П.":       "антонов с. п.",
		"KA-1":                          "КА-1",
		"BKC":                           "вкс",
		"Д" + "ë" + "мина":              "Демина",
		"u" + "е" + "c-2016":            "UEC-2016",
	} {
		if letters.Fold(typed) != letters.Fold(meant) {
			t.Errorf("%s is not %s", typed, meant)
		}
	}
	if letters.Fold("СД-1") == letters.Fold("SD-1") {
		t.Error("letters that only sound alike are folded")
	}
}

func TestLowerPutsEachWordInOneAlphabet(t *testing.T) {
	for typed, want := range map[string]string{
		"ТЫ" + "C" + ". " + "p" + "уб.": "тыс. руб.",
		"Н" + "e" + "т":                 "нет",
		"b" + "о" + "ard Ёлка":          "board елка",
		"5 B и 5 В":                     "5 b и 5 в",
		"IT" + "отдел":                  "it" + "отдел",
	} {
		if got := letters.Lower(typed); got != want {
			t.Errorf("%s: got %+q, want %+q", typed, got, want)
		}
	}
}

func TestEachLookAlikeIsOneSmallLatinLetter(t *testing.T) {
	for _, list := range wordlist.All() {
		seen := map[string]bool{}
		for own, latin := range list.LookAlikes {
			if utf8.RuneCountInString(own) != 1 || len(latin) != 1 || latin < "a" || latin > "z" || seen[latin] {
				t.Errorf("%s/dossier.yaml: %s: %s", list.Language, own, latin)
			}
			seen[latin] = true
		}
	}
}
