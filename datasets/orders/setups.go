package orders

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/sheet"
	"dtalab/datasets/orders/internal/table"
	"dtalab/internal/humanize"
)

// maxSetupColours limits the colours of a shop with a setups table.
const maxSetupColours = 2000

const forbiddenRemedy = "no change of colour can be forbidden, but a very long time keeps " +
	"schedules away from it"

// A setupMatrix has the setups of one booth, or of all, by colour before and after.
// A pair that no row has given is NaN.
type setupMatrix [][]float64

func newSetupMatrix(colours int) setupMatrix {
	times := slices.Repeat([]float64{math.NaN()}, colours*colours)
	return slices.Collect(slices.Chunk(times, colours))
}

// readSetups reads the setups of all booths, and over them those of single booths.
func (r *reader) readSetups() error {
	tables, s := r.others[setupsSpec], r.shop
	if tables == nil {
		return nil
	}
	first := tables[0].Table
	if len(s.Colours) > maxSetupColours {
		return first.Errorf(0, "the shop has %d colours, and the limit is %d; group the colours into "+
			"families, or leave the table out with --column setups=none", len(s.Colours), maxSetupColours)
	}
	matrices := map[int]setupMatrix{-1: newSetupMatrix(len(s.Colours))} // by booth
	wild := map[change]float64{}
	for _, t := range tables {
		if err := r.addSetups(t, matrices, wild); err != nil {
			return err
		}
	}
	r.applyWildcards(first, wild, matrices)
	booths := s.Booths
	if booths == nil {
		booths = []Booth{{Colour: -1}}
	}
	var missing []string
	checked := map[string]bool{} // Booths that share their setups and colours lack the same pairs.
	for k, b := range booths {
		m, own := matrices[k]
		if own {
			m.fillFrom(matrices[-1])
			s.Booths[k].Setups = m
		} else if m = matrices[-1]; checked[fmt.Sprint(b.Colour, b.Times)] {
			continue
		} else {
			checked[fmt.Sprint(b.Colour, b.Times)] = true
		}
		where := ""
		if len(matrices) > 1 {
			where = " in booth " + cell.Quote(b.Name)
		}
		missing = append(missing, r.completeSetups(m, b, where)...)
	}
	if missing != nil {
		pairs := fmt.Sprintf("%s: %s", humanize.Count(len(missing), "pair"), humanize.List(missing, 20))
		if r.Setup == nil {
			return first.Errorf(0, "no time is given for %s; add them, or give their time with %s; %s",
				pairs, cell.Option("setup"), forbiddenRemedy)
		}
		first.Notef("took %v (--setup) for %s", *r.Setup, pairs)
	}
	for _, m := range matrices {
		m.fillUnneeded()
	}
	s.SetupGaps = len(missing)
	s.Setups = matrices[-1]
	return nil
}

// addUnorderedColours adds the colours that the setups lead both from and to. A cleaning
// is as long as a booth's shortest setup, whichever colours are ordered on the day.
func (r *reader) addUnorderedColours() {
	for _, t := range r.others[setupsSpec] {
		from, to := t.Column(role.From), t.Column(role.To)
		targets := map[string]bool{}
		for _, row := range t.Rows {
			targets[row.At(to)] = true
		}
		for row, name := range distinct(t.Rows, from) {
			if !targets[name] || r.isAnyColour(name) || len(r.shop.Colours) >= maxSetupColours {
				continue
			}
			if colour, err := r.colourOf(t.Table, row, from); err == nil && colour < 0 {
				r.addColour(name)
			}
		}
	}
}

// addSetups enters the rows of one table.
func (r *reader) addSetups(source *shopTable, matrices map[int]setupMatrix, wild map[change]float64) error {
	t := source.Table
	fromColumn, fromErr := t.Use(role.From)
	toColumn, toErr := t.Use(role.To)
	boothColumn, boothErr := t.Use(role.Booth)
	values, valueErr := r.lengths(t, role.Length, bounds{blank: math.NaN()})
	if err := cmp.Or(fromErr, toErr, boothErr, valueErr, r.checkKeys(t, toColumn)); err != nil {
		return err
	}
	var strangers []mention
	var same, dashes []int
	owner := r.ownerOf(source)
	for i, row := range t.Rows {
		from, fromErr := r.colourOrAny(t, row, fromColumn)
		to, toErr := r.colourOrAny(t, row, toColumn)
		k, boothErr := r.boothOf(t, row, boothColumn)
		if err := cmp.Or(fromErr, toErr, boothErr); err != nil {
			return err
		}
		if k < 0 {
			k = owner
		}
		if from == -1 {
			strangers = append(strangers, mention{row, fromColumn})
		}
		if to == -1 {
			strangers = append(strangers, mention{row, toColumn})
		}
		if from == to && from >= 0 && values[i] > 0 {
			same = append(same, row.Line)
		}
		if from == -1 || to == -1 || from == to && from != anyColour {
			continue
		}
		if math.IsNaN(values[i]) {
			if row.At(t.Column(role.Length)) != "" {
				dashes = append(dashes, row.Line)
			}
			continue
		}
		if n := len(r.shop.Colours); matrices[k] == nil {
			if (len(matrices)+1)*n*n > maxTimes {
				return t.Errorf(row.Line, "the booths' own setups for %d colours make more than %d pairs, "+
					"the limit; let booths share their setups, by leaving the booth empty", n, maxTimes)
			}
			matrices[k] = newSetupMatrix(n)
		}
		earlier, given := wild[change{k, from, to}]
		if from == anyColour || to == anyColour {
			wild[change{k, from, to}] = values[i]
		} else {
			earlier, matrices[k][from][to] = matrices[k][from][to], values[i]
			given = !math.IsNaN(earlier)
		}
		if given && earlier != values[i] {
			return t.Errorf(row.Line, "the setup from %s to %s was given as %v before; remove one of the "+
				"two, or name their booths", cell.Quote(row.At(fromColumn)), cell.Quote(row.At(toColumn)),
				earlier)
		}
	}
	if same != nil {
		doubtUnless(t, "diagonal", "the same colour twice needs no setup, whatever it says in %s",
			sheet.Lines(same))
	}
	if dashes != nil {
		doubtUnless(t, "dashes", "took a dash or the like in %s as a time that is not given; %s",
			sheet.Lines(slices.Compact(dashes)), forbiddenRemedy)
	}
	return r.checkMentions(t, strangers)
}

