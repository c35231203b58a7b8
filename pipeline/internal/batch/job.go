// Package batch describes work as plain data, so that other processes can do it:
// a job, the jobs of a stage, their plan on disk, and its division into shards.
package batch

import (
	"bytes"
	"cmp"
	"encoding/json"
	"slices"

	"dtalab/pipeline/internal/cache"
)

// A Job is a unit whose inputs are known.
type Job struct {
	Key  string  `json:"key"`
	Name string  `json:"name"`
	Cost float64 `json:"cost"`
	Work
}

func (j *Job) String() string { return j.Kind + " " + j.Name }

// Work is all that a result depends on, and so all that a key covers.
type Work struct {
	Kind   string            `json:"kind"`
	Spec   json.RawMessage   `json:"spec"`
	Code   map[string]string `json:"code,omitempty"`
	Inputs []cache.File      `json:"inputs,omitempty"`

	// Generations has an item for each label of Code that was ever invalidated.
	Generations map[string]string `json:"generations,omitempty"`
}

// Digest returns the key of the work.
func (w Work) Digest() (string, error) {
	w.Spec = w.KeyedSpec()
	data, err := json.Marshal(w)
	return cache.Digest(data), err
}

// unkeyed names the fields of a spec that change no result.
const unkeyed = "$unkeyed"

// KeyedSpec returns the spec without its fields named "$unkeyed".
func (w Work) KeyedSpec() json.RawMessage {
	if !bytes.Contains(w.Spec, []byte(unkeyed)) {
		return w.Spec
	}
	var spec any
	d := json.NewDecoder(bytes.NewReader(w.Spec))
	d.UseNumber() // which keeps every digit of a seed
	if d.Decode(&spec) != nil {
		return w.Spec
	}
	dropUnkeyed(spec)
	keyed, _ := json.Marshal(spec) // it has just been JSON
	return keyed
}

func dropUnkeyed(v any) {
	switch v := v.(type) {
	case map[string]any:
		delete(v, unkeyed)
		for _, field := range v {
			dropUnkeyed(field)
		}
	case []any:
		for _, item := range v {
			dropUnkeyed(item)
		}
	}
}

// A Batch is jobs of one stage that need nothing but what is in the cache.
type Batch struct {
	Stage string
	Cache *cache.Cache
	Jobs  []*Job
}

// A Backlog is the work in a stage that the cache lacks and that may go to a cluster.
type Backlog struct {
	Batch          // the jobs whose inputs are in the cache
	Waiting int    // units whose inputs are not
	Needs   string // if any wait, the first stage with work that they wait on
}

// CostliestFirst orders jobs so that no long one starts when the rest are done.
func CostliestFirst(jobs []*Job) []*Job {
	return slices.SortedStableFunc(slices.Values(jobs), func(a, b *Job) int {
		return cmp.Compare(b.Cost, a.Cost)
	})
}

// TotalCost returns the sum of the jobs' costs, in rough CPU seconds.
func TotalCost(jobs []*Job) (cost float64) {
	for _, j := range jobs {
		cost += j.Cost
	}
	return cost
}
