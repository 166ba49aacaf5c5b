"""Skew shapes and the maps between Schur modules, judged by minors and symmetric functions."""

from itertools import combinations, islice, zip_longest

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.all import (
    GF,
    GL,
    QQ,
    ZZ,
    Partitions,
    SemistandardSkewTableaux,
    SkewPartition,
    SkewPartitions,
    StandardSkewTableaux,
    SymmetricFunctions,
    Zmod,
    ascii_art,
    diagonal_matrix,
    latex,
    matrix,
    prod,
    tensor,
)
from sage.libs.lrcalc.lrcalc import skew
from sage.misc.sage_unittest import TestSuite as Suite
from test_representations import random_matrix, shuffled

from sage_brackets.representations import SchurModule, SpechtModule

SKEW = [shape for size in range(1, 6) for shape in SkewPartitions(size) if shape.inner()]
SKEW += map(SkewPartition, [[[4, 3, 2], [2, 1]], [[3, 2, 2, 1], [2, 2]], [[3, 3, 1], [3, 1]]])


@st.composite
def shapes(draw, most):
    """The outer and the inner shape; some rows and columns are empty, and so may the inner be."""
    outer = draw(st.sampled_from(Partitions(draw(st.integers(1, most))).list()))
    inner = draw(
        st.sampled_from(Partitions(draw(st.integers(0, outer.size())), outer=outer).list())
    )
    return SkewPartition([outer, inner])


def filled(shape, letters):
    letters, rows = iter(letters), zip_longest(shape.inner(), shape.outer(), fillvalue=0)
    return [[None] * a + list(islice(letters, int(b - a))) for a, b in rows]


def value(filling, A):
    """The product, over the columns, of the minor of A in the rows of the cells and the letters."""
    columns = ([(i, x - 1) for i, x in enumerate(c) if x] for c in zip_longest(*filling))
    return prod(A[[i for i, _ in c], [x for _, x in c]].det() for c in columns if c)


def test_characters_are_the_littlewood_richardson_sums():
    schur = SymmetricFunctions(QQ).s()
    for shape in SKEW:
        S, W, parts = SpechtModule(ZZ, shape), SchurModule(ZZ, shape, 3), skew(*shape).items()
        assert S.character() == sum(c * SpechtModule(ZZ, k).character() for k, c in parts)
        assert W.character() == sum(c * SchurModule(ZZ, k, 3).character() for k, c in parts)
        assert S.frobenius_image() == schur.sum_of_terms((k, QQ(c)) for k, c in parts)
        g = shuffled(shape.size(), len(parts))
        assert S.representation_matrix(g).trace() == S.character(g)
        assert W.dimension() == W.character()(1, 1, 1)
    for shape in SKEW[::9]:
        W, A = SchurModule(ZZ, shape, 3), matrix([[2, 1, 4], [0, 3, -1], [0, 0, 5]])
        assert W.representation_matrix(A).trace() == W.character()(2, 3, 5)


def test_the_bases_are_sages():
    for shape in SKEW[::5]:
        assert SpechtModule(QQ, shape).get_order() == list(StandardSkewTableaux(shape))
        expected = list(SemistandardSkewTableaux(shape, max_entry=3))
        assert SchurModule(QQ, shape, 3).get_order() == expected


@given(shapes(11), st.integers(1, 5), st.randoms())
def test_a_filling_keeps_its_value(shape, letters, rng):
    size = int(shape.size())
    for module, count, word in [
        (SpechtModule(ZZ, shape), size, rng.sample(range(1, size + 1), size)),
        (SchurModule(ZZ, shape, letters), letters, rng.choices(range(1, letters + 1), k=size)),
    ]:
        filling, A = filled(shape, word), random_matrix(ZZ, len(shape.outer()), count, 0)
        v = module(filling)
        assert all(t.is_semistandard() and t.shape() == module.shape() for t, _ in v)
        assert sum(c * value(t, A) for t, c in v) == value(filling, A)
        assert module(str(v)) == module(latex(v)) == v


@pytest.mark.parametrize(
    "shape", [[[5, 3, 2], [2]], [[4, 4, 2, 1], [3, 1]], [[3, 2], [1]]], ids=str
)
def test_the_group_law(shape):
    S = SpechtModule(ZZ, shape)
    g, h, k = (shuffled(S.shape().size(), seed) for seed in range(3))
    v, G = S(filled(S.shape(), k)), S.representation_matrix(g)
    assert S.representation_matrix(h * g) == G * S.representation_matrix(h)
    assert g * v == S(filled(S.shape(), k * g)) == S.from_vector(G * v.to_vector())


@given(shapes(5), st.lists(st.integers(1, 4), min_size=3, max_size=3), st.randoms())
def test_schur_maps_compose(shape, sizes, rng):
    ring, (k, m, n) = rng.choice([ZZ, QQ, GF(2), Zmod(6)]), sizes
    A, B = random_matrix(ring, k, m, rng.random()), random_matrix(ring, m, n, rng.random())
    U, V, W = (SchurModule(ring, shape, size) for size in sizes)
    first = W.representation_matrix(B)
    assert first.dimensions() == (V.dimension(), W.dimension())
    assert V.representation_matrix(A) * first == W.representation_matrix(A * B)
    assert W.representation_matrix(B, sparse=True).dense_matrix() == first
    filling = filled(shape, rng.choices(range(1, n + 1), k=int(shape.size())))
    v, points = W(filling), random_matrix(ring, len(shape.outer()), m, 0)
    assert ((B * v).parent(), (A * (B * v)).parent()) == (V, U)
    assert (B * v).to_vector() == first * v.to_vector()
    assert sum(c * value(t, points) for t, c in B * v) == value(filling, points * B)


