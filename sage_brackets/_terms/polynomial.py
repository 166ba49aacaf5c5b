"""
A bracket polynomial as it was written: a form, with arithmetic and the questions about it.

Each method is a function of the forms that it is given. None changes a form, and none has a
result that shows what has been worked out before. A compiled ``shortcut`` does the work of some
where the polynomials are short.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from math import comb
from operator import neg
from weakref import ref

from .._base.sage_types import Ring, Scalar
from .._combinatorics.monomials import (
    Coefficient,
    Monomial,
    Row,
    Terms,
    collect,
    content_word,
    normalize,
)
from .._kernel import shortcut, shortcuts
from . import arithmetic, compiled
from .evaluation import fingerprint
from .forms import building, leads, nodes, straight, walks
from .forms.nodes import COUNTLESS, Form, Formula, Powers, Product, RunningSum, Sizes
from .forms.written import WRITTEN, is_written_straight, written_terms
from .loose import Immutable, LooseTerms
from .operands import Parts, operands
from .scalars import has_unique_forms

IS_NONZERO = "is nonzero"

if shortcuts is not None:
    shortcuts.install(Form, LooseTerms, Sizes, has_unique_forms, compiled.vanishes, leads.LEADING)


class Polynomial(Immutable):
    """
    Terms over a ring, or a formula for them.

    Arithmetic sorts rows and collects terms, but does not straighten. A large product stays a
    ``formula``. ``==`` and ``bool`` are those of the bracket algebra.
    """

    __slots__ = ("__weakref__", "form")
    form: Form

    def __init__(self, ring: Ring, dimension: int, terms: Terms, straight: bool = False) -> None:
        _set_form(self, nodes.of_terms(ring, dimension, terms, straight))

    def __reduce__(self) -> tuple[type, tuple[Ring, int, Terms, bool]]:
        return Polynomial, (self.ring, self.dimension, self.terms, self.form.is_straight)

    @property
    def ring(self) -> Ring:
        """The ring of the coefficients."""
        return self.form.ring

    @property
    def dimension(self) -> int:
        """The length of a bracket."""
        return self.form.dimension

    @property
    def size(self) -> int:
        """A number that is at least that of the written terms, and costs nothing."""
        return self.form.size

    @property
    def formula(self) -> Formula | None:
        """The sum of products, if this polynomial was too large to be multiplied out at once."""
        return self.form.formula

    def with_terms(self, terms: Terms, straight: bool = False) -> Polynomial:
        """Return other terms over this ring; their monomials must be normal, and none zero."""
        return Polynomial(self.form.ring, self.form.dimension, terms, straight)

    def monomial(self, rows: Iterable[Sequence[int]], coefficient: Coefficient = 1) -> Polynomial:
        """Return the product of any rows, over the same ring."""
        return self.with_terms(arithmetic.term(rows, self.ring(coefficient)))

    def remembered[Value](self, name: Hashable, compute: Callable[[], Value]) -> Value:
        """Return the value of ``compute``, which must depend only on this form and the name."""
        return nodes.remembered(self.form, name, compute)

    def fold[Value](
        self,
        leaf: Callable[[Terms], Value],
        constant: Callable[[Coefficient], Value],
        name: Hashable = None,
    ) -> Value:
        """Return the image under a homomorphism that is given on terms and on scalars."""
        return walks.fold(self.form, lambda form: leaf(written_terms(form)), constant, name)

    # The written form.

    @property
    def terms(self) -> Terms:
        """The terms as written."""
        return written_terms(self.form)

    def factors(self) -> tuple[Coefficient, list[tuple[Polynomial, int]]]:
        """Return a scalar and powers with this product: itself, unless it was made as a product."""
        scalar, powers = building.taken_apart(
            *walks.one_product(self.ring.one(), ((self.form, 1),))
        )
        return scalar, [(self if f is self.form else _with_form(f), e) for f, e in powers]

    def written_out(self) -> Polynomial:
        """Return the same terms, with no formula and an exact size."""
        form = self.form
        if form.terms is not None:
            return self
        factors = None
        if form.formula and len(form.formula.products) == 1:
            factors = building.shown_factors(
                self.terms, *walks.one_product(*form.formula.products[0])
            )
        return self._with_factors(self.terms, form.is_straight, factors)

    def without_formula(self) -> Polynomial:
        """Return it written out, or straightened if that is far easier."""
        if straight.is_too_long_to_write(self.form):
            return self.straightened()
        return self.written_out() if self.formula else self

    def shortest_form(self) -> Terms:
        """Return the written terms, or the straight ones if those are far easier to find."""
        return self.without_formula().terms

    def is_straight(self) -> bool:
        """Return whether it is written in its straight form."""
        return is_written_straight(self.form)

    def is_known_straight(self) -> bool:
        """Return whether it was made straight, which takes no look at the terms."""
        return self.form.is_straight

    # The straight form.

    def normal_form(self, threads: int | None = None) -> Terms:
        """Return the terms of the straight form."""
        return straight.straight_terms(self.form, threads)

    def straightened(self, threads: int | None = None) -> Polynomial:
        """Return the same polynomial, written in its straight form."""
        if self.form.is_straight:
            return self
        return self.with_terms(self.normal_form(threads), straight=True)

    # Arithmetic.

    def _with_factors(self, terms: Terms, straight: bool, factors: Product | None) -> Polynomial:
        form = self.form
        return _with_form(nodes.of_terms(form.ring, form.dimension, terms, straight, factors))

    def _with_formula(self, size: int, *products: Product) -> Polynomial:
        return _holder_of(building.of_products(self.ring, self.dimension, size, products))

    @shortcut("polynomial_sum")
    def __add__(self, other: Polynomial) -> Polynomial:
        left, right = self.form, other.form
        if not left.size or not right.size:
            return self if left.size else other
        if left.formula or right.formula:
            if total := building.with_longer_tail(left, right) or building.with_longer_tail(
                right, left
            ):
                return _holder_of(total)
            one, size = left.ring.one(), left.size + right.size
            return self._with_formula(size, (one, ((left, 1),)), (one, ((right, 1),)))
        large, small = (left, right) if left.size >= right.size else (right, left)
        is_straight, last = left.is_straight and right.is_straight, written_terms(small)
        waiting = len(last) + (large.running_sum.waiting if large.running_sum else 0)
        size = large.size + len(last)
        # Terms are packed in batches, whose size would show in some kinds of coefficient.
        if size > Sizes.worth_waiting + 3 * waiting and (
            has_unique_forms(left.ring) if large.is_packed else not small.is_packed
        ):
            running_sum = RunningSum(large.running_sum or written_terms(large), last, waiting, {})
            return _with_form(
                Form(
                    left.ring,
                    left.dimension,
                    size,
                    is_straight,
                    large.is_packed,
                    {},
                    None,
                    running_sum,
                )
            )
        return self.with_terms(arithmetic.add(written_terms(large), last), is_straight)

    @shortcut("polynomial_negative")
    def __neg__(self) -> Polynomial:
        if self.form.formula:
            return self.scaled(-self.ring.one())
        return self._with_coefficients(neg)

    @shortcut("polynomial_difference")
    def __sub__(self, other: Polynomial) -> Polynomial:
        return self + -other

    @shortcut("polynomial_multiple")
    def scaled(self, scalar: Coefficient) -> Polynomial:
        """Return the product with an element of the ring."""
        if not self.formula:
            return self._with_coefficients(lambda c: c * scalar)
        if not (scalar := self.ring(scalar)):
            return self.with_terms({})
        return self._with_formula(self.size, (scalar, ((self.form, 1),)))

    def _with_coefficients(self, multiply: Callable[[Coefficient], Coefficient]) -> Polynomial:
        factors = self.form.factors
        return self._with_factors(
            arithmetic.map_coefficients(self.terms, multiply),
            self.form.is_straight,
            factors and (multiply(factors[0]), factors[1]),
        )

    @shortcut("polynomial_product")
    def __mul__(self, other: Polynomial) -> Polynomial:
        left, right = self.form, other.form
        for form, factor, rest in ((left, self, other), (right, other, self)):
            if not form.size:
                return factor
            if form.size == 1 and () in (terms := written_terms(form)):
                return rest.scaled(terms[()])
        return self._product(left.size * right.size, ((left, 1), (right, 1)))

    def __pow__(self, exponent: int) -> Polynomial:
        if exponent <= 1:
            return self if exponent else self.monomial(())
        if not self.size:
            return self
        fewer = min(self.size - 1, exponent)
        size = comb(self.size - 1 + exponent, fewer) if fewer < 32 else COUNTLESS
        return self._product(size, ((self.form, exponent),))

    def _product(self, size: int, powers: Powers) -> Polynomial:
        """Return the product of two forms, or a power of one, which has at most so many terms."""
        ring = self.form.ring
        # Where there is rounding, the order of the steps shows in the answer.
        if size > Sizes.few_terms and ring.is_exact():
            return self._with_formula(size, (ring.one(), powers))
        (first, exponent), (last, _) = powers[0], powers[-1]
        if exponent == 1:
            terms = arithmetic.multiply(written_terms(first), written_terms(last))
        else:
            terms = arithmetic.power(written_terms(first), exponent)
        return self._with_factors(terms, False, building.shown_factors(terms, ring.one(), powers))

    def over(self, ring: Ring) -> Polynomial:
        """Return the same terms with their coefficients converted; the ring's errors pass on."""
        zero = Polynomial(ring, self.dimension, {})

        def converted(form: Form) -> Polynomial:
            terms = arithmetic.map_coefficients(written_terms(form), ring)
            return zero.with_terms(terms, form.is_straight)

        if self.formula and ring.is_exact() and ring.has_coerce_map_from(self.ring):
            return walks.fold(self.form, converted, lambda c: zero.monomial((), c))
        return converted(self.form)

    def renamed(self, images: Mapping[int, int]) -> Polynomial:
        """Return the result of sending some positions to others."""

        def rename(terms: Terms) -> Polynomial:
            renamed = (
                (normalize([images.get(i, i) for i in row] for row in monomial), coefficient)
                for monomial, coefficient in terms.items()
            )
            return self.with_terms(collect((m, sign * c) for (m, sign), c in renamed if sign))

        return self.fold(rename, lambda c: self.monomial((), c))

    # What depends only on the element of the algebra.

    def with_rows_replaced(
        self, row_image: Callable[[Row], tuple[Row, int]], dimension: int, is_derivation: bool
    ) -> Polynomial:
        """Return the straight image under a map of rows to signed rows. This needs the kernel."""
        parts = operands(self.normal_form(), self.ring, self.dimension)
        terms = compiled.replace_rows(parts, self.ring, row_image, dimension, is_derivation)
        return Polynomial(self.ring, dimension, terms, straight=True)

    def fingerprint(self, labels: tuple[Hashable, ...] = ()) -> Scalar | None:
        """Return the value at a point that the labels fix, or ``None`` if there is rounding."""
        return fingerprint(self.form, labels)

    def operands(self) -> Parts:
        """Return ring elements and integer polynomials whose products add up to an equal one."""
        return straight.cheapest_operands(self.form)

    @shortcut("polynomial_truth")
    def __bool__(self) -> bool:
        form = self.form
        if form.terms is not None and (form.is_straight or form.size <= 1):
            return bool(form.size)
        return nodes.remembered(self.form, IS_NONZERO, self._is_nonzero)

    def _is_nonzero(self) -> bool:
        form = self.form
        # A lead or a value proves that it is not zero; only straightening proves that it is.
        if (form.running_sum or straight.at_hand(form) is None) and (
            leads.is_evidently_nonzero(form)
            or (not self._is_cheap_to_straighten() and self.fingerprint())
        ):
            return True
        return bool(self.normal_form())

    def _is_cheap_to_straighten(self) -> bool:
        """Return whether that is done already, or costs less than a value at a point."""
        if (form := self.form).is_straight or straight.at_hand(form) is not None:
            return True
        return form.formula is None and compiled.is_cheap(written_terms(form), form.dimension)

    @shortcut("polynomial_equality")
    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Polynomial):
            return NotImplemented
        if self._is_cheap_to_straighten() and other._is_cheap_to_straighten():
            return self.normal_form() == other.normal_form()
        return not self - other

    def leading_item(self) -> leads.Item:
        """Return the leading straight monomial and its coefficient."""
        if not (item := leads.leading_item(self.form))[1]:
            raise ValueError("zero has no leading term")
        return item

    def degree_parts(self) -> Iterator[tuple[int, Polynomial]]:
        """Yield the written parts of one degree that are not zero, highest first."""
        parts = arithmetic.split(self.terms, len)
        for degree in sorted(parts, reverse=True):
            if part := (self if len(parts) == 1 else self.with_terms(parts[degree])):
                yield degree, part

    def content_parts(self) -> Iterator[tuple[Monomial, Polynomial]]:
        """Yield the written parts of one content that are not zero, each with a monomial of it."""
        parts = arithmetic.split(self.terms, content_word).values()
        for terms in parts:
            if part := (self if len(parts) == 1 else self.with_terms(terms)):
                yield next(iter(terms)), part

    def _cheapest(self) -> Polynomial:
        """Return an equal polynomial with terms, for a question whose answer is unique."""
        if self.formula is None:
            return self
        name, terms = straight.cheapest_terms(self.form)
        return self if name == WRITTEN else self.with_terms(terms, straight=True)

    def contents(self) -> list[Monomial]:
        """Return some monomial of each content that the straight form has, in a fixed order."""
        return sorted((m for m, _ in self._cheapest().content_parts()), key=content_word)

    def degree(self) -> int:
        """Return the greatest number of rows in the straight form, or -1 for zero."""
        is_open = self.formula and straight.at_hand(self.form) is None
        if is_open and (lead := leads.lead_of_formula(self.form)):
            return lead.degree
        return next((degree for degree, _ in self._cheapest().degree_parts()), -1)

    def is_homogeneous(self) -> bool:
        """Return whether the straight form has no more than one degree."""
        return len(list(self._cheapest().degree_parts())) <= 1

    def constant_term(self) -> Coefficient:
        """Return the coefficient of the empty monomial."""
        return self.fold(lambda terms: terms.get((), self.ring.zero()), self.ring)

    def as_constant(self) -> Coefficient | None:
        """Return the element of the ring that this equals, if there is one."""
        return None if self.degree() > 0 else self.constant_term()


_set_form = vars(Polynomial)["form"].__set__  # the one way past ``Immutable``


def straighten_together(
    polynomials: Iterable[Polynomial],
    run: Callable[[list[compiled.Task]], Iterator[compiled.Outcome]],
) -> list[Polynomial]:
    """Return the straight forms. ``run`` carries out the tasks of all of them, in order."""
    polynomials = list(polynomials)
    plans = {
        f.form: straight.plan(f.form)
        for f in polynomials
        if not f.form.is_straight and straight.STRAIGHT not in f.form.memory
    }
    answers = run([task for plan in plans.values() for _, task in plan.tasks])
    for form, plan in plans.items():
        form.memory[straight.STRAIGHT] = plan.total(answers)
    return [f.straightened() for f in polynomials]


def _with_form(form: Form) -> Polynomial:
    f = object.__new__(Polynomial)
    _set_form(f, form)
    return f


def _holder_of(form: Form) -> Polynomial:
    f = _with_form(form)
    form.memory[walks.HOLDER] = ref(f)
    return f
