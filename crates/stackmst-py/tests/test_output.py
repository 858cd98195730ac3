import json
import pickle
from decimal import Decimal

import networkx as nx
import pytest
from conftest import command
from matplotlib.figure import Figure

import stackmst
from stackmst import InputError, Instance, VerificationError, generators, replay, solve

BEST = {(1, 2, "b"): 3, (2, 3, "b"): 10}


def test_a_result_has_exact_figures_and_tables(triangle):
    result = solve(triangle, threads=1)
    assert (result.status, result.stopped, result.gap) == ("optimal", None, 0)
    assert (result.revenue, result.profit, result.upper_bound) == (13, 13, 13)
    assert result.prices == BEST and result.bought == list(BEST)
    assert result.rivals == {(1, 2, "b"): (1, 2, "r"), (2, 3, "b"): (2, 3, "r")}
    assert result.stats["version"] == stackmst.__version__
    assert result.stats["settings"]["threads"] == 1
    assert result.to_pandas().to_dict("list") == {
        "u": [1, 1, 2],
        "v": [2, 3, 3],
        "key": ["b", "b", "b"],
        "price": [3, None, 10],
        "bought": [True, False, True],
    }
    assert result.to_pandas(exact=False)["price"].dtype == "float64"
    assert result.to_networkx().edges[2, 3, "b"] == {"color": "blue", "price": 10, "bought": True}


def test_own_costs_an_undercut_and_ties(triangle):
    instance = Instance.from_networkx(triangle, own_cost="own", today="today")
    result = solve(instance)
    assert (result.revenue, result.profit, result.upper_bound) == (10, 8, 8)
    assert replay(instance).profit == 3
    assert replay(instance, result, ties="rival").profit == 0
    safe = solve(instance, undercut="0.01")
    assert safe.profit == replay(instance, safe, ties="rival").profit == Decimal("7.99")
    assert instance.undercut is None


def test_any_prices_and_a_chosen_forest(triangle):
    assert replay(triangle, {(2, 1): 2.5, (3, 2, "b"): 11, (1, 3): None}).prices == {
        (1, 2, "b"): 2.5
    }
    assert stackmst.price_forest(triangle, [(1, 3), (2, 3)]).revenue == 6
    assert stackmst.best_single_price(triangle) == (10, 10, 10)
    for call, message in [
        (lambda: replay(triangle, {(1, 2, "r"): 1}), r"\(1, 2, 'r'\) is not a blue edge"),
        (lambda: replay(triangle, {(1, 4): 1}), "no blue edge"),
        (lambda: replay(triangle, {(1, 2): -1}), "the price -1 is negative"),
        (lambda: replay(triangle, {(1, 2): 1, (2, 1): 2}), "twice"),
        (lambda: replay(triangle, {}, ties="red"), "ties"),
        (lambda: stackmst.price_forest(triangle, [(1, 2), (2, 3), (1, 3)]), "cycle"),
    ]:
        with pytest.raises(InputError, match=message):
            call()


def test_explain_agrees_with_solving_each_changed_game():
    graph = generators.grid(3, 4, costs=9, seed=2).to_networkx()
    found = stackmst.explain(graph, cut=20)
    assert found.complete and any(found.worth.values()) and any(found.loss.values())
    for edge in graph.edges:
        changed = graph.copy()
        if edge in found.worth:
            changed.remove_edge(*edge)
        else:
            changed.edges[edge]["cost"] *= Decimal("0.8")
        assert (found.worth | found.loss)[edge] == found.profit - solve(changed).profit
    assert found.all_cut_repriced == found.profit * Decimal("0.8") > found.all_cut_kept
    assert found.if_ties_lost == replay(graph, found, ties="rival").profit
    assert found.reasons.keys() == found.worth.keys() - found.prices.keys()
    assert found.to_pandas()["worth"].sum() == sum(found.worth.values())
    assert "Worth" in found.report().html()


def test_a_stopped_explanation_has_ranges(endless):
    found = stackmst.explain(endless, time_limit=0.2)
    assert not found.complete
    assert any(isinstance(worth, stackmst.Range) for worth in found.worth.values())


def test_pickles_keep_everything(triangle):
    nx.set_node_attributes(triangle, {1: (0.1, 0), 2: (1 / 3, 2), 3: (5, 1e-9)}, "pos")
    rules = {"own_cost": "own", "today": "today", "undercut": 0.5, "max_price": 9}
    instance = Instance.from_networkx(triangle, **rules)
    assert instance.positions()[2] == (1 / 3, 2)
    for original in (solve(instance), stackmst.explain(instance), replay(instance)):
        restored = pickle.loads(pickle.dumps(original))
        assert restored.prices == original.prices
        assert restored.report().html() == original.report().html()
        assert solve(restored.instance).profit == Decimal("6.5")


@pytest.mark.parametrize("extension", ["csv", "xlsx", "json", "graphml", "gml"])
def test_a_written_instance_reads_back(tmp_path, triangle, extension):
    path = tmp_path / f"game.{extension}"
    Instance.from_networkx(triangle).write(path)
    assert solve(path).prices == {("1", "2", 1): 3, ("2", "3", 4): 10}


