"""
Cayley factorization: a bracket polynomial as a product of trees of joins and meets.

A multilinear polynomial is peeled, which always decides. Any other is factored, and a tree is
searched for each factor. Both methods look only at values, so what they find is checked exactly.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from functools import cache, partial
from itertools import chain, combinations_with_replacement, islice
from math import prod
from operator import le

from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from .._base.sage_types import Scalar
from .._combinatorics.monomials import Monomial
from .._ring.access import data, from_rows, from_terms, terms_of
from .._ring.element import BracketPolynomial
from .._ring.parent import BracketAlgebra
from .._terms import arithmetic
from .._terms.scalars import REFUSALS, exact_ratio, has_variables, require_exact_domain
from ._construction import CayleyFactorization, construction, expand
from ._peeling import peel
from ._probing import Probe
from ._search import Budget, OutOfSteps, Search
from ._trees import JOIN, Node

_SURE_OCCURRENCES = 15  # in the plane, the search misses nothing up to here
_MOST_OCCURRENCES = 30
_MOST_STEPS = 5_000_000  # for all searches that are not sure
_MOST_GROUPS = 64
_ATTEMPTS = 4
_NONE = "this polynomial has no Cayley factorization"

_Powers = tuple[int, ...]  # of the irreducible factors


def cayley_factorization(f: BracketPolynomial) -> CayleyFactorization:
    """Return a product of joins and meets that has been checked to equal ``f``."""
    algebra, ring = f.parent(), f.base_ring()
    if (constant := data(f).as_constant()) is not None:
        return construction(constant, (), algebra.one())
    if len(data(f).contents()) > 1:
        raise ValueError(f"{_NONE}: its terms do not all hold each vector equally often")
    if data(f).size == 1:
        ((monomial, scalar),) = terms_of(f).items()
        return construction(scalar, _brackets(monomial), from_rows(algebra, monomial))
    require_exact_domain(ring, "Cayley factorization")
    factoring = _Factoring(_over_prime_field(f))
    trees = sorted(factoring.trees(), key=repr)
    product = factoring.product(trees, algebra)
    if (scalar := exact_ratio(f.lc(), product.lc())) is None:
        product, scalar = product.change_ring(ring.fraction_field()), f.lc() / product.lc()
    found = construction(scalar, trees, product)
    if scalar * product != f:
        raise ArithmeticError(f"the construction {found} does not give the polynomial")
    return found


def _brackets(monomial: Monomial) -> list[Node]:
    return [Node(JOIN, row) for row in monomial]


def _over_prime_field(f: BracketPolynomial) -> BracketPolynomial:
    """
    Return the monic multiple of ``f`` over the prime field, where joins and meets would put it.
    """
    prime, lead = f.base_ring().characteristic(), f.lc()
    field = GF(prime) if prime else QQ

    def ratio(c: Scalar) -> Scalar:
        try:
            if (quotient := exact_ratio(c, lead)) is None:
                return field(c / lead)
            while has_variables(quotient) and quotient.is_constant():
                quotient = quotient.constant_coefficient()
            return field(quotient)
        except REFUSALS:
            raise ValueError(
                f"{_NONE}: it is not a scalar times a polynomial with integer coefficients"
            ) from None

    terms = arithmetic.map_coefficients(data(f).normal_form(), ratio)
    return from_terms(f.parent().change_ring(field), terms, True)


def _content(f: BracketPolynomial) -> Counter[int]:
    return Counter(chain.from_iterable(data(f).leading_item()[0]))


def _exponents(indices: list[int], powers: _Powers) -> _Powers:
    """Return the exponents of the product of the factors at ``indices``."""
    return tuple(map(indices.count, range(len(powers))))


def _divisors(powers: _Powers, index: int) -> Iterator[_Powers]:
    """
    Yield the exponents of the divisors that hold the factor at ``index``, fewest factors first.
    """
    present = [i for i, power in enumerate(powers) if power]
    for count in range(min(sum(powers), _MOST_OCCURRENCES // 3)):
        for more in combinations_with_replacement(present, count):
            if all(map(le, group := _exponents([index, *more], powers), powers, strict=False)):
                yield group


class _Factoring:
    """
    The search for a tree for each irreducible factor, and failing that for products of them.

    A factor may have no tree, and yet get one when it is multiplied by some brackets.
    """

    def __init__(self, f: BracketPolynomial) -> None:
        self._f, self._algebra = f, f.parent()
        self._dimension = int(self._algebra.dimension())
        self._is_open, self._budget = False, Budget(_MOST_STEPS)
        self._of_group, self._cover = cache(self._find_group), cache(self._find_cover)
        self._expand = cache(partial(expand, self._algebra.change_ring(ZZ)))

    def product(self, trees: list[Node], algebra: BracketAlgebra) -> BracketPolynomial:
        """Return the product of the trees in ``algebra``. Each is expanded once, over ``ZZ``."""
        return algebra.prod(algebra(self._expand(tree)) for tree in trees)

    def trees(self) -> list[Node]:
        """Return trees whose product is a scalar times the polynomial, or raise an error."""
        if max(_content(self._f).values()) == 1:
            found = self._of(self._f)
        else:
            powers = sorted(self._f.factor(), key=lambda power: -power[0].degree())
            self._factors = [factor for factor, _ in powers]
            found = self._cover(tuple(exponent for _, exponent in powers))
        # In dimension 2, every meet is a scalar, so only products of brackets factor.
        if found is None and self._is_open and self._dimension > 2:
            raise NotImplementedError(
                "the question is open: no Cayley factorization was found, but with repeated "
                f"vectors the search is complete only up to {_SURE_OCCURRENCES} occurrences of "
                f"vectors in dimension 3, and this has {_content(self._f).total()} "
                f"in dimension {self._dimension}"
            )
        if found is None:
            raise ValueError(_NONE)
        return found

    def _find_cover(self, powers: _Powers) -> list[Node] | None:
        """Return trees for the product of the factors with these exponents, split in any way."""
        found: list[Node] = []
        for index in (i for i, power in enumerate(powers) if power):
            if (trees := self._of_group(_exponents([index], powers))) is None:
                break
            found += trees * powers[index]
        else:
            return found
        for group in islice(_divisors(powers, index), _MOST_GROUPS):
            if (trees := self._of_group(group)) is not None:
                rest = tuple(a - b for a, b in zip(powers, group, strict=True))
                if (others := self._cover(rest)) is not None:
                    return trees + others
        self._is_open |= prod(power + 1 for power in powers) > _MOST_GROUPS
        return None

    def _find_group(self, group: _Powers) -> list[Node] | None:
        """Return trees for the product of the factors with these exponents, taken as a whole."""
        powers = zip(self._factors, group, strict=True)
        return self._of(self._algebra.prod(f**power for f, power in powers))

    def _of(self, f: BracketPolynomial) -> list[Node] | None:
        """Return trees for ``f``, or ``None``. There are several only if it is multilinear."""
        if f.degree() == 1:
            return _brackets(data(f).leading_item()[0])
        return self._peeled(f) if max(_content(f).values()) == 1 else self._searched(f)

    def _peeled(self, f: BracketPolynomial) -> list[Node] | None:
        """
        Return the trees of a multilinear ``f``, or ``None``.

        Getting stuck proves that there are none, unless a value on the way was zero by chance. So
        it must get stuck twice.
        """
        failures = 0
        for attempt in range(_ATTEMPTS):
            trees = peel(sorted(_content(f)), Probe(data(f), attempt))
            if trees is not None and self._gives(trees, f):
                return trees
            if (failures := failures + (trees is None)) == 2:
                return None
        self._is_open = True
        return None

    def _searched(self, f: BracketPolynomial) -> list[Node] | None:
        """Return a list of one tree for an ``f`` with repeated vectors, or ``None``."""
        content = _content(f)
        is_sure = self._dimension == 3 and content.total() <= _SURE_OCCURRENCES
        is_in_reach = self._dimension > 2 and content.total() <= _MOST_OCCURRENCES
        with suppress(OutOfSteps):
            for attempt in range(is_in_reach + is_sure):  # twice, so that "none" is no accident
                budget = Budget() if is_sure else self._budget
                for tree in Search(content, Probe(data(f), attempt), budget).trees():
                    if self._gives([tree], f):
                        return [tree]
        self._is_open |= not is_sure
        return None

    def _gives(self, trees: list[Node], f: BracketPolynomial) -> bool:
        """Return whether the product of the trees is a non-zero scalar times ``f``."""
        g = self.product(trees, self._algebra)
        return bool(g) and g * f.lc() == f * g.lc()
