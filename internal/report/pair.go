package report

import (
	"fmt"

	"github.com/tantieme/tantieme/internal/phrase"
)

func pair(en, ru string, words ...string) phrase.Text {
	args := make([]any, len(words))
	for i, word := range words {
		args[i] = word
	}
	return phrase.Text{En: fmt.Sprintf(en, args...), Ru: fmt.Sprintf(ru, args...)}
}
