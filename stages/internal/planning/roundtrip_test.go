package planning

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"testing"
	"time"

	"dtalab/datasets/dispatch"
	"dtalab/sim"
	"dtalab/stages/internal/shop"
)

// writeRandomShop writes a folder of tables with every rule of a shop, whose times are
// spelt by a function of minutes. Its orders share names, and some have none.
func writeRandomShop(t *testing.T, seed int64, spell func(minutes int) string) string {
	rng, colours := sim.NewRand(seed), []string{"red", "-blue", "7"}
	tables := map[string]string{
		"orders":   "order,colour,quantity,size,release,due\n",
		"booths":   "booth,speed,max_run\n=A,1,2\n2,3,\nC,0.7,3\n",
		"setups":   "from,to,time\n",
		"downtime": "booth,start,end\n",
	}
	for j := range 12 {
		release := rng.IntN(2) * rng.IntN(90) * min(j, 1)
		tables["orders"] += fmt.Sprintf("%s,%s,%d,%d.5,%s,%s\n",
			[]string{"", "X", "=1+1", fmt.Sprint("A", j)}[rng.IntN(4)], colours[j%3], 1+rng.IntN(2),
			rng.IntN(30), spell(release), spell(release+10+rng.IntN(60)))
	}
	for _, from := range colours {
		for _, to := range colours {
			if from != to {
				tables["setups"] += fmt.Sprintf("%s,%s,%d\n", from, to, rng.IntN(9))
			}
		}
	}
	for i, booth := range []string{"", "2", "C"} {
		start := 40*i + rng.IntN(30)
		tables["downtime"] += fmt.Sprintf("%s,%s,%s\n", booth, spell(start), spell(start+1+rng.IntN(20)))
	}
	dir := t.TempDir()
	for name, text := range tables {
		if err := os.WriteFile(filepath.Join(dir, name+".csv"), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func onlyAnswer(t *testing.T, s Scheduling) Scheduled {
	t.Helper()
	answers, err := s.Run(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return answers[0]
}

// begunBefore returns the CSV of the jobs that begin before a time.
func begunBefore(list dispatch.List, now float64) string {
	booths := list.Booths
	list.Booths = nil
	for _, booth := range booths {
		for len(booth.Jobs) > 0 && booth.Jobs[len(booth.Jobs)-1].SetupStart >= now-1e-6 {
			booth.Jobs = booth.Jobs[:len(booth.Jobs)-1]
		}
		list.Booths = append(list.Booths, booth)
	}
	var text bytes.Buffer
	_ = list.WriteCSV(&text)
	return text.String()
}

func TestAWrittenScheduleIsReadBackAsItWas(t *testing.T) {
	seconds := regexp.MustCompile(`(\d\d:\d\d):[\d.]+`)
	evening := time.Date(2025, 3, 14, 22, 30, 0, 0, time.FixedZone("", 3600))
	byLayout := func(layout string) func(int) string {
		return func(minutes int) string { return evening.Add(time.Duration(minutes) * time.Minute).Format(layout) }
	}
	for name, spell := range map[string]func(int) string{
		"numbers":     func(minutes int) string { return fmt.Sprint(minutes) },
		"clock times": func(minutes int) string { return fmt.Sprintf("%d:%02d", 6+minutes/60, minutes%60) },
		"timestamps":  byLayout("2006-01-02 15:04"),
		"time zones":  byLayout(time.RFC3339),
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for seed := range int64(4) {
				s := Scheduling{Shops: shop.Shops{Inputs: []string{writeRandomShop(t, seed, spell)}}, Effort: 2000}
				made := onlyAnswer(t, s)
				var csv, workbook bytes.Buffer
				_, _ = made.List.WriteCSV(&csv), made.List.WriteWorkbook(&workbook)
				cut := bytes.NewBuffer(seconds.ReplaceAll(csv.Bytes(), []byte("$1")))
				for file, content := range map[string]bytes.Buffer{
					"s.csv": csv, "s.xlsx": workbook, "without-seconds.csv": *cut,
				} {
					check, replan := s, s
					check.Check = filepath.Join(t.TempDir(), file)
					if err := os.WriteFile(check.Check, content.Bytes(), 0o666); err != nil {
						t.Fatal(err)
					}
					got, want := onlyAnswer(t, check).Outcomes[0].Cost, made.Outcomes[0].Cost
					if math.Abs(got-want) > 1e-9 {
						t.Errorf("shop %d: %s costs %v, and the schedule %v", seed, file, got, want)
					}
					replan.Fixed, replan.Now, replan.Seed = check.Check, spell(45), 2
					kept, begun := begunBefore(onlyAnswer(t, replan).List, 45), begunBefore(made.List, 45)
					if kept != begun {
						t.Errorf("shop %d: of %s, it keeps\n%sand not\n%s", seed, file, kept, begun)
					}
				}
			}
		})
	}
}
