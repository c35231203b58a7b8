"""Checks dtalab's tables with other people's readers and statistics.

Usage: python checks/interop/check.py DTALAB     with checks/requirements.txt installed, and Rscript on the PATH
"""

import subprocess
import sys
import tempfile
from pathlib import Path

import printouts
import readers
import witnesses

ROOT = Path(__file__).resolve().parents[2]


def run(*command: str | Path) -> str:
    """Returns a command's output, and shows its messages only if it fails."""
    done = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8", check=False)
    if done.returncode != 0:
        sys.exit(f"{' '.join(map(str, command))} failed with status {done.returncode}:\n{done.stdout}{done.stderr}")
    return done.stdout


def main(dtalab: Path, folder: Path) -> None:
    out = folder / "out"
    run(dtalab, "run", "test", "-c", "checks/interop/study.yaml", "--out", out, "--cache", folder / "cache")
    compared = folder / "compared"  # only a comparison gives the table outcomes rows
    run(dtalab, "compare", "examples/paint-shop.xlsx", "--algorithms", "ATA,EDD", "--out", compared)
    first, revised = folder / "first", folder / "revised"
    schedule = ["schedule", "examples/orders.csv", "--booths", "3", "--effort", "1000", "--keep", "arrival"]
    run(dtalab, *schedule, "--out", first)
    run(dtalab, *schedule, "--fixed", first / "schedule.csv", "--now", "2025-03-14 07:00", "--out", revised)
    elsewhere = {"outcomes": compared, "revisions": revised, "kept_cells": revised}
    for export in ["csv", "feather"]:
        run(dtalab, "export", "--format", export, "--out", out)
        for table, source in elsewhere.items():
            run(dtalab, "export", "--format", export, "--out", source, table)

    print(readers.check(out, elsewhere, ROOT / "docs" / "tables.md"))
    print(witnesses.check(out))
    print(run("Rscript", "checks/interop/witness.R", out), end="")
    print(printouts.check(out, "examples/analysis.py", run(sys.executable, "examples/analysis.py", out)))
    print(printouts.check(out, "examples/analysis.R", run("Rscript", "examples/analysis.R", out)))
    print(run("Rscript", "checks/rreference/check.R"), end="")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(sys.argv[1]).resolve(), Path(temporary))
