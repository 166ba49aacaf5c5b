"""
Factors and common divisors. A bracket algebra has unique factorization if its base ring has.

Sage factors only ordinary polynomials, so this takes three images in turn, from cheap to dear. A
line can prove that there is no factor. The brackets taken as free variables show the factors that
are visible as written. A chart shows them all.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import lru_cache
from math import prod

from sage.arith.functions import lcm
from sage.rings.finite_rings.integer_mod_ring import IntegerModRing_generic
from sage.rings.fraction_field import FractionField_generic
from sage.rings.polynomial.flatten import FlatteningMorphism
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.structure.factorization import Factorization

from .._base import singular
from .._base.sage_types import Comparable, Ring, SagePolynomial, Scalar
from .._combinatorics.divisibility import Codes, vectors_of
from .._combinatorics.monomials import Row, Terms, leading_first
from .._ring.access import data, from_data, from_rows, from_terms, terms_of
from .._ring.element import BracketPolynomial
from .._ring.parent import BracketAlgebra
from .._terms.arithmetic import coefficients, map_coefficients, unpacked
from .._terms.restriction import exact_line, modular_line
from .._terms.scalars import (
    REFUSALS,
    exact_ratio,
    has_variables,
    inverse,
    is_field,
    is_unit,
    require_exact_domain,
    scalar_gcd,
    unit_part,
)
from .._terms.substitution import check_exponents, substitute
from .charts import Chart, commonest_first, polynomial_ring, terms_in_chart
from .divisors import exact_quotient, normalized
from .flag_charts import FlagChart, is_in_flag
from .two_families import JoinedFamilies

# A common divisor of two elements, and their quotients by it.
Cancelled = tuple[BracketPolynomial, BracketPolynomial, BracketPolynomial]
_Powers = Iterator[tuple[BracketPolynomial, int]]

# Beyond this many variables, Singular is slower on the written form than on a chart.
_MOST_FREE_BRACKETS = 64
_MANY_TERMS = 200  # then a division in the kernel costs less than a look at each term


def factor(f: BracketPolynomial) -> Factorization:
    """Return the factorization of ``f`` into straight, normalized irreducibles."""
    algebra, ring = f.parent(), f.base_ring()
    require_exact_domain(ring, "factoring")
    if not f:
        raise ArithmeticError("factorization of 0 is not defined")
    if isinstance(ring, BracketAlgebra):
        return _factor_two_families(f)
    powers: Counter[BracketPolynomial] = Counter()
    for piece, exponent in data(f).factors()[1]:
        for irreducible, power in _irreducibles(_written_out(from_data(algebra, piece))):
            powers[normalized(_primitive(irreducible))] += power * exponent
    scalar = _remaining_scalar(f, powers)
    factors = sorted(powers.items(), key=lambda item: _sort_key(item[0]))
    scalar, primes = _scalar_factors(scalar)
    factors = [(algebra(p), e) for p, e in primes] + factors
    return Factorization(factors, unit=scalar, sort=False, simplify=False)


def _factor_two_families(f: BracketPolynomial) -> Factorization:
    families = JoinedFamilies(f.parent())
    found = factor(families.joined(f))
    unit, factors = f.base_ring()(found.unit()), []
    for joined, exponent in found:
        p = families.separated(joined)
        scalar = f.base_ring()(unit_part(data(p.leading_coefficient()).leading_item()[1]))
        unit *= scalar**exponent
        factors.append((p._lmul_(inverse(scalar)), exponent))
    factors.sort(key=lambda item: _sort_key(item[0]))
    return Factorization(factors, unit=unit, sort=False, simplify=False)


def cancel(f: BracketPolynomial, g: BracketPolynomial) -> Cancelled:
    """Return a greatest common divisor of two non-zero elements, and their quotients by it."""
    algebra = f.parent()
    require_exact_domain(algebra.base_ring(), "a greatest common divisor")
    rows = written_rows(f) & written_rows(g)
    common = from_rows(algebra, rows.elements())
    f, g = without(f, rows), without(g, rows)
    while (divisor := _common_divisor(f, g)) is not None:
        common, f, g = common * divisor[0], divisor[1], divisor[2]
    if not is_field(algebra.base_ring()):
        small, large = sorted((f, g), key=lambda h: data(h).size)
        if not (scalar := content(small)).is_one():
            scalar = scalar_gcd([scalar, content(large)])
        common, f, g = common._lmul_(scalar), divided(f, scalar), divided(g, scalar)
    return common, f, g


@lru_cache(maxsize=32)
def has_gcd(ring: Ring) -> bool:
    """Return whether Sage finds common divisors of polynomials over ``ring``."""
    if not ring.is_exact():
        return False
    x, y = polynomial_ring(ring, 2).gens()
    try:
        if not is_field(ring):  # a field needs no such test, and need not have generators
            scalar_gcd([(ring.gens()[0] + 1) * factor for factor in (ring.gens()[-1] + 2, ring(3))])
        return _polynomial_gcd(x * (x + y), y * (x + y)).degree() == 1
    except REFUSALS:
        return False


def cancel_where_possible(f: BracketPolynomial, g: BracketPolynomial) -> Cancelled:
    """
    Return a common divisor of two non-zero elements, and their quotients by it.

    It is the greatest if Sage can find that. Otherwise it is one of them that divides the other, or
    1.
    """
    one = f.parent().one()
    if has_gcd(f.base_ring()):
        with suppress(NotImplementedError):
            return cancel(f, g)
    if f.base_ring().is_exact():
        if (quotient := exact_quotient(f, g)) is not None:
            return g, quotient, one
        if (quotient := exact_quotient(g, f)) is not None:
            return f, one, quotient
    return one, f, g


def _remaining_scalar(f: BracketPolynomial, powers: Mapping[BracketPolynomial, int]) -> Scalar:
    """Return the scalar ``f`` over the product of ``powers``. A line spares straightening ``f``."""
    ring, line = f.base_ring(), exact_line(f.base_ring())
    if powers and (on_line := line.restrict(data(f))) is not None:
        product: SagePolynomial = prod(line.image(data(p)) ** e for p, e in powers.items())  # type: ignore[operator]
        return ring(on_line.leading_coefficient() / product.leading_coefficient())
    leading = prod((data(p).leading_item()[1] ** e for p, e in powers.items()), start=ring.one())
    return exact_ratio(data(f).leading_item()[1], leading)


def _scalar_factors(scalar: Scalar) -> tuple[Scalar, list[tuple[Scalar, int]]]:
    """Return a unit and some powers of primes, whose product is the non-zero ``scalar``."""
    ring = scalar.parent()
    if is_unit(scalar):
        return scalar, []
    try:
        if has_variables(scalar) and scalar.is_constant():
            rest, primes = scalar.constant_coefficient(), []
        elif isinstance(scalar, MPolynomial) or has_variables(ring.base_ring().zero()):
            flatten = FlatteningMorphism(ring)
            found, nest = singular.factor(flatten(scalar)), flatten.section()
            rest, primes = found.unit(), [(nest(p), e) for p, e in found]
        else:
            found = scalar.factor()
            rest, primes = found.unit(), list(found)
        if not is_unit(ring(rest)):  # among polynomials, Sage calls any constant a unit
            if ring.base_ring() is ring:
                raise ArithmeticError(f"{rest} is no unit")
            rest, constants = _scalar_factors(ring.base_ring()(rest))
            primes = constants + primes
    except REFUSALS as error:
        raise NotImplementedError(f"Sage cannot factor {scalar} in {ring}") from error
    return ring(rest), [(ring(p), e) for p, e in primes]


def _sort_key(f: BracketPolynomial) -> Comparable:
    terms = data(f).normal_form()
    return f.degree(), sorted((leading_first(m), str(c)) for m, c in terms.items())


# Scalars and brackets that are plain to see.


def content(f: BracketPolynomial) -> Scalar:
    """Return the greatest scalar that divides ``f``."""
    if not data(f).is_known_straight() and not data(f).formula:
        written = scalar_gcd(coefficients(terms_of(f)))
        if exact_ratio(written, data(f).leading_item()[1]) is not None:
            return written
    return scalar_gcd(coefficients(data(f).normal_form()))


def divided(f: BracketPolynomial, scalar: Scalar) -> BracketPolynomial:
    """Return the quotient of ``f`` by a scalar that divides it."""
    if scalar.is_one():
        return f
    f = _written_out(f)
    terms = map_coefficients(terms_of(f), lambda c: exact_ratio(c, scalar) or f.base_ring().zero())
    if len(terms) < len(terms_of(f)):  # it divides only the straight form
        return divided(f.straighten(), scalar)
    return from_terms(f.parent(), terms, data(f).is_known_straight())


def _written_out(f: BracketPolynomial) -> BracketPolynomial:
    return from_data(f.parent(), data(f).without_formula())


def _primitive(f: BracketPolynomial) -> BracketPolynomial:
    return f if is_field(f.base_ring()) else divided(f, content(f))


def written_rows(f: BracketPolynomial) -> Counter[Row]:
    """Return the brackets that are written in every term of ``f``; none, if it is a formula."""
    monomials = iter(() if data(f).formula else terms_of(f))
    rows = Counter(next(monomials, ()))
    while rows and (monomial := next(monomials, None)) is not None:
        rows &= Counter(monomial)
    return rows


def without(f: BracketPolynomial, rows: Counter[Row]) -> BracketPolynomial:
    """Return the quotient of ``f`` by brackets that are written in every term."""
    if not rows:
        return f
    terms = {tuple((Counter(m) - rows).elements()): c for m, c in terms_of(f).items()}
    return from_terms(f.parent(), terms, data(f).is_known_straight())


# Images in polynomial rings.


def _brackets_that_may_divide(*elements: BracketPolynomial) -> list[BracketPolynomial]:
    """Return the brackets that divide every element's leading monomial, and its image on a line."""
    algebra, leads = elements[0].parent(), [data(f).leading_item()[0] for f in elements]
    codes = Codes(int(algebra.dimension()), vectors_of(leads))
    rows = list(codes.dividing_rows(codes.encode(leads[0])))
    for f, lead in zip(elements, map(codes.encode, leads), strict=True):
        rows = [row for row in rows if codes.divides(codes.encode((row,)), lead)]
        rows = exact_line(f.base_ring()).rows_that_may_divide(rows, data(f))
    return [from_rows(algebra, [row]) for row in rows]


