package cli

import (
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"dtalab/datasets"
)

// inTimeCases runs dtalab in testdata/time. An underscore in the arguments stands for a space.
func inTimeCases(t *testing.T, machineZone, arguments string, more ...string) (output string, failed bool) {
	t.Helper()
	args := strings.Fields(arguments)
	for i := range args {
		args[i] = strings.ReplaceAll(args[i], "_", " ")
	}
	cmd := exec.CommandContext(t.Context(), "dtalab", append(args, more...)...)
	cmd.Dir, cmd.Env = "testdata/time", append(os.Environ(), builtinVariable+"=../tiny.yaml", "TZ="+machineZone)
	text, err := cmd.CombinedOutput()
	return string(text), err != nil
}

func TestShopsWithClockTimes(t *testing.T) {
	const (
		march, january = " --start 2026-03-02_07:00 --setup ", " --start 2027-01-11_06:00 --setup 0"
		oneBooth       = " --booths 1 --setup 5"
		onTime         = `tardiness 0,(?s:.*)ends at `
	)
	for _, c := range []struct{ arguments, want, outcome string }{
		{"dated-pause" + march + "0", onTime + "2026-03-02 14:00", ""},
		{"dated-pause.xlsx --setup 0", "makespan 330,", ""},
		{"midnight --start 2027-01-15_06:00 --setup 0", onTime + "2027-01-18 10:00", ""},
		{"weekdays" + january, onTime + "2027-01-11 18:00", ""},
		{"last-weekend" + january, "doubt: the last weekend .* Saturday 23 January 2027 at 06:00", "doubt"},
		{"shifts" + march + "15", onTime + "2026-03-02 14:00", ""},
		{"shifts" + march + "0.25h", onTime + "2026-03-02 14:00", ""},
		{"shifts --step 30s" + march + "15m", onTime + "2026-03-02 14:00", ""},
		{"shifts" + march + "15m,1h", `(?s)setup 15m.*setup 1h\b`, ""},
		{"shifts" + march + "15,1h", "a unit with every value", "refusal"},
		{"shift-columns" + march + "15", onTime + "2026-03-02 14:30", ""},
		{"shift-columns" + march + "10h", "doubt: the hours of booth \"L1\" have run out", "doubt"},
		{"holidays" + march + "0", `(?s)ends at 2026-03-03 06:30`, ""},
		{"pause-length" + march + "0", onTime + "2026-03-02 14:00", ""},
		{"clock-change --zone Europe/Berlin" + oneBooth, onTime + `2025-04-01 06:30:00\+02:00`, ""},
		{"clock-change" + oneBooth, `doubt: the timestamps differ in their offsets.*--zone`, "doubt"},
		{"clock-change --zone Local" + oneBooth, "give the name of a zone", "refusal"},
		{"csv-zone" + oneBooth, onTime + "2025-07-14 14:05", ""},
		{"parquet-zone" + oneBooth, onTime + "2025-07-14 14:05", ""},
		{"night-start --process 1 --start 22:00" + oneBooth, onTime + "02:20:00, day 2", ""},
		{"dotted-pause", `"12.00" in column "start" .* with a colon`, "refusal"},
		{"dotted-due", `"10.30" in column "due" .* with a colon`, "refusal"},
		// An hour on Friday, eight on Saturday, and the last 65 minutes on Sunday.
		{"pauses-run-out --now 2025-05-02T13:00", "ends at 2025-05-04 07:05", ""},
		{"pauses-run-out --now 2125-05-02T13:00", "ends at 2125-05-04 07:05", ""},
		{"pauses-run-out --now 12.00", `--now: "12.00" could be a clock time`, "refusal"},
		{"pauses-run-out --now 0900", `--now: "0900" could be a clock time`, "refusal"},
		{"own-format.xlsx" + oneBooth, onTime + "08:25", ""},
		// The order takes an hour from 11:30 on the day that it is due at noon.
		{"formula-1904.xlsx --now 2025-03-15T11:30 --column unused=Cfg --booths 1 --setup 0",
			`(?s)tardiness 30\b.*2025-03-15 12:00`, ""},
	} {
		t.Run(c.arguments, func(t *testing.T) {
			t.Parallel()
			output, failed := inTimeCases(t, "UTC", "schedule --effort 300 "+c.arguments)
			outcome := ""
			if failed {
				outcome = "refusal"
			} else if strings.Contains(output, "doubt:") {
				outcome = "doubt"
			}
			if outcome != c.outcome || !regexp.MustCompile(c.want).MatchString(output) {
				t.Errorf("want %s %q, and got\n%s", c.outcome, c.want, output)
			}
		})
	}
}

