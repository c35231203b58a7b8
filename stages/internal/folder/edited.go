package folder

import (
	"context"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"strings"

	"dtalab/internal/fault"
	"dtalab/pipeline/outdir"
)

// SetAsideEdited renames the lists and workbooks that someone has typed into since they were written, as publishing
// would replace them. The folder does not own the new names, so no later run touches them.
func SetAsideEdited(ctx context.Context, pub outdir.Publication) error {
	changes, err := pub.Preview(ctx)
	if err != nil {
		return err
	}
	exists := func(name string) bool { _, err := os.Lstat(name); return err == nil }
	for _, name := range changes.Restored {
		edited, ext := filepath.Join(pub.Dir, filepath.FromSlash(name)), path.Ext(name)
		if ext != ".csv" && ext != ".xlsx" || !exists(edited) {
			continue
		}
		aside := edited
		for n := 1; exists(aside); n++ {
			aside = fmt.Sprintf("%s.edited-%d%s", strings.TrimSuffix(edited, ext), n, ext)
		}
		if err := os.Rename(edited, aside); err != nil {
			return fault.Inputf("%s was edited, and cannot be set aside (%w); close it, or choose another "+
				"folder with --out", edited, err)
		}
		if pub.Warn != nil {
			pub.Warn(edited + " was edited, so it is kept as " + aside)
		}
	}
	return nil
}
