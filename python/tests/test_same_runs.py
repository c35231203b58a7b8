"""A policy in Python gives exactly the runs of the same policy elsewhere."""

import re
import subprocess

import dtalab
import gymnasium
import numpy as np
import pandas as pd
import pytest
from conftest import CLONE, SMALL, Folder
from patient import Patient

VALUES = {"weight": 5, "patience": 30}
STUDY = """
extends: paper
instances: 4
classes:
  small: {booths: [{count: 3, process_time: [3, 5]}], queue: 2, setup: 4, horizon: 30, tasks: 24, colours: {mean: 3}}
tuning: {method: race, runs: 100}
experiments:
  given: {algorithms: {het: [PATIENT, ATA], hom: [PATIENT]}}
  tuned: {parameters: tuned, algorithms: {small: [PATIENT]}}
algorithms:
  PATIENT:
    ranges: {weight: [0, 20], patience: [0, 40]}
    parameters: {het: &values {weight: 5, patience: 30}, hom: *values, small: *values}
"""
RUN = ("run", "simulate", "--experiment", "given", "--experiment", "tuned")


@pytest.fixture(scope="module")
def in_go(tmp_path_factory):
    """Returns the tables of the study with the Go example's PATIENT."""
    folder = Folder(tmp_path_factory.mktemp("go"))
    program = folder.path / "patient"
    subprocess.run(["go", "build", "-ldflags=-w", "-o", program], cwd=CLONE / "examples/own-algorithm", check=True)
    folder.write("pipeline.yaml", STUDY)
    folder.run(*RUN, program=program)
    return dtalab.read(folder.path / "out")


def given(tables, algorithm, shop_class):
    runs = tables["runs"]
    chosen = (runs.experiment == "given") & (runs.algorithm == algorithm) & (runs["class"] == shop_class)
    assert chosen.sum() == 4
    return runs[chosen].reset_index(drop=True)


def test_in_a_study(in_go, folder):
    folder.write("patient.py", (CLONE / "examples/python/patient.py").read_text())
    folder.write("pipeline.yaml", STUDY + "    command: [python, patient.py]\n    whole: [patience]\n")
    folder.run(*RUN)
    pd.testing.assert_frame_equal(dtalab.read(folder.path / "out")["runs"], in_go["runs"], check_exact=True)


@pytest.mark.parametrize("shop_class", ["het", "hom"])
def test_in_evaluate(in_go, shop_class):
    runs = dtalab.evaluate(Patient(), shop_class=shop_class, instances=4, parameters=VALUES, name="PATIENT")
    assert (runs.pop("seconds") > 0).all()
    assert (runs.pop("cost") == runs.makespan).all()
    pd.testing.assert_frame_equal(runs, given(in_go, "PATIENT", shop_class)[runs.columns], check_exact=True)


def test_a_name_in_evaluate(in_go):
    runs = dtalab.evaluate("ATA", shop_class="het", instances=4).drop(columns=["seconds", "cost"])
    pd.testing.assert_frame_equal(runs, given(in_go, "ATA", "het")[runs.columns], check_exact=True)
    for changed in [{"parameters": {"xi": 3}}, {"training": True}, {"seed": 2}]:
        assert not dtalab.evaluate("ATA", shop_class="het", instances=4, **changed).makespan.equals(runs.makespan)


def test_in_the_environment(in_go):
    policy = Patient()
    policy.reset(0, VALUES)
    with gymnasium.make("dtalab/Shop-v0", shop_class="het") as env:
        for run in given(in_go, "PATIENT", "het").itertuples():
            obs, _ = env.reset(options={"instance": run.instance})
            total, done = 0, False
            while not done:
                obs, reward, done, truncated, info = env.step(policy.act(obs))
                assert not truncated and not info["illegal"]
                total += reward
            assert total == -run.makespan
            for measure in ["makespan", "setups", "setup_time", "flow_time_mean", "storage_peak", "storage_mean"]:
                assert info[measure] == getattr(run, measure)


class Earliest:
    def act(self, obs):
        return np.where(obs["mask"][:-2], obs["finish"], np.inf).argmin()


def test_the_protocols_example_in_r(folder):
    folder.write("earliest.R", re.search("```r\n(.*?)```", (CLONE / "docs/protocol.md").read_text(), re.DOTALL)[1])
    text = "algorithms: {R: {command: [Rscript, earliest.R]}}\nexperiments: {e: {algorithms: {small: [R]}}}"
    study = folder.write("pipeline.yaml", SMALL + text)
    in_r, in_python = (dtalab.evaluate(policy, study=study, instances=4) for policy in ["R", Earliest()])
    assert in_r.flow_time_mean.equals(in_python.flow_time_mean)
