cimport cython
from libc.stdint cimport int64_t

from . cimport c_cache as cache


@cython.final
cdef class Adjacency:
    cdef int n
    cdef int[::1] offset, head
    cdef int64_t[::1] weight_2x

    @cython.locals(near=int, seen=int, v=int)
    cpdef bint is_in_order(self) noexcept
    cdef void _count(self, const int[::1] u, const int[::1] v) noexcept
    cdef inline int _add(self, int tail, int head) noexcept
    cdef void _fill(self, const int[::1] u, const int[::1] v) noexcept
    cdef inline void _fetch_slot(self, int tail) noexcept
    cdef void _fill_weighted(self, const int[::1] u, const int[::1] v, const int64_t[::1] w) noexcept
