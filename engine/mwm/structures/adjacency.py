"""Edges grouped by endpoint."""

from ..model.graph import Indices
from ..model.integers import Integers
from . import cache
from .arrays import as_ints, as_weights, ints, weights


class Adjacency:
    """Each edge as two arcs. Those that leave v are offset[v]..offset[v + 1] - 1, in edge order."""

    def __init__(self, n: int, u: Indices, v: Indices, w: Integers | None = None) -> None:
        """O(n + m). Without `w`, `weight_2x` is empty."""
        self.n = n
        self.offset = ints(n + 2)
        # The vertex that each arc reaches.
        self.head = ints(2 * len(u))
        # Twice each arc's weight. Doubling keeps half-integer duals whole.
        self.weight_2x = weights(0 if w is None else 2 * len(u))
        tails, heads = as_ints(u), as_ints(v)
        self._count(tails, heads)
        if w is None:
            self._fill(tails, heads)
        else:
            self._fill_weighted(tails, heads, as_weights(w))

    def is_in_order(self) -> bool:
        """Whether many edges join vertices that lie side by side in memory, going by a sample."""
        near = seen = v = 0
        while v < self.n:
            for arc in range(self.offset[v], min(self.offset[v + 1], self.offset[v] + 16)):
                near += v - 4 <= self.head[arc] <= v + 4
                seen += 1
            v += self.n // 251 | 1
        return 4 * near > seen

    def _count(self, u: list[int], v: list[int]) -> None:
        """Leave in offset[x + 1] where the arcs of x begin; filling moves it to their end."""
        for e in range(len(u)):
            self.offset[u[e] + 2] += 1
            self.offset[v[e] + 2] += 1
        for x in range(self.n):
            self.offset[x + 2] += self.offset[x + 1]

    def _add(self, tail: int, head: int) -> int:
        arc = self.offset[tail + 1]
        self.offset[tail + 1] = arc + 1
        self.head[arc] = head
        return arc

    def _fill(self, u: list[int], v: list[int]) -> None:
        for e in range(len(u)):
            self._add(u[e], v[e])
            self._add(v[e], u[e])

    def _fetch_slot(self, tail: int) -> None:
        cache.prefetch(self.head[self.offset[tail + 1]])
        cache.prefetch(self.weight_2x[self.offset[tail + 1]])

    def _fill_weighted(self, u: list[int], v: list[int], w: list[int]) -> None:
        for e in range(len(u)):
            if e + 16 < len(u):
                self._fetch_slot(u[e + 16])
                self._fetch_slot(v[e + 16])
            self.weight_2x[self._add(u[e], v[e])] = 2 * w[e]
            self.weight_2x[self._add(v[e], u[e])] = 2 * w[e]
