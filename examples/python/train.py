"""Trains the weights of learned.py on het by the cross-entropy method, with NumPy alone."""

import argparse
from typing import Any

import gymnasium
import numpy as np
from learned import WEIGHTS, decide
from numpy.typing import NDArray

CANDIDATES, INSTANCES, ELITES = 24, 2, 5
DECISIONS = 6000  # Weights that need more for 840 trucks hold too many, and are not worth waiting for.


def play(envs: gymnasium.vector.VectorEnv[Any, Any, Any], weights: NDArray[Any], seeds: Any) -> NDArray[Any]:
    """Returns the makespan of one episode in each shop, or infinity where it was cut short."""
    obs, _ = envs.reset(seed=seeds)
    makespans = np.full(envs.num_envs, np.inf)
    for _ in range(DECISIONS):
        obs, _, _, _, info = envs.step(decide(obs, weights))
        if "makespan" in info:
            makespans = np.where(info["_makespan"] & np.isinf(makespans), info["makespan"], makespans)
            if np.isfinite(makespans).all():
                break
    return makespans


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--generations", type=int, default=20)
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()

    envs = gymnasium.make_vec("dtalab/Shop-v0", CANDIDATES * INSTANCES, shop_class="het")
    rng = np.random.default_rng(args.seed)
    mean, spread = np.zeros(WEIGHTS), np.ones(WEIGHTS)
    for generation in range(1, args.generations + 1):
        candidates = rng.normal(mean, spread, (CANDIDATES, WEIGHTS))
        # All candidates meet the same instances, so that luck cancels out between them.
        seeds = rng.integers(2**32, size=INSTANCES).tolist() * CANDIDATES
        makespans = play(envs, candidates.repeat(INSTANCES, axis=0), seeds).reshape(CANDIDATES, -1).mean(axis=1)
        best = makespans.argsort(kind="stable")[:ELITES]
        mean, spread = candidates[best].mean(axis=0), candidates[best].std(axis=0) + 0.5 / generation
        print(f"generation {generation}: best mean makespan {makespans.min():.0f}", flush=True)
    envs.close()
    np.save("weights.npy", mean)


if __name__ == "__main__":
    main()
