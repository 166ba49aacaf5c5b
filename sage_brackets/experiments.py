r"""
Section 5 of the paper, recomputed beside the figures that it prints.

The paper is Changpeng Shao, *An Improvement of Rota's Straightening Algorithm*. The command
``sage -python -m sage_brackets.experiments`` runs :func:`report`; ``--help`` lists its options.

EXAMPLES::

    sage: from sage_brackets import experiments
    sage: mean = lambda values: sum(values) / len(values)
    sage: mean([f.straightening_trace("vw").total_terms for f in experiments.family(3)]).n(digits=4)
    296.8
"""

import argparse
import multiprocessing
import os
import platform
import time
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from numbers import Real
from pathlib import Path
from statistics import fmean, pstdev
from typing import Any, NamedTuple

from sage.combinat.set_partition import SetPartitions
from sage.plot.graphics import Graphics
from sage.plot.line import line2d
from sage.plot.plot import graphics_array
from sage.rings.integer_ring import ZZ
from sage.version import version
from tqdm import tqdm

from . import BracketAlgebra, catalog, counts
from ._algebra.tracing import COLOURS

__all__ = ["family", "report"]

_TRACED = ("vw", "white", "db")
_PRINTED_K, _SIGNED_K = "K as printed", "K with signs"

# The paper's steps, peak terms and total terms, or what it says in their place.
_PRINTED_TRACES: dict[str, dict[str, Any]] = {
    "vw": {
        "i": (56, 56, 1813),
        "ii": (11, 11, 78),
        "iii": (25, 36, 639),
        **dict.fromkeys(("iv", "v", "vi"), ("over 2 hours", "", "")),
        _PRINTED_K: (20834, 6457, "1.0e8"),
    },
    "white": {
        "i": (10, 17, 100),
        "ii": (5, 10, 33),
        "iii": (21, 32, 479),
        "iv": (135, 143, 12459),
        "v": (296, 186, 36849),
        "vi": (258, 220, 42641),
        "vii": (2052, 1069, 1324824),
        "viii": (571, 422, 171310),
        "ix": (155, 143, 14661),
        "x": (11020, 3090, 24345233),
        "xi": (2161, 846, 1321347),
        "xii": (11581, 4093, 35537137),
        "xiii": ("over 24 hours", "", ""),
        _PRINTED_K: (9845, 2841, "1.9e7"),
    },
    "db": {
        "i": (3, 14, 23),
        "ii": (10, 13, 77),
        "iii": (23, 19, 277),
        "iv": (77, 76, 3266),
        "v": (121, 60, 4656),
        "vi": (177, 119, 12564),
        "vii": (267, 237, 29453),
        "viii": (334, 195, 35892),
        "ix": (112, 61, 4272),
        "x": (1718, 797, 856398),
        "xi": (423, 240, 59161),
        "xii": (1396, 762, 634952),
        "xiii": (2037, 1624, 1827595),
        _PRINTED_K: (713, 678, "3.8e5"),
    },
}
_PRINTED_ENTRIES = {3: 96, 4: 2297}
# The mean and deviation of the steps, then of the total terms. The paper swaps the two names.
_PRINTED_FAMILIES = {
    (3, "vw"): (14.4, 15.6, 296.8, 551.8),
    (3, "white"): (6.5, 5.9, 84.6, 127.3),
    (3, "db"): (10.0, 6.4, 81.6, 80.8),
    (4, "white"): (90.1, 87.1, "6.7e3", "9.9e3"),
    (4, "db"): (50.6, 37.6, "1.9e3", "2.3e3"),
}

_PAGE = """\
# Experiments

Section 5 of Changpeng Shao, *An Improvement of Rota's Straightening Algorithm*, recomputed.
Figures in parentheses are the paper's; [Corrections](corrections.md) discusses the differences.

```sh
sage -python -m sage_brackets.experiments --output doc --budget {budget:g}
```

That command writes this page and its pictures. Counts are exact. Times are single runs of the
Python algorithms, not of the default kernel, with SageMath {version} on {machine}.
A cell is stopped after {budget:g} s.

## Cases (i) to (xiii), and Turnbull-Young

The inputs are `catalog.paper_monomial(case)` and `catalog.turnbull_young()`. *Peak* and *total*
are the maximum and the sum of the number of terms after each step.

![Terms after each step on cases iii, v and K as printed](experiments-traces.png)

{traces}

## Rota's matrix

{rota}

## Two families of 238 monomials

The 3x3 family is every multilinear monomial that is not straight. The 4x3 family moves the third
column of each into a new row, and puts 12, 11, 10 in its place.

{families}

Each curve lists the 238 values in increasing order. For `rota`, the steps are the rows of its
matrix and the terms are its non-zero entries.

![Steps, total terms and their product on the 3x3 family](experiments-3x3.png)

![Steps, total terms and their product on the 4x3 family](experiments-4x3.png)

## Bounds

These are `counts.bounds`, the exact forms of the paper's estimates, as steps / total terms.

{bounds}
"""


class _Cell(NamedTuple):
    value: Any  # None if it did not finish
    seconds: str


