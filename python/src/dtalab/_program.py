"""Finds and runs the dtalab program."""

import contextlib
import functools
import os
import select
import shutil
import subprocess
import sys
import tempfile
import weakref
from io import BufferedIOBase
from typing import IO, cast

Path = str | os.PathLike[str]


class Error(RuntimeError):
    """The dtalab program has refused its input, or has failed. The message is its own."""


def find() -> str:
    """Returns the program that $DTALAB names, or the one that came with this package, or one on the PATH."""
    from importlib import metadata  # slow to import, and a policy's process does not need it

    if chosen := os.environ.get("DTALAB"):
        return chosen
    with contextlib.suppress(metadata.PackageNotFoundError):
        for file in metadata.files("dtalab") or ():
            if file.name in ("dtalab", "dtalab.exe"):
                return str(file.locate())
    if found := shutil.which("dtalab"):
        return found
    raise Error("the dtalab program is missing; install this package with pip, or set DTALAB to the program's path")


def class_flags(shop_class: str | None, study: Path | None) -> dict[str, object]:
    """Returns the flags that choose a class. Without a study they mean the same in every folder."""
    return (
        {"class": shop_class, "builtin": True} if study is None else {"class": shop_class, "config": os.fspath(study)}
    )


class Program:
    """A running command of the program, with pipes to it and from it."""

    def __init__(self, command: str, *arguments: str, **flags: object) -> None:
        """Starts the command. A flag that is None is left out."""
        given = [f"--{name}={value}" for name, value in flags.items() if value is not None]
        self._messages = tempfile.TemporaryFile()  # noqa: SIM115 (it lives as long as the process)
        try:
            # In a session of its own, so that Ctrl-C in a notebook interrupts Python alone.
            self._process = subprocess.Popen(
                [find(), command, *arguments, *given],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._messages,
                start_new_session=True,
            )
        except OSError as error:
            self._messages.close()
            raise Error(f"the dtalab program cannot start: {error}") from None
        self.output = cast(BufferedIOBase, self._process.stdout)
        self._input = cast(BufferedIOBase, self._process.stdin)
        if sys.platform == "linux":
            import fcntl

            self._poll = select.poll()
            self._poll.register(self.output, select.POLLIN)
            with contextlib.suppress(OSError):  # so that a reply for many shops fits at once
                fcntl.fcntl(self.output, fcntl.F_SETPIPE_SZ, 1 << 18)
        self.close = weakref.finalize(self, _stop, self._process, self._messages, os.getpid())

    def send(self, message: bytes) -> None:
        try:
            self._input.write(message)
            self._input.flush()
        except OSError:
            raise self.failure() from None

    def await_reply(self) -> None:
        """Watches briefly for output. Waking a processor that has gone to sleep takes longer than a step."""
        if sys.platform == "linux":
            for _ in range(100):
                if self._poll.poll(0):
                    return
                os.sched_yield()

    def failure(self) -> Error:
        """Returns the error of a program whose output has ended too soon."""
        code = self._process.wait()
        return Error(self._read_messages() or f"the dtalab program has ended with code {code}")

    def finish(self) -> None:
        """Waits for the end of a program whose output has ended."""
        if self._process.wait() != 0:
            raise self.failure()
        self.show_notes()

    def show_notes(self) -> None:
        """Passes on what the program has assumed, as about the columns of an order list."""
        if notes := self._read_messages():
            _show_once(notes)

    def _read_messages(self) -> str:
        self._messages.seek(0)
        return self._messages.read().decode(errors="replace").strip()


@functools.cache
def _show_once(notes: str) -> None:
    print(notes, file=sys.stderr)


def _stop(process: subprocess.Popen[bytes], messages: IO[bytes], owner: int) -> None:
    if os.getpid() != owner:
        return  # a copy in a forked process
    process.kill()  # it writes no file, and its policies end with it
    with contextlib.suppress(BrokenPipeError), process, messages:
        pass  # leaving the block closes the pipes, and waits
