"""Traces of the algorithms that work step by step."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from sage.misc.table import table
from sage.rings.integer import Integer
from sage.structure.sage_object import SageObject

from .._combinatorics.monomials import Terms
from .._straightening import ALGORITHMS
from .._straightening.steps import Step
from ..saving import _register, _saved
from . import terms as arithmetic
from .formal import FormalPolynomial
from .labels import whole_number

_SHOWN_COUNTS = 24


class Tracing(FormalPolynomial):
    """The methods of an element that follow an algorithm step by step."""

    def straightening_trace(self, algorithm: str = "db") -> "StraighteningTrace":
        r"""
        Straighten this element, as written, and count the terms after each step.

        INPUT:

        - ``algorithm`` -- ``"vw"`` or ``"white"``, whose step applies one syzygy, or ``"db"``,
          whose step adds one `SB` to `q`: first that of each term of the input, in the order of
          printing, then that of each leading term. Its last step, to 0, is not counted.

        EXAMPLES::

            sage: from sage_brackets import catalog
            sage: trace = catalog.paper_monomial("ii").straightening_trace("vw"); trace
            vw: [5, 3, 7, 5, 5, 7, 7, 11, 9, 9, 10], 11 steps, at most 11 terms, 78 in total
            sage: trace.steps, trace.max_terms, trace.total_terms, trace.result.number_of_terms()
            (11, 11, 78, 10)
        """
        terms = dict(arithmetic.in_order(self._terms))
        counts = []
        result: Terms = terms
        removed = {}
        for index, step in enumerate(_steps_of(algorithm)(terms)):
            counts.append(len(step.polynomial))
            result = step.polynomial
            if algorithm == "db" and index >= len(terms):
                removed[step.monomial] = -step.factor
        if algorithm == "db":
            counts, result = counts[:-1], removed
        return StraighteningTrace(self, algorithm, counts, self._with(result, straight=True))


class StraighteningTrace(SageObject):
    r"""
    The record of one run of an algorithm, as in section 5 of the paper.

    Its attributes are ``algorithm``; ``terms``, the list of the numbers of terms after each
    step; ``steps``, ``max_terms`` and ``total_terms``, the length, maximum and sum of that list;
    and ``result``, the straight form.

    EXAMPLES::

        sage: from sage_brackets import BracketAlgebra
        sage: B = BracketAlgebra(QQ, 3, 6)
        sage: trace = (B[1, 4, 6] * B[2, 3, 5]).straightening_trace("db")
        sage: trace.terms, trace.result
        ([2, 2, 1], [135][246] - [125][346] - [123][456])
    """

    def __init__(self, element: Any, algorithm: str, terms: Sequence[int], result: Any) -> None:
        self._element = element
        self.algorithm = algorithm
        self.terms = list(map(Integer, terms))
        self.steps = Integer(len(terms))
        self.max_terms = Integer(max(terms, default=0))
        self.total_terms = Integer(sum(terms))
        self.result = result

    def __reduce__(self) -> tuple[Any, ...]:
        counts = list(map(int, self.terms))
        return _saved("StraighteningTrace", self._element, self.algorithm, counts, self.result)

    def _repr_(self) -> str:
        shown = self.terms
        if len(shown) > _SHOWN_COUNTS:
            shown = [*shown[:5], "...", *shown[-5:]]
        return (
            f"{self.algorithm}: [{', '.join(map(str, shown))}], {_counted(self.steps, 'step')}, "
            f"at most {_counted(self.max_terms, 'term')}, {self.total_terms} in total"
        )

    def plot(self, **options: Any) -> Any:
        r"""
        Return the curve of the terms against the steps; ``options`` are those of ``line``.

        EXAMPLES::

            sage: from sage_brackets import catalog
            sage: f = catalog.paper_monomial("iii")
            sage: f.straightening_trace("vw").plot() + f.straightening_trace("db").plot()
            Graphics object consisting of 2 graphics primitives
        """
        from sage.plot.line import line2d  # plotting is slow to import

        style = {"legend_label": self.algorithm, "axes_labels": ["step", "terms"], "ymin": 0}
        if not {"color", "rgbcolor", "hue"} & options.keys():
            style["color"] = COLOURS[self.algorithm]
        if self.steps <= 100:
            style["marker"] = "."
        return line2d(list(enumerate(self.terms, 1)), **(style | options))

    def rewrites(self) -> Iterator[tuple[Any, Any, Any]]:
        r"""
        Run the algorithm again, and yield ``(monomial, change, polynomial)`` at each step.

        The step adds ``change`` on account of ``monomial``, and leaves ``polynomial``. For
        ``vw`` and ``white`` the change is a syzygy that cancels the monomial. For ``db`` it is a
        multiple of ``SB(monomial)``, the polynomial is `q`, and the last step, to 0, is included.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: list((B[1, 4] * B[2, 3]).straightening_trace("vw").rewrites())
            [([14][23], [13][24] - [14][23] - [12][34], [13][24] - [12][34])]
        """
        algebra = self._element.parent()
        for step in _steps_of(self.algorithm)(dict(arithmetic.in_order(self._element._terms))):
            yield (
                algebra._from_rows(step.monomial),
                algebra._from_integer_terms(step.addend)._lmul_(step.factor),
                algebra._from_terms(dict(step.polynomial)),
            )

    def table(self, steps: int = 30) -> Any:
        r"""
        Return the first ``steps`` of the :meth:`rewrites` as a table, which a notebook typesets.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 3, 6)
            sage: print((B[1, 4, 6] * B[2, 3, 5]).straightening_trace("db").table())
              step   monomial     added                    leaves
            ...
              1      [146][235]   [135][246] - [125][346]    [135][246] - [125][346]
              2      [135][246]   -[135][246] - [123][456]   -[125][346] - [123][456]
              3      [125][346]   [125][346]                 -[123][456]
              4      [123][456]   [123][456]                 0
        """
        most = whole_number(steps, "the number of steps", 0)
        rows: list[list[Any]] = [["step", "monomial", "added", "leaves"]]
        for number, rewrite in enumerate(self.rewrites(), 1):
            if number > most:
                rows.append(["..."] * 4)
                break
            rows.append([number, *rewrite])
        return table(rows, header_row=True)


#: The colours of the paper's curves.
COLOURS = {"vw": "green", "white": "red", "rota": "black", "db": "blue"}


def _steps_of(algorithm: Any) -> Callable[[Terms], Iterator[Step]]:
    traced = {name: entry.steps for name, entry in ALGORITHMS.items() if entry.steps is not None}
    if not isinstance(algorithm, str) or algorithm not in traced:
        raise ValueError(
            f"there is no trace for {algorithm!r}; choose from {', '.join(map(repr, traced))}"
        )
    return traced[algorithm]


def _counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


_register("StraighteningTrace", StraighteningTrace)
