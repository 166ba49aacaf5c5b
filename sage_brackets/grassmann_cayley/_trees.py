"""A construction as a tree of joins and meets of vectors, and its text."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import reduce
from typing import NamedTuple

JOIN, MEET = "join", "meet"


class Node(NamedTuple):
    """The join or the meet of some trees, none of which has the same operation at its top."""

    operation: str
    parts: tuple[Tree, ...]


Tree = int | Node  # a leaf is the position of a vector


def leaves(tree: Tree) -> list[int]:
    """Return the positions of the vectors of a tree, with repeats."""
    return [tree] if isinstance(tree, int) else [v for part in tree.parts for v in leaves(part)]


def combine(operation: str, *trees: Tree) -> Node:
    """Return the join or the meet of the trees, up to sign, with its parts sorted."""
    parts: list[Tree] = []
    for tree in trees:
        parts += tree.parts if isinstance(tree, Node) and tree.operation == operation else [tree]
    return Node(operation, tuple(sorted(parts, key=lambda part: sorted(leaves(part)))))


def close(first: Tree, second: Tree) -> Node:
    """
    Return the scalar that two flats of complementary steps give, as a tree with a balanced top.
    """
    top = combine(JOIN, first, second)
    size = len(leaves(top))
    while heavy := next((p for p in top.parts if 2 * len(leaves(p)) > size), None):
        others = [part for part in top.parts if part is not heavy]
        assert isinstance(heavy, Node)
        rest = combine(top.operation, *others) if others[1:] else others[0]
        top = combine(heavy.operation, heavy, rest)
    return top


def fold[Value](
    tree: Tree,
    vector: Callable[[int], Value],
    join: Callable[[Value, Value], Value],
    meet: Callable[[Value, Value], Value],
) -> Value:
    """Return the value of a tree, given the meanings of a vector, a join and a meet."""
    if isinstance(tree, int):
        return vector(tree)
    values = (fold(part, vector, join, meet) for part in tree.parts)
    return reduce(join if tree.operation == JOIN else meet, values)


def as_text(tree: Tree, names: Sequence[str], join: str, meet: str) -> str:
    """Return the text of a tree, with each part but a vector in parentheses."""
    if isinstance(tree, int):
        return names[tree]
    texts = (as_text(part, names, join, meet) for part in tree.parts)
    pairs = zip(texts, tree.parts, strict=True)
    symbol = join if tree.operation == JOIN else meet
    return symbol.join(f"({text})" if isinstance(part, Node) else text for text, part in pairs)


def plain(tree: Tree) -> object:
    """Return a tree as nested tuples, to be saved."""
    return tree if isinstance(tree, int) else (tree.operation, tuple(map(plain, tree.parts)))


def from_plain(data: tuple) -> Node:
    """Return the tree that ``plain`` turned into these nested tuples."""
    return Node(data[0], tuple(p if isinstance(p, int) else from_plain(p) for p in data[1]))