def family(degree: int) -> list[Any]:
    r"""
    Return the 238 monomials of section 5 with 3 rows, or the 238 with 4 rows made from them.

    The second family has repeats, as it has in the paper.

    EXAMPLES::

        sage: from sage_brackets import experiments
        sage: experiments.family(3)[-1], experiments.family(4)[-1]
        ([189][267][345], [1 8 12][2 6 11][3 4 10][5 7 9])
        sage: len(set(experiments.family(3))), len(set(experiments.family(4)))
        (238, 94)
    """
    if degree not in (3, 4):
        raise ValueError(f"the families have 3 or 4 rows, not {degree!r}")
    algebra = BracketAlgebra(ZZ, 3, 3 * int(degree))
    tableaux = sorted(sorted(map(sorted, rows)) for rows in SetPartitions(9, [3, 3, 3]))
    tableaux = [rows for rows in tableaux if not algebra(rows).is_straight()]
    if degree == 4:
        tableaux = [
            [*([a, b, 12 - i] for i, (a, b, _) in enumerate(rows)), sorted(c for *_, c in rows)]
            for rows in tableaux
        ]
    return list(map(algebra, tableaux))


def report(output: str | os.PathLike[str], budget: float = 60) -> str:
    r"""
    Recompute section 5, write ``experiments.md`` and its pictures, and return that page.

    INPUT:

    - ``output`` -- the folder to write in
    - ``budget`` -- the seconds after which one cell of a table is given up

    EXAMPLES::

        sage: from sage_brackets import experiments
        sage: experiments.report(tmp_dir(), budget=0)
        Traceback (most recent call last):
        ...
        ValueError: the budget must be more than 0 and at most 1000000 seconds, not 0
    """
    if not isinstance(budget, Real):
        raise TypeError(f"the budget must be a number of seconds, not {budget!r}")
    if not 0 < float(budget) <= 10**6:
        raise ValueError(
            f"the budget must be more than 0 and at most 1000000 seconds, not {budget}"
        )
    folder = Path(output)
    folder.mkdir(parents=True, exist_ok=True)  # first, so that a bad path costs no wait

    inputs = {case: catalog.paper_monomial(case) for case in catalog.PAPER_CASES}
    inputs[_PRINTED_K] = catalog.turnbull_young(as_printed=True)
    inputs[_SIGNED_K] = catalog.turnbull_young()
    jobs: dict[tuple[Any, str], Callable[[], Any]] = {}
    for algorithm in _TRACED:
        for case, f in inputs.items():
            jobs[case, algorithm] = partial(f.straightening_trace, algorithm)
        for degree in (3, 4):
            jobs[degree, algorithm] = partial(_trace_all, family(degree), algorithm)
    for degree in (3, 4, 5):
        jobs[degree, "rota"] = partial(_rota_entries, degree)
    cells = _run(jobs, float(budget))

    page = _PAGE.format(
        budget=float(budget),
        version=version,
        machine=f"{os.cpu_count()} {platform.machine()} cores",
        traces="\n\n".join(_trace_table(cells, list(inputs), name) for name in _TRACED),
        rota=_rota_table(cells),
        families=_family_table(cells),
        bounds=_bounds_table(),
    )
    (folder / "experiments.md").write_text(page, encoding="utf-8")
    _save_row(_trace_pictures(cells), folder / "experiments-traces.png")
    for degree in (3, 4):
        _save_row(_family_pictures(cells, degree), folder / f"experiments-{degree}x3.png")
    return page


def _trace_all(monomials: list[Any], algorithm: str) -> list[tuple[int, int]]:
    traces = (f.straightening_trace(algorithm) for f in monomials)
    return [(int(trace.steps), int(trace.total_terms)) for trace in traces]


def _rota_entries(degree: int) -> int:
    return len(BracketAlgebra(ZZ, 3, 3 * degree).capelli_matrix([1] * (3 * degree)).dict())


def _run(jobs: dict[Any, Callable[[], Any]], budget: float) -> dict[Any, _Cell]:
    cells = {}
    with tqdm(jobs.items(), unit="cell") as progress:
        for (case, algorithm), job in progress:
            progress.set_description(f"{algorithm} on {case}{'x3' * isinstance(case, int)}")
            cells[case, algorithm] = _within(budget, job)
    return cells


def _within(budget: float, job: Callable[[], Any]) -> _Cell:
    """Run ``job`` in a process of its own: an alarm can be lost, and caches would stay warm."""
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)

    def timed() -> None:
        start = time.perf_counter()
        value = job()
        sender.send((value, f"{time.perf_counter() - start:.3f}"))

    process = context.Process(target=timed)
    process.start()
    sender.close()
    try:
        return _Cell(*receiver.recv()) if receiver.poll(budget) else _Cell(None, f"over {budget:g}")
    except EOFError:  # it ran out of memory, or has printed its error
        return _Cell(None, "failed")
    finally:
        process.kill()
        process.join()
        receiver.close()


