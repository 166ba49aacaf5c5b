"""
The numbers, variables and functions in a text are looked up in the base ring, never evaluated.
"""

import re
import unicodedata
from collections.abc import Callable
from functools import cache, cached_property

import sage.functions.all as functions
from sage.misc.latex import common_varnames, latex
from sage.rings.big_oh import O
from sage.rings.integer import Integer
from sage.rings.number_field.order import Order
from sage.rings.rational_field import QQ
from sage.rings.real_mpfr import create_RealNumber
from sage.symbolic import constants
from sage.symbolic.ring import SR

from .._base.sage_types import Ring, Scalar
from .._combinatorics.monomials import Coefficient
from .dialects import own_generators, tower
from .messages import quote
from .runs import Cutter, split_run

MAX_EXPONENT = 100_000

#: What Sage's rings raise when an element has no inverse, root or image.
RING_ERRORS = (ArithmeticError, TypeError, ValueError, RuntimeError)

_SYMBOLIC_CONSTANTS = {"π": constants.pi, "i": constants.I} | {
    name: getattr(constants, name)
    for name in ("pi", "e", "I", "euler_gamma", "catalan", "golden_ratio", "khinchin", "glaisher")
}
# What Mathematica and Macaulay2 call them, beside Pi and ii.
_FOREIGN_CONSTANTS = {
    **dict.fromkeys(("EulerGamma", "EulerConstant"), "euler_gamma"),
    **dict.fromkeys(("Catalan", "CatalanConstant"), "catalan"),
    "GoldenRatio": "golden_ratio",
    "Khinchin": "khinchin",
    "Glaisher": "glaisher",
}
_SYMBOLIC_FUNCTIONS: dict[str, Callable[[Scalar], Scalar]] = {
    name: getattr(functions, name)
    for name in (
        *("exp", "log", "ln", "sin", "cos", "tan", "cot", "sec", "csc", "arcsin", "arccos"),
        *("arctan", "sinh", "cosh", "tanh", "conjugate"),
    )
}
_SYMBOLIC_FUNCTIONS.update(sqrt=lambda x: x.sqrt(), abs=abs)
_SUBSCRIPTED = r"[^\W\d_]_(?:[0-9]+|\{\w+\})"


