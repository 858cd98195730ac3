"""Separation: the forest, path and directed cuts that an LP point violates."""

from __future__ import annotations

import heapq
import math
import random
from collections import defaultdict
from collections.abc import Iterator
from time import perf_counter as now

import numpy as np

from .flows import EPS, VIOLATION, Network, Residual, dense_sets, push
from .game import Edge, find, union
from .program import BOTH, Cut, Program


class Separator(Program):
    """A program with its exponential families of rows."""

    def join_levels(self, forest: list[int]) -> np.ndarray:
        """For each edge, the least j such that forest + R_j joins its ends."""
        n = self.game.n
        parent, chain = list(range(n)), [[(v, 0)] for v in range(n)]
        for u, v, l in [(*self.ends[e], -1) for e in forest] + self.red:
            u, v = find(parent, u), find(parent, v)
            if u != v:
                if len(chain[u]) < len(chain[v]):
                    u, v = v, u
                parent[v], chain[v][0] = u, (v, l + 1)
                chain[u] += chain[v]
        order, gap = np.array(chain[find(parent, 0)] + [(n, 0)]).T  # bottleneck = range maximum
        spans = np.sort(np.argsort(order)[self.end_array] + 1, axis=1)
        return np.maximum.reduceat(gap, spans.ravel())[::2]

    def forest_cut(self, comps: list[int], l: int, level: np.ndarray) -> Cut:
        inside = np.zeros(self.game.n, bool)
        inside[comps] = True
        a, b = self.label_array[l][self.end_array].T
        edges = np.flatnonzero(inside[a] & inside[b] & (a != b))
        return [(e, BOTH, j) for e, j in zip(edges.tolist(), level[edges].tolist())], len(comps) - 1

    def moat_cuts(self, y: np.ndarray, l: int) -> Iterator[Cut]:
        """Greedy: a minimum isolating cut for each vertex of a red component in turn."""
        back: Network = defaultdict(dict)
        cheap = y[:, :BOTH, 0] - y[:, :BOTH, l]
        for e, d in np.argwhere(cheap > EPS).tolist():
            back[self.ends[e][1 - d]][self.ends[e][d]] = cheap.item(e, d)
        for comp in self.grown[l]:
            taken, sets, total = defaultdict(float, dict.fromkeys(comp, math.inf)), [], 0.0
            for v in random.sample(comp, len(comp)):
                deficit, side = push(Residual(back), (v,), taken, 1)
                taken.update(dict.fromkeys(side, math.inf))
                sets.append(side or [v])
                total += deficit
            if total > 1 + VIOLATION:
                yield self.moat_cut(sets, l)

    def forest_cuts(self, y: np.ndarray, l: int, live: list[Edge]) -> Iterator[Cut]:
        comp, level = self.label[l], np.full(len(y), l)
        if self.lifted and l:  # Z: a randomised heaviest tree in the weight priced below c_l
            gain = (1.3 * y[:, 0] - y[:, l]) * np.random.uniform(1, 1.3, len(y))
            parent, ends = list(range(self.game.n)), self.ends
            order = np.argsort(-gain).tolist()
            tree = [e for e in order if union(parent, comp[ends[e][0]], comp[ends[e][1]])]
            level = self.join_levels(tree)
        weight = y[np.arange(len(y)), level].tolist()
        for comps in dense_sets((a, b, weight[e]) for a, b, e in live if weight[e] > EPS):
            yield self.forest_cut(comps, l, level)

    def path_cuts(self, y: np.ndarray, l: int, live: list[Edge]) -> Iterator[Cut]:
        """Exact: Dijkstra in G/R_l with lengths 1 - y[e,0]."""
        adj = defaultdict(list)
        length = (1 + EPS - y[:, 0]).tolist()
        for a, b, e in live:
            adj[a].append((b, e))
            adj[b].append((a, e))
        for a, b, f in live:
            if y[f, l] - y[f, l + 1] <= EPS:
                continue
            if len(adj[a]) > len(adj[b]):
                a, b = b, a
            heap, limit = [(0.0, a, a, f)], y.item(f, l) - VIOLATION
            prev: dict[int, tuple[int, int]] = {}
            while heap and b not in prev:
                dist, u, p, e = heapq.heappop(heap)
                if u not in prev:
                    prev[u] = p, e
                    for v, e in adj[u]:
                        if e != f and v not in prev and dist + length[e] < limit:
                            heapq.heappush(heap, (dist + length[e], v, u, e))
            if b in prev:
                comps, path = [b], []
                while b != a:
                    b, e = prev[b]
                    comps.append(b)
                    path.append(e)
                if self.lifted:
                    yield self.forest_cut(comps, l, self.join_levels(path))
                else:  # stated at the lowest level at which the path exists
                    seen = np.sort(self.label_array[: l + 1, self.end_array[[f, *path]].ravel()])
                    low = int((np.count_nonzero(np.diff(seen), axis=1) == len(path)).argmax())
                    yield [(f, BOTH, low)] + [(e, BOTH, 0) for e in path], len(path)

    def cuts(self, y: np.ndarray) -> Iterator[Cut]:
        both = y[:, BOTH]
        support = [(*self.ends[e], e) for e in np.flatnonzero(both[:, 0] > EPS).tolist()]
        for l in random.sample(range(len(self.cost)), len(self.cost)):
            if now() > self.deadline:
                return
            if self.directed:
                yield from self.moat_cuts(y, l)
            if l == 0 or (both[:, l] - both[:, l + 1]).max() > EPS:
                comp = self.label[l]
                live = [(comp[u], comp[v], e) for u, v, e in support if comp[u] != comp[v]]
                yield from self.forest_cuts(both, l, live)
                yield from self.path_cuts(both, l, live) if l else ()
