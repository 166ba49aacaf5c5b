"""A module of tableaux whose letters are permuted: what Specht and simple modules share."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from sage.arith.misc import is_prime
from sage.combinat.composition import Composition
from sage.combinat.partition import Partition, Partitions
from sage.combinat.permutation import Permutation, Permutations
from sage.combinat.symmetric_group_algebra import SymmetricGroupAlgebra
from sage.groups.perm_gps.permgroup_element import PermutationGroupElement
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.modules.with_basis import representation
from sage.modules.with_basis.indexed_element import IndexedFreeModuleElement
from sage.modules.with_basis.subquotient import SubmoduleWithBasis
from sage.rings.integer_ring import ZZ
from sage.structure.element import Element as SageElement
from sage.structure.element import Matrix, Vector, parent
from sage.structure.parent import Parent

from ..._base.limits import whole_number
from ..._base.sage_types import Scalar
from ..._combinatorics.monomials import Row
from ..._notation.messages import warn
from ..._ring.access import data
from ..._ring.vectors import has_permutations
from .._fillings import Filling, is_unordered
from .._integer_rows import check_matrices
from .._module import TableauModule
from .._tableau_vector import TableauVector
from . import sage_modules
from .polytabloids import generators
from .traces import cycle_types

type PermutationLike = Permutation | PermutationGroupElement | Iterable[int]
_NO_LISTS = (str, Mapping, Matrix, IndexedFreeModuleElement, TableauVector)


class PermutedModule(TableauModule):
    """
    A module of the symmetric group that is spanned by the fillings with each letter once.

    A subclass defines ``_permutation_matrix``, ``_trace``, ``_brauer_values`` and ``_factors``.
    """

    def _brackets(self, filling: Filling) -> list[Row]:
        brackets, letters, seen = self._diagram.brackets(filling), self._diagram.positions, set()
        for position in (v for row in brackets for v in row if v in letters):
            if position in seen:
                raise ValueError(
                    f"the letter {letters.index(position) + 1} occurs twice; a filling of a Specht "
                    f"module has each of 1 to {len(letters)} once"
                )
            seen.add(position)
        return brackets

    def _element_constructor_(self, x: object) -> TableauVector:
        if not sage_modules.is_sages(parent(x)):
            return super()._element_constructor_(x)
        sage_modules.check_alike(self, parent(x))
        return self._from_dict(x.monomial_coefficients())  # type: ignore[attr-defined]

    def _images(self, g: object) -> list[int]:
        """Check a user's permutation, and return the image of each letter, counted from 0."""
        letters = self._diagram.letters
        if isinstance(g, PermutationGroupElement):
            moves = g.dict()
        elif isinstance(g, tuple):
            raise TypeError(
                f"{g} could be a cycle or the images of 1, 2, ...; give a Permutation, or a list"
            )
        elif isinstance(g, Partition | Composition):
            raise TypeError(
                f"{g} is a {'partition' if isinstance(g, Partition) else 'composition'}, not a "
                "permutation; only character() takes a cycle type, as a Partition"
            )
        elif isinstance(g, Iterable) and not isinstance(g, _NO_LISTS) and not is_unordered(g):
            moves = dict(enumerate((whole_number(x, "a letter", 1) for x in g), 1))
            if set(moves) != set(moves.values()):
                raise ValueError(
                    f"{list(moves.values())} is not a permutation; a cycle type must be a Partition"
                )
        else:
            found = f"an element of {parent(g)}" if isinstance(g, SageElement) else repr(g)
            raise TypeError(f"expected a permutation, not {found}")
        for old, new in moves.items():
            if old != new and old not in range(1, letters + 1):
                raise ValueError(
                    f"the permutation moves {old!r}, but the letters are 1 to {letters}"
                )
        return [int(moves.get(v + 1, v + 1)) - 1 for v in range(letters)]

    def _is_acted_on_by(self, actors: Parent) -> bool:
        return has_permutations(actors)

    def _act(self, g: SageElement, v: TableauVector) -> TableauVector:
        letters = self._diagram.positions
        images = dict(zip(letters, (letters[i] for i in self._images(g)), strict=True))
        return self._from_straight(data(v).renamed(images).normal_form())

    def _matrix_of(self, g: object, sparse: bool) -> Matrix:
        return self._permutation_matrix(self._images(g), sparse)

    def representation_matrix(
        self, g: PermutationLike | SageElement, *, sparse: bool = False
    ) -> Matrix:
        r"""
        Return the matrix of the map ``v -> g * v``. Its columns are the images of the basis.

        ``g`` is a permutation or the list of its images, an element of a group algebra of
        permutations, or a scalar. Sage multiplies permutations from left to right, so the matrix
        of ``g * h`` is that of ``h`` times that of ``g``.

        EXAMPLES::

            sage: from sage_brackets.representations import SpechtModule
            sage: S = SpechtModule(ZZ, [3, 1])
            sage: S.representation_matrix(Permutation([2, 3, 1, 4]))
            [-1 -1 -1]
            [ 1  0  0]
            [ 0  0  1]
            sage: swaps = SymmetricGroupAlgebra(ZZ, 4).jucys_murphy(4)
            sage: sorted(S.representation_matrix(swaps).eigenvalues())
            [-1, 2, 2]
        """
        return self._representation_matrix(g, sparse)

    def character(self, g: PermutationLike | Partition | None = None) -> Scalar | Vector:
        r"""
        Return the trace of a permutation, or of those of a cycle type, given as a ``Partition``.

        With no argument, return the vector of all traces, in the order of Sage's
        ``Permutations(m).conjugacy_classes_representatives()``. A Specht module lists no basis.

        EXAMPLES::

            sage: from sage_brackets.representations import SpechtModule
            sage: S = SpechtModule(ZZ, [2, 2])
            sage: S.character()
            (2, 0, 2, -1, 0)
            sage: S.character(Permutation([2, 3, 1, 4])), S.character(Partition([2, 2]))
            (-1, 2)
        """
        ring, letters = self.base_ring(), self._diagram.letters
        if g is None:
            return vector(ring, list(map(self.character, cycle_types(letters))), immutable=True)
        if not isinstance(g, Partition):
            given, g = g, Permutation([v + 1 for v in self._images(g)]).cycle_type()
            # A list such as [3, 2, 1] permutes three of six letters, and is a partition of 6 too.
            if isinstance(given, list) and given != g and given in Partitions(letters):
                warn("cycle type", str(given))
        if sum(g) != letters:
            raise ValueError(f"the cycle type {g} is not a partition of {letters}")
        return ring(self._trace(g))

    def _prime(self) -> int:
        """Return the characteristic of the base ring, which must be a prime or 0."""
        prime = int(self.base_ring().characteristic())
        if prime and not is_prime(prime):
            raise ValueError(f"the characteristic must be a prime or 0, not {prime}")
        return prime

    def brauer_character(self) -> Vector:
        r"""
        Return the vector of the values of the Brauer character, which are integers.

        The value at a permutation is the sum of its eigenvalues, each lifted to a complex root of
        unity. The classes are those of ``Permutations(m).conjugacy_classes_representatives()``
        whose order the characteristic does not divide.

        EXAMPLES::

            sage: from sage_brackets.representations import SpechtModule
            sage: S = SpechtModule(GF(2), [3, 2])
            sage: S.brauer_character(), S.simple_module().brauer_character()
            ((5, -1, 0), (4, -2, -1))
        """
        classes = cycle_types(self._diagram.letters, self._prime())
        return vector(ZZ, self._brauer_values(classes), immutable=True)

    def composition_factors(self) -> tuple[PermutedModule, ...]:
        r"""
        Return the simple modules in a composition series, each as often as it occurs.

        They are sorted by their shapes, from the lexicographically least. The base ring must be a
        field. If its characteristic is a prime up to the number of letters, GAP's MeatAxe finds
        them, and otherwise the rule of Littlewood and Richardson does.

        EXAMPLES::

            sage: from sage_brackets.representations import SpechtModule
            sage: factors = SpechtModule(GF(2), [3, 1, 1]).composition_factors()
            sage: [(D.shape(), D.dimension()) for D in factors]
            [([3, 2], 4), ([5], 1), ([5], 1)]
        """
        self._check_field("composition factors")
        return self._factors()

    def _check_field(self, purpose: str) -> None:
        if not self.base_ring().is_field():
            raise ValueError(f"{purpose} need a field, not {self.base_ring()}; use change_ring()")

    def subrepresentation(self, gens: Iterable[TableauVector]) -> Parent:
        r"""
        Return the least invariant subspace that holds some vectors, as Sage's representation.

        The base ring must be a field.

        EXAMPLES::

            sage: from sage_brackets.representations import SpechtModule
            sage: S = SpechtModule(GF(3), [2, 1])
            sage: S.subrepresentation([sum(S.basis())]).dimension()
            1
        """
        self._check_field("subrepresentations")
        if isinstance(gens, TableauVector):
            raise TypeError("expected a list of vectors; for a single one, write [v]")
        ring, size = self.base_ring(), self.dimension()
        check_matrices(ring, size, size, copies=8)
        rows = [self(v).to_vector() for v in gens]
        span, rank = matrix(ring, len(rows), size, rows), -1
        moves = [self._permutation_matrix(g, False).T for g in generators(self._diagram.letters)]
        while rank < (rank := span.rank()):
            for move in moves:
                span = span.stack(span * move).echelon_form()
                span = span[: span.rank()]
        return self.submodule(
            map(self.from_vector, span),
            unitriangular=True,
            submodule_class=representation.Subrepresentation,
        )

    def quotient_representation(self, subrepr: Parent | Iterable[TableauVector]) -> Parent:
        r"""
        Return the quotient by a :meth:`subrepresentation`, or by the one that some vectors span.

        EXAMPLES::

            sage: from sage_brackets.representations import SpechtModule
            sage: S = SpechtModule(GF(3), [2, 1])
            sage: Q = S.quotient_representation([sum(S.basis())])
            sage: Q.representation_matrix(Permutation([2, 1, 3]))
            [2]
        """
        if isinstance(subrepr, SubmoduleWithBasis):
            subrepr = map(subrepr.lift, subrepr.basis())
        elif isinstance(subrepr, TableauModule):
            subrepr = subrepr.basis()
        submodule = self.subrepresentation(subrepr)
        return representation.QuotientRepresentation(submodule)

    def semigroup(self) -> Parent:
        r"""
        Return the group that acts. Sage's subrepresentations ask for it, and for the next two.

        EXAMPLES::

            sage: from sage_brackets.representations import SpechtModule
            sage: SpechtModule(QQ, [2, 1]).semigroup()
            Standard permutations of 3
        """
        return Permutations(self._diagram.letters)

    def semigroup_algebra(self) -> Parent:
        r"""
        Return the group algebra of :meth:`semigroup` over the base ring.

        EXAMPLES::

            sage: from sage_brackets.representations import SpechtModule
            sage: SpechtModule(QQ, [2, 1]).semigroup_algebra()
            Symmetric group algebra of order 3 over Rational Field
        """
        return SymmetricGroupAlgebra(self.base_ring(), self._diagram.letters)

    def side(self) -> str:
        r"""
        Return ``"left"``, the side on which a permutation is written.

        EXAMPLES::

            sage: from sage_brackets.representations import SpechtModule
            sage: SpechtModule(QQ, [2, 1]).side()
            'left'
        """
        return "left"
