"""Turns the program's binary records into NumPy arrays."""

import math
from io import BufferedIOBase
from typing import Any

import numpy as np
from numpy.typing import NDArray

Observation = dict[str, NDArray[Any]]
"""The arrays that a policy sees, by name. docs/python.md lists them."""


def dtype_of(record: dict[str, Any]) -> np.dtype[np.void]:
    """Returns the structured type of a record that the program has described."""
    fields = record["fields"]
    return np.dtype(
        {
            "names": [f["name"] for f in fields],
            "formats": [(np.dtype(f["type"]).newbyteorder("<"), tuple(f["shape"])) for f in fields],
            "offsets": [f["offset"] for f in fields],
            "itemsize": record["size"],
        }
    )


def receive(stream: BufferedIOBase, dtype: np.dtype[np.void], shape: tuple[int, ...] = ()) -> NDArray[np.void]:
    """Reads records into new memory, so that a caller may keep or change what it gets."""
    data = bytearray(dtype.itemsize * math.prod(shape))
    if stream.readinto(data) != len(data):
        raise EOFError
    return np.ndarray(shape, dtype, data)


def arrays_of(records: NDArray[np.void]) -> Observation:
    """Returns a view of each field."""
    return {name: records[name] for name in records.dtype.names or ()}
