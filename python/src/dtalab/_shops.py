"""The learner's side of `dtalab environment`, which docs/protocol.md describes."""

import json
import operator
import secrets
from typing import Any

import numpy as np
from gymnasium import spaces
from gymnasium.error import ResetNeeded
from numpy.typing import NDArray

from dtalab._program import Error, Program
from dtalab._records import dtype_of, receive

GREETING = b"dtalab-environment 1"


class Shops:
    """Some shops of one class, in one process of the program."""

    def __init__(self, count: int, flags: dict[str, object]) -> None:
        self._count, self._flags = count, flags
        self._start()

    def _start(self) -> None:
        self._program = Program("environment", shops=self._count, **self._flags)
        self._seeded = self._running = self._interrupted = False
        line = self._program.output.readline()
        if not line:
            raise self._program.failure()
        greeting, brace, about = line.partition(b" {")
        if greeting != GREETING:
            raise Error(f"the program says {greeting!r}, and not {GREETING!r}; use a package of the same release")
        self._program.show_notes()
        layout = json.loads(brace + about)["layout"]
        offer, shop = layout["offer"], layout["shop"]
        self.actions = layout["booths"] + 2
        fields = offer["fields"] + shop["fields"]
        self.space: spaces.Space[Any] = spaces.Dict({field["name"]: _space(field, layout) for field in fields})
        self.offer_names = [field["name"] for field in offer["fields"]]
        outcome = [
            {"name": "reward", "type": "float64", "shape": [], "offset": offer["size"]},
            {"name": "illegal", "type": "bool", "shape": [], "offset": offer["size"] + 8},
        ]
        self._step_type = dtype_of({"fields": offer["fields"] + outcome, "size": offer["size"] + 16})
        self.constants = np.zeros(self._count, dtype_of(shop))
        """What stays the same during each shop's episode. It is replaced, and never changed."""

    def reset(self, seeds: list[int | None], instances: list[int | None], shape: tuple[int, ...]) -> NDArray[np.void]:
        """Begins an episode in each shop."""
        if self._interrupted:  # a reply may be half read
            self.close()
            self._start()
        starts = []
        for seed, instance in zip(seeds, instances, strict=True):
            if instance is not None and not 1 <= operator.index(instance) < 2**31:
                raise ValueError(f"instances are numbered from 1, so there is no instance {instance}")
            if seed is None and not self._seeded:
                seed = secrets.randbits(63)
            starts.append({"seed": None if seed is None else int(seed) % 2**63, "instance": int(instance or 0)})
        self._seeded = self._running = True
        return self.exchange(b"reset %s\n" % json.dumps(starts).encode(), shape)[0]

    def exchange(self, request: bytes, shape: tuple[int, ...]) -> tuple[NDArray[np.void], list[dict[str, Any]]]:
        """Returns a record for each shop, in an array of some shape, and the episodes that have ended."""
        if self._interrupted or not self._running:
            raise ResetNeeded("call reset before the first step, and after an interrupt or close")
        self._interrupted = True
        self._program.send(request)
        self._program.await_reply()
        output, ended = self._program.output, []
        try:
            line = output.readline()
            records = receive(output, self._step_type, shape)
            if line != b"\n":
                news = json.loads(line)
                ended = news.get("ended", [])
                if began := news.get("began"):
                    self.constants = self.constants.copy()
                    self.constants[began] = receive(output, self.constants.dtype, (len(began),))
                    self.constants.flags.writeable = False
        except EOFError:
            raise self._program.failure() from None
        self._interrupted = False
        return records, ended

    def close(self) -> None:
        self._program.close()
        self._interrupted = True


def _space(field: dict[str, Any], layout: dict[str, Any]) -> spaces.Space[Any]:
    if field["type"] == "int8":
        return spaces.MultiBinary(field["shape"][0])
    # Nothing bounds a time or a count but the study's own limits, which lie below these.
    most = 1e30 if field["type"] == "float64" else 2**31 - 2
    colours, booths = layout["colours"], layout["booths"]
    low, high = {
        "colour": (0, max(colours - 1, 1)),
        "last_colour": (-1, colours - 1),
        "colours": (0, colours),
        "booths": (0, booths),
        "due": (-most, most),
    }.get(field["name"], (0, most))
    return spaces.Box(low, high, tuple(field["shape"]), np.dtype(field["type"]).type)
