cimport cython
from libc.stdint cimport int64_t

from ....core.forest cimport Forest, VertexRecord
from ....core.steps cimport Core
from ....structures cimport c_cache as cache
from ....structures.adjacency cimport Adjacency
from ....structures.agenda cimport Agenda
from ....structures.rings cimport Rings

cdef int NONE, UNLABELLED, S, T, BUNDLE, EXPAND, RETIRE, UNPARK, FETCH_FROM
cdef int _LARGE, _BATCH, _PURGE_FROM, _BLOCK_BITS, _BLOCKS_KEPT

cdef struct TightRecord:
    int tail, head


@cython.final
cdef class Offers:
    cdef int n, front, back, urgent, found
    cdef bint perfect, by_blocks
    cdef int64_t limit, purge_at, work, mean_degree, fetches
    cdef int64_t[3] pace, start
    cdef Core core
    cdef Forest forest
    cdef Agenda agenda
    cdef Rings parked
    cdef VertexRecord[::1] vertex
    cdef TightRecord[::1] tight
    cdef int[::1] offset, head, queue, trail
    cdef int64_t[::1] weight_2x, fetch_at

    cdef void clear(self) noexcept
    cdef int use(self, Adjacency graph) except -1
    cdef inline int64_t anchored_y(self, int u) noexcept
    cdef inline int _label_of(self, int v) noexcept
    cdef int64_t cost(self, int v) noexcept
    cdef int enqueue(self, int node) except -1
    cdef inline int _enqueue_vertex(self, int v) except -1
    cdef int _make_room(self) except -1
    cdef int _lengthen_list(self) except -1
    @cython.locals(end=int)
    cdef bint look_at_queue(self, int64_t stop) except -1
    cdef inline int _look_afresh(self, int u) except -1
    cdef int look_again(self, int u, int first) except -1
    cdef inline int _look(self, int u, int label, int first, int end) except -1
    @cython.locals(
        arc=Py_ssize_t, found=Py_ssize_t, v=Py_ssize_t, far=Py_ssize_t, label=Py_ssize_t,
        gap=int64_t, wait=int64_t, least=int64_t, large=int,
    )
    cdef inline int _look_outwards(self, int u, int first, int end) except -1
    cdef int _look_inwards(self, int v, int first, int end) except -1
    cdef inline int _watch_y(self, int u) except -1
    cdef int watch_inner(self, int leader) except -1
    cdef inline int64_t expiry(self, int leader) noexcept
    cdef int purge(self) except -1
    cdef inline bint is_large(self, int node) noexcept
    cdef inline int park(self, int v) except -1
    @cython.locals(v=int)
    cdef int unpark(self, int leader) except -1
    cdef void leave_trail(self, int root) noexcept
    cdef inline bint _is_on_trail(self, int v) noexcept
    cdef inline void _prefer(self, int v) noexcept
    cdef inline void _fetch_around(self, int v) noexcept
    cdef void _fetch_block(self, int block) noexcept
    cdef void fetch_vertices(self, int first, int end) noexcept
    cdef inline void _fetch_nodes(self, int v) noexcept
    cdef inline void _fetch_arcs(self, int u) noexcept
    cdef inline void _fetch_neighbours(self, int u) noexcept
