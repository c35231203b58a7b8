"""The tests run the program that $DTALAB names, as `make test-python` sets it."""

import os
import subprocess
import sys
import time
import uuid
from pathlib import Path

import pytest

CLONE = Path(__file__).parents[2]
sys.path.append(str(CLONE / "examples" / "python"))

# A class on which a run takes a few milliseconds.
SMALL = """
instances: 4
classes:
  small:
    booths: [{count: 3, process_time: [3, 5]}]
    queue: 2
    setup: 4
    horizon: 30
    tasks: 24
    colours: {mean: 3}
"""


class Folder:
    """A user's folder. Every process that starts in it carries a mark, by which it can be found."""

    def __init__(self, path):
        self.path, self.mark = path, uuid.uuid4().hex
        self.env = os.environ | {
            "PATH": os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]]),
            "PYTHONPATH": os.pathsep.join([str(CLONE / "python" / "src"), str(CLONE / "examples" / "python")]),
            "DTALAB_TEST_MARK": self.mark,
        }

    def write(self, name, text):
        (self.path / name).parent.mkdir(exist_ok=True)
        (self.path / name).write_text(text)
        return self.path / name

    def start(self, *args, program=None, **options):
        command = [program or os.environ["DTALAB"], *args]
        options = {"cwd": self.path, "env": self.env, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT} | options
        return subprocess.Popen(command, text=True, **options)

    def run(self, *args, code=0, **options):
        """Returns all that the program prints."""
        with self.start(*args, **options) as process:
            try:
                output = process.communicate(timeout=600)[0]
            finally:
                process.kill()
        assert process.returncode == code, output
        return output

    def processes(self):
        found = []
        for environ in Path("/proc").glob("[0-9]*/environ"):
            try:
                if self.mark.encode() in environ.read_bytes():
                    found.append(int(environ.parent.name))
            except OSError:
                pass  # it has just ended, or is another user's
        return found


def wait_until(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


@pytest.fixture
def folder(tmp_path):
    """Fails a test that leaves a process behind."""
    assert Path("/proc/self/environ").exists(), "these tests need Linux, to look for processes"
    folder = Folder(tmp_path)
    yield folder
    wait_until(lambda: not folder.processes(), seconds=10)
