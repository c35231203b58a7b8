"""The policy's side of the protocol in docs/protocol.md."""

import faulthandler
import json
import operator
import os
import sys
import traceback
from collections.abc import Mapping
from io import BufferedIOBase
from typing import Any, Protocol, SupportsIndex

import numpy as np

from dtalab._records import Observation, arrays_of, dtype_of, receive

GREETING = b"dtalab-policy 1\n"


class Policy(Protocol):
    """Decides where each truck goes.

    It may also have `reset(seed, parameters)`, which is called before each run, and `close()`, which
    `serve` calls at the end.
    """

    def act(self, obs: Observation, /) -> SupportsIndex:
        """Returns a booth, or B to hold this truck, or B + 1 to hold it and all behind it."""


class Player:
    """Answers the program's requests with a policy's decisions."""

    _offer: np.dtype[np.void]  # these two are those of the present run
    _shop: Observation

    def __init__(self, policy: Policy, requests: BufferedIOBase, parameters: Mapping[str, Any] | None = None) -> None:
        if isinstance(policy, type) or not callable(getattr(policy, "act", None)):
            raise TypeError(f"a policy is an object with a method act(obs), such as MyPolicy(), and not {policy!r}")
        self._policy, self._requests, self._parameters = policy, requests, parameters or {}

    def answer(self, request: bytes) -> bytes:
        """Reads the record that follows a request's line, and returns the answer."""
        if request == b"act\n":
            obs = arrays_of(receive(self._requests, self._offer))
            obs.update(self._shop)
            return b"%d\n" % whole_number(self._policy.act(obs))
        run = json.loads(request.removeprefix(b"reset "))
        self._offer = dtype_of(run["layout"]["offer"])
        shop = receive(self._requests, dtype_of(run["layout"]["shop"]))
        shop.flags.writeable = False  # all observations of the run share it
        self._shop = arrays_of(shop)
        if reset := getattr(self._policy, "reset", None):
            reset(run["seed"], {**run["parameters"], **self._parameters})
        return b"ready\n"


def whole_number(action: SupportsIndex) -> int:
    """Accepts the integers of Python, NumPy and PyTorch, and rounds nothing."""
    try:
        return operator.index(action)
    except TypeError:
        raise TypeError(f"an action is one whole number, and not {action!r}") from None


def serve(policy: Policy) -> None:
    """Plays a policy for the study that has started this script, and returns when the study is done.

    Whatever the policy prints goes to standard error. An exception ends the study with its traceback.
    """
    if os.isatty(0):
        sys.exit("this script is a policy for a study to start; name it under `command`, or call dtalab.evaluate")
    # The pipes move to descriptors of their own, where no print or input, not even one from C, can reach them.
    with open(os.dup(0), "rb") as requests, open(os.dup(1), "wb", buffering=0) as answers:
        with open(os.devnull, "rb") as nothing:
            os.dup2(nothing.fileno(), 0)
        os.dup2(2, 1)
        sys.stdout.flush()
        sys.stdout = sys.stderr
        faulthandler.enable(2)
        player = Player(policy, requests)
        try:
            answers.write(GREETING)
            for request in requests:
                try:
                    answer = player.answer(request)
                except Exception as error:  # noqa: BLE001 (the study shows it)
                    answer = b"error %s\n" % json.dumps(_traceback(error)).encode()
                answers.write(answer)
        except BrokenPipeError:
            pass  # the study has been stopped
        finally:
            if close := getattr(policy, "close", None):
                close()


def _traceback(error: Exception) -> str:
    """Returns the traceback from the policy's own code on, cut to fit in a line of the protocol."""
    frames = error.__traceback__
    while frames and frames.tb_frame.f_globals is globals():
        frames = frames.tb_next
    text = "".join(traceback.format_exception(type(error), error, frames)).rstrip()
    return text if len(text) <= 16_000 else f"{text[:8000]}\n...\n{text[-8000:]}"
