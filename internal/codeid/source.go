package codeid

import "embed"

//go:embed *.go
var source embed.FS

func init() { Register("dtalab/internal/codeid", source) }
