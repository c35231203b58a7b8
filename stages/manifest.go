package stages

import (
	"encoding/json"

	"dtalab/stages/internal/config"
	"dtalab/stages/internal/folder"
)

// about is what manifest.json says besides the files. Nothing in it depends on
// the time, the machine, the workers or the executor.
type about struct {
	Run *tracedRun `json:"run,omitempty"` // in the folder of a trace

	Seed     int64           `json:"seed"`
	Versions Versions        `json:"versions"`
	Code     string          `json:"code"` // the fingerprint of the program
	Config   json.RawMessage `json:"config"`
}

func aboutOf(cfg *config.Config) (about, error) {
	resolved, err := json.Marshal(cfg.Resolved())
	if err != nil {
		return about{}, err
	}
	code, err := Fingerprint()
	return about{Seed: cfg.Seed, Versions: ThisVersion(), Code: code, Config: resolved}, err
}

// Versions are those of a program's parts.
type Versions = folder.Versions

// ThisVersion describes the running program.
func ThisVersion() Versions { return folder.ThisVersion() }
