package stages

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"dtalab/datasets"
	"dtalab/internal/fingerprint"
	"dtalab/stages/internal/config"
)

// listRows returns the lists table. A test over lists must count each once, so two classes get
// the same list if they have the same trucks, as a copy of a file has, or the same file name and
// colours, as two readings of one file have.
func listRows(cfg *config.Config) (rows []datasets.List) {
	names, taken := map[string]string{}, map[string]bool{} // by either mark of a list
	for _, class := range slices.Sorted(maps.Keys(cfg.Classes)) {
		c := cfg.Classes[class]
		if c.List == nil || c.Orders == nil {
			continue
		}
		l, file := c.List, c.Orders.File
		trucks := fingerprint.Of(fmt.Sprint(l.Colours, l.Releases, l.ExactReleases, l.Sizes, l.Dues, l.Weights))
		reading := fingerprint.Of(file, fmt.Sprint(l.Colours))

		// A comparison of several lists names a case as in "monday.xlsx, 7 booths".
		_, shop, _ := strings.Cut(class, file+", ")
		name := file
		if taken[name] { // by a file in another folder
			name = strings.TrimSuffix(class, ", "+shop)
		}
		name = cmp.Or(names[trucks], names[reading], name)
		names[trucks], names[reading], taken[name] = name, name, true
		rows = append(rows, datasets.List{Class: class, List: name, Shop: shop})
	}
	return rows
}
