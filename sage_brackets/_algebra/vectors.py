"""An element as a function of its vectors: values, coordinates and substitution."""

from collections.abc import Iterable, Mapping
from functools import cache
from itertools import chain, product
from math import prod
from typing import Any

from sage.structure.element import Element, coercion_model

from .._combinatorics.monomials import Row, collect, normalize
from .._commutative.coordinates import substitute
from .evaluation import evaluate
from .formal import FormalPolynomial
from .labels import as_label


class FunctionOfVectors(FormalPolynomial):
    """The methods that put something in the place of the vectors."""

    def evaluate(self, points: Any) -> Any:
        r"""
        Return the value at concrete vectors.

        INPUT:

        - ``points`` -- a matrix or list with one row for each vector, or ``{label: vector}``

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
            return evaluate(self.parent(), self._terms, points)
        except ZeroDivisionError:  # the denominators that do not reduce may cancel
            return evaluate(self.parent(), self._normal_form(), points)

    def expand(self) -> Any:
        r"""
        Return this element as a polynomial in the coordinates of the vectors.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 3)
            sage: B[1, 3].expand()
            x_1_1*x_3_2 - x_3_1*x_1_2
        """
        algebra = self.parent()
        return substitute(self._terms, algebra._generic_brackets(), algebra.coordinate_ring())

    def subs(self, in_dict: Mapping[Any, Any] | None = None, **names: Any) -> Any:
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
        algebra = self.parent()
        given = read_substitution(algebra, in_dict, names)
        if any(map(_is_combination, given.values())):
            return self._substitute_combinations(given)
        return self._rename(algebra, {k: algebra._position(v) for k, v in given.items()})

    substitute = subs

    def permute(self, permutation: Any) -> Any:
        r"""
        Permute the vectors.

        INPUT:

        - ``permutation`` -- the list of the images of the labels, a dict of those that
          move, or a function on labels such as a Sage permutation

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: f = B[1, 2] * B[3, 4]
            sage: f.permute([1, 3, 2, 4]), f.permute(SymmetricGroup(4)((1, 2)))
            ([13][24], -[12][34])
        """
        algebra = self.parent()
        labels = algebra.labels()
        if callable(permutation):
            permutation = map(permutation, labels)
        elif isinstance(permutation, Mapping):
            permutation = [permutation.get(label, label) for label in labels]
        elif not isinstance(permutation, Iterable):
            raise TypeError(f"a permutation must be a list or a function, not {permutation!r}")
        images = list(map(algebra._position, permutation))
        if sorted(images) != list(range(len(labels))):
            raise ValueError("not a permutation: each label must be an image exactly once")
        return self._rename(algebra, dict(enumerate(images)))

    def _rename(self, algebra: Any, images: Mapping[int, int]) -> Any:
        """Send positions to positions of ``algebra``, which has the same base ring."""
        renamed = (
            (normalize([images.get(i, i) for i in row] for row in monomial), coefficient)
            for monomial, coefficient in self._terms.items()
        )
        return algebra._from_terms(collect((m, sign * c) for (m, sign), c in renamed if sign))

    def _substitute_combinations(self, given: Mapping[Any, Any]) -> Any:
        combinations = {position: as_combination(image) for position, image in given.items()}
        scalars = [c for image in combinations.values() for c in image.values()]
        # A point may bring parameters or vectors that this algebra lacks.
        algebra = coercion_model.common_parent(
            self, *(c for c in scalars if isinstance(c, Element))
        )
        if not isinstance(algebra.zero(), FunctionOfVectors):
            raise TypeError(f"coefficients must be bracket polynomials, not elements of {algebra}")
        images = {
            algebra._position(self.parent().labels()[position]): [
                (algebra._position(label), algebra(c)) for label, c in image.items()
            ]
            for position, image in combinations.items()
        }

        @cache
        def bracket(row: Row) -> Any:
            choices = product(*(images.get(i, [(i, algebra.one())]) for i in row))
            return algebra.sum(
                algebra._from_rows([[i for i, _ in choice]]) * prod(c for _, c in choice)
                for choice in choices
            )

        return algebra.sum(
            prod(map(bracket, monomial), start=algebra._from_terms({(): coefficient}))
            for monomial, coefficient in algebra(self)._terms.items()
        )


def read_substitution(algebra: Any, in_dict: Any, names: Mapping[str, Any]) -> dict[int, Any]:
    """The arguments of ``subs``, as the image of each position."""
    if not isinstance(in_dict, Mapping | None):
        raise TypeError(f"the substitution must be a dict by label, not {in_dict!r}")
    given = chain((in_dict or {}).items(), names.items())
    return {algebra._position(_label(key)): image for key, image in given}


def _label(key: Any) -> Any:
    """A generator of the Grassmann-Cayley algebra stands for its label."""
    if not hasattr(key, "_vector_coefficients_"):
        return key
    terms = [(label, c) for label, c in key._vector_coefficients_().items() if c]
    if len(terms) != 1 or terms[0][1] != 1:
        raise ValueError(f"only a single vector can be replaced, not {key}")
    return terms[0][0]


def _is_combination(image: Any) -> bool:
    """A point of the Grassmann-Cayley algebra gives its dict by ``_vector_coefficients_``."""
    return isinstance(image, Mapping) or hasattr(image, "_vector_coefficients_")


def as_combination(image: Any) -> Mapping[Any, Any]:
    """What replaces a vector, as ``{label: coefficient}``."""
    if not _is_combination(image):
        return {as_label(image): 1}
    return image if isinstance(image, Mapping) else image._vector_coefficients_()
