import warnings

import dtalab
import gymnasium
import numpy as np
import pytest
from conftest import CLONE, SMALL
from gymnasium.utils.env_checker import check_env, data_equivalence

REAL = f"""
classes:
  real:
    booths: [{{count: 2, process_time: 3.5, max_run: 3}}, {{count: 2, process_time: [2, 6], speed: 1.3}}]
    absence: 0.2
    queue: 2
    step: 0.5
    horizon: 60
    tasks: 40
    colours: {{mean: 4, spread: 1, sd: 1}}
    sizes: {{min: 0.5, max: 2}}
    due: {{min: 5, max: 40}}
    weights: {{min: 1, max: 3}}
    barred_share: 0.3
    setup_times: {{min: 1, max: 6}}
    setups_by_booth: true
    downtime: [{{start: 20, end: 27, every: 50}}]
    breakdowns: {{probability: 0.05, duration: {{min: 1, max: 9}}}}
  workbook: {{orders: {{file: "{CLONE}/examples/paint-shop.xlsx"}}, queue: 3}}
experiments: {{e: {{algorithms: {{real: [GREEDY]}}}}}}
"""
MEASURES = {"flow_time": "flow_time_mean"}
OBJECTIVES = ["makespan", "weighted_tardiness", "late_orders", "flow_time", "setups", "setup_time"]


@pytest.fixture
def real(folder):
    return folder.write("real.yaml", REAL)


@pytest.fixture
def small(folder):
    return folder.write("small.yaml", SMALL + "experiments: {e: {algorithms: {small: [GREEDY]}}}")


def first_booth(obs):
    return obs["mask"].argmax(-1)


def episode(env, act, **reset):
    """Returns the observations, the sum of the rewards, whether it was truncated, and the last info."""
    seen, total = [env.reset(**reset)[0]], 0
    while True:
        obs, reward, terminated, truncated, info = env.step(act(seen[-1]))
        seen.append(obs)
        total += reward
        if terminated or truncated:
            assert terminated != truncated
            return seen, total, truncated, info


@pytest.mark.parametrize("shop_class", ["hom", "real", "workbook"])
def test_check_env(real, shop_class):
    with gymnasium.make("dtalab/Shop-v0", shop_class=shop_class, study=None if shop_class == "hom" else real) as env:
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            check_env(env.unwrapped)
        assert all(obs in env.observation_space for obs in episode(env, first_booth, seed=1)[0][-50:])


def test_a_seed_repeats_its_episodes(real):
    with gymnasium.make("dtalab/Shop-v0", shop_class="real", study=real) as env:
        first, second = episode(env, first_booth, seed=7), episode(env, first_booth)
        assert not data_equivalence(first, second, exact=True)
        assert not data_equivalence(first, episode(env, first_booth, seed=8), exact=True)
        assert not data_equivalence(first, episode(env, first_booth, options={"instance": 7}), exact=True)
        env.reset()
        env.step(0)  # an episode that is left in the middle
        assert data_equivalence(first, episode(env, first_booth, seed=7), exact=True)
        assert data_equivalence(second, episode(env, first_booth), exact=True)


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_rewards_add_up_and_stopping_never_pays(real, objective):
    rng = np.random.default_rng(1)

    def any_booth(obs):
        return rng.choice(np.flatnonzero(obs["mask"][:-2]))

    with gymnasium.make("dtalab/Shop-v0", shop_class="real", study=real, objective=objective) as env:
        hold_all = env.action_space.n - 1
        for seed, stop_at in enumerate([0, 50]):
            _, total, truncated, info = episode(env, any_booth, seed=seed)
            assert not truncated
            assert -total == pytest.approx(info[MEASURES.get(objective, objective)]) == info["cost"]

            def stopping(obs, stop_at=stop_at):
                return first_booth(obs) if obs["time"][0] < stop_at else hold_all

            _, stopped, truncated, info = episode(env, stopping, seed=seed)
            assert truncated and -stopped == pytest.approx(info["cost"])
            assert stopped <= episode(env, first_booth, seed=seed)[1]
            assert stop_at > 0 or stopped <= total


def test_an_illegal_action_holds(small):
    with gymnasium.make("dtalab/Shop-v0", study=small) as env:
        env.reset(seed=1)
        held = env.step(3)
        assert not held[4]["illegal"]
        for action in [-1, 5, 2**40]:
            env.reset(seed=1)
            step = env.step(action)
            assert step[4]["illegal"] and data_equivalence(step[:4], held[:4], exact=True)
        obs = held[0]
        while obs["mask"][0]:
            obs = env.step(0)[0]
            assert (env.unwrapped.action_masks() == obs["mask"]).all()
        assert env.step(0)[4]["illegal"]
        with pytest.raises(TypeError, match="whole number"):
            env.step(1.5)


def test_many_shops_are_so_many_single_ones(real):
    def make(mode):
        return gymnasium.make_vec("dtalab/Shop-v0", 3, mode, shop_class="real", study=real)

    ours, plain, ends = make(None), make("sync"), 0
    obs, expected = ours.reset(seed=5)[0], plain.reset(seed=5)[0]
    kept = obs, expected
    for _ in range(150):
        assert obs in ours.observation_space and (ours.action_masks() == obs["mask"]).all()
        (obs, *rest, info), (expected, *wanted, wanted_info) = ours.step(first_booth(obs)), plain.step(first_booth(obs))
        assert data_equivalence(obs, expected, exact=True) and np.array_equal(rest, wanted)
        assert np.array_equal(info.get("_cost"), wanted_info.get("_cost"))
        assert np.allclose(info.get("cost", 0), wanted_info.get("cost", 0), rtol=0, atol=1)  # which may round it
        ends += rest[1].sum()
    assert ends >= 6 and data_equivalence(*kept, exact=True)
    ours.close()
    plain.close()


def test_bad_input(small):
    with pytest.raises(dtalab.Error, match='did you mean "het"'):
        gymnasium.make("dtalab/Shop-v0", shop_class="hett")
    with pytest.raises(dtalab.Error, match="due dates"):
        gymnasium.make("dtalab/Shop-v0", shop_class="het", objective="late_orders")
    with gymnasium.make("dtalab/Shop-v0", study=small).unwrapped as env:
        with pytest.raises(gymnasium.error.ResetNeeded):
            env.step(0)
        for options in [{"instance": 0}, {"instances": 1}]:
            with pytest.raises(ValueError, match="instance"):
                env.reset(options=options)
        episode(env, first_booth)
        with pytest.raises(gymnasium.error.ResetNeeded):
            env.step(0)


def test_action_masks_need_a_reset(small):
    one = gymnasium.make("dtalab/Shop-v0", study=small)
    many = gymnasium.make_vec("dtalab/Shop-v0", 2, study=small)
    for env in [one.unwrapped, many.unwrapped]:
        with pytest.raises(gymnasium.error.ResetNeeded):
            env.action_masks()
        env.reset(seed=1)
        assert env.action_masks().any()
        env.close()


def test_reset_recovers_from_the_death_of_the_program(small):
    with gymnasium.make("dtalab/Shop-v0", study=small) as env:
        before = episode(env, first_booth, seed=1)
        env.reset()
        env.unwrapped._shops._program._process.kill()
        with pytest.raises(dtalab.Error, match="has ended"):
            episode(env, first_booth)
        assert data_equivalence(before, episode(env, first_booth, seed=1), exact=True)
