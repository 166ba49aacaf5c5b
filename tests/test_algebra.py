"""The bracket algebra as a Sage parent, and its elements."""

import pickle
from collections import Counter
from itertools import chain, combinations, combinations_with_replacement, islice, pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sage.all import (
    GF,
    QQ,
    SR,
    ZZ,
    Algebras,
    IntegralDomains,
    MatrixSpace,
    PolynomialRing,
    SymmetricGroup,
    Tableau,
    Zmod,
    ascii_art,
    latex,
    matrix,
    vector,
)
from sage.misc import sage_unittest
from support import RINGS, polynomials, random_points, value_by_determinants

from sage_brackets import BracketAlgebra, catalog

small_polynomials = polynomials(max_degree=3, max_cells=10)


def syzygy(B):
    return B[1, 2] * B[3, 4] - B[1, 3] * B[2, 4] + B[1, 4] * B[2, 3]


def column_word(rows):
    return list(chain.from_iterable(zip(*rows, strict=True)))


def brute_force_basis(dimension, vectors, degree):
    brackets = combinations(range(1, vectors + 1), dimension)
    straight = (
        rows
        for rows in combinations_with_replacement(brackets, degree)
        if all(a <= b for column in zip(*rows, strict=True) for a, b in pairwise(column))
    )
    return sorted(straight, key=column_word)


def rows_of(monomials):
    return [next(m.formal_terms())[0] for m in monomials]


# The parent.


@pytest.mark.parametrize("ring", RINGS, ids=str)
@pytest.mark.parametrize(("dimension", "vectors"), [(1, 1), (2, 4), (3, "abcde"), (6, 1000)])
def test_the_test_suite(ring, dimension, vectors):
    B = BracketAlgebra(ring, dimension, vectors)
    sage_unittest.TestSuite(B).run(raise_on_failure=True)
    assert B in Algebras(ring).Commutative().WithBasis().Graded()
    assert (B in IntegralDomains()) == B.is_integral_domain() == ring.is_integral_domain()


def test_equal_arguments_give_one_parent():
    B = BracketAlgebra(QQ, 2, 3)
    assert all(B is BracketAlgebra(QQ, ZZ(2), v) for v in (ZZ(3), range(1, 4), "123", "1, 2, 3"))
    assert BracketAlgebra(QQ, 2, "p1,p2") is BracketAlgebra(QQ, 2, ["p1", "p2"])
    assert B is not BracketAlgebra(QQ, 2, [3, 2, 1])


@pytest.mark.parametrize(
    ("arguments", "error", "cause"),
    [
        ((QQ, 3, 2), ValueError, "at least 3 vectors"),
        ((QQ, 0, 2), ValueError, "dimension must be at least 1"),
        ((QQ, 1.5, 2), TypeError, "dimension must be an integer"),
        ((QQ, 2, "aba"), ValueError, "'a' is repeated"),
        ((QQ, 2, [1, "1", 2]), ValueError, "1 is repeated"),
        ((QQ, 2, {1, 2}), TypeError, "order"),
        ((QQ, 2, ["a", "[b"]), ValueError, "square brackets"),
        ((QQ, 2, [1, 2.5]), TypeError, "integer or a string"),
        ((MatrixSpace(QQ, 2), 2, 4), TypeError, "commutative ring"),
        ((3, 2, 4), TypeError, "commutative ring"),
    ],
)
def test_a_bad_algebra_names_the_cause(arguments, error, cause):
    with pytest.raises(error, match=cause):
        BracketAlgebra(*arguments)


def test_ways_to_write_a_monomial():
    B = BracketAlgebra(QQ, 3, 6)
    f = B[1, 4, 6] * B[2, 3, 5]
    rows = [[1, 4, 6], [2, 3, 5]]
    for same in (rows, Tableau(rows), "[146][235]", ["146", "2 3 5"], {Tableau(rows): 1}, f):
        assert list(B(same).formal_terms()) == [(((1, 4, 6), (2, 3, 5)), 1)]
    assert f.to_tableau() == Tableau(rows)
    assert (
        B[[1, 4, 6]] == B["146"] == B["1,4,6"] == -B[4, 1, 6] == B[range(1, 4)].subs({2: 4, 3: 6})
    )
    assert B[1, 1, 2] == B([[1, 2, 3], [4, 5, 4]]) == 0
    assert B([]) == 1
    C = BracketAlgebra(QQ, 2, "p1,p2,p3")
    assert C["p2 p1"] == C(["p2,p1"]) == -C["p1", "p2"]
    D = BracketAlgebra(QQ, 1, ["a", "bc", 10])
    assert (D["a"], D["bc"], D[10]) == D.gens()


