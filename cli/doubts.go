package cli

import "dtalab/internal/humanize"

// doubtsText returns the end of a result: the number of its doubts, and a line for each.
func doubtsText(doubts []string) string {
	if len(doubts) == 0 {
		return ""
	}
	return "\n" + humanize.Doubts(len(doubts)) + "\n" + lines("doubt: ", doubts)
}
