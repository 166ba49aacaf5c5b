"""
The special bracket polynomial ``SB`` of a monomial.

For a straight tableau ``S``, let ``x^S`` be the product of ``x[i, j]`` over its entries ``i``
in column ``j``. The coefficient of ``S`` in ``SB(f)`` is that of ``x^S`` in the expansion of
``f``. A term of that expansion sends the entries of each row to different columns, so we
take the vectors in increasing order, give each occurrence a column that its row has not
used, and go on only while the columns so far can begin a straight tableau.
"""

from collections import Counter
from collections.abc import Iterator
from itertools import chain, combinations_with_replacement, product
from math import factorial, prod
from operator import le

from .monomials import Monomial, Row, Terms, collect

_OpenRow = tuple[Row, Row]  # the vectors still to place, and the columns still free
_State = tuple[tuple[Row, ...], tuple[_OpenRow, ...]]  # the columns so far, and the open rows
_Move = tuple[Row, list[_OpenRow], int]  # the columns taken, the rows after it, and its weight


def special_bracket(monomial: Monomial) -> dict[Monomial, int]:
    """``SB`` of a normal monomial."""
    dimension = len(monomial[0]) if monomial else 0
    open_rows = tuple((row, tuple(range(dimension))) for row in monomial)
    states: dict[_State, int] = {(((),) * dimension, open_rows): 1}
    for vector in sorted(set(chain.from_iterable(monomial))):
        states = collect(
            (after, weight * factor)
            for state, weight in states.items()
            for after, factor in _place(vector, state)
        )
    return {tuple(zip(*columns, strict=True)): weight for (columns, _), weight in states.items()}


def special_bracket_of_terms(terms: Terms) -> Terms:
    """``SB`` of a polynomial, by linearity."""
    return collect(
        (straight, coefficient * value)
        for monomial, coefficient in terms.items()
        for straight, value in special_bracket(monomial).items()
    )


def _place(vector: int, state: _State) -> Iterator[tuple[_State, int]]:
    """Every way to place all occurrences of ``vector``, with its signed count."""
    columns, open_rows = state
    waiting = [row for row in open_rows if row[0][0] != vector]
    holding = Counter(row for row in open_rows if row[0][0] == vector)
    for moves in product(*(_moves(row, copies) for row, copies in holding.items())):
        grown = list(columns)
        rows, weight = waiting.copy(), 1
        for taken, rows_after, factor in moves:
            for column in taken:
                grown[column] += (vector,)
            rows += rows_after
            weight *= factor
        # Rows increase strictly, so each new entry needs an older one on its left.
        if all(map(le, map(len, grown[1:]), map(len, columns))):
            yield (tuple(grown), tuple(sorted(rows))), weight


def _moves(row: _OpenRow, copies: int) -> Iterator[_Move]:
    """The choices of equal rows, which are counted together to keep powers cheap."""
    vectors, free = row
    for picks in combinations_with_replacement(range(len(free)), copies):
        ways = factorial(copies) // prod(map(factorial, map(picks.count, range(len(free)))))
        after = [(vectors[1:], free[:k] + free[k + 1 :]) for k in picks if len(free) > 1]
        yield tuple(free[k] for k in picks), after, (-1) ** sum(picks) * ways
