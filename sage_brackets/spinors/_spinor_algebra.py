"""The ring of spinor brackets, as a Sage parent."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from itertools import combinations
from math import prod
from typing import NoReturn

from sage.categories.action import Action
from sage.misc.cachefunc import cached_method
from sage.misc.latex import latex
from sage.misc.lazy_attribute import lazy_attribute
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.structure.element import Element, Vector
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from .._base.inherited import OF_RINGS, QUOTIENTS, with_error_messages
from .._base.limits import whole_number
from .._base.sage_types import Count, Ring, Scalar
from .._combinatorics.monomials import Coefficient, Monomial, collect
from .._fractions.denominators import Power
from .._notation.read import Source, read
from .._padded.algebras import PaddedAlgebra, in_brackets
from .._padded.spaces import check_ring
from .._ring.access import data, from_terms
from .._ring.parent import BracketAlgebra
from .._ring.vectors import permutation_action
from .._terms.polynomial import Polynomial
from . import _symbols
from ._kinematics import Point, Spinor, random_spinors
from ._padding import Padding
from ._probes import Probe, make_probe
from ._quotients.spinor_field import SpinorFractionField
from ._quotients.spinor_fraction import SpinorFraction
from ._spinor_basis import SpinorBasis, read_weights
from ._spinor_factors import factor_piece, grouped_for_four_legs
from ._spinor_polynomial import SpinorPolynomial
from ._symbol_reader import SymbolReader, distinct
from ._symbol_writer import Writer
from ._symbols import ANGLE, SQUARE, Symbol, SymbolTerms, is_bracket


@with_error_messages(OF_RINGS, QUOTIENTS, "is_noetherian order tensor_square")
class SpinorAlgebra(PaddedAlgebra):
    r"""
    The polynomials in the spinor brackets of `n` massless legs, with momentum conserved.

    Leg `i` has two spinors with two entries each, and the momentum `\lambda_i \tilde\lambda_i`.
    The angle bracket `\langle ij \rangle` is the determinant of `\lambda_i` and `\lambda_j`, and
    the square bracket `[ij]` that of `\tilde\lambda_i` and `\tilde\lambda_j`. Each family obeys
    the Schouten identity, and `\sum_k \langle ik \rangle [kj] = 0` for all `i` and `j`. This is the
    coordinate ring of the flags of a plane in a subspace of dimension `n - 2`. From five legs on,
    it has unique factorization if the base ring has.

    The conventions are `s_{ij} = \langle ij \rangle [ji]` and
    `\langle i|k|j] = \langle ik \rangle [kj]`. Calling the algebra reads a text.

    INPUT:

    - ``base_ring`` -- a commutative ring
    - ``legs`` -- their number, at least 4; they are counted from 1

    EXAMPLES::

        sage: from sage_brackets.spinors import SpinorAlgebra
        sage: S = SpinorAlgebra(QQ, 5); S
        Spinor algebra of 5 legs over Rational Field
        sage: sum(S.angle(1, k) * S.square(k, 2) for k in (3, 4, 5)) == 0
        True
        sage: S(r"\langle 1|2+3|4] s_{12}") == S("Spab[1, 2+3, 4] s[1,2]") == S("⟨1|2+3|4] s12")
        True
    """

    Element = SpinorPolynomial

    @staticmethod
    def __classcall_private__(cls: type, base_ring: Ring, legs: Count) -> SpinorAlgebra:
        check_ring(base_ring)
        count = whole_number(legs, "the number of legs", 4)
        return UniqueRepresentation.__classcall__(cls, base_ring, count)

    def __init__(self, base_ring: Ring, legs: int) -> None:
        self._padding = Padding(legs)
        self._from_symbol = lru_cache(maxsize=2**12)(self._symbol_element)
        self._factored_terms = lru_cache(maxsize=2**12)(
            lambda items: factor_piece(from_terms(self, dict(items)))
        )
        super().__init__(base_ring, (legs,), self._padding.dimension, self._padding.vectors)

    def _repr_(self) -> str:
        return f"Spinor algebra of {self._padding.legs} legs over {self.base_ring()}"

    def _latex_(self) -> str:
        return rf"{latex(self.base_ring())}[\langle ij \rangle, [ij]]_{{{self._padding.legs}}}"

    # The padding.

    def _signed(self, monomial: Monomial, c: Coefficient) -> Coefficient:
        return c if self._padding.symbols(monomial)[1] > 0 else -c

    def _grouped(self, primes: list[Power]) -> list[Power]:
        return grouped_for_four_legs(primes) if self._padding.has_marker else primes

    # What is made once, and depends only on the base ring and the legs.

    @lazy_attribute
    def _legs(self) -> BracketAlgebra:
        """An algebra whose labels are the legs, to read permutations."""
        return BracketAlgebra(ZZ, 2, self._padding.legs)

    @lazy_attribute
    def _reader(self) -> SymbolReader:
        return SymbolReader(self.base_ring(), self._padding.legs)

    def _source_(self, text: str) -> Source:
        """Return a text as the package's parser takes it."""
        return self._reader.source(text)

    def _writer(self, dialect: str) -> Writer:
        return Writer(dialect, self.base_ring(), self._padding.legs, self._reader)

    @lazy_attribute
    def _probe(self) -> Probe | None:
        return make_probe(self._padding, self.base_ring(), "test")

    @lazy_attribute
    def _point(self) -> Point | None:
        return self._probe and self._probe.point()

    # Elements.

    def _symbol_element(self, symbol: Symbol) -> SpinorPolynomial:
        one, zero = self.base_ring().one(), from_terms(self, {})

        def bracket(kind: int, i: int, j: int) -> SpinorPolynomial:
            found, sign = _symbols.bracket(kind, i, j)
            return from_terms(self, self._padding.padded({(found,): sign * one}))

        return zero._with(data(_symbols.expansion(symbol, bracket, zero)), {(symbol,): one})

    def _from_symbol_terms(self, terms: SymbolTerms) -> SpinorPolynomial:
        def term(symbols: tuple[Symbol, ...], c: Scalar) -> Polynomial:
            brackets = self._padding.padded({tuple(filter(is_bracket, symbols)): c})
            names = Counter(symbol for symbol in symbols if not is_bracket(symbol))
            powers = (data(self._from_symbol(symbol)) ** e for symbol, e in names.items())
            return prod(powers, start=data(from_terms(self, brackets)))

        plain = {m: c for m, c in terms.items() if all(map(is_bracket, m))}
        f = from_terms(self, self._padding.padded(plain))
        return f._with(
            sum((term(m, c) for m, c in terms.items() if m not in plain), data(f)), terms
        )

    def _restore_(self, terms: Iterable[tuple[tuple[Symbol, ...], Scalar]]) -> SpinorPolynomial:
        """Return the polynomial that was saved as these terms in symbols."""
        return self._from_symbol_terms(dict(terms))

    def _element_constructor_(self, x: object) -> SpinorPolynomial:
        ring = self.base_ring()
        if isinstance(x, str):
            return self._from_symbol_terms(read(self._source_(x)))  # type: ignore[arg-type]
        if not isinstance(x, Element) and not hasattr(x, "real"):
            raise TypeError(f"cannot make a spinor polynomial from {x!r}")
        if isinstance(x, SpinorFraction):
            x = x._as_polynomial()
        f = super()._element_constructor_(x)
        if (
            isinstance(x, SpinorPolynomial)
            and x._names
            and not ring.has_coerce_map_from(x.parent())
        ):
            return f._with(data(f), collect((m, ring(c)) for m, c in x._names.items()))
        return f

    def _get_action_(self, actors: Parent, op: object, self_on_left: bool) -> Action | None:
        return permutation_action(self, actors, op, self_on_left)

    def _an_element_(self) -> SpinorPolynomial:
        # No arithmetic with scalars here: Sage calls this while it looks for their action.
        return self.angle(1, 4) * self.square(2, 3) + self.mandelstam(1, 2)

    def _leg(self, leg: Count) -> int:
        if (number := whole_number(leg, "a leg", 1)) > self._padding.legs:
            raise ValueError(f"unknown leg {number}; the legs are 1 to {self._padding.legs}")
        return number - 1

    def _bracket(self, kind: int, i: Count, j: Count) -> SpinorPolynomial:
        symbol, sign = _symbols.bracket(kind, self._leg(i), self._leg(j))
        if not sign:
            return self.zero()
        return self._from_symbol(symbol) if sign > 0 else -self._from_symbol(symbol)

    def angle(self, i: Count, j: Count) -> SpinorPolynomial:
        r"""
        Return the angle bracket `\langle ij \rangle`.

        EXAMPLES::

            sage: from sage_brackets.spinors import SpinorAlgebra
            sage: SpinorAlgebra(QQ, 5).angle(4, 2)
            -<24>
        """
        return self._bracket(ANGLE, i, j)

    def square(self, i: Count, j: Count) -> SpinorPolynomial:
        r"""
        Return the square bracket `[ij]`.

        EXAMPLES::

            sage: from sage_brackets.spinors import SpinorAlgebra
            sage: SpinorAlgebra(QQ, 10).square(1, 10)
            [1 10]
        """
        return self._bracket(SQUARE, i, j)

    def mandelstam(self, *legs: Count) -> SpinorPolynomial:
        r"""
        Return the square of the total momentum of two or more distinct legs.

        EXAMPLES::

            sage: from sage_brackets.spinors import SpinorAlgebra
            sage: S = SpinorAlgebra(QQ, 6)
            sage: S.mandelstam(1, 2, 3), S.mandelstam(1, 2) == S.angle(1, 2) * S.square(2, 1)
            (s_123, True)
        """
        positions = distinct(list(map(self._leg, legs)))
        if len(positions) < 2:
            raise ValueError(f"a Mandelstam variable needs two legs or more, not {len(positions)}")
        return self._from_symbol(_symbols.mandelstam(positions))

    def gens(self) -> tuple[SpinorPolynomial, ...]:
        r"""
        Return the angle brackets, and then the square ones.

        EXAMPLES::

            sage: from sage_brackets.spinors import SpinorAlgebra
            sage: SpinorAlgebra(QQ, 4).gens()
            (<12>, <13>, <14>, <23>, <24>, <34>, [12], [13], [14], [23], [24], [34])
        """
        pairs = list(combinations(range(self._padding.legs), 2))
        return tuple(self._from_symbol((kind, p, ())) for kind in (ANGLE, SQUARE) for p in pairs)

    def gen(self, index: Count = 0) -> SpinorPolynomial:
        r"""
        Return the bracket at ``index`` in :meth:`gens`.

        EXAMPLES::

            sage: from sage_brackets.spinors import SpinorAlgebra
            sage: SpinorAlgebra(QQ, 4).gen(6)
            [12]
        """
        if (index := whole_number(index, "the index", 0)) >= self.ngens():
            raise IndexError(f"there are {self.ngens()} brackets, so none has the index {index}")
        return self.gens()[index]

    def ngens(self) -> Integer:
        r"""
        Return the number of brackets of both kinds.

        EXAMPLES::

            sage: from sage_brackets.spinors import SpinorAlgebra
            sage: SpinorAlgebra(QQ, 6).ngens()
            30
        """
        return Integer(self._padding.legs * (self._padding.legs - 1))

    def krull_dimension(self) -> Integer:
        r"""
        Return the Krull dimension of the base ring plus `4n - 10`.

        EXAMPLES::

            sage: from sage_brackets.spinors import SpinorAlgebra
            sage: SpinorAlgebra(QQ, 6).krull_dimension()
            14
        """
        return Integer(self.base_ring().krull_dimension() + 4 * self._padding.legs - 10)

    @cached_method
    def fraction_field(self) -> SpinorFractionField:
        r"""
        Return the field of quotients, in which amplitudes lie.

        EXAMPLES::

            sage: from sage_brackets.spinors import SpinorAlgebra
            sage: SpinorAlgebra(QQ, 4).fraction_field()("<12>^3/(<23><34><41>)")
            -<12>^3/(<14><23><34>)
        """
        if not self.is_integral_domain():
            raise TypeError(f"no fraction field: {self.base_ring()} is not an integral domain")
        return SpinorFractionField(self)

    def basis(self, helicities: Iterable[Scalar], mass_dimension: Count) -> SpinorBasis:
        r"""
        Return the independent monomials that have these helicities and this mass dimension.

        The set is lazy. It has ``cardinality()``, can be iterated over, and takes an index.

        INPUT:

        - ``helicities`` -- a multiple of 1/2 for each leg
        - ``mass_dimension`` -- the number of brackets in a monomial

        EXAMPLES::

            sage: from sage_brackets.spinors import SpinorAlgebra
            sage: S = SpinorAlgebra(QQ, 4)
            sage: list(S.basis(helicities=[-1/2] * 4, mass_dimension=2))
            [<13><24>, <12><34>]
            sage: S = SpinorAlgebra(QQ, 6)
            sage: S.basis(helicities=[1/2, 0, 0, -1/2, 0, 0], mass_dimension=6).cardinality()
            143
        """
        weights = read_weights(helicities, self._padding.legs)
        return SpinorBasis(self, weights, whole_number(mass_dimension, "the mass dimension", 0))

    def linear_relations(self, elements: Iterable[object]) -> list[Vector]:
        r"""
        Return a basis of the vectors ``c`` over the base ring with ``sum(c[i]*elements[i]) == 0``.

        The elements may be texts or fractions. The base ring must be an exact domain.

        EXAMPLES::

            sage: from sage_brackets.spinors import SpinorAlgebra
            sage: SpinorAlgebra(QQ, 5).linear_relations(["s_12", "s_34", "s_35", "s_45", "s_13"])
            [(1, -1, -1, -1, 0)]
        """
        given = list(elements)
        if any(isinstance(x, str | SpinorFraction) for x in given):
            return self.fraction_field().linear_relations(given)
        return in_brackets(self.one()).parent().linear_relations(map(in_brackets, map(self, given)))

    def ideal(self, *generators: object, **options: object) -> NoReturn:
        r"""
        Raise an error: Sage's general ideals reduce nothing, so ``mod`` and ``quotient`` would err.

        EXAMPLES::

            sage: from sage_brackets.spinors import SpinorAlgebra
            sage: S = SpinorAlgebra(QQ, 5)
            sage: S.ideal(S.angle(1, 2))
            Traceback (most recent call last):
            ...
            NotImplementedError: spinors have no ideals; for one generator g, use f % g
        """
        raise NotImplementedError("spinors have no ideals; for one generator g, use f % g")

    def random_kinematics(self) -> tuple[list[Spinor], list[Spinor]]:
        r"""
        Return random angle and square spinors that conserve momentum, as ``evaluate`` takes them.

        The entries are integers, or in positive characteristic elements of the base ring. No
        bracket vanishes there, unless that ring is too small. ``set_random_seed`` fixes the draw.

        EXAMPLES::

            sage: from sage_brackets.spinors import SpinorAlgebra
            sage: S = SpinorAlgebra(QQ, 6)
            sage: angles, squares = S.random_kinematics()
            sage: S("s_123").evaluate(angles, squares) == S("s_456").evaluate(angles, squares)
            True
        """
        return random_spinors(self.base_ring(), self._padding.legs)
