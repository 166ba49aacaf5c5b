"""What a Sage user expects of any ring, and inputs that once gave wrong answers or crashes."""

import numpy as np
import pytest
from hypothesis import given
from running import environment, python
from sage.all import (
    GF,
    QQ,
    RR,
    SR,
    ZZ,
    Permutation,
    SymmetricGroup,
    TestSuite,
    Zmod,
    ascii_art,
    dumps,
    latex,
    loads,
    matrix,
    sqrt,
    tensor,
    vector,
)
from support import dense, polynomials, random_points, value_by_determinants

from sage_brackets import BracketAlgebra, DualBracketAlgebra, GrassmannCayleyAlgebra
from sage_brackets._terms import packed

TestSuite.__test__ = False
B = BracketAlgebra(QQ, 2, 4)


def loose(f):
    return f.parent()(dict(f.formal_terms()))


@pytest.mark.parametrize("ring", [QQ, GF(3), ZZ["t"]], ids=str)
def test_habits_leave_terms_packed(ring, monkeypatch):
    f = dense(BracketAlgebra(ring, 3, 7), [3] * 7, 1)
    g = loose(f)
    questions = [
        lambda f: (f.is_constant(), f.constant_coefficient(), f.lc(), f.lm(), f.lt()),
        lambda f: (f.variables(), f.polarize(2, 6), f.polarize(6, 1), f.polarize(3, 3), f.dual()),
        lambda f: f.change_ring(ring["u"]),
    ]
    expected = [question(g) for question in questions]
    with monkeypatch.context() as patch:
        patch.setattr(packed._Items, "__iter__", None)
        found = [question(f) for question in questions]
    assert found == expected


@given(polynomials(rings=[ZZ, QQ], dimensions=(1, 4)))
def test_polarize_is_a_derivative(f):
    t, points = QQ["t"].gen(), random_points(f.parent())
    moved = [[a + t * b for a, b in zip(points[0], points[2], strict=True)], *points[1:]]
    assert f.polarize(1, 3)(points) == QQ["t"](value_by_determinants(f, moved))[1]


@given(polynomials(rings=[ZZ, QQ], dimensions=(1, 4)))
def test_the_dual_takes_the_same_value_on_the_orthogonal_configuration(f):
    n, m = f.parent().dimension(), len(f.parent().labels())
    free = matrix(random_points(f.parent())[n:])
    points = matrix.identity(n).stack(free)
    orthogonal = (-free.transpose()).stack(matrix.identity(m - n))
    assert value_by_determinants(f.dual(), orthogonal.rows()) == f(points)


def test_calls_and_edge_cases():
    f = B[1, 2] * B[3, 4]
    points = [(1, 0), (0, 1), (1, 2), (3, 4)]
    assert (
        f(points)
        == f(*points)
        == f(matrix(points))
        == (f / 1)(points)
        == (f / B[1, 2])(*points)
        == -2
    )
    assert (B.zero().lt(), B.zero().variables(), B.zero().sqrt(), B.zero().dual()) == (0, (), 0, 0)
    assert (f**2).sqrt(all=True) == [f, -f]
    assert f.sqrt(all=True) == []
    with pytest.raises(ValueError, match="more vectors than the dimension"):
        BracketAlgebra(QQ, 2, 2)[1, 2].dual()
    with pytest.raises(ValueError, match="unknown label 7"):
        f.polarize(1, 7)
    k = GF(4, "z")
    assert (k.gen() * f.change_ring(k)).change_ring(k.frobenius_endomorphism()).lc() == k.gen() ** 2


@pytest.mark.parametrize("ring", [ZZ, QQ, GF(2), GF(5)], ids=str)
def test_square_roots_of_dense_polynomials(ring):
    f = dense(BracketAlgebra(ring, 3, 6), [3] * 6, 1) + 1
    square = (f * f).straighten()
    assert square.sqrt() in (f, -f)
    assert not (square + f.trailing_monomial() * f.parent()[1, 2, 4]).is_square()
    assert (2 * square).is_square() == ring(2).is_square()


def test_linear_relations_among_long_polynomials():
    algebra = BracketAlgebra(ZZ, 3, 7)
    f, g = (dense(algebra, [3] * 7, seed) for seed in (1, 2))
    near = f * g + (f * g).trailing_monomial()
    elements = [f * f, f * g, near, (2 * f + g) * (f - g), g * g, 0]
    assert algebra.linear_relations(elements) == [
        vector([2, -1, 0, -1, -1, 0]),
        vector([0] * 5 + [1]),
    ]
    assert algebra.linear_relations([]) == []


