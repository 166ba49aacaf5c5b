r"""
The polynomials `DT`, `DB` and `ST` of a tableau, and straightening coefficients.

These are section 4 and Appendix II of [Shao]_. The special bracket polynomial `SB` is the
method ``special_bracket`` of an element.

A tableau polynomial is an element of Sage's free module on tableaux, over the integers.
Tableaux and ``labels`` are read as in :mod:`sage_brackets.paper.tableaux`.

EXAMPLES:

`SB([Y]) = [ST(Y)]`::

    sage: from sage_brackets import BracketAlgebra
    sage: from sage_brackets.paper import tableau_polynomials
    sage: B = BracketAlgebra(QQ, 3, 6)
    sage: Y = [[1, 3, 5], [2, 4, 6]]
    sage: ST = tableau_polynomials.special_tableau_polynomial(Y); ST
    [[1, 2, 3], [4, 5, 6]] + [[1, 3, 5], [2, 4, 6]]
    sage: B(dict(ST)) == B(Y).special_bracket()
    True
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from math import factorial, prod

from sage.combinat.free_module import CombinatorialFreeModule
from sage.combinat.tableau import Tableaux
from sage.modules.with_basis.indexed_element import IndexedFreeModuleElement
from sage.rings.integer_ring import ZZ

from .._base import limits
from .._base.monitor import check_memory
from .._base.sage_types import Limit, Scalar
from .._combinatorics import columns
from .._combinatorics.monomials import Monomial, collect, content_word, leading_first
from .._combinatorics.special_bracket import (
    capelli_value,
    special_bracket,
    special_bracket_of_terms,
)
from .._notation.labels import Label, LabelsLike
from .._ring.access import labelling, terms_of
from .._ring.element import BracketPolynomial
from .._straightening.steps import Agenda
from ._entries import TableauLike, algebra_of, read_in_order, read_rows, to_tableau
from .dual_brackets import DualBracketAlgebra

__all__ = [
    "dual_bracket_polynomial",
    "dual_coefficient",
    "dual_tableau_polynomial",
    "special_tableau_polynomial",
    "straightening_coefficient",
]
__dir__ = __all__.copy  # Tab completion shows only these names.

_MOST_TERMS = 10**6


def dual_tableau_polynomial(
    tableau: TableauLike, *, limit: Limit = None
) -> IndexedFreeModuleElement:
    r"""
    Return `DT(Y)`: the signed sum over the permutations of each row but the first.

    INPUT:

    - ``limit`` -- the most of its `(n!)^{d-1}` terms to accept; by default a million

    EXAMPLES::

        sage: from sage_brackets.paper.tableau_polynomials import dual_tableau_polynomial
        sage: dual_tableau_polynomial([[1, 2], [3, 4]])
        [[1, 2], [3, 4]] - [[1, 2], [4, 3]]
    """
    read = read_rows(tableau)
    any_order = list(dict.fromkeys(label for row in read for label in row))
    order, (rows,) = read_in_order(any_order, read)
    _check_size(rows, limit, "DT")
    return _polynomial(collect(columns.dual_tableau_terms(rows)), order)


def dual_bracket_polynomial(
    element: BracketPolynomial, *, limit: Limit = None
) -> DualBracketAlgebra.Element:
    r"""
    Return `DB(f)`: a bracket polynomial as a sum of dual brackets, with the same expansion.

    For a monomial `[Y]` it is `\langle DT(Y) \rangle` if the degree is even and `\{DT(Y)\}` if
    it is odd. The ``limit`` is that of :func:`dual_tableau_polynomial`, for each monomial.

    EXAMPLES::

        sage: from sage_brackets import BracketAlgebra
        sage: from sage_brackets.paper.tableau_polynomials import dual_bracket_polynomial
        sage: B = BracketAlgebra(QQ, 3, 6)
        sage: dual_bracket_polynomial(B[1, 3, 5] * B[2, 4, 6])
        <135/246> - <134/265> - <125/436> + <123/456> + <124/635> - <123/654>
    """
    algebra = algebra_of(element)
    for monomial in terms_of(element):
        _check_size(monomial, limit, "DB")
    duals, labelled = DualBracketAlgebra(algebra), labelling(algebra).labelled
    brackets = (
        ((duals.odd if len(rows) % 2 else duals.even)(labelled(rows)), coefficient * sign)
        if rows
        else (duals.one(), coefficient)
        for monomial, coefficient in terms_of(element).items()
        for rows, sign in columns.dual_tableau_terms(monomial)
    )
    return duals.linear_combination(brackets)


def special_tableau_polynomial(
    tableau: TableauLike,
    algorithm: str = "recursion",
    *,
    labels: LabelsLike | None = None,
    limit: Limit = None,
) -> IndexedFreeModuleElement:
    r"""
    Return `ST(Y)`: the part of `DT(Y)` that is straight once the columns are normalised.

    If the degree is odd, a term takes the sign of the permutation of its columns.

    INPUT:

    - ``algorithm`` -- ``"recursion"``, on the first column (the paper's Algorithm 4, or 5 if an
      entry is repeated), or ``"definition"``, which goes through all of `DT(Y)`
    - ``limit`` -- for ``"definition"``, as in :func:`dual_tableau_polynomial`

    EXAMPLES::

        sage: from sage_brackets.paper.tableau_polynomials import special_tableau_polynomial
        sage: X = [[1, 2, 6], [2, 3, 4], [2, 4, 5]]
        sage: special_tableau_polynomial([[1, 4, 6], [2, 3, 5]])
        -[[1, 2, 5], [3, 4, 6]] + [[1, 3, 5], [2, 4, 6]]
        sage: special_tableau_polynomial(X) == special_tableau_polynomial(X, "definition")
        True
    """
    order, (rows,) = read_in_order(labels, tableau)
    if algorithm == "recursion":
        return _polynomial(columns.special_by_recursion(rows, check_memory), order)
    if algorithm != "definition":
        raise ValueError(f"unknown algorithm {algorithm!r}; choose 'recursion' or 'definition'")
    _check_size(rows, limit, "ST by its definition")
    return _polynomial(columns.special_by_definition(rows), order)


def dual_coefficient(s: TableauLike, t: TableauLike, *, labels: LabelsLike | None = None) -> Scalar:
    r"""
    Return `\mathcal{E}(S, T)`: the coefficient of the dual bracket of `T` in `DB([S])`.

    It counts, with signs, the terms of `DT(S)` whose columns normalise to `T`. For straight
    `T` it is the Capelli value `\mathcal{C}(T)([S])`.

    EXAMPLES::

        sage: from sage_brackets.paper.tableau_polynomials import dual_coefficient
        sage: dual_coefficient([[1, 4, 6], [2, 3, 5]], [[1, 2, 5], [3, 4, 6]])
        -1
    """
    _, (rows, target) = read_in_order(labels, s, t)
    if list(map(len, rows)) != list(map(len, target)):
        raise ValueError("the two tableaux must have the same degree and dimension")
    if columns.normalize_columns(target)[0] != target:
        return ZZ.zero()
    # Exchanging equal columns gives the same coordinate monomial again.
    symmetries = prod(map(factorial, Counter(columns.transpose(target)).values()))
    return ZZ(capelli_value(target, rows) // symmetries)


def straightening_coefficient(element: BracketPolynomial, tableau: TableauLike) -> Scalar:
    r"""
    Return the coefficient of one straight tableau `S_i` in the straight form of an element `Y`.

    It follows the recurrence
    `\lambda_i = \mathcal{E}(Y, S_i) - \sum_{j < i} \lambda_j \mathcal{E}(S_j, S_i)`,
    so it visits only the terms that lead `S_i` in the negative column order.

    EXAMPLES::

        sage: from sage_brackets import BracketAlgebra
        sage: from sage_brackets.paper.tableau_polynomials import straightening_coefficient
        sage: B = BracketAlgebra(QQ, 3, 6)
        sage: straightening_coefficient(B[1, 4, 6] * B[2, 3, 5], [[1, 2, 3], [4, 5, 6]])
        -1
    """
    algebra = algebra_of(element)
    target = labelling(algebra).straight_monomial(read_rows(tableau))
    last, content = leading_first(target), content_word(target)

    def up_to_target(values: Mapping[Monomial, Scalar]) -> dict[Monomial, Scalar]:
        return {s: value for s, value in values.items() if leading_first(s) <= last}

    # The right side of the recurrence for each tableau, as far as its terms are known.
    sums = Agenda(leading_first)
    part = {m: c for m, c in terms_of(element).items() if content_word(m) == content}
    sums.add(1, up_to_target(special_bracket_of_terms(part, check_memory)))
    for s, coefficient in sums:
        if s == target:
            return coefficient
        sums.add(-coefficient, up_to_target(special_bracket(s, check_memory)), skip=s)
    return algebra.base_ring().zero()


def _check_size(rows: Monomial, limit: Limit, task: str) -> None:
    limit = limits.read_limit(limit, _MOST_TERMS)
    if prod(factorial(len(row)) for row in rows[1:]) > limit:
        raise ValueError(limits.refusal(task, limit, "terms"))


def _polynomial(terms: Mapping[Monomial, int], labels: Sequence[Label]) -> IndexedFreeModuleElement:
    module = CombinatorialFreeModule(ZZ, Tableaux(), prefix="", bracket=False)
    return module._from_dict({to_tableau(rows, labels): ZZ(c) for rows, c in terms.items()})
