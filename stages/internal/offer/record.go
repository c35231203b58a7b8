package offer

import (
	"encoding/binary"
	"math"
)

// A Record is a block of named little-endian arrays. It goes to another process as it is, and its
// description goes ahead of it as JSON.
type Record struct {
	Size   int     `json:"size"` // in bytes; a multiple of 8, so that records in a row stay aligned
	Fields []Field `json:"fields"`
	Bytes  []byte  `json:"-"`
}

// A Field is one array of a record. Its last index varies fastest.
type Field struct {
	Name   string `json:"name"`
	Type   string `json:"type"` // "float64", "int32", or "int8" for 0 and 1
	Shape  []int  `json:"shape"`
	Offset int    `json:"offset"`
}

// An array is where a field's values are written. Its record gets its bytes once all fields are known.
type array struct {
	record *Record
	offset int
}

func (r *Record) add(name, kind string, width int, shape []int) array {
	r.Fields = append(r.Fields, Field{name, kind, shape, r.Size})
	a := array{r, r.Size}
	for _, length := range shape {
		width *= length
	}
	r.Size += (width + 7) / 8 * 8
	return a
}

type (
	floats array
	ints   array
	flags  array
)

func (r *Record) floats(name string, shape ...int) floats {
	return floats(r.add(name, "float64", 8, shape))
}
func (r *Record) ints(name string, shape ...int) ints   { return ints(r.add(name, "int32", 4, shape)) }
func (r *Record) flags(name string, shape ...int) flags { return flags(r.add(name, "int8", 1, shape)) }

func (a floats) set(i int, x float64) {
	binary.LittleEndian.PutUint64(a.record.Bytes[a.offset+8*i:], math.Float64bits(x))
}

func (a ints) set(i, n int) { binary.LittleEndian.PutUint32(a.record.Bytes[a.offset+4*i:], uint32(n)) }

func (a flags) raise(i int)       { a.record.Bytes[a.offset+i] = 1 }
func (a flags) raised(i int) bool { return a.record.Bytes[a.offset+i] == 1 }
