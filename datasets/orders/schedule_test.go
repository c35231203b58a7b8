package orders

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"dtalab/internal/fault"
)

func scheduledShop(t *testing.T) *Shop {
	shop, err := Read(folder(t, map[string]string{
		"orders.csv": "order,colour,qty,release|=A,Red,2,2025-03-14 22:00|B,Red,1,2025-03-14 22:05|B,Blue,1,2025-03-14 22:10",
		"booths.csv": "booth|North|A/B",
	}), Options{})
	must(t, err)
	return shop
}

func spellSchedule(rows []ScheduleRow) (text string) {
	for _, r := range rows {
		text += fmt.Sprintf("%d on %d %v-%v line %d; ", r.Order, r.Booth, r.Start, r.End, r.Line)
	}
	return text
}

func TestReadSchedule(t *testing.T) {
	shop := scheduledShop(t)
	for _, e := range []example{
		{name: "sequence", file: "Job;Machine|'=A;north|=A;A/B",
			want: "0 on 0 NaN-NaN line 2; 1 on 1 NaN-NaN line 3; "},
		{name: "times", file: "order,booth,start,end|B,North,23:50,00:10",
			want: "2 on 0 110-130 line 2; "},
		{name: "by colour", file: "order,booth,colour,start|B,North,blue,2025-03-14 22:30",
			want: "3 on 0 30-NaN line 2; "},
		{name: "saved by a spreadsheet", file: "order,booth,start|B,North,3/14/2025 22:30",
			want: "2 on 0 30-NaN line 2; "},
		{name: "by line", file: "order,booth,line|B,North,4", want: "3 on 0 NaN-NaN line 2; "},

		{name: "unknown order", file: "order,booth|C,North",
			refuse: `s.csv:2: in the schedule, "C" in column "order" is no order`},
		{name: "unknown booth", file: "order,booth|B,Nort", refuse: `did you mean "North"`},
		{name: "too often", file: "order,booth|B,North|B,North|B,North", refuse: "s.csv:4: "},
		{name: "no booths", file: "order,start|B,22:00", refuse: "no booth column"},
	} {
		t.Run(e.name, func(t *testing.T) {
			rows, _, err := ReadSchedule(filepath.Join(folder(t,
				map[string]string{"s.csv": e.file}), "s.csv"), shop, Options{})
			if got := spellSchedule(rows); got != e.want ||
				(err != nil || e.refuse != "") &&
					(!fault.IsInput(err) || !strings.Contains(err.Error(), e.refuse)) {
				t.Errorf("got %q and %v, want %q or an error with %q", got, err, e.want, e.refuse)
			}
		})
	}
}

func TestReadScheduleWithASheetForEachBooth(t *testing.T) {
	path := filepath.Join(t.TempDir(), "s.xlsx")
	at := time.Date(2025, 3, 14, 22, 30, 0, 0, time.UTC)
	writeWorkbook(t, path, sheetOfRows{"A_B", [][]any{{"Order", "Start"}, {"B", at}}},
		sheetOfRows{"North", [][]any{{"Order"}}}, sheetOfRows{"Remarks", [][]any{{"None."}}})
	rows, _, err := ReadSchedule(path, scheduledShop(t), Options{})
	if got, want := spellSchedule(rows), "2 on 1 30-NaN line 2; "; err != nil || got != want {
		t.Errorf("got %q and %v, want %q", got, err, want)
	}
}

func TestNoBegunOrderIsLostByHidingOrStrikingOut(t *testing.T) {
	path, shop := filepath.Join(t.TempDir(), "s.xlsx"), scheduledShop(t)
	header := []any{"Order", "Booth", "Colour", "Setup start", "Start", "End"}
	writeWorkbook(t, path,
		sheetOfRows{"North", [][]any{header, {"=A", "North", "Red"}}},
		sheetOfRows{"A_B", [][]any{header, {"B", "A/B", "Blue"}}},
		sheetOfRows{"Yesterday", [][]any{header, {"B", "North", "Red"}}})
	f, err := excelize.OpenFile(path)
	must(t, err)
	struck, err := f.NewStyle(&excelize.Style{Font: &excelize.Font{Strike: true}})
	must(t, err, f.SetCellStyle("North", "A2", "F2", struck),
		f.SetSheetVisible("A_B", false), f.SetSheetVisible("Yesterday", false), f.Save(), f.Close())

	before := len(shop.Doubts)
	e, _, err := ReadEarlier(path, shop, Options{})
	must(t, err)
	if got, want := spellSchedule(e.Rows), "3 on 1 NaN-NaN line 2; "; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if doubts := shop.Doubts[before:]; len(doubts) != 1 || !strings.Contains(doubts[0], `struck out: "=A"`) {
		t.Errorf("got the doubts %q, want one about the row that is struck out", doubts)
	}
}

func TestClockParsesWhatItFormats(t *testing.T) {
	for _, first := range []string{"7", "22:00", "2025-03-14 22:00", "2025-03-14 22:00 CET"} {
		clock := mustParse(t, released(first)).Clock
		if got, _, err := clock.Parse(clock.Format(200.5), 0, 0); err != nil || got != 200.5 {
			t.Errorf("%s came back as %v, %v", clock.Format(200.5), got, err)
		}
		if _, _, err := clock.Parse("noon", 0, 0); !fault.IsInput(err) {
			t.Errorf("noon gave %v, want an input error", err)
		}
	}
}

func TestATimeOfDayIsTheNearestToTheSpan(t *testing.T) {
	const night, week = 480, 7 * 1440
	for _, first := range []string{"22:00", "2025-03-14 22:00"} {
		clock := mustParse(t, released(first)).Clock
		for _, c := range []struct {
			text     string
			to, want float64
			guessed  bool
		}{
			{"21:50", night, -10, false},
			{"01:00", night, 180, false},
			{"09:00", night, 660, false},
			{"18:00", night, -240, false},
			{"21:50", week, -10, true},
			{"18:00", week, 1200, true},
			{"49:00", week, 1620, false},
			{"01:00, day 3", week, 1620, false},
			{"23:00, day 1", week, 60, false},
		} {
			got, guessed, err := clock.Parse(c.text, 0, c.to)
			if err != nil || got != c.want || guessed != c.guessed {
				t.Errorf("from %s, %+v gave %v, %v and %v", first, c, got, guessed, err)
			}
		}
	}
}
