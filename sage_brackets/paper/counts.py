r"""
The counts and bounds of section 5 of the paper, exactly.

The paper is [Shao]_. All counts are
for the multilinear case: `d` rows of length `n` that hold `dn` different vectors.

EXAMPLES:

The monomials with 4 rows in dimension 3 that are not straight::

    sage: from sage_brackets.paper import counts
    sage: counts.normal_tableaux(3, 4) - counts.straight_tableaux(3, 4)
    14938
"""

from math import comb, factorial

from sage.rings.integer import Integer

from .._base import limits
from .._base.limits import whole_number
from .._base.monitor import check_memory
from .._base.sage_types import Count, Limit
from .._combinatorics.enumeration import count_of_content
from .._combinatorics.multilinear import multilinear_monomials
from .._combinatorics.special_bracket import special_bracket

__all__ = [
    "bounds",
    "normal_tableaux",
    "special_terms",
    "straight_tableaux",
    "syzygy_terms",
    "two_row_estimate",
]
__dir__ = __all__.copy  # Tab completion shows only these names.


def normal_tableaux(dimension: int, degree: int) -> Integer:
    r"""
    Return `M_{n,d} = (dn)! / (d! (n!)^d)`, the number of normal tableaux.

    EXAMPLES::

        sage: from sage_brackets.paper import counts
        sage: counts.normal_tableaux(3, 3)
        280
    """
    n, d = _shape(dimension, degree)
    return Integer(factorial(d * n) // (factorial(d) * factorial(n) ** d))


def straight_tableaux(dimension: int, degree: int) -> Integer:
    r"""
    Return `N_{n,d}`, the number of straight tableaux, by the hook length formula.

    EXAMPLES::

        sage: from sage_brackets.paper import counts
        sage: [counts.straight_tableaux(3, d) for d in range(1, 7)]
        [1, 5, 42, 462, 6006, 87516]
    """
    n, d = _shape(dimension, degree)
    return Integer(count_of_content(n, [1] * (n * d)))


def special_terms(dimension: int, degree: int, *, limit: Limit = None) -> Integer:
    r"""
    Return `S_{n,d}`, the most terms that `SB` of a tableau has, by trying every normal tableau.

    It is at most `(n!)^{d-1}`.

    INPUT:

    - ``limit`` -- the most tableaux to accept; by default 100000

    EXAMPLES::

        sage: from sage_brackets.paper import counts
        sage: counts.special_terms(3, 3)
        24
    """
    n, d = _shape(dimension, degree)
    limit = limits.read_limit(limit, 10**5)
    if int(normal_tableaux(n, d)) > limit:
        raise ValueError(limits.refusal("this count", limit, "tableaux"))
    return Integer(max(len(special_bracket(m, check_memory)) for m in multilinear_monomials(n, d)))


def syzygy_terms(dimension: int) -> Integer:
    r"""
    Return `b_n = \binom{n+1}{\lfloor (n+1)/2 \rfloor}`, the most terms of a van der Waerden syzygy.

    EXAMPLES::

        sage: from sage_brackets.paper import counts
        sage: [counts.syzygy_terms(n) for n in (2, 3, 4)]
        [3, 6, 10]
    """
    n = whole_number(dimension, "the dimension", 1)
    return Integer(comb(n + 1, (n + 1) // 2))


def bounds(
    algorithm: str, dimension: int, degree: int, *, special: Count | None = None
) -> dict[str, Integer]:
    r"""
    Return upper bounds on the work of straightening one multilinear monomial.

    For ``"vw"``, ``"white"`` and ``"db"`` they bound the ``steps``, ``max_terms`` and
    ``total_terms`` of a trace. For ``"rota"`` they bound the ``steps`` of the solution and
    the non-zero entries of the matrix, as ``total_terms``.

    INPUT:

    - ``special`` -- for ``"db"``, a bound on the terms of `SB`, such as :func:`special_terms`;
      by default `(n!)^{d-1}`

    EXAMPLES::

        sage: from sage_brackets.paper import counts
        sage: counts.bounds("vw", 3, 3)
        {'max_terms': 1191, 'steps': 238, 'total_terms': 142443}
        sage: counts.bounds("db", 3, 3, special=24)
        {'max_terms': 967, 'steps': 42, 'total_terms': 20811}
        sage: counts.bounds("rota", 3, 3)
        {'steps': 42, 'total_terms': 903}
    """
    n, d = _shape(dimension, degree)
    straight = straight_tableaux(n, d)
    if algorithm == "rota":
        return {"steps": straight, "total_terms": straight * (straight + 1) // 2}
    if algorithm in ("vw", "white"):
        steps, added = normal_tableaux(n, d) - straight, syzygy_terms(n)
    elif algorithm == "db":
        most = factorial(n) ** (d - 1) if special is None else special
        steps, added = straight, whole_number(most, "the bound on the terms of SB", 1)
    else:
        raise ValueError(f"no bounds for {algorithm!r}; choose from 'db', 'rota', 'vw', 'white'")
    # A step trades one term for at most ``added``, so step k leaves k (added - 1) + 1.
    return {
        "steps": steps,
        "max_terms": steps * (added - 1) + 1,
        "total_terms": (added - 1) * steps * (steps + 1) // 2 + steps,
    }


def two_row_estimate(dimension: int) -> dict[str, Integer]:
    r"""
    Return the paper's figures for ``vw`` on two rows: `n - 1` steps, and its sum for the terms.

    They suppose that one step straightens a column of every term, so they do not bound a
    trace; :func:`bounds` does.

    EXAMPLES::

        sage: from sage_brackets.paper import counts
        sage: counts.two_row_estimate(3)
        {'steps': 2, 'total_terms': 15}
    """
    n = Integer(whole_number(dimension, "the dimension", 1))
    total = (n + 1) * 2**n - (n + 1) ** 2 - (n - 1) * (n - 2) // 2
    return {"steps": n - 1, "total_terms": total}


def _shape(dimension: Count, degree: Count) -> tuple[int, int]:
    return whole_number(dimension, "the dimension", 1), whole_number(degree, "the degree", 1)
