"""Local search for good bought sets."""

from __future__ import annotations

import itertools
import random
from collections.abc import Iterable
from time import perf_counter as now

from .game import Game, union


class Incumbent:
    """The best bought set of one block, and the heuristics that improve it."""

    def __init__(self, game: Game) -> None:
        self.game, self.value = game, 0
        self.edges: list[int] = []

    def offer(self, wanted: Iterable[int]) -> tuple[int, list[int]]:
        price = self.game.prices(wanted)
        value, edges = sum(price.values()), sorted(price, key=price.__getitem__, reverse=True)
        if value > self.value:
            self.value, self.edges = value, edges
        return value, edges

    def search(self, start: list[int], moves: list[int], deadline: float) -> None:
        """Drop or add one edge at a time; an added edge evicts the cheapest on its cycle."""
        (value, edges), stale = self.offer(start), 0
        for e in itertools.cycle(moves):
            if stale >= len(moves) or now() > deadline:
                return
            new = self.offer([f for f in edges if f != e] if e in edges else [e, *edges])
            stale = 0 if new[0] > value else stale + 1
            if new[0] >= value:
                value, edges = new

    def construct(self, deadline: float) -> None:
        """Local search from the best of a few single-price solutions."""
        game = self.game
        for cheap in range(0, game.n - 1, 1 + game.n // 10):
            parent = list(range(game.n))
            for u, v, _ in game.red[:cheap]:
                union(parent, u, v)
            self.offer([e for e, (u, v, _) in enumerate(game.blue) if union(parent, u, v)])
        self.search(self.edges, list(range(len(game.blue))), deadline)

    def iterate(self, deadline: float) -> None:
        """Iterated local search."""
        while now() < deadline:
            moves = random.sample(range(len(self.game.blue)), len(self.game.blue))
            self.search(moves[-3:] + self.edges, moves, deadline)