// ownerOf returns the booth that a table's title names, as in "Setups M1", or -1.
func (r *reader) ownerOf(t *shopTable) int {
	spaced := func(name string) string { return " " + strings.Join(cell.Words(name), " ") + " " }
	owner := -1
	for k, b := range r.shop.Booths {
		if strings.Contains(spaced(t.label), spaced(b.Name)) &&
			(owner < 0 || len(b.Name) > len(r.shop.Booths[owner].Name)) {
			owner = k
		}
	}
	if owner < 0 || t.Has(role.Booth) || t.Spec == setupsSpec && len(r.others[setupsSpec]) == 1 {
		return -1
	}
	name := r.shop.Booths[owner].Name
	saysBooth := slices.ContainsFunc(cell.Words(t.label), role.Booth.Fits)
	if t.IsCalendar() && (len(name) == 1 || cell.IsNumber(name)) && !saysBooth { // "Shift 1" is not about booth 1.
		return -1
	}
	t.Notef("these are the %s of booth %s, which the title names", t.Spec.Name, cell.Quote(name))
	return owner
}

// A mention is a cell with a colour that the shop has no use for.
type mention struct {
	row    sheet.Row
	column int
}

// noSingleColour matches a pattern such as "RAL 9*", and a word for a booth before its first order.
var noSingleColour = regexp.MustCompile(`(?i)\*|^(?:start|initial|idle|empty|none|clean)$`)

// checkMentions accepts the setups of colours that no order has, as one shop serves many
// days' lists. Such a colour is in several rows, and a slip of the pen is in one.
func (r *reader) checkMentions(t *table.Table, mentions []mention) error {
	var firsts []mention
	spellings, uses := map[string]int{}, map[string]int{}
	for _, m := range mentions {
		if spellings[m.row.At(m.column)]++; spellings[m.row.At(m.column)] == 1 {
			firsts = append(firsts, m)
		}
	}
	for name, n := range spellings {
		uses[cell.Key(name)] += n
	}
	var names []string
	for i, m := range firsts {
		name := m.row.At(m.column)
		// With --setup the table lists exceptions, so one row for a colour is usual.
		if uses[cell.Key(name)] == 1 && (r.Setup == nil || i < maxSuspects && r.misspelt(name) >= 0) {
			return r.unknownColour(t, m.row, m.column)
		}
		// A slip in every row of a colour leaves the table without that colour.
		if i < maxSuspects && r.misspelt(name) >= 0 &&
			!r.mentions(cell.Key(r.shop.Colours[r.misspelt(name)])) {
			return r.unknownColour(t, m.row, m.column)
		}
		if i < maxSuspects && (noSingleColour.MatchString(name) || lists(r.isColour)(name)) {
			doubtUnless(t, name, "took %s as a colour that no order has; give each colour its own rows, and "+
				"the booths a start colour for their first setup", cell.Quote(name))
		}
		names = append(names, name)
	}
	noteUnordered(t, names)
	return nil
}

// completeSetups returns the pairs that a booth may need and m lacks. It gives them the
// time of Options.Setup, or 0, so that the next booth does not report them again.
func (r *reader) completeSetups(m setupMatrix, b Booth, where string) (missing []string) {
	names := r.shop.Colours
	for from := range m {
		if from != b.Colour && (from >= r.ordered || !b.canPaint(from)) {
			continue
		}
		for to := range r.ordered {
			if to == from || !b.canPaint(to) || !math.IsNaN(m[from][to]) {
				continue
			}
			m[from][to] = *cmp.Or(r.Setup, new(0.0))
			pair := ""
			if len(missing) < 20 { // The rest are only counted.
				pair = cell.Quote(names[from]) + " to " + cell.Quote(names[to]) + where
			}
			missing = append(missing, pair)
		}
	}
	return missing
}

func (m setupMatrix) fillFrom(common setupMatrix) {
	for from := range m {
		for to, time := range m[from] {
			if math.IsNaN(time) {
				m[from][to] = common[from][to]
			}
		}
	}
}

// fillUnneeded gives the longest setup to the pairs that no booth can meet, so that
// they never pass for the shortest one, which is the time of a cleaning.
func (m setupMatrix) fillUnneeded() {
	longest := 0.0
	for _, times := range m {
		for _, time := range times {
			if time > longest {
				longest = time
			}
		}
	}
	for from := range m {
		for to, time := range m[from] {
			if math.IsNaN(time) {
				m[from][to] = longest
			}
		}
		m[from][from] = 0
	}
}
