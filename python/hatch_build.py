"""Builds the dtalab program from the clone around this folder, as a script of the wheel."""

import os
import shutil
import subprocess
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class ProgramHook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        clone = Path(self.root).parent
        if not (clone / "go.mod").is_file():
            raise RuntimeError(f"{self.root} must stay in a clone of dtalab, as it builds the program from there")
        if shutil.which("go") is None:
            raise RuntimeError("building dtalab needs Go on the PATH; a wheel from `make dist` needs none")
        self._folder = tempfile.TemporaryDirectory()
        program = Path(self._folder.name, "dtalab.exe" if os.name == "nt" else "dtalab")
        # These are the flags of `make dist`, so that both programs have the same fingerprint.
        build = ["go", "build", "-trimpath", "-ldflags=-s -w", "-o", str(program), "."]
        subprocess.run(build, cwd=clone, env={**os.environ, "CGO_ENABLED": "0"}, check=True)
        build_data["shared_scripts"][str(program)] = program.name
        build_data["pure_python"] = False
        build_data["tag"] = "py3-none-" + sysconfig.get_platform().replace("-", "_").replace(".", "_")

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._folder.cleanup()
