package orders

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/sheet"
	"dtalab/datasets/orders/internal/table"
	"dtalab/internal/fault"
)

// SettingsHeader heads the first column of a table called Settings, which has what flags
// would otherwise say. No table that was made for another purpose has that header.
const SettingsHeader = "dtalab setting"

// A Setting is a row of the table of settings that concerns the shop, and not how it is read.
type Setting struct {
	Key, Value string
	Source     string // the file and the sheet, for messages
	Line       int
}

// takeSettings removes the table of settings from a book, if it has one. Those that say how
// to read the book fill the options that are not set, and the others are returned.
func takeSettings(book *sheet.Book, o *Options) (others []Setting, notes []string, err error) {
	i := slices.IndexFunc(book.Tabs, func(t sheet.Tab) bool { return cell.Letters(stem(book, t)) == "settings" })
	if i < 0 || len(book.Tabs) == 1 {
		return nil, nil, nil
	}
	s, err := book.Tabs[i].Read()
	if err != nil || len(s.Rows) == 0 || !strings.EqualFold(s.Rows[0].At(0), SettingsHeader) {
		return nil, nil, nil //nolint:nilerr // It is like any other table, and its error is reported with theirs.
	}
	notes = []string{"settings from " + tabNoun(book) + " " + cell.Quote(book.Tabs[i].Title) + ", unless a flag says otherwise"}
	book.Tabs, o.Details = slices.Delete(book.Tabs, i, i+1), true
	for _, row := range s.Rows[1:] {
		key, value, valid := strings.ToLower(row.At(0)), row.At(1), true
		switch key {
		case "start":
			o.Start = cmp.Or(o.Start, value)
		case "zone":
			o.Zone = cmp.Or(o.Zone, value)
		case "unit":
			unit, ok := ParseDuration(value)
			o.Step, valid = cmp.Or(o.Step, unit), ok
		case "lots":
			lots, err := strconv.ParseBool(value)
			o.Lots, valid = o.Lots || lots, err == nil
		case table.TotalsKey:
			o.Columns[key] = value
		case "setup": // It also fills the gaps of a setups table.
			if setup, err := strconv.ParseFloat(value, 64); err == nil {
				o.Setup = cmp.Or(o.Setup, &setup)
			}
			fallthrough
		default:
			others = append(others, Setting{key, value, s.Name, row.Line})
		}
		if !valid || value == "" {
			return nil, nil, fault.Inputf("%s:%d: %s cannot be %s; write it as for the flag, or remove the row",
				s.Name, row.Line, cell.Quote(key), cell.Quote(value))
		}
		notes = append(notes, "  "+key+": "+value)
	}
	if err := o.settle(); err != nil {
		return nil, nil, fault.Inputf("%s: %w", s.Name, err)
	}
	return others, notes, nil
}
