package humanize

import (
	"os"
	"path/filepath"
	"strings"
)

// Program returns "dtalab", or the name of a user's own program.
func Program() string { return strings.TrimSuffix(filepath.Base(os.Args[0]), ".exe") }

// WithProgram makes the commands that a message quotes, such as `dtalab run`, name the
// running program. Only a user's own program knows its algorithms.
func WithProgram(message string) string {
	return strings.ReplaceAll(message, "`dtalab ", "`"+Program()+" ")
}
