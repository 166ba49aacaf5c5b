"""The Grassmann-Cayley algebra, judged by linear algebra, and the theorems it proves."""

import pickle
import random
from itertools import combinations, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sage.all import GF, QQ, ZZ, Zmod, latex, matrix, prod, set_random_seed, vector
from sage.misc import sage_unittest
from support import random_points, value_by_determinants

from sage_brackets import BracketAlgebra, GrassmannCayleyAlgebra, catalog

seeds = st.integers(0, 2**32)


def space(dimension, vectors, ring=QQ):
    B = BracketAlgebra(ring, dimension, vectors)
    return B, GrassmannCayleyAlgebra(B).gens()


def minors(rows):
    return vector(QQ, matrix(rows).minors(len(rows)))


def coordinates(x, points):
    value = x.evaluate(points)
    return value if x.step() not in (0, x.parent().dimension()) else vector([value])


@pytest.mark.parametrize("dimension", [2, 3, 4, 5])
def test_join_and_meet_agree_with_linear_algebra(dimension):
    B, vectors = space(dimension, 2 * dimension)
    points, rng = random_points(B, dimension), random.Random(dimension)
    for j, k in product(range(1, dimension + 1), repeat=2):
        order = rng.sample(range(2 * dimension), j + k)
        first, second = order[:j], order[j:]
        x, y = (prod(vectors[i] for i in part) for part in (first, second))
        X, Y = (matrix(QQ, [points[i] for i in part]) for part in (first, second))
        if j + k <= dimension:
            assert coordinates(x * y, points) == minors(X.stack(Y).rows())
        else:
            assert x * y == 0
        if j + k < dimension:
            assert x & y == 0
        elif j + k == dimension:
            assert (x & y).evaluate(points) == X.stack(Y).det()
        else:
            # With x = U*C and y = C*V for the intersection C, the meet is [U C V] C.
            C = X.row_space().intersection(Y.row_space()).basis()
            U, V = (M.rows()[: M.nrows() - len(C)] for M in (X, Y))
            p, q = minors(X.rows())[0] / minors(U + C)[0], minors(Y.rows())[0] / minors(C + V)[0]
            assert coordinates(x & y, points) == p * q * matrix(U + C + V).det() * minors(C)


