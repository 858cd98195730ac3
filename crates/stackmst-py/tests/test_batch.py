import multiprocessing
import os
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import networkx as nx
import pandas as pd
import pytest
from distributed import Client, LocalCluster

import stackmst
from stackmst import generators, solve, solve_many

WORKER_BYTES = 2**30


@pytest.fixture
def games(triangle, tmp_path):
    """Two that fail, among three that do not. One has a node that cannot be pickled."""
    unbounded = nx.Graph([(1, 2, {"color": "blue"})])
    local = nx.relabel_nodes(triangle, {1: (n for n in ())})
    return [generators.grid(4, 6), unbounded, local, tmp_path / "missing.csv", generators.fan(9)]


def check(frame, games):
    assert list(frame["status"]) == ["optimal", "error", "optimal", "error", "optimal"]
    assert frame["error"][1].startswith("UnboundedError") and "(1, 2)" in frame["error"][1]
    assert frame["error"][3].startswith("FileNotFoundError")
    for row in (0, 2, 4):
        alone = solve(games[row])
        assert (
            frame["revenue"][row] == alone.revenue and frame["result"][row].prices == alone.prices
        )


def test_on_this_machine(games):
    calls = []
    frame = solve_many(iter(games), jobs=2, progress=lambda *counts: calls.append(counts))
    check(frame, games)
    assert calls[-1] == (5, 5) and calls == sorted(calls)
    share = frame["result"][0].stats["settings"]
    assert share["threads"] == max(1, stackmst._core.cores() // 2)
    assert share["memory_limit"] < 0.75 * stackmst._core.default_memory_limit()


def test_on_the_standard_executors(games):
    with ThreadPoolExecutor(2) as pool:
        check(solve_many(games, pool), games)
    for method in multiprocessing.get_all_start_methods():
        # A fork right after a solve inherits the handle of a thread that it does not have.
        solve(games[0])
        with ProcessPoolExecutor(1, multiprocessing.get_context(method)) as pool:
            check(solve_many(games, executor=pool), games)


def test_on_a_dask_cluster(games):
    local = {"host": "127.0.0.1", "dashboard_address": None, "worker_dashboard_address": None}
    local["scheduler_kwargs"] = {"dashboard_address": "127.0.0.1:0", "dashboard": False}
    with (
        LocalCluster(
            n_workers=2, threads_per_worker=1, memory_limit=WORKER_BYTES, **local
        ) as cluster,
        Client(cluster) as client,
    ):
        for executor in (client.get_executor(), client):
            frame = solve_many(games, executor, time_limit=60)
            check(frame, games)
            share = frame["result"][0].stats["settings"]
            assert share["threads"] == 1 and share["memory_limit"] < WORKER_BYTES
        assert client.submit(solve, games[0]).result().prices == solve(games[0]).prices


def test_a_dead_executor_gives_rows(triangle):
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), os._exit, (1,)) as pool:
        frame = solve_many([triangle] * 3, pool)
    assert all(error.startswith("BrokenProcessPool") for error in frame["error"])


def test_keys_become_the_index_and_settings_reach_each_job(triangle):
    frame = solve_many({("t", 1): triangle, ("t", 2): triangle}, undercut=1, threads=1)
    assert frame["profit"].to_dict() == {("t", 1): 11, ("t", 2): 11}
    assert list(solve_many([]).columns) == list(frame.columns)


def test_a_mistake_in_the_call_raises_at_once(triangle):
    with pytest.raises(TypeError, match="timelimit"):
        solve_many([triangle], timelimit=1)
    with pytest.raises(stackmst.InputError, match="gap"):
        solve_many([triangle], gap=-1)
    with pytest.raises(TypeError, match="list of games"):
        solve_many(triangle)


def test_ctrl_c_leaves_the_rows_so_far(triangle, endless):
    def press_ctrl_c(done, total):
        calls.append(done)
        # The second call with one game done comes while the next one runs.
        if calls.count(1) == 2:
            raise KeyboardInterrupt

    calls = []
    with pytest.raises(stackmst.Interrupted) as caught:
        solve_many([triangle, endless, endless], jobs=1, progress=press_ctrl_c)
    assert list(caught.value.result["status"]) == ["optimal", "feasible", "cancelled"]


def test_only_a_long_batch_shows_progress(capsys, monkeypatch, triangle):
    solve_many([triangle])
    assert capsys.readouterr().err == ""
    monkeypatch.setattr(stackmst._batch, "QUIET_SECONDS", 0)
    solve_many([triangle] * 2)
    assert "2 of 2 instances done" in capsys.readouterr().err


def test_a_quota_of_one_core_means_one_job_at_a_time(monkeypatch, triangle):
    sizes = []
    monkeypatch.setattr(stackmst._core, "cores", lambda: 1)
    monkeypatch.setattr(
        "concurrent.futures.ThreadPoolExecutor",
        lambda jobs: sizes.append(jobs) or ThreadPoolExecutor(jobs),
    )
    frame = solve_many([triangle] * 3)
    assert sizes == [1] and frame["result"][0].stats["settings"]["threads"] == 1


def test_floats_suit_a_table_and_proofs_verify(tmp_path, games):
    frame = solve_many(games, exact=False, proof=tmp_path / "proofs")
    assert frame.describe()["revenue"]["count"] == 3
    frame.to_parquet(tmp_path / "table.parquet")
    assert pd.read_parquet(tmp_path / "table.parquet")["profit"].equals(frame["profit"])
    assert stackmst.verify(games[4], solve(games[4]), proof=frame["proof"][4]).shown == "optimal"
    assert frame["proof"][1] is None
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        kept = solve_many(games[:1], pool, proof=True)
    assert stackmst.verify(kept["result"][0]).shown == "optimal"
