"""
The paper's Algorithm 3, ``db``: straightening by dual brackets.

``SB`` is linear and depends only on the element of the algebra, and for straight ``S``,
``SB(S)`` is ``S`` plus lower terms. So the leading term of ``SB(f)`` is that of ``f``, and
subtracting its own ``SB`` uncovers the next. Nothing is divided: any commutative ring serves.
"""

from collections.abc import Iterator
from itertools import islice
from typing import Any

from .._combinatorics.monomials import Terms, leading_first
from .._combinatorics.special_bracket import special_bracket
from .steps import Agenda, Step


def straighten(terms: Terms, ring: Any) -> Terms:
    """The straight form of a polynomial of one content: the leading terms that were removed."""
    return {step.monomial: -step.factor for step in islice(steps(terms), len(terms), None)}


def steps(terms: Terms) -> Iterator[Step]:
    """One step for each ``SB``: first those of the input, then those of the leading terms."""
    q = Agenda(leading_first)
    for monomial, coefficient in terms.items():
        special = special_bracket(monomial)
        q.add(coefficient, special)
        yield Step(monomial, coefficient, special, q.terms)
    for leading, coefficient in q:
        special = special_bracket(leading)
        q.add(-coefficient, special, skip=leading)
        yield Step(leading, -coefficient, special, q.terms)
