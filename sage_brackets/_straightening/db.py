"""
The paper's Algorithm 3, ``db``: straightening by dual brackets.

``SB`` is linear and depends only on the element of the algebra, and for straight ``S``,
``SB(S)`` is ``S`` plus lower terms. So the leading term of ``SB(f)`` is that of ``f``, and
subtracting its own ``SB`` uncovers the next. Nothing is divided: any commutative ring serves.
"""

from itertools import chain
from typing import Any

from .._combinatorics.monomials import Terms, collect, leading_first
from .._combinatorics.special_bracket import special_bracket_of_terms


def straighten(terms: Terms, ring: Any) -> Terms:
    """The straight form of a polynomial of one content."""
    q = special_bracket_of_terms(terms)
    g = {}
    while q:
        leading = min(q, key=leading_first)
        g[leading] = q[leading]
        q = collect(chain(q.items(), special_bracket_of_terms({leading: -q[leading]}).items()))
    return g
