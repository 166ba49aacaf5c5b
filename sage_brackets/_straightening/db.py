"""
The paper's Algorithm 3, ``db``: straightening by dual brackets.

``SB`` is linear and depends only on the element of the algebra, and for straight ``S``,
``SB(S)`` is ``S`` plus lower terms. So the leading term of ``SB(f)`` is that of ``f``, and
subtracting its own ``SB`` uncovers the next. Nothing is divided: any commutative ring serves.
"""

from collections.abc import Iterator

from .._base.monitor import check_memory
from .._base.sage_types import Ring
from .._combinatorics.monomials import Terms, leading_first, term_bytes
from .._combinatorics.special_bracket import special_bracket
from .steps import Agenda, Step, Summary


def straighten(terms: Terms, ring: Ring) -> Terms:
    """Return the straight form of a polynomial of one content."""
    return summarize(terms, steps(terms)).result


def summarize(terms: Terms, steps: Iterator[Step]) -> Summary:
    """
    Return the counts of terms, and the answer, which is the leading terms that were removed.

    Like the paper, this does not count the last step, which leaves 0.
    """
    counts, removed = [], {}
    for index, step in enumerate(steps):
        counts.append(len(step.polynomial))
        if index >= len(terms):
            removed[step.monomial] = -step.factor
            check_memory((len(removed) + len(step.polynomial)) * term_bytes(step.monomial))
    return Summary(counts[:-1], removed)


def steps(terms: Terms) -> Iterator[Step]:
    """
    Yield a step for each ``SB`` that is added: first those of the input, then of the leading terms.
    """
    q = Agenda(leading_first)
    for monomial, coefficient in terms.items():
        special = special_bracket(monomial, check_memory)
        q.add(coefficient, special)
        yield Step(monomial, coefficient, special, q.terms)
    for leading, coefficient in q:
        special = special_bracket(leading, check_memory)
        q.add(-coefficient, special, skip=leading)
        yield Step(leading, -coefficient, special, q.terms)
