//nolint:misspell // The tables are in many languages.
package orders

import (
	"cmp"
	"fmt"
	"strings"
	"testing"

	"dtalab/internal/fault"
)

// describeCalendar spells a shop's rules, a row after each bar, and then its doubts after a month.
func describeCalendar(s *Shop) string {
	hours, downtime := s.CalendarTables()
	var text string
	for i, rows := range [][][]string{hours, downtime} {
		for n, row := range rows {
			if n > 0 {
				text += []string{"|works", "|down"}[i] + " " + strings.Join(strings.Fields(strings.Join(row, " ")), " ")
			}
		}
	}
	text = strings.NewReplacer(":00:00", "h", ":30:00", "h30", "2025-", "", ", ", "").Replace(text)
	for _, doubt := range append(s.Doubts, s.DoubtsUntil(30*1440)...) {
		text += "|doubt: " + doubt
	}
	return text
}

// The work starts on Friday 14 March 2025 at 06:00, in the booths M1 and M2.
func TestCalendars(t *testing.T) {
	const weekdays = "MonTueWedThuFri"
	for _, c := range []struct{ title, rows, want string }{
		{"hours", "days,start,end|Mo-Fr,06:00,14:00|Sa,22:00,06:00", "|works " + weekdays + " 06h 14h|works Sat 22h 06h"},
		{"Schichtplan", "Schicht;Tage;Beginn;Ende|Früh;Mo bis Fr;06:00;14:00|Nacht;Sa, So;22:00;06:00",
			"|works " + weekdays + " 06h 14h|works SatSun 22h 06h"},
		{"a", "shift,start,end|Early,6:00 am,2:00 pm|Lunch break,12:00,12:30", "|works Mon-Sun 06h 14h|down Mon-Sun 12h 12h30"},
		{"a", "weekday,opens,closes|Monday,06:00,14:00|Sunday,closed,closed", "|works Mon 06h 14h"},
		{"a", "type,start,end|work,06:00,14:00|break,10:00,10:30", "|works Mon-Sun 06h 14h|down Mon-Sun 10h 10h30"},
		{"a", "start,break start,break end,end|06:00,10:00,10:30,14:00|14:00,,,22:00",
			"|works Mon-Sun 06h 14h|works Mon-Sun 14h 22h|down Mon-Sun 10h 10h30"},
		{"shifts", "shift,start,end,break start,break (min)|A,06:00,14:00,10:00,30", "|works Mon-Sun 06h 14h|down Mon-Sun 10h 1800 s"},
		{"shifts", "shift,start,duration (h)|A,06:00,8", "|works Mon-Sun 06h 28800 s"},
		{"shifts", "shift,time|A,06:00-14:00", "|works Mon-Sun 06h 14h"},
		{"machine_hours", "machine,day,from,to|M1,weekdays,06:00,24:00|M2,daily,00:00,00:00",
			"|works M1 " + weekdays + " 06h 24h|works M2 Mon-Sun 00h 24h"},
		{"working times", "day,start,end|Mon-Sun,06:00,14:00|Sun,,", "|works Mon-Sun 06h 14h|down Sun 00h 24h"},
		{"horaires", "jours,début,fin|du lundi au vendredi,6h00,14h00", "|works " + weekdays + " 06h 14h"},
		{"horario", "dias,inicio,fim|segunda-feira a sexta-feira,06:00,14:00", "|works " + weekdays + " 06h 14h"},
		{"zmiany", "dni,od,do|pn-pt,06:00,14:00|so,06:00,10:00", "|works " + weekdays + " 06h 14h|works Sat 06h 10h"},
		{"hours", "days,start,end|Fri-Mon,06:00,14:00", "|works MonFriSatSun 06h 14h"},
		{"hours", `booth,start,end|"M1, M2",06:00,14:00`, "|works M1 Mon-Sun 06h 14h|works M2 Mon-Sun 06h 14h"},
		{"shift breaks", "shift,start,end|Early,10:00,10:30", "|down Mon-Sun 10h 10h30"},
		{"downtime", "start,end,reason|22:00,06:00,no night shift", "|down Mon-Sun 22h 06h"},
		{"downtime", "day|Sat|Sun", "|down Sat 00h 24h|down Sun 00h 24h"},
		{"Feiertage", "Datum;Bezeichnung|18.04.2025;Karfreitag", "|down 04-18 00h 04-19 00h"},
		{"a", "holiday,date|Good Friday,2025-04-18", "|down 04-18 00h 04-19 00h"},
		{"holidays", "holiday|2025-04-18||2025-04-21", "|down 04-18 00h 04-19 00h|down 04-21 00h 04-22 00h"},
		{"closures", "from,to|2025-04-15,2025-04-17", "|down 04-15 00h 04-18 00h"},
		{"shutdown", "date,duration (days)|2025-04-15,2", "|down 04-15 00h 04-17 00h"},
		{"maintenance", "line,date,time,minutes|M1,2025-03-18,10:00,90", "|down M1 03-18 10h 03-18 11h30"},
		{"downtime", "start,end|2025-03-18 00:00,2025-03-19 00:00", "|down 03-18 00h 03-19 00h"},
		{"downtime", "start,end|2025-03-18 00:00:00,2025-03-18 00:00:00", "|down 03-18 00h 03-19 00h"},
		{"downtime", "date,start,end|2025-03-18,22:00,00:00|2025-03-20,00:00,00:00", "|down 03-18 22h 03-19 00h|down 03-20 00h 03-21 00h"},
		{"downtime", "date,weekday,start,end|2025-03-18,Tue,10:00,11:00", "|down 03-18 10h 03-18 11h"},
		{"downtime", "start (min),end (min)|600,630", "|down 03-14 16h 03-14 16h30"},

		{"Arbeitszeiten", "Tag;von;bis|Mo;6:00 Uhr;14:00 Uhr", "|works Mon 06h 14h"},
		{"hours", "days,start,end|Mon,6am,2 p.m.|Tue,12am,12pm", "|works Mon 06h 14h|works Tue 00h 12h"},
		{"horaires", "début;fin|6h;13h30", "|works Mon-Sun 06h 13h30"},
		{"hours", "days,start,end|Mon,0 days 06:00:00,14 h", "|works Mon 06h 14h"},
		{"turnos", "días;inicio;fin|L-V;06:00;14:00", "|works " + weekdays + " 06h 14h"},
		{"hours", "day,M1,M2|Mon,06:00-14:00,14:00-22:00|Tue,06:00-14:00,closed|Wed,closed,closed|Thu,,closed",
			"|works M1 Mon 06h 14h|works M2 Mon 14h 22h|works M1 Tue 06h 14h"},
		{"downtime M2", "start,end|10:00,11:00", "|down M2 Mon-Sun 10h 11h"},
		{"availability", "start,end,state|10:00,11:00,unavailable", "|down Mon-Sun 10h 11h"},
		{"downtime", "days,start,end,frequency|Fri,12:00,14:00,weekly", "|down Fri 12h 14h"},
		{"hours", "start,end|12:30:00,12:15:00", "|works Mon-Sun 12h30 12:15:00"},
		{"hours", "start,end|06:00,02:00", "|works Mon-Sun 06h 02h"},
		{"Pausen", "Grund;von;bis|mit Essen;12:00;12:30", "|down Mon-Sun 12h 12h30"},

		{"hours", "from day,to day,start,end|Mon,Fri,06:00,14:00", "doubt: without a break"},
		{"shifts", "start date,end date,start time,end time|2025-03-14,2025-05-20,06:00,14:00", "doubt: without a break"},
		{"shifts", "days,start,end|Tue,06:00,14:00|,14:00,22:00", "doubt: the empty days in line 3"},
		{"shifts", "start,end,break start,break end|06:00,14:00,,|14:00,22:00,00:00,00:00", "refused: is never up"},
		{"shifts", "day,start,end,break start,break end|Mon,06:00,14:00,00:00,00:00|Tue,06:00,14:00,,", "doubt: last 24 hours"},
		{"breaks", "start,end|12:30,1:00", "doubt: end on the next day"},
		{"pauses", "début;fin|12h;13h", "doubt: not as clock times"},
		{"shifts", "shift,start,end|Day (Mon-Fri),06:00,14:00", `doubt: "Mon-Fri"`},
		{"shifts", "Monday to Friday|start,end|06:00,14:00", `doubt: "Monday"`},
		{"weekday shifts", "start,end|06:00,14:00", `doubt: "weekday"`},
		{"hours", "sat_start,sat_end|06:00,14:00", `doubt: "sat"`},
		{"shifts", "week,start,end|odd,06:00,14:00|even,14:00,22:00", "doubt: how often"},
		{"maintenance", "start,end,repeat|2025-03-10 08:00,2025-03-10 10:00,weekly", "doubt: how often"},
		{"maintenance", "start,end,stage|2025-03-18 08:00,2025-03-18 10:00,cancelled", "doubt: do not count"},
		{"maintenance", "start,duration (tacts)|2025-03-18 08:00,2", `doubt: "tacts"`},
		{"holidays", "date,name|18 Apr,Good Friday", "doubt: its title speaks of working time"},
		{"hours", "days,start,end", "doubt: it has no rows"},
		{"a", "start,end|22:00,06:00", "doubt: when the booths do not work"},
		{"calendar", "days,start,end|Mon-Fri,06:00,14:00", "doubt: when the booths work"},
		{"shifts", "shift,start,end,break (min)|A,06:00,14:00,30", `doubt: "break (min)"`},
		{"shifts", "shift,start,end,active|A,06:00,14:00,yes|B,14:00,22:00,no", `doubt: "active"`},
		{"hours", "booth,start,end|M1,06:00,14:00", `doubt: no row holds for booth "M2"`},
		{"hours", "date,start,end|2025-03-14,06:00,14:00", "doubt: have run out"},
		{"hours", "days,date,start,end|Mon-Fri,,06:00,22:00|,2025-03-18,06:00,12:00", "doubt: for a short day"},
		{"downtime", "start,end|2025-03-18 14:00,2025-03-20", "doubt: include that whole day"},
		{"downtime", "date|2025-03-15|2025-03-16", "doubt: the last weekend"},
		{"downtime", "date,start,end|2025-03-17,22:00,06:00|2025-03-18,22:00,06:00|2025-03-19,22:00,06:00", "doubt: the last daily pause"},
		{"downtime", "start,end|120,150", "doubt: could be clock times"},
		{"hours", "valid from,days,start,end|2025-04-01,Mon-Fri,06:00,14:00", `doubt: "valid from"`},

		{"hours", "days,start,end|Mon-Fry,06:00,14:00", "refused: nor days of the week"},
		{"hours", "days,start,end|1-5,06:00,14:00", "refused: Mon-Fri"},
		{"hours", "days,start,end|So,06:00,14:00", "refused: from one language to another"},
		{"hours", "days,start,end|Mon-Fri,6,14", "refused: with a colon"},
		{"hours", "days,hours|Mon-Fri,6.00-14.00", "refused: like 06:00-14:00"},
		{"hours", "days,hours|Mon-Fri,8", "refused: time of day"},
		{"downtime", "start,end|0900,0930", "refused: with a colon"},
		{"downtime", "start,end|12:00,12.30", "refused: with a colon"},
		{"downtime", "date,start,end|2025-03-18,1200,1230", "refused: with a colon"},
		{"downtime", "date,days|2025-03-18,Mon", "refused: is a Tuesday"},
		{"downtime", "days,start,end|Sat-Sun,2025-03-15,2025-04-30", "refused: both a period and days"},
		{"downtime", "date,duration (min)|2025-03-18,30", "refused: time of day"},
		{"downtime", "start,end|10:00,10:00", "refused: is never up"},
		{"holidays", "2025-04-18|2025-04-21", "refused: below a header"},
	} {
		t.Run(fmt.Sprint(c.title, " ", c.rows), func(t *testing.T) {
			t.Parallel()
			files := map[string]string{"orders.csv": timedOrders, "booths.csv": twoBooths, c.title + ".csv": c.rows}
			shop, err := Read(folder(t, files), Options{})
			outcome, part, _ := strings.Cut(c.want, ": ")
			if err != nil {
				if outcome != "refused" || !fault.IsInput(err) || !strings.Contains(err.Error(), part) {
					t.Errorf("got %v, want %s", err, c.want)
				}
				return
			}
			got := describeCalendar(shop)
			_, doubts, _ := strings.Cut(got, "|doubt: ")
			if got != c.want && (outcome != "doubt" || !strings.Contains(doubts, part)) {
				t.Errorf("got %s\nwant %s", cmp.Or(got, "no calendar"), c.want)
			}
		})
	}
}
