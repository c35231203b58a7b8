"""Trains MaskablePPO on het. It needs `pip install sb3-contrib`, which brings PyTorch.

`python train_ppo.py` writes ppo.zip, and `command: [python, train_ppo.py, --serve, ppo.zip]` puts it in a study.
"""

import argparse
from typing import Any

import dtalab
import gymnasium
import numpy as np
from numpy.typing import NDArray
from sb3_contrib import MaskablePPO
from stable_baselines3.common.env_util import make_vec_env


def features(obs: dtalab.Observation) -> NDArray[np.float32]:
    """Returns what the network sees, in numbers near 1."""
    parts = [obs["wait"] / 40, obs["setup"] / 5 - 1, (obs["paint"] - 6) / 3, obs["age"] / 10]
    return np.concatenate(parts, dtype=np.float32)


def allowed(obs: dtalab.Observation) -> NDArray[np.bool_]:
    """Returns the mask without holding all, or holding an old truck, so that even a poor network finishes."""
    return np.append(obs["mask"][:-2], [obs["age"][0] < 10, False]).astype(bool)


class Shaped(gymnasium.Wrapper[Any, Any, Any, Any]):
    """Rewards a truck by how little work it makes, which teaches far sooner than the makespan does."""

    def __init__(self) -> None:
        super().__init__(gymnasium.make("dtalab/Shop-v0", shop_class="het"))
        self.observation_space = gymnasium.spaces.Box(-np.inf, np.inf, self.reset()[0].shape)

    def reset(self, **how: Any) -> Any:
        self.obs, info = self.env.reset(**how)
        return features(self.obs), info

    def step(self, action: int) -> Any:
        work = self.obs["setup"] + self.obs["paint"]
        reward = 1 - work[action] / 10 if action < len(work) else 0
        self.obs, _, terminated, truncated, info = self.env.step(action)
        return features(self.obs), reward, terminated, truncated, info

    def action_masks(self) -> NDArray[np.bool_]:
        return allowed(self.obs)


class Trained:
    def __init__(self, file: str) -> None:
        self.model = MaskablePPO.load(file, device="cpu")

    def act(self, obs: dtalab.Observation) -> int:
        return int(self.model.predict(features(obs), action_masks=allowed(obs), deterministic=True)[0])


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--steps", type=int, default=100_000)
    parser.add_argument("--serve", metavar="MODEL")
    args = parser.parse_args()
    if args.serve:
        dtalab.serve(Trained(args.serve))
    else:
        envs = make_vec_env(Shaped, 16)
        model = MaskablePPO("MlpPolicy", envs, 2e-3, n_steps=128, batch_size=256, n_epochs=4, gamma=0.5, seed=1)
        model.learn(args.steps).save("ppo.zip")
        runs = dtalab.evaluate(Trained("ppo.zip"), shop_class="het", instances=10)
        print(f"mean makespan {runs['makespan'].mean():.1f} on {len(runs)} evaluation instances")
