"""A policy with learned weights: `python learned.py weights.npy`. train.py finds them."""

import sys
from typing import Any

import dtalab
import numpy as np
from numpy.typing import NDArray

WEIGHTS = 10
LONGEST_HOLD = 100  # so that even the worst weights finish a run


def decide(obs: dtalab.Observation, weights: NDArray[np.float64]) -> NDArray[Any]:
    """Returns the cheapest booth, or holds the truck if that would cost more than nothing.

    It takes one observation with one row of weights, or a vectorised environment's with a row for each shop.
    """
    w = weights.T[..., None]
    last = obs["last_colour"]
    takers = (last == obs["colour"]).sum(-1, keepdims=True)  # the booths that are set up for this truck
    peers = (last[..., None] == last[..., None, :]).sum(-1)  # those with each booth's colour
    waiting = np.take_along_axis(obs["waiting"], obs["colour"], -1)  # the trucks of this one's colour
    cost = w[0] + w[1] * obs["wait"] / 20 + w[2] * (obs["paint"] - 6) / 3 + w[3] * obs["age"] / 20
    change = w[4] + w[5] * obs["wait"] / 20 + w[6] / peers + w[7] / (1 + takers) + w[8] * waiting / 5
    change += w[9] * (obs["paint"] - 6) / 3
    cost = np.where(obs["mask"][..., :-2], cost + (obs["setup"] > 0) * change, np.inf)
    hold = (cost.min(-1) > 0) & (obs["age"][..., 0] < LONGEST_HOLD)
    return np.asarray(np.where(hold, cost.shape[-1], cost.argmin(-1)))


class Learned:
    def __init__(self, weights: NDArray[np.float64]) -> None:
        self.weights = weights

    def act(self, obs: dtalab.Observation) -> int:
        return int(decide(obs, self.weights))


if __name__ == "__main__":
    dtalab.serve(Learned(np.load(sys.argv[1])))
