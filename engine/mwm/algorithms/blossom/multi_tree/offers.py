"""Looks along the edges of a vertex, for those that are tight and for when the next will be.

Write Y(u) for y(u) plus the clock. It stands still while u is S and otherwise rises, so a time
worked out from it is never too late.

- A vertex that becomes S, or loses its label, waits in a queue for a look. That lists its tight
  edges, and leaves one entry in the agenda for all the others: look again when the first is due.
- An edge into a T blossom gets no nearer to tight, so it is left until the blossom loses its label.
  Looking at all of a large one would then cost too much. Its vertices are *parked* as edges to
  them are seen, and only those get a look.
- A tree that is given up leaves a *trail* of tight edges to its root. Among ties, a later search
  follows that first.
"""

from dataclasses import dataclass
from typing import ClassVar

from ....core.steps import Core
from ....core.vertex import UNLABELLED, S, T
from ....instance import Instance
from ....structures import cache
from ....structures.adjacency import Adjacency
from ....structures.agenda import Agenda
from ....structures.arrays import (
    COMPILED,
    NONE,
    enlarged,
    ints,
    more_records,
    records,
    scratch,
    weights,
)
from ....structures.cache import FETCH_FROM
from ....structures.rings import Rings
from .entries import BUNDLE, EXPAND, RETIRE, UNPARK

# A blossom of more vertices is large.
_LARGE = 32
# So many vertices are looked at before their edges are followed, so that cache misses overlap.
_BATCH = 32
# A smaller agenda is never purged.
_PURGE_FROM = 1 << 14
# Vertices are fetched in blocks of 2 to this power, and so many blocks stay in the nearer caches.
_BLOCK_BITS, _BLOCKS_KEPT = 5, 128


@dataclass(slots=True)
class Tight:
    """A tight edge, whose tail was S when it was found."""

    LAYOUT: ClassVar[str] = "ii"

    tail: int = 0
    head: int = 0