@pytest.mark.parametrize(
    ("ring", "scale"),
    [
        *((ring, 1) for ring in (GF(2), GF(3), Zmod(6), GF(65537), GF(2**61 - 1), ZZ)),
        *((ZZ, 10**k) for k in (3, 4, 5, 30)),
        *((QQ, QQ(1) / 7**k) for k in (1, 40)),
        *((ring, ring.gen()) for ring in (GF(9), ZZ["s,t"], QQ["t"])),
    ],
    ids=str,
)
def test_an_exterior_power_holds_the_minors(ring, scale):
    A = scale * random_matrix(ring, 5, 6, 0) + random_matrix(ring, 5, 6, 1)
    for k in range(1, 7):
        sides = [list(combinations(range(count), k)) for count in (5, 6)]
        minors = [A[list(rows), list(columns)].det() for rows in sides[0] for columns in sides[1]]
        found = SchurModule(ZZ, [1] * k, 6).representation_matrix(A)
        assert (found.base_ring(), found.list()) == (ring, minors)


def test_a_tall_column_takes_no_detour_through_the_smaller_minors():
    A = random_matrix(GF(101), 26, 26, 0)
    signs = diagonal_matrix([(-1) ** i for i in range(26)])
    expected = (signs * A.adjugate() * signs).T[::-1, ::-1]
    assert SchurModule(ZZ, [1] * 25, 26).representation_matrix(A) == expected


def test_whatever_acts_has_a_matrix():
    W, G = SchurModule(GF(3), [3, 1], 2), GL(2, 3)
    g, h = G.gens()
    assert W.representation_matrix(g * h) == W.representation_matrix(g.matrix() * h.matrix())
    for module in (W, tensor([W, W.change_ring(GF(3)), SchurModule(GF(3), [1], 2)])):
        v, algebra = module.an_element(), G.algebra(GF(3))
        for actor in (g, h, algebra(g) + 2 * algebra(h), 2, matrix([[1, 2], [0, 1], [1, 1]])):
            assert (actor * v).to_vector() == module.representation_matrix(actor) * v.to_vector()
    with pytest.raises(ValueError, match="must have 2 columns"):
        GL(3, 3).one() * W.an_element()


@given(shapes(6), st.integers(1, 4))
def test_highest_weight_vectors(shape, letters):
    W = SchurModule(ZZ, shape, letters)
    if not W.dimension():
        with pytest.raises(ValueError, match="module is zero"):
            W.highest_weight_vector()
        return
    v, A = W.highest_weight_vector(), random_matrix(ZZ, letters, letters, 0)
    A = matrix(letters, letters, lambda i, j: A[i, j] * (i < j) + (i + 2) * (i == j))
    assert v.weight() == max(W.weights())
    assert A * v == prod((i + 2) ** k for i, k in enumerate(v.weight())) * v


def test_a_skew_module_is_a_module_like_the_others():
    S, W = SpechtModule(QQ, SkewPartition([[3, 2], [1]])), SchurModule(GF(3), [[2, 2], [1]], 3)
    for module in (S, W, SpechtModule(QQ, [[1], [1]]), SchurModule(QQ, [[1], [1]], 2)):
        Suite(module).run(raise_on_failure=True)
    assert SpechtModule(QQ, SkewPartition([[3, 2], []])) is SpechtModule(QQ, [3, 2])
    v = S[[None, 1, 2], [3, 4]]
    assert str(ascii_art(v)).split() == [".", "1", "2", "3", "4"]
    assert latex(S) == r"S^{(3,2)/(1)}(\Bold{Q})"
    assert S[S.get_order()[1]] == S.basis()[S.get_order()[1]]
    huge = SchurModule(QQ, [[9, 9, 9], [4, 2]], 50)
    assert huge.dimension() == SymmetricFunctions(QQ).s()(huge.shape()).principal_specialization(
        50, ZZ(1)
    )


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: SpechtModule(ZZ, [[2, 1], [3]]), r"inner shape \[3\] must lie within \[2, 1\]"),
        (lambda: SpechtModule(ZZ, [[2], [1, 1]]), "must lie within"),
        (lambda: SpechtModule(ZZ, [[2, 2], [1]])([[1], [2, 3]]), "write None in each cell"),
        (lambda: SpechtModule(ZZ, [[2, 2], [1]])([[1, None], [2, 3]]), "cannot follow a letter"),
        (lambda: SpechtModule(ZZ, [[2, 2], [1]])([[None, 3], [2, 3]]), "letter 3 occurs twice"),
        (lambda: SpechtModule(ZZ, [2, 1])([[None, 1], [2]]), r"shape \[2, 1\] / \[1\], not"),
        (lambda: SchurModule(ZZ, [2], 2).representation_matrix(matrix(0, 2)), "at least one row"),
    ],
)
def test_errors_name_the_cause(call, message):
    with pytest.raises(ValueError, match=message):
        call()
