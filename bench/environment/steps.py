"""Times the environment on hom beside bare pipes, and watches its memory. `make bench-python` runs it, on Linux."""

import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import dtalab  # noqa: F401 (it registers the environment)
import gymnasium
import numpy as np

ROUNDS = 5


def megabytes(process: int | str) -> float:
    return int(Path(f"/proc/{process}/status").read_text().split("VmRSS:")[1].split()[0]) / 1024


def environment(shops: int) -> tuple[Callable[[], None], int, int]:
    """Returns a step with the first legal action, the program's process, and the bytes of a reply."""
    env: Any = (
        gymnasium.make_vec("dtalab/Shop-v0", shops, shop_class="hom")
        if shops > 1
        else gymnasium.make("dtalab/Shop-v0", shop_class="hom")
    )
    obs = env.reset(seed=1)[0]

    def step() -> None:
        nonlocal obs
        obs, _, terminated, _, _ = env.step(obs["mask"].argmax(-1))
        if shops == 1 and terminated:
            obs = env.reset()[0]

    inner = env.unwrapped._shops
    return step, inner._program._process.pid, shops * inner._step_type.itemsize


def bare_pipes(program: str, shops: int, reply: int) -> Callable[[], None]:
    """Returns an exchange of as many bytes as a step has."""
    command = [program, f"-request={4 * shops}", f"-reply={reply}"]
    process: Any = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, pipesize=1 << 18)

    def step() -> None:
        process.stdin.write(bytes(4 * shops))
        process.stdin.flush()
        np.frombuffer(process.stdout.read(reply))

    return step


def rate(step: Callable[[], None], exchanges: int) -> float:
    """Returns the exchanges in a second on the clock."""
    start = time.perf_counter()
    for _ in range(exchanges):
        step()
    return exchanges / (time.perf_counter() - start)


def main() -> None:
    print(f"steps a second, the median of {ROUNDS} rounds\nshops  environment  bare pipes  ratio")
    for shops, exchanges in [(1, 20_000), (64, 2_500)]:
        step, _, reply = environment(shops)
        sides = [step, bare_pipes(sys.argv[1], shops, reply)]
        ours, bare = shops * np.median([[rate(side, exchanges) for side in sides] for _ in range(ROUNDS)], axis=0)
        print(f"{shops:5}  {ours:11,.0f}  {bare:10,.0f}  {ours / bare:5.2f}", flush=True)

    print("\nresident megabytes of one environment\n    steps  Python  program")
    step, child, _ = environment(1)
    for done in range(200_000, 1_000_001, 200_000):
        rate(step, 200_000)
        print(f"{done:9,}  {megabytes('self'):6.1f}  {megabytes(child):7.1f}", flush=True)


if __name__ == "__main__":
    main()
