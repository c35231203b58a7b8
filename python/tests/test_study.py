"""A command in a study: its processes, its faults and its cache. The fixture looks for processes that are left."""

import hashlib
import json
import os
import signal

import dtalab
import pytest
from conftest import SMALL, wait_until
from test_env import REAL

SCRIPT = """
import os, subprocess, sys, time
import dtalab

def log(word):
    with open("log", "a") as file:
        print(word, file=file)

class Policy:
    def reset(self, seed, parameters):
        self.parameters = parameters

    def act(self, obs):
        {act}
        return obs["mask"].argmax()

    def close(self):
        log("closed")

log("started")
{top}
dtalab.serve(Policy())
"""


def study(folder, act="pass", top="", keys="", experiment="", command="[python, mine.py]"):
    folder.write("mine.py", SCRIPT.format(act=act, top=top))
    algorithms = f"algorithms:\n  MINE: {{command: {command}, {keys}}}\n"
    experiments = f"experiments: {{e: {{algorithms: {{small: [MINE, GREEDY]}}, {experiment}}}}}\n"
    folder.write("pipeline.yaml", SMALL + "tuning: {method: race, runs: 100}\n" + experiments + algorithms)


def log(folder):
    path = folder.path / "log"
    return path.read_text().split() if path.exists() else []


def test_each_worker_has_one_process_which_is_closed(folder):
    study(folder, keys="ranges: {x: [0, 1]}", experiment="parameters: tuned, traces: 1")
    folder.run("status")
    assert log(folder) == []
    assert "MINE" in folder.run("run", "--workers", "2")
    assert 1 <= log(folder).count("started") == log(folder).count("closed") <= 2


def test_prints_are_harmless(folder):
    prints = "print('in act'); os.write(1, b'7\\n'); assert sys.stdin.read() == ''"
    study(folder, act=prints, top="print('loading', end='', flush=True); print('buffered')")
    output = folder.run("run", "simulate", "--workers", "1")
    assert "loading" in output and "buffered" in output and "in act" in output


def test_parameters(folder):
    keys = "ranges: {n: [1, 100]}, whole: [n], log: [n], options: {on: true}, parameters: {small: {fixed: 2.5}}"
    study(folder, act="assert self.parameters == {'n': 10, 'on': 1, 'fixed': 2.5}", keys=keys)
    assert "takes the middle of its range, 10" in folder.run("run", "simulate")
    study(folder, act="assert self.parameters['fixed'] == 2.5", keys=keys, experiment="parameters: tuned")
    folder.run("run", "tune")
    sources = dtalab.read(folder.path / "out")["parameters"].set_index("parameter").source
    assert sources.to_dict() == {"n": "tuned", "on": "option", "fixed": "given"}


RAW = "print('dtalab-policy 1', flush=True); sys.stdin.buffer.readline(); "
FAULTS = {
    "exception": ({"act": "1 / 0"}, ["instance 1 of class small, with seed ", 'mine.py", line', "ZeroDivisionError"]),
    "syntax": ({"act": "1 /"}, ["before it began to serve", "SyntaxError"]),
    "no serve": ({"top": "sys.exit()"}, ["must call dtalab.serve"]),
    "exit": ({"act": "os._exit(3)"}, ["instance 1", "in the middle of a run (exit status 3)"]),
    "crash": ({"act": "os.kill(os.getpid(), 9)"}, ["signal: killed"]),
    "crash with a child": ({"act": "os.fork() and os._exit(3); time.sleep(600)"}, ["exit status 3"]),
    "hang": ({"act": "subprocess.run(['sleep', '600'])", "keys": "timeout: 3"}, ["no answer within 3 s"]),
    "hang at the start": ({"command": "[sleep, 600]", "keys": "timeout: 0.1"}, ["begin to serve within 0.4 s"]),
    "no number": ({"act": "return None"}, ["one whole number, and not None"]),
    "malformed": ({"top": RAW + "print('ready\\nbooth 1', flush=True); time.sleep(600)"}, ['with "booth 1"']),
    "endless line": ({"top": RAW + "print('x' * 10**6)"}, ["no end of line"]),
    "illegal": ({"act": "return 0"}, ["the action 0 is illegal, as that booth's queue is full"]),
    "never assigns": ({"act": "return 3"}, ["must assign every truck"]),
    "holds all": ({"act": "return 4"}, ["must assign every truck"]),
}
BAD_INPUT = {
    "no interpreter": ({"command": "[pyhton, mine.py]"}, ["[pyhton, mine.py] cannot start", "PATH"]),
    "no file": ({"keys": "files: [weights.npz]"}, ["weights.npz does not exist"]),
    "later version": ({"top": "print('dtalab-policy 2', flush=True)"}, ['version "2"']),
    "no list": ({"command": "python mine.py"}, ["pipeline.yaml:", "[python, mine.py]"]),
    "empty": ({"command": "[]"}, ["pipeline.yaml:"]),
    "like too": ({"keys": "like: ATA"}, ["both like and command"]),
    "unknown whole": ({"keys": "whole: [n]"}, ['no parameter "n"']),
    "log of 0": ({"keys": "ranges: {n: [0, 1]}, log: [n]"}, ["ranges.n"]),
}


@pytest.mark.parametrize("fault", FAULTS | BAD_INPUT)
def test_a_fault_gets_a_clear_error(folder, fault):
    changes, phrases = (FAULTS | BAD_INPUT)[fault]
    study(folder, **changes)
    output = folder.run("run", "simulate", "--workers", "1", code=1 if fault in FAULTS else 2)
    assert all(phrase in output for phrase in phrases), output
    assert "goroutine" not in output


