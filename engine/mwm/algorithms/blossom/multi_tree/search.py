"""The blossom search of `multi-tree`: follow every tight edge, and then go to the agenda.

offers.py finds those edges and fills the agenda. An entry may be out of date, so the duals move
only when it leads to a step.
"""

from ....core.steps import Core
from ....core.vertex import UNLABELLED, S, T
from ....events import DeltaKind
from ....instance import Instance, Stuck
from ....structures.adjacency import Adjacency
from ....structures.arrays import NONE, scratch
from .budgets import GROWTH, next_budget
from .entries import EXPAND, PLANT, RETIRE, UNPARK
from .offers import Offers

# Plain globals, since compiled code would look the members up on every step.
VERTEX_BOUND, GROW_BOUND, JOIN_BOUND = DeltaKind.VERTEX, DeltaKind.GROW, DeltaKind.JOIN
EXPAND_BOUND, PARITY_BOUND = DeltaKind.EXPAND, DeltaKind.PARITY
# Many short searches, from roots in order, find most of their vertices within so many of the root.
_AHEAD = 1024


class Search:
    """Matches or retires every exposed vertex of a core whose duals are feasible."""

    def __init__(self, instance: Instance, core: Core, graph: Adjacency) -> None:
        self.n = instance.n
        self.instance = instance
        self.perfect = instance.perfect
        self.limit = instance.limit >> 1
        self.never = 4 * instance.limit
        self.core = core
        self.forest = core.forest
        self.vertex = self.core.vertex
        self.offers = Offers(instance, core, graph)
        self.agenda = self.offers.agenda
        # Exposed vertices still to be searched from.
        self.waiting = scratch(self.n)
        self.waiters = 0
        # The work at which to pulse next, and past which a lone search is given up.
        self.next_pulse = 0
        self.stop = 0

    def use(self, graph: Adjacency) -> None:
        """Search these edges from now on."""
        self.offers.use(graph)

    def run(self, budget: int, exposed: list[int] | None = None) -> None:
        """Search from each root alone, in rounds; then from all that are left, together.

        A lone tree has a delta of its own, and leaves nothing to tidy up. In the first round it is
        given up after `budget` arcs. With a budget of 0, all duals move by one delta. A caller
        that knows the `exposed` vertices spares a pass over all.
        """
        self.waiters = 0
        for i in range(self.n if exposed is None else len(exposed)):
            v = self.waiting[self.waiters] = i if exposed is None else exposed[i]
            self.waiters += self.vertex[v].mate == NONE
        self._drop_served()
        while budget > 0 and self.waiters > 0:
            self._play_round(budget)
            self._drop_served()
            budget = next_budget(budget, self.waiters, self.offers.offset[self.n])
        self._search_together()

    def _play_round(self, budget: int) -> None:
        """Where the searches will cover a large graph, it is fetched in order ahead of them."""
        covered = 2 * self.waiters * budget > self.offers.offset[self.n]
        sweeps = covered and budget < 8 * _AHEAD < self.n and not self.offers.by_blocks
        fetched = 0 if sweeps else self.n
        for i in range(self.waiters):
            if fetched < self.n:
                first, fetched = fetched, min(self.waiting[i] + _AHEAD, self.n)
                self.offers.fetch_vertices(first, fetched)
            if self._needs_search(self.waiting[i]):
                # The last has no other to wait for, so it goes on as if in the next round.
                last = i == self.waiters - 1
                self._search_alone(self.waiting[i], GROWTH * budget if last else budget)

    def _drop_served(self) -> None:
        count, self.waiters = self.waiters, 0
        for i in range(count):
            if self._needs_search(self.waiting[i]):
                self.waiting[self.waiters] = self.waiting[i]
                self.waiters += 1

    def _needs_search(self, v: int) -> bool:
        return self.core.is_exposed(v) and (self.perfect or self.forest.y(v) > 0)

    def _begin_stage(self) -> None:
        self.offers.clear()
        self.forest.clock = 0
        self.stop = self.never

    def _search_alone(self, root: int, budget: int) -> None:
        self._begin_stage()
        self.core.plant(root)
        self.core.report_roots(0)
        self.offers.enqueue(self.core.changed[0])
        self.stop = self.offers.work + budget + self.offers.cost(root)
        if not self._search():
            self.offers.leave_trail(root)
            self.core.uproot()

    def _search_together(self) -> None:
        """Two trees can only meet halfway if their duals have one parity: the odd ones go first."""
        self._begin_stage()
        self._plant(1)
        if self.core.trees > 0:
            for i in range(self.waiters):
                if self._can_plant(self.waiting[i], 0):
                    self.agenda.push(2, self.waiting[i], PLANT)
                    break
        if not self._search():
            raise Stuck(self.core.barrier())
        self._begin_stage()
        self._plant(0)
        if not self._search():
            raise Stuck(self.core.barrier())

    def _can_plant(self, v: int, parity: int) -> bool:
        unlabelled = self.core.label_of(v) == UNLABELLED
        return unlabelled and self._needs_search(v) and self.forest.y(v) & 1 == parity

    def _plant(self, parity: int) -> None:
        first = self.core.trees
        for i in range(self.waiters):
            if self._can_plant(self.waiting[i], parity):
                self.core.plant(self.waiting[i])
                self.offers.enqueue(self.core.changed[0])
        if self.core.trees > first:
            self.core.report_roots(first)

    def _search(self) -> bool:
        """Go on until no tree stands. False if the budget runs out, or nothing bounds delta."""
        offers, agenda = self.offers, self.agenda
        while self.core.trees > 0:
            if offers.work >= self.next_pulse:
                self.next_pulse = offers.work + (1 << 20)
                self.instance.pulse(self.core.matched)
            if agenda.size > offers.purge_at:
                offers.purge()
            if offers.found > 0:
                self._follow_tight_edges()
            elif agenda.has_due():
                self._take_entry()
            elif offers.front < offers.back:
                if not offers.look_at_queue(self.stop):
                    return False
            elif offers.work > self.stop or not self._take_entry():
                return False
        return True

    def _take_entry(self) -> bool:
        """Act on the next entry, unless it is out of date. False if there is none."""
        if not self.agenda.pop():
            return False
        time, v, kind = self.agenda.key >> 1, self.agenda.a, self.agenda.b
        self.agenda.now = 2 * time
        if kind >= 0:
            self.offers.look_again(v, kind)
            return True
        leader = self.vertex[v].leader
        label = self.vertex[leader].label
        if kind == RETIRE:
            if label == S and self.offers.anchored_y(v) == time:
                self._advance(VERTEX_BOUND, v, NONE)
                self.core.retire(v)
                self._review_felled()
        elif kind == EXPAND:
            if (
                label == T
                and self.vertex[leader].node >= self.n
                and self.offers.expiry(leader) == time
            ):
                self._advance(EXPAND_BOUND, self.vertex[leader].node, NONE)
                self._expand(leader)
        elif kind == UNPARK:
            self.offers.unpark(leader)
        else:
            self._advance(PARITY_BOUND, v, NONE)
            self._plant(0)
        return True

    def _advance(self, kind: DeltaKind, a: int, b: int) -> None:
        """Bring the clock up to the agenda, for a step that is really due."""
        if self.agenda.now >> 1 > self.forest.clock:
            self._adjust(kind, a, b)

    def _adjust(self, kind: DeltaKind, a: int, b: int) -> None:
        """Apart from its caller, which compiled would otherwise prepare for it on every step."""
        time = self.agenda.now >> 1
        if time >= self.limit:
            raise OverflowError
        if self.core.recorder is not None:
            self.core.recorder.candidate(kind, time - self.forest.clock, a, b)
        self.core.adjust(time - self.forest.clock)

    def _follow_tight_edges(self) -> None:
        """Each step may change the labels that the next one finds."""
        count, self.offers.found = self.offers.found, 0
        for i in range(count):
            u, v = self.offers.tight[i].tail, self.offers.tight[i].head
            near, far = self.vertex[u].leader, self.vertex[v].leader
            if self.vertex[near].label != S:
                continue
            if self.vertex[far].label == UNLABELLED:
                self._reach(u, v)
            elif self.vertex[far].label == T:
                self.offers.park(v)
            elif far != near:
                self._join(u, v)

    def _reach(self, u: int, v: int) -> None:
        """Follow a tight edge from the S vertex u to the unlabelled v."""
        self._advance(GROW_BOUND, u, v)
        leader = self.vertex[v].leader
        mate = self.vertex[self.vertex[leader].base].mate
        if mate == NONE:
            self.core.augment(u, v)
            self._review_felled()
        elif self._is_too_costly(mate):
            self.stop = -1
        else:
            self.core.grow(u, v)
            if self.core.changed[0] >= self.n:
                self.offers.watch_inner(leader)
            self.offers.enqueue(self.core.changed[1])

    def _is_too_costly(self, v: int) -> bool:
        """Were lone searches to pay for a great blossom, each would pay anew."""
        in_blossom = self.vertex[self.vertex[v].leader].node >= self.n
        return in_blossom and self.offers.work + self.offers.cost(v) > self.stop

    def _join(self, u: int, v: int) -> None:
        self._advance(JOIN_BOUND, u, v)
        if self.core.tree_of(u) != self.core.tree_of(v):
            self.core.augment(u, v)
            self._review_felled()
        else:
            self.core.shrink(u, v)
            for i in range(self.core.changes):
                self.offers.enqueue(self.core.changed[i])

    def _expand(self, leader: int) -> None:
        """The largest child keeps the leader, and with it the parked vertices."""
        self.core.expand(leader)
        for i in range(self.core.changes):
            node = self.core.changed[i]
            child = self.forest.node[node].leader
            label, large = self.vertex[child].label, self.offers.is_large(node)
            if label == T:
                self.offers.watch_inner(child)
            if child == leader and large and label == UNLABELLED:
                self.agenda.push(0, leader, UNPARK)
            elif label != T or (large and child != leader):
                self.offers.enqueue(node)

    def _review_felled(self) -> None:
        """Let the trees that still stand reach the vertices that just lost their labels."""
        for i in range(self.core.changes if self.core.trees > 0 else 0):
            node = self.core.changed[i]
            if self.core.changed_from[i] == T and self.offers.is_large(node):
                self.agenda.push(0, self.forest.node[node].leader, UNPARK)
            else:
                self.offers.enqueue(node)
