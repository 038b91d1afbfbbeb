cimport cython
from libc.stdint cimport int64_t

from ....core.forest cimport Forest, VertexRecord
from ....core.steps cimport Core
from ....structures.adjacency cimport Adjacency
from ....structures.agenda cimport Agenda
from .offers cimport Offers

cdef int NONE, UNLABELLED, S, T, RETIRE, EXPAND, UNPARK, PLANT, GROWTH, _AHEAD
cdef object VERTEX_BOUND, GROW_BOUND, JOIN_BOUND, EXPAND_BOUND, PARITY_BOUND


@cython.final
cdef class Search:
    cdef int n, waiters
    cdef bint perfect
    cdef int64_t limit, never, next_pulse, stop
    cdef object instance
    cdef Core core
    cdef Forest forest
    cdef readonly Offers offers
    cdef Agenda agenda
    cdef VertexRecord[::1] vertex
    cdef int[::1] waiting

    cpdef use(self, Adjacency graph)
    cpdef run(self, int64_t budget, const int[::1] exposed=*)
    @cython.locals(covered=bint, sweeps=bint, last=bint, fetched=int, first=int)
    cdef int _play_round(self, int64_t budget) except -1
    cdef void _drop_served(self) noexcept
    cdef bint _needs_search(self, int v) noexcept
    cdef void _begin_stage(self) noexcept
    cdef int _search_alone(self, int root, int64_t budget) except -1
    cdef int _search_together(self) except -1
    @cython.locals(unlabelled=bint)
    cdef bint _can_plant(self, int v, int parity) noexcept
    cdef int _plant(self, int parity) except -1
    cdef bint _search(self) except -1
    cdef bint _take_entry(self) except -1
    cdef inline int _advance(self, object kind, int a, int b) except -1
    cdef int _adjust(self, object kind, int a, int b) except -1
    cdef inline int _follow_tight_edges(self) except -1
    cdef inline int _reach(self, int u, int v) except -1
    @cython.locals(in_blossom=bint)
    cdef inline bint _is_too_costly(self, int v) noexcept
    cdef int _join(self, int u, int v) except -1
    cdef int _expand(self, int leader) except -1
    cdef int _review_felled(self) except -1
