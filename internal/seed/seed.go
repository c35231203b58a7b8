// Package seed derives random seeds from names.
//
// A seed never depends on the order, batch or worker that asks for it, so
// instance 17 is the same in a study of 100 instances and in one of 100,000.
package seed

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
)

// Derive returns the seed that belongs to a master seed and a list of names and
// numbers. It is below 2⁵³, so it survives R's and JSON's floating-point numbers.
func Derive(master int64, names ...any) int64 {
	text := fmt.Append(nil, master)
	for _, name := range names {
		s := fmt.Sprint(name)
		text = fmt.Appendf(text, "/%d:%s", len(s), s) // the length keeps ("a/b", "c") apart from ("a", "b/c")
	}
	sum := sha256.Sum256(text)
	return int64(binary.BigEndian.Uint64(sum[:]) >> 11)
}
