"""
The paper's Algorithm 1, ``rota``: straightening by Capelli operators.

List the straight monomials ``S_1 > S_2 > ...`` of the content. Applying each ``C(S_i)`` to
``f = sum of x_j S_j`` gives a linear system whose matrix ``C(S_i)(S_j)`` is lower triangular
with ones on its diagonal, and depends only on the content.
"""

from functools import lru_cache
from sys import getsizeof
from typing import NamedTuple

from .._base.monitor import check_memory
from .._base.sage_types import Ring
from .._combinatorics.enumeration import straight_of_content
from .._combinatorics.monomials import Coefficient, Monomial, Terms, term_bytes
from .._combinatorics.special_bracket import special_bracket, special_bracket_of_terms
from .reductions import content_of, on_own_vectors


class CapelliSystem(NamedTuple):
    """The straight monomials of a content, leading first, and Rota's matrix by columns."""

    monomials: list[Monomial]
    columns: list[dict[int, int]]


@on_own_vectors
def straighten(terms: Terms, ring: Ring) -> Terms:
    """Return the straight form of a polynomial of one content, by forward substitution."""
    monomials, columns = capelli_system(*content_of(terms))
    values = special_bracket_of_terms(terms, check_memory)
    right_side = [values.get(monomial, 0) for monomial in monomials]
    solution: dict[Monomial, Coefficient] = {}
    for j, column in enumerate(columns):
        if coefficient := right_side[j]:
            solution[monomials[j]] = coefficient
            for i, entry in column.items():
                right_side[i] -= coefficient * entry
    return solution


@lru_cache(maxsize=32)
def capelli_system(dimension: int, content: tuple[int, ...]) -> CapelliSystem:
    """
    Return Rota's linear system for a content; the column of ``S`` holds the terms of ``SB(S)``.
    """
    monomials, size = [], 0
    for monomial in straight_of_content(dimension, content):
        monomials.append(monomial)
        check_memory(size := size + term_bytes(monomial))
    index = {monomial: i for i, monomial in enumerate(monomials)}
    columns = []
    for t in monomials:
        columns.append({index[s]: value for s, value in special_bracket(t, check_memory).items()})
        check_memory(size := size + getsizeof(columns[-1]))
    return CapelliSystem(monomials, columns)
