"""The earliest finish, after waiting for a booth that needs no setup."""

import dtalab
import numpy as np


class Patient:
    def reset(self, seed: int, parameters: dict[str, float]) -> None:
        self.weight, self.patience = parameters["weight"], parameters["patience"]

    def act(self, obs: dtalab.Observation) -> int:
        cost = obs["wait"] + obs["paint"] + self.weight * obs["setup"]
        best = int(np.where(obs["mask"][:-2], cost, np.inf).argmin())
        hold = len(cost)
        return best if obs["setup"][best] == 0 or obs["age"][0] >= self.patience else hold


if __name__ == "__main__":
    dtalab.serve(Patient())
