package orders

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/sheet"
	"dtalab/datasets/orders/internal/table"
)

// This file has the rules of [reader.raiseDoubts] that concern units.

// A measured is a column of plain numbers that is in use, with the unit that it was read in.
type measured struct {
	role.Unit
	t  *shopTable
	of *role.Role
}

// measuredColumns returns the columns whose unit matters. A bare order list has none but
// its quantities, since its numbers are steps.
func (r *reader) measuredColumns() (columns []measured) {
	for _, t := range r.tables() {
		for c := range t.Header.Cells {
			of := t.RoleOf(c)
			isRead := of != nil && t.Column(of) == c && (r.Details || of == role.Quantity)
			if !isRead || !isNumeric(t.Table, of) {
				continue
			}
			_, isTime := r.times[timeKey{t.Table, of}]
			if isTime && r.timeColumn(t.Table, of).Form == table.Number ||
				of == role.Speed || of == role.Weight || of == role.Quantity {
				columns = append(columns, measured{unitOf(t.Table, of), t, of})
			}
		}
	}
	return columns
}

func (m measured) header() string { return m.t.Header.At(m.t.Column(m.of)) }

func (m measured) title() string {
	if m.t.layout != "" {
		return "the matrix"
	}
	return "column " + m.t.Title(m.t.Column(m.of))
}

// remedy shows the flag that gives the column a unit.
func (m measured) remedy(example string) string {
	key, value := m.t.Spec.Prefix+m.of.Name, m.header()+" ("+example+")"
	if !slices.Contains(m.t.Spec.Roles, m.of) {
		key = timesSpec.Prefix + role.PaintTime.Name
	}
	if m.t.layout != "" || key != m.t.Spec.Prefix+m.of.Name {
		value = "(" + example + ")"
	}
	return fmt.Sprintf("name the unit in the header, or in a flag such as --column %s=%q", key, value)
}

// isDuration reports whether a column has times, and not amounts of work, speeds or costs.
func (m measured) isDuration() bool {
	if m.of == role.Size {
		return m.Time != 0 || role.PaintTime.Fits(m.header())
	}
	return m.of != role.Speed && m.of != role.Weight && m.of != role.Quantity && !m.Factor && !m.Percent
}

// doubtLeftoverWords finds a header in use with a word that may be a unit: "rate_cpm".
func (r *reader) doubtLeftoverWords() {
	columns := r.measuredColumns()
	size := unitOf(r.list, role.Size)
	for _, m := range columns {
		// Numbers need no converting if all have the same unit, or a speed has that of the sizes.
		isShared := func(word string) bool {
			isTime := m.isDuration() && m.t.layout == "" && (m.Measure == "" || m.Each) // unlike "pcs per shift"
			inAll := r.shop.Clock.Unit == 0 && isTime && all(columns, func(other measured) bool {
				return !other.isDuration() && other.of != role.Size || slices.Contains(other.Left, word)
			})
			inPace := (m.of == role.Size || m.of == role.Speed) && slices.Contains(size.Left, word) &&
				slices.Contains(unitOf(r.only(boothsSpec), role.Speed).Left, word)
			return inAll || inPace
		}
		left := slices.DeleteFunc(slices.Clone(m.Left), isShared)
		if len(left) == 0 {
			continue
		}
		example := cmp.Or(map[*role.Role]string{
			role.Speed: "per h", role.Weight: "per h", role.Quantity: "pieces",
		}[m.of], "h")
		m.t.Doubtf("read %s without regard to %s, which may be a unit (%s)", m.title(),
			cell.Quote(strings.Join(left, " ")), m.remedy(example))
	}
}