class _FreeBrackets:
    """The polynomial ring with a variable for each bracket that is written in some elements."""

    def __init__(self, elements: Sequence[BracketPolynomial]) -> None:
        self._algebra = elements[0].parent()
        self.rows = sorted({row for f in elements for monomial in terms_of(f) for row in monomial})

    def image(self, f: BracketPolynomial) -> SagePolynomial:
        """Return the polynomial that ``f`` is written as."""
        ring = polynomial_ring(self._algebra.base_ring(), len(self.rows))
        variables = dict(zip(self.rows, ring.gens(), strict=True))
        return substitute(terms_of(f), variables.__getitem__, ring)

    def lift(self, polynomial: SagePolynomial) -> BracketPolynomial:
        """Return the element that is written as ``polynomial``."""
        terms = {
            tuple(self.rows[i] for i, power in sorted(key.sparse_iter()) for _ in range(power)): c
            for key, c in polynomial.dict().items()
        }
        return from_terms(self._algebra, terms)


def _in_chart[Answer](task: Callable[..., Answer], *elements: BracketPolynomial) -> Answer:
    """Return ``task(chart, *images)``, for a chart of the vectors that occur in the elements."""
    algebra, monomials = elements[0].parent(), [m for f in elements for m in terms_of(f)]
    ring, dimension = algebra.base_ring(), int(algebra.dimension())
    chart: Chart | FlagChart
    if is_in_flag(dimension, monomials):
        chart = FlagChart(ring, dimension, monomials)
        size = chart.terms
    else:
        chart = Chart(ring, dimension, commonest_first(vectors_of(monomials), monomials))
        size = terms_in_chart(monomials, chart.frame)
    images = (chart.image(terms_of(f)) for f in elements)
    return singular.arithmetic(lambda: task(chart, *images), size)


