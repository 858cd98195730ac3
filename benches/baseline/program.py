"""The columns and the first rows of the integer program of one block."""

from __future__ import annotations

import itertools
from time import perf_counter as now
from typing import Any

import networkx as nx
import numpy as np
import pyscipopt as scip

from .game import Game

Term = tuple[int, int, int]  # edge, direction, level: "used at this level or above"
Cut = tuple[list[Term], int]  # sum of the terms <= right-hand side

MODELS = ("cardinal", "lifted", "directed")
BOTH = 2  # directions are 0 (first end to second), 1 (back) and BOTH
MAX_COLUMNS_PER_SECOND = 10_000  # larger programs are not built; local search gets the time


class Program:
    """One of the MODELS, for one block."""

    def __init__(self, game: Game, model: str, deadline: float) -> None:
        self.game, self.deadline = game, deadline
        self.lifted, self.directed = model != "cardinal", model == "directed"

    def prepare(self) -> bool:
        """Find the red components and each edge's possible prices; False if too large."""
        game, self.sides = self.game, 1 + self.directed
        self.cost = sorted({c for _, _, c in game.red})
        level = {c: l for l, c in enumerate(self.cost)}
        self.red = [(u, v, level[c]) for u, v, c in game.red]
        self.ends = [e[:2] for e in game.blue]
        self.levels: list[list[int]] = [[] for _ in self.ends]
        self.label: list[list[int]] = []  # label[l][v]: the component of v in R_l
        self.grown: list[list[list[int]]] = [[]]  # grown[l]: the components new in R_l
        graph, label = nx.Graph(self.ends), np.arange(game.n)
        for l, group in itertools.groupby(self.red, key=lambda r: r[2]):
            new, comp = [r[:2] for r in group], label.tolist()
            graph.add_edges_from(new)
            blocks: Any = nx.biconnected_components(graph)  # sets; the stubs say lists of sets
            for block in blocks:  # price c_l needs a cycle with c_l
                if any(u in block and v in block for u, v in new):
                    for e, (u, v) in enumerate(self.ends):
                        if u in block and v in block and comp[u] != comp[v]:
                            self.levels[e].append(l)
            for u, v in new:
                label[label == label[u]] = label[v]
            self.label.append(comp)
            merged = {label[u] for u, _ in new}
            self.grown.append([np.flatnonzero(label == a).tolist() for a in merged])
            columns = self.sides * sum(map(len, self.levels))
            if columns > MAX_COLUMNS_PER_SECOND * (self.deadline - now()):
                return False
        twins = set(map(frozenset, self.ends))  # no optimum buys a red edge with a blue twin
        for u, v, l in self.red:
            if self.directed and frozenset((u, v)) not in twins:
                self.ends.append((u, v))
                self.levels.append([l])
        self.end_array, self.label_array = np.array(self.ends), np.array(self.label)
        return True

    def build(self, m: scip.Model) -> None:
        self.used, self.priced, index = [], [], []
        self.into: list[list[tuple[int, int, int]]] = [[] for _ in range(self.game.n)]
        for e, (u, v) in enumerate(self.ends):
            blue = e < len(self.game.blue)
            keys = [(e, d, l) for l in self.levels[e] for d in range(self.sides)]
            index += keys
            self.priced.append([m.addVar(vtype="B", obj=blue * self.cost[k[2]]) for k in keys])
            self.used.append(m.addVar(vtype="B"))
            m.chgVarBranchPriority(self.used[e], int(blue))
            m.addCons(scip.quicksum(self.priced[e]) == self.used[e])
            self.into[v].append((e, 0, u))
            self.into[u].append((e, 1, v))
        self.index = tuple(np.array(index).T)
        self.first = [np.searchsorted(ls, range(len(self.cost))).tolist() for ls in self.levels]
        if self.directed:
            self.root = int(np.argmax(sum(np.bincount(c)[c] for c in self.label_array)))
            for v, arcs in enumerate(self.into):
                entering = self.columns([(e, d, 0) for e, d, _ in arcs])
                m.addCons(scip.quicksum(entering) == int(v != self.root))
            for l in range(1, len(self.cost)):
                for comp in self.grown[l] if now() < self.deadline else []:
                    terms, rhs = self.moat_cut([[v] for v in comp], l)
                    m.addCons(scip.quicksum(self.columns(terms)) <= rhs)
        m.setMaximize()

    def columns(self, terms: list[Term]) -> list[scip.Variable]:
        out = []
        for e, d, l in terms:
            skip = self.first[e][l] * self.sides
            if d == BOTH:
                out += self.priced[e][skip:] if skip else [self.used[e]]
            else:
                out += self.priced[e][skip + d :: 2]
        return out

    def moat_cut(self, sets: list[list[int]], l: int) -> Cut:
        """The directed cut on `sets`, subtracted from the in-degree equations."""
        terms, rhs = [], 1
        for s in map(set, sets):
            rhs += len(s) - 1 - (self.root in s)
            for e, d, u in (arc for v in s for arc in self.into[v]):
                if d or u not in s:
                    terms.append((e, BOTH, 0) if u in s else (e, d, l))
        return terms, rhs
