package orders

import (
	"maps"
	"slices"
	"strings"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/datasets/orders/internal/role"
	"dtalab/datasets/orders/internal/sheet"
	"dtalab/datasets/orders/internal/table"
	"dtalab/internal/fault"
)

// The tables of a shop, with those of calendartabs.go.
var (
	ordersSpec = &table.Spec{Name: "orders", Required: 1, Roles: []*role.Role{
		role.Colour, role.Order, role.Quantity, role.Release, role.Due, role.Size, role.Weight,
		role.AllowedBooths,
	}}
	boothsSpec = newSpec("booths", 1, role.BoothName, role.Speed, role.Queue, role.MaxRun,
		role.Paints, role.Barred, role.StartColour)
	setupsSpec = newSpec("setups", 3, role.From, role.To, role.Length, role.Booth)
	timesSpec  = newSpec("times", 2, role.Colour, role.PaintTime, role.Booth)

	shopSpecs = []*table.Spec{ordersSpec, boothsSpec, setupsSpec, timesSpec, hoursSpec, downtimeSpec}
	allSpecs  = append(slices.Clone(shopSpecs), scheduleSpec)
)

// detailRoles are the columns of the orders that [Options.Details] turns on.
var detailRoles = []*role.Role{role.Size, role.Due, role.Weight, role.AllowedBooths}

func newSpec(name string, required int, roles ...*role.Role) *table.Spec {
	return &table.Spec{Name: name, Prefix: name + ".", Required: required, Roles: roles}
}

// settleColumns checks the keys of Columns, and adds the options for single columns.
func (o *Options) settleColumns() error {
	valid := []string{table.TotalsKey, unusedKey}
	for _, spec := range allSpecs {
		valid = append(valid, spec.Name)
		for _, r := range spec.Roles {
			valid = append(valid, spec.Prefix+r.Name)
		}
	}
	columns := map[string]string{}
	for _, given := range slices.Sorted(maps.Keys(o.Columns)) {
		key := strings.Replace(strings.TrimPrefix(strings.ToLower(given), "orders."), "color", "colour", 1)
		name := strings.TrimSpace(o.Columns[given])
		off := strings.EqualFold(name, "none")
		switch {
		case !slices.Contains(valid, key):
			return fault.Inputf("--column names %s, which is no role or table; %s",
				cell.Quote(given), fault.Suggest(key, valid))
		case name == "":
			return fault.Inputf("--column gives %s no name; write %s=HEADER or %s=none", key, key, key)
		case key == table.TotalsKey && !off:
			return fault.Inputf("--column %s can only be none, which reads doubtful rows as orders",
				table.TotalsKey)
		}
		columns[key] = name
		// To name a detail is to ask for it.
		basic := []string{table.TotalsKey, unusedKey, "orders", "colour", "order", "quantity", "release"}
		o.Details = o.Details || !off && !slices.Contains(basic, key) &&
			!strings.HasPrefix(key, scheduleSpec.Name)
	}
	for key, name := range map[string]string{
		"colour": o.ColourColumn, "release": o.ReleaseColumn, "quantity": o.QuantityColumn,
		"orders": o.Sheet,
	} {
		if name != "" {
			columns[key] = name
		}
	}
	o.Columns = columns
	return nil
}

// isOff reports whether a role or a table is switched off.
func (o *Options) isOff(key string) bool { return strings.EqualFold(o.Columns[key], "none") }

func (o *Options) forTables() table.Options {
	return table.Options{Columns: o.Columns, DateOrder: o.DateOrder, Decimal: o.Decimal}
}

// forSheets has text files split so that a header of one of the specs comes out best.
func (o *Options) forSheets(specs ...*table.Spec) sheet.Options {
	return sheet.Options{Encoding: o.Encoding, RateHeader: func(rows []sheet.Row) []int {
		best := []int{0, 0}
		for _, spec := range specs {
			i, rank := spec.FindHeader(rows, o.forTables())
			// A whole line, split by the wrong separator, has the right word in it too.
			if i < 0 || rank == role.ByWord && len(rows[i].Cells) == 1 {
				continue
			}
			rating := []int{2, int(rows[i].Width)}
			if rank == role.ByWord {
				rating[0] = 1
			}
			if slices.Compare(rating, best) > 0 {
				best = rating
			}
		}
		return best
	}}
}
