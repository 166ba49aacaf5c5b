"""Arithmetic on polynomials as written: it sorts and collects, but never straightens."""

from collections.abc import Callable, Iterator
from itertools import chain

from .._combinatorics.monomials import (
    Coefficient,
    Monomial,
    Terms,
    collect,
    leading_first,
    sort_columns,
)


def add(left: Terms, right: Terms) -> Terms:
    """The sum."""
    return collect(chain(left.items(), right.items()))


def multiply(left: Terms, right: Terms) -> Terms:
    """The product."""
    return collect(
        (tuple(sorted(first + second)), a * b)
        for first, a in left.items()
        for second, b in right.items()
    )


def map_coefficients(terms: Terms, function: Callable[[Coefficient], Coefficient]) -> Terms:
    """Apply ``function`` to each coefficient."""
    return {monomial: image for monomial, c in terms.items() if (image := function(c))}


def in_order(terms: Terms) -> Iterator[tuple[Monomial, Coefficient]]:
    """The terms, descending in the negative column order of their sorted columns."""
    return iter(sorted(terms.items(), key=lambda t: (leading_first(sort_columns(t[0])), t[0])))