# Factors.


def _irreducibles(f: BracketPolynomial) -> _Powers:
    """Yield the irreducible factors of positive degree, up to scalars, with their exponents."""
    rows = written_rows(f)
    yield from ((from_rows(f.parent(), [row]), power) for row, power in rows.items())
    f = without(f, rows)
    if f.degree() <= 0:
        return
    check_exponents(unpacked(terms_of(f)))
    on_line = exact_line(f.base_ring()).restrict(data(f))
    if f.degree() == 1 or (on_line is not None and on_line.is_irreducible()):
        yield f, 1
        return
    # If such an element has factors, one of them is a bracket.
    is_short = f.degree() <= 3 and len(data(f).contents()) == 1
    for split in (_split_off_brackets,) if is_short else (_split_as_written, _split_off_brackets):
        pieces = split(f)
        if sum(power for _, power in pieces) > 1:
            for piece, power in pieces:
                yield from ((p, power * e) for p, e in _irreducibles(piece))
            return
    yield from [(f, 1)] if is_short else _irreducibles_in_chart(f)


def _split_as_written(f: BracketPolynomial) -> list[tuple[BracketPolynomial, int]]:
    """Return the factors of ``f`` as a polynomial in free brackets; none, if it has too many."""
    free = _FreeBrackets([f])
    if len(free.rows) > _MOST_FREE_BRACKETS:
        return []
    return [(free.lift(p), e) for p, e in _polynomial_factors(free.image(f))]


