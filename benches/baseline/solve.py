"""From a file to an answer: the blocks share the time limit."""

from __future__ import annotations

import csv
import math
import random
from time import perf_counter as now
from typing import Any

import numpy as np

from .branch_and_cut import STEP, BranchAndCut
from .game import Game
from .incumbent import Incumbent


def solve(path: str, model: str, time_limit: float) -> dict[str, Any]:
    started = now()
    deadline = started + time_limit
    random.seed(0)
    np.random.seed(0)
    with open(path, newline="") as file:
        rows = list(csv.DictReader(file))
    if any(r["color"] not in ("red", "blue") for r in rows):
        raise ValueError("color must be red or blue")
    game = Game.of(
        [(r["u"], r["v"], int(r["cost"])) for r in rows if r["color"] == "red"],
        [(r["u"], r["v"], i) for i, r in enumerate(rows) if r["color"] == "blue"],
    )
    blocks = [Incumbent(g) for g in sorted(game.blocks(), key=lambda g: len(g.blue))]
    for best in blocks:
        best.construct(started + 0.05 * time_limit)
    upper, root = 0, 0.0
    for best in blocks:  # small ones first; all but the last may take half of the time left
        block = best.game
        bound = root_bound = float(sum(c for _, _, c in block.red[-len(block.blue) :]))
        if best.value < bound and now() < deadline:
            stop = deadline if best is blocks[-1] else (now() + deadline) / 2
            program = BranchAndCut(best, model, stop)
            bound = min(bound, program.solve())
            root_bound = min(root_bound, program.root_bound)
        upper += max(best.value, math.floor(bound + 1 - STEP))
        root += max(best.value, root_bound)
    bought = {best.game.blue[e][2] for best in blocks for e in best.edges}
    price = game.prices(e for e, edge in enumerate(game.blue) if edge[2] in bought)
    revenue = sum(price.values())
    assert len(price) == len(bought) and revenue == sum(best.value for best in blocks)
    return {
        "model": model,
        "status": "optimal" if revenue == upper else "feasible",
        "revenue": revenue,
        "upper_bound": upper,
        "root_bound": round(root, 2),
        "seconds": round(now() - started, 3),
        "bought": sorted(bought),
    }
