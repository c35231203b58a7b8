"""The package as a user gets it: in a fresh virtual environment outside the clone, with the manual's walk-through."""

import email
import os
import re
import shutil
import subprocess
import sys
import zipfile

import dtalab
import pytest
from conftest import CLONE

MANUAL = (CLONE / "docs/python.md").read_text()
WALK_THROUGH = MANUAL.split("## Walk-through")[1].split("\n## ")[0]


def run(*command, **options):
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False, **options)
    assert done.returncode == 0, done.stdout
    return done.stdout


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    out, target = tmp_path_factory.mktemp("dist"), "/".join(run("go", "env", "GOHOSTOS", "GOHOSTARCH").split())
    run("go", "run", "./scripts/dist", "-out", out, target, cwd=CLONE)
    return next(out.glob("*.whl"))


@pytest.fixture(scope="module")
def venv(tmp_path_factory):
    path = tmp_path_factory.mktemp("venv")
    run(sys.executable, "-m", "venv", "--without-pip", path)
    return path


def install(venv, *requirements):
    """Installs the package by path, and its libraries in the versions of the checks."""
    pip = [sys.executable, "-m", "pip", "--python", venv / "bin/python"]
    run(*pip, "uninstall", "--yes", "dtalab")
    run(*pip, "install", "--no-compile", "--constraint", CLONE / "checks/requirements.txt", *requirements)


def walk_through(venv, folder, *changes):
    """Runs the commands and the Python of the walk-through, with no Go on the path, and returns what they print."""
    tools = folder.path / "tools"
    tools.mkdir()
    (tools / "cp").symlink_to(shutil.which("cp"))
    script = ""
    for language, code in re.findall("```(sh|python)\n(.*?)```", WALK_THROUGH, re.DOTALL):
        if "dtalab.serve(" not in code:
            script += code if language == "sh" else f"python - <<'END'\n{code}END\n"
    for old, new in changes:
        assert old in script
        script = script.replace(old, new)
    env = {"PATH": f"{venv}/bin:{tools}", "HOME": str(folder.path), "DTALAB_TEST_MARK": folder.mark}
    return run("/bin/sh", "-ec", script, cwd=CLONE, env=env)


def test_the_wheel_runs_the_walk_through(wheel, venv, folder):
    install(venv, f"{wheel}[gymnasium]")
    output = walk_through(venv, folder)
    medians = dtalab.read(folder.path / "learn/out")["runs"].groupby("algorithm").makespan.median()
    assert medians["LEARNED"] < medians["ATA"]
    assert "all pass the schedule checker" in output


def test_a_git_url_runs_the_walk_through(wheel, venv, folder):
    # A repository of the clone as it stands, with its changes that are not committed.
    repository = folder.path / "repository"
    files = run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", cwd=CLONE).split("\0")
    for file in filter(lambda file: (CLONE / file).is_file(), files):
        (repository / file).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(CLONE / file, repository / file)
    git = ["git", "-C", repository, "-c", "user.name=test", "-c", "user.email=test@example.com"]
    for command in [["init"], ["add", "."], ["commit", "--message", "All"]]:
        run(*git, *command, env=os.environ | {"GIT_CONFIG_GLOBAL": os.devnull})
    install(venv, f"git+{repository.as_uri()}#subdirectory=python", "gymnasium")
    output = walk_through(venv, folder, ("--generations 8", "--generations 1"), ("--instances 10", "--instances 1"))
    assert "all pass the schedule checker" in output

    with zipfile.ZipFile(wheel) as archive:
        ours = email.message_from_bytes(archive.read(next(n for n in archive.namelist() if n.endswith("METADATA"))))
    hatchlings = email.message_from_string(next(venv.glob("lib/*/*/dtalab-*/METADATA")).read_text())
    for field in set(hatchlings) - {"Metadata-Version"}:
        assert sorted(ours.get_all(field)) == sorted(hatchlings.get_all(field))


def test_the_manual_shows_the_example():
    assert f"```python\n{(CLONE / 'examples/python/patient.py').read_text()}```" in WALK_THROUGH
