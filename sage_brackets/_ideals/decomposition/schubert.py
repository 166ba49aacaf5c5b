"""
Schubert cells and Schubert varieties.

The cells divide the Grassmannian into affine spaces. The varieties, such as that of some vectors
with a low rank, have many brackets for equations but a known codimension.
"""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from itertools import chain, combinations
from operator import ge

from sage.combinat.partition import Partitions

from ..._combinatorics.monomials import Row, Terms
from ..._factors.charts import Chart
from .splitting import Part, Solution


def frames(order: Row, dimension: int, codimension: int) -> Iterator[Row]:
    """Yield, for each cell of a codimension, the first basis in the ``order`` of the vectors."""
    for shape in Partitions(codimension, max_length=dimension, max_part=len(order) - dimension):
        skipped = sorted([*shape] + [0] * (dimension - len(shape)))
        yield tuple(sorted(order[j + skip] for j, skip in enumerate(skipped)))


def cell(chart: Chart, order: Row, equations: Sequence[Terms]) -> Part:
    """
    Return the zeros of the equations in the cell whose first basis is the frame of ``chart``.

    There a vector has no coordinate along a vector of the frame that comes after it.
    """
    pairs = zip(chart.ring.gens()[1:], chart.cells, strict=True)
    zeros = [x for x, (v, j) in pairs if order.index(v) < order.index(chart.frame[j])]
    solutions = tuple(Solution(x, chart.ring.one(), chart.ring.zero()) for x in zeros)
    images = list(map(chart.image, equations))
    for solution in solutions:
        images = list(map(solution.substituted, images))
    return Part(solutions, images, frozenset([chart.scale]))


def greatest_codimension(equations: Sequence[Terms], dimension: int, vectors: int) -> int:
    """
    Return a bound on the codimension of every component of the equations' zeros, but the vertex.

    The Grassmannian is smooth, so codimensions at most add up in an intersection. An equation
    counts 1, but all the brackets that give some vectors a low rank count only as that condition.
    """
    products = [set(next(iter(terms))) for terms in equations if len(terms) == 1]
    rows = {min(product) for product in products if len(product) == 1}
    bound = len(equations) - sum(not rows.isdisjoint(product) for product in products)
    conditions = list(_rank_conditions(rows, dimension, vectors))
    while conditions := [(cost, own) for cost, own in conditions if cost < len(own & rows)]:
        cost, own = min(conditions, key=lambda pair: pair[0] / len(pair[1] & rows))
        bound, rows = bound + cost, rows - own
    return bound + len(rows)


def _rank_conditions(
    rows: Collection[Row], dimension: int, vectors: int
) -> Iterator[tuple[int, frozenset[Row]]]:
    """Yield the codimension and the brackets of each large set whose rank the ``rows`` lower."""
    dependent, used = set(rows), sorted(set(chain(*rows)))
    for rank in reversed(range(dimension)):
        waiting = set(dependent)
        while waiting:
            flat = list(min(waiting))
            for v in (v for v in used if v not in flat):
                if all(tuple(sorted((*few, v))) in dependent for few in combinations(flat, rank)):
                    flat.append(v)
            waiting.difference_update(combinations(sorted(flat), rank + 1))
            own = frozenset(row for row in rows if sum(v in flat for v in row) > rank)
            yield (len(flat) - rank) * (dimension - rank), own
        # A smaller set is dependent if it is so with any one more vector.
        counts = Counter(few for row in dependent for few in combinations(row, rank))
        dependent = {few for few, count in counts.items() if count == vectors - rank}


def is_schubert_variety(
    zero_rows: Collection[Row], codimension: int, dimension: int, vectors: int
) -> bool:
    """
    Return whether an irreducible variety is the closure of a cell, in some order of the vectors.

    It is given by its codimension and its zero brackets, which then generate its ideal.
    """
    uses = Counter(chain(*zero_rows))
    order = sorted(range(vectors), key=lambda v: -uses[v])
    places = combinations(range(vectors), dimension)
    first, *others = (p for p in places if tuple(sorted(order[i] for i in p)) not in zero_rows)
    is_within = all(all(map(ge, other, first, strict=True)) for other in others)
    return is_within and codimension == sum(first) - sum(range(dimension))
