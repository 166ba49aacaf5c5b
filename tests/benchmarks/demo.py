"""Straightens the hardest inputs of the paper, and checks each answer at random points."""

from time import perf_counter

from sage.all import ZZ, random_matrix

from sage_brackets import catalog


def show(name, f):
    start = perf_counter()
    g = f.straighten()
    terms = g.number_of_terms()
    seconds = perf_counter() - start
    algebra = f.parent()
    points = random_matrix(ZZ, len(algebra.labels()), algebra.dimension(), x=-999, y=999)
    assert g.is_straight()
    assert g.evaluate(points) == f.evaluate(points)
    print(f"{name}: {f.number_of_terms()} -> {terms} terms in {1000 * seconds:.1f} ms")
    print(f"    {g.leading_term()} + ...")


show("Case (xiii)", catalog.paper_monomial("xiii"))
show("Turnbull-Young", catalog.turnbull_young())
