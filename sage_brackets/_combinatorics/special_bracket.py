"""
Capelli values, and the special bracket polynomial ``SB`` of a monomial.

For a tableau ``S``, let ``x^S`` be the product of ``x[i, j]`` over its entries ``i`` in column
``j``. The Capelli value ``C(S)(f)`` is the coefficient of ``x^S`` in the expansion of ``f``,
and ``SB(f)`` is the sum of ``C(S)(f) S`` over the straight ``S``.

A term of the expansion sends the entries of each row to different columns. So for ``SB`` we
take the vectors in increasing order, give each occurrence a column that its row has not
used, and go on only while the columns so far can begin a straight tableau, and leave room
for the vectors that are still to come.
"""

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from itertools import accumulate, chain, combinations_with_replacement, product
from math import factorial, prod
from operator import ge

from .monomials import (
    Coefficient,
    MemoryCheck,
    Monomial,
    Row,
    Terms,
    collect,
    sorting_sign,
    term_bytes,
)

_OpenRow = tuple[Row, Row]  # the vectors still to place, and the columns still free
_OpenRows = tuple[_OpenRow, ...]  # sorted, so those that hold the next vector come first
_State = tuple[_OpenRows, Row]  # the open rows, and the empty cells of each column
_Move = tuple[Row, _OpenRows, int]  # the columns taken, the rows after it, and its weight
_Words = dict[Row, int]  # the column of each entry placed so far, with a signed count


def special_bracket(monomial: Monomial, check_memory: MemoryCheck) -> dict[Monomial, int]:
    """Return the terms of ``SB`` of a normal monomial."""
    if not monomial:
        return {(): 1}
    degree, dimension = len(monomial), len(monomial[0])
    entries = sorted(chain.from_iterable(monomial))
    start = tuple((row, tuple(range(dimension))) for row in monomial)
    states: dict[_State, _Words] = {(start, (degree,) * dimension): {(): 1}}
    counts = list(Counter(entries).values())
    for done, occurrences in enumerate(counts, 1):
        later = tuple(accumulate(sorted(counts[done:], reverse=True)[:dimension]))
        states = _place_next_vector(states, occurrences, later, check_memory)
    check_memory(sum(map(len, states.values())) * term_bytes(monomial))
    return {
        _tableau(entries, word, degree): weight
        for words in states.values()
        for word, weight in words.items()
        if weight
    }


def special_bracket_of_terms(terms: Terms, check_memory: MemoryCheck) -> Terms:
    """Return the terms of ``SB`` of a polynomial, by linearity."""
    total: dict[Monomial, Coefficient] = {}
    for monomial, coefficient in terms.items():
        for straight, value in special_bracket(monomial, check_memory).items():
            term = coefficient * value
            total[straight] = total[straight] + term if straight in total else term
        check_memory(len(total) * term_bytes(monomial))
    return {straight: coefficient for straight, coefficient in total.items() if coefficient}


def capelli_value(tableau: Monomial, rows: Monomial) -> int:
    """
    Return the Capelli value ``C(tableau)`` of the product of ``rows``; neither need be normal.
    """
    if sorted(chain.from_iterable(tableau)) != sorted(chain.from_iterable(rows)):
        return 0
    unused = {tuple(tuple(sorted(column)) for column in zip(*tableau, strict=True)): 1}
    for row in rows:
        unused = collect(
            (rest, weight * sign)
            for columns, weight in unused.items()
            for rest, sign in _take_row(row, columns)
        )
    return sum(unused.values())


def _take_row(row: Row, columns: tuple[Row, ...]) -> Iterator[tuple[tuple[Row, ...], int]]:
    """Yield every way to take the entries of ``row`` out of different columns, with its sign."""
    places = ([j for j, column in enumerate(columns) if vector in column] for vector in row)
    for choice in product(*places):
        if sign := sorting_sign(choice):
            rest = list(columns)
            for vector, j in zip(row, choice, strict=True):
                cell = columns[j].index(vector)
                rest[j] = columns[j][:cell] + columns[j][cell + 1 :]
            yield tuple(rest), sign


def _place_next_vector(
    states: dict[_State, _Words], occurrences: int, later: Row, check_memory: MemoryCheck
) -> dict[_State, _Words]:
    following: dict[_State, _Words] = {}
    size = 0
    for (rows, room), words in states.items():
        holding, waiting = rows[:occurrences], rows[occurrences:]
        for (taken, rows_after, factor), room_after in _placements(holding, room, later):
            state = tuple(sorted(waiting + rows_after)), room_after
            longer = following.setdefault(state, {})
            before = len(longer)
            for word, weight in words.items():
                word += taken
                longer[word] = longer.get(word, 0) + weight * factor
            size += (len(longer) - before) * (100 + 8 * len(word)) + (not before) * 400
        check_memory(size)
    return following


@lru_cache(maxsize=2**14)
def _placements(holding: _OpenRows, room: Row, later: Row) -> list[tuple[_Move, Row]]:
    """
    Return every way to place the first vector of the rows ``holding``, and the room it leaves.

    ``later`` says how often the commonest one, two, ... of the later vectors occur together.
    """
    placements = []
    for moves in product(*(_moves(row, copies) for row, copies in Counter(holding).items())):
        columns, rows, weights = zip(*moves, strict=True)
        taken = tuple(sorted(chain.from_iterable(columns)))
        left = tuple(cells - taken.count(column) for column, cells in enumerate(room))
        # Rows increase strictly, so each new entry needs an older one on its left. And a row
        # holds a vector once, so k later vectors fill no more cells than the k emptiest columns.
        if all(map(ge, left[1:], room, strict=False)) and all(
            map(ge, accumulate(reversed(left)), later, strict=False)
        ):
            placements.append(((taken, tuple(chain.from_iterable(rows)), prod(weights)), left))
    return placements


def _moves(row: _OpenRow, copies: int) -> Iterator[_Move]:
    """Yield the choices of equal rows, which are counted together to keep powers cheap."""
    vectors, free = row
    for picks in combinations_with_replacement(range(len(free)), copies):
        ways = factorial(copies) // prod(map(factorial, map(picks.count, range(len(free)))))
        after = tuple((vectors[1:], free[:k] + free[k + 1 :]) for k in picks if len(free) > 1)
        yield tuple(free[k] for k in picks), after, (-1) ** sum(picks) * ways


def _tableau(entries: list[int], columns: Row, degree: int) -> Monomial:
    """Return the tableau that has each of the sorted ``entries`` in its given column."""
    word = [entries[i] for i in sorted(range(len(entries)), key=columns.__getitem__)]
    return tuple([tuple(word[row::degree]) for row in range(degree)])
