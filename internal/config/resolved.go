package config

import (
	"encoding/json"

	"dtalab/internal/fault"
)

// Resolved returns the study as the manifest records it, for encoding/json. It
// is complete in itself, order lists included, and says nothing of where it ran.
func (c *Config) Resolved() any {
	resolved := *c
	resolved.Slurm = Slurm{}
	return resolved
}

// FromResolved returns the study whose [Config.Resolved] is raw.
func FromResolved(raw json.RawMessage) (*Config, error) {
	c := new(Config)
	if err := json.Unmarshal(raw, c); err != nil {
		return nil, fault.Inputf("the study in the manifest cannot be read: %w; run it again", err)
	}
	return c, nil
}
