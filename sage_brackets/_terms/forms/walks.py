"""
Ways to visit a formula.

Forms can be shared and nested to any depth, so nothing here recurses or visits one twice. Each
walk looks at a form's memory once and keeps what it saw, whatever other threads do meanwhile.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator
from functools import reduce
from heapq import heappop, heappush
from operator import add, mul

from ..._combinatorics.monomials import Coefficient, Terms
from ..scalars import has_unique_forms
from .nodes import Form, Powers, Product

_IsOpen = Callable[[Form], bool]  # whether to look into the formula of a form

#: The terms of some formulas, either all written or all straight.
Known = dict[Form, Terms]

#: The name under which a formula keeps a weak reference to the polynomial that was made with it.
HOLDER = "holder"
#: The name of another sum that equals a formula, and leads to terms that are remembered.
EQUAL_SUM = "equal sum"


def has_formula(form: Form) -> bool:
    """Return whether the form is a sum of products that is not multiplied out."""
    return form.formula is not None


def leaves(root: Form) -> Iterator[Form]:
    """Yield the forms within a formula that have none."""
    stack, seen = [root], {root}
    while stack:
        if (form := stack.pop()).formula is None:
            yield form
        else:
            stack += (new := {f for _, powers in _products(form) for f, _ in powers} - seen)
            seen |= new


def flattened(root: Form, is_open: _IsOpen = has_formula) -> list[Product]:
    """Return ``root`` as one sum of distinct products. A factor that is a sum stays whole."""
    found: dict[Hashable, Product] = {}

    def keep(scalar: Coefficient, powers: Powers) -> None:
        key = frozenset(powers)
        found[key] = (found[key][0] + scalar if key in found else scalar), powers

    summands = _Agenda(((root, root.ring.one()),))
    for form, weight in summands:
        if not is_open(form):
            keep(weight, ((form, 1),))
            continue
        for scalar, powers in _summands(form):
            if len(powers) == 1 and powers[0][1] == 1:
                summands.add(powers[0][0], weight * scalar)
            else:
                keep(*one_product(weight * scalar, powers, is_open))
    return [product for product in found.values() if product[0]]


def one_product(scalar: Coefficient, powers: Powers, is_open: _IsOpen = has_formula) -> Product:
    """Return the same product, with the factors that are products taken apart."""
    kept, factors = [], _Agenda(powers)
    for form, exponent in factors:
        if is_open(form) and len(_products(form)) == 1:
            ((own, inner),) = _products(form)
            scalar *= own**exponent
            for base, power in inner:
                factors.add(base, power * exponent)
        else:
            kept.append((form, exponent))
    return scalar, tuple(kept)


def bottom_up(
    root: Form, name: str, multiply_out: Callable[[Form, list[Product], Known], Terms]
) -> tuple[list[Product], Known]:
    """
    Return ``root`` as a flat sum, and the terms of each formula that is left in that sum.

    ``multiply_out`` finds the terms of a formula from such a sum. They are remembered by ``name``.
    """
    known: Known = {}
    seen = {root}
    # A remembered part changes the order of the work, which some coefficients would show.
    may_stop_early = has_unique_forms(root.ring)

    def is_wanted(form: Form) -> bool:
        if form.formula is not None and form not in seen:
            seen.add(form)
            if (terms := form.memory.get(name)) is not None:
                known[form] = terms
        return form.formula is not None and form not in known

    def is_open(form: Form) -> bool:
        return is_wanted(form) or (not may_stop_early and has_formula(form))

    stack: list[tuple[Form, list[Product] | None]] = [(root, None)]
    while True:
        form, products = stack.pop()
        if products is None and is_wanted(form):
            products = flattened(form, is_open)
            stack.append((form, products))
            stack += [(f, None) for _, powers in products for f, _ in powers if is_wanted(f)]
        elif products is not None and form is root:
            return products, known
        elif products is not None:
            known[form] = form.memory[name] = multiply_out(form, products, known)


def remembered_terms(root: Form, name: str, compute: Callable[[], Terms]) -> Terms:
    """
    Return and remember terms of a formula, and forget those of earlier ones that nobody holds.

    A sum that is read at every step of a loop would otherwise keep the terms of all the steps.
    What was found only as a factor stays, since other products may have that factor too.
    """
    if (terms := root.memory.get(name)) is not None:
        return terms
    terms = root.memory[name] = compute()
    stack = [root]
    seen: set[Form] = set()
    while stack:
        for form in {f for _, powers in _summands(stack.pop()) for f, _ in powers} - seen:
            seen.add(form)
            if form.formula and name not in form.memory:
                stack.append(form)
            elif (holder := form.memory.get((name, HOLDER))) and holder() is None:
                for key in (name, (name, "operands"), (name, HOLDER)):
                    form.memory.pop(key, None)
    root.memory[name, HOLDER] = root.memory[HOLDER]
    return terms


def fold[Value](
    root: Form,
    leaf: Callable[[Form], Value],
    constant: Callable[[Coefficient], Value],
    name: Hashable = None,
    power: Callable[[Value, int], Value] = pow,  # type: ignore[assignment]
) -> Value:
    """
    Return the image under a homomorphism, without multiplying a formula out.

    ``leaf`` gives the image of a form that has no formula, and ``constant`` that of a scalar.
    If the homomorphism has a ``name``, each form remembers its image.
    """
    images: dict[Form, Value] = {}

    def product(scalar: Coefficient, powers: Powers) -> Value:
        factors = [images[f] if e == 1 else power(images[f], e) for f, e in powers]
        return reduce(mul, factors) if scalar.is_one() else reduce(mul, factors, constant(scalar))

    stack = [root]
    while stack:
        form = stack[-1]
        if form in images:
            stack.pop()
        elif (image := form.memory.get(name)) is not None:
            images[form] = image
        elif form.formula and (
            missing := [f for _, powers in _products(form) for f, _ in powers if f not in images]
        ):
            stack += missing
        else:
            summands = [product(*p) for p in _products(form)] if form.formula else [leaf(form)]
            images[form] = reduce(add, summands)
            if name is not None:
                form.memory[name] = images[form]
    return images[root]


def _products(form: Form) -> tuple[Product, ...]:
    assert form.formula is not None
    return form.formula.products


def _summands(form: Form) -> tuple[Product, ...]:
    """Return products that add up to a formula. Only a unique result may depend on which."""
    return form.memory.get(EQUAL_SUM) or _products(form)


class _Agenda:
    """Forms with weights that add up. Each comes out after all that can refer to it."""

    def __init__(self, items: tuple[tuple[Form, Coefficient], ...]) -> None:
        self._weights: dict[Form, Coefficient] = {}
        self._heap: list[tuple[int, int, Form]] = []
        for item in items:
            self.add(*item)

    def add(self, form: Form, weight: Coefficient) -> None:
        if form in self._weights:
            self._weights[form] += weight
        else:
            depth = form.formula.depth if form.formula else 0
            heappush(self._heap, (-depth, len(self._weights), form))
            self._weights[form] = weight

    def __iter__(self) -> Iterator[tuple[Form, Coefficient]]:
        while self._heap:
            form = heappop(self._heap)[-1]
            yield form, self._weights[form]
