import itertools
import random
from collections import Counter
from unittest.mock import Mock

import numpy as np
import pytest

import mwm
from invariants import check_trace
from mwm import events
from mwm.algorithms.blossom import multi_tree
from mwm.algorithms.blossom.multi_tree.dense import DenseSolver
from mwm.structures.adjacency import Adjacency
from mwm.trace import replay
from nesting import depth_of, onion
from oracles import networkx_optimum, optimum, random_graph, record

WEIGHTED = [problem for problem in mwm.PROBLEMS if problem != "max-cardinality"]


def kinds(trace):
    return Counter(type(event).__name__ for event in trace)


@pytest.mark.parametrize("budget", [0, 6, 30])
def test_any_budget_gives_the_optimum_and_a_sound_trace(budget, monkeypatch):
    monkeypatch.setattr(multi_tree, "BUDGET", budget)
    seen = Counter()
    for seed, problem in itertools.product(range(60), ["max-weight", "min-perfect"]):
        graph = random_graph(seed, 60)
        assert optimum(graph, problem, "multi-tree") == optimum(graph, problem, "edmonds")
        if seed < 20:
            trace, _ = record(random_graph(seed, 30), problem, "multi-tree")
            check_trace(trace)
            seen += kinds(trace)
    assert seen.keys() >= {"Grow", "Blossom", "Augment", "Retire"}


def neighbourhood_graph(seed, n, side):
    """Points joined to their six nearest, and in a ring: many ties, and deep blossoms."""
    points = np.random.default_rng(seed).random((n, 2)) * side
    distance = np.linalg.norm(points[:, None] - points, axis=2)
    u = np.concatenate([np.repeat(np.arange(n), 6), np.arange(n)])
    v = np.concatenate([distance.argsort()[:, 1:7].ravel(), np.roll(np.arange(n), 1)])
    return mwm.Graph.from_arrays(n, u, v, distance[u, v].astype(int))


@pytest.mark.parametrize("side", [30, 10**5])
def test_larger_geometric_graphs_agree_with_edmonds(side, monkeypatch):
    for seed, budget in itertools.product(range(4), [0, 100]):
        monkeypatch.setattr(multi_tree, "BUDGET", budget)
        graph = neighbourhood_graph(seed, 400 if mwm.COMPILED else 60, side)
        for problem in WEIGHTED:
            assert optimum(graph, problem, "multi-tree") == optimum(graph, problem, "edmonds")


def test_trees_outlive_an_augmentation_and_odd_roots_go_first(monkeypatch):
    monkeypatch.setattr(multi_tree, "BUDGET", 0)
    trace, _ = record(neighbourhood_graph(1, 60, 1000), "min-perfect", "multi-tree")
    check_trace(trace)
    standing = [len(s.labelled()) for e, s in replay(trace) if isinstance(e, events.Augment)]
    assert max(standing) > 0
    assert kinds(trace)["Plant"] == 1


def test_a_root_that_was_given_up_is_tried_again_alone(monkeypatch):
    monkeypatch.setattr(multi_tree, "BUDGET", 10)
    trace, _ = record(neighbourhood_graph(1, 120, 1000), "min-perfect", "multi-tree")
    check_trace(trace)
    stages = Counter(event.roots for event in trace if isinstance(event, events.Stage))
    assert kinds(trace)["Uproot"] > 0
    assert max(count for roots, count in stages.items() if len(roots) == 1) > 1


def test_a_renumbered_search_reports_the_graphs_own_vertices(monkeypatch):
    monkeypatch.setattr(multi_tree, "_is_worth_renumbering", lambda *_: True)
    monkeypatch.setattr(multi_tree, "restoring", Mock(wraps=multi_tree.restoring))
    for n, problem in itertools.product([40, 41], ["max-weight", "min-perfect"]):
        graph = neighbourhood_graph(n, n, 1000)
        trace, result = record(graph, problem, "multi-tree")
        state = check_trace(trace)
        assert (result and result.weight) == optimum(graph, problem, "edmonds")
        assert result is None or state.pairs() == result.pairs
    assert multi_tree.restoring.call_count >= 2
    graph = neighbourhood_graph(0, 700 if mwm.COMPILED else 60, 1000)
    assert optimum(graph, "min-perfect", "multi-tree") == optimum(graph, "min-perfect", "edmonds")