@pytest.mark.parametrize("sparse", [False, True])
@pytest.mark.parametrize("ring", [B, B.fraction_field()], ids=["algebra", "fractions"])
def test_matrices(ring, sparse):
    # Any three vectors of the plane are dependent, so this skew matrix has rank 2.
    m = matrix(ring, 4, 4, lambda i, j: B[i + 1, j + 1], sparse=sparse)
    assert (m.rank(), m.pivots(), m.det(), m.nullity()) == (2, (0, 1), 0, 2)
    kernel = m.right_kernel()
    assert kernel.dimension() == m.left_kernel().dimension() == 2
    assert vector(B.fraction_field(), [B[2, 3], B[3, 1], B[1, 2], 0]) in kernel
    assert m * m.solve_right(m.column(3)) == m.column(3)
    with pytest.raises(ValueError, match="no solution"):
        m.solve_right(vector(ring, [1, 0, 0, 0]))
    assert loads(dumps(m)).rank() == 2
    assert [matrix(ring, *size).rank() for size in ((0, 3), (3, 0), (2, 2))] == [0, 0, 0]
    assert matrix(ring, 2, 3).right_kernel().dimension() == 3
    square = m + 1
    assert square * ~square == 1
    if ring is B:
        assert list(kernel.basis()[0]) in (
            [B[2, 3], B[3, 1], B[1, 2], 0],
            [B[3, 2], B[1, 3], B[2, 1], 0],
        )
    else:
        assert list(m.echelon_form()[0]) == [1, 0, B[3, 2] / B[1, 2], B[4, 2] / B[1, 2]]
        assert (square / B[1, 3]).det() == square.det() / B[1, 3] ** 4


def test_homomorphisms():
    points = random_points(B)
    at_points = B.hom([b(points) for b in B.gens()])
    f = B[1, 4] * B[2, 3] / 3 + 1
    assert at_points(f) == f(points)
    assert (at_points.domain(), at_points.codomain()) == (B, QQ)
    swap = B.hom([b.permute({1: 2, 2: 1}) for b in B.gens()], B)
    assert swap(f) == f.permute({1: 2, 2: 1})
    assert (swap * swap)(f) == f
    assert B.hom(B.fraction_field())(f) == f
    with pytest.raises(ValueError, match="Plücker relation"):
        B.hom(B.gens()[::-1][1:] + B.gens()[:1])
    with pytest.raises(ValueError, match="expected 6 images"):
        B.hom([1])
    with pytest.raises(TypeError, match="not text"):
        B.hom(["1"] * 6, QQ)
    with pytest.raises(TypeError, match="base_map"):
        B.hom([0] * 6, GF(5))


def test_permutations_act():
    f, g = B[1, 2] * B[3, 4] + B[1, 3], SymmetricGroup(4)((1, 2, 3))
    assert (
        g * f
        == f.permute(g)
        == SymmetricGroup(3)((1, 2, 3)) * f
        == SymmetricGroup(6)((1, 2, 3)) * f
    )
    assert g * (1 / f) == 1 / (g * f)
    assert f.permute(Permutation([2, 3, 1])) == g * f
    with pytest.raises(ValueError, match="moves 5"):
        SymmetricGroup(6)((1, 5)) * f
    letters = BracketAlgebra(QQ, 2, "abcd")
    assert (
        g * letters["ac"]
        == SymmetricGroup(list("abc"))(("a", "b", "c")) * letters["ac"]
        == letters["ba"]
    )


def test_permute_takes_the_keys_that_subs_takes():
    f, (p, q, *_) = B[1, 3] * B[2, 4], GrassmannCayleyAlgebra(B).gens()
    for swap in ({"1": "2", "2": "1"}, {p: q, q: p}, {p: 2, q: 1}):
        assert f.permute(swap) == f.subs(swap) == B[2, 3] * B[1, 4]
    with pytest.raises(ValueError, match="unknown label 'x'"):
        f.permute({"x": "y", "y": "x"})


def test_tensors():
    t = tensor([B[1, 4] * B[2, 3], 2 * B[1, 2]])
    assert str(t) == "-2*[12][34] # [12] + 2*[13][24] # [12]"
    assert t * tensor([B[1, 2], B.one()]) == tensor([B[1, 2] * B[1, 4] * B[2, 3], 2 * B[1, 2]])
    assert r"\otimes" in latex(t)
    assert "#" in str(ascii_art(t))


@pytest.mark.parametrize("number", [np.int64(2), np.uint8(2), np.int32(-3)], ids=repr)
def test_numpy_integers_are_scalars(number):
    point = GrassmannCayleyAlgebra(B).gen(0)
    for x in (B[1, 2] + B[3, 4], B[1, 2] / B[1, 3], point, DualBracketAlgebra(B).odd([[1, 2]])):
        assert number * x == x * number == int(number) * x
    f = B[1, 2] + 1
    assert (number + f, number - f, f / number, number / f) == (
        f + int(number),
        int(number) - f,
        f / int(number),
        int(number) / f,
    )
    assert f**number == f ** int(number)