class Offers:
    """It uses the three fields of a vertex's record that belong to the algorithm.

    `stamp`: the agenda's entries before this one are from an earlier look, and void.
    `best`: 1 more than the root that its trail leads to, or 0.
    `best_from`: of a T leader, whether its blossom is large. Others may still say so.
    """

    def __init__(self, instance: Instance, core: Core, graph: Adjacency) -> None:
        self.n = instance.n
        self.perfect = instance.perfect
        self.limit = instance.limit >> 1
        self.core = core
        self.forest = core.forest
        self.vertex = self.core.vertex
        self.use(graph)
        # Keys are twice the time, plus one for expansions, which among ties go last.
        self.agenda = Agenda(instance.limit)
        self.purge_at = 0
        # Vertices wait from `front` up to `back`. The first `urgent` of them are on a trail.
        self.queue = scratch(self.n)
        self.front = self.back = self.urgent = 0
        # The first `found` of these are still to be followed.
        self.tight = records(Tight, 4 * BUNDLE, zeroed=False)
        self.found = 0
        # For a far end that is S, unlabelled or T: see `_look_outwards`.
        self.pace = [1, 2, 0]
        self.start = [1, 1, 2]
        # Of a vertex by which a tree that was given up entered a T node: the tree's vertex above.
        self.trail = ints(self.n)
        self.parked = Rings(self.n)
        # Arcs looked at so far, not counting second looks.
        self.work = 0
        blocks = (self.n >> _BLOCK_BITS) + 1
        self.by_blocks = COMPILED and blocks > 2 * _BLOCKS_KEPT and graph.is_in_order()
        if self.by_blocks:
            # How many blocks have been fetched, and the count by which each has left the cache.
            self.fetches = 0
            self.fetch_at = weights(blocks)

    def clear(self) -> None:
        """Void every offer. O(1)."""
        self.agenda.clear()
        self.front = self.back = self.urgent = self.found = 0
        self.purge_at = _PURGE_FROM

    def use(self, graph: Adjacency) -> None:
        """Look at these edges from now on."""
        self.offset, self.head, self.weight_2x = graph.offset, graph.head, graph.weight_2x
        self.mean_degree = len(self.head) // max(self.n, 1)

    def anchored_y(self, u: int) -> int:
        """Y(u) of an S vertex."""
        return self.vertex[u].stored_y + self.vertex[self.vertex[u].leader].shift

    def _label_of(self, v: int) -> int:
        return self.vertex[self.vertex[v].leader].label

    def cost(self, v: int) -> int:
        """About how many arcs v's blossom has."""
        others = self.forest.node[self.vertex[self.vertex[v].leader].node].size - 1
        return self.offset[v + 1] - self.offset[v] + others * self.mean_degree

    def enqueue(self, node: int) -> None:
        if node < self.n:
            self._enqueue_vertex(node)
            self._fetch_arcs(node)
            self._fetch_nodes(node)
        else:
            v = self.forest.node[node].first_leaf
            for _ in range(self.forest.node[node].size):
                self._enqueue_vertex(v)
                self._fetch_arcs(v)
                v = self.forest.next_leaf[v]

    def _enqueue_vertex(self, v: int) -> None:
        self._fetch_around(v)
        if self._is_on_trail(v) and self.front > 0:
            self.front -= 1
            self.urgent += 1
            self.queue[self.front] = v
        else:
            if self.back == len(self.queue):
                self._make_room()
            self.queue[self.back] = v
            self.back += 1

    def _make_room(self) -> None:
        """Apart from its caller, which compiled would otherwise prepare for it on every call."""
        self.queue = enlarged(self.queue[self.front :], 2 * (self.back - self.front) + self.n)
        self.front, self.back = 0, self.back - self.front

    def _lengthen_list(self) -> None:
        self.tight = more_records(Tight, self.tight)

    def look_at_queue(self, stop: int) -> bool:
        """At the next few vertices. False if the first would take the work past `stop`."""
        first = self.front
        end = first + 1 if self.urgent > 0 else min(self.back, first + _BATCH)
        for i in range(first, end):
            u = self.queue[i]
            if self.work + self.offset[u + 1] - self.offset[u] > stop:
                self.front = i
                return i > first
            if self.by_blocks:
                self._fetch_around(self.queue[min(i + 8, self.back - 1)])
            elif self.n > FETCH_FROM and i + 2 < self.back:
                self._fetch_neighbours(self.queue[i + 2])
            self._look_afresh(u)
        self.front = end
        if self.urgent > 0:
            self.urgent -= 1
            self._prefer(self.trail[self.queue[first]])
        return True

    def _look_afresh(self, u: int) -> None:
        first, end, label = self.offset[u], self.offset[u + 1], self._label_of(u)
        self.vertex[u].stamp = self.agenda.size
        self.work += end - first
        if label == S:
            self._watch_y(u)
        while first < end:
            self._look(u, label, first, min(first + BUNDLE, end))
            first += BUNDLE

    def look_again(self, u: int, first: int) -> None:
        """For the entry that has just come up."""
        if self.agenda.taken >= self.vertex[u].stamp:
            self._look(u, self._label_of(u), first, min(first + BUNDLE, self.offset[u + 1]))

    def _look(self, u: int, label: int, first: int, end: int) -> None:
        if self.found + BUNDLE > len(self.tight):
            self._lengthen_list()
        if label == S:
            self._look_outwards(u, first, end)
        elif label == UNLABELLED:
            self._look_inwards(u, first, end)
        else:
            self.park(u)

    def _look_outwards(self, u: int, first: int, end: int) -> None:
        """From an S vertex. The loop has no branch, so the processor has nothing to guess.

        With `gap` as below, an edge to an unlabelled vertex is tight at the key 2 * gap, and one to
        an S vertex at the key gap. `wait` is that less the next key, so -1 means tight. It is -2
        for a T vertex. The mask makes these two greater than any real wait.
        """
        near, y, mask = self.vertex[u].leader, self.anchored_y(u), self.agenda.mask
        found, least, large = self.found, mask - 1, 0
        self.start[S + 1] = self.start[UNLABELLED + 1] = self.agenda.now + 1
        # Edges inside u's own blossom count for nothing either, so it passes for T meanwhile.
        self.vertex[near].label = T
        for arc in range(first, end):
            v = self.head[arc]
            self.tight[found].tail, self.tight[found].head = u, v
            far = self.vertex[v].leader
            label = self.vertex[far].label
            gap = y + self.vertex[v].stored_y + self.vertex[far].shift - self.weight_2x[arc]
            wait = gap * self.pace[label + 1] - self.start[label + 1]
            found += wait == -1
            least = min(least, wait & mask)
            large |= self.vertex[far].best_from
        self.vertex[near].label = S
        self.found = found
        if least < mask - 1:
            self.agenda.push(self.agenda.now + 1 + least, u, first)
        if large:
            for arc in range(first, end):
                self.park(self.head[arc])

    def _look_inwards(self, v: int, first: int, end: int) -> None:
        """At an unlabelled vertex, from its S neighbours."""
        y, least = self.forest.y(v), self.agenda.mask
        for arc in range(first, end):
            u = self.head[arc]
            if self._label_of(u) == S:
                key = 2 * (self.anchored_y(u) + y - self.weight_2x[arc])
                if key == self.agenda.now:
                    self.tight[self.found].tail, self.tight[self.found].head = u, v
                    self.found += 1
                else:
                    least = min(least, key)
        if least < self.agenda.mask:
            self.agenda.push(least, v, first)

    def _watch_y(self, u: int) -> None:
        """A tree ends when its first y reaches 0, so those above the root's need no entry."""
        y = self.anchored_y(u)
        if y - self.forest.clock <= -self.limit:
            raise OverflowError
        if not self.perfect and y <= self.anchored_y(self.vertex[self.vertex[u].leader].tree):
            self.agenda.push(2 * y, u, RETIRE)

    def watch_inner(self, leader: int) -> None:
        """A node that has just become T."""
        self.vertex[leader].best_from = self.is_large(self.vertex[leader].node)
        if self.vertex[leader].node >= self.n:
            self.agenda.push(2 * self.expiry(leader) + 1, leader, EXPAND)
            self.park(self.vertex[leader].entry)

    def expiry(self, leader: int) -> int:
        """When the z of a T blossom reaches 0."""
        return (self.forest.stored_z[self.vertex[leader].node] >> 1) - self.vertex[leader].shift

    def purge(self) -> None:
        """Drop void entries when the agenda has tripled. That bounds it, and beats popping."""
        agenda = self.agenda
        for e in range(agenda.size):
            if agenda.entry[e].b >= 0 and e < self.vertex[agenda.entry[e].a].stamp:
                agenda.entry[e].key = -1
        for e in range(agenda.restart()):
            if agenda.entry[e].key >= 0:
                self.vertex[agenda.entry[e].a].stamp = 0
                agenda.push(agenda.entry[e].key, agenda.entry[e].a, agenda.entry[e].b)
        self.purge_at = max(3 * agenda.size, _PURGE_FROM)

    def is_large(self, node: int) -> bool:
        return self.forest.node[node].size > _LARGE

    def park(self, v: int) -> None:
        """Note that v may have an S neighbour, if it is in a large T blossom."""
        leader = self.vertex[v].leader
        if self.vertex[leader].best_from:
            if self.vertex[leader].label == T:
                self.parked.move(v, leader)
            else:
                self.vertex[leader].best_from = False

    def unpark(self, leader: int) -> None:
        """Look at just one parked vertex, since its edges may make the blossom T again."""
        if self.vertex[leader].label == UNLABELLED and (v := self.parked.take(leader)) != NONE:
            self.agenda.push(0, leader, UNPARK)
            self._look_afresh(v)

    def leave_trail(self, root: int) -> None:
        leader = self.core.member[self.n + root].following
        while leader < self.n:
            if self.vertex[leader].label == T:
                self.trail[self.vertex[leader].entry] = self.vertex[leader].via
                self.vertex[self.vertex[leader].entry].best = root + 1
            leader = self.core.member[leader].following

    def _is_on_trail(self, v: int) -> bool:
        """To a root that still seems exposed, and is in no tree."""
        root = self.vertex[v].best - 1
        if root == NONE:
            return False
        return self.vertex[root].mate == NONE and self._label_of(root) == UNLABELLED

    def _prefer(self, v: int) -> None:
        """Follow the edge to v first, lest the tree take v's mate and so make v S."""
        for i in range(1, self.found):
            if self.tight[i].head == v:
                self.tight[i].head, self.tight[0].head = self.tight[0].head, v

    def _fetch_around(self, v: int) -> None:
        """A search that reaches v will soon need those beside it, and misses cost less together."""
        if self.by_blocks and self.fetch_at[v >> _BLOCK_BITS] <= self.fetches:
            self._fetch_block(v >> _BLOCK_BITS)

    def _fetch_block(self, block: int) -> None:
        self.fetches += 1
        self.fetch_at[block] = self.fetches + _BLOCKS_KEPT
        self.fetch_vertices(block << _BLOCK_BITS, min((block + 1) << _BLOCK_BITS, self.n))

    def fetch_vertices(self, first: int, end: int) -> None:
        """Have all that a search needs of these vertices brought into the cache.

        Each loop steps by as many of its records as fit in a cache line.
        """
        for v in range(first, end):
            cache.prefetch(self.vertex[v].leader)
        for v in range(first, end, 2):
            cache.prefetch(self.forest.node[v].leader)
        for v in range(first, end, 5):
            cache.prefetch(self.core.member[v].following)
        for v in range(first, end, 16):
            cache.prefetch(self.forest.next_leaf[v])
            cache.prefetch(self.trail[v])
        for arc in range(self.offset[first], self.offset[end], 8):
            cache.prefetch(self.head[arc])
            cache.prefetch(self.weight_2x[arc])

    def _fetch_nodes(self, v: int) -> None:
        """For a blossom that may take in v and its mate."""
        cache.prefetch(self.forest.node[v].leader)
        cache.prefetch(self.forest.node[max(self.vertex[v].mate, 0)].leader)

    def _fetch_arcs(self, u: int) -> None:
        if self.offset[u] < self.offset[u + 1]:
            cache.prefetch(self.head[self.offset[u]])
            cache.prefetch(self.weight_2x[self.offset[u]])
            cache.prefetch(self.weight_2x[self.offset[u + 1] - 1])

    def _fetch_neighbours(self, u: int) -> None:
        for arc in range(self.offset[u], min(self.offset[u + 1], self.offset[u] + BUNDLE)):
            cache.prefetch(self.vertex[self.head[arc]].leader)
