"""
Specht modules: the representations of the symmetric group, irreducible in characteristic 0.

A polytabloid is the product of the padded columns of its filling. A permutation renames the
letters, and straightening writes the result in the standard tableaux.
"""

from __future__ import annotations

from itertools import count, islice

from sage.combinat.partition import Partition
from sage.combinat.sf.sf import SymmetricFunctions
from sage.combinat.skew_tableau import StandardSkewTableaux
from sage.combinat.tableau import StandardTableaux
from sage.matrix.constructor import matrix
from sage.misc.latex import latex
from sage.misc.lazy_attribute import lazy_attribute
from sage.rings.rational_field import QQ
from sage.structure.element import Matrix, RingElement
from sage.structure.unique_representation import UniqueRepresentation

from .._base.sage_types import Ring
from .._combinatorics.monomials import Monomial
from .._padded.spaces import check_ring
from ._fillings import Diagram, Filling, Shape, ShapeLike, read_shape
from ._symmetric.gram import gram_matrix
from ._symmetric.meataxe import factor_shapes
from ._symmetric.permuted import PermutedModule
from ._symmetric.polytabloids import fill
from ._symmetric.simple import SimpleModule
from ._symmetric.traces import trace


class SpechtModule(PermutedModule):
    r"""
    The Specht module of a shape, with the standard tableaux as its basis.

    A filling with the letters 1 to `m`, each once, stands for its polytabloid. A permutation acts
    on the letters, and so does the group algebra. For a partition, the basis and the matrices are
    those of Sage's ``specht_module()``, and calling either module converts a vector of the other.

    INPUT:

    - ``base_ring`` -- a commutative ring
    - ``shape`` -- a partition of `m`, or a skew partition with `m` cells, whose fillings have
      ``None`` in the inner shape

    EXAMPLES::

        sage: from sage_brackets.representations import SpechtModule
        sage: S = SpechtModule(ZZ, [3, 2]); S
        Specht module of [3, 2] over Integer Ring
        sage: v = S([[2, 1, 5], [4, 3]]); v
        S[[1, 2, 5], [3, 4]]
        sage: SymmetricGroup(5)((3, 4)) * v
        S[[1, 2, 5], [3, 4]] - S[[1, 3, 5], [2, 4]]
        sage: SpechtModule(ZZ, SkewPartition([[2, 2], [1]]))([[None, 1], [3, 2]])
        S[[None, 1], [2, 3]] - S[[None, 2], [1, 3]]
    """

    _prefix = "S"

    @staticmethod
    def __classcall_private__(cls: type, base_ring: Ring, shape: ShapeLike) -> SpechtModule:
        check_ring(base_ring)
        return UniqueRepresentation.__classcall__(cls, base_ring, read_shape(shape))

    def __init__(self, base_ring: Ring, shape: Shape) -> None:
        diagram = Diagram(shape)
        tableaux = StandardSkewTableaux if diagram.is_skew else StandardTableaux
        self._indices = tableaux(diagram.shape)
        PermutedModule.__init__(self, base_ring, diagram, (shape,))

    def _repr_(self) -> str:
        return f"Specht module of {self.shape()} over {self.base_ring()}"

    def _latex_(self) -> str:
        return rf"S^{{{self._diagram.latex()}}}({latex(self.base_ring())})"

    @lazy_attribute
    def _monomials(self) -> tuple[Monomial, ...]:
        self._check_fits(0)
        if self._diagram.is_skew:
            return tuple(tuple(self._diagram.brackets(tableau)) for tableau in self._indices)
        return tuple(self._diagram.standard())

    def _some_tableaux(self) -> list[Filling]:
        letters = count(1)
        rows = zip(self._diagram.inner, self._diagram.outer, strict=True)
        return [[[*[None] * start, *islice(letters, end - start)] for start, end in rows]]

    def _permutation_matrix(self, images: list[int], sparse: bool) -> Matrix:
        ring, size = self.base_ring(), self.dimension()
        self._check_fits(0 if sparse else size)
        result = matrix(ring, size, size, sparse=sparse)
        fill(result, self._diagram, self._monomials, images, ring)
        return result

    def _trace(self, cycles: Partition) -> int:
        return trace(self._diagram.outer, self._diagram.inner, cycles)

    def _brauer_values(self, classes: list[Partition]) -> list[int]:
        return list(map(self._trace, classes))

    def frobenius_image(self) -> RingElement:
        r"""
        Return the symmetric function of the ordinary character, in Schur functions over ``QQ``.

        It is the Schur function of the shape, whatever the base ring is.

        EXAMPLES::

            sage: from sage_brackets.representations import SpechtModule
            sage: SpechtModule(QQ, SkewPartition([[3, 2], [1]])).frobenius_image()
            s[2, 2] + s[3, 1]
        """
        schur = SymmetricFunctions(QQ).s()
        outer, inner = (schur(Partition(k)) for k in (self._diagram.outer, self._diagram.inner))
        return outer.skew_by(inner) if self._diagram.is_skew else outer

    def gram_matrix(self) -> Matrix:
        r"""
        Return the matrix of the invariant bilinear form, in which the tabloids are orthonormal.

        As in Sage, it is immutable.

        EXAMPLES::

            sage: from sage_brackets.representations import SpechtModule
            sage: SpechtModule(ZZ, [2, 2]).gram_matrix()
            [4 2]
            [2 4]
        """
        self._check_fits(self.dimension())
        return gram_matrix(self.base_ring(), self._diagram, self._monomials)

    def simple_module(self) -> PermutedModule:
        r"""
        Return the quotient by the radical of the invariant form, a ``SimpleModule``.

        In characteristic 0 that is this module itself. In characteristic `p`, the shape must be
        `p`-regular: no `p` rows may have the same length.

        EXAMPLES::

            sage: from sage_brackets.representations import SpechtModule
            sage: S = SpechtModule(GF(2), [5, 3, 2])
            sage: S.dimension(), S.simple_module().dimension()
            (450, 200)
        """
        if self._diagram.is_skew:
            raise ValueError("a skew shape names no simple module; see composition_factors()")
        if not (prime := self._prime()):
            return self
        if any(self._diagram.outer.count(length) >= prime for length in self._diagram.outer):
            raise ValueError(
                f"the partition must be {prime}-regular, but {self.shape()} has {prime} or more "
                "equal parts, so the form is zero; see composition_factors()"
            )
        return SimpleModule(self)

    def _factors(self) -> tuple[PermutedModule, ...]:
        if 0 < (prime := self._prime()) <= self._diagram.letters:
            shapes = factor_shapes(self._diagram, self._monomials, prime)
        else:
            shapes = [tuple(shape) for shape, k in self.frobenius_image() for _ in range(int(k))]
        return tuple(SpechtModule(self.base_ring(), k).simple_module() for k in sorted(shapes))
