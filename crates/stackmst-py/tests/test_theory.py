"""Decompositions, terms and Theorem 1."""

from itertools import combinations

import networkx as nx
import pytest

import stackmst
from stackmst import CoverReduction, InputError, decompose, generators, solve


def test_a_decomposition_is_one_and_a_solve_takes_it():
    graph = nx.relabel_nodes(nx.petersen_graph(), str)
    found = decompose(graph, exact=True)
    assert found.width == found.lower_bound == 4
    assert decompose(graph).lower_bound <= 4 <= decompose(graph).width
    tree = found.to_networkx()
    assert nx.is_tree(tree)
    assert all(any({u, v} <= bag for bag in found.bags) for u, v in graph.edges)
    for node in graph:
        assert nx.is_connected(tree.subgraph(at for at in tree if node in found.bags[at]))

    game = generators.grid(3, 5)
    for given in (decompose(game), decompose(game).to_networkx()):
        result = solve(game, decomposition=given)
        assert result.stats["settings"]["decomposition"] and result.revenue == solve(game).revenue
    with pytest.raises(InputError, match="no node"):
        solve(game, decomposition=found)


def test_a_term_builds_its_graph():
    graph = nx.wheel_graph(7)
    graph.add_edge(0, 0)
    term = decompose(graph, exact=True).term()
    assert term.labels <= 4 and str(term).startswith(f"labels {term.labels}")
    assert term.edges == [edge for edge in graph.edges if edge != (0, 0)]
    stack, edges, same = [], [], nx.utils.UnionFind()
    for name, *numbers in term.operators:
        if name == "null":
            stack.append([object() for _ in range(term.labels)])
        elif name == "eta":
            stack[-1][0] = object()
        elif name == "swap":
            a, b = (label - 1 for label in numbers)
            stack[-1][a], stack[-1][b] = stack[-1][b], stack[-1][a]
        elif name == "join":
            for pair in zip(stack.pop(), stack[-1]):
                same.union(*pair)
        else:
            edges.append(stack[-1][:2])
    assert nx.is_isomorphic(nx.Graph((same[u], same[v]) for u, v in edges), nx.wheel_graph(7))


def is_connected_cover(graph, nodes):
    return all(u in nodes or v in nodes for u, v in graph.edges) and nx.is_connected(
        graph.subgraph(nodes)
    )


@pytest.mark.parametrize(
    "graph", [nx.grid_2d_graph(2, 4), nx.wheel_graph(6), nx.star_graph("hub1")]
)
def test_the_best_prices_give_a_smallest_connected_cover(graph):
    subsets = (nodes for size in range(1, len(graph)) for nodes in combinations(graph, size))
    smallest = next(nodes for nodes in subsets if is_connected_cover(graph, nodes))
    reduction = CoverReduction(graph)
    result = solve(reduction.instance)
    cover = reduction.cover(result)
    assert is_connected_cover(graph, cover) and len(cover) == len(smallest)
    assert result.revenue == reduction.revenue(len(smallest))
    assert stackmst.replay(reduction.instance, reduction.prices(smallest)).revenue == result.revenue
    assert ("vertex", smallest[0]) in reduction.instance.nodes
    assert nx.is_planar(nx.Graph(reduction.instance.to_networkx()))


@pytest.mark.parametrize(
    "graph, cause",
    [
        (nx.complete_graph(5), "not planar"),
        (nx.Graph([(1, 2), (3, 4)]), "not connected"),
        (nx.path_graph(2), "vertices"),
        (nx.path_graph(3, nx.DiGraph), "plain Graph"),
    ],
)
def test_the_reduction_refuses_other_graphs(graph, cause):
    with pytest.raises(InputError, match=cause):
        CoverReduction(graph)


def test_listed_costs_and_streets():
    costs = generators.dense(30, 50, costs=[0.5, 7, "1e3"]).to_pandas()["cost"]
    assert set(costs.dropna()) == {0.5, 7, 1000}
    assert len(generators.streets(300, "overbuild").nodes) == 300
    for call in (lambda: generators.fan(9, costs=[-1]), lambda: generators.streets(9, "mine")):
        with pytest.raises(InputError):
            call()