def test_a_bad_monomial_names_the_cause():
    B, C = BracketAlgebra(QQ, 3, 6), BracketAlgebra(QQ, 3, "abcd")
    for error, cause, action in [
        (ValueError, "length 2", lambda: B[1, 2]),
        (ValueError, "length 1", lambda: B[1]),
        (ValueError, "length 4", lambda: B([[1, 2, 3], [1, 2, 3, 4]])),
        (ValueError, "unknown label 7", lambda: B[1, 2, 7]),
        (ValueError, "unknown label 123", lambda: B[123]),
        (ValueError, "unknown label 'z'", lambda: C["abz"]),
        (ValueError, "length 2", lambda: C["ab"]),
        (ValueError, "length 1", lambda: C["a"]),
        (ValueError, "x", lambda: B("x")),
        (TypeError, "product of rows", lambda: B[[1, 2, 3], [4, 5, 6]]),
        (TypeError, "product of rows", lambda: B[[[1, 2, 3]]]),
        (TypeError, "a row must be a list", lambda: B([1, 2, 3])),
        (TypeError, "sign", lambda: B[{1, 2, 3}]),
        (TypeError, "a label must be", lambda: B[1:3]),
        (TypeError, "a label must be", lambda: B[B[1, 2, 3]]),
        (TypeError, "cannot make", lambda: B(None)),
        (TypeError, "cannot make", lambda: B(SR.var("x"))),
        (TypeError, "from_coordinates", lambda: B(B[1, 2, 3].expand())),
        (TypeError, "dimension 2", lambda: B(BracketAlgebra(QQ, 2, 6)[1, 2])),
        (ValueError, "unknown algorithm", lambda: B[1, 2, 3].straighten(algorithm="fast")),
    ]:
        with pytest.raises(error, match=cause):
            action()


def test_coercion_and_pushout():
    B, t = BracketAlgebra(ZZ, 2, 4), QQ["t"].gen()
    f = B[1, 4] * B[2, 3]
    assert (f / 2).parent() is (f + QQ(1) / 2).parent() is B.change_ring(QQ)
    assert (t * f).parent() is (f * t).parent() is (f + t).parent() is B.change_ring(t.parent())
    assert GF(2)(1) * f + f == 0
    assert B(2 * f / 2) == B(t * syzygy(B) + f) == f
    with pytest.raises(TypeError, match="change_ring"):
        B(t * f)
    assert (f / 2 not in B, t not in B, 2 in B, "text" not in B) == (True,) * 4
    wider, backwards = BracketAlgebra(ZZ, 2, 6), BracketAlgebra(ZZ, 2, [4, 3, 2, 1])
    assert (f / 2 + wider[5, 6]).parent() is wider.change_ring(QQ)
    assert not B.has_coerce_map_from(wider)
    assert {wider(f), backwards(f), backwards(f.straighten()).straighten(), f / 1} == {f}
    assert B(wider[5, 6] * syzygy(wider) + f) == f
    with pytest.raises(ValueError, match="unknown label 5"):
        B(wider[5, 6])
    assert (ZZ(syzygy(B) + 3), QQ(B(3) / 2)) == (3, QQ(3) / 2)


@pytest.mark.parametrize("ring", RINGS, ids=str)
def test_matrices_and_polynomials_over_the_algebra(ring):
    B = BracketAlgebra(ring, 2, 4)
    skew = matrix(B, 4, 4, lambda i, j: B[i + 1, j + 1])
    assert skew.det() == skew.pfaffian() == 0
    assert skew * vector(B, [B[2, 3], B[3, 1], B[1, 2], 0]) == 0
    assert skew[:2, 2:].det() == B[1, 2] * B[3, 4]
    u = B["u"].gen()
    assert u.parent() is PolynomialRing(B, "u")
    p = (u - B[1, 2]) * (u + B[3, 4]) + syzygy(B) * u**3
    assert (p.degree(), p(B[1, 2]), p[0]) == (2, 0, -B[1, 2] * B[3, 4])
    v, w = B["v,w"].gens()
    assert (v * B[1, 2] + w * syzygy(B)).monomials() == [v]


@pytest.mark.parametrize("ring", RINGS, ids=str)
def test_pickles_name_no_private_module(ring):
    B = BracketAlgebra(ring, 2, "abcd")
    assert pickle.loads(pickle.dumps(B)) is B
    sets = [B.basis().keys(), B.basis(2).keys(), B.basis(content=[1] * 4).keys()]
    for saved in [B, B.construction(), *sets]:
        assert pickle.loads(pickle.dumps(saved)) == saved
        assert b"sage_brackets._" not in pickle.dumps(saved)
    f = B.an_element() * B["ad"] * B["bc"]
    assert list(pickle.loads(pickle.dumps(f)).formal_terms()) == list(f.formal_terms())


# The basis.


