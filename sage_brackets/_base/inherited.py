"""Messages for the methods that Sage gives to every ring, and that fail or mislead in silence."""

import warnings
from collections.abc import Callable
from typing import Any, TypeVar

from sage.structure.element import parent

_Class = TypeVar("_Class", bound=type)

OF_RINGS = (
    "bracket cartesian_product free_module is_integrally_closed submonoid subsemigroup zeta_order"
)
OF_ELEMENTS = "additive_order cartesian_product order"


def with_error_messages(*lists: str) -> Callable[[_Class], _Class]:
    """
    Return a class decorator that gives a message to the silent failures of inherited methods.

    Each argument is a string with the names of some of those methods.
    """

    def decorate(cls: _Class) -> _Class:
        for name in " ".join(lists).split():
            setattr(cls, name, bracket if name == "bracket" else _wrapper(cls, name))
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