@settings(max_examples=30)
@given(st.sampled_from([ZZ, GF(2), Zmod(6)]), st.integers(1, 4), st.integers(0, 3), seeds)
def test_the_laws_of_meet_and_the_normal_form(ring, n, more, seed):
    set_random_seed(seed)
    G = GrassmannCayleyAlgebra(BracketAlgebra(ring, n, n + more))
    j, k = ZZ.random_element(n // 2, n + 1), ZZ.random_element(n // 2, n + 1)
    x, y, z = G.random_element(j), G.random_element(k, 0), G.random_element(max(1, n - 1), 0)
    assert x & y == (-1) ** ((n - j) * (n - k)) * (y & x)
    assert x * y == (-1) ** (j * k) * y * x
    assert (x & y) & z == x & (y & z)
    w = (x & y) + z
    assert (w.straighten(), hash(w.straighten())) == (w, hash(w))
    other = (-1) ** ((n - j) * (n - k)) * (y & x) + z
    assert str(w.straighten()) == str(other.straighten())


@settings(max_examples=30)
@given(st.integers(2, 4), st.integers(0, 2), seeds)
def test_equality_and_straightening_agree_with_values(n, more, seed):
    set_random_seed(seed)
    B = BracketAlgebra(QQ, n, n + more)
    x = GrassmannCayleyAlgebra(B).random_element(ZZ.random_element(1, n + 1), 1, 3)
    points = random_points(B, seed, 10**6)

    def value(y):
        return sum(
            value_by_determinants(c, points) * minors([points[i - 1] for i in labels])
            for labels, c in y.formal_terms()
        )

    assert bool(x) == (value(x) != 0)
    assert value(x.straighten()) == value(x)
    assert not x or coordinates(x, points) == value(x)


def test_the_shuffle_formula_and_cramers_rule():
    B, (a, b, c, d) = space(3, "abcd")
    assert str((a * b) & (c * d)) == "[acd]b - [bcd]a"
    cramer = B["bcd"] * a - B["acd"] * b + B["abd"] * c - B["abc"] * d
    assert cramer == 0
    assert cramer * a == cramer * a * b == 0
    assert (hash(cramer), str(cramer.straighten()), B(cramer)) == (hash(0), "0", 0)
    assert (cramer + a * b).step() == 2
    assert B(cramer + a * b * c) == B["abc"]
    assert B["abd"] * a * b * c == B["abc"] * a * b * d


@pytest.mark.parametrize("n", [1, 2, 3, 4])
def test_equality_with_no_vector_to_spare(n):
    B, vectors = space(n, n)
    extensors = [
        prod(part, vectors[0].parent().one())
        for k in range(n + 1)
        for part in combinations(vectors, k)
    ]
    assert all(extensors)
    assert all(x != y for x, y in combinations(extensors, 2))
    assert extensors[-1] != B.gen(0) == B(extensors[-1])


def test_labels_that_look_like_the_new_vectors():
    _, (a, b, c) = space(3, ["?1", "?2", "??1"])
    assert len({a, b, c, a * b, 0}) == 5


def test_three_concurrent_lines():
    B, (p1, p2, p3, p4, p5, p6) = space(3, 6)
    concurrent = B((p1 * p2) & (p3 * p4) & (p5 * p6))
    assert concurrent == B[1, 3, 4] * B[2, 5, 6] - B[2, 3, 4] * B[1, 5, 6]
    points = list(map(vector, random_points(B)))
    lines = [points[i].cross_product(points[i + 1]) for i in (0, 2, 4)]
    assert concurrent.evaluate(points) == matrix(lines).det()
    assert concurrent.subs({6: (p1 * p2) & (p3 * p4)}) == 0


def test_desargues():
    B, (a, b, c, d, e, f) = space(3, "abcdef")
    on_a_line = B(((a * b) & (d * e)) * ((b * c) & (e * f)) * ((a * c) & (d * f)))
    through_a_point = B((a * d) & (b * e) & (c * f))
    assert through_a_point != 0
    assert on_a_line == B["abc"] * B["def"] * through_a_point
    assert len(on_a_line.straighten().factor()) == 3


def test_pappus():
    B, (a, b, c, d, e, f) = space(3, "abcdef")
    claim = B(((a * e) & (b * d)) * ((a * f) & (c * d)) * ((b * f) & (c * e)))
    s, t = QQ["s,t"].gens()
    assert claim.subs(c=a + s * b) != 0
    assert claim.subs(c=a + s * b, f=d + t * e) == 0
    assert claim in B.ideal(B["abc"], B["def"])
    assert claim not in B.ideal(B["abc"], B["adf"])


def test_pascal():
    B, (a, b, c, d, e, f) = space(3, 6)
    claim = B(((a * b) & (d * e)) * ((b * c) & (e * f)) * ((c * d) & (f * a)))
    assert claim in (catalog.conic(), -catalog.conic())


def test_a_constructed_point_lies_on_the_conic():
    """Pascal's line gives the second point of the conic abcde on the line ax."""
    B, (a, b, c, d, e, x) = space(3, 6)
    pascal_line = ((a * b) & (d * e)) * ((c * d) & (x * a))
    f = ((pascal_line & (b * c)) * e) & (a * x)
    assert f * a != 0
    assert catalog.conic().subs({x: f}) == 0
    assert catalog.conic().subs({x: f + b}).parent() is B


def test_the_transversals_of_four_lines_in_space():
    R = QQ["t"]
    B, (a, b, c, d, e, f, g, h) = space(4, "abcdefgh")
    p = a + R.gen() * b
    condition = B.change_ring(R)((p * c * d) & (p * e * f) & (g * h))
    A0, A1, A2 = (B({rows: k[i] for rows, k in condition.formal_terms()}) for i in range(3))
    assert condition == A0 + A1 * R.gen() + A2 * R.gen() ** 2
    lines = [a * b, c * d, e * f, g * h]
    gram = matrix(B, [[B(x * y) for y in lines] for x in lines])
    assert A1**2 - 4 * A0 * A2 == gram.det() != 0
    # Two lines, and four more that meet both: the roots are where they cross the first.
    u, v, w, z = map(vector, [(1, 2, 0, 1), (0, 1, 3, 1), (2, 0, 1, 5), (1, 1, 1, -2)])
    points = [u + w, u - w, v, z, u + v, w + 2 * z, u + 3 * v, w - z]
    assert sorted(condition.evaluate(points).roots(multiplicities=False)) == [-1, 1]


def test_a_theorem_on_twelve_points():
    """Desargues's theorem for two triangles given by their sides."""
    B, points = space(3, 12)
    a, b, c, d, e, f = (points[i] * points[i + 1] for i in range(0, 12, 2))
    through_a_point = B(((a & b) * (d & e)) & ((b & c) * (e & f)) & ((a & c) * (d & f)))
    on_a_line = B((a & d) * (b & e) * (c & f))
    assert through_a_point == B(a & b & c) * B(d & e & f) * on_a_line != 0


@pytest.mark.parametrize("ring", [ZZ, QQ, GF(2), Zmod(6), QQ["t"]], ids=str)
@pytest.mark.parametrize(("dimension", "vectors"), [(1, 1), (3, 3), (3, 5), (6, 1000)])
def test_the_test_suite(ring, dimension, vectors):
    G = GrassmannCayleyAlgebra(BracketAlgebra(ring, dimension, vectors))
    sage_unittest.TestSuite(G).run(raise_on_failure=True)


def test_coefficients_and_coercion():
    B, (a, b, c) = space(2, "abc", ZZ)
    G, t = a.parent(), QQ["t"].gen()
    assert G is GrassmannCayleyAlgebra(B)
    assert (t * a + b).parent() is (a * t).parent() is G.change_ring(t.parent())
    assert (a / 2).parent() is G.change_ring(QQ)
    assert 2 * (a / 2) == a == (a * 3) / B(3) == (t * B["ab"]) * a - a * B["ab"] * t + a
    assert (B["ab"] & (a * c)) == B["ab"] * B["ac"] == (a * c) & B["ab"]
    assert 2 & (a * c) == 2 * B["ac"]
    assert {G(B["ab"]), G(2)} == {B["ab"], 2}
    wider = GrassmannCayleyAlgebra(BracketAlgebra(QQ, 2, "dcba"))
    assert {wider(B["bc"] * a * b), wider(a)} == {B["bc"] * a * b, a}
    assert G(wider["d"] * a + a * wider["d"] + b) == b
    assert B(a & b) == B["ab"].subs(a=wider["d"]).subs(d="a")
    assert (G["ab"], G["b", "a"], G("c"), G["abc"], a**2, a**0) == (a * b, -a * b, c, 0, 0, 1)
    assert (a * b).subs({a: t * c, b: "a"}) == t * c * a


def test_printing_and_saving():
    B, (p1, p2, p3, p4) = space(3, 4)
    t = QQ["t"].gen()
    x = (t + 1) * p1 * p2 - (B[1, 2, 3] + 1) * p3 + B[1, 2, 4] ** 2 * p4 / 2 - 3
    assert str(x) == "(t + 1)*p1*p2 + 1/2*[124]^2*p4 + (-[123] - 1)p3 - 3"
    assert latex((p1 * p2) & (p3 * p4)) == r"[1\,3\,4]\,p_{2} - [2\,3\,4]\,p_{1}"
    assert latex(-p1 * p2) == r"-p_{1} \vee p_{2}"
    _, (odd, _) = space(2, [r"\input{x}", "b"])
    assert r"\input" not in latex(odd)
    for saved in (x, x.parent(), x.parent().construction()):
        assert pickle.loads(pickle.dumps(saved)) == saved
        assert b"_geometry" not in pickle.dumps(saved)
    assert str(pickle.loads(pickle.dumps(x))) == str(x)


def test_mistakes_are_named():
    B, (a, b, c, d) = space(3, "abcd")
    G = a.parent()
    for error, cause, action in [
        (TypeError, "needs a BracketAlgebra", lambda: GrassmannCayleyAlgebra(QQ)),
        (ValueError, "has step 2", lambda: B(a * b)),
        (ValueError, "steps 0, 3", lambda: B(1 + a * b * c)),
        (ValueError, "has step 2", lambda: B["abc"].subs(a=a * d)),
        (ValueError, "single vector", lambda: B["abc"].subs({a + b: d})),
        (ValueError, "zero has no step", lambda: (a * a).step()),
        (ValueError, "unknown label 'z'", lambda: G["z"]),
        (ValueError, "only 4 vectors", lambda: G.gen(4)),
        (ValueError, "no point is given", lambda: (a * b).evaluate({"a": (1, 2, 3)})),
        (TypeError, "only a constant", lambda: a / B["abc"]),
        (TypeError, "dimension 2", lambda: G(space(2, "ab")[1][0])),
        (TypeError, "unsupported operand", lambda: a & space(2, "ab")[1][0]),
    ]:
        with pytest.raises(error, match=cause):
            action()
    assert a not in B
