"""
Fillings of a Young diagram as bracket monomials.

The letters are the positions below ``m``. With a tallest column of ``n``, a column of height ``h``
is padded with the positions from ``m + h`` to ``m + n - 1``. The straight monomials that arise are
then just the semistandard fillings, and straightening leads to no others.

A skew diagram is padded at the top too. Each row of its inner shape is filled with a position of
its own, and the letters come after those. Straightening can only move such a position to a column
further left, where it already stands, so the inner shape stays as it is.
"""

from collections.abc import Iterable, Iterator, Sequence, Set
from itertools import zip_longest

from sage.combinat.partition import Partition
from sage.combinat.skew_partition import SkewPartition
from sage.sets.set import Set_object
from sage.structure.element import Element

from .._base.limits import whole_number
from .._combinatorics.monomials import Monomial, Row

Filling = Iterable[Iterable[int | None]]  # ``None`` is a cell of the inner shape, as in Sage
Lengths = tuple[int, ...]
type Shape = Lengths | tuple[Lengths, Lengths]  # a skew shape is its outer and its inner one
type ShapeLike = Iterable[int] | Iterable[Iterable[int]]


def is_unordered(items: object) -> bool:
    """Return whether ``items`` is a set, which lists its members in an order of its own."""
    return isinstance(items, Set | Set_object)


def _is_list(items: object) -> bool:
    return isinstance(items, Iterable) and not isinstance(items, str)


def read_shape(shape: ShapeLike) -> Shape:
    """Check a user's shape, and return the lengths of its rows without zeros."""
    parts: list = list(shape) if _is_list(shape) else []
    if len(parts) != 2 or not all(map(_is_list, parts)):
        return _read_lengths(parts if _is_list(shape) else shape)
    # A pair of partitions, a tableau and a diagram can each look like an outer and an inner shape.
    if isinstance(shape, Element) and not isinstance(shape, SkewPartition):
        raise TypeError(
            f"a shape must be a partition or a skew partition, not an element of {shape.parent()}"
        )
    outer, inner = map(_read_lengths, parts)
    if any(a < b for a, b in zip_longest(outer, inner, fillvalue=0)):
        raise ValueError(f"the inner shape {list(inner)} must lie within {list(outer)}")
    return (outer, inner) if inner else outer


def _read_lengths(shape: Iterable) -> Lengths:
    if not _is_list(shape):
        raise TypeError(f"a shape must be a list of row lengths, not {shape!r}")
    lengths = [whole_number(length, "the length of a row", 0) for length in shape]
    if lengths != sorted(lengths, reverse=True):
        raise ValueError(f"the rows of a shape must not grow, as they do in {lengths}")
    return tuple(filter(None, lengths))


def conjugate(lengths: Sequence[int]) -> Lengths:
    """Return the heights of the columns under rows of these lengths, which may be in any order."""
    return tuple(sum(length > j for length in lengths) for j in range(max(lengths, default=0)))


