"""The part that talks to SCIP: its settings, and the callbacks that add cuts."""

from __future__ import annotations

import heapq
import itertools
import math
from time import perf_counter as now
from typing import Any

import numpy as np
import pyscipopt as scip
from pyscipopt.scip import PY_SCIP_PARAMSETTING as SCIP_PARAMSETTING
from pyscipopt.scip import PY_SCIP_RESULT as SCIP_RESULT

from .cuts import Separator
from .flows import EPS, VIOLATION
from .incumbent import Incumbent
from .program import BOTH, Cut

STEP = 0.9  # revenues are integers, so a better one is better by more than this


class BranchAndCut(Separator, scip.Conshdlr):
    """The integer program of one block, and the handler of its exponential families."""

    def __init__(self, best: Incumbent, model: str, deadline: float) -> None:
        super().__init__(best.game, model, deadline)
        self.best = best
        self.root_bound, self.started, self.search_time = math.inf, now(), 0.0

    def round(self, x: list[float]) -> None:
        """Round the LP point; local search from it gets 15% of the time."""
        support = sorted((e for e, w in enumerate(x) if w > EPS), key=lambda e: -x[e])
        start, began = [e for e in support if x[e] > 0.5], now()
        self.best.offer(start)
        if self.search_time < 0.15 * (began - self.started):
            support.sort(key=lambda e: abs(x[e] - 0.5))
            self.best.search(start, support, min(self.deadline, began + 0.5))
            self.search_time += now() - began

    def separate(self, otherwise: int) -> dict[str, int]:
        m, y = self.model, np.zeros((len(self.ends), 3, len(self.cost) + 1))
        y[self.index] = [v.getLPSol() for v in self.lp_columns]
        y[:, BOTH] = y[:, 0] + y[:, 1]
        y = y[:, :, ::-1].cumsum(axis=2)[:, :, ::-1]
        bound = m.getSolObjVal(None)
        if m.getDepth() == 0:
            self.root_bound = bound
        self.round(y[: len(self.game.blue), BOTH, 0].tolist())
        m.setObjlimit(self.best.value + STEP)
        if bound < self.best.value + STEP:
            return {"result": SCIP_RESULT.CUTOFF}
        found: dict[frozenset[int], tuple[float, Cut]] = {}  # the best cut on each support
        quota = max(60, self.game.n)
        for terms, rhs in self.cuts(y):
            values = y[tuple(zip(*terms))].tolist()
            if (excess := sum(values) - rhs) > VIOLATION:
                key = frozenset(t[0] for t, w in zip(terms, values) if w > EPS)
                cut = excess / math.sqrt(len(terms)), (terms, rhs)
                found[key] = max(found.get(key, cut), cut)
            if len(found) >= 3 * quota or now() > self.deadline:
                break
        for rank, (_, (terms, rhs)) in enumerate(heapq.nlargest(quota, found.values())):
            if rank and now() > self.deadline:
                break
            row = m.createEmptyRowUnspec(lhs=None, rhs=rhs, local=False)
            m.cacheRowExtensions(row)
            for column in self.columns(terms):
                m.addVarToRow(row, column, 1.0)
            m.flushRowExtensions(row)
            infeasible = m.addCut(row, forcecut=rank == 0)
            m.addPoolCut(row)
            m.releaseRow(row)
            if infeasible:
                return {"result": SCIP_RESULT.CUTOFF}
        return {"result": SCIP_RESULT.SEPARATED if found else otherwise}

    def consinitsol(self, constraints: Any) -> None:
        self.lp_columns = [self.model.getTransformedVar(v) for vs in self.priced for v in vs]

    def conssepalp(self, *_: Any) -> dict[str, int]:
        return self.separate(SCIP_RESULT.DIDNOTFIND)

    def consenfolp(self, *_: Any) -> dict[str, int]:
        return self.separate(SCIP_RESULT.INFEASIBLE)

    def consenfops(self, *_: Any) -> dict[str, int]:
        return {"result": SCIP_RESULT.SOLVELP}

    def conscheck(self, *_: Any) -> dict[str, int]:
        return {"result": SCIP_RESULT.INFEASIBLE}  # solutions only enter through `round`

    def conslock(self, constraint: Any, locktype: int, positive: int, negative: int) -> None:
        for v in itertools.chain(self.used, *self.priced):
            self.model.addVarLocksType(v, locktype, positive + negative, positive + negative)

    def solve(self) -> float:
        """Improve the incumbent and return an upper bound."""
        if not self.prepare():
            self.best.iterate(self.deadline)
            return math.inf
        m = scip.Model()
        m.hideOutput()
        self.build(m)
        m.setPresolve(SCIP_PARAMSETTING.OFF)
        m.setHeuristics(SCIP_PARAMSETTING.OFF)
        m.setSeparating(SCIP_PARAMSETTING.OFF)
        m.includeConshdlr(
            self, "game", "", enfopriority=-1, chckpriority=-1, sepafreq=1, needscons=False
        )
        m.setParams({
            "limits/time": max(0.0, self.deadline - now()),
            "limits/gap": 0.0,
            "lp/threads": 1,
            "misc/usesymmetry": 0,
            "conflict/enable": False,
            "separating/poolfreq": 1,
            "separating/maxrounds": 5,
            "separating/maxcuts": max(100, self.game.n),
        })  # fmt: skip
        m.setObjlimit(self.best.value + STEP)
        m.optimize()
        bound = self.best.value if m.getStatus() == "infeasible" else m.getDualbound()
        if m.getNNodes() <= 1:
            bound = self.root_bound = min(bound, self.root_bound)
        m.freeProb()
        return bound