def _split_off_brackets(f: BracketPolynomial) -> list[tuple[BracketPolynomial, int]]:
    """Return the brackets that divide ``f`` and then the quotient, each with the exponent 1."""
    pieces = []
    for bracket in _brackets_that_may_divide(f):
        while (quotient := exact_quotient(f, bracket)) is not None:
            f = quotient
            pieces.append((bracket, 1))
    return [*pieces, (f, 1)]


def _irreducibles_in_chart(f: BracketPolynomial) -> _Powers:
    """Yield the irreducible factors of an element that no bracket divides, with their exponents."""
    lifted, has_rest = _in_chart(_lifted_factors, f)
    for terms, power in lifted:
        irreducible = _primitive(from_terms(f.parent(), terms))
        yield irreducible, power
        for _ in range(power if has_rest else 0):
            f //= irreducible
    if has_rest:
        yield f, 1


def _lifted_factors(
    chart: Chart | FlagChart, image: SagePolynomial
) -> tuple[list[tuple[Terms, int]], bool]:
    """
    Return the lifts of the factors of ``image`` with their exponents, and whether one is left out.

    The largest is left out if it is simple, since to divide by the others is cheaper than to lift
    it.
    """
    factors = [
        (p, e)
        for p, e in _polynomial_factors(image)
        if p.number_of_terms() > 1 or not set(p.variables()) <= set(chart.scales)
    ]
    factors.sort(key=lambda item: item[0].number_of_terms())
    has_rest = factors[-1][1] == 1
    return [(chart.least_lift(p), e) for p, e in (factors[:-1] if has_rest else factors)], has_rest


# Common divisors.


