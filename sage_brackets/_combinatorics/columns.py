"""
Tableaux column by column, as in section 4 of the paper.

The dual tableau polynomial ``DT`` sums over the permutations within rows. The special tableau
polynomial ``ST`` keeps those of its terms that are straight once their columns are sorted.
"""

from collections import Counter
from collections.abc import Iterator
from functools import cache
from itertools import chain, combinations, permutations, product
from math import prod
from operator import lt

from .monomials import MemoryCheck, Monomial, Row, collect, normalize, sorting_sign, term_bytes


def transpose(rows: Monomial) -> Monomial:
    """Return the columns of some rows, or the rows of some columns."""
    return tuple(zip(*rows, strict=True))


def normalize_columns(rows: Monomial) -> tuple[Monomial, int]:
    """
    Sort each column and then the columns, which is the paper's ``N_C``.

    Return the tableau, and the sign of the permutation of the columns, or 0 if two are equal.
    """
    columns = [tuple(sorted(column)) for column in transpose(rows)]
    return transpose(tuple(sorted(columns))), sorting_sign(columns)


def is_straight_tableau(rows: Monomial) -> bool:
    """Return whether the rows increase strictly and the columns weakly; any rows are allowed."""
    return all(all(map(lt, row, row[1:], strict=False)) for row in rows) and all(
        list(column) == sorted(column) for column in transpose(rows)
    )


def dual_tableau_terms(rows: Monomial) -> Iterator[tuple[Monomial, int]]:
    """
    Yield the signed terms of ``DT``, in which each row but the first is permuted in every way.
    """
    orders = [
        [
            (tuple(row[j] for j in order), sorting_sign(order))
            for order in permutations(range(len(row)))
        ]
        for row in rows[1:]
    ]
    for choice in product(*orders):
        yield rows[:1] + tuple(row for row, _ in choice), prod(sign for _, sign in choice)


def special_by_definition(rows: Monomial) -> dict[Monomial, int]:
    """Return ``ST`` of a tableau, by going through all the terms of ``DT``."""
    terms = []
    for term, sign in dual_tableau_terms(rows):
        normal, column_sign = normalize_columns(term)
        if is_straight_tableau(normal):
            terms.append((normal, sign * column_sign ** len(rows)))  # the paper omits this factor
    return collect(terms)


def special_by_recursion(rows: Monomial, check_memory: MemoryCheck) -> dict[Monomial, int]:
    """Return ``ST`` by the paper's Algorithm 4, or by its Algorithm 5 if a vector is repeated."""
    cached_bytes = 0

    @cache
    def special(x: Monomial) -> dict[Monomial, int]:
        nonlocal cached_bytes
        if not x or len(x[0]) == 1:
            return {x: 1}
        terms = []
        for places in first_column_places(x, is_multilinear(x), check_memory):
            column = column_at(x, places)
            for e, coefficient in special(tuple(sorted(delete_places(x, places)))).items():
                if all(entry < row[0] for entry, row in zip(column, e, strict=True)):
                    joined = tuple((entry, *row) for entry, row in zip(column, e, strict=True))
                    terms.append((joined, (-1) ** sum(places) * coefficient))
            check_memory(cached_bytes + len(terms) * term_bytes(x))
        answer = collect(terms)
        cached_bytes += (1 + len(answer)) * term_bytes(x)
        return answer

    monomial, sign = normalize(rows)
    return {tableau: sign * c for tableau, c in special(monomial).items()} if sign else {}


def is_multilinear(rows: Monomial) -> bool:
    """Return whether no vector occurs twice in the rows."""
    return len(set(chain.from_iterable(rows))) == sum(map(len, rows))


def first_column_places(rows: Monomial, multilinear: bool, check_memory: MemoryCheck) -> list[Row]:
    """
    Return every way to take the first column of a term of ``ST`` from the rows.

    A way is a place in each row. The paper calls these columns ``FC`` if the tableau is
    ``multilinear``, and otherwise ``GFC``.
    """
    if not rows:
        return [()]
    degree, dimension = len(rows), len(rows[0])
    content = sorted(Counter(chain.from_iterable(rows)).items())
    ways: list[dict[int, int]] = [{}]  # the place taken in each row that has given its entry
    # The last entry of the column needs a row of greater vectors beside it.
    for rank, (vector, count) in enumerate(content[: max(0, len(content) - dimension + 1)]):
        longer = []
        for way in ways:
            free = [i for i, row in enumerate(rows) if i not in way and vector in row]
            # An occurrence outside the column needs a lesser entry of the column on its left.
            least = max(0, count - len(way))
            if multilinear and len(way) < degree and rank == len(way) * dimension:
                least = 1  # the last vector of the paper's set U_s
            for taken in range(least, len(free) + 1):
                for chosen in combinations(free, taken):
                    longer.append(way | {i: rows[i].index(vector) for i in chosen})
            check_memory((len(ways) + len(longer)) * (200 + 40 * degree))
        ways = longer
    return [tuple(way[i] for i in range(degree)) for way in ways if len(way) == degree]


def column_at(rows: Monomial, places: Row) -> Row:
    """Return the sorted entries that stand at the given place in each row."""
    return tuple(sorted(row[place] for row, place in zip(rows, places, strict=True)))


def delete_places(rows: Monomial, places: Row) -> Monomial:
    """
    Return the rows without the entry at the given place in each, which is the paper's ``DCR``.
    """
    return tuple(row[:k] + row[k + 1 :] for row, k in zip(rows, places, strict=True))
