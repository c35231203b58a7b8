package stages

import (
	"dtalab/pipeline"
	"dtalab/stages/internal/remote"
)

type registry = remote.Registry

// RemoteKinds returns the kinds of unit that a shard may be asked to run.
func RemoteKinds() []*pipeline.Kind { return []*pipeline.Kind{remote.Tune, remote.Simulate} }
