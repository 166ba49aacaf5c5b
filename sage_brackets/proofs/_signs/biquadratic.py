"""
The search for a biquadratic final polynomial.

The signs turn each three-term Plücker relation into inequalities between products of two brackets.
In logarithms these are linear, so a linear program finds a product of them that says ``1 < 1``.
"""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import reduce
from itertools import chain
from operator import mul

from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.sage_object import SageObject

from ..._base.monitor import check_memory
from ..._combinatorics.monomials import Monomial
from ..._ring.access import from_integer_terms, from_rows, labelling
from ..._ring.parent import BracketAlgebra
from .._programs import FEW_COLUMNS, Column, SolverError, Weights, guesses, least_combination
from .._witness import FinalPolynomial
from .chirotopes import (
    Relation,
    Signs,
    broken_relation,
    signs_of_terms,
    terms_of_relation,
    three_term_relations,
)
from .forced_signs import forced_signs, needed_for
from .given_signs import ORDERS, Sign, SignsLike, read_signs, rows_in
from .spheres import is_complex, read_facets, signs_of_sphere

_Statement = tuple[Monomial, Monomial, Monomial]  # small, big and the third term

_STRICT = "strict"  # the key that counts the inequalities, of which there must be one
_SHORTENINGS = 5
_BYTES_PER_SIGN = 200


def final_polynomial(
    B: BracketAlgebra, signs: SignsLike | SageObject, order: str | None = None
) -> FinalPolynomial | None:
    r"""
    Return a proof that no real vectors have brackets with these signs.

    ``None`` means that there is no biquadratic final polynomial, as far as a linear program
    in floating point can tell. It does not show that there are such vectors. If no solver can
    decide the program, a ``RuntimeError`` says what stopped each.

    INPUT:

    - ``B`` -- a bracket algebra, which gives the dimension and the labels
    - ``signs`` -- one of

      - text such as ``"++-0?"`` or a list, with a sign for each bracket; ``?`` is an unknown
        sign, which may be zero
      - a line of Finschi's catalogue, such as ``"IC(5,3,1) = ++++++++++"``
      - a dict ``{row: sign}``
      - a ``SimplicialComplex`` on the labels that is a sphere, with one vertex less in a facet than
        ``B`` has in a bracket; the proof is then that it is the boundary of no polytope

    - ``order`` -- that of the brackets in text or a list: ``"lex"`` is ``123 124 125 134 ...``,
      and ``"revlex"`` is ``123 124 134 234 125 ...``; by default it is ``"lex"``, except for a line
      of the catalogue

    EXAMPLES::

        sage: from sage_brackets import BracketAlgebra
        sage: from sage_brackets.proofs import final_polynomial
        sage: ringel = ("+++++++++++++---------++----++++++--+---+-"
        ....:           "-++------+---++++++---+------+++---+++++++")
        sage: final_polynomial(BracketAlgebra(QQ, 3, 9), ringel).verify()
        True
        sage: B = BracketAlgebra(QQ, 2, 4)
        sage: final_polynomial(B, "++++++") is None
        True
        sage: final_polynomial(B, "+-++++")
        Traceback (most recent call last):
        ...
        ValueError: the signs are no chirotope: they break the Plücker relation
        -[13][24] + [14][23] + [12][34] = 0

    Signs that are only partly known get a proof, not an error, even if they break a relation::

        sage: final_polynomial(BracketAlgebra(QQ, 2, 5), "+-++++????", order="revlex")
        (1)  [12] < 0  since -[13][24] + [14][23] + [12][34] = 0
             [12] > 0  as given, a contradiction; the signs are in revlex order

    ALGORITHM:

    Unknown signs are first filled in, as far as three-term relations force them. In such a
    relation, the term whose sign stands alone is the greatest in size; if one is zero, the others
    are equal. A linear program looks for a product of such statements in which every bracket
    cancels, and the exponents are then found exactly.
    """
    if not isinstance(B, BracketAlgebra):
        raise TypeError(f"expected a bracket algebra, not {B!r}")
    if order is not None and order not in ORDERS:
        raise ValueError(f"the order must be 'lex' or 'revlex', not {order!r}")
    check_memory(int(B.ngens()) * _BYTES_PER_SIGN)
    if is_complex(signs):
        facets = read_facets(B, signs)
        proof = _search(B, signs_of_sphere(B, facets), list(three_term_relations(B)))
        given = labelling(B).labelled(tuple(facets))
        return proof and FinalPolynomial(B, given, proof[0], "lex", proof[1])
    listed, order = read_signs(B, signs, order)
    relations = list(three_term_relations(B))
    if None not in listed:
        _check_chirotope(B, listed, order, relations, has_order=not isinstance(signs, Mapping))
    proof = _search(B, _known(B, listed, order), relations)
    text = "".join("?" if sign is None else "0+-"[sign] for sign in listed)
    return proof and FinalPolynomial(B, text, proof[0], order, proof[1])


def _known(algebra: BracketAlgebra, listed: Sequence[Sign], order: str) -> Signs:
    pairs = zip(rows_in(order, algebra), listed, strict=True)
    return {row: sign for row, sign in pairs if sign is not None}


