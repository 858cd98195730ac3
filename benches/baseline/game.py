"""A game, its blocks, and the prices of a bought set."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import networkx as nx

Edge = tuple[int, int, int]  # ends, then the cost (red) or the data row (blue)


def find(parent: list[int], v: int) -> int:
    while parent[v] != v:
        parent[v] = parent[parent[v]]
        v = parent[v]
    return v


def union(parent: list[int], u: int, v: int) -> bool:
    u, v = find(parent, u), find(parent, v)
    parent[u] = v
    return u != v


@dataclass
class Game:
    """Vertices 0..n-1, the red MST by increasing cost, and a simple blue graph."""

    n: int
    red: list[Edge]
    blue: list[Edge]

    @staticmethod
    def of(red: list[Any], blue: list[Any]) -> Game:
        name = {v: i for i, v in enumerate(dict.fromkeys(v for e in red + blue for v in e[:2]))}
        parent = list(range(len(name)))
        ordered = [(name[u], name[v], c) for u, v, c in sorted(red, key=lambda r: r[2])]
        tree = [(u, v, c) for u, v, c in ordered if union(parent, u, v)]
        if len(tree) != len(name) - 1 or any(c <= 0 for _, _, c in ordered):
            raise ValueError("the red edges must have positive costs and span the graph")
        simple = {frozenset((u, v)): (name[u], name[v], i) for u, v, i in blue if u != v}
        return Game(len(name), tree, list(simple.values()))

    def blocks(self) -> Iterator[Game]:
        """Contract vertices without a blue edge and split into blocks, until neither applies."""
        parent, red = list(range(self.n)), []
        keep = {v for e in self.blue for v in e[:2]}
        for u, v, c in self.red:
            a, b = find(parent, u), find(parent, v)
            if a not in keep:
                parent[a] = b
            elif b not in keep:
                parent[b] = a
            else:
                red.append((a, b, c))
        parts = list(nx.biconnected_component_edges(nx.Graph([e[:2] for e in red + self.blue])))
        part = {frozenset(e): i for i, edges in enumerate(parts) for e in edges}
        split: list[tuple[list[Edge], list[Edge]]] = [([], []) for _ in parts]
        for color, edges in enumerate((red, self.blue)):
            for e in edges:
                split[part[frozenset(e[:2])]][color].append(e)
        for game in (Game.of(r, b) for r, b in split if b):
            yield from game.blocks() if len(parts) > 1 else [game]

    def prices(self, wanted: Iterable[int]) -> dict[int, int]:
        """Lemma 1 prices of the wanted blue edges, skipping those that close a blue cycle."""
        parent, chords = list(range(self.n)), []
        tree: list[list[tuple[int, int]]] = [[] for _ in parent]
        for e in wanted:
            u, v, _ = self.blue[e]
            if union(parent, u, v):
                tree[u].append((v, e))
                tree[v].append((u, e))
        for u, v, c in self.red:
            if union(parent, u, v):
                tree[u].append((v, -1))
                tree[v].append((u, -1))
            else:
                chords.append((u, v, c))
        up, via, depth, order = [0] * self.n, [-1] * self.n, [0] * self.n, [0]
        for u in order:
            for v, e in tree[u]:
                if v != up[u]:
                    up[v], via[v], depth[v] = u, e, depth[u] + 1
                    order.append(v)
        parent, price = list(range(self.n)), {}
        for u, v, c in chords:  # a tree edge costs as much as the cheapest chord over it
            while (u := find(parent, u)) != (v := find(parent, v)):
                if depth[u] < depth[v]:
                    u, v = v, u
                price[via[u]], parent[u] = c, up[u]
        price.pop(-1, None)
        return price
