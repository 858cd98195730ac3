"""The flow computations behind the separation."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

import networkx as nx

Network = dict[int, dict[int, float]]

EPS, VIOLATION = 1e-6, 1e-3


def push(
    cap: Network, start: Sequence[int], room: dict[int, float], need: float
) -> tuple[float, list[int]]:
    """Send `need` from `start` to vertices with room; return the shortfall and its cut side."""
    while need > EPS:
        prev, queue = dict.fromkeys(start, -1), list(start)
        for v in queue:
            if room[v] > EPS and prev[v] >= 0:
                break
            for w, c in cap[v].items():
                if c > EPS and w not in prev:
                    prev[w] = v
                    queue.append(w)
        else:
            return need, queue
        end, path = v, []
        while prev[v] >= 0:
            path.append((prev[v], v))
            v = prev[v]
        amount = min(need, room[end], *(cap[a][b] for a, b in path))
        for a, b in path:
            cap[a][b] -= amount
            cap[b][a] = cap[b].get(a, 0) + amount
        room[end] -= amount
        room[v] += amount
        need -= amount
    return 0, []


class Residual(dict[int, dict[int, float]]):
    """A copy of a network, made vertex by vertex on first use."""

    def __init__(self, base: Network) -> None:
        self.base = base

    def __missing__(self, v: int) -> dict[int, float]:
        return self.setdefault(v, dict(self.base[v]))


def dense_sets(edges: Iterable[tuple[int, int, float]]) -> Iterator[list[int]]:
    """Candidate sets S that span more weight than |S| - 1; exact (fractional pebble game)."""
    adj: Network = defaultdict(dict)
    for u, v, w in edges:
        adj[u][v] = adj[v][u] = adj[u].get(v, 0) + w
    stack = list(adj)
    while stack:  # no minimal violated set has a vertex of degree 1 or less
        u = stack.pop()
        if u in adj and sum(adj[u].values()) <= 1 + EPS:
            for v in adj.pop(u):
                del adj[v][u]
                stack.append(v)
    cap: Network = defaultdict(dict)
    room = dict.fromkeys(adj, 1.0)
    pairs = [(w, u, v) for u in adj for v, w in adj[u].items() if u < v]
    for w, u, v in sorted(pairs, reverse=True):
        excess, side = push(cap, (u, v), room, 1 + w - room[u] - room[v])
        if excess > VIOLATION:
            yield side
        cap[u][v] = min(w - excess, room[u])
        cap[v][u] = w - excess - cap[u][v]
        room[u] -= cap[u][v]
        room[v] -= cap[v][u]
    yield from map(list, nx.connected_components(nx.Graph([p[1:] for p in pairs])))
