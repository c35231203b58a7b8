"""Every reader must find in every format the tables that the manual describes."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import duckdb
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv
import pyarrow.ipc
import pyarrow.parquet as pq
from expect import require

TYPES = {"string": pa.string(), "int32": pa.int32(), "int64": pa.int64(), "float64": pa.float64(), "bool": pa.bool_()}


@dataclass
class Promise:
    """What the manual says of a table."""

    schema: pa.Schema
    sorted_by: list[str]


def promises(manual: Path) -> dict[str, Promise]:
    found = {}
    for section in manual.read_text(encoding="utf-8").split("\n### ")[1:]:
        schema = pa.schema(
            pa.field(name, TYPES[kind], nullable=bool(or_null))
            for names, kind, or_null in re.findall(r"^\| `(.+?)` \| (\w+)( or null)? \|", section, re.MULTILINE)
            for name in names.split("`, `")
        )
        last = re.search(r"Sorted by its columns up to `(\w+)`", section)
        keys = schema.names[: schema.names.index(last[1]) + 1] if last else []
        found[section.split("\n")[0]] = Promise(schema, keys)
    return found


def from_pandas(frame: pd.DataFrame) -> pa.Table:
    return pa.Table.from_pandas(frame, preserve_index=False)


# Each is called as a user would, with no word about the types.
READERS: dict[str, dict[str, Callable[[str], pa.Table]]] = {
    "parquet": {
        "pandas": lambda path: from_pandas(pd.read_parquet(path)),
        "polars": lambda path: pl.read_parquet(path).to_arrow(),
        "DuckDB": lambda path: pa.table(duckdb.read_parquet(path)),
    },
    "feather": {  # DuckDB reads Feather only with an extension that it downloads
        "pyarrow": lambda path: pyarrow.ipc.open_file(path).read_all(),
        "pandas": lambda path: from_pandas(pd.read_feather(path)),
        "polars": lambda path: pl.read_ipc(path).to_arrow(),
    },
    "csv": {
        "pyarrow": lambda path: pyarrow.csv.read_csv(
            path, convert_options=pyarrow.csv.ConvertOptions(strings_can_be_null=True)
        ),
        "pandas": lambda path: from_pandas(pd.read_csv(path, float_precision="round_trip", low_memory=False)),
        "polars": lambda path: pl.read_csv(path, infer_schema_length=None).to_arrow(),
        "DuckDB": lambda path: pa.table(duckdb.read_csv(path, sample_size=-1)),
    },
}


def check_promise(name: str, table: pa.Table, promise: Promise) -> None:
    require(table.schema.equals(promise.schema), f"{name} has\n{table.schema}\nbut the manual says\n{promise.schema}")
    require(table.num_rows > 0, f"{name} has no rows, so study.yaml leaves it unchecked")
    if promise.sorted_by:
        in_order = table.sort_by([(key, "ascending") for key in promise.sorted_by])
        require(table.equals(in_order), f"{name} is not sorted")
    for field in table.schema:
        if field.type == pa.float64():
            finite = pc.all(pc.is_finite(table[field.name]), min_count=0).as_py()
            require(finite, f"{name}.{field.name} has a NaN or an infinity")


def check_copy(what: str, copy: pa.Table, table: pa.Table, is_csv: bool) -> None:
    require(copy.column_names == table.column_names, f"{what} finds the columns {copy.column_names}")
    for field in table.schema:
        got, want = copy[field.name], table[field.name]
        if is_csv and pa.types.is_timestamp(got.type):  # a reader may take clock times for what they are
            moments = [pd.to_datetime(column.to_pandas(), utc=True).dt.as_unit("s") for column in (got, want)]
            require(moments[0].equals(moments[1]), f"{what} finds other times in {field.name}")
            continue
        is_text = got.type in (pa.string(), pa.large_string(), pa.string_view())
        same_type = is_text if field.type == pa.string() else got.type == field.type
        if want.null_count and pa.types.is_integer(field.type):  # pandas needs floats for its NaN
            same_type = same_type or got.type == pa.float64()
        if is_csv:  # which has no widths, and cannot tell the colour named 1 from a number
            whole = pa.types.is_integer(field.type) or field.name in ("colour_name", "booth_name", "old_booth", "text")
            whole = whole or field.type == pa.float64()
            same_type = same_type or (whole and pa.types.is_integer(got.type))
        require(same_type or got.null_count == len(got), f"{what} reads {field.name} as {got.type}, not {field.type}")
        got = got.cast(field.type)
        if is_csv and field.type == pa.string():  # an apostrophe keeps a spreadsheet from taking text for a formula
            got = pc.replace_substring_regex(got, "^'", "")
            if not field.nullable:  # CSV cannot tell an empty text from a null
                got = got.fill_null("")
        require(got.equals(want), f"{what} finds other values or nulls in {field.name}")


def check(study: Path, elsewhere: dict[str, Path], manual: Path) -> str:
    """Checks a study's tables, and from other folders those that a study leaves empty or lacks."""
    promised = promises(manual)
    written = sorted({*elsewhere, *(path.stem for path in (study / "datasets").glob("*.parquet"))})
    require(written == sorted(promised), f"dtalab wrote {written}, but the manual has {sorted(promised)}")
    nulls = set()
    for name, promise in promised.items():
        out = elsewhere.get(name, study)
        original = out / "datasets" / f"{name}.parquet"
        table = pq.read_table(original)
        check_promise(name, table, promise)
        require(pq.read_metadata(original).metadata[b"dtalab.schema_version"] == b"1", f"{name} has another version")
        nulls |= {str(column.type) for column in table.columns if 0 < column.null_count < len(column)}
        for form, readers in READERS.items():
            path = original if form == "parquet" else out / "export" / form / f"{name}.{form}"
            for reader, read in readers.items():
                check_copy(f"{reader} on {path.name}", read(str(path)), table, form == "csv")
    require(nulls >= {"bool", "double", "string"}, f"only the types {nulls} had nulls to check")

    runs = pq.read_table(study / "datasets" / "runs.parquet").to_pandas()
    has_rules = runs.algorithm.str.startswith(("ATA", "R-WASP"))
    require(runs.tur.notna().equals(has_rules), "runs.tur should be null just outside the family of R-WASP")
    return f"{len(promised)} tables agree with the manual, and between pyarrow, pandas, polars and DuckDB"
