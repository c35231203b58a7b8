//go:build !linux

package environment

import "io"

func awaitRequest(io.Reader) {}