@pytest.mark.parametrize(("dimension", "vectors"), [(1, 3), (2, 2), (2, 5), (3, 5), (3, 6), (4, 6)])
def test_the_basis_is_that_of_brute_force(dimension, vectors):
    B = BracketAlgebra(ZZ, dimension, vectors)
    everything = []
    for degree in range(4):
        expected = brute_force_basis(dimension, vectors, degree)
        everything += expected
        assert rows_of(B.basis(degree)) == expected
        assert B.basis(degree).cardinality() == len(expected)
        by_content = {}
        for rows in expected:
            counts = Counter(chain.from_iterable(rows))
            by_content.setdefault(tuple(counts[v] for v in B.labels()), []).append(rows)
        for content, tableaux in by_content.items():
            assert rows_of(B.basis(content=content)) == tableaux
            assert B.basis(content=content).cardinality() == len(tableaux)
    assert rows_of(islice(B.basis(), len(everything))) == everything
    assert (
        rows_of(B.gens()) == rows_of(map(B.gen, range(B.ngens()))) == everything[1 : B.ngens() + 1]
    )


def test_contents_without_a_tableau():
    B = BracketAlgebra(ZZ, 2, 4)
    for content in ([1, 1, 1, 0], [3, 1, 0, 0], {1: 2}):
        assert list(B.basis(content=content)) == []
        assert B.basis(content=content).cardinality() == 0
    for arguments in ({"content": [1, 1]}, {"degree": -1}, {"degree": 1, "content": [0] * 4}):
        with pytest.raises(ValueError, match=r"content|degree"):
            B.basis(**arguments)
    with pytest.raises(ValueError, match="not straight"):
        B.monomial([[1, 4], [2, 3]])
    assert [[1, 4], [2, 3]] not in B.basis(2).keys()  # noqa: SIM118


def test_a_huge_basis_is_lazy():
    B = BracketAlgebra(ZZ, 6, 1000)
    assert next(iter(B.basis(50))) == B.gen(0) ** 50
    assert B.gen(B.ngens() - 1) == B[range(995, 1001)]
    multilinear = BracketAlgebra(ZZ, 3, 30).basis(content=[1] * 30)
    assert multilinear.cardinality() == 7646001090  # the three-dimensional Catalan number
    assert rows_of(islice(multilinear, 1)) == [tuple((i, i + 10, i + 20) for i in range(1, 11))]


# Elements.


@given(small_polynomials)
def test_what_is_known_does_not_depend_on_the_writing(f):
    B, g = f.parent(), f.straighten()
    f = B(dict(f.formal_terms()))  # a copy that has not been straightened
    assert (hash(f), bool(f), f.degree()) == (hash(g), g.number_of_terms() > 0, g.degree())
    terms = list(g.formal_terms())
    assert terms == sorted(terms, key=lambda term: (-len(term[0]), column_word(term[0])))
    if terms:
        assert f.leading_item() == (Tableau(terms[0][0]), terms[0][1])
        assert f.trailing_item() == (Tableau(terms[-1][0]), terms[-1][1])
        assert f.degree() == len(terms[0][0])
    assert f == g != g + B.gen(0)
    assert f.monomial_coefficients() == {Tableau(rows): c for rows, c in terms}
    assert all(f.coefficient(rows) == c for rows, c in terms)
    assert f.coefficients() == [c for _, c in terms]
    assert B.sum(f.terms()) == f


@given(small_polynomials)
def test_parts_by_degree_and_content_add_up(f):
    B = f.parent()
    by_degree, by_content = f.homogeneous_components(), f.content_components()
    assert B.sum(by_degree.values()) == B.sum(by_content.values()) == f
    assert all(part.is_homogeneous() and part.degree() == d for d, part in by_degree.items())
    for content, part in by_content.items():
        assert part.content() == content
        for rows, _ in part.formal_terms():
            assert tuple(column_word(rows).count(label) for label in B.labels()) == content


@given(small_polynomials, st.integers(0, 99))
def test_arithmetic_and_substitution_agree_with_values(f, seed):
    B = f.parent()
    points = random_points(B, seed)
    value = value_by_determinants(f, points)
    assert f.evaluate(points) == f.evaluate(matrix(points)) == value
    assert f.evaluate(dict(zip(B.labels(), points, strict=True))) == value
    last = value_by_determinants(B.gen(B.ngens() - 1), points)
    assert (f**2 - 3 * f * B.gen(B.ngens() - 1)).evaluate(points) == value**2 - 3 * value * last
    turned = [*B.labels()[1:], 1]
    assert f.permute(turned).evaluate(points) == value_by_determinants(f, points[1:] + points[:1])
    moved = [2 * vector(points[1]) - vector(points[2]), points[0], *points[2:]]
    assert f.subs({1: {2: 2, 3: -1}, 2: 1}).evaluate(points) == value_by_determinants(f, moved)


