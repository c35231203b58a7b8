package pipeline

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"strings"

	"dtalab/pipeline/internal/batch"
	"dtalab/pipeline/internal/cache"
)

// A history holds, for each unit of a stage by kind and name, the work that it
// last stood for. It only explains: whether a unit runs never depends on it, so
// an update may be lost to a crash or to another run.
type history map[string]record

type record struct {
	Key    string            `json:"key"`
	Spec   json.RawMessage   `json:"spec"`
	Code   map[string]string `json:"code,omitempty"`
	Inputs map[string]string `json:"inputs,omitempty"` // name -> start of digest

	Generations map[string]string `json:"generations,omitempty"`
}

func recordOf(j *batch.Job) record {
	r := record{Key: j.Key, Spec: abridge(j.KeyedSpec()), Code: j.Code, Inputs: map[string]string{}}
	r.Generations = j.Generations
	for _, f := range j.Inputs {
		r.Inputs[f.Name] = short(f.SHA256)
	}
	return r
}

func short(digest string) string { return digest[:12] }

// A stage's history is one note in the cache: a line with a digest of its last
// update, so that a run that changes nothing need not decode it, then gzipped JSON.
func readHistory(c *cache.Cache, stage string) (lastUpdate string, packed []byte) {
	line, packed, _ := bytes.Cut(c.Note("history of "+stage), []byte("\n"))
	return string(line), packed
}

func recall(c *cache.Cache, stage string) history {
	_, packed := readHistory(c, stage)
	past := history{}
	if r, err := gzip.NewReader(bytes.NewReader(packed)); err != nil || json.NewDecoder(r).Decode(&past) != nil {
		return history{}
	}
	return past
}

// remember adds the nodes that have a result to the stage's history.
func remember(c *cache.Cache, stage string, nodes []*node) {
	var jobs []*batch.Job
	var listing strings.Builder
	for _, n := range nodes {
		if n.entry != nil {
			jobs = append(jobs, n.job)
			listing.WriteString(n.job.Key + n.job.Name + "\n")
		}
	}
	update := cache.Digest([]byte(listing.String()))
	if last, _ := readHistory(c, stage); last == update || len(jobs) == 0 {
		return
	}
	past := recall(c, stage)
	for _, job := range jobs {
		past[job.String()] = recordOf(job)
	}
	note := bytes.NewBufferString(update + "\n")
	w, _ := gzip.NewWriterLevel(note, gzip.BestSpeed) // the level is valid
	if json.NewEncoder(w).Encode(past) == nil && w.Close() == nil {
		_ = c.PutNote("history of "+stage, note.Bytes()) // a read-only cache still serves
	}
}
