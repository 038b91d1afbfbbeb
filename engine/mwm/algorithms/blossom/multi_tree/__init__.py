"""`multi-tree`: a jump start, lazy duals, an agenda, and trees that outlive an augmentation."""

from ....core.recorder import Recorder
from ....core.steps import Core
from ....instance import Instance, Solution, Stuck
from ....structures.adjacency import Adjacency
from ....structures.arrays import export_ints
from ....structures.renumbering import Renumbering
from .auction import Auction
from .dense import DenseSolver
from .jump_start import JumpStart
from .numbering import restored, restoring
from .search import Search

# How many arcs a lone tree may look at in the first round, or more where vertices have many edges.
BUDGET = 128
# A dense graph is first solved on this many edges a vertex. It is dense with 4 times as many.
QUOTA = 8
# Renumbering pays on a graph that outgrows the nearer caches, if the jump start leaves an odd
# cycle for every hundred vertices or so. Short odd cycles also show that it has neighbourhoods.
RENUMBER_FROM = 2**15


def run(instance: Instance, recorder: Recorder | None) -> Solution:
    if len(instance.u) > 4 * QUOTA * instance.n:
        dense = DenseSolver(instance, recorder, QUOTA, BUDGET)
        if not dense.is_promising():
            dense.hold_auction()
        return dense.solve()
    start = _jump_start(instance)
    if recorder is None and start.cycles == start.failed == 0:
        return start.solution()
    if not _is_worth_renumbering(instance.n, start):
        return _search(instance, recorder, start).forest.solution()
    renumbering = Renumbering(start.graph)
    start.renumber(renumbering)
    old, new = export_ints(renumbering.old), export_ints(renumbering.new)
    del renumbering
    try:
        core = _search(instance, recorder and restoring(recorder, old, new), start)
    except Stuck as stuck:
        raise Stuck(old[stuck.barrier]) from None
    return restored(core.forest.solution(), old, new)


def solved_core(instance: Instance, recorder: Recorder | None) -> Core:
    """A core that holds an optimal matching and its duals, ready to be changed and resumed."""
    return _search(instance, recorder, _jump_start(instance))


def _is_worth_renumbering(n: int, start: JumpStart) -> bool:
    return RENUMBER_FROM <= n <= 100 * start.cycles and not start.graph.is_in_order()


def _budget(instance: Instance) -> int:
    return BUDGET * max(1, len(instance.u) // (8 * instance.n + 1))


def _jump_start(instance: Instance) -> JumpStart:
    start = JumpStart(instance, Adjacency(instance.n, instance.u, instance.v, instance.w))
    start.run(_budget(instance))
    if 2 * start.abandoned > instance.n:
        auction = Auction(instance, start.graph)
        if auction.run(start.solution().y):
            start = JumpStart(instance, start.graph)
            start.run(_budget(instance), auction.duals())
    return start


def _search(instance: Instance, recorder: Recorder | None, start: JumpStart) -> Core:
    core = start.hand_over(recorder)
    Search(instance, core, start.graph).run(_budget(instance), start.exposed())
    return core