@pytest.mark.skipif(not mwm.COMPILED, reason="only compiled code fetches ahead")
def test_a_large_graph_has_one_optimum_whether_or_not_its_neighbours_lie_side_by_side():
    n, rng = 10_010, np.random.default_rng(0)
    u = np.tile(np.arange(n), 3)
    v, w = (u + np.repeat([1, 2, 101], n)) % n, rng.integers(0, 20, 3 * n)
    shuffled = rng.permutation(n)
    graphs = [mwm.Graph.from_arrays(n, *ends, w) for ends in [(u, v), (shuffled[u], shuffled[v])]]
    assert [Adjacency(n, graph.u, graph.v).is_in_order() for graph in graphs] == [True, False]
    for problem in ["max-weight", "min-perfect"]:
        assert len({mwm.solve(graph, problem).weight for graph in graphs}) == 1


def test_the_jump_start_alone_solves_a_bipartite_graph():
    for seed in range(20):
        trace, _ = record(random_graph(seed, 40, bipartite=True), "max-weight", "multi-tree")
        assert list(kinds(trace)) == ["Start", "Initialise", "Finish"]


def test_blossoms_nested_ten_thousand_deep_solve_and_verify():
    graph = onion(10_000)
    result = mwm.solve(graph)
    assert depth_of(result.certificate) == 10_000
    mwm.verify(graph, result)


def complete(n, weight):
    return mwm.Graph.from_edges(
        (u, v, weight(u, v)) for u, v in itertools.combinations(range(n), 2)
    )


def dense_graphs(seed, n):
    rng = random.Random(seed)
    size = [rng.randint(1, 50) for _ in range(n)]
    cluster = [rng.randrange(4) for _ in range(n)]
    yield complete(n, lambda u, v: rng.randint(-20, 100))
    yield complete(n, lambda u, v: rng.randint(1, 3))
    # The best edges all crowd onto a few vertices.
    yield complete(n, lambda u, v: size[u] * size[v])
    # The cheapest edges stay within clusters, of which some are odd.
    yield complete(n, lambda u, v: rng.randint(1, 9) + 500 * abs(cluster[u] - cluster[v]))
    # Too many vertices depend on too few for a perfect matching.
    edges = itertools.combinations(range(n), 2)
    yield mwm.Graph.from_edges((u, v, rng.randint(1, 99)) for u, v in edges if u < n // 2 - 1)


@pytest.mark.parametrize("problem", WEIGHTED)
def test_pricing_repairs_even_a_misleading_subset(problem, monkeypatch):
    """With one edge a vertex and no way out, every kind of repair is needed."""

    def run(instance, recorder):
        dense = DenseSolver(instance, recorder, 1, 50)
        dense.is_promising()
        return dense.solve()

    monkeypatch.setattr(multi_tree, "run", run)
    for seed in range(6):
        for graph in dense_graphs(seed, 30):
            assert optimum(graph, problem, "multi-tree") == optimum(graph, problem, "edmonds")
    seen = Counter()
    for graph in dense_graphs(0, 14):
        trace, _ = record(graph, problem, "multi-tree")
        check_trace(trace)
        seen += kinds(trace)
    assert seen["Release"] == seen["Reprice"] > 0


def test_a_dense_graph_is_searched_on_few_of_its_edges():
    graph = next(dense_graphs(1, 80))
    trace, result = record(graph, "max-weight", "auto")
    considered = sum(len(event.edges) for event in trace if isinstance(event, events.Consider))
    assert 0 < considered < graph.m / 3
    assert result.weight == networkx_optimum(graph, "max-weight")


def test_a_long_solve_reports_progress_and_can_be_stopped():
    def stop(pairs):
        assert 0 <= pairs <= 200
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        mwm.solve(neighbourhood_graph(0, 400, 1000), "min-perfect", on_progress=stop)
