"""Settings, threads, signals, callbacks and panics."""

import pickle
import shutil
import subprocess
import sys
import threading

import networkx as nx
import pytest

import stackmst
from stackmst import InputError, generators, solve

PATIENCE = 60
"""A time limit, in seconds, that only a broken test reaches."""


@pytest.mark.parametrize(
    "engine", ["fixed-price", "lazy-price", "i-matrix", "series-parallel", "exhaustive"]
)
def test_a_forced_engine_runs(engine):
    game = generators.series_parallel(12, costs=3)
    result = solve(game, engine=engine, memory_limit="1G", time_limit=float("inf"))
    assert (result.revenue, result.stats["engine"]) == (solve(game).revenue, engine)


@pytest.mark.parametrize(
    "settings, error, message",
    [
        ({"engine": "fast"}, InputError, 'engine="fast"'),
        ({"threads": -1}, InputError, "threads"),
        ({"threads": "2"}, TypeError, "threads"),
        ({"time_limit": float("nan")}, InputError, "time_limit"),
        ({"memory_limit": "much"}, InputError, "memory_limit"),
        ({"gap": 101}, InputError, "gap"),
        ({"max_price": float("nan")}, InputError, "max_price"),
        ({"undercut": -1}, InputError, "undercut.*negative"),
        ({"start": {(1, 2, "r"): 1}}, InputError, r"\(1, 2, 'r'\) is not a blue"),
        ({"decomposition": nx.empty_graph([frozenset({1, 2})])}, InputError, "does not fit"),
        ({"checkpoint": "missing/best.json"}, FileNotFoundError, "missing"),
        ({"timelimit": 1}, TypeError, "timelimit"),
    ],
)
@pytest.mark.parametrize("call", [solve, stackmst.explain])
def test_a_bad_setting_is_refused(triangle, call, settings, error, message):
    with pytest.raises(error, match=message):
        call(triangle, **settings)


def test_a_decomposition_from_networkx_is_used():
    graph = generators.grid(3, 5).to_networkx()
    _, tree = nx.approximation.treewidth_min_fill_in(nx.Graph(graph))
    result = solve(graph, decomposition=tree)
    assert result.stats["settings"]["decomposition"] and result.revenue == solve(graph).revenue


def test_a_stopped_solve_has_a_history_and_can_go_on(tmp_path, endless):
    first = solve(endless, time_limit=0.5, checkpoint=tmp_path / "best.json")
    assert (first.status, first.stopped) == ("feasible", "time-limit") and first.gap > 0
    seconds, found, bounds = ([point[part] for point in first.history] for part in range(3))
    assert len(seconds) > 1 and seconds == sorted(seconds) and bounds == sorted(bounds)[::-1]
    assert (found[-1], bounds[-1]) == (first.profit, first.upper_bound)
    for start in (first, first.prices, tmp_path / "best.json"):
        assert solve(endless, time_limit=0, start=start).revenue >= first.revenue


def test_another_thread_runs_meanwhile_and_can_cancel(endless):
    began, cancel = threading.Event(), threading.Event()
    threading.Thread(target=lambda: began.wait() and cancel.set(), daemon=True).start()
    result = solve(endless, time_limit=PATIENCE, cancel=cancel, on_progress=lambda _: began.set())
    assert result.stopped == "interrupt"


@pytest.mark.parametrize("call", [solve, stackmst.explain])
def test_a_callbacks_exception_reaches_the_caller(triangle, endless, call):
    def fail(progress):
        assert threading.current_thread() is threading.main_thread()
        # A solve within a callback would hang if the outer one held a lock.
        raise KeyError(solve(triangle).revenue)

    for game in (triangle, endless):
        with pytest.raises(KeyError, match="13"):
            call(game, on_progress=fail)


def test_ctrl_c_leaves_the_best_answer_so_far(ctrl_c):
    script = f"""
import stackmst
game = stackmst.generators.dense(120, 30, costs=50)
try:
    stackmst.solve(game, time_limit={PATIENCE}, on_progress=lambda _: print(flush=True))
except KeyboardInterrupt as stop:
    print(stop.result.stopped, stop.result.revenue == stackmst.replay(game, stop.result).revenue > 0)
"""
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, text=True) as run:
        run.stdout.readline()
        run.send_signal(ctrl_c)
        assert run.stdout.read().split() == ["interrupt", "True"]


def test_ctrl_c_gives_the_command_a_result(tmp_path, endless, ctrl_c):
    endless.write(tmp_path / "game.csv")
    args = [sys.executable, "-m", "stackmst", "solve", "game.csv", "--time-limit", str(PATIENCE)]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(args, cwd=tmp_path, **pipes) as run:
        run.stderr.readline()
        run.send_signal(ctrl_c)
        output, errors = run.communicate()
    assert (run.returncode, "interrupt" in output, "Traceback" in errors) == (0, True, False)


def test_a_panic_is_an_exception(triangle):
    with pytest.raises(stackmst.InternalError, match="a bug in stackmst: provoked"):
        stackmst._core.provoke_panic()
    assert solve(triangle).revenue == 13


@pytest.mark.parametrize("keyword", ["proof", "checkpoint"])
def test_no_output_replaces_an_input(tmp_path, triangle, keyword):
    path, link = tmp_path / "mine.csv", tmp_path / "link.csv"
    stackmst.Instance.from_networkx(triangle).write(path)
    link.symlink_to(path)
    before, instance = path.read_bytes(), stackmst.read(path)
    for game in (path, instance, pickle.loads(pickle.dumps(instance.replace(undercut=1)))):
        with pytest.raises(InputError, match="is the input"):
            solve(game, **{keyword: link})
    with pytest.raises(InputError, match="is the input"):
        solve(instance).write(path)
    assert path.read_bytes() == before


def test_a_failed_write_keeps_the_result(tmp_path, endless):
    folder, cancel = tmp_path / "proofs", threading.Event()
    folder.mkdir()

    def remove_folder(_):
        shutil.rmtree(folder, ignore_errors=True)
        cancel.set()

    with pytest.warns(RuntimeWarning, match="cannot write .*lost"):
        result = solve(endless, proof=folder / "lost", on_progress=remove_folder, cancel=cancel)
    assert result.stopped == "interrupt" and result.revenue > 0


@pytest.mark.skipif(sys.platform != "linux", reason="only there are quotas read")
def test_a_game_past_the_memory_quota_raises(tmp_path):
    with open(tmp_path / "large.csv", "wb") as file:
        file.truncate(400 << 20)
    script = """
import resource, stackmst
resource.setrlimit(resource.RLIMIT_AS, (500 << 20, 500 << 20))
stackmst.solve("large.csv")
"""
    args = [sys.executable, "-c", script]
    run = subprocess.run(args, cwd=tmp_path, capture_output=True, check=False, text=True)
    assert "MemoryError: large.csv: it needs about" in run.stderr