class Scalars:
    """
    This finds the elements of ``ring`` that a text names.

    ``renamed()`` maps the names that we write for other systems back to Sage's names.
    """

    def __init__(self, ring: Ring, renamed: Callable[[], dict[str, str]] = dict) -> None:
        self._renamed = cache(renamed)
        # The elements of an order print with fractions that lie outside it.
        self.ring = ring.number_field() if isinstance(ring, Order) else ring
        self.is_symbolic = ring is SR
        self._known: dict[str, Coefficient] = {}
        self._products: dict[str, list[list[str]]] = {}

    @cached_property
    def exponents(self) -> Scalars:
        """
        Return the ``Scalars`` that read exponents, which must not be reduced in the base ring.
        """
        return self if self.is_symbolic else Scalars(QQ)

    @cached_property
    def generators(self) -> dict[str, list[Coefficient]]:
        """Return a map from each name or LaTeX name to the generators in the tower that have it."""
        levels = reversed(list(tower(self.ring)))
        named = {repr(g): g for level in levels for g in own_generators(level)}
        # The unit of a floating-point complex field prints as 1.0*I.
        units = [self.ring(g) for name, g in named.items() if re.fullmatch(r"1\.0*\*I", name)]
        named = {name: self.ring(g) for name, g in named.items() if name.isidentifier()}
        by_latex: dict[str, list[Coefficient]] = {}
        for generator in named.values():
            if not (typeset := str(latex(generator)).strip())[0].isdigit():
                by_latex.setdefault(typeset, []).append(generator)
        by_name = {name: [generator] for name, generator in named.items()}
        return by_latex | by_name | {n: by_name.get(n, []) + units for n in "Ii" if units}

    def number(self, text: str) -> Coefficient:
        """Return the ring's element for a text such as ``12``, ``0.5`` or ``½``."""
        if text.isdigit():
            return self.ring(Integer(text, 10))
        if not text.isascii():
            return convert(QQ(unicodedata.normalize("NFKC", text).replace("⁄", "/")), self.ring)
        if "." not in text and (self.is_symbolic or any(n[0] == "e" for n in self.generators)):
            raise ValueError(f"{quote(text)} is ambiguous; write a * or a decimal point before e")
        digits, _, power = re.sub(r" ?\\times ?10\^\{(.*)\}", r"e\1", text).partition("e")
        exponent = Integer(power.removeprefix("+") or "0", 10)
        check_exponent(exponent)
        if self.is_symbolic:
            return SR(create_RealNumber(f"{digits}e{exponent}"))
        whole, _, decimals = digits.partition(".")
        value = Integer(whole + decimals, 10) * QQ(10) ** (exponent - len(decimals))
        return convert(value, self.ring)

    def variable(self, name: str) -> Coefficient | None:
        """Return the generator or symbol with this plain or LaTeX name, or ``None``."""
        if name not in self._known:
            own = name
            if name not in (SR.symbols if self.is_symbolic else self.generators):
                constant = _FOREIGN_CONSTANTS.get(name) if self.is_symbolic else None
                own = constant or self._renamed().get(name, name)
            found = self._symbols(own) if self.is_symbolic else self._generators_like(own)
            if len(found) > 1:
                raise ValueError(
                    f"{quote(name)} is ambiguous: it could be {found[0]} or {found[1]}"
                )
            self._known[name] = found[0] if found else None
        return self._known[name]

    def knows(self, name: str) -> bool:
        """Return whether a name is a function, a variable, or variables that run together."""
        return bool(self.function(name) or self.products(name))

    def products(self, name: str) -> list[list[str]]:
        """Return the ways to split a name into variables, with the preferred way first."""
        if name not in self._products:
            self._products[name] = self._cut(name)
        return self._products[name]

    def _cut(self, name: str) -> list[list[str]]:
        if self.is_symbolic:
            is_run = name not in SR.symbols and re.fullmatch(f"(?:{_SUBSCRIPTED})+", name)
            return [re.findall(_SUBSCRIPTED, name) if is_run else [name]]
        if name in self.generators:
            return [[name]]
        letters, ways = split_run(name), self._cutter.ways(name)
        if self.variable(name) is not None:  # such as cd for c_d
            return [[name], *ways]
        if len(letters) > 1 and all(self.variable(piece) is not None for piece in letters):
            return [letters, *(way for way in ways if way != letters)]
        if ways[1:]:
            first, second = (quote("*".join(way)) for way in ways)
            raise ValueError(f"{quote(name)} is ambiguous: it could be {first} or {second}")
        return ways

    @cached_property
    def _cutter(self) -> Cutter:
        return Cutter(self.generators)

    def _generators_like(self, name: str) -> list[Coefficient]:
        if name in self.generators:
            return self.generators[name]
        alike = (g for known, g in self.generators.items() if _bare(known) == _bare(name))
        return list({repr(g): g for group in alike for g in group}.values())

    def _symbols(self, name: str) -> list[Coefficient]:
        bare = name if name.isidentifier() else _bare(name)
        if bare in ("Infinity", "NaN"):
            raise ValueError(f"{quote(name)} is not a finite number")
        if bare in _SYMBOLIC_CONSTANTS:
            return [SR(_SYMBOLIC_CONSTANTS[bare])]
        # LaTeX writes x1 and x_1 alike, so it means the one that is in use.
        if bare != name and (used := [s for n, s in SR.symbols.items() if _bare(n) == bare]):
            return used
        command = re.match(r"\\(?!math)([A-Za-z]+)", name)
        if not bare.isidentifier() or (command and command[1] not in common_varnames):
            return []
        return [SR.symbol(bare)]

    def function(self, name: str) -> Callable[[Coefficient], Coefficient] | None:
        """Return the function with this name, or ``None`` if the ring has none."""
        if self.is_symbolic:
            return _SYMBOLIC_FUNCTIONS.get(name.removeprefix("\\"))
        is_error_term = name == "O" and not self.ring.is_exact() and name not in self.generators
        return O if is_error_term else None

    def unknown(self, name: str) -> ValueError:
        """Return the error to raise for a name that the ring does not have."""
        if name.startswith("\\"):
            return ValueError(f"unknown LaTeX command {quote(name)}")
        return ValueError(f"unknown name {quote(name)}: it is not a variable of {self.ring}")


def convert(value: Scalar, ring: Ring) -> Coefficient:
    """Return ``value`` as an element of ``ring``, or raise a ``ValueError``."""
    try:
        return ring(value)
    except RING_ERRORS:
        raise ValueError(f"{quote(str(value))} is not in {ring}") from None


def check_exponent(exponent: Scalar) -> None:
    """Refuse a rational exponent past the limit."""
    if abs(exponent) > MAX_EXPONENT:
        raise ValueError(f"the exponent is too large; the limit is {MAX_EXPONENT}")


def _bare(name: str) -> str:
    """Return a name without its LaTeX markup. Two indices stay apart, as in ``s_1_12``."""
    return re.sub(r"(?<![0-9])_|_(?![0-9])", "", re.sub(r"\\math(?:it|rm)|[\\{}\s]", "", name))