def _check_chirotope(
    algebra: BracketAlgebra,
    listed: Sequence[Sign],
    order: str,
    relations: Sequence[Relation],
    has_order: bool,
) -> None:
    """Refuse signs that are no chirotope, and say whether they are one in the other order."""
    if not any(listed):
        raise ValueError("the signs are no chirotope: every bracket is zero")
    vectors = len(algebra.labels())
    if not (broken := broken_relation(_known(algebra, listed, order), relations, vectors)):
        return
    message = (
        "the signs are no chirotope: they break the Plücker relation "
        f"{from_integer_terms(algebra.change_ring(ZZ), broken)} = 0"
    )
    (other,) = set(ORDERS) - {order}
    if has_order and not broken_relation(_known(algebra, listed, other), relations, vectors):
        message += f"; they were read in {order} order, but are a chirotope with order={other!r}"
    raise ValueError(message)


def _search(
    algebra: BracketAlgebra, given: Signs, relations: Sequence[Relation]
) -> tuple[list[tuple], list[tuple]] | None:
    """Return the comparisons and the deduced signs of a proof, or ``None`` if there is none."""
    forced, is_contradiction = forced_signs(relations, given)
    lines = []
    if is_contradiction:
        *forced, last = forced
        needed = [*needed_for(chain(*last.relation), forced), last]
    else:
        statements, columns = _statements(relations, given | {f.row: f.sign for f in forced})
        if not (weights := _cancelling(columns)):
            return None
        lines = [(weight, statements[i]) for i, weight in weights.items()]
        needed = needed_for((row for _, line in lines for row in chain(*line)), forced)
    integral = algebra.change_ring(ZZ)
    return (
        [(weight, *(from_rows(integral, m) for m in line)) for weight, line in lines],
        [
            (from_rows(integral, [row]), sign, from_integer_terms(integral, terms_of_relation(r)))
            for row, sign, r in needed
        ],
    )


def _statements(
    relations: Sequence[Relation], signs: Signs
) -> tuple[list[_Statement], list[Column]]:
    """Return the comparisons that the signs force, and the exponents of the brackets in each."""
    statements: list[_Statement] = []
    columns: list[Column] = []
    for relation in relations:
        terms = signs_of_terms(relation, signs)
        if None in terms or not any(terms):
            continue
        total = sum(filter(None, terms))
        odd = relation[terms.index(-total)]
        first, second = (m for m in relation if m != odd)
        for small, other in ((first, second), (second, first)):
            statements.append((small, odd, other) if total else (small, other, odd))
            column: dict[Hashable, int] = dict.fromkeys(small, -1)
            column |= dict.fromkeys(statements[-1][1], 1)
            columns.append(column | {_STRICT: 1} if total else column)
    return statements, columns


def _cancelling(columns: Sequence[Column]) -> dict[int, int] | None:
    """Return the exact weights of a short product that cancels, or ``None`` if there is none."""
    for guess in guesses(columns, {_STRICT: 1}) if columns else ():
        answers = (_exactly(columns, g) for g in (guess, *_shorter(columns, guess)) if g)
        if exact := list(filter(None, answers)):
            return min(exact, key=lambda weights: (len(weights), sum(weights.values())))
    return None


def _shorter(columns: Sequence[Column], guess: Weights) -> Iterator[Weights]:
    """Yield, for a few inequalities of ``guess``, the least product that holds that one."""
    rows = {key for i in guess for key in columns[i]}
    is_small = len(columns) <= FEW_COLUMNS
    pool = [i for i, column in enumerate(columns) if is_small or rows.issuperset(column)]
    strict = sorted((i for i in guess if _STRICT in columns[i]), key=lambda i: -guess[i])
    for chosen in strict[:_SHORTENINGS]:
        marked = [columns[i] if i == chosen else {**columns[i], _STRICT: 0} for i in pool]
        with suppress(SolverError):  # the first guess is still there
            if found := least_combination(marked, {_STRICT: 1}):
                yield {pool[j]: weight for j, weight in found.items()}


def _exactly(columns: Sequence[Column], guess: Weights) -> dict[int, int] | None:
    """Return positive integers near the guess's proportions with which all cancels, or ``None``."""
    keys = list({key for i in guess for key in columns[i]} - {_STRICT})
    system = [[columns[i].get(key, 0) for key in keys] for i in guess]
    floats = (Fraction(weight) for weight in guess.values())
    exact = [QQ(q.limit_denominator(10**6) or q) for q in floats]
    if any(sum(map(mul, exact, entries, strict=True)) for entries in zip(*system, strict=True)):
        # Rounding was not enough, so keep only the free weights and solve for the others.
        kernel = matrix(QQ, system).left_kernel().basis_matrix()
        exact = list(vector(QQ, [exact[j] for j in kernel.pivots()]) * kernel)
    weights = {i: w for i, w in zip(guess, exact, strict=True) if w}
    if not any(_STRICT in columns[i] for i in weights) or min(weights.values()) < 0:
        return None
    common = reduce(lambda a, b: a.gcd(b), weights.values())
    return {i: int(weight / common) for i, weight in weights.items()}
