"""
Bracket monomials as rows of integers.

A vector is its position, from 0, in the list of labels. A monomial is *normal* when each
row is strictly increasing and the rows are sorted; every stored monomial is normal.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import chain, combinations, pairwise
from operator import le, lt
from typing import Any

Row = tuple[int, ...]
Monomial = tuple[Row, ...]
Coefficient = Any  # an element of any commutative ring
Terms = Mapping[Monomial, Coefficient]  # no coefficient is zero
MemoryCheck = Callable[[int], None]  # raises an error if so many bytes are too many


def sorting_sign(entries: Sequence[Any]) -> int:
    """Return the sign of the permutation that sorts ``entries``, or 0 if one is repeated."""
    if all(map(lt, entries, entries[1:], strict=False)):
        return 1
    if len(set(entries)) < len(entries):
        return 0
    return -1 if sum(a > b for a, b in combinations(entries, 2)) % 2 else 1


def normalize(rows: Iterable[Sequence[int]]) -> tuple[Monomial, int]:
    """Return the normal monomial of ``rows`` and its sign, which is 0 if a row repeats a vector."""
    sign = 1
    sorted_rows = []
    for row in rows:
        sign *= sorting_sign(row)
        sorted_rows.append(tuple(sorted(row)))
    return tuple(sorted(sorted_rows)), sign


def collect[Key](terms: Iterable[tuple[Key, Coefficient]]) -> dict[Key, Coefficient]:
    """Add up the coefficients of equal keys, and drop the zeros."""
    total: dict[Key, Coefficient] = {}
    for key, coefficient in terms:
        total[key] = total[key] + coefficient if key in total else coefficient
    return {key: coefficient for key, coefficient in total.items() if coefficient}


def is_straight(monomial: Monomial) -> bool:
    """Return whether the columns of a normal monomial are weakly increasing."""
    return all(all(map(le, upper, lower, strict=False)) for upper, lower in pairwise(monomial))


def sort_columns(monomial: Monomial) -> Monomial:
    """Return the monomial with each column sorted, which leads its straight form."""
    return tuple(zip(*map(sorted, zip(*monomial, strict=True)), strict=True))


def column_word(monomial: Monomial) -> Row:
    """Return the entries of a monomial, column after column."""
    return tuple(chain.from_iterable(zip(*monomial, strict=True)))


def leading_first(monomial: Monomial) -> tuple[int, Row]:
    """Return a sort key under which straight monomials *descend* in the negative column order."""
    return -len(monomial), column_word(monomial)


def content_word(monomial: Monomial) -> Row:
    """
    Return the sorted entries of a monomial, which name its content whatever the other vectors.
    """
    return tuple(sorted(chain.from_iterable(monomial)))


def multiplicities(monomial: Monomial, vectors: int) -> tuple[int, ...]:
    """Return how often each of so many ``vectors`` occurs in a monomial, which is its content."""
    counts = Counter(chain.from_iterable(monomial))
    return tuple(counts[vector] for vector in range(vectors))


def split_by_content(terms: Terms) -> dict[Row, dict[Monomial, Coefficient]]:
    """Return the terms, grouped by the sorted entries of their monomials."""
    parts: dict[Row, dict[Monomial, Coefficient]] = {}
    for monomial, coefficient in terms.items():
        parts.setdefault(content_word(monomial), {})[monomial] = coefficient
    return parts


def term_bytes(monomial: Monomial) -> int:
    """Return about how many bytes a term takes in a dictionary, if it shares none of its rows."""
    return 130 + len(monomial) * (48 + 8 * len(monomial[0])) if monomial else 130
