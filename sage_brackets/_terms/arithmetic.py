"""Arithmetic on polynomials as written: it sorts and collects, but never straightens."""

from __future__ import annotations

import heapq
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import Any, TypeGuard

from .._base.monitor import Monitor, check_memory
from .._combinatorics.monomials import (
    Coefficient,
    Monomial,
    Row,
    Terms,
    collect,
    leading_first,
    normalize,
    sort_columns,
)
from .._kernel import shortcuts
from .packed import PackedTerms
from .scalars import has_unique_forms

# With fewer terms than this, unpacking costs less than a call into the kernel.
WORTH_PACKING = 64
_BYTES_A_TERM = 200  # in a dictionary, apart from its rows


def term(rows: Iterable[Sequence[int]], coefficient: Coefficient) -> Terms:
    """Return the terms of a coefficient times the product of any rows, which need not be sorted."""
    monomial, sign = normalize(rows)
    if sign != 1:
        coefficient = coefficient * sign
    return {monomial: coefficient} if coefficient else {}


def add(left: Terms, right: Terms) -> Terms:
    """Return the sum of two tables of terms. It is packed if either has many packed terms."""
    if len(left) < len(right):
        left, right = right, left
    if not right:
        return left
    for terms in (left, right):
        if stays_packed(terms):
            a, b = (PackedTerms.of(t, terms.dimension) for t in (left, right))
            return a.plus(b, add(a.loose, b.loose))
    return add_loosely(left, [right])


def add_loosely(start: Terms, addends: Iterable[Terms]) -> Terms:
    """Return the sum from left to right, with every term as a Python object."""
    total = start.copy() if isinstance(start, dict) else dict(start.items())
    for addend in addends:
        for monomial, coefficient in addend.items():
            if monomial not in total or (coefficient := total[monomial] + coefficient):
                total[monomial] = coefficient
            else:
                del total[monomial]
    return total


def add_all(summands: Sequence[Terms]) -> Terms:
    """Return the sum of many tables of terms, in about linear time."""
    parts: list[Terms] = [terms for terms in summands if stays_packed(terms)]
    parts.append(collect(chain.from_iterable(t.items() for t in summands if not stays_packed(t))))
    while len(parts) > 1:
        parts = [add(*parts[i : i + 2]) for i in range(0, len(parts) - 1, 2)] + parts[
            len(parts) & ~1 :
        ]
    return parts[0]


def multiply(left: Terms, right: Terms) -> Terms:
    """Return the product of two tables of terms, with every pair of terms multiplied out."""
    factors = right if isinstance(right, dict) else dict(right.items())
    bytes_a_term = _BYTES_A_TERM + 8 * max(map(len, factors), default=0)
    total: dict[Monomial, Coefficient] = {}
    for first, a in left.items():
        _add_products(total, first, a, factors)
        check_memory(len(total) * (bytes_a_term + 8 * len(first)))
    return {monomial: coefficient for monomial, coefficient in total.items() if coefficient}


def _add_products(
    total: dict[Monomial, Coefficient], first: Monomial, factor: Coefficient, terms: Terms
) -> None:
    if shortcuts:
        shortcuts.add_products(total, first, factor, terms)
        return
    for second, coefficient in terms.items():
        monomial, value = tuple(sorted(first + second)), factor * coefficient
        total[monomial] = total[monomial] + value if monomial in total else value


def power(base: Terms, exponent: int) -> Terms:
    """Return ``base`` to a positive exponent."""
    if len(base) > 1 and exponent > 3:
        ring = next(iter(base.values())).parent()
        # Modulo a small number, squares are short.
        if has_unique_forms(ring) and not 0 < ring.characteristic() <= exponent:
            return _by_binomial_theorem(base, exponent)
    result = None
    while exponent:
        if exponent % 2:
            result = base if result is None else multiply(base, result)
        if exponent := exponent // 2:
            base = multiply(base, base)
    assert result is not None
    return result


