package orders

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/sheet"
	"dtalab/datasets/orders/internal/table"
	"dtalab/internal/fault"
	"dtalab/internal/humanize"
)

const maxBooths = 10_000

// previewColours lets the other tables be recognised by the orders' colours, before those are read.
func (r *reader) previewColours() {
	r.colours = map[string]int{}
	column := r.list.Column(role.Colour)
	for _, row := range r.list.Rows {
		text := row.At(column)
		if _, seen := r.colours[text]; !seen && text != "" && len(r.colours) < 2*maxColours {
			r.colours[text], r.colours[cell.Key(text)] = 0, 0
		}
	}
	r.addCodes()
}

// indexColours lets the other tables look up the orders' colours.
func (r *reader) indexColours() {
	r.colours, r.ordered = map[string]int{}, len(r.shop.Colours)
	for i, name := range r.shop.Colours {
		r.colours[cell.Key(name)] = i
	}
	r.addCodes()
}

var ralCode = regexp.MustCompile(`^(?:ral ?)?(\d{4})$`)

// addCodes lets another table write "RAL 9005" for the orders' "9005", and the other way round.
func (r *reader) addCodes() {
	for _, key := range slices.Sorted(maps.Keys(r.colours)) {
		for _, spelling := range []string{"$1", "ral $1", "ral$1"} {
			other := ralCode.ReplaceAllString(key, spelling)
			if _, taken := r.colours[other]; !taken {
				r.colours[other] = r.colours[key]
			}
		}
	}
}

// colourOf returns the index of the colour in a cell, or -1 if the shop has no use for it.
func (r *reader) colourOf(t *table.Table, row sheet.Row, column int) (int, error) {
	text := row.At(column)
	index, known := r.colours[text] // Spellings are remembered too, since keys are slow to make.
	if known {
		return index, nil
	}
	key := cell.Key(text)
	if cell.IsMissing(key) || text == sheet.Pending || len(text) > maxName {
		return 0, t.BadCell(row, column, "is not a colour; fill it in, or remove the row")
	}
	if index, known = r.colours[key]; !known {
		index = -1
	}
	r.colours[text] = index
	return index, nil
}

// misspelt returns the ordered colour of which a name is probably a slip of the pen, or -1.
// Codes such as RAL 9010 and RAL 9016 are close and yet different.
func (r *reader) misspelt(name string) int {
	ordered := r.shop.Colours[:r.ordered]
	nearest, near := fault.Nearest(name, ordered)
	a, b := cell.Letters(name), cell.Letters(nearest)
	if a != b && (!near || role.IsColour(name) || cell.HasDigit(name) || len(a) < 3 ||
		max(len(a)-len(b), len(b)-len(a)) > 1) {
		return -1
	}
	return slices.Index(ordered, nearest)
}

func (r *reader) unknownColour(t *table.Table, row sheet.Row, column int) error {
	return t.BadCell(row, column, "is an unknown colour, which no order has; %s",
		fault.Suggest(row.At(column), r.shop.Colours[:r.ordered]))
}

func (r *reader) addBooth(t *table.Table, row sheet.Row, column int) error {
	name := cell.Display(row.At(column))
	switch {
	case table.IsBlank(name) || name == sheet.Pending || len(name) > maxName:
		return t.BadCell(row, column, "is not a booth's name; fill it in, or remove the row")
	case len(r.shop.Booths) == maxBooths:
		return t.Errorf(row.Line, "more than %d booths, the limit; check that column %s names "+
			"booths", maxBooths, t.Title(column))
	}
	r.nameBooth(name)
	return nil
}

// nameBooth adds a booth, unless the shop has it already.
func (r *reader) nameBooth(name string) {
	if !r.isBooth(name) {
		k := len(r.shop.Booths)
		r.booths[cell.Key(name)], r.boothsByLetters[cell.Letters(name)] = k, k
		r.shop.Booths = append(r.shop.Booths, Booth{Name: name, Speed: 1, Colour: -1})
	}
}

// allBooths is how a row says that it holds for every booth.
var allBooths = regexp.MustCompile(`^(?:\*|all(?: booths| machines)?|any|alle|tous|toutes|todos|` +
	`todas|tutti|tutte)$`)

// boothOf returns the index of the booth in a cell, or -1 if the row holds for all.
func (r *reader) boothOf(t *table.Table, row sheet.Row, column int) (int, error) {
	text := row.At(column)
	if k, known := r.booths[text]; known {
		return k, nil
	}
	k, known := r.booths[cell.Key(text)]
	switch {
	case known:
		r.booths[text] = k
		return k, nil
	case isForAll(text):
		return -1, nil
	case r.shop.Booths == nil:
		return 0, t.BadCell(row, column, "is an unknown booth; list the booths in a booths table, or give "+
			"--booths and call them 1, 2 and so on")
	}
	return 0, t.BadCell(row, column, "is an unknown booth; %s",
		fault.Suggest(text, boothNames(r.shop.Booths)))
}

