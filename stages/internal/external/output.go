package external

import (
	"bytes"
	"os"
	"sync"
)

// An output takes what a process prints, passes it on to standard error, and keeps the end of it for
// the message about a crash. Until the process has greeted, it only keeps, so that a script that cannot
// start shows its error once and not for each worker.
type output struct {
	mu      sync.Mutex
	tail    []byte
	showing bool
}

const tailBytes = 4096

func (o *output) Write(text []byte) (int, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.tail = append(o.tail, text...)
	o.tail = o.tail[max(len(o.tail)-tailBytes, 0):]
	if o.showing {
		_, _ = os.Stderr.Write(text) // a closed terminal must not end the policy
	}
	return len(text), nil
}

// show passes on what is kept, and from now on all that comes.
func (o *output) show() {
	o.mu.Lock()
	defer o.mu.Unlock()
	_, _ = os.Stderr.Write(o.tail)
	o.tail, o.showing = nil, true
}

// last returns the end of the output as the end of a message, or "" if there was none.
func (o *output) last() string {
	o.mu.Lock()
	defer o.mu.Unlock()
	if text := bytes.TrimSpace(o.tail); len(text) > 0 {
		return ". Its last output:\n" + string(text)
	}
	return ""
}
