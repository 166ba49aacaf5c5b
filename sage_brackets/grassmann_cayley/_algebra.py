"""
The Grassmann-Cayley algebra as a Sage parent.

It is the exterior algebra on the vectors, with bracket polynomials as coefficients, and with the
meet as a second product.
"""

from __future__ import annotations

from collections.abc import Iterable
from itertools import chain

from sage.categories.algebras import Algebras
from sage.categories.commutative_rings import CommutativeRings
from sage.categories.map import Map
from sage.categories.pushout import ConstructionFunctor
from sage.categories.rings import Rings
from sage.misc.cachefunc import cached_method
from sage.misc.latex import latex
from sage.misc.lazy_attribute import lazy_attribute
from sage.misc.prandom import randint, sample
from sage.rings.integer import Integer
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from .._base.inherited import OF_RINGS, QUOTIENTS, with_error_messages
from .._base.limits import whole_number
from .._base.sage_types import Reduction, Ring
from .._combinatorics.monomials import collect, sorting_sign
from .._notation.labels import LabelLike, as_label, describe_labels, split_labels, vector_names
from .._notation.read import Source, read_flats
from .._ring.access import labelling, terms_of
from .._ring.element import Operand
from .._ring.labelling import RowLike
from .._ring.parent import BracketAlgebra
from .._ring.upward import saved
from ._expression import GrassmannCayleyElement


