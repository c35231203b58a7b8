package cli

import "dtalab/internal/humanize"

// doubtsText returns the end of a result: the number of its doubts, and a line for each.
func doubtsText(doubts []string) string {
	if len(doubts) == 0 {
		return ""
	}
	text := "\n" + humanize.Doubts(len(doubts)) + "\n"
	for _, doubt := range doubts {
		text += "doubt: " + doubt + "\n"
	}
	return text
}
