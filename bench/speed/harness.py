"""Times a Python model on the job that bench/speed writes to standard input."""

import json
import sys
import time
from collections.abc import Callable
from typing import NamedTuple, TypeVar

T = TypeVar("T")


class Shop(NamedTuple):
    """An instance with identical booths."""

    booths: int
    colours: int
    queue: int
    setup: int
    process: int
    releases: list[int]
    colour_of: list[int]


class Rules(NamedTuple):
    """R-WASP's parameters, and whether ATA's four rules are on."""

    ata: bool
    xi: float
    phi: float
    delta: float
    gamma: float
    theta_min: float
    theta_max: float


def serve(prepare: Callable[[Shop], T], run: Callable[[T, Rules, int], int]) -> None:
    """Prints the makespans and the time. Loading and compiling are not timed."""
    job = json.load(sys.stdin)
    rules = Rules(job["ata"], *(float(job["values"].get(name, 0)) for name in Rules._fields[1:]))
    shops = [prepare(Shop(**shop)) for shop in job["shops"]]
    run(shops[0], rules, 0)
    start = time.perf_counter()
    makespans = [run(shop, rules, seed) for seed, shop in enumerate(shops)]
    json.dump({"seconds": time.perf_counter() - start, "makespans": makespans}, sys.stdout)
