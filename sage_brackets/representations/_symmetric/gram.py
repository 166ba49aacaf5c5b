"""
The Gram matrix of a Specht module, row by row, over the integers.

The form is the one in which tabloids are orthonormal. It is invariant, so if a transposition of
neighbours ``s`` turns the tableau ``t`` into a standard one, then the row of ``s t`` is that of
``t`` times the sparse matrix of ``s``. Such steps reach every standard tableau from any other.

The first row is that of the tableau ``t`` that is filled column after column. Its polytabloid is
``k {t}``, where ``k`` is the signed sum of the group of its columns, so the row holds the
coefficient of the tabloid ``{t}`` in ``k`` times each polytabloid. For a column, ``k`` is the
product ``(1 - s1)(1 - s2 + s2 s1)...``, which takes few steps even where the group is huge.
"""

from array import array
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from math import factorial, prod

import numpy as np
from sage.structure.element import Matrix

from ..._base.sage_types import Ring
from ..._combinatorics.monomials import Monomial, sorting_sign
from .._fillings import Diagram
from .._integer_rows import from_rows
from .polytabloids import Entries, entries, transposition

_Rows = Iterator[tuple[int, np.ndarray]]


class _Transposition:
    """The sparse matrix of a transposition, held by columns in the narrowest integers."""

    def __init__(self, found: Entries, size: int) -> None:
        rows, columns = found.places()
        order, narrow = np.argsort(columns, kind="stable"), np.min_scalar_type(size)
        self.greatest = max(map(abs, found.values))
        self._rows = rows.astype(narrow)[order]
        self._values = np.array(found.values, np.min_scalar_type(-self.greatest - 1))[order]
        self._starts = np.searchsorted(columns[order], np.arange(size, dtype=columns.dtype))
        is_single = np.diff(self._starts, append=len(order)) == 1
        is_tableau = is_single & (self._values[self._starts] == 1)
        #: For each tableau, the one that it is turned into; itself, if its image is no tableau.
        self.images = np.where(is_tableau, self._rows[self._starts], np.arange(size)).astype(narrow)

    def after(self, row: np.ndarray) -> np.ndarray:
        """Return a row times this matrix."""
        return np.add.reduceat(row.take(self._rows) * self._values, self._starts, dtype=row.dtype)


def gram_matrix(ring: Ring, diagram: Diagram, basis: Sequence[Monomial]) -> Matrix:
    """Return the Gram matrix over a ring, as an immutable matrix."""
    found, places = gram_rows(diagram, basis), list[int]()

    def rows() -> Iterator[np.ndarray]:
        for place, row in found:
            places.append(place)
            yield row

    result = from_rows(ring, len(basis), len(basis), rows())
    for i in range(len(basis)):
        while (j := places[i]) != i:
            result.swap_rows(i, j)
            places[i], places[j] = places[j], j
    result.set_immutable()
    return result


def gram_rows(diagram: Diagram, basis: Sequence[Monomial]) -> _Rows:
    """
    Return an iterator over the rows of the Gram matrix, each with its place.

    The transpositions are found at once, so the memory for that is free before a matrix is made.
    """
    size, letters = len(basis), diagram.letters
    swaps = [
        _Transposition(entries(diagram, basis, transposition(i, letters)), size)
        for i in range(letters - 1)
    ]
    columns = [range(*ends) for ends in pairwise([0, *accumulate(map(len, diagram.columns))])]
    # No entry exceeds the order of the group of the columns, which is on the diagonal. The
    # rows hold the narrowest integers in which no sum can overflow, and Python's if none will do.
    bound = prod(factorial(len(column)) for column in columns)
    bound *= size * max((swap.greatest for swap in swaps), default=1)
    row = np.array(_tabloid_coefficients(diagram, basis), np.min_scalar_type(-bound - 1))
    for column in columns:
        for last in column[1:]:
            term = row
            for i in reversed(range(column.start, last)):
                term = -swaps[i].after(term)
                row = row + term
    return _all_rows(swaps, basis.index(diagram.from_columns(columns)), row)


def _all_rows(swaps: list[_Transposition], first: int, row: np.ndarray) -> _Rows:
    """Yield all the rows, given the one at ``first``. Going depth first holds few at a time."""
    parents = _parents(swaps, first, len(row))
    waiting = [(first, row)]
    while waiting:
        place, row = waiting.pop()
        yield place, row
        for swap in swaps:
            if (image := swap.images.item(place)) != place and parents[image] == place:
                waiting.append((image, swap.after(row)))


def _tabloid_coefficients(diagram: Diagram, basis: Sequence[Monomial]) -> list[int]:
    """Return the coefficient of the tabloid of the first tableau in each polytabloid."""
    row_of = [i for column in diagram.columns for i in column]
    signs: dict[tuple, int] = {}

    def sign(j: int, bracket: tuple[int, ...]) -> int:
        if bracket not in signs:
            rows = [row_of[letter] for letter in diagram.unpadded(j, bracket)]
            signs[bracket] = sorting_sign(rows) * (sorted(rows) == list(diagram.columns[j]))
        return signs[bracket]

    return [prod(map(sign, range(len(monomial)), monomial, strict=True)) for monomial in basis]


def _parents(swaps: list[_Transposition], first: int, size: int) -> array:
    """Return the tableau before each one, on a shortest path of transpositions from ``first``."""
    parents, reached = array("q", [-1] * size), array("q", [first])
    parents[first] = first
    for place in reached:
        for swap in swaps:
            if parents[image := swap.images.item(place)] < 0:
                parents[image] = place
                reached.append(image)
    return parents
