"""
Times whole jobs in brackets and in an affine chart, and prints a Markdown table.

In the chart, the first vectors are the unit vectors, and the rest is plain polynomials in
Singular. Each job is written once, for either meaning of a bracket, and its answer is checked at
a random point. Every measurement is made in a fresh process, and a short one is the best of three
runs there. Building the input is not timed.
"""

import argparse
import json
import random
import subprocess
import sys
from functools import cache, partial
from itertools import combinations, permutations
from math import prod
from pathlib import Path
from time import perf_counter

sys.path.insert(0, str(Path(__file__).parents[1]))

from measure import peak_megabytes
from sage.all import QQ, ZZ, PolynomialRing, matrix
from straightening import duration
from support import dense

from sage_brackets import BracketAlgebra


class Brackets:
    def __init__(self, dimension, vectors):
        self.algebra = BracketAlgebra(ZZ, dimension, vectors)
        self.points = Numbers(dimension, vectors).points

    def __call__(self, *row):
        return self.algebra[row]

    def convert(self, f):
        return f

    def finish(self, f):
        return f.straighten()

    def value(self, f):
        return f.evaluate(self.points)


class Chart:
    def __init__(self, dimension, vectors):
        free = dimension * (vectors - dimension)
        self.free = self.coordinates(free)
        self.points = matrix.identity(dimension).rows()
        self.points += [self.free[k : k + dimension] for k in range(0, free, dimension)]
        self.minor = cache(lambda row: matrix(self.ring(), [self.points[i - 1] for i in row]).det())

    def ring(self):
        return self.free[0].parent()

    def coordinates(self, count):
        return PolynomialRing(ZZ, "x", count).gens()

    def __call__(self, *row):
        return self.minor(row)

    def convert(self, f):
        return sum(c * prod(self(*row) for row in rows) for rows, c in f.formal_terms())

    def finish(self, f):
        return f

    def value(self, f):
        return f(*Numbers.coordinates(self, len(self.free)))


class Numbers(Chart):
    """One point of the chart, where the right answer is a number."""

    def coordinates(self, count):
        rng = random.Random(0)
        return [QQ(rng.randint(-(10**6), 10**6)) for _ in range(count)]


def exact_quotient(a, b):
    return a / b if a.parent() is QQ else a // b


# Each job builds its input, and returns the part that is timed.


def dense_pair(content, bracket, dimension):
    algebra = BracketAlgebra(ZZ, dimension, len(content))
    return [bracket.convert(dense(algebra, content, seed)) for seed in (1, 2)]


def product(content, bracket, dimension):
    f, g = dense_pair(content, bracket, dimension)
    return lambda: bracket.finish(f * g)


def quotient(content, bracket, dimension):
    f, g = dense_pair(content, bracket, dimension)
    h = bracket.finish(f * g)  # a straight form knows nothing of its factors
    return lambda: exact_quotient(h, g)


def cluster_variables(seed, bracket, k):
    """Mutates at random from the rectangles of Gr(k, 2k), until it has met 100 variables."""
    boxes = [(0, 0), *((i, j) for i in range(1, k + 1) for j in range(1, k + 1))]
    labels = [[*range(1, k - i + 1), *range(k - i + j + 1, k + j + 1)] for i, j in boxes]

    def arrow(u, v):
        if (0, 0) in (u, v):
            return (u, v) == ((0, 0), (1, 1))
        return (v[0] - u[0], v[1] - u[1]) in ((1, 0), (0, 1), (-1, -1))

    quiver = matrix([[int(arrow(u, v)) - int(arrow(v, u)) for v in boxes] for u in boxes])
    mutable = [t for t, (i, j) in enumerate(boxes) if 0 < i < k and j < k]
    numbers, rng = Numbers(k, 2 * k), random.Random(seed)
    values = [numbers(*row) for row in labels]

    def exchange(cluster, t, arrows):
        sides = (
            [x ** (s * a) for x, a in zip(cluster, arrows, strict=True) if s * a > 0]
            for s in (1, -1)
        )
        return exact_quotient(sum(map(prod, sides)), cluster[t])

    steps = []
    while len({value for *_, value in steps}) < 100:
        t = rng.choice(mutable)
        arrows = list(quiver.column(t))
        values[t] = exchange(values, t, arrows)
        steps.append((t, arrows, values[t]))
        quiver.mutate(t)

    def walk():
        cluster, met = [bracket(*row) for row in labels], {}
        for t, arrows, value in steps:
            if value not in met:
                met[value] = exchange(cluster, t, arrows)
            cluster[t] = met[value]
        return list(met.values())

    return walk


