"""
Straight monomials under the column-by-column merge, which gives the leading monomial of a product.

A straight monomial is coded as one integer, made of counters. From the top they are: its
degree; for each column and vector, how often the vector stands in the column; and for each
two neighbouring columns and vector, how many rows pass over the vector between them. Then

- the code of a merge is the sum of the codes,
- the negative column order is the order of the codes, and
- one monomial divides another when none of its counters is greater. The first kind says that
  its columns can be taken out, and the second that the rows left are strictly increasing.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain

from .monomials import Monomial, Row

_WIDTH = 32  # bits in a counter; the highest is kept clear, to catch the borrow of a subtraction
_FULL = (1 << _WIDTH) - 1

_Box = tuple[list[int], list[int]]  # the least and the greatest entry allowed in each column


def vectors_of(monomials: Iterable[Monomial]) -> set[int]:
    """Return the set of vectors that occur in some monomials."""
    return set(chain.from_iterable(set(chain.from_iterable(monomials))))


class Codes:
    """The codes of the straight monomials on some of the vectors."""

    def __init__(self, dimension: int, vectors: Iterable[int]) -> None:
        self._dimension = dimension
        self._vectors = sorted(vectors)
        self._index = {vector: index for index, vector in enumerate(self._vectors)}
        self._counters = (2 * dimension - 1) * len(self._vectors)
        self._guards = _ones(self._counters) << (_WIDTH - 1)
        self._rows: dict[Row, int] = {}

    def encode(self, monomial: Monomial) -> int:
        """Return the code of a straight monomial."""
        try:
            return sum(map(self._rows.__getitem__, monomial))
        except KeyError:
            return sum(map(self._encode_row, monomial))

    def decode(self, code: int) -> Monomial:
        """Return the straight monomial that has this code."""
        columns: list[list[int]] = [[] for _ in range(self._dimension)]
        for block, index, count in self._read(code):
            if block >= self._dimension:
                break
            columns[block] += [self._vectors[index]] * count
        return tuple(zip(*columns, strict=True))

    def degree(self, code: int) -> int:
        """Return the number of rows of the monomial that has this code."""
        return code >> (_WIDTH * self._counters)

    def divides(self, divisor: int, multiple: int) -> bool:
        """Return whether one code is the other plus the code of a straight monomial."""
        return ((multiple | self._guards) - divisor) & self._guards == self._guards

    def first_divisor(self, divisors: Sequence[int], multiple: int) -> int | None:
        """Return the index of the first of ``divisors`` that divides ``multiple``, or ``None``."""
        guards = self._guards
        multiple |= guards
        for index, divisor in enumerate(divisors):
            if (multiple - divisor) & guards == guards:
                return index
        return None

    def dividing_rows(self, code: int) -> Iterator[Row]:
        """Iterate over the brackets that divide the monomial with this code."""
        rows: list[Row] = [()]
        for column in zip(*self.decode(code), strict=True):
            entries = sorted(set(column))
            rows = [(*row, v) for row in rows for v in entries if not row or row[-1] < v]
        return (row for row in rows if row and self.divides(self._encode_row(row), code))

    def cofactors(
        self, code: int, others: Sequence[int], admits: Callable[[Monomial], bool]
    ) -> Iterator[list[tuple[int, int]]]:
        """
        Yield the least monomials whose merge with ``code`` is a multiple of one of ``others``.

        Two monomials can have many least common multiples. This gives a list for each degree from
        1, of pairs of a cofactor and an index in ``others``. Cofactors that one of ``others``
        divides are left out, and so are those whose first rows ``admits`` rejects.
        """
        shortfalls = sorted((self._shortfall(other, code), i) for i, other in enumerate(others))
        least: list[int] = []
        partial: list[tuple[Monomial, int, int, int]] = []
        for shortfall, index in shortfalls:
            if self.first_divisor(least, shortfall) is None:
                least.append(shortfall)
                partial.append(((), 0, shortfall, index))
        found = list(others)
        while partial:
            complete, shorter, partial = [], partial, []
            for rows, start, shortfall, index in shorter:
                # Every completion has at least these counters, so it may be known not to be least.
                if self.first_divisor(found, start + shortfall) is not None:
                    continue
                for row in self._next_rows(rows, shortfall):
                    step = self._encode_row(row)
                    rest = self._shortfall(shortfall, step)
                    if self.first_divisor(found, start + step + rest) is not None:
                        continue
                    if not admits((*rows, row)):
                        continue
                    if rest:
                        partial.append(((*rows, row), start + step, rest, index))
                    else:
                        found.append(start + step)
                        complete.append((start + step, index))
            yield complete

    def _shift(self, block: int, index: int) -> int:
        return _WIDTH * (self._counters - 1 - block * len(self._vectors) - index)

    def _encode_row(self, row: Row) -> int:
        if row not in self._rows:
            indices = [self._index[vector] for vector in row]
            code = 1 << (_WIDTH * self._counters)
            for column, index in enumerate(indices):
                code += 1 << self._shift(column, index)
                if column:
                    passed = _ones(index - indices[column - 1] - 1)
                    code += passed << self._shift(self._dimension + column - 1, index - 1)
            self._rows[row] = code
        return self._rows[row]

    def _read(self, code: int) -> Iterator[tuple[int, int, int]]:
        """
        Yield the block, the index of the vector and the value of each counter that is not zero.
        """
        code &= (1 << (_WIDTH * self._counters)) - 1
        while code:
            place = (code.bit_length() - 1) // _WIDTH
            count = code >> (_WIDTH * place)
            code -= count << (_WIDTH * place)
            yield (*divmod(self._counters - 1 - place, len(self._vectors)), count)

    def _shortfall(self, wanted: int, given: int) -> int:
        """
        Return a code of how far each counter of ``given`` is below ``wanted``, with no degree.
        """
        difference = (wanted | self._guards) - given
        short = difference & self._guards
        return difference & (short - (short >> (_WIDTH - 1)))

    def _box(self, block: int, index: int) -> _Box:
        """Return the least and the greatest entries of a row that adds to the given counter."""
        low, high = [0] * self._dimension, [len(self._vectors) - 1] * self._dimension
        if block < self._dimension:
            low[block] = high[block] = index
        else:
            column = block - self._dimension
            high[column], low[column + 1] = index - 1, index + 1
        return low, high

    def _next_rows(self, rows: Monomial, shortfall: int) -> list[Row]:
        """
        Return the rows that can stand below ``rows``, lessen the shortfall and leave the rest open.
        """
        boxes = [self._box(block, index) for block, index, _ in self._read(shortfall)]
        floor = [self._index[v] for v in rows[-1]] if rows else [0] * self._dimension
        ceiling = [min(column) for column in zip(*(high for _, high in boxes), strict=True)]
        for column in reversed(range(self._dimension - 1)):
            ceiling[column] = min(ceiling[column], ceiling[column + 1] - 1)
        found: set[Row] = set()
        for low, _ in boxes:
            least = list(map(max, low, floor, strict=False))
            if any(a > b for a, b in zip(least, ceiling, strict=True)):
                continue
            grown: list[Row] = [(i,) for i in range(least[0], ceiling[0] + 1)]
            for a, b in zip(least[1:], ceiling[1:], strict=True):
                grown = [(*row, i) for row in grown for i in range(max(a, row[-1] + 1), b + 1)]
            found.update(grown)
        return [tuple(self._vectors[i] for i in row) for row in sorted(found)]


def _ones(counters: int) -> int:
    """Return the code in which so many counters are each 1."""
    return ((1 << (_WIDTH * counters)) - 1) // _FULL
