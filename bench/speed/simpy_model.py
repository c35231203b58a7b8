"""R-WASP and ATA in SimPy: a process for each booth, the arrivals and the dispatcher."""

import random
from collections import deque
from collections.abc import Generator

import simpy
from harness import Rules, Shop, serve

Process = Generator[simpy.Event, None, None]

# Within a step, trucks arrive at .0, offers are at .25 and starts at .5; learning is at .75.


class Booth:
    def __init__(self, env: simpy.Environment, shop: Shop, rules: Rules) -> None:
        self.env = env
        self.queue: deque[tuple[int, int]] = deque()  # colour, steps of work
        self.queue_work = 0
        self.hand = self.last = -1
        self.idle_steps = 0
        self.done = 0
        self.theta = [rules.theta_min] * shop.colours
        self.wake = env.event()
        env.process(self.work())

    def work(self) -> Process:
        while True:
            if not self.queue:
                self.wake = self.env.event()
                yield self.wake
            yield self.env.timeout(int(self.env.now) + 0.5 - self.env.now)
            self.hand, steps = self.queue.popleft()
            self.queue_work -= steps
            yield self.env.timeout(steps - 0.5)
            self.hand, self.done = -1, int(self.env.now)

    def take(self, colour: int, steps: int) -> None:
        self.queue.append((colour, steps))
        self.queue_work += steps
        self.last = colour
        if not self.wake.triggered:
            self.wake.succeed()

    def learn(self, r: Rules) -> None:
        if self.hand < 0:
            self.idle_steps += 1
            drop = r.delta ** min(self.idle_steps, 100)
            self.theta = [max(t - drop, r.theta_min) for t in self.theta]  # Eq. 18
            return
        self.idle_steps = 0
        colour = self.last if r.ata else self.hand
        own = max(self.theta[colour] - r.xi, r.theta_min)  # Eq. 16
        self.theta = [min(t + r.phi, r.theta_max) for t in self.theta]  # Eq. 17
        self.theta[colour] = own


def run(shop: Shop, r: Rules, seed: int) -> int:
    env, rng = simpy.Environment(), random.Random(seed)
    booths = [Booth(env, shop, r) for _ in range(shop.booths)]
    storage: list[tuple[int, int]] = []

    def arrive() -> Process:
        for release, colour in zip(shop.releases, shop.colour_of, strict=True):
            if release > env.now:
                yield env.timeout(release - env.now)
            storage.append((release, colour))

    def offer(with_room: list[Booth], colour: int, stimulus: int) -> Booth | None:
        s2, bidders = stimulus * stimulus, []
        for b in with_room:
            theta = b.theta[colour]
            if rng.random() * (s2 + theta * theta) < s2:  # Eq. 15
                bidders.append(b)
            elif r.ata and b.hand < 0 and not b.queue:
                b.theta[colour] = max(theta - r.gamma, r.theta_min)  # Eq. 23
        if len(bidders) < 2:
            return bidders[0] if bidders else None
        squares = [(1 + b.queue_work + shop.setup * (r.ata and b.last != colour)) ** 2 for b in bidders]
        total = sum(squares)
        return rng.choices(bidders, [1 / f if r.ata else total - f for f in squares])[0]  # Eqs. 22, 20

    def dispatch() -> Process:
        left = len(shop.releases)
        yield env.timeout(0.25)
        while left:
            with_room, taken = [b for b in booths if len(b.queue) < shop.queue], []
            for i, (release, colour) in enumerate(storage):
                if not with_room:
                    break
                if winner := offer(with_room, colour, int(env.now) - release):
                    winner.take(colour, shop.process + shop.setup * (winner.last != colour))
                    taken.append(i)
                    if len(winner.queue) == shop.queue:
                        with_room.remove(winner)
            for i in reversed(taken):
                del storage[i]
            left -= len(taken)
            yield env.timeout(0.5)
            for b in booths:
                b.learn(r)
            yield env.timeout(0.5)

    env.process(arrive())
    env.process(dispatch())
    env.run()
    return max(b.done for b in booths)


if __name__ == "__main__":
    serve(lambda shop: shop, run)
