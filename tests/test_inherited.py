"""Sage's general methods, which answer wrongly where they know too little of a ring."""

import pytest
from sage.all import QQ, ZZ, Frac, Zmod, dumps, loads, matrix, polygen
from sage.misc.sage_unittest import TestSuite as Suite
from sage.rings.ideal import Ideal_generic

from sage_brackets import BracketAlgebra, DualBracketAlgebra, GrassmannCayleyAlgebra
from sage_brackets.bases import DualCanonicalBasis, WebBasis
from sage_brackets.representations import MinorAlgebra, SchurModule, SpechtModule
from sage_brackets.spinors import SpinorAlgebra

B, M, S = BracketAlgebra(QQ, 2, 4), MinorAlgebra(QQ, 2, 3), SpinorAlgebra(QQ, 5)
G, D = GrassmannCayleyAlgebra(B), DualBracketAlgebra(B)
C, W = DualCanonicalBasis(B), WebBasis(B)


@pytest.mark.parametrize("name", ["quo", "quotient", "quotient_ring"])
@pytest.mark.parametrize(
    "x", [M.gen(0), S("<12>"), G.gen(0), D(B[1, 2]), C(B[1, 2]), W(B[1, 2])], ids=str
)
def test_no_quotient_keeps_the_generator_of_its_ideal(x, name):
    ring = x.parent()
    with pytest.raises(NotImplementedError, match=r"quotient rings|ideal_of_minors"):
        getattr(ring, name)(Ideal_generic(ring, [x]))
    assert getattr(ring, name)(Ideal_generic(ring, [ring.zero()])) is ring


def test_quotients_of_minors():
    Q = M.quotient(M.ideal_of_minors(2))
    assert Q(M("(12|23)")) == 0 != Q(M("(1|1)(2|2)")) == Q(M("(1|2)(2|1)"))
    assert (Q.krull_dimension(), Q.characteristic()) == (4, 0)
    assert M.quotient(M.unit_ideal())(M.gen(0)) == 0
    with pytest.raises(NotImplementedError, match="ideal_of_minors"):
        Q.ideal(Q(M.gen(0))).reduce(Q(M.gen(0)))


def test_a_resolution_forgets_no_generator():
    for ideal in (B.ideal("[12], [13]"), M.ideal_of_minors(2)):
        with pytest.raises(NotImplementedError, match="one generator"):
            ideal.graded_free_resolution()
    assert B.ideal("[12][34]").graded_free_resolution().betti(1) == {2: 1}


@pytest.mark.parametrize("name", ["subs", "substitute"])
def test_no_substitution_is_ignored(name):
    field = Frac(QQ["t"])
    A, t = B.change_ring(field), field.gen()
    f, Q = A("[13] + t[14]"), A.quotient("[12]")
    for x in [
        A.ideal(f),
        Q.ideal(Q(f)),
        DualBracketAlgebra(A)(f),
        DualCanonicalBasis(A)(f),
        t * SpechtModule(field, [2, 1]).an_element(),
        t * SchurModule(field, [2, 1], 2).an_element(),
    ]:
        assert getattr(x, name)() is x
        with pytest.raises(NotImplementedError, match=r"gens\(\)|map_coefficients"):
            getattr(x, name)(t=2)
        with pytest.raises(NotImplementedError, match=r"gens\(\)|map_coefficients"):
            getattr(x, name)({t: 2})


def test_the_advice_for_scalars_works():
    t = polygen(ZZ, "t")
    v = SpechtModule(t.parent(), [2, 1]).an_element()
    assert (t * v).map_coefficients(lambda c: c.subs(t=2)) == 2 * v


def test_these_algebras_are_noetherian():
    assert all(ring.is_noetherian() for ring in (B, M, S, G, C, W))


@pytest.mark.parametrize(
    ("ring", "top", "bottom"),
    [
        (M, "(1|1)", "(1|2)(2|2)"),
        (M.quotient(M.ideal_of_minors(2)), "(1|3)", "(1|1)^2(2|2)"),
        (B.quotient("[12]"), "[13]", "[24][34]"),
    ],
    ids=["minors", "minors of rank 1", "brackets"],
)
def test_sages_fractions_evaluate_no_text_and_print_their_denominator_whole(ring, top, bottom):
    K = Frac(ring)
    x = K(top, bottom)
    assert x * K(bottom) == K(top) == K([top]) == K(ring(top))
    assert str(x) == str(loads(dumps(x))) == f"{top}/({bottom})"
    assert str(~x) == f"{bottom}/{top}"
    # Python makes 1/3 of the first, and 2 of the second.
    for text in ["(1|1)/(1|2)", "len('ab')"]:
        for arguments in [(text,), ([text],), (1, text)]:
            with pytest.raises((TypeError, ValueError)):
                K(*arguments)


def test_fractions_of_minors():
    K = M.fraction_field()
    Suite(K.an_element()).run(raise_on_failure=True)
    assert matrix(K, 2, 3, M.gens()).rank() == 2
    f, g, A = M("(1|1)(12|13)"), M("(1|2) + (2|3)"), matrix([[2, 3, 5], [7, 11, 13]])
    assert ((f / g).parent(), (f / M(2)).parent()) == (K, M)
    assert (f / g)(A) == f(A) / g(A)
    assert f * g / g == f
    assert (f / g).subs(x_1_2=1) == f / M("1 + (2|3)")
    with pytest.raises(ZeroDivisionError):
        f / M("(1|1)(2|2) - (1|2)(2|1) - (12|12)")
    with pytest.raises(ArithmeticError, match="f // g"):
        _ = ~f
    with pytest.raises(TypeError, match="integral domain"):
        MinorAlgebra(Zmod(4), 2, 2).fraction_field()