def test_finished_work_outlasts_a_hang_and_a_new_timeout(folder):
    slow = "self.n = getattr(self, 'n', 0) + 1; self.n > 100 * 24 and os.path.exists('slow') and time.sleep(600)"
    study(folder, act=slow, keys="timeout: 3")
    folder.write("slow", "")
    folder.run("run", "simulate", "--instances", "101", "--workers", "1", code=1)
    study(folder, act=slow, keys="timeout: 60")
    status = folder.run("status", "simulate", "--instances", "101", "--all")
    assert "/MINE" in status and "/MINE (2)" not in status  # of its two blocks, the first is cached


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_no_process_outlives_the_program(folder, stop):
    study(folder, act="child = subprocess.Popen(['sleep', '600']); log('stuck'); child.wait()")
    with folder.start("run", start_new_session=True) as run:
        wait_until(lambda: "stuck" in log(folder))
        assert len(folder.processes()) >= 3
        (os.killpg if stop == signal.SIGINT else os.kill)(run.pid, stop)  # Ctrl-C goes to the whole group
        output = run.communicate()[0]
    assert "Traceback" not in output
    assert stop == signal.SIGKILL or "interrupted" in output


def test_ctrl_c_closes_a_busy_policy(folder):
    study(folder, act="log('busy'); time.sleep(0.01)")
    with folder.start("run", "--instances", "1000", "--workers", "1") as run:
        wait_until(lambda: "busy" in log(folder))
        run.send_signal(signal.SIGINT)
        assert "interrupted" in run.communicate()[0]
    assert log(folder)[-1] == "closed"


def test_an_edit_runs_only_that_algorithm_again(folder):
    study(folder, keys="files: [data]")
    with open(folder.path / "pipeline.yaml", "a") as file:
        file.write("  OTHER: {command: [python, mine.py, --weights=b.txt]}\n  COPY: {like: OTHER}\n")
    text = (folder.path / "pipeline.yaml").read_text().replace("GREEDY]", "GREEDY, OTHER, COPY]")
    for name, content in {"pipeline.yaml": text, "data/a.txt": "1", "b.txt": "1"}.items():
        folder.write(name, content)
    folder.run("run", "simulate")
    listed = json.loads((folder.path / "out/manifest.json").read_text())["config"]["algorithms"]["OTHER"]
    assert listed["process"]["sha256"]["b.txt"] == hashlib.sha256(b"1").hexdigest()

    for file, shown, again in [
        ("data/a.txt", "data", {"MINE"}),
        ("b.txt", "b.txt", {"OTHER", "COPY"}),
        ("mine.py", "mine.py", {"MINE", "OTHER", "COPY"}),
    ]:
        before = (folder.path / file).read_text()
        folder.write(file, before + "\n")
        status = folder.run("status", "simulate", "--all")
        assert f"{shown}: changed" in status
        assert {name for name in ["MINE", "OTHER", "COPY", "GREEDY"] if f"/{name}" in status} == again
        folder.write(file, before)

    moved = folder.path / "moved"
    moved.mkdir()
    for path in list(folder.path.iterdir()):
        if path != moved:
            path.rename(moved / path.name)
    assert "to run" not in folder.run("status", "simulate", cwd=moved)


def test_a_spot_check_finds_an_undeclared_file(folder):
    study(folder, act="if os.path.exists('late') and obs['time'] < 20: return 4")
    folder.run("run", "simulate")
    folder.write("late", "")
    assert "the cached results of MINE are dropped" in folder.run("run", "simulate")


def test_verify_and_trace_ask_first(folder):
    study(folder)
    folder.run("run", "simulate")
    starts, trace = log(folder), ["trace", "--instance", "2", "--algorithm"]
    for command in [["verify"], [*trace, "MINE"]]:
        output = folder.run(*command, code=2)
        assert "[python, mine.py]" in output and "--allow-commands" in output
    folder.run(*trace, "GREEDY")
    assert log(folder) == starts
    assert "makespan" in folder.run(*trace, "MINE", "--allow-commands")
    assert "all pass" in folder.run("verify", "--allow-commands", "--out", folder.path / "out", cwd="/")
    study(folder, act="pass  # edited")
    assert "mine.py has changed" in folder.run("verify", "--allow-commands", code=2)


def test_a_shard_runs_the_command_in_its_folder(folder):
    study(folder)
    folder.run("plan", "simulate", "--file", "plan.json")
    shard = ["shard", folder.path / "plan.json", "--index", "0", "--of", "1"]
    study(folder, act="pass  # edited")
    assert "mine.py has changed" in folder.run(*shard, cwd="/", code=2)
    study(folder)
    folder.run(*shard, cwd="/")
    assert "MINE/1-4" not in folder.run("status", "simulate", "--all")


def test_real_shops_pass_the_checker(folder):
    folder.write("mine.py", SCRIPT.format(act="return len(obs['wait']) - 1 - obs['mask'][-3::-1].argmax()", top=""))
    folder.write("orders.csv", "colour,release,booth\n" + "red,0,1\nred,1,1\nblue,1,2\nblue,2,\n" * 5)
    limited = "  limited: {orders: {file: orders.csv}, booths: [{count: 2, process_time: 3}], queue: 2, setup: 4}\n"
    experiments = "experiments: {e: {instances: 20, algorithms: {real: [MINE], workbook: [MINE], limited: [MINE]}}}\n"
    algorithms = "algorithms: {MINE: {command: [python, mine.py]}}\n"
    folder.write("pipeline.yaml", REAL.split("experiments")[0] + limited + experiments + algorithms)
    folder.run("run", "simulate")
    assert "60 of 60 recomputed; all pass" in folder.run("verify", "--all", "--allow-commands")
