package external

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"

	"dtalab/internal/fault"
	"dtalab/internal/fingerprint"
)

// A Command starts a policy's process. It is a [Source].
type Command struct {
	Args  []string          `json:"args"`
	Files map[string]string `json:"files,omitempty"` // their digests, by path as the study writes it

	// Local changes no result, so a study that is moved, or given more time, keeps its cache.
	Local `json:"$unkeyed"`
}

// Local is where and how patiently a command is run.
type Local struct {
	Folder  string  `json:"folder"`  // absolute
	Timeout float64 `json:"timeout"` // the seconds that one answer may take
}

// String returns the command as a study writes it. Quotes show any character that a terminal would hide.
func (c *Command) String() string {
	words := slices.Clone(c.Args)
	for i, word := range words {
		if quoted := strconv.Quote(word); strings.ContainsAny(quoted, `\, `) || word == "" {
			words[i] = quoted
		}
	}
	return "[" + strings.Join(words, ", ") + "]"
}

// path returns where a file of the command is.
func (c *Command) path(file string) string {
	if filepath.IsAbs(file) {
		return file
	}
	return filepath.Join(c.Folder, file)
}

// DigestFiles returns what Files should be: the declared files and folders, and the arguments that are
// files, also those written as --flag=file.
func (c *Command) DigestFiles(declared []string) (digests map[string]string, err error) {
	files := slices.Clone(declared)
	for _, arg := range c.Args {
		_, value, _ := strings.Cut(arg, "=")
		for _, file := range []string{arg, value} {
			if info, err := os.Stat(c.path(file)); err == nil && info.Mode().IsRegular() {
				files = append(files, file)
			}
		}
	}
	digests = map[string]string{}
	for _, file := range files {
		if digests[file], err = fingerprint.File(c.path(file)); err != nil {
			return nil, err
		}
	}
	return digests, nil
}

// CheckFiles returns an error unless each file is what it was when the study was read. Results would
// otherwise be kept under the key of other code, as when a script is edited while its job is in a queue.
func (c *Command) CheckFiles() error {
	for _, file := range slices.Sorted(maps.Keys(c.Files)) {
		switch digest, err := fingerprint.File(c.path(file)); {
		case err != nil:
			return err
		case digest == fingerprint.Absent:
			return fault.Inputf("%s does not exist, and the command %v needs it", c.path(file), c)
		case digest != c.Files[file]:
			return fault.Inputf("%s has changed since the study was read; put it back, or run the study again",
				c.path(file))
		}
	}
	return nil
}

// processes holds every process that is running: true for one that is idle.
var processes = struct {
	sync.Mutex
	idle map[*process]bool
}{idle: map[*process]bool{}}

// borrow returns an idle process of the command, or else starts one.
func (c *Command) borrow() (Peer, error) {
	identity := fmt.Sprintf("%q %q %v", c.Args, c.Files, c.Local)
	processes.Lock()
	var latest *process // so that runs in a row meet the same process, and state that it keeps shows
	for p, idle := range processes.idle {
		if idle && p.identity == identity && (latest == nil || p.lastUsed.After(latest.lastUsed)) {
			latest = p
		}
	}
	if latest != nil {
		processes.idle[latest] = false
		processes.Unlock()
		return latest, nil
	}
	processes.Unlock()
	return start(c, identity)
}

// CloseIdle ends the processes that are not in a run.
func CloseIdle() { closeProcesses(func(idle bool) bool { return idle }) }

// CloseAll ends every process. A run that still uses one fails.
func CloseAll() { closeProcesses(func(bool) bool { return true }) }

func closeProcesses(chosen func(idle bool) bool) {
	var closing sync.WaitGroup
	processes.Lock()
	for p, idle := range processes.idle {
		if chosen(idle) {
			delete(processes.idle, p)
			closing.Go(p.close)
		}
	}
	processes.Unlock()
	closing.Wait()
}
