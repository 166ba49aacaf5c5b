"""The bracket algebra: its construction, its coercions and its basis."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from importlib import import_module
from itertools import chain
from typing import Any, cast

from sage.arith.misc import binomial
from sage.categories.action import Action
from sage.categories.algebras import Algebras
from sage.categories.commutative_rings import CommutativeRings
from sage.categories.integral_domains import IntegralDomains
from sage.categories.map import Map
from sage.categories.pushout import ConstructionFunctor
from sage.categories.rings import Rings
from sage.combinat.combination import from_rank
from sage.combinat.free_module import CombinatorialFreeModule_Tensor
from sage.combinat.tableau import Tableau
from sage.misc.cachefunc import cached_method
from sage.misc.latex import latex
from sage.misc.prandom import randint, sample
from sage.rings.ideal import Ideal_generic
from sage.rings.ideal_monoid import IdealMonoid_c
from sage.rings.integer import Integer
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.structure.element import Element, FieldElement, Matrix, Vector
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation
from sage.typeset.ascii_art import AsciiArt, ascii_art
from sage.typeset.unicode_art import UnicodeArt, unicode_art

from .._base.inherited import OF_RINGS, with_error_messages
from .._base.limits import whole_number
from .._base.options import options
from .._base.sage_types import Reduction, Ring, Scalar
from .._notation.dialects import ANGLE, SQUARE, Family
from .._notation.labels import Label, LabelLike, LabelsLike, describe_labels, make_labels
from .._notation.read import Source, read, read_list
from .._terms import arithmetic
from .._terms.determinant import determinant
from .._terms.evaluation import bracket_values
from . import linear, morphisms, upward
from .access import data, from_data, from_rows, from_terms
from .basis import (
    StraightBasis,
    StraightTableaux,
    StraightTableauxOfContent,
    StraightTableauxOfDegree,
)
from .coordinate_ring import Coordinates
from .element import BracketPolynomial, Operand
from .functor import BracketAlgebraFunctor
from .labelling import ContentLike, Labelling, RowLike, warn_if_square
from .morphisms import BaseMap
from .relations import Relations
from .upward import saved
from .vectors import permutation_action

# In passagemath 10.8, only a base class gives a ring its methods. Newer versions deprecate it.
RingBase: Any = Parent
if not hasattr(Rings.ParentMethods, "principal_ideal"):
    RingBase = import_module("sage.rings.ring").CommutativeRing


@with_error_messages(OF_RINGS, "is_noetherian order tensor")
class BracketAlgebra(UniqueRepresentation, Coordinates, Relations, RingBase):
    r"""
    The algebra of brackets of some vectors in dimension `n`.

    The bracket `[a_1 \ldots a_n]` is the determinant of `n` of the vectors. The algebra
    is the polynomial ring in the brackets modulo the relations among determinants: the
    ring of invariants of `SL(n)`, and the coordinate ring of the Grassmannian.

    A monomial is a tableau with one bracket in each row. It is *straight* when its rows
    increase strictly and its columns weakly. The straight monomials are a basis.
    See [Sturmfels]_ for the theory, and [Shao]_, "the paper", for the algorithms.

    INPUT:

    - ``base_ring`` -- a commutative ring
    - ``dimension`` -- a positive integer
    - ``vectors`` -- their number (the labels are then 1, 2, ...), or their labels from
      least to greatest: a list of integers or strings, ``"abcdef"`` or ``"p1,p2,p3"``
    - ``delimiters`` -- ``"[]"`` or ``"<>"``, for printing. Algebras that differ in them are
      different families of brackets, and one can be the base ring of the other

    ``B(text)`` reads a formula in any one notation for the bracket, and ``head=`` names that
    notation outright; ``head="()"`` reads the round brackets of the classical books. A text that
    may have been meant in another way gives a warning.

    EXAMPLES::

        sage: from sage_brackets import BracketAlgebra
        sage: B = BracketAlgebra(ZZ, 3, 6); B
        Bracket algebra of dimension 3 on the vectors 1, 2, 3, 4, 5, 6 over Integer Ring
        sage: B[1, 4, 6] * B[2, 3, 5] == B([[1, 4, 6], [2, 3, 5]])
        True
        sage: B[2, 1, 3], B[1, 1, 3]
        (-[123], 0)

    The base ring grows as needed, and an algebra on fewer vectors coerces in::

        sage: t = polygen(QQ, "t")
        sage: t * B[1, 2, 6] + BracketAlgebra(ZZ, 3, 4)[1, 2, 3] / 2
        1/2*[123] + t*[126]

    Formulas from elsewhere, and two families::

        sage: B("ab[1,2,3] ab[4,5,6]") == B("p_{123}p_{456}") == B("<123><456>")
        True
        sage: A = BracketAlgebra(QQ, 2, 6, delimiters="<>")
        sage: BracketAlgebra(A, 2, 6)("<12>[43]")
        -<12>[34]
    """

    Element = BracketPolynomial
    Tensor = CombinatorialFreeModule_Tensor
    options = options

    @staticmethod
    def __classcall_private__(
        cls: type, base_ring: Ring, dimension: int, vectors: LabelsLike, delimiters: str = SQUARE
    ) -> BracketAlgebra:
        if base_ring not in CommutativeRings():
            raise TypeError(f"the base ring must be a commutative ring, not {base_ring!r}")
        dimension = whole_number(dimension, "the dimension", 1)
        labels = make_labels(vectors)
        if len(labels) < dimension:
            raise ValueError(
                f"dimension {dimension} needs at least {dimension} vectors, not {len(labels)}"
            )
        if delimiters not in (SQUARE, ANGLE):
            raise ValueError(f'the delimiters must be "[]" or "<>", not {delimiters!r}')
        if delimiters == ANGLE and any(set(str(label)) & set("<>⟨⟩") for label in labels):
            raise ValueError("a label cannot hold the delimiters")
        return UniqueRepresentation.__classcall__(cls, base_ring, dimension, labels, delimiters)

    def __init__(
        self, base_ring: Ring, dimension: int, vectors: LabelsLike, delimiters: str = SQUARE
    ) -> None:
        self._family = Family(dimension, cast(tuple[Label, ...], vectors), delimiters)
        self._labelling = Labelling(dimension, cast(tuple[Label, ...], vectors))
        is_domain = base_ring.is_integral_domain(proof=False)
        category = Algebras(base_ring).Commutative().WithBasis().Graded()
        if is_domain:
            category &= IntegralDomains()
        self._bracket_values = bracket_values(base_ring, self._labelling.labels)
        RingBase.__init__(self, base_ring, category=category)
        upward.matrices.install()

    def __reduce__(self) -> Reduction:
        return saved("BracketAlgebra", self.base_ring(), *self._family.arguments())

    def _bracket_family_(self) -> Family:
        return self._family

    def _repr_(self) -> str:
        return (
            f"{'Bracket' if self._family.delimiters == SQUARE else 'Angle bracket'} algebra "
            f"of dimension {self._labelling.dimension} on the vectors "
            f"{describe_labels(self.labels())} over {self.base_ring()}"
        )

    def _latex_(self) -> str:
        size = f"{self.dimension()},{len(self.labels())}"
        return rf"\mathcal{{B}}_{{{size}}}({latex(self.base_ring())})"

    def dimension(self) -> Integer:
        r"""
        Return the dimension of the vectors, which is the number of labels in a bracket.

        It is not the size of the basis, as it is for Sage's modules. That is infinite here, and
        ``basis(degree).cardinality()`` counts one degree.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: BracketAlgebra(QQ, 3, 6).dimension()
            3
        """
        return Integer(self._labelling.dimension)

    def labels(self) -> tuple[Label, ...]:
        r"""
        Return the labels of the vectors, from least to greatest.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: BracketAlgebra(QQ, 2, "p1,p2,p3").labels()
            ('p1', 'p2', 'p3')
        """
        return self._labelling.labels

    def change_ring(self, ring: Ring) -> BracketAlgebra:
        r"""
        Return the algebra on the same vectors over ``ring``.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(ZZ, 2, 4)
            sage: B.change_ring(GF(2))((B[1, 2] + B[3, 4])^2)
            [12]^2 + [34]^2
        """
        return BracketAlgebra(ring, *self._family)

    base_extend = change_ring

    def _in_dimension(self, dimension: int) -> BracketAlgebra:
        return BracketAlgebra(self.base_ring(), dimension, self.labels(), self._family.delimiters)

    def characteristic(self) -> Integer:
        r"""
        Return the characteristic of the base ring.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: BracketAlgebra(Zmod(6), 2, 4).characteristic()
            6
        """
        return self.base_ring().characteristic()

    def is_field(self, proof: bool = True) -> bool:
        r"""
        Return ``False``: no bracket is invertible.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: BracketAlgebra(QQ, 2, 4).is_field()
            False
        """
        return False

    def is_integral_domain(self, proof: bool = True) -> bool:
        r"""
        Return whether this is an integral domain, which it is when the base ring is one.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: [BracketAlgebra(R, 2, 4).is_integral_domain() for R in (ZZ, Zmod(6))]
            [True, False]
        """
        return self in IntegralDomains()

    def is_commutative(self) -> bool:
        r"""
        Return ``True``.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: BracketAlgebra(QQ, 2, 4).is_commutative()
            True
        """
        return True

    def krull_dimension(self) -> Integer:
        r"""
        Return that of the base ring plus `n(m - n) + 1`, for `m` vectors in dimension `n`.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: BracketAlgebra(QQ, 3, 6).krull_dimension()
            10
        """
        free = self.dimension() * (len(self.labels()) - self._labelling.dimension) + 1
        return self.base_ring().krull_dimension() + free

    def is_exact(self) -> bool:
        r"""
        Return whether the base ring is exact.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: [BracketAlgebra(R, 2, 4).is_exact() for R in (QQ, RR)]
            [True, False]
        """
        return self.base_ring().is_exact()

    # Making elements.

    def __getitem__(self, labels: LabelLike | RowLike) -> BracketPolynomial:
        """
        Return the bracket ``B[1, 2, 3]``, or for text that is no attempt at one, a polynomial ring.
        """
        if isinstance(labels, str):
            if not self._labelling.resembles_bracket(labels):
                return PolynomialRing(self, labels)
        elif not isinstance(labels, Iterable) or isinstance(labels, BracketPolynomial):
            labels = (labels,)
        elif isinstance(labels, list | tuple) and any(isinstance(x, list | tuple) for x in labels):
            raise TypeError(
                "B[...] takes the labels of one bracket; for a product of rows, call B([row, ...])"
            )
        return from_rows(self, [self._labelling.row(labels)])

    def _element_constructor_(self, x: object, head: str | None = None) -> BracketPolynomial:
        ring = self.base_ring()
        if head is not None and not isinstance(x, str):
            raise TypeError("head is for reading text")
        if isinstance(x, BracketPolynomial) and not ring.has_coerce_map_from(x.parent()):
            return self._from_other_algebra(x)
        if isinstance(x, Tableau | list | tuple):
            product = from_rows(self, map(self._labelling.row, x))
            warn_if_square(x, self._labelling.dimension)
            return product
        if isinstance(x, Mapping):
            return self._from_dict(x)
        if isinstance(x, str):
            return from_terms(self, read(Source(x, ring, self._family, head)))
        if self._is_plucker_polynomial(x):
            return self.from_plucker(x)
        if hasattr(x, "_bracket_polynomial_"):  # a protocol for the algebras built on this one
            return self(x._bracket_polynomial_())
        if not isinstance(x, Element) and not hasattr(x, "real"):
            raise TypeError(f"cannot make a bracket polynomial from {x!r}")
        try:
            return from_rows(self, (), x)
        except TypeError as error:
            raise TypeError(
                f"cannot make a bracket polynomial from {x!r}, which is not in {ring}; "
                "for a polynomial in coordinates, use from_coordinates()"
            ) from error

    def _from_other_algebra(self, element: BracketPolynomial) -> BracketPolynomial:
        source = element.parent()
        if source.dimension() != self._labelling.dimension:
            raise TypeError(
                f"cannot convert brackets of dimension {source.dimension()} "
                f"to dimension {self._labelling.dimension}"
            )
        if not set(source.labels()) <= set(self.labels()):
            element = element.straighten()  # a vector that we lack may cancel
        try:
            converted = element._polynomial.over(self.base_ring())
        except (TypeError, ZeroDivisionError) as error:
            if not element._polynomial.is_known_straight():  # the terms that do not fit may cancel
                return self._from_other_algebra(element.straighten())
            raise TypeError(
                f"the coefficients lie in {source.base_ring()}, not all in {self.base_ring()}; "
                "change_ring() gives the algebra over it"
            ) from error
        if source.labels() == self.labels()[: len(source.labels())]:
            return from_data(self, converted)
        used = set(chain.from_iterable(chain.from_iterable(converted.terms)))
        images = {
            position: self._labelling.position(source.labels()[position]) for position in used
        }
        return from_data(self, converted.renamed(images))

    def _from_dict(
        self, d: Mapping[Tableau, Scalar], coerce: bool = True, remove_zeros: bool = True
    ) -> BracketPolynomial:
        return self.sum(from_rows(self, map(self._labelling.row, rows), c) for rows, c in d.items())

    def sum(self, elements: Iterable[Operand]) -> BracketPolynomial:
        r"""
        Return the sum of ``elements``, each converted to this algebra.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: B.sum(i * B[1, i] for i in range(2, 5))
            2*[12] + 3*[13] + 4*[14]
        """
        summands = [data(self(x)) for x in elements]
        written = from_terms(self, arithmetic.add_all([f.terms for f in summands if not f.formula]))
        return from_data(self, sum((f for f in summands if f.formula), data(written)))

    def _matrix_determinant(self, matrix: Matrix) -> BracketPolynomial:
        size = range(matrix.nrows())
        if not size:
            return self.one()
        if (value := determinant([[data(matrix[i, j]) for j in size] for i in size])) is not None:
            return from_data(self, value)
        return ((-1) ** len(size) * matrix.charpoly(algorithm="df")[0]).straighten()

    def _get_action_(self, actors: Parent, op: object, self_on_left: bool) -> Action | None:
        if self_on_left and isinstance(actors, IdealMonoid_c):
            return upward.sage_objects.action_on_ideals(self, actors, op)
        return permutation_action(self, actors, op, self_on_left)

    def _coerce_map_from_(self, other: Parent) -> bool | Map | None:
        ring = self.base_ring()
        if (
            isinstance(other, BracketAlgebra)
            and self.construction()[0]._contains(other.construction()[0])
            and ring.has_coerce_map_from(other.base_ring())
        ):
            return True
        return self._coerce_map_via([ring], other)

    def construction(self) -> tuple[ConstructionFunctor, Ring]:
        r"""
        Return the functor and the base ring that make this algebra, for Sage's coercion.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: functor, ring = BracketAlgebra(ZZ, 2, 4).construction()
            sage: functor(QQ) is BracketAlgebra(QQ, 2, 4)
            True
        """
        return functor(*self._family), self.base_ring()

    def _an_element_(self) -> BracketPolynomial:
        # No arithmetic with scalars here: Sage calls this while it looks for their action.
        first, last = (
            range(self._labelling.dimension),
            range(len(self.labels()))[-self._labelling.dimension :],
        )
        terms = [([first, last], 2), ([first], 1), ([], 3)]
        return self.sum(from_rows(self, rows, coefficient) for rows, coefficient in terms)

    def some_elements(self) -> list[BracketPolynomial]:
        r"""
        Return a few elements, for Sage's ``TestSuite``.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: BracketAlgebra(QQ, 2, 4).some_elements()
            [0, 1, [12], 2*[12][34] + [12] + 3, [14][23]]
        """
        elements = [self.zero(), self.one(), self.gen(0), self.an_element()]
        n = self._labelling.dimension
        if 2 <= n <= len(self.labels()) - 2:
            shared = range(n - 2)
            elements.append(from_rows(self, [[*shared, n - 2, n + 1], [*shared, n - 1, n]]))
        return elements

    def random_element(self, degree: int = 2, terms: int = 3) -> BracketPolynomial:
        r"""
        Return a sum of ``terms`` random monomials of a degree, with random coefficients.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: f = BracketAlgebra(QQ, 3, 7).random_element(degree=3)
            sage: f.straighten().expand() == f.expand()
            True
        """
        positions = range(len(self.labels()))
        degree = whole_number(degree, "the degree", 0)
        return self.sum(
            from_rows(
                self,
                [sample(positions, self._labelling.dimension) for _ in range(degree)],
                self.base_ring().random_element() or randint(1, 9),
            )
            for _ in range(whole_number(terms, "the number of terms", 0))
        )

    # Linear algebra and maps.

    def linear_relations(self, elements: Iterable[Operand | FieldElement]) -> list[Vector]:
        r"""
        Return a basis of the vectors ``c`` with ``sum(c[i] * elements[i]) == 0``.

        The base ring must be an exact domain. Unless it is a field, ``ZZ`` or has one variable
        over a field, the vectors are a basis over its fraction field. Many long vectors are
        sparse. The elements may be fractions.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: B.linear_relations(["[12][34]", "[13][24]", "[14][23]", "[12]"])
            [(1, -1, 1, 0)]
            sage: B.linear_relations(["1/([12][23])", "[14]/([12][24][13])", "[34]/([13][23][24])"])
            [(1, -1, -1)]
        """
        return linear.linear_relations(self, list(elements))

    def hom(
        self,
        im_gens: Iterable[Scalar] | Parent,
        codomain: Ring | None = None,
        check: bool | None = True,
        base_map: BaseMap = None,
    ) -> Map:
        r"""
        Return the ring homomorphism that sends the brackets to ``im_gens``.

        The images are in the order of :meth:`gens`, and must satisfy the Plücker relations.
        Coefficients go by ``base_map``, or else by coercion.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: x, y, z, w = QQ["x,y,z,w"].gens()
            sage: chart = B.hom([1, x, y, -z, -w, y * z - x * w])
            sage: chart(B[1, 4] * B[2, 3])
            -y*z
            sage: B.hom([1] * 6)
            Traceback (most recent call last):
            ...
            ValueError: the images break the Plücker relation -[13][24] + [14][23] + [12][34] = 0
        """
        if isinstance(im_gens, Parent) or callable(im_gens):
            return Parent.hom(self, im_gens, codomain)
        return morphisms.from_images(self, list(im_gens), codomain, check is not False, base_map)

    def _is_valid_homomorphism_(
        self, codomain: Ring, images: list[Scalar], base_map: BaseMap = None
    ) -> bool:
        has_scalars = base_map is not None or codomain.has_coerce_map_from(self.base_ring())
        return has_scalars and morphisms.broken_relation(self, codomain, images) is None

    # A tensor product shows its factors with these.

    def _repr_term(self, tableau: Tableau) -> str:
        return str(self(tableau))

    def _latex_term(self, tableau: Tableau) -> str:
        return latex(self(tableau))

    def _ascii_art_term(self, tableau: Tableau) -> AsciiArt:
        return ascii_art(self(tableau))

    def _unicode_art_term(self, tableau: Tableau) -> UnicodeArt:
        return unicode_art(self(tableau))

    # Ideals and fractions.

    def ideal(
        self, *generators: Operand | Iterable[Operand], coerce: bool = True, head: str | None = None
    ) -> Ideal_generic:
        r"""
        Return the ideal with these generators, given in a list or one by one.

        The base ring must be a field. A text may hold several, with commas between them or each
        on a line of its own, and may be what an ideal of this algebra prints. A Sage matroid on
        the labels stands for the brackets of its nonbases.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 3, 5)
            sage: I = B.ideal([B[1, 2, 3], B[1, 2, 4]])
            sage: B[1, 2, 5] * B[1, 3, 4] in I, B[1, 3, 4] in I
            (True, False)
            sage: B.ideal(Matroid([1, 2, 3, 4], circuits=[[1, 2]])).gens()
            ([123], [124])
        """
        if len(generators) == 1:
            (only,) = generators
            if isinstance(only, Ideal_generic):
                generators = tuple(only.gens())
            elif isinstance(only, Iterable) and not isinstance(only, Element | str):
                generators = tuple(only)
            elif not isinstance(only, Element | str) and upward.sage_objects.is_matroid(only):
                generators = tuple(upward.sage_objects.nonbases(self, only))
        listed: list[Operand] = []
        for x in generators:
            if isinstance(x, str):
                text = x.rstrip().removesuffix(f" of {self}").removesuffix(self._latex_())
                source = Source(text, self.base_ring(), self._family, head)
                listed += [from_terms(self, terms) for terms in read_list(source)]
            elif isinstance(x, list | tuple) and not all(isinstance(r, Iterable) for r in x):
                raise TypeError(
                    f"a row of labels such as {x!r} is not a generator; write B[{x!r}] for "
                    "its bracket, or B(rows) for the product of several"
                )
            else:
                listed.append(x)
        return upward.bracket_ideal.BracketIdeal(self, listed)

    def _ideal_class_(self, n: int = 0) -> type:
        return upward.bracket_ideal.BracketIdeal

    @cached_method
    def fraction_field(self) -> Ring:
        r"""
        Return the field of quotients of bracket polynomials.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: (B[1, 2] / B[3, 4]).parent() is B.fraction_field()
            True
        """
        if not self.is_integral_domain():
            raise TypeError(f"no fraction field: {self.base_ring()} is not an integral domain")
        return upward.fractions.BracketFractionField(self)

    # Generators and basis; nothing is listed until it is asked for.

    def ngens(self) -> Integer:
        r"""
        Return the number of brackets.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: BracketAlgebra(QQ, 6, 1000).ngens()
            1368173298991500
        """
        return Integer(binomial(len(self.labels()), self._labelling.dimension))

    def gen(self, index: int = 0) -> BracketPolynomial:
        r"""
        Return the bracket at ``index`` in lexicographic order.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: BracketAlgebra(QQ, 6, 1000).gen(1)
            [1 2 3 4 5 7]
        """
        if whole_number(index, "the index", 0) >= self.ngens():
            raise ValueError(f"there are only {self.ngens()} brackets, so none has index {index}")
        return from_rows(
            self,
            [
                list(
                    map(
                        int,
                        from_rank(index, len(self.labels()), self._labelling.dimension),
                    )
                )
            ],
        )

    def gens(self) -> tuple[BracketPolynomial, ...]:
        r"""
        Return all brackets; ``algebra_generators()`` is the lazy form.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: BracketAlgebra(QQ, 2, 3).gens()
            ([12], [13], [23])
        """
        return tuple(self.algebra_generators())

    def algebra_generators(self) -> StraightBasis:
        r"""
        Return the brackets as a lazy family.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: BracketAlgebra(QQ, 3, 100).algebra_generators().cardinality()
            161700
        """
        return self.basis(1)

    def basis(
        self, degree: int | None = None, *, content: ContentLike | None = None
    ) -> StraightBasis:
        r"""
        Return the straight monomials, as a lazy family indexed by tableaux.

        Those of one ``degree`` or one ``content`` come leading first, and are counted
        without being listed. A content is a list that says how often each vector occurs,
        or a dict ``{label: count}``.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 3, 6)
            sage: list(B.basis(content=[1] * 6))
            [[135][246], [134][256], [125][346], [124][356], [123][456]]
            sage: B.basis(100).cardinality()
            150930018962996
        """
        if content is not None:
            if degree is not None:
                raise ValueError("give a degree or a content, not both")
            tableaux: StraightTableaux = StraightTableauxOfContent(
                self, self._labelling.content(content)
            )
        elif degree is not None:
            tableaux = StraightTableauxOfDegree(self, whole_number(degree, "the degree", 0))
        else:
            tableaux = self._indices
        return StraightBasis(tableaux)

    homogeneous_component_basis = basis

    @property
    def _indices(self) -> StraightTableaux:
        return StraightTableaux(self)

    def monomial(self, tableau: Tableau) -> BracketPolynomial:
        r"""
        Return the element of the basis with a straight tableau.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: BracketAlgebra(QQ, 2, 4).monomial(Tableau([[1, 3], [2, 4]]))
            [13][24]
        """
        return from_rows(self, self._labelling.straight_monomial(tableau))

    def one_basis(self) -> Tableau:
        r"""
        Return the empty tableau, which indexes 1.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: BracketAlgebra(QQ, 2, 4).one_basis()
            []
        """
        return self._labelling.tableau(())

    def product_on_basis(self, left: Tableau, right: Tableau) -> BracketPolynomial:
        r"""
        Return the straightened product of two tableaux.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: BracketAlgebra(QQ, 2, 4).product_on_basis([[1, 4]], [[2, 3]])
            [13][24] - [12][34]
        """
        return (self(left) * self(right)).straighten()

    def degree_on_basis(self, tableau: Tableau) -> Integer:
        r"""
        Return the number of rows of a tableau.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: BracketAlgebra(QQ, 2, 4).degree_on_basis([[1, 3], [2, 4]])
            2
        """
        return Integer(len(tableau))


def functor(
    dimension: int, labels: Sequence[Label], delimiters: str = SQUARE
) -> BracketAlgebraFunctor:
    """Return the functor that sends a ring to the bracket algebra over it."""
    return BracketAlgebraFunctor(BracketAlgebra, Family(dimension, labels, delimiters))
