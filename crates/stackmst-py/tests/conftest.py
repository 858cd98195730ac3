import csv
import signal
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

import stackmst

ROOT = Path(__file__).resolve().parents[3]
DATASETS = ROOT / "datasets"

with open(DATASETS / "fixtures" / "optima.tsv", encoding="utf-8") as table:
    FIXTURES = list(csv.DictReader(table, delimiter="\t"))


def command(*args):
    program = Path(sys.executable).with_name("stackmst")
    return subprocess.run([program, *map(str, args)], capture_output=True, check=False, text=True)


@pytest.fixture
def ctrl_c():
    """A shell's background job ignores SIGINT, and so would its children, unless it has a handler."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield signal.SIGINT
    signal.signal(signal.SIGINT, before)


@pytest.fixture(params=FIXTURES, ids=lambda row: row["fixture"])
def known(request):
    """A fixture's path, its maximum price, and its optimum as text."""
    row = request.param
    return DATASETS / "fixtures" / f"{row['fixture']}.csv", row["max_price"] or None, row["optimum"]


@pytest.fixture
def triangle():
    """A red path 1-2-3 of costs 3 and 10, and a blue edge between each two nodes.

    The best revenue is 13. With the own costs, the best profit is 8.
    """
    graph = nx.MultiGraph()
    graph.add_edge(1, 2, "r", color="red", cost=3)
    graph.add_edge(2, 3, "r", color="red", cost=10)
    graph.add_edge(1, 2, "b", color="blue", own=4, today=2)
    graph.add_edge(2, 3, "b", color="blue", own=2, today=7)
    graph.add_edge(1, 3, "b", color="blue", own=5)
    return graph


@pytest.fixture(scope="session")
def endless():
    """A game that no solve will prove while a test waits."""
    return stackmst.generators.dense(120, 30, costs=50)
