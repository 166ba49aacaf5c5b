"""The Element: what a bracket polynomial can do beyond ``shared``. The work is done elsewhere."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator

from sage.categories.map import Map
from sage.combinat.tableau import Tableau
from sage.misc.html import HtmlFragment
from sage.misc.lazy_attribute import lazy_attribute
from sage.rings.ideal import Ideal_generic
from sage.rings.integer import Integer
from sage.structure.element import Element, RingElement
from sage.structure.factorization import Factorization
from sage.typeset.ascii_art import AsciiArt

from .. import _straightening
from .._base.inherited import OF_ELEMENTS, with_error_messages
from .._base.limits import whole_number
from .._base.monitor import check_memory
from .._base.sage_types import Comparable, Limit, Ring, SagePolynomial, Scalar
from .._combinatorics.monomials import is_straight, leading_first, multiplicities, normalize
from .._combinatorics.special_bracket import special_bracket_of_terms
from .._kernel import shortcut
from .._notation import display, systems, write
from .._notation.labels import LabelLike, Rows
from .._terms import arithmetic
from .._terms.shortening import shorten
from .._terms.substitution import substitute
from . import morphisms, tracing, upward, vectors
from . import points as at_points
from .access import from_terms
from .labelling import RowLike
from .morphisms import BaseMap
from .points import Points
from .shared.ring_element import PolynomialElement, in_one_algebra
from .vectors import Image, PermutationLike, Substitution

_Order = Callable[[Tableau], Comparable]


@with_error_messages(OF_ELEMENTS, "inverse_mod is_prime tensor")
class BracketPolynomial(systems.Exportable, PolynomialElement):
    r"""
    An element of a :class:`~sage_brackets.BracketAlgebra`.

    It remembers how it was written: arithmetic sorts rows and collects terms, but does
    not straighten. Printing, :meth:`formal_terms`, :meth:`number_of_terms`,
    :meth:`is_straight` and traces see that form. Everything else depends only on the
    element of the algebra.

    EXAMPLES::

        sage: from sage_brackets import BracketAlgebra
        sage: B = BracketAlgebra(QQ, 2, 4)
        sage: f = B[4, 1] * B[2, 3]; f
        -[14][23]
        sage: g = B[1, 2] * B[3, 4] - B[1, 3] * B[2, 4]
        sage: f == g, hash(f) == hash(g), bool(f - g)
        (True, True, False)
    """

    _saved_as, _noun = "BracketPolynomial", "bracket polynomial"

    # Straightening.

    def straighten(
        self, algorithm: str | None = None, *, limit: Limit = None, threads: int | None = None
    ) -> BracketPolynomial:
        r"""
        Return this element as a combination of straight monomials, its unique normal form.

        INPUT:

        - ``algorithm`` -- by default the compiled kernel, which is far the fastest; or one
          of ``"db"``, ``"rota"``, ``"vw"``, ``"white"``, ``"coordinates"``, ``"groebner"``
        - ``limit`` -- the size above which the named algorithm refuses to start
        - ``threads`` -- how many the kernel may use; by default ``SAGE_NUM_THREADS`` if
          that is set, and otherwise one for each core

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 3, 6)
            sage: f = B[1, 4, 6] * B[2, 3, 5]
            sage: f.straighten()
            [135][246] - [125][346] - [123][456]
            sage: f.straighten(algorithm="db")
            [135][246] - [125][346] - [123][456]
            sage: (f^20).straighten().number_of_terms()
            231
        """
        f = self._polynomial
        if threads is not None:
            threads = whole_number(threads, "the number of threads", 1)
        if algorithm is not None:
            terms = _straightening.straighten(f.terms, f.ring, algorithm, limit)
            return self._sibling(f.with_terms(terms, straight=True))
        if limit is not None:
            raise ValueError("limit is for a named algorithm; the default has only a memory limit")
        return self._sibling(f.straightened(threads))

    def straightening_trace(self, algorithm: str = "db") -> tracing.StraighteningTrace:
        r"""
        Straighten this element, as written, and count the terms after each step.

        INPUT:

        - ``algorithm`` -- ``"vw"`` or ``"white"``, whose step applies one syzygy, or ``"db"``,
          whose step adds one `SB` to `q`: first that of each term of the input, in the order of
          printing, then that of each leading term. Its last step, to 0, is not counted.

        EXAMPLES::

            sage: from sage_brackets import catalog
            sage: trace = catalog.paper_monomial("ii").straightening_trace("vw"); trace
            vw: [5, 3, 7, 5, 5, 7, 7, 11, 9, 9, 10], 11 steps, at most 11 terms, 78 in total
            sage: trace.steps, trace.max_terms, trace.total_terms, trace.result.number_of_terms()
            (11, 11, 78, 10)
        """
        return tracing.trace(self, algorithm)

    def special_bracket(self) -> BracketPolynomial:
        r"""
        Return the special bracket polynomial `SB` of this element.

        It is the sum of `C(S)(f) S` over the straight tableaux `S`, where `C(S)` is
        the Capelli operator. See section 4 of [Shao]_.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 3, 6)
            sage: (B[1, 4, 6] * B[2, 3, 5]).special_bracket()
            [135][246] - [125][346]
        """
        f = self._polynomial
        special = special_bracket_of_terms(f.terms, check_memory)
        return self._sibling(f.with_terms(special, straight=True))

    # Forms that a person can read.

    def shorten(self, *, seed: int = 0, effort: int | None = None) -> BracketPolynomial:
        r"""
        Return an equal element with few terms, and never more than this is written with.

        It is a search, with no promise of the minimum. The same written form, seed and effort
        give the same answer on every machine.

        INPUT:

        - ``seed`` -- a whole number; another gives another search
        - ``effort`` -- the number of steps, of which a second has some ten million. By default
          2000 for each term, and up to three million more

        EXAMPLES::

            sage: from sage_brackets import catalog
            sage: f = catalog.paper_monomial("x").straighten()
            sage: f.number_of_terms(), f.shorten()
            (1719, [1 10 15][2 9 14][3 8 13][4 7 12][5 6 11])

        ALGORITHM:

        Reorder the vectors to shorten the straight form, then apply Plücker relations at random,
        by simulated annealing.
        """
        return self._sibling(shorten(self._polynomial, seed, effort))

    def cayley_factorization(self) -> Element:
        r"""
        Return a scalar times joins and meets that equal this element, and print unexpanded.

        If there are none, a ``ValueError`` says so. That is always decided if no vector is
        repeated, and in dimension 3 up to 15 occurrences of vectors. Where the search ends
        without an answer, a ``NotImplementedError`` says that the question is open.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 3, 6)
            sage: B("[123][456] - [124][356]").cayley_factorization()
            -[(p1*p2) & (p3*p4) & (p5*p6)]
            sage: B("[123][456] + [124][356]").cayley_factorization()
            Traceback (most recent call last):
            ...
            ValueError: this polynomial has no Cayley factorization
        """
        return upward.grassmann_cayley.cayley_factorization(self)

    # The written form.

    def formal_terms(self) -> Iterator[tuple[Rows, Scalar]]:
        r"""
        Iterate over the pairs ``(rows, coefficient)`` as written, in the order of printing.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, "abcd")
            sage: list((3 * B["d", "a"] * B["b", "c"]).formal_terms())
            [((('a', 'd'), ('b', 'c')), -3)]
        """
        labelled = self.parent()._labelling.labelled
        return ((labelled(m), c) for m, c in arithmetic.in_order(self._polynomial.terms))

    def to_tableau(self) -> Tableau:
        r"""
        Return the tableau of a monomial as written; ``B(tableau)`` goes back.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 3, 6)
            sage: (B[2, 3, 5] * B[1, 4, 6]).to_tableau().pp()
              1  4  6
              2  3  5
        """
        terms = self._polynomial.terms
        if len(terms) != 1 or next(iter(terms.values())) != 1:
            raise ValueError("only a single monomial with coefficient 1 has a tableau")
        return self.parent()._labelling.tableau(next(iter(terms)))

    def _text(self, items: display.Items, is_latex: bool) -> str:
        family = self.parent()._family
        return display.latex(items, family) if is_latex else write.to_text(items, family)

    def _html_(self) -> HtmlFragment:
        return display.typeset(self._polynomial.terms, self.parent()._family)

    def _ascii_art_(self) -> AsciiArt:
        return display.ascii_art(self._polynomial.terms, self.parent()._family)

    def _to_system_(self, system: str, outer: systems.Naming | None) -> str:
        items, family = arithmetic.in_order(self._polynomial.terms), self.parent()._family
        return "".join(systems.system_terms(items, system, family, self.base_ring(), outer))

    def _to_sympy_(self, outer: systems.Naming | None) -> object:
        items = self._polynomial.terms.items()
        return systems.to_sympy(items, self.parent()._family, self.base_ring(), outer)

    # Equality, and constants.

    def is_zero(self) -> bool:
        r"""
        Return whether this element is zero in the algebra.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: (B[1, 2] * B[3, 4] - B[1, 3] * B[2, 4] + B[1, 4] * B[2, 3]).is_zero()
            True
        """
        return not self

    @lazy_attribute
    def _hash(self) -> int:
        f = self._polynomial
        value = f.fingerprint(self.parent().labels())
        if value is None:
            constant = f.as_constant()
            return hash(self.leading_support() if constant is None else constant)
        if value.parent() is f.ring:
            return hash(value)
        return hash(value[0] if value.is_constant() else tuple(value))

    @shortcut("element_hash")
    def __hash__(self) -> int:
        return self._hash

    def is_constant(self) -> bool:
        r"""
        Return whether this element lies in the base ring.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: B(3).is_constant(), B[1, 2].is_constant(), B(0).is_constant()
            (True, False, True)
        """
        return self._polynomial.degree() <= 0

    def constant_coefficient(self) -> Scalar:
        r"""
        Return the coefficient of 1.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: ((B[1, 2] + 3)^2).constant_coefficient()
            9
        """
        return self._polynomial.constant_term()

    def change_ring(self, ring: Ring) -> BracketPolynomial:
        r"""
        Return this element in the algebra over ``ring``, or its image under a map of base rings.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: ((B[1, 2] + B[3, 4])^2).change_ring(GF(2))
            [12]^2 + [34]^2
        """
        if not isinstance(ring, Map):
            return self.parent().change_ring(ring)(self)
        terms = arithmetic.map_coefficients(self._polynomial.terms, ring)
        return from_terms(self.parent().change_ring(ring.codomain()), terms)

    # Coefficients in the straight basis.

    def variables(self) -> tuple[BracketPolynomial, ...]:
        r"""
        Return the brackets that occur in the straight form, in the order of the generators.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: (B[1, 4] * B[2, 3]).variables()
            ([12], [13], [24], [34])
        """
        rows = arithmetic.rows_of(self._polynomial.normal_form())
        return tuple(self._sibling(self._polynomial.monomial([row])) for row in sorted(rows))

    def monomial_coefficients(self, copy: bool = True) -> dict[Tableau, Scalar]:
        r"""
        Return ``{tableau: coefficient}`` in the straight basis, leading term first.

        The dictionary is always new, whatever ``copy`` says. Sage's ``support``,
        ``monomials``, ``coefficients`` and ``terms`` follow the same order.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: f = B[1, 4] * B[2, 3]
            sage: f.monomial_coefficients()
            {[[1, 2], [3, 4]]: -1, [[1, 3], [2, 4]]: 1}
            sage: f.monomials(), f.coefficients()
            ([[13][24], [12][34]], [1, -1])
        """
        return dict(iter(self))

    def __iter__(self) -> Iterator[tuple[Tableau, Scalar]]:
        tableau = self.parent()._labelling.tableau
        return ((tableau(m), c) for m, c in arithmetic.in_order(self._polynomial.normal_form()))

    def __len__(self) -> int:
        return len(self._polynomial.normal_form())

    def coefficients(self, sort: bool = True) -> list[Scalar]:
        r"""
        Return the coefficients in the straight basis, leading first whatever ``sort`` says.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: ((B[1, 4] * B[2, 3])^3).coefficients()
            [1, -3, 3, -1]
        """
        return [c for _, c in arithmetic.in_order(self._polynomial.normal_form())]

    def coefficient(self, monomial: BracketPolynomial | Iterable[RowLike]) -> Scalar:
        r"""
        Return the coefficient of a straight monomial, given as a tableau or an element.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: f = B[1, 4] * B[2, 3]
            sage: f.coefficient([[1, 2], [3, 4]]), f.coefficient(B[1, 3] * B[2, 4])
            (-1, 1)
        """
        if isinstance(monomial, BracketPolynomial | str):
            monomial = self.parent()(monomial).to_tableau()
        key = self.parent()._labelling.straight_monomial(monomial)
        return self._polynomial.normal_form().get(key, self.base_ring().zero())

    __getitem__ = coefficient

    def leading_item(self, key: _Order | None = None) -> tuple[Tableau, Scalar]:
        r"""
        Return the leading straight tableau and its coefficient.

        The order is the negative column order, unless ``key`` is another sort key on
        tableaux. Sage's ``leading_monomial``, ``leading_coefficient``, ``leading_term``
        and ``leading_support`` agree with it.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 3, 6)
            sage: f = 2 * B[1, 4, 6] * B[2, 3, 5]
            sage: f.leading_item()
            ([[1, 3, 5], [2, 4, 6]], 2)
            sage: f.leading_monomial(), f.leading_coefficient(), f.leading_term()
            ([135][246], 2, 2*[135][246])
        """
        monomial, coefficient = self._polynomial.leading_item()
        if key is not None:
            return max(self, key=lambda item: key(item[0]))
        return self.parent()._labelling.tableau(monomial), coefficient

    def leading_support(self, key: _Order | None = None) -> Tableau:
        r"""
        Return the greatest tableau of the support; see :meth:`leading_item`.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: (B[1, 4] * B[2, 3]).leading_support()
            [[1, 3], [2, 4]]
        """
        return self.leading_item(key)[0]

    def lc(self) -> Scalar:
        r"""
        Return the leading coefficient; that of zero is zero.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: (2 * B[1, 4] * B[2, 3]).lc(), B(0).lc()
            (2, 0)
        """
        return self._polynomial.leading_item()[1] if self else self.base_ring().zero()

    def lm(self) -> BracketPolynomial:
        r"""
        Return the leading straight monomial; that of zero is zero.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: (2 * B[1, 4] * B[2, 3]).lm()
            [13][24]
        """
        f = self._polynomial
        return self._sibling(f.monomial(f.leading_item()[0])) if f else self.parent().zero()

    def lt(self) -> BracketPolynomial:
        r"""
        Return the leading term; that of zero is zero.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: (2 * B[1, 4] * B[2, 3]).lt()
            2*[13][24]
        """
        return self.lm()._lmul_(self.lc())

    def trailing_support(self, key: _Order | None = None) -> Tableau:
        r"""
        Return the least tableau of the support; Sage's other ``trailing_`` methods follow it.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: f = B[1, 4] * B[2, 3]
            sage: f.trailing_support(), f.trailing_term()
            ([[1, 2], [3, 4]], -[12][34])
        """
        if not (terms := self._polynomial.normal_form()):
            raise ValueError("zero has no trailing term")
        if key is not None:
            return min(self.support(), key=key)
        return self.parent()._labelling.tableau(max(terms, key=leading_first))

    # Degree and content.

    def is_homogeneous(self) -> bool:
        r"""
        Return whether all terms of the straight form have one degree.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: (B[1, 2] + B[3, 4]).is_homogeneous(), (B[1, 2] + 1).is_homogeneous()
            (True, False)
        """
        return self._polynomial.is_homogeneous()

    def homogeneous_component(self, n: int) -> BracketPolynomial:
        r"""
        Return the part of degree ``n``.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: ((B[1, 2] + 1)^3).homogeneous_component(2)
            3*[12]^2
        """
        return self.homogeneous_components().get(n, self.parent().zero())

    def homogeneous_components(self) -> dict[Integer, BracketPolynomial]:
        r"""
        Return ``{degree: part}`` for the parts that are not zero.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: (B[1, 2] + B[3, 4] + 5).homogeneous_components()
            {0: 5, 1: [12] + [34]}
        """
        return {Integer(d): self._sibling(part) for d, part in self._polynomial.degree_parts()}

    def content_components(self) -> dict[tuple[int, ...], BracketPolynomial]:
        r"""
        Return ``{content: part}`` for the parts of one :meth:`content` that are not zero.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: (B[1, 2] + B[3, 4]).content_components()
            {(0, 0, 1, 1): [34], (1, 1, 0, 0): [12]}
        """
        count, parts = len(self.parent().labels()), self._polynomial.content_parts()
        return {multiplicities(monomial, count): self._sibling(part) for monomial, part in parts}

    def content(self) -> tuple[int, ...]:
        r"""
        Return how often each vector occurs, which must be the same in every term.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: (B[1, 2] * B[1, 4]).content()
            (2, 1, 0, 1)
        """
        contents = self._polynomial.contents()
        if not contents:
            raise ValueError("zero has no content")
        if len(contents) > 1:
            raise ValueError(
                f"the terms have {len(contents)} different contents; "
                "content_components() separates them"
            )
        return multiplicities(contents[0], len(self.parent().labels()))

    # As a function of the vectors.

    def evaluate(self, points: Points) -> Scalar:
        r"""
        Return the value at concrete vectors.

        INPUT:

        - ``points`` -- a matrix or list with one row for each vector, or ``{label: vector}``

        Calling the element does the same.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(ZZ, 2, "abc")
            sage: f = B["a", "b"] * B["a", "c"]
            sage: f.evaluate([[1, 0], [5, 2], [7, 3]])
            6
            sage: f.evaluate({"a": (1, 0), "b": (0, 1/2), "c": (1, x)})
            1/2*x
        """
        try:
            return at_points.evaluate(self.parent(), self._polynomial, points)
        except ZeroDivisionError:  # the denominators that do not reduce may cancel
            return at_points.evaluate(self.parent(), self._polynomial.straightened(), points)

    def __call__(self, *points: Points | at_points.Point) -> Scalar:
        return self.evaluate(at_points.of_call(points))

    def _im_gens_(self, codomain: Ring, images: list[Scalar], base_map: BaseMap = None) -> Scalar:
        return morphisms.image(self, codomain, images, base_map)

    def expand(self) -> SagePolynomial:
        r"""
        Return this element as a polynomial in the coordinates of the vectors.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 3)
            sage: B[1, 3].expand()
            x_1_1*x_3_2 - x_3_1*x_1_2
        """
        algebra, terms = self.parent(), self._polynomial.terms
        return substitute(terms, algebra._generic_brackets(), algebra.coordinate_ring())

    def subs(self, in_dict: Substitution | None = None, **names: Image) -> BracketPolynomial:
        r"""
        Replace vectors, all at the same time.

        A vector, named by its label, can be replaced with another label, a combination
        ``{label: coefficient}``, or a point of the Grassmann-Cayley algebra. Parameters in
        the coefficients extend the base ring.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, "abcd")
            sage: f = B["a", "b"] * B["c", "d"]
            sage: f.subs(a="c")
            -[bc][cd]
            sage: f.subs({"a": {"c": 2, "d": B["a", "b"]}})
            -[ab][bd][cd] - 2*[bc][cd]
        """
        return vectors.substitute(self, vectors.read_substitution(self.parent(), in_dict, names))

    substitute = subs

    def permute(self, permutation: PermutationLike) -> BracketPolynomial:
        r"""
        Permute the vectors.

        INPUT:

        - ``permutation`` -- the list of the images of the labels, a dict of those that
          move, or a function on labels such as a Sage permutation ``g``, which also acts as
          ``g * f``

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: f = B[1, 2] * B[3, 4]
            sage: f.permute([1, 3, 2, 4]), f.permute(SymmetricGroup(4)((1, 2)))
            ([13][24], -[12][34])
        """
        images = vectors.read_permutation(self.parent(), permutation)
        return self._sibling(self._polynomial.renamed(images))

    def polarize(self, old: LabelLike, new: LabelLike) -> BracketPolynomial:
        r"""
        Return the sum over all ways to replace one occurrence of the vector ``old`` by ``new``.

        This is a derivation: the derivative along ``old`` in the direction of ``new``.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: (B[1, 3] * B[1, 4]).polarize(1, 2)
            [13][24] + [14][23]
        """
        return vectors.polarize(self, old, new)

    def dual(self) -> BracketPolynomial:
        r"""
        Return the Gale dual, in dimension `m - n` on the same `m` vectors.

        Each bracket becomes its complement, with the sign of the permutation that lists the
        bracket and then the complement.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 5)
            sage: (B[1, 2] * B[1, 3]).dual()
            -[245][345]
        """
        algebra = self.parent()
        if (dimension := len(algebra.labels()) - algebra.dimension()) == 0:
            raise ValueError("the dual needs more vectors than the dimension")
        return vectors.dual(self, algebra._in_dimension(dimension))

    # Division.

    def __invert__(self) -> RingElement:
        return self.parent().one()._div_(self)

    def __truediv__(self, divisor: Operand) -> RingElement:
        # Sage's own search for this action fails when it has to extend the base ring twice.
        if isinstance(divisor, RingElement) and not self.parent().has_coerce_map_from(
            divisor.parent()
        ):
            return self * ~divisor
        return super().__truediv__(divisor)

    def _div_(self, divisor: BracketPolynomial) -> RingElement:
        if not self.parent().is_integral_domain() and divisor.is_unit():
            return self * divisor.inverse_of_unit()
        return self.parent().fraction_field()(self, divisor)

    def reduce(
        self, divisors: Iterable[Operand] | Ideal_generic, *, quotients: bool = False
    ) -> BracketPolynomial | tuple[list[BracketPolynomial], BracketPolynomial]:
        r"""
        Return the remainder by a list of divisors, or the normal form modulo an ideal.

        Each term is divided by the first divisor whose leading term divides it, as in
        :meth:`quo_rem`. With ``quotients=True`` the result is a list ``qs`` and the
        remainder ``r``, with ``f == sum(q*g for q, g in zip(qs, divisors)) + r``; for an
        ideal, the divisors are its Gröbner basis.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: f = B[1, 3] * B[2, 4] + B[2, 3]
            sage: f.reduce([B[1, 4], B[1, 2]], quotients=True)
            ([[23], [34]], [23])
            sage: f.reduce(B.ideal([B[1, 4], B[2, 3]]))
            [12][34]
        """
        if isinstance(divisors, Ideal_generic):
            if not isinstance(divisors.gen(0), BracketPolynomial):
                raise TypeError(f"expected an ideal of a bracket algebra, not of {divisors.ring()}")
            f = in_one_algebra(self, divisors.gen(0))[0]
            ideal = divisors if f.parent() is divisors.ring() else f.parent().ideal(divisors)
            if not quotients:
                return ideal.reduce(f)
            divisors = ideal.groebner_basis()
        elif isinstance(divisors, Element | str) or not isinstance(divisors, Iterable):
            divisors = [divisors]
        f, *listed = in_one_algebra(self, *divisors)
        result = upward.divisors.divide(f, listed)
        return result if quotients else result[1]

    def lift(self, I: Iterable[Operand] | Ideal_generic) -> list[BracketPolynomial]:  # noqa: E741
        r"""
        Return cofactors ``c`` with ``self == sum(c[i] * I.gens()[i])``.

        ``I`` is an ideal that holds this element, or a list of generators of one.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: (B[1, 2] * B[3, 4]).lift(B.ideal(B[1, 3], B[2, 3]))
            [[24], -[14]]
        """
        ideal = I if isinstance(I, Ideal_generic) else self.parent().ideal(I)
        return upward.membership.lift(*in_one_algebra(self, *ideal.gens()))

    def divides(self, multiple: Operand) -> bool:
        r"""
        Return whether ``multiple`` is this element times another.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(ZZ, 2, 4)
            sage: f = B[1, 3] * B[2, 4] - B[1, 2] * B[3, 4]
            sage: B[1, 4].divides(f), B[1, 3].divides(f), (2 * B[1, 4]).divides(f)
            (True, False, False)
        """
        return upward.divisors.divides(*in_one_algebra(self, multiple))

    # Factors.

    def factor(self) -> Factorization:
        r"""
        Return the factorization into irreducible bracket polynomials.

        The factors are straight, with leading coefficient 1 over a field and positive over
        the integers, where the primes that divide every coefficient are factors too.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(ZZ, 3, 6)
            sage: f = (6 * B[1, 4, 6] * (B[2, 3, 5] - B[1, 2, 3])).straighten(); f
            -6*[123][146] + 6*[135][246] - 6*[125][346] - 6*[123][456]
            sage: f.factor()
            (-1) * 2 * 3 * ([123] - [235]) * [146]
        """
        return upward.factoring.factor(self)

    def is_irreducible(self) -> bool:
        r"""
        Return whether this element is no unit, and no product of two that are not units.

        EXAMPLES::

            sage: from sage_brackets import catalog
            sage: catalog.conic().is_irreducible(), (2 * catalog.conic()).is_irreducible()
            (True, False)
        """
        return bool(self) and sum(power for _, power in self.factor()) == 1

    def is_square(self) -> bool:
        r"""
        Return whether this element is a square. The base ring must be an exact domain.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: f = ((B[1, 4] * B[2, 3] + 1)^2).straighten()
            sage: f.is_square(), (2 * f).is_square(), (f + 1).is_square()
            (True, False, False)
        """
        return upward.roots.square_root(self._polynomial) is not None

    def sqrt(
        self, extend: bool = False, all: bool = False
    ) -> BracketPolynomial | list[BracketPolynomial]:
        r"""
        Return a straight square root, or with ``all=True`` the list of them.

        The root must lie in the algebra, whatever ``extend`` says.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: ((2 * B[1, 4] * B[2, 3])^2).straighten().sqrt()
            2*[13][24] - 2*[12][34]
            sage: B[1, 2].sqrt()
            Traceback (most recent call last):
            ...
            ValueError: the bracket polynomial is not a square over Rational Field
        """
        if (found := upward.roots.square_root(self._polynomial)) is None:
            if all:
                return []
            raise ValueError(f"the bracket polynomial is not a square over {self.base_ring()}")
        root = self._sibling(found)
        return [root, -root][: 1 + (root != -root)] if all else root

    def gcd(self, other: Operand) -> BracketPolynomial:
        r"""
        Return the greatest common divisor, straight and scaled like the factors of :meth:`factor`.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(ZZ, 2, 4)
            sage: f = 4 * B[1, 3] * B[2, 4] - 4 * B[1, 2] * B[3, 4]
            sage: f.gcd(6 * B[1, 4] * B[1, 2])
            2*[14]
        """
        f, g = in_one_algebra(self, other)
        common = upward.factoring.cancel(f, g)[0] if f and g else f or g
        return upward.divisors.normalized(common)

    def lcm(self, other: Operand) -> BracketPolynomial:
        r"""
        Return the least common multiple, straight and scaled like :meth:`gcd`.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(ZZ, 2, 4)
            sage: (4 * B[1, 2] * B[1, 3]).lcm(6 * B[1, 3] * B[3, 4])
            12*[12][13][34]
        """
        f, g = in_one_algebra(self, other)
        common = f * upward.factoring.cancel(f, g)[2] if f and g else f.parent().zero()
        return upward.divisors.normalized(common)

    # What TestSuite checks.

    def _test_straight_form(self, **options: object) -> None:
        """It is straight and equal, and another algorithm finds it."""
        tester, g = self._tester(**options), self.straighten()
        tester.assertTrue(all(is_straight(monomial) for monomial in g._polynomial.terms))
        if self.parent().is_exact():
            tester.assertEqual(hash(g), hash(self))
            if self._polynomial.size <= 20 and self.degree() * self.parent().dimension() <= 12:
                tester.assertEqual(list(g), list(self.straighten("vw")))

    def _test_written_form(self, **options: object) -> None:
        """Rows are sorted, and coefficients are not zero and lie in the base ring."""
        tester = self._tester(**options)
        for monomial, coefficient in self._polynomial.terms.items():
            tester.assertEqual(normalize(monomial), (monomial, 1))
            tester.assertTrue(coefficient)
            tester.assertIs(coefficient.parent(), self.base_ring())


#: What a user may give where a bracket polynomial is wanted.
type Operand = BracketPolynomial | Scalar | int | str
