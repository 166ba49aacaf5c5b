"""
A fraction as it was written: sums and products of polynomials, in which parts may be shared.

A node never changes. What is worked out from it depends on it alone, and is kept in its ``memory``
by one assignment. Nodes can be nested to any depth, so nothing here recurses.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import reduce
from operator import add, mul
from typing import TYPE_CHECKING, Any

from ..._ring.access import data, from_data

if TYPE_CHECKING:
    from .._spinor_polynomial import SpinorPolynomial

LEAF, SUM, PRODUCT = "leaf", "sum", "product"

#: The count of leaves stops here.
COUNTLESS = 10**18

Operands = tuple[tuple["Node", int], ...]


class Node:
    """A leaf holds a polynomial. A sum holds nodes with signs, and a product with exponents."""

    __slots__ = ("divides", "has_sum", "kind", "leaves", "memory", "operands", "polynomial")

    def __init__(self, kind: str, operands: Operands = (), polynomial: Any = None) -> None:
        self.kind, self.operands = kind, operands
        self.polynomial: SpinorPolynomial = polynomial
        self.memory: dict[str, Any] = {}
        leaves, has_sum, divides = int(kind == LEAF), kind == SUM, False
        for node, k in operands:
            leaves += node.leaves
            has_sum |= node.has_sum
            divides |= node.divides or (k < 0 and kind == PRODUCT)
        #: How many leaves its text has; and whether a sum of nodes, or a division, lies within.
        self.leaves: int = min(leaves, COUNTLESS)
        self.has_sum: bool = has_sum
        self.divides: bool = divides

    def is_written_zero(self) -> bool:
        """Return whether this is a polynomial with no terms."""
        return self.kind == LEAF and not data(self.polynomial).size


def of_polynomial(f: SpinorPolynomial) -> Node:
    """Return the node of a polynomial. One that was made as a product keeps its factors apart."""
    if data(f).size > 1 and f._names is None:
        scalar, powers = data(f).factors()
        if [e for _, e in powers] != [1]:
            pieces = [(f.parent()(scalar), 1), *((from_data(f.parent(), g), e) for g, e in powers)]
            return Node(PRODUCT, tuple((Node(LEAF, (), g), e) for g, e in pieces))
    return Node(LEAF, (), f)


def of_powers(powers: Iterable[tuple[SpinorPolynomial, int]]) -> Node:
    """Return the node of a product of at least one power, with no zero in its denominator."""
    return Node(PRODUCT, tuple((of_polynomial(f), exponent) for f, exponent in powers))


def bottom_up(root: Node, parts: Callable[[Node], Iterable[Node]]) -> Iterator[Node]:
    """Yield each node that ``parts`` leads to once, after its own parts, and from left to right."""
    seen, stack = {root}, [(root, iter(parts(root)))]
    while stack:
        for part in stack[-1][1]:
            if part not in seen:
                seen.add(part)
                stack.append((part, iter(parts(part))))
                break
        else:
            yield stack.pop()[0]


def operands_of(node: Node) -> list[Node]:
    """Return the nodes directly below a node."""
    return [operand for operand, _ in node.operands]


def fold[Value](
    root: Node,
    leaf: Callable[[SpinorPolynomial], Value],
    combine: Callable[[str, list[tuple[Value, int]]], Value],
    name: str | None = None,
) -> Value:
    """Return a value made from those of the operands. With a name, each node keeps its own."""
    values: dict[Node, Value] = {}

    def parts(node: Node) -> list[Node]:
        return [] if name in node.memory else operands_of(node)

    for node in bottom_up(root, parts):
        if name in node.memory:
            value = node.memory[name]
        elif node.kind == LEAF:
            value = leaf(node.polynomial)
        else:
            value = combine(node.kind, [(values[operand], k) for operand, k in node.operands])
        values[node] = value
        if name:
            node.memory[name] = value
    return values[root]


def arithmetic(kind: str, operands: list[tuple[Any, int]]) -> Any:
    """Return the sum or the product of some elements of a field."""
    if kind == SUM:
        return reduce(add, [x if sign > 0 else -x for x, sign in operands])
    return reduce(mul, [x if exponent == 1 else x**exponent for x, exponent in operands])


def mapped(root: Node, image: Callable[[SpinorPolynomial], SpinorPolynomial]) -> Node:
    """Return the same sums and products, of the images of the polynomials."""
    return fold(root, lambda f: of_polynomial(image(f)), lambda kind, x: Node(kind, tuple(x)))


def flattened(root: Node, kind: str) -> list[tuple[Node, int]]:
    """Return the summands of a node with their multiples, or its factors with their exponents."""
    nodes = list(bottom_up(root, lambda node: operands_of(node) if node.kind == kind else []))
    weights = dict.fromkeys(nodes, 0) | {root: 1}
    for node in reversed(nodes):
        for operand, k in node.operands if node.kind == kind else ():
            weights[operand] += k * weights[node]
    return [(node, k) for node, k in weights.items() if k and node.kind != kind]


def to_steps(root: Node) -> list[tuple[str, Any]]:
    """Return a list of the nodes as plain data, in which each refers to earlier ones by place."""
    places = {node: k for k, node in enumerate(bottom_up(root, operands_of))}
    return [
        (node.kind, [(places[operand], k) for operand, k in node.operands] or node.polynomial)
        for node in places
    ]


def from_steps(steps: Iterable[tuple[str, Any]]) -> Node:
    """Return the last node of a list that ``to_steps`` has made."""
    nodes: list[Node] = []
    for kind, content in steps:
        if kind == LEAF:
            nodes.append(Node(LEAF, (), content))
        else:
            nodes.append(Node(kind, tuple((nodes[place], k) for place, k in content)))
    return nodes[-1]