def test_a_fraction_takes_scalars_from_a_larger_ring():
    x = B[1, 2] / B[1, 3]
    for scalar in (sqrt(2), QQ["t"].gen(), RR(2), SR.var("y")):
        assert scalar * x == x * scalar == (scalar * B[1, 2]) / B[1, 3]
        assert (scalar + x) - x == scalar
        assert x / scalar == B[1, 2] / (scalar * B[1, 3])


def test_equal_fractions_over_different_rings_hash_alike():
    for rings in ((ZZ, QQ, ZZ["t"], QQ["s,t"].fraction_field()), (GF(3), GF(3)["t"], GF(9, "z"))):
        algebras = [BracketAlgebra(ring, 2, 4) for ring in rings]
        assert len({hash((A[1, 2] + 1) / (2 * A[1, 3])) for A in algebras}) == 1


def test_zero_divisors_in_polynomial_coefficients():
    for ring in (Zmod(4)["s,t"], Zmod(7)["s,t"]):
        m = (ring.gen() + 1) * BracketAlgebra(ring, 2, 4)[1, 2]
        assert m.divides(m)
    A = BracketAlgebra(Zmod(4)["t"], 2, 4)
    assert (2 * A[1, 2] * A[3, 4]).quo_rem(2 * A[1, 2]) == (A[3, 4], 0)


def test_the_limits_of_singular_are_errors():
    with pytest.raises(ValueError, match="at most 32767 variables"):
        BracketAlgebra(QQ, 2, 16384)[1, 2].expand()
    power = BracketAlgebra(QQ, 1, 2)[1] ** 70000
    for job in (
        power.expand,
        lambda: power.parent().to_plucker(power),
        lambda: (power + 1).factor(),
    ):
        with pytest.raises(ValueError, match="at most 65535"):
            job()


@pytest.mark.parametrize("ring", [QQ, GF(2), ZZ["t"]], ids=str)
def test_suites_check_the_invariants(ring):
    A = BracketAlgebra(ring, 2, 4)
    f = A[1, 4] * A[2, 3] + 1
    things = {"_test_straight_form": f, "_test_lowest_terms": f / (2 * A[1, 2] + f**2)}
    if ring.is_field():
        things["_test_groebner_basis"] = A.ideal([f, A[1, 2]])
    for name, thing in things.items():
        assert hasattr(thing, name)
        TestSuite(thing).run(
            raise_on_failure=True, skip=["_test_category"] * (name == "_test_groebner_basis")
        )


def test_a_suite_notices_a_broken_invariant():
    F = B.fraction_field()
    with pytest.raises(AssertionError):
        F.element_class(F, B[1, 2] ** 2, B[1, 2], reduce=False)._test_lowest_terms()


def test_the_commutator_is_not_mistaken_for_a_determinant():
    A = BracketAlgebra(QQ, 2, 4)
    G = GrassmannCayleyAlgebra(A)
    for ring in (A, A.fraction_field(), G):
        with pytest.warns(UserWarning, match="is the commutator"):
            assert ring.bracket(1, 2) == 0
        for labels in [(1, 2, 3), ("a", "b")]:
            with pytest.raises(TypeError, match="for a determinant"):
                ring.bracket(*labels)
    a, b = G.gens()[:2]
    assert G.bracket(a, b) == 2 * a * b


OUT_OF_SCOPE = {"dump", "save", "rename", "reset_name", "inject_variables", "plot", "show"}


@pytest.mark.filterwarnings("ignore:You are constructing a free module")
@pytest.mark.parametrize("ring", [QQ, Zmod(4)], ids=str)
def test_no_method_raises_an_error_without_a_message(ring):
    A = BracketAlgebra(ring, 2, 4)
    G = GrassmannCayleyAlgebra(A)
    things = [
        A,
        A[1, 2] + 1,
        G,
        G.gen(0),
        DualBracketAlgebra(A),
        DualBracketAlgebra(A).odd([[1, 2]]),
    ]
    if ring is QQ:
        things += [A.fraction_field(), 1 / A[1, 2], A.ideal([A[1, 2]]), A.ideal([A[1, 2], A[1, 3]])]
    silent = []
    for thing in things:
        for name in set(dir(thing)) - OUT_OF_SCOPE:
            for arguments in [(), (thing,), (2,)] if name[0] != "_" else ():
                try:
                    getattr(thing, name)(*arguments)
                except Exception as error:
                    if not str(error):
                        silent.append(f"{type(thing).__name__}.{name}")
    assert sorted(set(silent)) == []


@pytest.mark.parametrize("first", ["import sage.all", "import sage_brackets"])
def test_gap_starts_for_a_user_who_never_ran_it(first, tmp_path):
    # A workspace that GAP saved earlier would hide a failure to find GAP's library.
    program = f"""{first}
from sage_brackets.representations import SpechtModule
from sage.all import GF
print([D.dimension() for D in SpechtModule(GF(2), [3, 1, 1]).composition_factors()])"""
    run = python("-c", program, env=environment(DOT_SAGE=str(tmp_path)))
    assert run.stdout == "[4, 1, 1]\n", run.stdout + run.stderr
