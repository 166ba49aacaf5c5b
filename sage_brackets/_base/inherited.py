"""Messages for the methods that Sage gives to every ring, and that fail or mislead in silence."""

import warnings
from collections.abc import Callable
from typing import Any

from sage.rings.ideal import Ideal_generic
from sage.structure.element import parent

from .sage_types import Ring

OF_RINGS = (
    "bracket cartesian_product free_module is_integrally_closed submonoid subsemigroup zeta_order"
)
OF_ELEMENTS = "additive_order cartesian_product order"
OF_IDEALS = (
    "absolute_norm associated_primes cartesian_product embedded_primes free_resolution "
    "graded_free_resolution is_maximal is_primary is_principal multiplicative_order order "
    "primary_decomposition subs substitute"
)
QUOTIENTS = "quo quotient quotient_ring"


def with_error_messages[Class: type](*lists: str) -> Callable[[Class], Class]:
    """
    Return a class decorator that gives a message to the silent failures of inherited methods.

    Each argument is a string with the names of some of those methods. One that would not fail, but
    give a wrong answer, is replaced with the function of its name in this file.
    """

    def decorate(cls: Class) -> Class:
        for name in " ".join(lists).split():
            setattr(cls, name, _REPLACEMENTS.get(name) or _wrapper(cls, name))
        return cls

    return decorate


def bracket(self: object, x: Any, y: Any, *others: object) -> object:
    r"""
    Return the commutator ``x*y - y*x``, which Sage calls a bracket. It is no determinant.

    EXAMPLES::

        sage: from sage_brackets import BracketAlgebra
        sage: B = BracketAlgebra(QQ, 2, 3)
        sage: B.bracket(B[1, 2], B[1, 3])
        0
    """
    advice = "bracket() is the commutator x*y - y*x; for a determinant, use text such as B('[12]')"
    if others or isinstance(x, str):
        raise TypeError(advice)
    if self not in (parent(x), parent(y)):
        warnings.warn(advice, stacklevel=2)
    return x * y - y * x


def subs(self: object, in_dict: object = None, **names: object) -> object:
    r"""
    Raise an error if anything is to be replaced. Sage's general method would change nothing.

    EXAMPLES::

        sage: from sage_brackets import BracketAlgebra
        sage: BracketAlgebra(QQ, 2, "abc").ideal("[ab]").subs(a="c")
        Traceback (most recent call last):
        ...
        NotImplementedError: subs() is not implemented here; substitute in each of gens()
    """
    if not in_dict and not names:
        return self
    is_ideal = isinstance(self, Ideal_generic)
    advice = "substitute in each of gens()" if is_ideal else "for scalars, use map_coefficients()"
    raise NotImplementedError(f"subs() is not implemented here; {advice}")


def quotient(self: Ring, I: object, names: object = None, **options: object) -> Ring:  # noqa: E741
    r"""
    Raise an error unless the ideal is zero, since Sage's general ideals reduce nothing.

    EXAMPLES::

        sage: from sage_brackets import BracketAlgebra, GrassmannCayleyAlgebra
        sage: G = GrassmannCayleyAlgebra(BracketAlgebra(QQ, 2, 3))
        sage: G.quotient(G.ideal(G.gen(0)))
        Traceback (most recent call last):
        ...
        NotImplementedError: quotient rings are not implemented for Grassmann-Cayley algebra ...
    """
    if any((I if isinstance(I, Ideal_generic) else self.ideal(I)).gens()):
        raise NotImplementedError(f"quotient rings are not implemented for {self!r}")
    return self


def graded_free_resolution(self: Ideal_generic, *args: object, **options: object) -> object:
    r"""
    Return Sage's resolution, which reads only the first generator; more are an error.

    EXAMPLES::

        sage: from sage_brackets import BracketAlgebra
        sage: BracketAlgebra(QQ, 2, 3).ideal("[12], [13]").graded_free_resolution()
        Traceback (most recent call last):
        ...
        NotImplementedError: graded_free_resolution() needs an ideal with one generator
    """
    if self.ngens() > 1:
        raise NotImplementedError("graded_free_resolution() needs an ideal with one generator")
    return Ideal_generic.graded_free_resolution(self, *args, **options)


def is_noetherian(self: Ring) -> bool:
    r"""
    Return whether the base ring is Noetherian, and with it this algebra.

    EXAMPLES::

        sage: from sage_brackets import BracketAlgebra
        sage: BracketAlgebra(QQ, 2, 4).is_noetherian()
        True
    """
    return self.base_ring().is_noetherian()


_REPLACEMENTS: dict[str, Callable[..., object]] = {
    "bracket": bracket,
    "graded_free_resolution": graded_free_resolution,
    "is_noetherian": is_noetherian,
    **dict.fromkeys(["subs", "substitute"], subs),
    **dict.fromkeys(QUOTIENTS.split(), quotient),
}


def _wrapper(cls: type, name: str) -> Callable[..., object]:
    def method(self: object, *args: object, **options: object) -> object:
        r"""
        Sage's general method. Where that is not implemented, the error says so.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: BracketAlgebra(QQ, 2, 3).zeta_order()
            Traceback (most recent call last):
            ...
            NotImplementedError: zeta_order() is not implemented for Bracket algebra of ...
        """
        try:
            if (inherited := getattr(super(cls, self), name, None)) is None:
                if not hasattr(self, "__getattr__"):  # which would ask the category
                    raise NotImplementedError
                inherited = self.__getattr__(name)
            return inherited(*args, **options)
        except (NotImplementedError, AssertionError) as error:
            if str(error):
                raise
            reason = "cannot take these arguments" if args else "is not implemented"
            raise type(error)(f"{name}() {reason} for {self!r}") from None

    method.__name__ = name
    return method
