package orders

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/sheet"
	"dtalab/datasets/orders/internal/table"
)

// An unusedColumn is a column that was not read. Its methods are the tests of [columnRules].
type unusedColumn struct {
	r        *reader
	t        *table.Table
	column   int
	header   string
	sample   []string
	inOrders bool
}

func (r *reader) newUnusedColumn(t *table.Table, column int) unusedColumn {
	return unusedColumn{r, t, column, t.Header.At(column), t.Sample(column), t == r.list}
}

// name is what --column unused calls the column.
func (c unusedColumn) name() string {
	if c.header == "" {
		return "number " + strconv.Itoa(c.column+1)
	}
	return c.header
}

// most reports whether most of the column's values are of a kind.
func (c unusedColumn) most(are func(string) bool) bool {
	return 2*len(slices.DeleteFunc(slices.Clone(c.sample), are)) < len(c.sample)
}

func (c unusedColumn) some(are func(string) bool) bool { return slices.ContainsFunc(c.sample, are) }

// isSettled reports whether the column is empty, or the user or another doubt has spoken for it.
func (c unusedColumn) isSettled() bool {
	fits, _ := c.t.Candidate(c.column)
	isDetail := c.inOrders && !c.r.Details && slices.Contains(detailRoles, fits)
	isOverruled := slices.ContainsFunc(c.t.Spec.Roles, func(of *role.Role) bool {
		return c.r.Columns[c.t.Spec.Prefix+of.Name] != "" && of.Fits(c.header)
	})
	isOff := c.inOrders && c.r.isOff(role.AllowedBooths.Name) && c.namesBooths() ||
		c.r.isOff(timesSpec.Name) && c.isCalledAfterName()
	return c.sample == nil || isDetail || isOverruled || isOff || c.r.isUnwanted(c.name())
}

// isVacant reports whether a role would be read, but has no column and is not switched off.
func (c unusedColumn) isVacant(of *role.Role) bool {
	isRead := !c.inOrders || c.r.Details || !slices.Contains(detailRoles, of)
	return isRead && !c.t.Has(of) && c.r.Columns[c.t.Spec.Prefix+of.Name] == ""
}

func (c unusedColumn) isAboutSetups() bool {
	return role.IsSetup(c.header) && !role.IsMoney(c.header) && (c.t.Spec != setupsSpec || c.most(isTick)) &&
		(c.most(isEntry) || c.t.Spec == boothsSpec)
}

// isRival finds "Promised date" beside "Due date", and "Duration" beside "Area". A total
// beside a size for each piece says the same twice.
func (c unusedColumn) isRival() bool {
	of, rank := c.t.Candidate(c.column)
	if of == nil || of == role.Order || of == role.BoothName || c.t.RoleOf(c.t.Column(of)) == nil {
		return false
	}
	differs := slices.ContainsFunc(c.t.Rows, func(row sheet.Row) bool {
		return row.At(c.column) != row.At(c.t.Column(of))
	})
	if of == role.Size {
		used, own := unitOf(c.t, of), c.t.UnitOf(of, c.column)
		isOtherKind := (own.Measure == role.Area) != (used.Measure == role.Area)
		return differs && (own.Total == used.Total || isOtherKind)
	}
	isCoarse := of.Content == role.Text || of == role.Release // Their lesser names are often other things.
	return differs && (rank == c.t.Rank(of) || !isCoarse)
}

// isUnreadable finds a size of "12 m²" and a due date of "week 3", but not a size of "XL".
func (c unusedColumn) isUnreadable() bool {
	return slices.ContainsFunc(c.t.Spec.Roles, func(of *role.Role) bool {
		return of.Content != role.Text && c.isVacant(of) && of.Fits(c.header) && !c.most(isAmount) &&
			!c.most(cell.IsStamp) && (c.most(cell.HasDigit) || of == role.Due)
	})
}

func (c unusedColumn) namesBooths() bool {
	r, isCalledSo := c.r, role.Booth.Rank(role.NewHeader(c.header))
	if r.shop.Booths == nil {
		// A "line" of numbers may be an order's line.
		return isCalledSo < role.Weak || isCalledSo == role.Weak && !c.most(cell.IsNumber)
	}
	return c.t.Spec != boothsSpec && c.some(func(text string) bool {
		k, _ := r.boothIn(text) // as in "only on L2"
		isCode := k >= 0 && cell.HasDigit(r.shop.Booths[k].Name) && !cell.IsNumber(r.shop.Booths[k].Name)
		return isCode || lists(r.isBooth)(text) || isCalledSo != role.None && r.isBooth(text) ||
			isCalledSo < role.ByWord
	})
}

func (c unusedColumn) isCalledAfterName() bool {
	k, _ := c.r.boothIn(c.header)
	return k >= 0 && !role.IsMoney(c.header) && c.most(isEntry) || c.r.isColour(withoutUnit(c.header))
}