def parke_taylor_sum(points, bracket, _):
    cycles = [(1, *middle, points) for middle in permutations(range(2, points))]
    return lambda: sum(1 / prod(map(bracket, c, c[1:] + c[:1], strict=True)) for c in cycles)


def rigidity(side, bracket, _):
    """The pure condition of the complete bipartite graph, less all but one edge of a matching."""
    ends = range(1, 2 * side + 1)
    edges = [
        (i, j) for i, j in combinations(ends, 2) if i <= side < j and (j - i != side or i == side)
    ]
    pinned = edges.pop(0)
    columns = [(v, u) for v in ends if v not in pinned for u in pinned]

    def entry(edge, v, u):
        return bracket(v, sum(edge) - v, u) if v in edge else 0 * bracket(1, 2, 3)

    return lambda: bracket.finish(matrix([[entry(e, *c) for c in columns] for e in edges]).det())


def points_on_a_curve(degree, bracket, _):
    """With the first three points as a frame, the condition is a minor of the monomials."""
    powers = [
        (a, b, degree - a - b) for a in range(degree) for b in range(degree) if 0 < a + b <= degree
    ]

    def job():
        frames = [
            (bracket(i, 2, 3), bracket(1, i, 3), bracket(1, 2, i))
            for i in range(4, 4 + len(powers))
        ]
        rows = [[prod(map(pow, frame, power, strict=True)) for power in powers] for frame in frames]
        spare = degree * len(powers) - degree * (len(powers) + 3) // 3
        return exact_quotient(matrix(rows).det(), bracket(1, 2, 3) ** spare)

    return job


def on_dense(job, dimension, count, vectors):
    name = f"{job.__name__}, dimension {dimension}, `[{count}]*{vectors}`"
    return name, (partial(job, [count] * vectors), dimension, vectors)


DENSE = [(2, 3, 8), (2, 2, 10), (3, 3, 7), (3, 2, 9), (4, 2, 8)]
JOBS = dict(
    [
        *(on_dense(job, *size) for job in (product, quotient) for size in DENSE),
        *(
            (f"cluster variables, seed {s}", (partial(cluster_variables, s), 4, 8))
            for s in (5, 2, 3)
        ),
        *((f"Parke-Taylor sum, {n} points", (partial(parke_taylor_sum, n), 2, n)) for n in (7, 8)),
        ("pure condition, 13 edges", (partial(rigidity, 4), 3, 8)),
        ("ten points on a cubic", (partial(points_on_a_curve, 3), 3, 10)),
    ]
)
MEANINGS = {"brackets": Brackets, "chart": Chart}


def measure(name, meaning):
    build, dimension, vectors = JOBS[name]
    bracket = MEANINGS[meaning](dimension, vectors)
    job = build(bracket, dimension)
    before, start = peak_megabytes(), perf_counter()
    answer = job()
    seconds, memory = perf_counter() - start, peak_megabytes() - before
    for _ in range(2 if seconds < 0.6 else 0):
        job = build(bracket, dimension)
        start = perf_counter()
        job()
        seconds = min(seconds, perf_counter() - start)
    expected = build(Numbers(dimension, vectors), dimension)()
    answers, expected = (x if isinstance(x, list) else [x] for x in (answer, expected))
    assert list(map(bracket.value, answers)) == expected
    terms = max((f.numerator() if f.parent().is_field() else f).number_of_terms() for f in answers)
    return {"seconds": seconds, "megabytes": memory, "terms": int(terms)}


def in_fresh_process(name, meaning, timeout):
    command = [sys.executable, __file__, name, "--measure", meaning]
    try:
        run = subprocess.run(command, stdout=subprocess.PIPE, timeout=timeout, check=True)
    except subprocess.TimeoutExpired:
        return None
    return json.loads(run.stdout)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="parts of the names of the jobs; by default all")
    parser.add_argument("--timeout", type=int, default=60, help="seconds for each process")
    parser.add_argument("--measure", choices=MEANINGS, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.measure:
        print(json.dumps(measure(arguments.names[0], arguments.measure)))
        return
    print("| Job | Terms | Brackets | Memory | Chart | Chart / brackets |")
    print("| --- | ---: | ---: | ---: | ---: | ---: |")
    for name in JOBS:
        if not any(part in name for part in arguments.names or [""]):
            continue
        ours, chart = (in_fresh_process(name, who, arguments.timeout) for who in MEANINGS)
        cells = [name, ours["terms"], duration(ours["seconds"]), f"{ours['megabytes']:.0f} MiB"]
        if chart:
            cells += [duration(chart["seconds"]), f"{chart['seconds'] / ours['seconds']:.3g}"]
        else:
            cells += [f"> {arguments.timeout} s", ""]
        print("| " + " | ".join(map(str, cells)) + " |", flush=True)


if __name__ == "__main__":
    main()