class Diagram:
    """A shape and a number of letters, which turn fillings into padded brackets and back."""

    def __init__(self, shape: Shape, letters: int | None = None) -> None:
        """By default there are as many ``letters`` as cells."""
        self.is_skew = bool(shape) and isinstance(shape[0], tuple)
        outer, inner = shape if self.is_skew else (shape, ())
        self.shape = SkewPartition(shape) if self.is_skew else Partition(shape)
        self.outer: Lengths = outer  # type: ignore[assignment]
        self.inner: Lengths = inner + (0,) * (len(outer) - len(inner))  # type: ignore[arg-type]
        self.letters = sum(self.outer) - sum(self.inner) if letters is None else letters
        #: The rows that each column has its cells in.
        self.columns = [
            range(top, bottom)
            for top, bottom in zip_longest(
                conjugate(self.inner), conjugate(self.outer), fillvalue=0
            )
        ]
        first, self.dimension = sum(map(bool, self.inner)), max(len(self.outer), 1)
        self.positions = range(first, first + self.letters)  # those of the letters
        self.vectors = self.positions.stop + self.dimension
        self._padding = tuple(range(self.positions.stop, self.vectors))

    def latex(self) -> str:
        """Return the LaTeX of the shape, as in ``(3,2)/(1)``."""
        shapes = [self.outer, filter(None, self.inner)][: 1 + self.is_skew]
        return "/".join(f"({','.join(map(str, shape))})" for shape in shapes)

    def padded(self, j: int, letters: Iterable[int]) -> Row:
        """Return the bracket of column ``j``, given its letters, counted from 0."""
        rows, first = self.columns[j], self.positions.start
        return (*range(rows.start), *[first + v for v in letters], *self._padding[rows.stop :])

    def unpadded(self, j: int, bracket: Row) -> Row:
        """Return the letters, counted from 0, in the bracket of column ``j``."""
        return tuple(bracket[i] - self.positions.start for i in self.columns[j])

    def brackets(self, filling: Filling) -> list[Row]:
        """Check a user's rows of letters from 1, and return the padded columns, unsorted."""
        if not _is_list(filling):
            raise TypeError(f"a filling must be a list of rows, not {filling!r}")
        rows = [self._letters(row) for row in filling]
        outer, inner = list(map(len, rows)), [row.count(-1) for row in rows]
        if (tuple(outer), tuple(inner)) != (self.outer, self.inner):
            found = f"{outer} / {list(filter(None, inner))}" if any(inner) else outer
            advice = "; write None in each cell of the inner shape" * self.is_skew
            raise ValueError(f"the filling has the shape {found}, not {self.shape}{advice}")
        return [self.padded(j, [rows[i][j] for i in c]) for j, c in enumerate(self.columns)]

    def _letters(self, row: Iterable[int | None]) -> list[int]:
        """Check a user's row, and return its letters from 0, with -1 in the inner shape."""
        if not _is_list(row):
            raise TypeError(f"a row of a filling must be a list of letters, not {row!r}")
        letters = [0 if x is None else whole_number(x, "a letter", 1) for x in row]
        if max(letters, default=0) > self.letters:
            raise ValueError(f"the letters are 1 to {self.letters}, so {max(letters)} is not one")
        if 0 in letters[letters.count(0) :]:
            raise ValueError("None marks a cell of the inner shape, so it cannot follow a letter")
        return [letter - 1 for letter in letters]

    def from_columns(self, columns: Iterable[Iterable[int]]) -> Monomial:
        """Return the padded columns that have these letters, counted from 0."""
        return tuple(self.padded(j, letters) for j, letters in enumerate(columns))

    def rows(self, monomial: Monomial) -> list[list[int | None]]:
        """Return the tableau of a straight monomial, as rows of letters from 1."""
        shift = 1 - self.positions.start
        return [
            [*[None] * start, *[row[i] + shift for row in monomial[start:end]]]
            for i, (start, end) in enumerate(zip(self.inner, self.outer, strict=True))
        ]

    def standard(self) -> Iterator[Monomial]:
        """
        Yield the monomials of the standard tableaux; unless they are skew, in Sage's order.

        That order goes by the row of the last letter, then of the one before, and so on. So the
        letters are placed from the last, each in the first corner that has not been tried, with
        backtracking.
        """
        columns = list(map(list, self.from_columns([0] * len(c) for c in self.columns)))
        lengths = [*self.outer, 0]
        placed: list[int] = []  # the row of each letter, from the last
        shared: dict[Row, Row] = {}  # the tableaux have few different columns
        first = 0
        while True:
            if len(placed) == self.letters:
                yield tuple([shared.setdefault(row, row) for row in map(tuple, columns)])
            rows = range(first, len(lengths) - 1)
            corners = (i for i in rows if lengths[i] > max(lengths[i + 1], self.inner[i]))
            if (row := next(corners, None)) is not None:
                placed.append(row)
                lengths[row] -= 1
                columns[lengths[row]][row], first = self.positions[-len(placed)], 0
            elif placed:
                first = placed.pop() + 1
                lengths[first - 1] += 1
            else:
                return
