package export

import (
	"errors"
	"io"
	"slices"

	"github.com/apache/arrow/go/v17/arrow"
	"github.com/apache/arrow/go/v17/arrow/array"
	"github.com/apache/arrow/go/v17/arrow/ipc"
	"github.com/apache/arrow/go/v17/arrow/memory"
	"github.com/parquet-go/parquet-go"
)

// batchRows is the number of rows in memory at once, as in pyarrow's own writer.
const batchRows = 1 << 16

// Feather writes a Parquet file as Feather version 2, with the same types, nulls and
// metadata. It is compressed with LZ4, the format's default, unless it is empty or may
// hold nulls: the library pads or omits such bitmaps, and polars up to 1.37 fails on
// those when they are compressed.
func Feather(w io.Writer, r io.ReaderAt, size int64) error {
	t, err := openTable(r, size)
	if err != nil {
		return err
	}
	schema := arrowSchema(t)
	options := []ipc.Option{ipc.WithSchema(schema)}
	if t.NumRows() > 0 && !slices.ContainsFunc(t.columns, parquet.Field.Optional) {
		options = append(options, ipc.WithLZ4())
	}
	out, err := ipc.NewFileWriter(&stream{w: w}, options...)
	if err != nil {
		return err
	}
	batch := array.NewRecordBuilder(memory.DefaultAllocator, schema)
	defer batch.Release()
	flush := func() error {
		record := batch.NewRecord()
		defer record.Release()
		return out.Write(record)
	}
	err = t.each(func(row parquet.Row) error {
		if batch.Field(0).Len() == batchRows {
			if err := flush(); err != nil {
				return err
			}
		}
		for i, v := range row {
			appendValue(batch.Field(i), v)
		}
		return nil
	})
	if err == nil {
		err = flush()
	}
	if err != nil {
		return err
	}
	return out.Close()
}

// arrowType returns nil for a kind of value that no table has.
func arrowType(kind parquet.Kind) arrow.DataType {
	return map[parquet.Kind]arrow.DataType{
		parquet.Boolean:   arrow.FixedWidthTypes.Boolean,
		parquet.Int32:     arrow.PrimitiveTypes.Int32,
		parquet.Int64:     arrow.PrimitiveTypes.Int64,
		parquet.Double:    arrow.PrimitiveTypes.Float64,
		parquet.ByteArray: arrow.BinaryTypes.String,
	}[kind]
}

func arrowSchema(t table) *arrow.Schema {
	var fields []arrow.Field
	for _, c := range t.columns {
		fields = append(fields,
			arrow.Field{Name: c.Name(), Type: arrowType(c.Type().Kind()), Nullable: c.Optional()})
	}
	var keys, values []string
	for _, pair := range t.Metadata().KeyValueMetadata {
		keys, values = append(keys, pair.Key), append(values, pair.Value)
	}
	return arrow.NewSchema(fields, new(arrow.NewMetadata(keys, values)))
}

func appendValue(column array.Builder, v parquet.Value) {
	if v.IsNull() {
		column.AppendNull()
		return
	}
	switch column := column.(type) {
	case *array.BooleanBuilder:
		column.Append(v.Boolean())
	case *array.Int32Builder:
		column.Append(v.Int32())
	case *array.Int64Builder:
		column.Append(v.Int64())
	case *array.Float64Builder:
		column.Append(v.Double())
	case *array.StringBuilder:
		column.BinaryBuilder.Append(v.ByteArray())
	}
}

// A stream is a writer for Arrow, which seeks only to learn its position.
type stream struct {
	w       io.Writer
	written int64
}

func (s *stream) Write(p []byte) (int, error) {
	n, err := s.w.Write(p)
	s.written += int64(n)
	return n, err
}

func (s *stream) Seek(offset int64, whence int) (int64, error) {
	if offset != 0 || whence != io.SeekCurrent {
		return 0, errors.ErrUnsupported
	}
	return s.written, nil
}