@settings(max_examples=25)
@given(polynomials(dimensions=(1, 3), max_degree=2))
def test_expand_is_the_product_of_determinants(f):
    B = f.parent()
    assert f.expand().parent() is B.coordinate_ring()
    assert f.expand() == value_by_determinants(f, B.coordinate_matrix().rows())


@given(small_polynomials)
def test_text_reads_back(f):
    assert list(f.parent()(str(f)).formal_terms()) == list(f.formal_terms())


@pytest.mark.parametrize("ring", RINGS, ids=str)
def test_a_syzygy_is_zero_in_every_respect(ring):
    B = BracketAlgebra(ring, 2, 4)
    zero = syzygy(B)
    assert zero.number_of_terms() == 3
    assert (bool(zero), hash(zero), zero.degree(), list(zero.support())) == (False, hash(0), -1, [])
    assert {zero + 1, B.one()} == {ring.one()}
    assert (zero + 1).is_one()
    assert (zero + B[1, 2]).content() == (1, 1, 0, 0)
    with pytest.raises(ValueError, match="zero"):
        zero.leading_term()


def test_zero_divisors_of_the_base_ring():
    B = BracketAlgebra(Zmod(6), 2, 4)
    assert ((2 * B[1, 4]) * (3 * B[2, 3])).number_of_terms() == 0


def test_hashes_tell_monomials_apart_in_a_small_ring():
    monomials = list(BracketAlgebra(GF(2), 2, 6).basis(2))
    assert len(set(map(hash, monomials))) > 0.9 * len(monomials)


def test_permutations_act_on_the_conic_by_their_sign():
    conic = catalog.conic()
    assert all(conic.permute(g) == g.sign() * conic for g in SymmetricGroup(6).gens())
    with pytest.raises(ValueError, match="not a permutation"):
        conic.permute([1, 1, 2, 3, 4, 5])


def test_substitution_extends_the_base_ring():
    B, t = BracketAlgebra(ZZ, 2, 3), QQ["t"].gen()
    assert B[1, 2].subs({1: {1: 1, 3: t}}) == B[1, 2] - t * B[2, 3]
    with pytest.raises(TypeError, match="dict by label"):
        B[1, 2].subs([1, 2])
    with pytest.raises(TypeError, match="a label must be"):
        B[1, 2].subs({1: (1, 0)})


def test_printing():
    B = BracketAlgebra(QQ, 3, 6)
    f = B[2, 3, 5] * B[1, 4, 6] / 2 - 1
    assert str(f) == "1/2*[146][235] - 1"
    assert latex(f) == r"\frac{1}{2}\,[1\,4\,6][2\,3\,5] - 1"
    lines = str(ascii_art(B[2, 3, 5] * B[1, 4, 6])).splitlines()
    assert [line.strip() for line in lines] == ["[1 4 6]", "[2 3 5]"]


@pytest.mark.parametrize(
    ("ring", "divisor"),
    [
        (QQ, QQ["t"].gen()),
        (QQ, QQ["t"](2)),
        (ZZ, ZZ["s"].gen()),
        (ZZ, QQ["a,b"].gen()),
        (GF(2), GF(2)["t"].gen()),
        (ZZ, QQ(2) / 3),
    ],
    ids=str,
)
def test_division_by_a_scalar_outside_the_base_ring(ring, divisor):
    f = BracketAlgebra(ring, 3, 6)("[146][235]")
    assert (f / divisor).leading_coefficient() == 1 / divisor
    assert (f / divisor) * divisor == f


def test_permute_by_a_dict():
    B = BracketAlgebra(QQ, 2, 4)
    assert str(B("[12][34]").permute({2: 3, 3: 2})) == "[13][24]"


def test_counts_above_a_machine_word():
    B = BracketAlgebra(QQ, 2, 100)
    assert B.basis(content=[1] * 100).cardinality() == ZZ(100).binomial(50) / 51 > 2**64


def test_denominators_that_cancel_do_not_stop_a_reduction():
    B = BracketAlgebra(QQ, 2, 4)
    f = B("[14][23]")
    halves = f / 2 + f.straighten() / 2
    assert B.change_ring(GF(2))(halves) == B.change_ring(GF(2))(f)
    assert halves.evaluate(matrix(GF(2), [[1, 0], [1, 1], [0, 1], [0, 1]])) == 1
    with pytest.raises(TypeError, match="not all in"):
        B.change_ring(GF(2))(f / 2)


def test_only_a_constant_converts_to_int():
    B = BracketAlgebra(QQ, 2, 4)
    assert int(B("[12][34] - [13][24] + [14][23] + 3")) == 3
    with pytest.raises(TypeError, match="not constant"):
        int(B[1, 2])