func isForAll(text string) bool {
	return table.IsBlank(text) || allBooths.MatchString(strings.ToLower(text))
}

func boothNames(booths []Booth) (names []string) {
	for _, b := range booths {
		names = append(names, b.Name)
	}
	return names
}

// listBooths takes the booths' names from their table.
func (r *reader) listBooths(t *table.Table) error {
	name, err := t.Use(role.BoothName)
	if err != nil {
		return err
	}
	if len(t.Rows) == 0 {
		return t.Errorf(t.Header.Line, "no booths are below the header; add a row for each booth")
	}
	for _, row := range t.Rows {
		if k, twice := r.booths[cell.Key(row.At(name))]; twice {
			return t.BadCell(row, name, "is on line %d already; give each booth one row, with its colours "+
				"in one cell", t.Rows[k].Line)
		}
		if err := r.addBooth(t, row, name); err != nil {
			return err
		}
	}
	t.Notef("read %s: %s", humanize.Count(len(t.Rows), "booth"),
		cell.Some(boothNames(r.shop.Booths), cell.Quote))
	return nil
}

// readBooths reads the rest of the booths table.
func (r *reader) readBooths() error {
	t := r.only(boothsSpec)
	if t == nil {
		return nil
	}
	r.findColourLists(t)
	speeds, speedErr := amounts(t, role.Speed, bounds{blank: 1, positive: true})
	queues, queueErr := amounts(t, role.Queue, bounds{positive: true, whole: true})
	runs, runErr := amounts(t, role.MaxRun, bounds{whole: true})
	if err := cmp.Or(speedErr, queueErr, runErr); err != nil {
		return err
	}
	r.convertSpeeds(t, speeds)
	for k := range r.shop.Booths {
		b := &r.shop.Booths[k]
		b.Speed = valueAt(speeds, k, 1)
		b.Queue, b.MaxRun = int(valueAt(queues, k, 0)), int(valueAt(runs, k, 0))
	}
	if err := r.readStartColours(t); err != nil {
		return err
	}
	if slices.ContainsFunc(runs, func(run float64) bool { return run > 0 }) {
		r.addUnorderedColours()
		if r.Lots && r.list.Has(role.Quantity) && r.Columns[boothsSpec.Prefix+role.MaxRun.Name] == "" {
			t.Doubtf("the longest run counts lots, and not their pieces (--column booths.max_run=%s "+
				"confirms it)", t.Title(t.Column(role.MaxRun)))
		}
	}
	return nil
}

// addColour adds a colour that no order has, and returns its index.
func (r *reader) addColour(name string) int {
	colour := len(r.shop.Colours)
	r.colours[name], r.colours[cell.Key(name)] = colour, colour
	r.shop.Colours = append(r.shop.Colours, cell.Display(name))
	return colour
}

// readStartColours adds to the shop the colours that a booth starts with and no order has.
func (r *reader) readStartColours(t *table.Table) error {
	column, err := t.Use(role.StartColour)
	if column < 0 || err != nil {
		return err
	}
	for k, row := range t.Rows {
		text := row.At(column)
		if table.IsBlank(text) {
			continue
		}
		colour, err := r.colourOf(t, row, column)
		if err != nil {
			return err
		}
		if colour < 0 {
			// Yesterday's last colour is in the shop's other tables. A slip of the pen is not.
			checkable := r.others[setupsSpec] != nil && r.Setup == nil && !r.mentions("*") && !r.mentions("")
			if !r.mentions(cell.Key(text)) && (checkable || r.misspelt(text) >= 0) {
				return r.unknownColour(t, row, column)
			}
			colour = r.addColour(text)
			t.Notef("booth %s starts with %s, which no order has",
				cell.Quote(r.shop.Booths[k].Name), cell.Quote(text))
		}
		r.shop.Booths[k].Colour = colour
	}
	return nil
}

// mentions reports whether the setups or the times have a colour.
func (r *reader) mentions(key string) bool {
	for _, t := range slices.Concat(r.others[setupsSpec], r.others[timesSpec]) {
		for _, text := range distinct(t.Rows, max(t.Column(role.From), t.Column(role.Colour))) {
			if cell.Key(text) == key {
				return true
			}
		}
	}
	return false
}