def _common_divisor(f: BracketPolynomial, g: BracketPolynomial) -> Cancelled | None:
    """Return some common divisor of positive degree and the quotients, or ``None`` if coprime."""
    if data(f).size == data(g).size == 1 and not written_rows(f) & written_rows(g):
        return None
    small, large = sorted((f, g), key=lambda h: data(h).size)
    if modular_line(f.base_ring()).shows_coprime(data(small), data(large)):
        return None
    if data(large).size > _MANY_TERMS and small.degree() > 0:
        divisor = _primitive(small)
        if (quotient := exact_quotient(large, divisor)) is not None:
            ratio = f.parent()(exact_ratio(*(data(h).leading_item()[1] for h in (small, divisor))))
            return (divisor, ratio, quotient) if small is f else (divisor, quotient, ratio)
    f, g = _written_out(f), _written_out(g)
    if min(f.degree(), g.degree()) == 0:
        return None
    if len(vectors_of(terms_of(f)) & vectors_of(terms_of(g))) < f.parent().dimension():
        return None
    first, second = (exact_line(f.base_ring()).restrict(data(h)) for h in (f, g))
    most = min(f.degree(), g.degree())
    if first is not None and second is not None:
        most = first.gcd(second).degree()
        if most == 0:
            return None
    free = _FreeBrackets([f, g])
    if len(free.rows) <= _MOST_FREE_BRACKETS:
        images = free.image(f), free.image(g)
        written = _polynomial_gcd(*images)
        left, right = (exact_ratio(image, written) for image in images)
        # A divisor as written can be a constant in the algebra.
        if left is not None and right is not None and (divisor := free.lift(written)).degree() > 0:
            return divisor, free.lift(left), free.lift(right)
    for candidate in _candidate_divisors(f, g, most):
        of_f = exact_quotient(f, candidate)
        if of_f is not None and (of_g := exact_quotient(g, candidate)) is not None:
            return candidate, of_f, of_g
    return None


def _candidate_divisors(
    f: BracketPolynomial, g: BracketPolynomial, most: int
) -> Iterator[BracketPolynomial]:
    """
    Yield primitive elements, cheapest first, one of which divides ``f`` and ``g`` unless they are
    coprime.

    No common divisor has a degree above ``most``.
    """
    yield from (_primitive(h) for h in (f, g) if h.degree() == most)
    yield from _brackets_that_may_divide(f, g)
    if min(len(terms_of(f)), len(terms_of(g))) > 1:  # a monomial has no other factors
        terms = _in_chart(lambda chart, *images: chart.least_lift(_polynomial_gcd(*images)), f, g)
        if (divisor := from_terms(f.parent(), terms)).degree() > 0:
            yield _primitive(divisor)


# Sage's own polynomials, with any parameters of the base ring taken as more variables.


def _flattened(
    polynomials: Sequence[SagePolynomial],
) -> tuple[list[SagePolynomial], Callable[[SagePolynomial], SagePolynomial]]:
    """Return associates of the polynomials in a ring with no nested variables, and the map back."""
    ring = polynomials[0].parent()
    if isinstance(ring.base_ring(), FractionField_generic):
        cleared = (p * lcm([c.denominator() for c in p.coefficients()]) for p in polynomials)
        polynomials = [p.change_ring(ring.base_ring().ring()) for p in cleared]
    elif isinstance(ring.base_ring(), IntegerModRing_generic):  # Zmod(p) has no gcd, but GF(p) has
        polynomials = [p.change_ring(ring.base_ring().field()) for p in polynomials]
    if not has_variables(polynomials[0].base_ring().zero()):
        return list(polynomials), ring
    flatten = FlatteningMorphism(polynomials[0].parent())
    nest = flatten.section()
    return list(map(flatten, polynomials)), lambda p: ring(nest(p))


def _polynomial_factors(polynomial: SagePolynomial) -> list[tuple[SagePolynomial, int]]:
    try:
        (flat,), back = _flattened([polynomial])
        factors = [(back(p), int(e)) for p, e in singular.factor(flat)]
    except REFUSALS as error:
        raise _unsupported(polynomial, "factor") from error
    factors = [(p, e) for p, e in factors if not p.is_constant()]
    product = prod((p**e for p, e in factors), start=polynomial.parent().one())
    if product * polynomial.lc() != polynomial * product.lc():
        raise _unsupported(polynomial, "factor")
    return factors


def _polynomial_gcd(first: SagePolynomial, second: SagePolynomial) -> SagePolynomial:
    try:
        (left, right), back = _flattened([first, second])
        return back(singular.gcd(left, right))
    except REFUSALS as error:
        raise _unsupported(first, "find common divisors of") from error


def _unsupported(polynomial: SagePolynomial, action: str) -> Exception:
    return NotImplementedError(
        f"Sage cannot {action} polynomials in several variables over {polynomial.base_ring()}"
    )
