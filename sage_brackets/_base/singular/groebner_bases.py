"""What we ask of Singular about ideals. An ideal comes and goes as a list of its generators."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial, reduce, wraps
from math import comb

from sage.libs.singular.function import lib, singular_function
from sage.libs.singular.groebner_strategy import GroebnerStrategy

from ..sage_types import Ring, SagePolynomial
from .bounds import polynomial_ring
from .calls import FEW_TERMS, run

Equations = Sequence[SagePolynomial]


def _in_a_copy[**Arguments, Answer](
    function: Callable[Arguments, Answer],
) -> Callable[Arguments, Answer]:
    """Make ``function`` run in a copy of the process, since a small input can have a huge basis."""

    @wraps(function)
    def call(*arguments: Arguments.args, **options: Arguments.kwargs) -> Answer:
        return run(partial(function, *arguments, **options))

    return call


@_in_a_copy
def standard_basis(equations: Equations, ring: Ring) -> list[SagePolynomial]:
    """Return the reduced Gröbner basis of the equations."""
    return [g for g in ring.ideal(list(equations)).groebner_basis("libsingular:std") if g]


def normal_form(f: SagePolynomial, basis: Equations) -> SagePolynomial:
    """Return the remainder of ``f`` by a Gröbner basis, in an order that goes by degree."""
    if not basis or not f:
        return f
    monomials = comb(f.parent().ngens() + f.degree(), f.degree())  # no step raises the degree
    size = monomials + sum(g.number_of_terms() for g in basis)
    return run(lambda: f.reduce(list(basis)), size <= FEW_TERMS)


@_in_a_copy
def intersection(ideals: Sequence[Equations], ring: Ring) -> list[SagePolynomial]:
    """Return generators of the intersection of the ideals."""
    first, *others = (ring.ideal(list(equations)) for equations in ideals)
    for other in others:
        first = first.intersection(other)
    return list(first.gens())


@_in_a_copy
def quotient(equations: Equations, by: Equations, ring: Ring) -> list[SagePolynomial]:
    """Return generators of the quotient of the ideal of ``equations`` by that of ``by``."""
    return list(ring.ideal(list(equations)).quotient(ring.ideal(list(by))).gens())


@_in_a_copy
def elimination(equations: Equations, variables: Equations, ring: Ring) -> list[SagePolynomial]:
    """Return generators of the elements of an ideal that have none of the ``variables``."""
    return list(ring.ideal(list(equations)).elimination_ideal(list(variables)).gens())


@_in_a_copy
def saturated(
    equations: Equations, factors: Iterable[SagePolynomial], ring: Ring
) -> list[SagePolynomial]:
    """Return the Gröbner basis of the saturation of the equations by the product of ``factors``."""
    ideal = ring.ideal(list(equations))
    for factor in factors:
        if not factor.is_constant():
            ideal = ideal.saturation(ring.ideal(factor))[0]
    return standard_basis(ideal.gens(), ring)


@_in_a_copy
def codimension(basis: Equations, ring: Ring) -> int:
    """Return the codimension of a Gröbner basis; for the unit ideal, one more than any other."""
    ideal = ring.ideal([g.lm() for g in basis])
    dimension = singular_function("dim")(ideal, attributes={ideal: {"isSB": 1}})
    return ring.ngens() - int(dimension)


@_in_a_copy
def series_of_leads(equations: Equations, ring: Ring) -> SagePolynomial:
    """Return the Hilbert series, by degree, of the ring modulo the ideal's leading monomials."""
    return ring.ideal([g.lm() for g in standard_basis(equations, ring)]).hilbert_series()


@_in_a_copy
def minimal_primes(equations: Equations, ring: Ring) -> list[list[SagePolynomial]]:
    """Return a Gröbner basis of each minimal prime. Singular gets only the variables that occur."""
    lib("primdec.lib")
    used = sorted({x for f in equations for x in f.variables()}, reverse=True)
    small = polynomial_ring(ring.base_ring(), list(map(str, used)))
    primes = small.ideal(list(map(small, equations))).minimal_associated_primes()
    return [standard_basis(list(map(ring, prime.gens())), ring) for prime in primes]


@_in_a_copy
def minimal_generators(equations: Equations, ring: Ring) -> list[SagePolynomial]:
    """Return the fewest generators of a homogeneous ideal, or else its Gröbner basis."""
    if not all(f.is_homogeneous() for f in equations):
        return standard_basis(equations, ring)
    return [g for g in singular_function("mstd")(ring.ideal(list(equations)))[1] if g]


class Reducer:
    """A Gröbner basis over a field, prepared for many reductions."""

    def __init__(self, basis: Equations, ring: Ring) -> None:
        self._ring = ring
        self._strategy = GroebnerStrategy(ring.ideal(list(basis)))

    def sum_of_products(self, products: Iterable[Equations], is_small: bool) -> SagePolynomial:
        """Return the normal form of a sum of products. It reduces after each factor."""

        def total() -> SagePolynomial:
            one, normal_form = self._ring.one(), self._strategy.normal_form
            return sum(reduce(lambda f, g: normal_form(f * g), p, one) for p in products)

        return run(total, is_small)
