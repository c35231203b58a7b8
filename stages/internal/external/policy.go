// Package external runs a policy in another process, which speaks the protocol of docs/protocol.md on
// its standard input and output.
package external

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"

	"dtalab/sim"
	"dtalab/sim/generator"
	"dtalab/stages/internal/offer"
)

// A Setting is what a policy is told of its runs, besides each one's seed.
type Setting struct {
	Class      string             `json:"class"`
	Objective  sim.Objective      `json:"objective"`
	Parameters map[string]float64 `json:"parameters"`
}

// A Policy passes each decision on to another process. It runs only within [Policy.Borrowing].
type Policy struct {
	*offer.Policy
	setting Setting
	seed    int64
	source  Source
	peer    Peer
	request []byte
}

// A Source lends a peer for the time of one run.
type Source interface {
	borrow() (Peer, error)
}

// A Peer is the other process.
type Peer interface {
	// exchange sends a request, and returns the line that answers it, which lasts until the next.
	exchange(request []byte) ([]byte, error)
	// giveBack ends a run. A peer that is not in step with the protocol must not be used again.
	giveBack(inStep bool)
}

// NewPolicy returns a policy for the instances of a class. It starts no process yet.
func NewPolicy(source Source, class *generator.Class, setting Setting) (_ *Policy, err error) {
	if setting.Parameters == nil {
		setting.Parameters = map[string]float64{} // {} in JSON, and not null
	}
	p := &Policy{setting: setting, source: source}
	p.Policy, err = offer.NewPolicy(class, p)
	return p, err
}

// Borrowing does one run with a borrowed process. A tuning has many policies at once, and these so
// need no more processes than there are workers.
func (p *Policy) Borrowing(seed int64, run func() error) (err error) {
	if p.peer, err = p.source.borrow(); err != nil {
		return err
	}
	inStep := false
	defer func() { p.peer.giveBack(inStep) }()
	p.seed = seed
	err = run()
	inStep = err == nil
	return err
}

// Begin sends the request "reset".
func (p *Policy) Begin(s *sim.Shop) {
	header, err := json.Marshal(struct {
		Setting
		Seed   int64              `json:"seed"`
		Layout *offer.Observation `json:"layout"`
	}{p.setting, p.seed, p.Observation})
	if err != nil {
		s.Abort(err)
	}
	if answer := p.ask(s, fmt.Appendf(nil, "reset %s\n%s", header, p.Shop.Bytes)); string(answer) != "ready" {
		s.Abort(malformed("reset", answer, "ready"))
	}
}

// Decide sends the request "act".
func (p *Policy) Decide(s *sim.Shop, _ sim.Truck) int {
	p.request = append(append(p.request[:0], "act\n"...), p.Offer.Bytes...)
	answer := p.ask(s, p.request)
	action, err := strconv.Atoi(string(answer))
	if err != nil {
		s.Abort(malformed("act", answer, "a whole number"))
	}
	return action
}

// ask returns the answer to a request, or ends the run.
func (p *Policy) ask(s *sim.Shop, request []byte) []byte {
	answer, err := p.peer.exchange(request)
	if err != nil {
		s.Abort(err)
	}
	if quoted, failed := bytes.CutPrefix(answer, []byte("error ")); failed {
		text := string(quoted) // which serves if it is not a JSON string
		_ = json.Unmarshal(quoted, &text)
		s.Abort(fmt.Errorf("the policy reports an error:\n%s", text))
	}
	return answer
}

func malformed(request string, answer []byte, want string) error {
	return fmt.Errorf("the policy answered %s with %.80q, which is not %s; "+
		"it must write everything but its answers to standard error", request, answer, want)
}

// Pipes are a peer that someone else has started.
type Pipes struct {
	answers  *bufio.Reader
	requests io.Writer
}

// longestLine leaves room for a traceback.
const longestLine = 1 << 18

var errLongLine = errors.New("the policy's answer has no end of line")

// NewPipes returns the peer that reads requests and writes answers.
func NewPipes(answers io.Reader, requests io.Writer) *Pipes {
	return &Pipes{bufio.NewReaderSize(answers, longestLine), requests}
}

func (p *Pipes) borrow() (Peer, error) { return p, nil }
func (p *Pipes) giveBack(bool)         {}

func (p *Pipes) exchange(request []byte) ([]byte, error) {
	if _, err := p.requests.Write(request); err != nil {
		return nil, err
	}
	line, err := p.answers.ReadSlice('\n')
	if errors.Is(err, bufio.ErrBufferFull) {
		return nil, errLongLine
	}
	return bytes.TrimSpace(line), err
}