// doubtPlainNumbers finds times without a unit in a shop whose other headers, or whose
// titles, make another unit as likely as the step. The minute is what people leave unsaid.
func (r *reader) doubtPlainNumbers() {
	clock, columns := r.shop.Clock, r.measuredColumns()
	isMixed := slices.ContainsFunc(columns, func(m measured) bool {
		return m.Time != 0 && (m.isDuration() && !m.Rate && m.Time != time.Minute ||
			!clock.Wall && m.Time != clock.Unit)
	})
	for _, m := range columns {
		if !m.isDuration() || m.Time != 0 || m.Steps || m.Left != nil || clock.Unit == 0 {
			continue
		}
		if m.Rate {
			m.t.Doubtf("%s names no unit, and is read as the work in %s (%s)", m.title(),
				cell.SpellUnit(clock.Unit), m.remedy("per h"))
			continue
		}
		titles := append(textsOf(sheet.Between(m.t.Sheet.Rows[:min(matrixDepth, len(m.t.Sheet.Rows))], 0,
			m.t.Header.Line-1)), m.t.label)
		hinted := slices.ContainsFunc(titles, func(title string) bool {
			unit := role.Length.UnitOf(title).Time
			return unit != 0 && unit != clock.Unit
		})
		if isMixed && r.Step == 0 || hinted {
			m.t.Doubtf("%s names no unit and counts in units of %s, but the shop has other units too (%s)",
				m.title(), cell.SpellUnit(clock.Unit), m.remedy("min"))
		}
	}
}

// doubtLongUnits finds days that may not be 24 hours from the start.
func (r *reader) doubtLongUnits() {
	for _, m := range r.measuredColumns() {
		switch {
		case m.Time != cell.Day || m.of == role.SpanLength:
		case m.of == role.Release && slices.Contains(cell.Words(m.header()), "day") &&
			r.Columns[role.Release.Name] == "":
			m.t.Doubtf("took day 1 in %s to begin 24 hours after the start (count from 0; "+
				"--release-column %q confirms it)", m.title(), m.header())
		case m.of.Content == role.Amount && r.shop.Downtime != nil:
			doubtUnless(m.t.Table, "days", "took a day in %s as 24 hours of work, though the booths pause",
				m.title())
		}
	}
}

// doubtClocks finds "1:30" under a header that speaks of minutes or seconds, and times without
// an offset under one that speaks of UTC.
func (r *reader) doubtClocks(t *table.Table) {
	for c, header := range t.Header.Cells {
		of := t.RoleOf(c)
		isLocal := r.shop.Zone != "" && r.shop.Zone != "UTC" && t.Offsets == nil
		if of != nil && isLocal && slices.Contains(cell.Words(header), "utc") {
			doubtUnless(t, "utc", "took column %s to be in the shop's zone, and not in UTC; end its timestamps "+
				"with Z, or write local times", t.Title(c))
		}
		if of == nil || of.Content != role.Amount || r.timeColumn(t, of).Form != table.Clock {
			continue
		}
		words, unit := cell.Words(header), unitOf(t, of).Time
		isMinutes := unit == time.Minute || unit == time.Second ||
			unit == 0 && slices.Contains(words, "ss") && !slices.Contains(words, "hh")
		isShort := func(text string) bool { return strings.Count(text, ":") == 1 }
		if isMinutes && slices.ContainsFunc(t.Sample(c), isShort) {
			t.Doubtf("read column %s as hours and minutes (write minutes and seconds as 0:01:30, or give "+
				"--column %s=\"(h)\")", t.Title(c), t.Spec.Prefix+of.Name)
		}
	}
}

// A paceColumns has the columns that make up the painting time. One that is absent has no role.
type paceColumns struct {
	size, speed, quantity measured
	timed                 []measured // those beside the size that say how long the work takes
}

func (r *reader) paceColumns() (p paceColumns) {
	for _, m := range r.measuredColumns() {
		// The first of the booths' columns among the orders stands for all.
		isTime := m.of == role.PaintTime || r.hasOwnTimes() && m.of == r.boothColumns[0].role
		switch m.of {
		case role.Quantity:
			p.quantity = m
		case role.Size:
			p.size = m
		case role.Speed:
			p.speed = m
		}
		if isTime && m.isDuration() || m.of == role.Speed && m.Time != 0 {
			p.timed = append(p.timed, m)
		}
	}
	return p
}

