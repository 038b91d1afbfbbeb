"""The steps of the primal-dual method, each of which reports itself to a recorder.

An algorithm decides which step comes next and how far the duals move. Alternating trees hang
from exposed roots, and their nodes are outermost blossoms:

    S --- T === S --- T === S          --- unmatched   === matched

A step lists in `changed` the nodes whose label it changed, so that the algorithm can update its
queues. The next step overwrites the list.
"""

from dataclasses import dataclass
from typing import ClassVar

from ..model.graph import Indices
from ..structures.arrays import NONE, export_ints, records, scratch
from .forest import Forest
from .recorder import Recorder
from .vertex import UNLABELLED, S, T


@dataclass(slots=True)
class Member:
    """A leader's place in the ring of its tree's leaders."""

    LAYOUT: ClassVar[str] = "iii"

    following: int = 0
    preceding: int = 0
    # Which climb to a common ancestor last passed it.
    climb: int = 0


class Core:
    """Alternating trees over a `Forest`."""

    def __init__(
        self, n: int, recorder: Recorder | None, trees_persist: bool = False, blank: bool = False
    ) -> None:
        self.n = n
        self.forest = Forest(n, blank)
        self.vertex = self.forest.vertex
        self.recorder = recorder
        # Whether an augmentation takes down just its own trees, or ends the stage for all.
        self.trees_persist = trees_persist
        self.matched = 0
        # The roots of the standing trees, and each root's place in that list.
        self.roots = scratch(n)
        self.root_index = scratch(n)
        self.trees = 0
        # The leaders of each tree, in a ring through the sentinel n + root.
        self.member = records(Member, 2 * n, zeroed=False)
        # Nodes whose label the last step changed, and the labels they had.
        self.changed = scratch(n)
        self.changed_from = scratch(n)
        self.changes = 0
        # How many climbs to a common ancestor there have been.
        self.climbs = 0

    def label_of(self, v: int) -> int:
        """Like the next three, this is that of v's outermost blossom, or of v if it is in none."""
        return self.vertex[self.vertex[v].leader].label

    def tree_of(self, v: int) -> int:
        return self.vertex[self.vertex[v].leader].tree

    def base_of(self, v: int) -> int:
        return self.vertex[self.vertex[v].leader].base

    def node_of(self, v: int) -> int:
        return self.vertex[self.vertex[v].leader].node

    def is_exposed(self, v: int) -> bool:
        return self.vertex[v].mate == NONE and self.base_of(v) == v

    def reset(self) -> None:
        """With no tree standing, forget the matching, blossoms and duals. The caller reports it."""
        self.forest.reset()
        self.matched = 0
        if self.recorder is not None:
            self.recorder.forget_blossoms()

    def match(self, u: int, v: int) -> None:
        """Match two exposed, unlabelled blossoms by an edge. The caller reports it."""
        self.forest.set_base(u, v)
        self.forest.set_base(v, u)
        self.matched += 1

    def report_start(self, method: str) -> None:
        """Report the duals and the matching that an algorithm has set up."""
        if self.recorder is not None:
            self.recorder.initialise(method, self.forest.solution())

    def plant(self, root: int) -> None:
        """Make a tree of an exposed vertex whose blossom is unlabelled. Then `report_roots`."""
        self.changes = 0
        self.roots[self.trees] = root
        self.root_index[root] = self.trees
        self.trees += 1
        self.member[self.n + root].following = self.member[self.n + root].preceding = self.n + root
        self._attach(root, S, root, NONE)

    def report_roots(self, first: int) -> None:
        """Report the trees from number `first` on. With none before them they begin a stage."""
        if self.recorder is not None:
            self.recorder.plant([self.roots[i] for i in range(first, self.trees)], first == 0)

    def grow(self, u: int, v: int) -> None:
        """Hang v's blossom and its mate's under u, as T and S.

        Needs u to be S, v's blossom unlabelled and matched, and uv tight. O(1).
        """
        self.changes = 0
        tree, base = self.tree_of(u), self.base_of(v)
        mate = self.vertex[base].mate
        self._attach(v, T, tree, u)
        self._attach(mate, S, tree, base)
        if self.recorder is not None:
            self.recorder.grow((u, v), self.changed[0], (base, mate), self.changed[1])

    def grow_half(self, u: int, v: int) -> None:
        """Hang v's blossom alone under u, for algorithms in which a matched edge may wait.

        Needs v to be unlabelled, and uv to be matched just if u is T. O(1).
        """
        self.changes = 0
        label = -self.label_of(u)
        self._attach(v, label, self.tree_of(u), u)
        if self.recorder is not None:
            self.recorder.grow_half((u, v), self.changed[0], label == T)

    def shrink(self, u: int, v: int) -> int:
        """Make a blossom of the odd cycle that edge uv closes, and return its leader.

        Needs uv to be tight, between two blossoms of one tree that have the same label. Costs the
        vertices outside the largest child.
        """
        forest = self.forest
        apex = self._common_ancestor(self.vertex[u].leader, self.vertex[v].leader)
        forest.link(u, v)
        leader = self.vertex[u].leader
        while leader != apex:
            forest.link(self.vertex[leader].via, self.vertex[leader].entry)
            leader = self._above(leader)
        leader = self.vertex[v].leader
        while leader != apex:
            forest.link(self.vertex[leader].entry, self.vertex[leader].via)
            leader = self._above(leader)
        forest.list_ring(self.vertex[apex].node)
        self.changes = 0
        for i in range(forest.ring_size):
            leader = forest.node[forest.ring[i]].leader
            self._unlink(leader)
            if self.vertex[leader].label == T:
                self._relabel(leader, S)
        tree, via, entry = self.vertex[apex].tree, self.vertex[apex].via, self.vertex[apex].entry
        leader = forest.merge()
        self._link(leader, tree, via, entry)
        self.report_blossom(u, v)
        return leader

    def report_blossom(self, u: int, v: int) -> None:
        """Report the ring that the forest has just merged, as closed by edge uv."""
        if self.recorder is not None:
            forest = self.forest
            ring = [forest.ring[i] for i in range(forest.ring_size)]
            links = [(forest.node[child].link_out, forest.node[child].link_in) for child in ring]
            self.recorder.blossom(self.node_of(u), (u, v), ring, links, self.base_of(u))

    def expand(self, leader: int) -> None:
        """Open a blossom. In a T blossom the tree then runs the even way from entry to base.

        Needs it to be outermost and not S, with z = 0. Lists every child in `changed`, and costs
        the vertices outside the largest.
        """
        forest = self.forest
        blossom, label, tree = self.vertex[leader].node, self.label_of(leader), self.tree_of(leader)
        via, entry = self.vertex[leader].via, self.vertex[leader].entry
        if label == T:
            self._unlink(leader)
            self._set_label(leader, UNLABELLED)
        forest.split(leader)
        self.changes = 0
        if label == T:
            self._thread(tree, via, entry)
        path_length = self.changes
        for i in range(forest.ring_size):
            if self.vertex[forest.node[forest.ring[i]].leader].label == UNLABELLED:
                self.changed[self.changes] = forest.ring[i]
                self.changes += 1
        for i in range(self.changes):
            self.changed_from[i] = label
        if self.recorder is not None:
            self.recorder.expand(blossom, [self.changed[i] for i in range(path_length)])

    def _thread(self, tree: int, via: int, entry: int) -> None:
        """Label the children of a split blossom T, S, ..., T from `entry` to the base."""
        forest = self.forest
        i = 0
        while forest.node[forest.ring[i]].leader != self.vertex[entry].leader:
            i += 1
        forward = i & 1
        label = T
        self._attach(entry, label, tree, via)
        while i != 0 and i != forest.ring_size:
            if forward:
                via, entry = (
                    forest.node[forest.ring[i]].link_out,
                    forest.node[forest.ring[i]].link_in,
                )
                i += 1
            else:
                i -= 1
                via, entry = (
                    forest.node[forest.ring[i]].link_in,
                    forest.node[forest.ring[i]].link_out,
                )
            label = -label
            self._attach(entry, label, tree, via)

    def augment(self, u: int, v: int) -> None:
        """Flip the path from u's root through edge uv to v's root, and take those trees down.

        Needs uv to be tight, and each end S in a tree of its own or in an exposed, unlabelled
        blossom. Or both are T, and uv is the matched edge between them. O(the trees' nodes).
        """
        if self.recorder is not None:
            self.recorder.augment(self._hops(u), self._hops(v), not self.trees_persist)
        self.changes = 0
        self._flip(u, v)
        self._flip(v, u)
        self.matched += 1
        self._fell_tree_of(u)
        self._fell_tree_of(v)
        if not self.trees_persist:
            self._fell_all()

    def retire(self, v: int) -> None:
        """Leave v exposed in place of its root, and end the tree. Needs v to be S, with y = 0."""
        if self.recorder is not None:
            self.recorder.retire(self._hops(v))
        self.changes = 0
        self._flip(v, NONE)
        self._fell_tree_of(v)

    def uproot(self) -> None:
        """Take down every tree, keeping the matching, the blossoms and the duals."""
        self.changes = 0
        if self.recorder is not None and self.trees > 0:
            self.recorder.uproot()
        self._fell_all()

    def adjust(self, delta: int) -> None:
        """Lower y by delta on S vertices and raise it on T vertices; z moves by 2 delta. O(1).

        Needs no slack or z to go negative. A recorder must first be told each bound on delta.
        """
        self.forest.clock += delta
        if self.recorder is not None:
            self.recorder.adjust(delta)

    def release(self, v: int) -> int:
        """With no tree standing, free v of its partner and of every blossom around it.

        Each such blossom hands z / 2 to its vertices, so no slack falls. Return the vertex that
        lost its partner, or NONE.
        """
        forest = self.forest
        base = self.base_of(v)
        partner = self.vertex[base].mate
        if self.recorder is not None:
            self.recorder.release(v, base, partner)
        if partner != NONE:
            self.vertex[partner].mate = NONE
            self.matched -= 1
        forest.set_base(v, NONE)
        while forest.node[v].parent != NONE:
            leader = self.vertex[v].leader
            self.vertex[leader].shift += forest.z(leader) >> 1
            forest.split(leader)
        return partner

    def set_y(self, v: int, y: int) -> None:
        """Give a new dual to an exposed vertex that is in no blossom."""
        self.vertex[v].stored_y += y - self.forest.y(v)
        if self.recorder is not None:
            self.recorder.reprice(v, y)

    def barrier(self) -> Indices:
        """The T vertices: a Tutte witness once nothing bounds delta."""
        return export_ints([v for v in range(self.n) if self.label_of(v) == T])

    def _relabel(self, leader: int, label: int) -> None:
        i = self.changes
        self.changed[i], self.changed_from[i] = self.vertex[leader].node, self.vertex[leader].label
        self._set_label(leader, label)
        self.changes = i + 1

    def _set_label(self, leader: int, label: int) -> None:
        """Change the rate at which the duals move, leaving their present values alone."""
        self.vertex[leader].shift += (self.vertex[leader].label - label) * self.forest.clock
        self.vertex[leader].label = label

    def _attach(self, entry: int, label: int, tree: int, via: int) -> None:
        leader = self.vertex[entry].leader
        self._relabel(leader, label)
        self._link(leader, tree, via, entry)

    def _link(self, leader: int, tree: int, via: int, entry: int) -> None:
        sentinel = self.n + tree
        self.vertex[leader].tree = tree
        self.vertex[leader].via = via
        self.vertex[leader].entry = entry
        last = self.member[sentinel].preceding
        self.member[last].following = leader
        self.member[leader].preceding = last
        self.member[leader].climb = 0
        self.member[leader].following = sentinel
        self.member[sentinel].preceding = leader

    def _unlink(self, leader: int) -> None:
        self.member[self.member[leader].preceding].following = self.member[leader].following
        self.member[self.member[leader].following].preceding = self.member[leader].preceding

    def _above(self, leader: int) -> int:
        via = self.vertex[leader].via
        return NONE if via == NONE else self.vertex[via].leader

    def _common_ancestor(self, a: int, b: int) -> int:
        """Climb from both leaders in turn, so that the cost is that of the cycle, not the depth."""
        self.climbs += 1
        while a == NONE or self.member[a].climb != self.climbs:
            if a != NONE:
                self.member[a].climb = self.climbs
                a = self._above(a)
            a, b = b, a
        return a

    def _flip(self, v: int, partner: int) -> None:
        """Match v to `partner`, and swap matched and unmatched edges from there to the root."""
        leader = self.vertex[v].leader
        if self.vertex[leader].label != T:
            self.forest.set_base(v, partner)
            leader = self._above(leader)
        while leader != NONE:
            via, entry = self.vertex[leader].via, self.vertex[leader].entry
            self.forest.set_base(entry, via)
            self.forest.set_base(via, entry)
            leader = self._above(self.vertex[via].leader)

    def _hops(self, v: int) -> list[tuple[int, int, bool]]:
        """For each blossom from v to the root: its ends on the path, and if the base is last."""
        hops = []
        while v != NONE:
            leader = self.vertex[v].leader
            inner = self.vertex[leader].label == T
            hops.append((v, self.vertex[leader].entry if inner else self.base_of(v), not inner))
            v = self.vertex[leader].via
        return hops

    def _fell_tree_of(self, v: int) -> None:
        if self.label_of(v) != UNLABELLED:
            self._fell(self.tree_of(v))

    def _fell_all(self) -> None:
        while self.trees > 0:
            self._fell(self.roots[self.trees - 1])

    def _fell(self, root: int) -> None:
        sentinel = self.n + root
        leader = self.member[sentinel].following
        while leader != sentinel:
            self._relabel(leader, UNLABELLED)
            self.vertex[leader].via = NONE
            leader = self.member[leader].following
        self.trees -= 1
        last = self.roots[self.trees]
        self.roots[self.root_index[root]] = last
        self.root_index[last] = self.root_index[root]