func (c unusedColumn) namesBoothsColours() bool {
	return c.t.Spec == boothsSpec && c.some(func(text string) bool {
		barsColour := role.Barred.Fits(text) || strings.HasPrefix(cell.Simple(text), "no ") // "no Red"
		return lists(c.r.isColour)(text) ||
			(barsColour || role.Paints.Fits(text)) && slices.ContainsFunc(strings.Fields(text), c.r.isColour)
	})
}

// namesUnits finds "h" and "pallets" in a column of units. Pieces and the shop's own unit change nothing.
func (c unusedColumn) namesUnits() bool {
	isHarmless := func(text string) bool {
		u, own := role.Length.UnitOf("time ("+text+")"), c.r.shop.Clock.Unit
		return u.Time == 0 && u.Measure == role.Pieces || u.Time != 0 && !u.Rate && u.Time == own
	}
	return role.HeadsUnits(c.header) && !c.most(cell.HasDigit) && !all(c.sample, isHarmless)
}

// speaksOfHours finds the shifts or the working days among the booths.
func (c unusedColumn) speaksOfHours() bool {
	hasTimes := c.most(table.NamesTime) && !c.most(cell.IsStamp)
	return c.t.Spec == boothsSpec && (hasTimes || role.Shift.Fits(c.header))
}

// saysHowOften finds "weekly" beside a date, and "odd" beside a shift.
func (c unusedColumn) saysHowOften() bool {
	isDated := slices.ContainsFunc(c.t.Rows[0].Cells, cell.IsStamp)
	return c.t.IsCalendar() && c.some(func(text string) bool { return role.Recurs(text, isDated) })
}

// isBreakWithoutStart finds "break (min)" among the hours.
func (c unusedColumn) isBreakWithoutStart() bool {
	fits, _ := c.t.Candidate(c.column)
	return c.t.Spec.Name == hoursSpec.Name && fits == role.SpanLength && role.SenseOf(c.header) == role.Down
}

// limitsOrders finds a column of the booths that an unused one of the orders answers to: by the
// same words, such as "powder" and "wet", or by a limit, such as "Max length" for "Length".
func (c unusedColumn) limitsOrders() bool {
	if c.t.Spec != boothsSpec || !c.t.Varies(c.column) {
		return false
	}
	limited, isLimit := strings.CutPrefix(cell.Letters(withoutUnit(c.header)), "max")
	return slices.ContainsFunc(c.r.list.Unused(), func(other int) bool {
		header := cell.Letters(withoutUnit(c.r.list.Header.At(other)))
		return isLimit && header != "" && strings.HasSuffix(limited, header) ||
			!c.most(isEntry) && c.r.columnWith(c.sample, other) >= 0
	})
}

// mayBeColours finds a rival for a column such as "item", which only stands in for the colour:
// one with a few words that recur.
func (c unusedColumn) mayBeColours() bool {
	return c.inOrders && c.t.Rank(role.Colour) == role.Weak && len(c.sample) > 1 && c.t.Repeats(c.column) &&
		!c.most(isEntry) && !c.most(cell.IsStamp) && !role.IsInert(c.header) && !c.r.hasColourTables()
}

// hasColourTables reports whether the setups or the times bear the choice of the colours out.
func (r *reader) hasColourTables() bool {
	return r.others[setupsSpec] != nil || r.others[timesSpec] != nil
}

// namesOtherColours passes over a column that only repeats the row's colour.
func (c unusedColumn) namesOtherColours() bool {
	own := c.t.Column(role.Colour)
	return c.most(lists(c.r.isColour)) && slices.ContainsFunc(c.t.Rows, func(row sheet.Row) bool {
		return row.At(c.column) != row.At(own) && row.At(c.column) != ""
	})
}

func (c unusedColumn) namesOrders() bool {
	name := c.t.Column(role.Order)
	return c.inOrders && name >= 0 && !c.most(cell.IsNumber) && c.r.columnWith(c.sample, name) >= 0 &&
		c.t.Rows[0].At(c.column) != c.t.Rows[0].At(name)
}

// switchesRows finds a status that differs between rows, ticks in any table but the orders, and
// a word such as "cancelled" under any header.
func (c unusedColumn) switchesRows() bool {
	return c.t.Varies(c.column) && (role.IsStatus(c.header) || !c.inOrders && all(c.sample, isTick)) ||
		c.some(role.IsVoid) || !c.t.IsCalendar() && c.some(role.IsIdle)
}

// mayBeMoments passes over the day on which an order was taken: as a release before the
// start, it would change nothing.
func (c unusedColumn) mayBeMoments() bool {
	if !c.most(cell.IsStamp) && !c.most(cell.IsClock) {
		return false
	}
	clock := c.r.shop.Clock
	isPast := func(text string) bool {
		at, ok := cell.ParseStamp(text, c.t.DateOrder != "mdy")
		return ok && clock.Dated && !at.After(clock.Origin)
	}
	couldRelease := c.isVacant(role.Release) && (clock.Dated || len(c.sample) > 1) && !all(c.sample, isPast)
	couldLast := c.isVacant(role.Size) && c.most(cell.IsClock)
	return !c.inOrders || c.isVacant(role.Due) || couldRelease || couldLast
}

