package sections

import (
	"embed"

	"dtalab/internal/codeid"
)

//go:embed *.go
var source embed.FS

func init() { codeid.Register("dtalab/internal/reports/sections", source) }
