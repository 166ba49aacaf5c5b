"""How large a content is for each algorithm, known before any work is done."""

from collections import Counter
from collections.abc import Sequence
from itertools import accumulate
from math import comb, factorial, prod
from operator import ge

from .._combinatorics.enumeration import count_of_content, grow


def monomials_exceed(dimension: int, content: Sequence[int], limit: float) -> bool:
    """
    Return whether a content has more than ``limit`` straight monomials, without counting past it.
    """
    if max(content, default=0) <= 1:
        return count_of_content(dimension, content) > limit
    degree, leftover = divmod(sum(content), dimension)
    if leftover:
        return False
    # The count does not depend on the order of the content. Only shapes that can be completed
    # are kept, so the paths to them never outnumber the monomials.
    counts = sorted(filter(None, content), reverse=True)
    paths = Counter({(0,) * dimension: 1})
    for done, multiplicity in enumerate(counts, 1):
        previous, paths, total = paths, Counter(), 0
        needed = list(accumulate(counts[done : done + dimension]))
        for shape, count in previous.items():
            for grown in grow(shape, multiplicity, degree):
                if all(
                    map(
                        ge,
                        accumulate(degree - height for height in grown[::-1]),
                        needed,
                        strict=False,
                    )
                ):
                    paths[grown] += count
                    total += count
                    if total > limit:
                        return True
    return False


def expansions_exceed(dimension: int, content: Sequence[int], limit: float) -> bool:
    """
    Return whether expanding every straight monomial of a content could give over ``limit`` terms.
    """
    terms = min(
        factorial(dimension) ** (sum(content) // dimension),
        # The exponents of the other vectors fix those of the last.
        prod(comb(count + dimension - 1, count) for count in sorted(content)[:-1]),
    )
    return terms > limit or monomials_exceed(dimension, content, limit // terms)


def brackets_exceed(dimension: int, content: Sequence[int], limit: float) -> bool:
    """Return whether the vectors of a content have more than ``limit`` brackets."""
    return comb(len(content), dimension) > limit