func TestComparisonsKeepTheCalendar(t *testing.T) {
	const compare = "compare --seeds 2 --algorithms EDD,ATA "
	for arguments, want := range map[string]string{
		"long-downtime": `EDD +29999982`, // three orders wait for 10,000,000, less their due dates
		"last-weekend --start 2027-01-11_06:00 --setup 0":        "doubt: the last weekend",
		"clock-change --zone Europe/Berlin --booths 1 --setup 5": `EDD +0\.0`,
	} {
		output, failed := inTimeCases(t, "UTC", compare+arguments)
		if failed || !regexp.MustCompile(want).MatchString(output) {
			t.Errorf("%s: want %q, and got\n%s", arguments, want, output)
		}
	}
}

// The shop's offset is that of one of the machine's zones, which package time would then use.
func TestOutputsDoNotDependOnTheMachinesZone(t *testing.T) {
	t.Parallel()
	var first fs.FS
	for _, zone := range []string{"UTC", "Europe/Berlin", "America/Los_Angeles"} {
		out := t.TempDir()
		for name, flags := range map[string]string{"offsets": "", "zone": " --zone Europe/Berlin"} {
			arguments := "schedule clock-change --effort 300 --booths 1 --setup 5" + flags
			if output, failed := inTimeCases(t, zone, arguments, "--out", filepath.Join(out, name)); failed {
				t.Fatal(output)
			}
		}
		if first == nil {
			first = os.DirFS(out)
		}
		files := 0
		err := fs.WalkDir(first, ".", func(name string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() || strings.Contains(name, ".dtalab") {
				return err
			}
			want, _ := fs.ReadFile(first, name)
			got, err := os.ReadFile(filepath.Join(out, name))
			if files++; !bytes.Equal(got, want) {
				t.Errorf("%s differs with TZ=%s", name, zone)
			}
			return err
		})
		if err != nil || files < 10 {
			t.Fatalf("compared %d files: %v", files, err)
		}
	}
}

func TestADueDayIsShownAsThatDay(t *testing.T) {
	t.Parallel()
	out := t.TempDir()
	output, failed := inTimeCases(t, "UTC", "schedule midnight --start 2027-01-18_06:00 --setup 0 --out", out)
	page, err := os.ReadFile(filepath.Join(out, "reports", "index.html"))
	lateRow := regexp.MustCompile(`A +L1 +2027-01-18 +2027-01-19 10:00`)
	if failed || err != nil || !lateRow.MatchString(output) {
		t.Fatalf("%v\n%s", err, output)
	}
	// The only booth never idles, though it is down at night.
	for _, want := range []string{">18 Jan<", ">100%<"} {
		if !regexp.MustCompile(strings.Replace(want, "100", `100(\.0)?`, 1)).Match(page) {
			t.Errorf("the page lacks %s", want)
		}
	}
}

func TestAStudysClassKeepsItsCalendar(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	shop, _ := filepath.Abs("testdata/time/clock-change")
	study := fmt.Sprintf("classes: {plant: {booths: [{count: 1}], setup: 5, instances: 1, "+
		"orders: {file: %q, zone: Europe/Berlin}}}\nexperiments: {night: {algorithms: {plant: [EDD]}, traces: 1}}\n", shop)
	if err := os.WriteFile(filepath.Join(dir, "study.yaml"), []byte(study), 0o666); err != nil {
		t.Fatal(err)
	}
	out := filepath.Join(dir, "out")
	flags := []string{"-c", filepath.Join(dir, "study.yaml"), "--out", out, "--cache", filepath.Join(dir, "cache")}
	if output, failed := inTimeCases(t, "UTC", "run simulate", flags...); failed {
		t.Fatal(output)
	}
	rows, err := datasets.Schedule.Read(datasets.Folder(out))
	if want := "2025-04-01 06:30:00+02:00"; err != nil || len(rows) != 3 || *rows[2].EndClock != want {
		t.Errorf("got %d rows (%v), want the third to end at %s", len(rows), err, want)
	}
	if output, failed := inTimeCases(t, "Europe/Berlin", "verify --out", out); failed {
		t.Error(output)
	}
}
