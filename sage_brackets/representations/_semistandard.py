"""
Semistandard tableaux in Sage's order, which goes first by falling weight.

Sage lists them by Symmetrica, which overruns its memory on a row of 100 cells, and it tries every
weight, though a tall shape has few. It counts skew ones by listing them.
"""

from collections.abc import Iterator, Sequence
from itertools import accumulate, product, zip_longest
from math import comb
from operator import ge

from sage.combinat.skew_tableau import SemistandardSkewTableaux_shape, SkewTableau
from sage.combinat.tableau import SemistandardTableau, SemistandardTableaux_shape
from sage.matrix.constructor import matrix
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.structure.parent import Parent

from .._base.sage_types import Reduction
from ._fillings import Diagram, Lengths, conjugate, read_shape

_Rows = list[list]


def _highest_weight(outer: Lengths, inner: Lengths) -> Lengths:
    """Return the weight of the tableau in which each column counts up from 1."""
    if not any(inner):
        return outer
    return conjugate([a - b for a, b in zip_longest(*map(conjugate, (outer, inner)), fillvalue=0)])


def _has_tableau(highest: Sequence[int], weight: Sequence[int]) -> bool:
    """Return whether a weight occurs, which it does if the highest weight dominates it."""
    return all(
        map(ge, accumulate(highest), accumulate(sorted(weight, reverse=True)), strict=False)
    ) and (sum(map(bool, highest)) <= sum(map(bool, weight)))


def weights(diagram: Diagram) -> Iterator[Lengths]:
    """Yield the weights of the semistandard tableaux of a diagram, from the highest down."""
    highest = _highest_weight(diagram.outer, diagram.inner)
    waiting: list[Lengths] = [()]
    while waiting:
        start = waiting.pop()
        left, places = sum(highest) - sum(start), diagram.letters - len(start)
        # If any way to go on has a tableau, the most even one has.
        share, more = divmod(left, places)
        even = (*start, *[share + 1] * more, *[share] * (places - more))
        if not _has_tableau(highest, even):
            continue
        if places == 1 or not left:
            yield even
        else:
            waiting += [(*start, count) for count in range(min(left, highest[0]) + 1)]


def of_weight(diagram: Diagram, weight: Lengths) -> list[_Rows]:
    """
    Return the semistandard tableaux of a diagram and a weight, each as its rows.

    Each letter, from the last, takes a horizontal strip from what is left of the shape.
    """
    inner = diagram.inner
    found: list[tuple[Lengths, _Rows]] = [(diagram.outer, [[] for _ in inner])]
    for letter in (k for k in range(len(weight), 0, -1) if weight[k - 1]):
        found = [
            (rest, [[letter] * (a - b) + row for a, b, row in zip(shape, rest, rows, strict=True)])
            for shape, rows in found
            for rest in _without_strip(shape, inner, weight[letter - 1])
            if _has_tableau(_highest_weight(rest, inner), weight[: letter - 1])
        ]
    if not diagram.is_skew:  # Sage sorts these, and leaves skew ones in the order of their strips
        return sorted(rows for _, rows in found)
    return [[[None] * k + row for k, row in zip(inner, rows, strict=True)] for _, rows in found]


def _without_strip(shape: Lengths, inner: Lengths, size: int) -> Iterator[Lengths]:
    """Yield what is left of a shape without a horizontal strip, with the lowest strips last."""
    first, *others = (
        range(max(below, least, length - size), length + 1)
        for length, below, least in zip_longest(shape, shape[1:], inner, fillvalue=0)
    )
    for rest in product(*[lengths[::-1] for lengths in reversed(others)]):
        if (length := sum(shape) - size - sum(rest)) in first:
            yield length, *reversed(rest)


def _tableaux(shape: Sequence, letters: int) -> Iterator[_Rows]:
    diagram = Diagram(read_shape(shape), int(letters))
    return (rows for weight in weights(diagram) for rows in of_weight(diagram, weight))


class _Semistandard(SemistandardTableaux_shape):
    def __iter__(self) -> Iterator[SemistandardTableau]:
        for rows in _tableaux(self.shape, self.max_entry):
            yield self.element_class(self, rows, check=False)

    def __reduce__(self) -> Reduction:
        return SemistandardTableaux_shape, (self.shape, self.max_entry)


class _SkewSemistandard(SemistandardSkewTableaux_shape):
    def __iter__(self) -> Iterator[SkewTableau]:
        return map(SkewTableau, _tableaux(self.p, self.max_entry))

    def __reduce__(self) -> Reduction:
        return SemistandardSkewTableaux_shape, (self.p, self.max_entry)

    def cardinality(self) -> Integer:
        """Return the number of tableaux, by the determinant of Jacobi and Trudi."""
        diagram = Diagram(read_shape(self.p))

        def rows_between(i: int, j: int) -> int:
            length = diagram.outer[i] - i - diagram.inner[j] + j
            return comb(self.max_entry + length - 1, length) if length >= 0 else 0

        return matrix(ZZ, diagram.dimension, diagram.dimension, rows_between).det()


def semistandard_tableaux(diagram: Diagram) -> Parent:
    """Return Sage's set of the semistandard tableaux of a diagram, but listed as here."""
    return (_SkewSemistandard if diagram.is_skew else _Semistandard)(diagram.shape, diagram.letters)
