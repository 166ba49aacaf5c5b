"""Times simple modules and exterior powers beside Sage's own, as Markdown tables."""

import argparse
import random
import subprocess
import sys
from functools import partial
from time import perf_counter

from measure import duration, heading, measure, peak_megabytes, ratio, row
from sage.all import GF, QQ, ZZ, matrix, vector
from sage.combinat.specht_module import simple_module_rank

from sage_brackets.representations import SchurModule, SpechtModule

OUR_LIMIT = 120
SMALL = [((5, 3, 2), 2), ((4, 3, 2, 1), 3), ((6, 3, 2), 2), ((7, 3, 1), 3)]
SMALL += [((6, 5), 2), ((6, 4), 3), ((8, 2), 2)]  # where Sage is already quick
LARGE = [((7, 4, 2), 2), ((5, 4, 2, 1), 3)]


def dimension(shape, prime):
    return SpechtModule(GF(prime), shape).simple_module().dimension()


def check_dimension(shape, prime, expected):
    """
    With no peer, spin one row of the Gram matrix: the rows span the least invariant space with it.

    That takes the matrices of two permutations, and no other row and no rank of the whole.
    """
    S, size = SpechtModule(GF(prime), shape), sum(shape)
    moves = [S.representation_matrix(g) for g in ([2, 1], [*range(2, size + 1), 1])]
    span, rank = S.gram_matrix()[:1], 0
    while rank < (rank := span.nrows()):
        for move in moves:
            span = span.stack(span * move).echelon_form()
            span = span.submatrix(0, 0, span.rank())
    assert rank == expected


def warm_up():
    """Sage builds the classes of a category, and loads its libraries for matrices, only once."""
    for prime in (2, 3):
        assert dimension((4, 2, 1), prime) == simple_module_rank([4, 2, 1], GF(prime))
    for ring in (ZZ, QQ):
        SchurModule(ring, [1, 1], 3).representation_matrix(matrix(ring, 3, 3, range(9)))


def simple_modules(limit):
    heading("Simple module", "Dimension", "Ours", "`simple_module_rank`", "Ratio")
    for shape, prime in SMALL:
        ours, answer = measure(partial(dimension, shape, prime), OUR_LIMIT)
        theirs, expected = measure(partial(simple_module_rank, shape, GF(prime)), limit)
        if expected is None:
            check_dimension(shape, prime, answer)
        assert expected in (None, answer)
        cells = duration(ours), duration(theirs, limit), ratio(theirs, ours, limit)
        row(f"{shape} modulo {prime}", answer, *cells)


def large_module(shape, prime):
    """This runs in a new process, whose peak no earlier job has raised."""
    before, start = peak_megabytes(), perf_counter()
    answer = dimension(shape, prime)
    seconds, growth = perf_counter() - start, (peak_megabytes() - before) * 2**20
    size = int(SpechtModule(ZZ, shape).dimension())
    gram = size**2 / 8 if prime == 2 else 4 * size**2  # as Sage stores it
    check_dimension(shape, prime, answer)
    cells = duration(seconds), f"{gram / 2**20:.1f} MiB", f"{growth / gram:.1f}×"
    row(f"{shape} modulo {prime}", size, answer, *cells)


def exterior_powers(limit):
    heading("A 12 × 12 matrix on the fifth exterior power", "Ours", "Sage's `minors`", "Ratio")
    rng = random.Random(0)
    weights = vector([rng.randrange(10**6) for _ in range(792)])
    for name, ring, entry in [
        ("Integers up to 9", QQ, lambda: rng.randint(-9, 9)),
        ("Fractions up to 9/4", QQ, lambda: QQ((rng.randint(-9, 9), rng.randint(1, 4)))),
        ("Modulo 32003", GF(32003), lambda: rng.randrange(32003)),
    ]:
        A = matrix(ring, 12, 12, [entry() for _ in range(144)])
        job = partial(SchurModule(ring, [1] * 5, 12).representation_matrix, A)
        ours, (answer, trace) = measure(job, OUR_LIMIT, lambda M: (list(M * weights), M.trace()))
        theirs, expected = measure(
            partial(A.minors, 5), limit, lambda minors: list(matrix(792, minors) * weights)
        )
        assert expected in (None, answer)
        assert trace == -A.charpoly()[7]
        row(name, duration(ours), duration(theirs, limit), ratio(theirs, ours, limit))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--timeout", type=float, default=20, help="the seconds that a peer gets")
    parser.add_argument("--large", type=int, help="run only the large module of this index")
    arguments = parser.parse_args()
    warm_up()
    if arguments.large is not None:
        large_module(*LARGE[arguments.large])
        sys.exit()
    simple_modules(arguments.timeout)
    heading("Large simple module", "Specht", "Simple", "Ours", "Gram matrix", "Peak memory")
    for index in range(len(LARGE)):
        subprocess.run([sys.executable, __file__, "--large", str(index)], check=True)
    exterior_powers(arguments.timeout)
