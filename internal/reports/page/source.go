package page

import (
	"embed"

	"dtalab/internal/codeid"
)

//go:embed *.go page.html page.css
var source embed.FS

func init() { codeid.Register("dtalab/internal/reports/page", source) }
