"""
Lists of cluster variables.

A *pattern* is a tableau, column after column, whose vectors are numbered from 0 with no gap. It is
a variable however it is spread over the vectors, so a list keeps only the patterns. In degree 1 a
pattern may be frozen, so there the list keeps the brackets themselves.
"""

from __future__ import annotations

import operator
import sys
from array import array
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import chain, combinations
from math import comb
from typing import Any, NamedTuple, overload

from sage.combinat.combination import from_rank, rank
from sage.structure.element import Element, ModuleElement, parent
from sage.structure.sage_object import SageObject

from .._base.limits import whole_number
from .._base.monitor import check_memory
from .._base.sage_types import Count, Reduction
from .._canonical.loops import compiled
from .._canonical.tableau_seeds import TableauSeed, frozen_rows
from .._combinatorics.monomials import Monomial, Row, column_word
from .._notation.labels import Label, Rows
from .._ring.parent import BracketAlgebra
from .._ring.upward import saved
from ..bases import DualCanonicalBasis
from ._finding import leading_monomial, may_be_variable
from ._seed import sizes, variable


def cluster_variables(
    algebra: BracketAlgebra, degree: Count, *, effort: Count = 2
) -> Sequence[Rows]:
    r"""
    Search for the cluster variables of one degree, and return the rows of their leading monomials.

    Each of them is *proved* to be a cluster variable. That there are no others is not proved, so
    the length of the list is a lower bound. Frozen brackets are left out. The list is lazy, and
    ``len``, ``in`` and indexing are quick. ``DualCanonicalBasis(B)[rows]`` is the variable itself,
    which ``in`` takes as well as its rows.

    INPUT:

    - ``algebra`` -- a :class:`~sage_brackets.BracketAlgebra`
    - ``degree`` -- the number of brackets in each term
    - ``effort`` -- (default: 2) the search takes random walks from the seeds in which it has met
      new variables, and stops when so many rounds of them have found nothing; the same call always
      gives the same answer

    EXAMPLES::

        sage: from sage_brackets import BracketAlgebra
        sage: from sage_brackets.clusters import cluster_variables
        sage: list(cluster_variables(BracketAlgebra(QQ, 3, 6), degree=2))
        [((1, 3, 5), (2, 4, 6)), ((1, 2, 4), (3, 5, 6))]
        sage: B = BracketAlgebra(QQ, 4, 8)
        sage: [len(cluster_variables(B, degree=d)) for d in (1, 2, 3, 4)]
        [62, 120, 174, 208]
        sage: ((1, 2, 4, 6), (3, 5, 7, 8)) in cluster_variables(B, degree=2)
        False
    """
    dimension, vectors = sizes(algebra)
    degree = whole_number(degree, "the degree", 1)
    patience = min(whole_number(effort, "the effort", 1), 2**30)
    patterns = array("I")
    if degree == 1:
        frozen = set(frozen_rows(dimension, vectors))
        check_memory(16 * dimension * comb(vectors, dimension))
        rows = combinations(range(vectors), dimension)
        patterns.extend(chain.from_iterable(row for row in rows if row not in frozen))
    elif (seed := TableauSeed.of_rectangles(dimension, min(vectors, dimension * degree))).columns:
        with compiled("listing cluster variables") as (kernel, monitor):
            start = seed.columns, seed.degrees(), seed.tableaux
            patterns.frombytes(kernel.patterns(dimension, *start, degree, patience, monitor))
    return ClusterVariables(algebra, degree, _little_endian(patterns).tobytes())


def _little_endian(numbers: array[int]) -> array[int]:
    """Return a copy in the byte order of saved files, or one of those in this machine's order."""
    copy = numbers[:]
    if sys.byteorder == "big":
        copy.byteswap()
    return copy


class _Group(NamedTuple):
    """The patterns with so many vectors, and the number of ways to choose those."""

    vectors: int
    patterns: range
    choices: int


