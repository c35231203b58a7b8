import dtalab
import pytest
from conftest import SMALL


def test_read_gives_nullable_types(folder):
    folder.write("pipeline.yaml", SMALL + "experiments: {e: {algorithms: {small: [ATA, GREEDY]}}}")
    folder.run("run", "simulate")
    tables = dtalab.read(folder.path / "out")
    runs = tables["runs"]
    assert [str(runs[c].dtype) for c in ["tur", "late_orders", "makespan"]] == ["boolean", "Int64", "int64"]
    assert runs.tur.isna().tolist() == (runs.algorithm == "GREEDY").tolist()
    assert len(dict(tables)) == len(list((folder.path / "out/datasets").iterdir()))
    with pytest.raises(KeyError, match="runs"):
        tables["run"]
    with pytest.raises(FileNotFoundError, match="no tables"):
        dtalab.read(folder.path)


class Always:
    def __init__(self, action):
        self.act = lambda obs: action()


@pytest.mark.parametrize(
    ("policy", "parameters", "error", "message"),
    [
        ("ATAx", {}, dtalab.Error, "did you mean"),
        ("ATA", {"xii": 1}, dtalab.Error, 'did you mean "xi"'),
        ("ATA", {"xi": -1}, dtalab.Error, "ATA.xi"),
        (Always, {}, TypeError, "a policy is an object"),
        (Always(lambda: 99), {}, dtalab.Error, "instance 1 .* the action 99 is illegal"),
        (Always(lambda: 0.0), {}, TypeError, "whole number"),
        (Always(lambda: 1 / 0), {}, ZeroDivisionError, "division"),
    ],
)
def test_evaluate_refuses(policy, parameters, error, message):
    with pytest.raises(error, match=message):
        dtalab.evaluate(policy, shop_class="het", parameters=parameters)
