"""Times realization spaces and the components of matroids' ideals, and prints Markdown tables."""

import argparse
import resource
import sys
from collections import Counter
from functools import partial
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from ideals import chart_by_chart
from measure import duration, heading, measure, peak_megabytes, ratio, row
from sage.all import GF, QQ
from test_matroids import (
    CATALOG,
    CONFIGURATIONS,
    dimensions,
    dimensions_in_a_chart,
    realizes,
    with_lines,
)
from test_partial_signs import sphere
from test_varieties import ALL_COMPONENTS

from sage_brackets import BracketAlgebra
from sage_brackets.matroids import realization_space
from sage_brackets.proofs import final_polynomial

LIMIT = 60  # seconds for one of our own jobs
SEEDS = range(5)  # of the labellings
peaks = []


def worst(jobs, check):
    """The longest time of the jobs. Each answer must pass the check."""

    def summary(answer):
        kinds = resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN
        return max(map(peak_megabytes, kinds)), check(answer)

    times = []
    for job in jobs:
        seconds, outcome = measure(job, LIMIT, summary)
        if seconds is None:
            return None
        assert outcome[1]
        times.append(seconds)
        peaks.append(outcome[0])
    return max(times)


def space_dimensions(M):
    return dimensions(realization_space(M, QQ))


def spaces(limit):
    heading("Realization space", "Dimensions", "Ours", "Chart", "Ratio")
    for name, (_, expected) in CONFIGURATIONS.items():
        jobs = [partial(space_dimensions, with_lines(name, seed)) for seed in SEEDS]
        ours = worst(jobs, expected.__eq__)
        theirs, found = measure(partial(dimensions_in_a_chart, with_lines(name), QQ), limit)
        assert found in (None, expected)
        row(
            name,
            expected,
            duration(ours, LIMIT),
            duration(theirs, limit),
            ratio(theirs, ours, limit),
        )


def a_point(M, field):
    space = realization_space(M, field)
    return M, [component.point() for component in space.components()]


def catalogue():
    heading(
        "Sage's catalogue, with a point of each component", "Count", "Slowest", "Time", "Over 5 s"
    )
    named = {name: getattr(CATALOG, name)() for name in dir(CATALOG) if name[0].isupper()}
    small = {name: M for name, M in named.items() if len(M) <= 12 and M.full_rank() <= 4}
    for field in (QQ, GF(2)):
        times = {
            name: worst(
                [partial(a_point, M, field)], lambda a: all(realizes(A, a[0]) for A in a[1])
            )
            or LIMIT
            for name, M in small.items()
        }
        slowest = max(times, key=times.get)
        slow = ", ".join(name for name in times if times[name] > 5) or "none"
        row("QQ" if field is QQ else "GF(2)", len(times), slowest, duration(times[slowest]), slow)


def ideal_of(name, seed):
    M = with_lines(name, seed)
    return BracketAlgebra(QQ, 3, range(len(M))).ideal(M)


def components(limit):
    heading("All components of the nonbases", "Count", "Ours", "Chart by chart", "Ratio")
    for name, expected in ALL_COMPONENTS.items():
        jobs = [ideal_of(name, seed).minimal_associated_primes for seed in SEEDS]
        ours = worst(jobs, lambda primes, e=expected: Counter(P.dimension() for P in primes) == e)
        cells = "", ""
        if len(ideal_of(name, 0).ring().labels()) < 12:
            theirs = measure(partial(chart_by_chart, ideal_of(name, 0)), limit, len)[0]
            cells = duration(theirs, limit), ratio(theirs, ours, limit)
        row(name, sum(expected.values()), duration(ours, LIMIT), *cells)


def generators_of_primes(f):
    return [P.gens() == (f,) for P in f.parent().ideal(f).minimal_associated_primes()]


def others():
    heading("Job", "Time")
    B = BracketAlgebra(QQ, 3, 12)
    jobs = [partial(generators_of_primes, B[r]) for r in ((1, 2, 3), (2, 7, 11), (10, 11, 12))]
    row(
        "The generators of the primes of one bracket, 12 points",
        duration(worst(jobs, [True].__eq__)),
    )
    five = BracketAlgebra(QQ, 5, range(8))
    jobs = [partial(final_polynomial, five, sphere(seed)) for seed in SEEDS]
    row("A sphere on 8 vertices", duration(worst(jobs, lambda witness: witness.verify())))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--timeout", type=float, default=20, help="seconds for one job of a peer")
    limit = parser.parse_args().timeout
    spaces(limit)
    catalogue()
    components(limit)
    others()
    print(
        f"\nEach of our times is the worst labelling's. No process took over {max(peaks):.0f} MiB."
    )


if __name__ == "__main__":
    main()
