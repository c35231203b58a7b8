"""Comparisons that stop the check. Unlike assert, they also work under python -O."""

from pathlib import Path

import numpy as np
import numpy.typing as npt
import pandas as pd


def require(condition: object, problem: str) -> None:
    if not condition:
        raise SystemExit(f"FAIL: {problem}")


def close(what: str, ours: npt.ArrayLike, theirs: npt.ArrayLike, rtol: float = 1e-9, atol: float = 0) -> None:
    a, b = np.asarray(ours, dtype=float), np.asarray(theirs, dtype=float)
    agree = a.size > 0 and a.shape == b.shape and np.allclose(a, b, rtol=rtol, atol=atol, equal_nan=True)
    require(agree, f"{what}: dtalab has\n{a}\nbut the witness has\n{b}")


def table(out: Path, name: str) -> pd.DataFrame:
    return pd.read_parquet(out / "datasets" / f"{name}.parquet")