func (c unusedColumn) mayBeAmounts() bool {
	if fits, _ := c.t.Candidate(c.column); fits != role.Order && c.t.RoleOf(c.t.Column(fits)) != nil {
		return false // It is a rival, and a harmless one.
	}
	if !c.most(isAmountWithUnit) || c.most(cell.IsStamp) || role.IsIdentity(c.header) {
		return false
	}
	if !c.inOrders {
		return !role.IsInert(c.header) && !role.IsMoney(c.header)
	}
	// A pace for sizes that the orders lack makes any numbers suspect.
	lacksSizes := c.isVacant(role.Size) && !c.r.hasOwnTimes() && c.r.shop.Booths != nil &&
		slices.ContainsFunc(c.r.shop.Booths, func(b Booth) bool { return b.Speed != 1 })
	isDisplaced := c.r.hasOwnTimes() && role.Size.Fits(c.header)
	isFlag := all(c.sample, isTick) && len(c.sample) > 1 && !c.r.shop.HasDue
	return isDisplaced || (lacksSizes || !role.IsInert(c.header)) && !isFlag && !c.numbersRows() &&
		c.likelyRoles() != nil
}

// isAmountWithUnit also accepts "12 m²" and "€ 5".
func isAmountWithUnit(text string) bool {
	number, unit, _ := strings.Cut(cell.WithoutCurrency(text), " ")
	return isAmount(text) || cell.IsNumber(number) && len(unit) < 7
}

// numbersRows reports whether the column counts the rows, perhaps anew each day, or is
// the unnamed index that pandas writes first.
func (c unusedColumn) numbersRows() bool {
	const shortList = 3
	successors, rises, previous := 0, 0, -1
	for _, row := range c.t.Rows {
		n, err := strconv.Atoi(row.At(c.column))
		if err != nil {
			return false
		}
		if n == previous+1 || n == 1 && previous < 0 {
			successors++
		}
		if n > previous {
			rises++
		}
		previous = n
	}
	rows := len(c.t.Rows)
	return rows > shortList && 10*successors >= 9*rows || c.header == "" && c.column == 0 && rises == rows
}

// reading returns the flag that reads the column in its likeliest role, or "" if it can have none.
func (c unusedColumn) reading() string {
	roles := c.likelyRoles()
	if roles == nil {
		return ""
	}
	flag := "--column " + c.t.Spec.Prefix + roles[0].Name + "="
	if c.inOrders && roles[0].Flag != "" {
		flag = "--" + roles[0].Flag + " "
	}
	text := flag + c.t.Title(c.column) + " reads it"
	if len(roles) > 1 {
		text += ", or it may be the " + cell.Some(roles[1:], func(of *role.Role) string { return of.Name })
	}
	return text
}

// likelyRoles returns the roles that the column could have, the likeliest first.
func (c unusedColumn) likelyRoles() (roles []*role.Role) {
	if of, _ := c.t.Candidate(c.column); of != nil && of != role.Order {
		return []*role.Role{of}
	}
	shop, isMoment := c.r.shop, c.most(cell.IsStamp) || c.most(cell.IsClock)
	couldCount := all(c.sample, func(text string) bool {
		const most = 1e6
		n, ok := cell.Point.Parse(text)
		return ok && n >= 0 && n <= most && (n == math.Trunc(n) || c.r.Lots)
	}) && !all(c.sample, isTick)
	for _, of := range c.t.Spec.Roles {
		fits := of.Content != role.Text && of.Content != role.Names &&
			(of.Content == role.Moment || !c.most(cell.IsStamp))
		switch {
		case of.Content == role.Count && role.Length.UnitOf(c.header).Time != 0:
			fits = false // "hours" counts nothing.
		case c.t.IsCalendar() && c.t.Has(role.SpanEnd):
			fits = false // Its spans are complete.
		case of == role.Quantity:
			fits = couldCount
		case of == role.Size && isMoment:
			fits = !shop.Clock.Wall && !c.most(cell.IsStamp)
		case of == role.Weight:
			fits = shop.HasDue && !isMoment
		case of.Content == role.Moment && c.inOrders && !isMoment:
			fits = c.r.Details || !couldCount // In a bare list, whole numbers are first of all counts.
		}
		if fits && c.isVacant(of) {
			roles = append(roles, of)
		}
	}
	likely := []*role.Role{role.Quantity, role.Size, role.Speed, role.Weight, role.Due}
	if role.Start.Fits(c.header) {
		likely = []*role.Role{role.Release}
	}
	slices.SortStableFunc(roles, func(a, b *role.Role) int {
		return cmp.Compare(uint(slices.Index(likely, a)), uint(slices.Index(likely, b))) // -1 comes last.
	})
	return roles
}