@with_error_messages(OF_RINGS, QUOTIENTS, "is_noetherian tensor_square")
class GrassmannCayleyAlgebra(UniqueRepresentation, Parent):
    r"""
    The joins and meets of the vectors of a bracket algebra, which gives the coefficients.

    A join of `k` vectors, an extensor of *step* `k`, stands for the flat that they span. The
    join ``*`` is the exterior product, and the meet ``&`` is the shuffle product of [Sturmfels]_.
    Two elements are equal when they are so for generic vectors.

    Step 0 is the bracket algebra ``B``. In step `n`, the dimension, ``B(x)`` turns each
    extensor into its bracket; the two are not equal, as their joins with a point differ.

    INPUT:

    - ``algebra`` -- a :class:`~sage_brackets.BracketAlgebra`

    EXAMPLES::

        sage: from sage_brackets import BracketAlgebra, GrassmannCayleyAlgebra
        sage: B = BracketAlgebra(QQ, 3, 6)
        sage: G = GrassmannCayleyAlgebra(B)
        sage: p1, p2, p3, p4, p5, p6 = G.gens()
        sage: (p1 * p2) & (p3 * p4)
        [134]p2 - [234]p1
        sage: B((p1 * p2) & (p3 * p4) & (p5 * p6)), B(p2 * p1 * p3)
        ([134][256] - [156][234], -[123])

    Labels in square brackets give a vector or a join::

        sage: G[2], G[2, 1]
        (p2, -p1*p2)
    """

    Element = GrassmannCayleyElement

    @staticmethod
    def __classcall_private__(cls: type, algebra: BracketAlgebra) -> GrassmannCayleyAlgebra:
        if not isinstance(algebra, BracketAlgebra):
            raise TypeError(f"a Grassmann-Cayley algebra needs a BracketAlgebra, not {algebra!r}")
        return UniqueRepresentation.__classcall__(cls, algebra)

    def __init__(self, algebra: BracketAlgebra) -> None:
        self._dimension = int(algebra.dimension())
        self._vector_names = vector_names(algebra.labels())
        Parent.__init__(self, base=algebra, category=Algebras(algebra))

    def __reduce__(self) -> Reduction:
        return saved("GrassmannCayleyAlgebra", self.base_ring())

    def _repr_(self) -> str:
        algebra = self.base_ring()
        return (
            f"Grassmann-Cayley algebra of dimension {self._dimension} on the vectors "
            f"{describe_labels(algebra.labels())} over {algebra.base_ring()}"
        )

    def _latex_(self) -> str:
        return rf"\mathrm{{GC}}\left({latex(self.base_ring())}\right)"

    @lazy_attribute
    def _wider_algebra(self) -> BracketAlgebra:
        """The bracket algebra with enough new vectors, after the others, to complete a point."""
        algebra, prefix = self.base_ring(), "?"
        while any(name.startswith(prefix) for name in self._vector_names):
            prefix += "?"
        new = [f"{prefix}{i}" for i in range(1, self._dimension)]
        return BracketAlgebra(algebra.base_ring(), self._dimension, [*algebra.labels(), *new])

    def dimension(self) -> Integer:
        r"""
        Return the dimension of the vectors, which is the highest step.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra, GrassmannCayleyAlgebra
            sage: GrassmannCayleyAlgebra(BracketAlgebra(QQ, 3, 6)).dimension()
            3
        """
        return Integer(self._dimension)

    def characteristic(self) -> Integer:
        r"""
        Return the characteristic of the coefficients.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra, GrassmannCayleyAlgebra
            sage: GrassmannCayleyAlgebra(BracketAlgebra(GF(2), 3, 6)).characteristic()
            2
        """
        return self.base_ring().characteristic()

    def is_commutative(self) -> bool:
        r"""
        Return whether the join commutes, as it does in dimension 1 and in characteristic 2.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra, GrassmannCayleyAlgebra
            sage: GrassmannCayleyAlgebra(BracketAlgebra(QQ, 3, 6)).is_commutative()
            False
        """
        return bool(self._dimension == 1 or self.characteristic() in (1, 2))

    def change_ring(self, ring: Ring) -> GrassmannCayleyAlgebra:
        r"""
        Return the algebra over another bracket algebra, or on the same vectors over a ring.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra, GrassmannCayleyAlgebra
            sage: GrassmannCayleyAlgebra(BracketAlgebra(QQ, 2, 3)).change_ring(ZZ)
            Grassmann-Cayley algebra of dimension 2 on the vectors 1, 2, 3 over Integer Ring
        """
        if not isinstance(ring, BracketAlgebra):
            ring = self.base_ring().change_ring(ring)
        return GrassmannCayleyAlgebra(ring)

    def base_extend(self, algebra: BracketAlgebra) -> GrassmannCayleyAlgebra:
        r"""
        Return the algebra over a larger bracket algebra, for Sage's coercion.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra, GrassmannCayleyAlgebra
            sage: G = GrassmannCayleyAlgebra(BracketAlgebra(ZZ, 2, 3))
            sage: G.base_extend(BracketAlgebra(QQ, 2, 4))
            Grassmann-Cayley algebra of dimension 2 on the vectors 1, 2, 3, 4 over Rational Field
        """
        return GrassmannCayleyAlgebra(algebra)

    def construction(self) -> tuple[ConstructionFunctor, Ring]:
        r"""
        Return the functor and the bracket algebra that make this algebra, for Sage's coercion.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra, GrassmannCayleyAlgebra
            sage: G = GrassmannCayleyAlgebra(BracketAlgebra(ZZ, 2, 3))
            sage: functor, algebra = G.construction()
            sage: functor(algebra) is G
            True
        """
        return Functor(), self.base_ring()

    # Making elements.

    def _term(self, positions: Iterable[int], coefficient: Operand = 1) -> GrassmannCayleyElement:
        """Return ``coefficient`` times the join of the vectors at some positions."""
        positions = tuple(positions)
        sign = sorting_sign(positions) if len(positions) <= self._dimension else 0
        extensor, terms = tuple(sorted(positions)), terms_of(self.base_ring()(coefficient))
        return self.element_class(
            self, {(extensor, m): c if sign > 0 else -c for m, c in terms.items() if sign}
        )

    def _from_labelled(self, terms: Iterable[tuple[RowLike, Operand]]) -> GrassmannCayleyElement:
        position = labelling(self.base_ring()).position
        return self.sum(self._term(map(position, labels), c) for labels, c in terms)

    def __getitem__(self, labels: LabelLike | RowLike) -> GrassmannCayleyElement:
        """Return the vector ``G[1]`` or the join ``G[1, 2]``."""
        if isinstance(labels, str) and as_label(labels) not in self.base_ring().labels():
            labels = split_labels(labels)
        elif not isinstance(labels, list | tuple):
            labels = [as_label(labels)]
        return self._from_labelled([(labels, 1)])

    def _element_constructor_(self, x: object, head: str | None = None) -> GrassmannCayleyElement:
        if isinstance(x, GrassmannCayleyElement):
            if x.parent().dimension() != self._dimension:
                raise TypeError(
                    f"cannot convert from dimension {x.parent().dimension()} "
                    f"to dimension {self._dimension}"
                )
            if not set(x.base_ring().labels()) <= set(self.base_ring().labels()):
                x = x.straighten()  # a vector that we lack may cancel
            return self._from_labelled(x.formal_terms())
        if isinstance(x, str) and x in self._vector_names:
            return self.gen(self._vector_names.index(x))
        if isinstance(x, str):
            algebra = self.base_ring()
            source = Source(x, algebra.base_ring(), algebra._bracket_family_(), head)
            return self.element_class(self, read_flats(source))
        return self._term((), x)

    def _coerce_map_from_(self, other: Parent) -> bool | Map | None:
        if isinstance(other, GrassmannCayleyAlgebra):
            other = other.base_ring()
        return self.base_ring().has_coerce_map_from(other)

    @cached_method
    def one(self) -> GrassmannCayleyElement:
        r"""
        Return the empty join.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra, GrassmannCayleyAlgebra
            sage: GrassmannCayleyAlgebra(BracketAlgebra(QQ, 2, 3)).one().step()
            0
        """
        return self._term(())

    def sum(self, elements: Iterable[object]) -> GrassmannCayleyElement:
        r"""
        Return the sum of ``elements`` in linear time.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra, GrassmannCayleyAlgebra
            sage: G = GrassmannCayleyAlgebra(BracketAlgebra(QQ, 2, "abc"))
            sage: G.sum(G.gens())
            a + b + c
        """
        items = chain.from_iterable(self(element)._combination.items() for element in elements)
        return self.element_class(self, collect(items))

    def ngens(self) -> Integer:
        r"""
        Return the number of vectors.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra, GrassmannCayleyAlgebra
            sage: GrassmannCayleyAlgebra(BracketAlgebra(QQ, 3, 6)).ngens()
            6
        """
        return Integer(len(self._vector_names))

    def gen(self, index: int = 0) -> GrassmannCayleyElement:
        r"""
        Return the vector at ``index``, counted from 0.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra, GrassmannCayleyAlgebra
            sage: GrassmannCayleyAlgebra(BracketAlgebra(QQ, 3, 6)).gen(0)
            p1
        """
        position = whole_number(index, "the index", 0)
        if position >= self.ngens():
            raise ValueError(f"there are only {self.ngens()} vectors, so none has index {index}")
        return self._term([position])

    def gens(self) -> tuple[GrassmannCayleyElement, ...]:
        r"""
        Return the vectors, as points. One with the label 7 prints as ``p7``.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra, GrassmannCayleyAlgebra
            sage: GrassmannCayleyAlgebra(BracketAlgebra(QQ, 2, "abc")).gens()
            (a, b, c)
        """
        return tuple(map(self.gen, range(self.ngens())))

    algebra_generators = gens

    def variable_names(self) -> tuple[str, ...]:
        r"""
        Return the names under which the vectors print, and ``inject_variables`` defines them.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra, GrassmannCayleyAlgebra
            sage: GrassmannCayleyAlgebra(BracketAlgebra(QQ, 2, 3)).inject_variables()
            Defining p1, p2, p3
            sage: p2 * p1
            -p1*p2
        """
        return tuple(self._vector_names)

    def _an_element_(self) -> GrassmannCayleyElement:
        last = range(self.ngens())[-min(2, self._dimension) :]
        return self.sum([self._term([0], self.base_ring().gen(0)), self._term(last, 2), self.one()])

    def some_elements(self) -> list[GrassmannCayleyElement]:
        r"""
        Return a few elements, for Sage's ``TestSuite``.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra, GrassmannCayleyAlgebra
            sage: GrassmannCayleyAlgebra(BracketAlgebra(QQ, 2, "abc")).some_elements()
            [0, 1, a, c, 2*b*c + [ab]a + 1]
        """
        return [self.zero(), self.one(), self.gen(0), self.gen(self.ngens() - 1), self.an_element()]

    def random_element(
        self, step: int | None = None, degree: int = 1, terms: int = 2
    ) -> GrassmannCayleyElement:
        r"""
        Return a sum of ``terms`` random extensors, with coefficients of a degree in the brackets.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra, GrassmannCayleyAlgebra
            sage: point = GrassmannCayleyAlgebra(BracketAlgebra(QQ, 3, 6)).random_element(step=1)
            sage: point * point == 0
            True
        """
        step = randint(0, self._dimension) if step is None else whole_number(step, "the step", 0)
        if step > self._dimension:
            raise ValueError(f"the step must be at most {self._dimension}, not {step}")
        return self.sum(
            self._term(
                sample(range(self.ngens()), step), self.base_ring().random_element(degree, 1)
            )
            for _ in range(whole_number(terms, "the number of terms", 0))
        )


class Functor(ConstructionFunctor):
    """The construction by which Sage's coercion model puts parameters into the coefficients."""

    rank = 9.7  # just above the functor of bracket algebras

    def __init__(self) -> None:
        super().__init__(CommutativeRings(), Rings())

    def __reduce__(self) -> Reduction:
        return saved("GrassmannCayleyFunctor")

    def _apply_functor(self, algebra: BracketAlgebra) -> GrassmannCayleyAlgebra:
        return GrassmannCayleyAlgebra(algebra)
