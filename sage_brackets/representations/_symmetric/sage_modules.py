"""
The way to and from Sage's Specht modules and simple modules, which have the same bases as ours.

Sage asks only the target of a conversion how to make it, and ``register_conversion`` would need
that target, which the user makes without us. So the hook ``_convert_map_from_`` of Sage's two
classes is extended to answer for our modules. For all others it answers as before, and it plays no
part in coercion. If Sage drops the hook, only the way to its modules is lost.
"""

from __future__ import annotations

from collections.abc import Callable

from sage.combinat.specht_module import SimpleModule, SpechtModule, SpechtModuleTableauxBasis
from sage.structure.element import Element
from sage.structure.parent import Parent

from .._module import TableauModule

_CLASSES = (SpechtModule, SimpleModule)


def is_sages(module: object) -> bool:
    """Return whether ``module`` is one of Sage's Specht modules or simple modules."""
    return isinstance(module, _CLASSES)


def check_alike(ours: TableauModule, other: Parent) -> None:
    """Raise an error unless one of Sage's modules is ours, but perhaps over another base ring."""
    is_simple = isinstance(other, SimpleModule)
    if not is_simple and not isinstance(other, SpechtModuleTableauxBasis):
        raise TypeError(
            "Sage's Specht module of a skew shape or a diagram has no basis of tableaux, and "
            "composes permutations in the other order, so no conversion can respect the action"
        )
    shape = next(iter(other.basis().keys())).shape()
    primes = {module.base_ring().characteristic() for module in (ours, other) if is_simple}
    if ours._prefix != ("D" if is_simple else "S") or ours.shape() != shape or len(primes) > 1:
        raise TypeError(f"there is no conversion between {ours} and Sage's {other}")


def _to_sage(module: Parent, v: Element) -> Element:
    check_alike(v.parent(), module)
    basis, ring = module.basis(), module.base_ring()
    return module.linear_combination((basis[tableau], ring(c)) for tableau, c in v)


def _extended(before: Callable[[Parent, object], object]) -> Callable[[Parent, object], object]:
    def _convert_map_from_(self: Parent, source: object) -> object:
        return _to_sage if isinstance(source, TableauModule) else before(self, source)

    return _convert_map_from_


for _class in _CLASSES:
    if hasattr(_class, "_convert_map_from_"):
        _class._convert_map_from_ = _extended(_class._convert_map_from_)
