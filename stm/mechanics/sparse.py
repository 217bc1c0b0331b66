"""Matrices of a truss, which are mostly zeros once it is large."""

from typing import Any

from reliability.base.arrays import Array

LARGE = 80  # Members. With fewer, the overhead of a sparse product outweighs its gain.


def for_products(matrix: Array, members: int) -> Any:
    """Return the matrix in the form that multiplies fastest, for a truss of so many members."""
    if members <= LARGE:
        return matrix
    from scipy.sparse import csr_array

    return csr_array(matrix)
