"""The Gymnasium environment "dtalab/Shop-v0", alone and vectorised.

A step is one decision about one truck. The rewards of an episode add up to minus the objective.
"""

from collections.abc import Sequence
from typing import Any, SupportsIndex

import gymnasium
import numpy as np
from gymnasium.error import ResetNeeded
from gymnasium.vector import AutoresetMode, VectorEnv
from gymnasium.vector.utils import batch_space
from numpy.typing import ArrayLike, NDArray

from dtalab._policy import whole_number
from dtalab._program import Path, class_flags
from dtalab._records import Observation, arrays_of
from dtalab._shops import Shops

Info = dict[str, Any]


class ShopEnv(gymnasium.Env[Observation, SupportsIndex]):
    """One shop.

    Args:
        shop_class: a class of the study. It may be left out if there is only one.
        study: a study's file. Without it, the study is the paper's.
        objective: takes the place of the study's objective.
        render_mode: must be None, as `dtalab trace` draws a run.
    """

    def __init__(
        self,
        shop_class: str | None = None,
        study: Path | None = None,
        objective: str | None = None,
        render_mode: None = None,
    ) -> None:
        self._shops = Shops(1, class_flags(shop_class, study) | {"objective": objective})
        self.observation_space = self._shops.space
        self.action_space = gymnasium.spaces.Discrete(self._shops.actions)
        self._ended = False
        self._mask: bytes | None = None

    def reset(self, *, seed: int | None = None, options: Info | None = None) -> tuple[Observation, Info]:
        """Draws a training instance, unless options={"instance": 17} asks for one of the evaluation."""
        super().reset(seed=seed)
        record = self._shops.reset([seed], [_instance(options)], ())
        self._constants, self._ended = arrays_of(self._shops.constants.reshape(())), False
        return self._observe(record), {}

    def step(self, action: SupportsIndex) -> tuple[Observation, float, bool, bool, Info]:
        """An illegal action holds the truck, and sets info["illegal"]. The last info has every measure."""
        if self._ended:
            raise ResetNeeded("the episode has ended; call reset")
        number = min(max(whole_number(action), -1), self._shops.actions)
        record, ended = self._shops.exchange(b"step\n" + number.to_bytes(4, "little", signed=True), ())
        info, truncated = {"illegal": bool(record["illegal"])}, False
        if ended:
            info.update(ended[0]["measures"])
            self._ended, truncated = True, ended[0]["truncated"]
        return self._observe(record), float(record["reward"]), self._ended and not truncated, truncated, info

    def action_masks(self) -> NDArray[np.bool_]:
        """Returns which actions are legal, as MaskablePPO asks."""
        if self._mask is None:
            raise ResetNeeded("call reset before action_masks")
        return np.frombuffer(self._mask, np.int8).astype(bool)

    def close(self) -> None:
        self._shops.close()

    def _observe(self, record: NDArray[np.void]) -> Observation:
        obs = {name: record[name] for name in self._shops.offer_names}
        for name, array in self._constants.items():
            obs[name] = array.copy()  # Gymnasium asks that observations share no memory
        self._mask = obs["mask"].tobytes()
        return obs


class ShopVectorEnv(VectorEnv[Observation, ArrayLike, NDArray[Any]]):
    """Many shops in one process, with one exchange a step. The other arguments are those of ShopEnv.

    A shop whose episode has ended ignores its next action, and begins a new episode.
    """

    metadata = {"autoreset_mode": AutoresetMode.NEXT_STEP}  # noqa: RUF012 (as Gymnasium declares it)

    def __init__(
        self,
        num_envs: int = 1,
        shop_class: str | None = None,
        study: Path | None = None,
        objective: str | None = None,
        render_mode: None = None,
    ) -> None:
        self.num_envs = num_envs
        self._shops = Shops(num_envs, class_flags(shop_class, study) | {"objective": objective})
        self.single_observation_space = self._shops.space
        self.single_action_space = gymnasium.spaces.Discrete(self._shops.actions)
        self.observation_space = batch_space(self.single_observation_space, num_envs)
        self.action_space = batch_space(self.single_action_space, num_envs)
        self._masks: NDArray[np.bool_] | None = None

    def reset(
        self, *, seed: int | Sequence[int | None] | None = None, options: Info | None = None
    ) -> tuple[Observation, Info]:
        """Shop i gets the seed `seed + i`, or its own from a list. options["instance"] may be a list too."""
        if isinstance(seed, int | np.integer):
            super().reset(seed=int(seed))
            seed = range(seed, seed + self.num_envs)
        records = self._shops.reset(self._for_each(seed), self._for_each(_instance(options)), (self.num_envs,))
        return self._observe(records), {}

    def step(self, actions: ArrayLike) -> tuple[Observation, NDArray[Any], NDArray[Any], NDArray[Any], Info]:
        numbers, n = np.asarray(actions), self.num_envs
        if numbers.shape != (n,) or numbers.dtype.kind not in "iu":
            raise TypeError(f"the actions are {n} whole numbers, and not {numbers.dtype} of shape {numbers.shape}")
        # As unsigned numbers, those below 0 are too large as well.
        message = np.minimum(numbers.astype(np.uint64), self._shops.actions).astype("<i4")
        records, ended = self._shops.exchange(b"step\n" + message.tobytes(), (n,))
        terminated, truncated = np.zeros(n, bool), np.zeros(n, bool)
        info: Info = {"illegal": records["illegal"], "_illegal": np.ones(n, bool)}
        for end in ended:
            (truncated if end["truncated"] else terminated)[end["shop"]] = True
            self._add_info(info, {name: float(value) for name, value in end["measures"].items()}, end["shop"])
        return self._observe(records), records["reward"].copy(), terminated, truncated, info

    def action_masks(self) -> NDArray[np.bool_]:
        """Returns which actions are legal in each shop."""
        if self._masks is None:
            raise ResetNeeded("call reset before action_masks")
        return self._masks.copy()

    def close_extras(self, **kwargs: Any) -> None:
        self._shops.close()

    def _observe(self, records: NDArray[np.void]) -> Observation:
        self._masks = records["mask"].astype(bool)
        return {name: records[name] for name in self._shops.offer_names} | arrays_of(self._shops.constants)

    def _for_each(self, value: Any) -> list[int | None]:
        values = [value] * self.num_envs if np.ndim(value) == 0 else list(value)
        if len(values) != self.num_envs:
            raise ValueError(f"give one seed or instance for each of the {self.num_envs} shops, and not {len(values)}")
        return values


def _instance(options: Info | None) -> Any:
    if unknown := (options or {}).keys() - {"instance"}:
        raise ValueError(f'the only option of reset is "instance", and not {min(unknown)!r}')
    return (options or {}).get("instance")