def _by_binomial_theorem(base: Terms, exponent: int) -> Terms:
    (monomial, coefficient), *others = base.items()
    rest, binomial = dict(others), 1
    power_of_rest: Terms = {(): coefficient.parent().one()}
    total: dict[Monomial, Coefficient] = {}
    for count in range(exponent, -1, -1):
        check_memory(len(total) * _BYTES_A_TERM + 8 * (len(total) + 1) * exponent * len(monomial))
        rows = tuple(sorted(monomial * count))
        _add_products(total, rows, coefficient**count * binomial, power_of_rest)
        if count:
            power_of_rest = multiply(power_of_rest, rest)
            binomial = binomial * count // (exponent - count + 1)
    return {monomial: coefficient for monomial, coefficient in total.items() if coefficient}


def map_coefficients(terms: Terms, function: Callable[[Coefficient], Coefficient]) -> Terms:
    """
    Return the terms with ``function`` applied to each coefficient, less those that become zero.
    """
    if type(terms) is PackedTerms:
        pool = list(map(function, terms.pool))
        loose = terms.loose and map_coefficients(terms.loose, function)
        return PackedTerms(terms.dimension, terms.table, pool, loose)
    return {monomial: image for monomial, c in terms.items() if (image := function(c))}


def coefficients(terms: Terms) -> list[Coefficient]:
    """Return a list that has each coefficient of the terms at least once."""
    if type(terms) is PackedTerms:
        return [*terms.pool, *terms.loose.values()]
    return list(terms.values())


def rows_of(terms: Terms) -> set[Row]:
    """Return the set of brackets that occur in the terms."""
    rows = set(chain.from_iterable(unpacked(terms)))

    def note(row: Row) -> int:
        rows.add(row)
        return 0

    if type(terms) is PackedTerms:
        terms.table.evaluate(note, Monitor())
    return rows


def unpacked(terms: Terms) -> Terms:
    """Return the terms that are held as Python objects; they include all that are not straight."""
    return terms.loose if type(terms) is PackedTerms else terms


def split[Key: Hashable](terms: Terms, key: Callable[[Monomial], Key]) -> dict[Key, Terms]:
    """Return the terms, grouped by a ``key`` that depends only on the content of a monomial."""
    parts: dict[Key, Any] = {}
    for monomial, coefficient in unpacked(terms).items():
        parts.setdefault(key(monomial), {})[monomial] = coefficient
    if type(terms) is PackedTerms:
        for value, part in terms.split(key).items():
            parts[value] = part.with_loose(parts.get(value, {}))
    return parts


def in_order(terms: Terms) -> Iterator[tuple[Monomial, Coefficient]]:
    """Iterate over the terms in the order of printing, which is that of their leading monomials."""
    items = iter(sorted(unpacked(terms).items(), key=_place))
    if type(terms) is not PackedTerms:
        return items
    straight = terms.straight_items(ordered=True)
    return heapq.merge(straight, items, key=_place) if terms.loose else straight


def greatest(terms: Terms) -> tuple[Monomial, Coefficient]:
    """
    Return the greatest of the leading monomials of some terms, and its coefficient.

    The coefficient is zero if those terms cancel, and the true leading term is then a lesser one.
    """
    if shortcuts and isinstance(terms, dict):
        return shortcuts.greatest(terms)
    items = [(sort_columns(monomial), c) for monomial, c in unpacked(terms).items()]
    if type(terms) is PackedTerms:
        items += islice(terms.straight_items(ordered=True), 1)
    lead = min((monomial for monomial, _ in items), key=leading_first)
    first, *others = (c for monomial, c in items if monomial == lead)
    return lead, sum(others, first)


def _place(item: tuple[Monomial, Coefficient]) -> tuple[tuple[int, Row], Monomial]:
    return leading_first(sort_columns(item[0])), item[0]


def stays_packed(terms: Terms) -> TypeGuard[PackedTerms]:
    """Return whether the terms are packed, and so many that a sum should not unpack them."""
    return type(terms) is PackedTerms and len(terms) >= WORTH_PACKING
