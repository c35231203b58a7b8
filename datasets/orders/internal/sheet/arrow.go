package sheet

import (
	"bytes"
	"encoding/base64"

	flatbuffers "github.com/google/flatbuffers/go"
	"github.com/parquet-go/parquet-go"
)

// An arrowField is what Parquet cannot say about a column. pandas and polars store it
// beside the data, in Arrow's schema.
type arrowField struct {
	unit string // of a duration, which Parquet has as a bare integer: " ms"
	zone string // of a timestamp, which Parquet has in UTC: "Europe/Berlin"
}

// The numbers of fields and of types in Arrow's Message.fbs and Schema.fbs.
const (
	messageHeader, schemaFields           = 2, 1
	fieldName, fieldKind, fieldType       = 0, 2, 3
	durationUnit, timestampZone           = 0, 1
	timestampKind, durationKind           = 10, 18
	defaultDurationUnit             int16 = 1
)

// arrowFields returns the fields by name. It reads the few values that it needs itself,
// because Arrow's decoder rejects a whole schema for one type that is newer than it.
// A damaged schema makes it panic, which [guarded] reports.
func arrowFields(f *parquet.File) (map[string]arrowField, error) {
	encoded, found := f.Lookup("ARROW:schema")
	if !found {
		return nil, nil
	}
	raw, err := base64.StdEncoding.DecodeString(encoded)
	if err != nil {
		return nil, err
	}
	raw = bytes.TrimPrefix(raw, []byte("\xff\xff\xff\xff"))[4:] // a marker, and the length
	schema := flatTable{flatbuffers.Table{Bytes: raw}}.follow(0).child(messageHeader)
	list := flatbuffers.UOffsetT(schema.Offset(slot(schemaFields)))
	fields := map[string]arrowField{}
	for i := range flatbuffers.UOffsetT(schema.VectorLen(list)) {
		field := schema.follow(schema.Vector(list) + i*flatbuffers.SizeUOffsetT)
		switch name := field.text(fieldName); field.GetByteSlot(slot(fieldKind), 0) {
		case durationKind:
			unit := field.child(fieldType).GetInt16Slot(slot(durationUnit), defaultDurationUnit)
			fields[name] = arrowField{unit: []string{" s", " ms", " us", " ns"}[unit]}
		case timestampKind:
			fields[name] = arrowField{zone: field.child(fieldType).text(timestampZone)}
		}
	}
	return fields, nil
}

// A flatTable is a table of FlatBuffers, whose fields are known by their numbers.
type flatTable struct{ flatbuffers.Table }

// slot returns a field's place in a table's index, which begins with two lengths.
func slot(field int) flatbuffers.VOffsetT { return flatbuffers.VOffsetT(4 + 2*field) }

// follow returns the table to which the offset at a position points.
func (t flatTable) follow(position flatbuffers.UOffsetT) *flatTable {
	return &flatTable{flatbuffers.Table{Bytes: t.Bytes, Pos: t.Indirect(position)}}
}

func (t flatTable) child(field int) *flatTable {
	return t.follow(t.Pos + flatbuffers.UOffsetT(t.Offset(slot(field))))
}

func (t flatTable) text(field int) string {
	if offset := t.Offset(slot(field)); offset != 0 {
		return string(t.ByteVector(t.Pos + flatbuffers.UOffsetT(offset)))
	}
	return ""
}