def _trace_table(cells: dict[Any, _Cell], cases: list[str], algorithm: str) -> str:
    rows = []
    for case in cases:
        trace, seconds = cells[case, algorithm]
        ours = (trace.steps, trace.max_terms, trace.total_terms) if trace else None
        answer = trace.result.number_of_terms() if trace else "–"
        rows.append(
            [case, answer, *_beside(ours, _PRINTED_TRACES[algorithm].get(case), 3), seconds]
        )
    header = ["Case", "Terms of the answer", "Steps", "Peak", "Total", "Seconds"]
    return f"### `{algorithm}`\n\n{_table(header, rows)}"


def _rota_table(cells: dict[Any, _Cell]) -> str:
    rows = []
    for degree in (3, 4, 5):
        entries, seconds = cells[degree, "rota"]
        beside = _beside(entries and [entries], [_PRINTED_ENTRIES.get(degree, "")], 1)
        rows.append([f"{degree}x3", counts.straight_tableaux(3, degree), *beside, seconds])
    return _table(["Shape", "Rows", "Non-zero entries", "Seconds"], rows)


def _family_table(cells: dict[Any, _Cell]) -> str:
    rows = []
    for degree in (3, 4):
        for algorithm in _TRACED:
            pairs, seconds = cells[degree, algorithm]
            samples = zip(*pairs, strict=True) if pairs else ()
            ours = [f"{statistic(x):.1f}" for x in samples for statistic in (fmean, pstdev)]
            beside = _beside(ours, _PRINTED_FAMILIES.get((degree, algorithm)), 4)
            rows.append([f"{degree}x3", f"`{algorithm}`", *beside, seconds])
    header = ["Family", "Algorithm", "Mean steps", "Deviation", "Mean total", "Deviation"]
    return _table([*header, "Seconds"], rows)


def _bounds_table() -> str:
    rows = []
    for n, d in ((3, 3), (3, 4), (3, 5), (4, 3), (4, 4)):
        bounds = (counts.bounds(algorithm, n, d) for algorithm in ("vw", "rota", "db"))
        sizes = counts.normal_tableaux(n, d), counts.straight_tableaux(n, d)
        rows.append([f"{d}x{n}", *sizes, *(f"{b['steps']} / {b['total_terms']}" for b in bounds)])
    return _table(["Shape", "Normal", "Straight", "`vw`, `white`", "`rota`", "`db`"], rows)


def _beside(ours: Sequence[Any] | None, printed: Sequence[Any] | None, size: int) -> list[str]:
    pairs = zip(ours or ["–"] * size, printed or [""] * size, strict=True)
    return [f"{mine} ({theirs})" if theirs else str(mine) for mine, theirs in pairs]


def _table(header: list[str], rows: Iterable[Sequence[Any]]) -> str:
    rule = ["---", *["---:"] * (len(header) - 1)]
    return "\n".join(f"| {' | '.join(map(str, row))} |" for row in (header, rule, *rows))


def _trace_pictures(cells: dict[Any, _Cell]) -> list[Any]:
    pictures = []
    for case in ("iii", "v", _PRINTED_K):
        traces = filter(None, (cells[case, algorithm].value for algorithm in _TRACED))
        title = f"{case}: terms against steps"
        pictures.append(sum((t.plot(axes_labels=None, title=title) for t in traces), Graphics()))
    return pictures


def _family_pictures(cells: dict[Any, _Cell], degree: int) -> list[Any]:
    samples = {algorithm: cells[degree, algorithm].value for algorithm in _TRACED}
    if entries := cells[degree, "rota"].value:
        samples["rota"] = [(counts.straight_tableaux(3, degree), entries)] * len(family(degree))
    measures: dict[str, Callable[[int, int], int]] = {
        "steps": lambda steps, _: steps,
        "total terms": lambda _, terms: terms,
        "steps × total terms": lambda steps, terms: steps * terms,
    }
    pictures = []
    for title, measure in measures.items():
        curves = (
            line2d(
                list(enumerate(sorted(measure(*pair) for pair in pairs), 1)),
                color=COLOURS[algorithm],
                legend_label=algorithm,
                scale="semilogy",
                title=f"{degree}x3: {title}",
            )
            for algorithm, pairs in samples.items()
            if pairs
        )
        pictures.append(sum(curves, Graphics()))
    return pictures


def _save_row(pictures: list[Any], path: Path) -> None:
    graphics_array(pictures).save(str(path), figsize=(13, 4), dpi=90)


def _main() -> None:
    parser = argparse.ArgumentParser(
        prog="sage -python -m sage_brackets.experiments",
        description="Recompute section 5 of Shao's paper, beside the figures that it prints.",
        formatter_class=argparse.ArgumentDefaultsHelpFormatter,
    )
    parser.add_argument("--output", default="experiments", help="folder for the page and pictures")
    parser.add_argument("--budget", type=float, default=60, help="seconds for each cell")
    arguments = parser.parse_args()
    try:
        print(report(arguments.output, arguments.budget))
    except (ValueError, OSError) as error:
        parser.error(str(error))


if __name__ == "__main__":
    _main()
