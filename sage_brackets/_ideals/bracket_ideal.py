"""
An ideal of a bracket algebra over a field, given by generators.

Normal forms come from a Gröbner basis in the algebra itself: see ``buchberger.py``. Questions of
geometry go to the ideal's ``Variety``.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import reduce
from itertools import chain
from typing import ClassVar

from sage.misc.lazy_attribute import lazy_attribute
from sage.rings.ideal import Ideal_generic
from sage.rings.integer import Integer
from sage.structure.element import coercion_model, parent
from sage.structure.parent import Parent
from sage.structure.richcmp import op_EQ, op_GE, op_GT, op_LE, op_NE, richcmp_method

from .._base import singular
from .._base.inherited import OF_IDEALS, with_error_messages
from .._base.sage_types import Reduction, Ring
from .._factors.divisors import divide, normalized
from .._ring.access import data, from_data
from .._ring.element import BracketPolynomial, Operand
from .._ring.parent import BracketAlgebra
from .._ring.upward import saved
from .._terms.division import Divisors
from .._terms.scalars import is_field
from .buchberger import Bounds, bounds_for, reduced_basis
from .decomposition.affine import greatest
from .decomposition.components import Component
from .elimination import eliminated
from .hilbert import _GradedIdeal
from .membership import Test, singular_membership
from .needless import without_needless
from .principal import prime_factors, quotient_generator
from .varieties import FEW_BRACKETS, Space, Variety

type _Other = Ideal_generic | Operand | Iterable[Operand]  # an ideal, or its generators


@richcmp_method
@with_error_messages(OF_IDEALS)
class BracketIdeal(_GradedIdeal):
    r"""
    An ideal of a :class:`~sage_brackets.BracketAlgebra` over a field; ``B.ideal`` makes one.

    Ideals can be added, multiplied, and compared by inclusion; those of two algebras are first
    extended to one that holds both. Their geometry, such as :meth:`dimension`, needs
    ``QQ`` or a prime field of order below `2^{29}`; for a principal ideal, any field over which
    polynomials can be factored will do.

    EXAMPLES::

        sage: from sage_brackets import BracketAlgebra
        sage: B = BracketAlgebra(QQ, 2, 4)
        sage: I = B.ideal([B[1, 3], B[2, 3]])
        sage: B[1, 2] * B[3, 4] in I, B[1, 2] in I
        (True, False)
        sage: I * I < I, I + B.ideal(B[1, 3] - B[2, 3]) == I
        (True, True)
    """

    # The subclass ``RadicalIdeal`` has components in place of generators, and enters itself here.
    _components: tuple[Component, ...] = ()
    _of_components: ClassVar[type]

    def __init__(self, ring: BracketAlgebra, gens: Iterable[Operand], coerce: bool = True) -> None:
        base = ring.base_ring()
        if not (is_field(base) and base.is_exact()):
            raise TypeError(
                f"ideals need a base ring that is an exact field, not {base}; "
                "change_ring() gives the algebra over one"
            )
        Ideal_generic.__init__(self, ring, gens, coerce=coerce)
        # Each is stored whole, and read once: another thread may replace it at any time.
        self._basis: tuple[BracketPolynomial, ...] | None = None
        self._last_run: tuple[Bounds, Divisors] | None = None
        self._last_test: tuple[tuple[int, ...], Test | None] | None = None

    def __reduce__(self) -> Reduction:
        return saved("BracketIdeal", self.ring(), tuple(self.gens()))

    def _straight_generators(self) -> list[BracketPolynomial]:
        return [g.straighten() for g in self.gens() if g]

    def groebner_basis(self) -> list[BracketPolynomial]:
        r"""
        Return the reduced Gröbner basis in the negative column order, leading first.

        The leading monomial of every element of the ideal is divisible by that of an element
        of the basis, in the sense of ``quo_rem``. The basis can hold vectors that no
        generator does.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 5)
            sage: B.ideal([B[1, 3], B[2, 3]]).groebner_basis()
            [[12][34], [12][35], [13], [23]]
        """
        if self._basis is None:
            generators = self._straight_generators()
            if len(generators) <= 1:
                self._basis = tuple(map(normalized, generators))
            else:
                everything = Bounds(tuple(range(len(self.ring().labels()))))
                basis = reduced_basis(list(map(data, generators)), everything)
                self._basis = tuple(from_data(self.ring(), g) for g in basis)
        return list(self._basis)

    def reduce(self, f: Operand) -> BracketPolynomial:
        r"""
        Return the normal form of ``f``: its remainder by the Gröbner basis.

        Only the part of the basis that can matter to ``f`` is computed.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 1000)
            sage: B.ideal([B[1, 3], B[2, 3]]).reduce(B[1, 2] * (B[3, 999] + B[4, 999]))
            [1 2][4 999]
        """
        f = self.ring()(f)
        if self._basis is not None:
            return divide(f, self._basis)[1]
        generators = self._straight_generators()
        f = divide(f, generators)[1]
        if len(generators) <= 1 or not f:
            return f
        bounds = bounds_for(data(f), list(map(data, generators)))
        if (run := self._last_run) is None or run[0] != bounds:
            run = bounds, Divisors(reduced_basis(list(map(data, generators)), bounds))
            self._last_run = run
        return from_data(self.ring(), run[1].remainder(data(f)))

    def __contains__(self, f: Operand) -> bool:
        try:
            f = self.ring()(f)
        except TypeError, ValueError:
            return False
        return self._contains_(f)

    def _contains_(self, f: BracketPolynomial) -> bool:
        generators = self._straight_generators()
        if self._basis is not None or len(generators) <= 1:
            return not self.reduce(f)
        if not (f := divide(f, generators)[1]):
            return True
        vectors = bounds_for(data(f), list(map(data, generators))).vectors
        if (known := self._last_test) is None or known[0] != vectors:
            self._last_test = known = vectors, singular_membership(generators, vectors)
        return known[1](f) if known[1] else not self.reduce(f)

    # Operations on two ideals. As for elements, they take place in an algebra that holds both.

    def _in_one_algebra(self, *others: _Other) -> list[BracketIdeal]:
        """Return this ideal and the others, each extended to an algebra that holds them all."""
        algebra = self.ring()
        for other in others:
            listed = other if isinstance(other, list | tuple) else [other]
            for x in listed:
                if isinstance(x, Ideal_generic | BracketPolynomial):
                    ring = x.ring() if isinstance(x, Ideal_generic) else x.parent()
                    algebra = coercion_model.common_parent(algebra, ring)
        if not isinstance(algebra, BracketAlgebra):
            raise TypeError(f"expected ideals of a bracket algebra, not of {algebra}")
        return [
            x if isinstance(x, BracketIdeal) and x.ring() is algebra else algebra.ideal(x)
            for x in (self, *others)
        ]

    def __add__(self, other: _Other) -> BracketIdeal:
        return Ideal_generic.__add__(*self._in_one_algebra(other))

    __radd__ = __add__

    def __mul__(self, other: _Other | Parent) -> BracketIdeal:
        if isinstance(other, Parent):
            return Ideal_generic.__mul__(self, other)
        return Ideal_generic.__mul__(*self._in_one_algebra(other))

    __rmul__ = __mul__

    # Geometry.

    @lazy_attribute
    def _space(self) -> Space:
        return Space(self.ring())

    @lazy_attribute
    def _needed(self) -> list[BracketPolynomial]:
        return without_needless([g for g in self.gens() if g])

    @lazy_attribute
    def _variety(self) -> Variety:
        return Variety(self._space, self._needed)

    def _principal_generator(self) -> BracketPolynomial | None:
        """Return the generator, if one is plainly enough."""
        return self.ring().sum(self._needed) if len(self._needed) <= 1 else None

    def _radical_components(self) -> Sequence[Component] | None:
        """Return the components whose ideal this is, if that is plain and Singular is slow."""
        if self.ring().ngens() > FEW_BRACKETS and self._variety.is_plainly_reduced:
            return self._variety.components
        return None

    def dimension(self) -> Integer:
        r"""
        Return the Krull dimension of the algebra modulo this ideal; -1 for the unit ideal.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 5)
            sage: B.ideal().dimension(), B.ideal("[12], [13]").dimension()
            (7, 5)
        """
        if (f := self._principal_generator()) is not None:
            return Integer(-1) if f.is_unit() else self.ring().krull_dimension() - bool(f)
        return Integer(self._variety.dimension)

    def intersection(self, *others: BracketIdeal) -> BracketIdeal:
        r"""
        Return the intersection with other ideals.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: B.ideal("[12], [13], [14]").intersection(B.ideal("[12], [13], [23]")).gens()
            ([12], [13])
        """
        ideals = self._in_one_algebra(*others)
        algebra = ideals[0].ring()
        if not others or not all(ideals):
            return algebra.ideal() if others else self
        generators = [ideal._principal_generator() for ideal in ideals]
        if all(f is not None for f in generators):
            return algebra.ideal(reduce(lambda f, g: f.lcm(g), filter(None, generators)))
        if any(ideal._components for ideal in ideals):
            known = [ideal._radical_components() or () for ideal in ideals]
            if all(known):
                return self._of_components(algebra, singular.run(lambda: greatest(chain(*known))))
        space = ideals[0]._space
        equations = [ideal._variety.equations for ideal in ideals]
        return algebra.ideal(space.generators(space.ask(lambda r: r.intersection(equations))))

    def quotient(self, J: BracketIdeal) -> BracketIdeal:
        r"""
        Return the ideal of the elements whose products with those of ``J`` lie in this one.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: B.ideal("[12], [13]").quotient(B.ideal("[14]")).gens()
            ([12], [13], [23])
        """
        ideal, by = self._in_one_algebra(J)
        return ideal._divided(by, is_repeated=False)[0]

    def saturation(self, other: BracketIdeal) -> tuple[BracketIdeal, Integer]:
        r"""
        Return the quotient by a high power of ``other``, and the least exponent that gives it.

        This removes the components on which all of ``other`` vanishes.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: J, exponent = B.ideal("[12]^2[34], [13]").saturation(B.ideal("[12]"))
            sage: J.gens(), exponent
            (([13], [34]), 2)
        """
        ideal, by = self._in_one_algebra(other)
        return ideal._divided(by, is_repeated=True)

    def _divided(self, by: BracketIdeal, is_repeated: bool) -> tuple[BracketIdeal, Integer]:
        """Return the quotient by an ideal, or the saturation, and the number of steps taken."""
        algebra = self.ring()
        if not by:
            return algebra.ideal(1), Integer(1 not in self)
        if (f := self._principal_generator()) is not None:
            f, steps = quotient_generator(f, by._needed, is_repeated)
            return algebra.ideal(f), Integer(steps)
        space, divisors = self._space, by._variety.equations
        if (components := self._radical_components()) is not None:
            kept = [c for c in components if not all(map(c.holds, divisors))]
            if len(kept) == len(components):
                return self, Integer(0)
            return self._of_components(algebra, kept) if kept else algebra.ideal(1), Integer(1)
        equations = self._variety.equations
        found, exponent = space.ask(lambda ring: ring.quotient(equations, divisors, is_repeated))
        return algebra.ideal(space.generators(found)), exponent

    def elimination_ideal(self, variables: object) -> BracketIdeal:
        r"""
        Return the ideal generated by the elements of this one that can do without ``variables``.

        INPUT:

        - ``variables`` -- a bracket, the label of a vector, or a list of those; a label stands for
          every bracket that has it

        EXAMPLES:

        Three lines that pass through the point 7 are concurrent::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 3, 7)
            sage: P = B.ideal("[127], [347], [567]").minimal_associated_primes()[0]
            sage: P.elimination_ideal(7).gens()
            ([124][356] - [123][456],)
            sage: C = BracketAlgebra(QQ, 2, 4)
            sage: J = C.ideal("[12] - [13]^2, [12] - [14]").elimination_ideal(C[1, 2])
            sage: C("[13]^2 - [14]") in J, C("[12] - [14]") in J
            (True, False)
        """
        return self.ring().ideal(eliminated(self.ring(), self.gens(), variables))

    def change_ring(self, ring: Ring) -> BracketIdeal:
        r"""
        Return the ideal with the same generators in another bracket algebra, or over another field.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: I = BracketAlgebra(QQ, 2, 4).ideal("[12] + [13], [12] - [13]")
            sage: I.dimension(), I.change_ring(GF(2)).dimension()
            (3, 4)
            sage: I.change_ring(BracketAlgebra(QQ, 2, 5)).dimension()
            5
        """
        algebra = ring if isinstance(ring, BracketAlgebra) else self.ring().change_ring(ring)
        return algebra.ideal(list(map(algebra, self.gens())))

    def minimal_associated_primes(self) -> list[BracketIdeal]:
        r"""
        Return the primes that are least among those above this ideal, by falling dimension.

        They are the ideals of the irreducible components. Each finds its generators only
        when asked, which can take long: dimension, membership and comparison with another
        such prime need none.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 5)
            sage: primes = B.ideal("[12], [13]").minimal_associated_primes()
            sage: [(P.gens(), P.degree()) for P in primes]
            [(([12], [13], [23]), 3), (([12], [13], [14], [15]), 2)]

        ALGORITHM:

        In each Schubert cell, solve the equations for one coordinate after another, and leave
        to Singular what is linear in none. See :doc:`/ideals`.
        """
        algebra = self.ring()
        if (f := self._principal_generator()) is not None:
            return list(map(algebra.ideal, prime_factors(f)))
        variety = self._variety
        primes: list[BracketIdeal] = [self._of_components(algebra, [c]) for c in variety.components]
        if (
            variety.has_vertex
            and (not primes or not variety.is_cone)
            and len(variety.equations) >= self._space.dimension
            and all(any(g.constant_coefficient() for g in prime.gens()) for prime in primes)
        ):
            primes.append(algebra.ideal(algebra.gens()))
        return primes

    def radical(self) -> BracketIdeal:
        r"""
        Return the ideal of the elements that have a power in this one.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: BracketAlgebra(QQ, 2, 4).ideal("[12]^2, [13]^3").radical().gens()
            ([12], [13])
        """
        if (f := self._principal_generator()) is not None:
            return self.ring().ideal(normalized(self.ring().prod(prime_factors(f))))
        primes = self.minimal_associated_primes()
        if not primes or self._variety.is_plainly_reduced:
            return self if primes else self.ring().ideal(1)
        if len(primes) == len(self._variety.components):
            return self._of_components(self.ring(), self._variety.components)
        return primes[0].intersection(*primes[1:])

    def is_radical(self) -> bool:
        r"""
        Return whether this ideal holds every element that has a power in it.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: B.ideal("[12], [13]").is_radical(), B.ideal("[12]^2, [13]").is_radical()
            (True, False)
        """
        radical = self.radical()
        return radical is self or radical <= self

    def is_prime(self) -> bool:
        r"""
        Return whether this ideal is prime.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 3, 6)
            sage: B.ideal("[123], [456]").is_prime(), B.ideal("[123], [124]").is_prime()
            (True, False)
        """
        if (f := self._principal_generator()) is not None:
            return not f or f.is_irreducible()
        primes = self.minimal_associated_primes()
        return len(primes) == 1 and (self._variety.is_plainly_reduced or primes[0] <= self)

    def _test_groebner_basis(self, **options: object) -> None:
        """Check that the Gröbner basis is monic and reduced, and that it generates the ideal."""
        tester, basis = self._tester(**options), self.groebner_basis()
        for index, g in enumerate(basis):
            tester.assertEqual(g.lc(), 1)
            tester.assertEqual(g.reduce(basis[:index] + basis[index + 1 :]), g)
            tester.assertIn(g, self.ring().ideal(self.gens()))
        for g in self.gens():
            for multiple in self.ring().some_elements():
                tester.assertFalse((multiple * g).reduce(basis))

    def _is_within(self, other: BracketIdeal) -> bool:
        return all(g in other for g in self.gens())

    def __richcmp__(self, other: object, op: int) -> bool:
        is_ours = isinstance(other, Ideal_generic | BracketPolynomial)
        if not (is_ours or self.ring().has_coerce_map_from(parent(other))):
            return NotImplemented
        try:
            left, right = self._in_one_algebra(other)
        except TypeError, ValueError:
            return NotImplemented
        if op in (op_EQ, op_NE):
            # The generators of a radical are the last thing to ask for.
            first, second = (right, left) if left._components else (left, right)
            return (first._is_within(second) and second._is_within(first)) == (op == op_EQ)
        small, large = (right, left) if op in (op_GE, op_GT) else (left, right)
        return small._is_within(large) and (op in (op_LE, op_GE) or not large._is_within(small))

    def __hash__(self) -> int:
        # Anything finer that equal ideals share would cost a Gröbner basis.
        return hash((self.ring().dimension(), bool(self)))
