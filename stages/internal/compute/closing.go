package compute

import (
	"cmp"
	"fmt"
	"io"
	"sync"
	"time"

	"dtalab/stages/internal/external"
)

// unclosed holds the policies that are an [io.Closer] and are still in use, by their runners.
var unclosed = struct {
	sync.Mutex
	policies map[*Runner]io.Closer
	failure  error // the first
}{policies: map[*Runner]io.Closer{}}

// remember notes the runner's new policy, if that needs closing.
func (r *Runner) remember() {
	if closer, ok := r.policy.(io.Closer); ok {
		unclosed.Lock()
		defer unclosed.Unlock()
		unclosed.policies[r] = closer
	}
}

// Close closes the policy, if it is an [io.Closer]. Its runs are complete even if that fails,
// so the error is left for [CloseAll].
func (r *Runner) Close() {
	unclosed.Lock()
	closer := unclosed.policies[r]
	delete(unclosed.policies, r)
	unclosed.Unlock()
	if closer == nil {
		return
	}
	if err := closer.Close(); err != nil {
		unclosed.Lock()
		defer unclosed.Unlock()
		unclosed.failure = cmp.Or(unclosed.failure, fmt.Errorf("closing a policy of %s: %w", r.Algorithm, err))
	}
}

// closingTime is how long a Close may take after an interrupt. It may wait for a Step that is stuck.
const closingTime = time.Second

// CloseAll closes the policies of runs that an interrupt has left behind, and ends the processes of
// commands. It returns the first error of any policy's Close since it was last called.
func CloseAll() error {
	var closing sync.WaitGroup
	unclosed.Lock()
	for r := range unclosed.policies {
		closing.Go(r.Close)
	}
	unclosed.Unlock()
	closed, tooLate := make(chan struct{}), time.After(closingTime)
	go func() {
		closing.Wait()
		close(closed)
	}()
	external.CloseAll()
	select {
	case <-closed:
	case <-tooLate:
	}

	unclosed.Lock()
	defer unclosed.Unlock()
	failure := unclosed.failure
	unclosed.failure = nil
	return failure
}