// doubtPace checks that size × time ÷ speed is a time. Exactly one of the three should
// bring the unit of time, and they should agree on the measure of work.
func (r *reader) doubtPace() {
	const largestFactor = 5 // A plain speed above it is hardly relative to another booth's.
	p, t := r.paceColumns(), r.list
	size, speed, quantity := p.size, p.speed, p.quantity
	work, pace := cmp.Or(quantity.Measure, role.Pieces), measured{}
	if t.Has(role.Size) {
		work = size.Measure
	}
	if p.timed != nil {
		pace = p.timed[len(p.timed)-1]
	}
	var (
		hasUnit    = r.shop.Clock.Unit != 0
		sizeIsTime = r.Details && t.Has(role.Size) && (size.of == nil || size.isDuration())
		hasSpeeds  = slices.ContainsFunc(r.shop.Booths, func(b Booth) bool { return b.Speed != 1 })
		isFast     = slices.ContainsFunc(r.shop.Booths, func(b Booth) bool { return b.Speed > largestFactor })
		isUnnamed  = speed.Time == 0 && !speed.Steps && !speed.Factor && !speed.Percent && speed.Left == nil

		twoPaces     = len(p.timed) > 1 || p.timed != nil && sizeIsTime // a duration, and "pcs/h"
		ownAndSpeeds = r.hasOwnTimes() && p.timed != nil && hasSpeeds && !speed.Factor
		otherMeasure = pace.Measure != "" && work != "" && pace.Measure != work && !r.isOff(role.Size.Name)
		twoMeasures  = r.Details && t.Has(role.Size) && cmp.Or(quantity.Measure, role.Pieces) != role.Pieces
		untimedArea  = hasUnit && p.timed == nil && work == role.Area
		isGiven      = r.LongestTime > 0 || r.LowestSpeed > 0 // by the caller
		untimedLots  = r.Lots && r.shop.Clock.Wall && p.timed == nil && !t.Has(role.Size) && quantity.of != nil
		plainSpeed   = speed.of != nil && isUnnamed && (untimedArea || isFast && (hasUnit || sizeIsTime))
		noSpeed      = speed.of == nil && untimedArea && !isGiven
	)
	switch {
	case twoPaces:
		pace.t.Doubtf("%s says how long painting takes, and so does another column; the two are multiplied "+
			"(switch one off with none, or %s)", pace.title(), pace.remedy("factor"))
	case ownAndSpeeds:
		speed.t.Doubtf("the orders have a time for each booth, which is also divided by %s (--column "+
			"booths.speed=none leaves it out; booths.speed=\"(factor)\" confirms it)", speed.title())
	case otherMeasure:
		pace.t.Doubtf("%s is for %s, but the orders' work is in %s (--column size=HEADER names their size; "+
			"--column size=none counts pieces)", pace.title(), pace.Measure, work)
	case twoMeasures:
		t.Doubtf("%s is in %s, and is multiplied by the size (--column size=none or --quantity-column none "+
			"leaves one out)", quantity.title(), quantity.Measure)
	case plainSpeed:
		speed.t.Doubtf("%s names no unit, and is read as the work in one unit of time (%s)", speed.title(),
			speed.remedy("per h"))
	case noSpeed:
		t.Doubtf("nothing gives a speed, so a size of 1 in %s takes %s (give the booths a speed, "+
			"or give --process)", size.title(), cell.SpellUnit(r.shop.Clock.Unit))
	case untimedLots && !isGiven:
		t.Doubtf("nothing says how long painting takes, so a piece takes %s at speed 1 (name the unit of a "+
			"speed, as in \"(pcs/h)\", or give --process)", cell.SpellUnit(r.shop.Clock.Unit))
	}
}
