"""R-WASP and ATA compiled by Numba: flat arrays, and no allocation in the loop."""

from typing import NamedTuple

import numba
import numpy as np
from harness import Rules, Shop, serve
from numpy.typing import NDArray


class Arrays(NamedTuple):
    booths: int
    colours: int
    queue: int
    setup: int
    process: int
    releases: NDArray[np.int64]
    colour_of: NDArray[np.int64]


def simulate(shop: Arrays, r: Rules, seed: int) -> int:
    np.random.seed(seed)
    n, m = len(shop.releases), shop.booths
    theta = np.full((shop.colours, m), r.theta_min)
    queue_colour, queue_steps = np.zeros((m, shop.queue), np.int64), np.zeros((m, shop.queue), np.int64)
    head, length, queue_work = np.zeros(m, np.int64), np.zeros(m, np.int64), np.zeros(m, np.int64)
    remaining, idle_steps = np.zeros(m, np.int64), np.zeros(m, np.int64)
    hand, last = np.full(m, -1), np.full(m, -1)
    storage, bidders, weights = np.zeros(n, np.int64), np.zeros(m, np.int64), np.zeros(m)
    now = released = waiting = painted = 0
    with_room = m
    while painted < n:
        while released < n and shop.releases[released] == now:
            storage[waiting] = released
            waiting, released = waiting + 1, released + 1

        kept = 0
        for i in range(waiting):
            truck, count = storage[i], 0
            colour = shop.colour_of[truck]
            if with_room:
                s2 = float(now - shop.releases[truck]) ** 2
                for k in range(m):
                    if length[k] == shop.queue:
                        continue
                    if np.random.random() * (s2 + theta[colour, k] ** 2) < s2:  # Eq. 15
                        bidders[count] = k
                        count += 1
                    elif r.ata and remaining[k] == 0 and length[k] == 0:
                        theta[colour, k] = max(theta[colour, k] - r.gamma, r.theta_min)  # Eq. 23
            if count == 0:
                storage[kept] = truck
                kept += 1
                continue
            pick = 0
            if count > 1:
                squares = total = 0.0
                for j in range(count):
                    k = bidders[j]
                    weights[j] = (1 + queue_work[k] + shop.setup * (r.ata and last[k] != colour)) ** 2
                    squares += weights[j]
                for j in range(count):
                    total += 1 / weights[j] if r.ata else squares - weights[j]  # Eqs. 22, 20
                    weights[j] = total
                draw = np.random.random() * total
                while pick < count - 1 and weights[pick] <= draw:
                    pick += 1
            k = bidders[pick]
            slot, steps = (head[k] + length[k]) % shop.queue, shop.process + shop.setup * (last[k] != colour)
            queue_colour[k, slot], queue_steps[k, slot], last[k] = colour, steps, colour
            queue_work[k] += steps
            length[k] += 1
            with_room -= length[k] == shop.queue
        waiting = kept

        for k in range(m):
            if remaining[k] == 0 and length[k] > 0:
                with_room += length[k] == shop.queue
                hand[k], remaining[k] = queue_colour[k, head[k]], queue_steps[k, head[k]]
                queue_work[k] -= remaining[k]
                head[k], length[k] = (head[k] + 1) % shop.queue, length[k] - 1
            if remaining[k] == 0:
                idle_steps[k] += 1
                drop = r.delta ** min(idle_steps[k], 100)
                for c in range(shop.colours):
                    theta[c, k] = max(theta[c, k] - drop, r.theta_min)  # Eq. 18
                continue
            idle_steps[k] = 0
            colour = last[k] if r.ata else hand[k]
            own = max(theta[colour, k] - r.xi, r.theta_min)  # Eq. 16
            for c in range(shop.colours):
                theta[c, k] = min(theta[c, k] + r.phi, r.theta_max)  # Eq. 17
            theta[colour, k] = own
            remaining[k] -= 1
            painted += remaining[k] == 0
        now += 1
    return now


def prepare(s: Shop) -> Arrays:
    return Arrays(s.booths, s.colours, s.queue, s.setup, s.process, np.array(s.releases), np.array(s.colour_of))


if __name__ == "__main__":
    serve(prepare, numba.njit(fastmath=True, error_model="numpy")(simulate))
