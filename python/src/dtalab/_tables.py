"""Results as DataFrames: those of a policy, and those of a study's folder."""

from __future__ import annotations

import json
import pathlib
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

from dtalab._policy import Player, Policy
from dtalab._program import Error, Path, Program, class_flags

# pandas is imported where it is used, as a policy's process would wait half a second for it.
if TYPE_CHECKING:
    import pandas as pd

SCHEMA_VERSION = 1


def evaluate(
    policy: Policy | str,
    *,
    shop_class: str | None = None,
    instances: int = 100,
    parameters: Mapping[str, Any] | None = None,
    study: Path | None = None,
    objective: str | None = None,
    seed: int | None = None,
    name: str | None = None,
    training: bool = False,
) -> pd.DataFrame:
    """Runs a policy on a class's first evaluation instances, and returns a row for each.

    The rows have the measures of a study's `runs`, `cost`, which is the value of the objective, and `seconds`.

    Args:
        policy: an object with `act`, or the name of an algorithm, such as "ATA".
        shop_class: a class of the study. It may be left out if there is only one.
        instances: how many instances to run.
        parameters: an object's `reset` gets these. For a name, they replace the values that the study gives.
        study: a study's file. Without it, the study is the paper's.
        objective: takes the place of the study's objective.
        seed: takes the place of the study's master seed.
        name: an object's name in a study, on which the seeds for its `reset` depend. By default, that of its class.
        training: runs training instances. A tuner needs these, so that it never sees what it is judged on.
    """
    import pandas as pd

    flags = class_flags(shop_class, study)
    flags |= {"objective": objective, "seed": seed, "instances": instances, "training": training}
    if isinstance(policy, str):
        changes = [f"--set={key}={value}" for key, value in (parameters or {}).items()]
        program = Program("evaluate", *changes, algorithm=policy, **flags)
    else:
        program = Program("evaluate", algorithm=name or type(policy).__name__, piped=True, **flags)
    rows: list[dict[str, Any]] = []
    try:
        player = None if isinstance(policy, str) else Player(policy, program.output, parameters)
        for line in program.output:
            if player is None or line.startswith(b"{"):
                rows.append(json.loads(line))
            else:
                program.send(player.answer(line))
        program.finish()
    finally:
        program.close()
    runs = pd.DataFrame(rows)
    # JSON does not tell 5.0 from 5, so the columns get the types that `read` gives them.
    counts = dict.fromkeys(["instance", "seed", "makespan", "storage_peak", "tasks", "booths"], "int64")
    types = dict.fromkeys(runs.columns.drop("objective"), "float64") | counts
    runs = runs.astype(types | {"setups": "Int64", "late_orders": "Int64"})
    return runs[list(dict.fromkeys(["instance", "seed", "cost", "makespan", *runs.columns]))]


def read(folder: Path = "out") -> Mapping[str, pd.DataFrame]:
    """Returns the tables of an output folder by name. Each is read when it is first used.

    Booleans and integers that may be null get pandas' nullable types, and not object or float.
    """
    files = sorted(pathlib.Path(folder, "datasets").glob("*.parquet"))
    if not files:
        raise FileNotFoundError(f"{folder} has no tables in datasets/; name the folder that --out named")
    return _Tables({file.stem: file for file in files})


class _Tables(Mapping[str, "pd.DataFrame"]):
    def __init__(self, files: dict[str, pathlib.Path]) -> None:
        self._files = files
        self._read: dict[str, pd.DataFrame] = {}

    def __getitem__(self, name: str) -> pd.DataFrame:
        if name not in self._files:
            raise KeyError(f"there is no table {name!r}; the tables are {', '.join(self)}")
        if name not in self._read:
            self._read[name] = _read_table(self._files[name])
        return self._read[name]

    def __contains__(self, name: object) -> bool:
        return name in self._files

    def __iter__(self) -> Iterator[str]:
        return iter(self._files)

    def __len__(self) -> int:
        return len(self._files)

    def __repr__(self) -> str:
        return f"<tables {', '.join(self)}>"


def _read_table(file: pathlib.Path) -> pd.DataFrame:
    import pandas as pd
    import pyarrow as pa
    import pyarrow.parquet as pq

    parquet = pq.ParquetFile(file)
    version = int((parquet.metadata.metadata or {}).get(b"dtalab.schema_version", SCHEMA_VERSION))
    if version > SCHEMA_VERSION:
        raise Error(f"{file} has schema version {version}, and this package reads up to {SCHEMA_VERSION}; upgrade it")
    table = parquet.read()
    frame = table.to_pandas()
    # The schema decides, and not the values, so that a column has the same type in every study.
    types = {pa.bool_(): pd.BooleanDtype(), pa.int32(): pd.Int32Dtype(), pa.int64(): pd.Int64Dtype()}
    for field in table.schema:
        if field.nullable and field.type in types:
            frame[field.name] = table[field.name].to_pandas(types_mapper=types.get)
    return frame