def test_the_command_checks_what_python_wrote(tmp_path):
    game, solution, proof = tmp_path / "game.csv", tmp_path / "prices.json", tmp_path / "proof"
    instance = generators.grid(4, 5, costs=7, seed=3)
    instance.write(game)
    assert command("generate", "grid", 4, 5, "--costs", 7, "--seed", 3).stdout == game.read_text()
    result = solve(instance, proof=proof)
    result.write(solution)
    assert command("verify", game, solution, "--proof", proof).returncode == 0
    assert stackmst.verify(instance, solution, proof=proof).prices == result.prices
    assert command("solve", tmp_path / "missing.csv").returncode == 2


def test_false_claims_and_proofs_are_rejected(tmp_path):
    solution, proof = tmp_path / "prices.json", tmp_path / "proof"
    instance = generators.grid(4, 5)
    solve(instance, proof=proof).write(solution)
    claims = json.loads(solution.read_text())
    nothing = {"revenue": 0, "upper_bound": 0, "prices": []}
    solution.write_text(json.dumps(claims | nothing))
    assert stackmst.verify(instance, solution).revenue == 0
    with pytest.raises(VerificationError, match="shows the upper bound"):
        stackmst.verify(instance, solution, proof=proof)
    solution.write_text(json.dumps(claims | {"revenue": 1}))
    with pytest.raises(VerificationError, match="claims a revenue of 1"):
        stackmst.verify(instance, solution)


def test_verify_takes_a_result_and_says_what_it_has_shown(triangle, endless):
    claimed = stackmst.verify(solve(triangle))
    assert (claimed.shown, claimed.upper_bound, claimed.prices) == ("replay", None, BEST)
    proven = stackmst.verify(triangle, solve(triangle, proof=True), strict=True)
    assert (proven.shown, proven.upper_bound, proven.rules) == ("optimal", 13, {})
    assert "no bound shown" in repr(claimed) and "proven optimal" in repr(proven)
    stopped = solve(endless, time_limit=0, proof=True)
    bounded = stackmst.verify(stopped)
    assert bounded.shown == "bound" and bounded.revenue < bounded.upper_bound <= stopped.upper_bound

    capped = solve(triangle, max_price=2, proof=True)
    found = stackmst.verify(triangle, capped)
    assert (found.rules, found.rules_from_file) == ({"max_price": 2}, ["max_price"])
    with pytest.raises(VerificationError, match="it brings rules"):
        stackmst.verify(triangle, capped, strict=True)
    triangle.edges[2, 3, "r"]["cost"] = 9
    with pytest.raises(VerificationError):
        stackmst.verify(triangle, pickle.loads(pickle.dumps(solve(proven.instance))))


def test_todays_prices_are_not_held_to_a_maximum_price(triangle):
    assert replay(triangle, today="today", max_price=5).revenue == 9


def test_a_failed_write_says_why_and_leaves_nothing(tmp_path, triangle):
    result = solve(triangle)
    for writer in (result, result.instance, result.report(), stackmst.explain(triangle)):
        with pytest.raises(InputError, match="end its name in"):
            writer.write(tmp_path / "out.doc")
    with pytest.raises(FileNotFoundError):
        result.write(tmp_path / "missing" / "out.json")
    assert not list(tmp_path.iterdir())


def test_a_notebook_gets_the_report_in_a_frame(triangle):
    result = solve(nx.relabel_nodes(triangle, {1: '"><script>'}))
    frame = result._repr_html_()
    assert frame.startswith("<iframe sandbox=") and frame.count("<") == 2
    assert "€13" in result.report(currency="€").svg()
    assert solve(generators.fan(2000))._repr_html_() is None


def test_plots_show_the_prices_and_the_bounds(tmp_path, triangle):
    result, figure = solve(nx.relabel_nodes(triangle, {1: "$^$"})), Figure()
    network, history = figure.subplots(2)
    assert result.plot(network) is network
    assert {text.get_text() for text in network.texts} == {"$^$", "2", "3", "10"}
    assert result.plot_history(history).lines[0].get_ydata()[-1] == 13
    figure.savefig(tmp_path / "plot.png")
    with pytest.raises(InputError, match="pos"):
        result.plot(network, pos={2: (0, 0)})


@pytest.mark.parametrize(
    "family, sizes",
    [("series_parallel", [9]), ("k_tree", [9, 3]), ("dense", [9, 50]), ("random", [9, 12])],
)
def test_generators(family, sizes):
    generate = getattr(generators, family)
    assert sorted(generate(*sizes).nodes) == list(range(9))
    assert stackmst.inspect(generate(*sizes))["red_edges"] == 8
    with pytest.raises(InputError):
        generate(-1, *sizes[1:])


def test_the_cover_game_of_the_cube():
    assert solve(generators.cover_game("cube")).revenue == 21
