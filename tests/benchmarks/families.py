"""The inputs of the straightening benchmark."""

import random
from collections.abc import Callable
from itertools import combinations
from typing import NamedTuple

from sage.all import QQ
from support import monomial, nested_rows, reversed_rows

from sage_brackets import catalog


class Family(NamedTuple):
    build: Callable
    terms: int | None = None  # of the answer, where it is known from elsewhere
    singular: str | None = "at once"  # or "stepwise"; None where it is out of reach


def rows(data):
    return lambda: monomial(list(data), QQ)


def paper(case):
    return lambda: catalog.paper_monomial(case, QQ)


def cyclic(points):
    return [[i + 1, (i + 1) % points + 1, (i + 3) % points + 1] for i in range(points)]


def shuffled(degree, dimension, vectors):
    """Random rows in which every vector occurs equally often."""
    rng = random.Random(0)
    entries = [i % vectors + 1 for i in range(degree * dimension)]
    while True:
        rng.shuffle(entries)
        result = [entries[i::degree] for i in range(degree)]
        if all(len(set(row)) == dimension for row in result):
            return result


NINE_LINES = [
    (1, 2, 3),
    (4, 5, 6),
    (7, 8, 9),
    (1, 5, 7),
    (2, 4, 7),
    (1, 6, 8),
    (3, 4, 8),
    (2, 6, 9),
    (3, 5, 9),
]

FAMILIES = {
    "paper (iii)": Family(paper("iii"), 23),
    "paper (v)": Family(paper("v"), 121),
    "paper (x)": Family(paper("x"), 1719),
    "paper (xiii)": Family(paper("xiii"), 2037, None),
    "rev 6x3": Family(rows(reversed_rows(6, 3)), 26093, None),
    "rev 7x3": Family(rows(reversed_rows(7, 3)), 563564, None),
    "rev 5x4": Family(rows(reversed_rows(5, 4)), 598916, None),
    "nest 8x3": Family(rows(nested_rows(8, 3)), 299259, None),
    "rev 8x3": Family(rows(reversed_rows(8, 3)), 11176852, None),
    "nest 10x2": Family(rows(nested_rows(10, 2)), 5950),
    "wide pair": Family(rows([(1, 2, 3, 10, 11, 12), (4, 5, 6, 7, 8, 9)]), 20),
    "Turnbull-Young": Family(lambda: catalog.turnbull_young(QQ), 138),
    "nine lines": Family(rows(NINE_LINES), 982, "stepwise"),
    "ten lines": Family(rows(cyclic(10)), 2643, "stepwise"),
    "all pairs of 8": Family(rows(combinations(range(1, 9), 2)), 3571),
    "random 12x3 on 9": Family(rows(shuffled(12, 3, 9)), None, "stepwise"),
    "random 6x4 on 8": Family(rows(shuffled(6, 4, 8)), None, "stepwise"),
    "([146][235])^20": Family(rows([(1, 4, 6), (2, 3, 5)] * 20), 231, "stepwise"),
    "conic^10": Family(lambda: catalog.conic(QQ) ** 10, 359, "stepwise"),
    "([14][23])^80": Family(rows([(1, 4), (2, 3)] * 80), 81),
}