class ClusterVariables(SageObject, Sequence[Rows]):
    """The variables by their number of vectors, then by those vectors, and then leading first."""

    def __init__(self, algebra: BracketAlgebra, degree: int, patterns: bytes) -> None:
        self._algebra, self._degree = algebra, degree
        self._entries = _little_endian(array("I", patterns))
        self._cells = degree * int(algebra.dimension())
        greatest = self._entries[self._cells - 1 :: self._cells]
        vectors = len(algebra.labels())
        if degree == 1:
            self._groups = [_Group(vectors, range(len(greatest)), 1)] if greatest else []
        else:
            self._groups = [
                _Group(
                    last + 1,
                    range(bisect_left(greatest, last), bisect_left(greatest, last + 1)),
                    comb(vectors, last + 1),
                )
                for last in sorted(set(greatest))
            ]

    def __reduce__(self) -> Reduction:
        patterns = _little_endian(self._entries).tobytes()
        return saved("ClusterVariables", self._algebra, self._degree, patterns)

    def _key(self) -> tuple[object, ...]:
        return self._algebra, self._degree, self._entries.tobytes()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, ClusterVariables) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def _repr_(self) -> str:
        size = sizes(self._algebra)
        return f"{self.__len__()} cluster variables of degree {self._degree} of Gr{size}"

    def __len__(self) -> int:
        return sum(len(group.patterns) * group.choices for group in self._groups)

    def _pattern(self, index: int) -> Row:
        return tuple(self._entries[index * self._cells : (index + 1) * self._cells])

    def _rows(self, index: int, labels: Sequence[Label]) -> Rows:
        word = [labels[entry] for entry in self._pattern(index)]
        return tuple([tuple(word[row :: self._degree]) for row in range(self._degree)])

    def __iter__(self) -> Iterator[Rows]:
        for group in self._groups:
            for labels in combinations(self._algebra.labels(), group.vectors):
                yield from (self._rows(index, labels) for index in group.patterns)

    @overload
    def __getitem__(self, index: int) -> Rows: ...
    @overload
    def __getitem__(self, index: slice) -> list[Rows]: ...
    def __getitem__(self, index: int | slice) -> Rows | list[Rows]:
        places = range(self.__len__())
        if isinstance(index, slice):
            return [self[place] for place in places[index]]
        if not -places.stop <= operator.index(index) < places.stop:
            raise IndexError(f"there are only {places.stop} variables, so none has index {index}")
        place, labels = places[index], self._algebra.labels()
        for group in self._groups:
            choice, pattern = divmod(place, len(group.patterns))
            if choice < group.choices:
                break
            place -= len(group.patterns) * group.choices
        chosen = from_rank(choice, len(labels), group.vectors)
        return self._rows(group.patterns[pattern], [labels[vector] for vector in chosen])

    def __contains__(self, x: object) -> bool:
        return self._place(x) is not None

    def count(self, x: object) -> int:
        """Return 1 if a variable is in the list, and else 0."""
        return int(x in self)

    def index(self, x: object, start: int = 0, stop: int | None = None) -> int:
        """Return the place of a variable in the list."""
        if (place := self._place(x)) is None or place not in range(self.__len__())[start:stop]:
            raise ValueError(f"{x!r} is not in the list")
        return place

    def _place(self, x: object) -> int | None:
        """Return the place of a variable, which comes as its rows or as an invariant."""
        algebra, basis = self._algebra, DualCanonicalBasis(self._algebra)
        if not isinstance(x, ModuleElement):
            x = self._named(x, basis)
        if parent(x) is not basis:
            if x not in algebra:
                return None
            x = algebra(x)
        if not may_be_variable(x):
            return None
        monomial = leading_monomial(x)
        place = self._place_of_monomial(monomial)
        if place is None or (parent(x) is algebra and x != variable(algebra, monomial)):
            return None
        return place

    def _named(self, rows: Any, basis: DualCanonicalBasis) -> Element:
        """Return the element of the basis that some rows name, or zero."""
        with suppress(TypeError, ValueError):
            return basis[rows]
        try:
            by_columns = basis.from_columns(rows)
        except TypeError, ValueError:
            return basis.zero()
        if by_columns.degree() == self._degree != self._algebra.dimension():
            raise ValueError(
                "the brackets of this tableau are its columns; "
                "ask for DualCanonicalBasis(B).from_columns(T)"
            )
        return basis.zero()

    def _place_of_monomial(self, monomial: Monomial) -> int | None:
        vectors, before = len(self._algebra.labels()), 0
        used = sorted(set(chain.from_iterable(monomial) if self._degree > 1 else range(vectors)))
        word = tuple(map(used.index, column_word(monomial)))
        for group in self._groups:
            if group.vectors == len(used):
                place = bisect_left(group.patterns, word, key=self._pattern)
                if word in map(self._pattern, group.patterns[place : place + 1]):
                    return before + int(rank(used, vectors)) * len(group.patterns) + place
            before += len(group.patterns) * group.choices
        return None
