"""
The base of padded rings. Minors are judged by Sage's polynomials in the entries, and a ring that
supplies only its padding is judged by polynomials in the coordinates of spinors.
"""

import random
from itertools import combinations

import pytest
from sage.all import GF, QQ, ZZ, MatrixSpace, PolynomialRing, Zmod, matrix, prod, set_random_seed

from sage_brackets._padded.algebras import PaddedAlgebra
from sage_brackets._ring.access import from_rows
from sage_brackets.representations import MinorAlgebra

SIZES = [(1, 3), (2, 2), (2, 3), (3, 2), (3, 3)]
ALGEBRAS = [MinorAlgebra(ring, *size) for ring in (QQ, ZZ, GF(3)) for size in SIZES]
each_algebra = pytest.mark.parametrize(
    "M", ALGEBRAS, ids=lambda M: "{} {}x{}".format(M.base_ring(), *M._size)[-24:]
)


def random_minor(M, rng):
    size = rng.randint(0, min(M._size))
    return M.minor(*(rng.sample(range(1, count + 1), size) for count in M._size))


def random_sum(M, rng):
    """Mostly of large minors, whose padding is a factor of the brackets but not of the minors."""
    terms = range(rng.choice([1, 1, 2, 3]))
    f = M.sum(rng.choice([1, -1, 2]) * random_minor(M, rng) for _ in terms)
    return f or M.gen(0)


def hidden(f, rng):
    """The same element as written, straight, or in the entries."""
    return rng.choice([f, f.straighten(), f.parent()(f.expand())])


def are_associates(p, q):
    return p * q.lc() == q * p.lc() and (p.base_ring().is_field() or p in (q, -q))


def is_well_padded(f):
    """Spare or missing padding is invisible in values, but would spoil equality and the degree."""
    return f == f.parent()(f.expand()) and f.degree() == f.expand().degree()


@each_algebra
def test_factors_are_those_of_the_polynomial_in_the_entries(M):
    rng = random.Random(0)
    for _ in range(5):
        f = hidden(prod(random_sum(M, rng) for _ in range(rng.randint(1, 3))), rng)
        found = f.factor()
        assert found.value() == f
        assert found.unit().is_unit()
        assert all(is_well_padded(p) and p.is_straight() and not p.is_unit() for p, _ in found)
        leads = [p.coefficients()[0] for p, _ in found]
        assert all(c > 0 if M.base_ring() is ZZ else c == 1 for c in leads)
        ours = [(p.expand(), e) for p, e in found if p.degree() > 0]
        theirs = [(q, e) for q, e in f.expand().factor() if q not in M.base_ring()]
        assert len(ours) == len(theirs)
        assert all(any(e == k and are_associates(p, q) for p, k in ours) for q, e in theirs)


@each_algebra
def test_division_and_common_divisors_are_those_of_the_polynomials_in_the_entries(M):
    rng = random.Random(1)
    for _ in range(6):
        a, b, c = (random_sum(M, rng) for _ in range(3))
        f, g = hidden(a * c, rng), hidden(b * c, rng)
        common = f.expand().gcd(g.expand())
        assert are_associates(f.gcd(g).expand(), common)
        assert are_associates(f.lcm(g).expand() * common, (f * g).expand())
        assert f.gcd(g) == g.gcd(-f)
        assert (c.divides(f), f // c, f % c) == (True, a, 0)
        assert g.divides(f) == are_associates(g.expand(), common) == (f % g == 0)
        q, r = f.quo_rem(g)
        assert q.expand() * g.expand() + r.expand() == f.expand()
        assert all(map(is_well_padded, (q, r, f.gcd(g), f.lcm(g))))


@each_algebra
def test_monomials_and_substitutions_are_those_of_the_polynomials_in_the_entries(M):
    rng, variables = random.Random(2), M.coordinate_ring().gens()
    for _ in range(4):
        f = random_sum(M, rng) * random_sum(M, rng)
        terms = list(zip(f.monomials(), f.coefficients(), strict=True))
        assert sum(c * m.expand() for m, c in terms) == f.expand()
        assert [(*m.formal_terms(), c) for m, c in terms] == [
            ((minors, 1), c) for minors, c in f.straighten().formal_terms()
        ]
        images = {x: random_sum(M, rng) for x in rng.sample(variables, 2)}
        expected = f.expand().subs({x: g.expand() for x, g in images.items()})
        assert f.subs(images).expand() == expected
        assert f.subs({M(x): g.expand() for x, g in images.items()}).expand() == expected
        assert f.subs(**{str(x): g for x, g in images.items()}).expand() == expected


def test_the_bracket_of_the_unit_vectors_is_no_factor():
    M = MinorAlgebra(QQ, 3, 4)
    a, b = M("(123|123)"), M("(12|34)")
    assert (list(a.factor()), a.factor().unit()) == ([(a, 1)], 1)
    assert (a.gcd(b), a.lcm(b), b.divides(a), a // b) == (1, a * b, False, 0)
    assert (a.gcd(0), M(0).gcd(-2 * b), M(0).gcd(0), a.lcm(0)) == (a, b, 0, 0)
    assert (M(0).monomials(), M(0).coefficients(), list(M(5).factor())) == ([], [], [])


def test_constants_and_units():
    M = MinorAlgebra(QQ, 2, 2)
    two = M("(12|12) - (1|1)(2|2) + (1|2)(2|1) + 2")
    assert (QQ(two), ZZ(two), int(two), QQ(two / 3).parent()) == (2, 2, 2, QQ)
    assert (two.is_unit(), M.gen(0).is_unit(), M(0).is_unit()) == (True, False, False)
    assert not M.change_ring(ZZ)(two).is_unit()
    f = MinorAlgebra(Zmod(4), 2, 2)("1 + 2(12|12)")
    assert (f.is_unit(), (f - 1).is_nilpotent(), (f * ~f).expand()) == (True, True, 1)


def test_other_base_rings_join_in():
    M, t = MinorAlgebra(ZZ, 2, 2), QQ["t"].gen()
    det = M("(12|12)")
    assert det.subs(x_1_1=t, x_1_2=QQ((1, 2))) == t * M("(2|2)") - M("(2|1)") / 2
    assert (det.gcd(t * det), det.divides(det / 2), det.divides(det.expand())) == (det, True, True)


def test_random_elements_vary_and_follow_sages_seed():
    M, drawn = MinorAlgebra(GF(2), 2, 3), []
    for seed in (0, 0, 1, 2, 3):
        set_random_seed(seed)
        drawn.append(M.random_element())
    assert drawn[0] == drawn[1]
    assert len(set(drawn)) > 2
    assert {f.expand().degree() for f in drawn} == {2}
    assert M.random_element(degree=4, terms=1).expand().degree() == 4


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda f: f.subs({f: 1}), ValueError, r"only an entry .* not \(12\|12\)"),
        (lambda f: f.subs(x_3_1=1), ValueError, "only an entry .* not x_3_1"),
        (lambda f: f.subs([1]), TypeError, "must be a dict"),
        (lambda f: f.subs(x_1_1=[1]), TypeError, "cannot make"),
        (lambda f: f.gcd(MatrixSpace(QQ, 2).one()), TypeError, "expected polynomials"),
        (lambda f: f.gcd(MinorAlgebra(QQ, 2, 3).gen()), TypeError, "no common"),
        (lambda f: f // 0, ZeroDivisionError, "is zero"),
        (lambda f: (f - f).factor(), ArithmeticError, "factorization of 0"),
        (lambda f: ~f, ArithmeticError, "only a constant"),
        (lambda f: QQ(f), TypeError, "not constant"),
        (lambda f: f.parent().random_element(-1), ValueError, "the degree"),
    ],
)
def test_errors_name_the_cause(call, error, message):
    with pytest.raises(error, match=message):
        call(MinorAlgebra(QQ, 2, 2)("(12|12)"))


PAIRS = list(combinations(range(5), 2))


class FiveLegs(PaddedAlgebra):
    """Spinors: ``<ij>`` is padded with a sixth vector, and ``[ij]`` is the other three legs."""

    def __init__(self, ring):
        super().__init__(ring, (), 3, 6)

    def gens(self):
        rows = [(*pair, 5) for pair in PAIRS] + [sorted({*range(5)} - {*pair}) for pair in PAIRS]
        return tuple(from_rows(self, [row], self._signed([row], 1)) for row in rows)

    def _signed(self, monomial, c):
        return c * (-1) ** sum(sum(row) for row in monomial if 5 not in row)

    def _monomial_text(self, monomial, is_latex):
        return "".join(
            "<{}{}>".format(*row) if 5 in row else "[{}{}]".format(*sorted({*range(5)} - {*row}))
            for row in monomial
        )


def spinor_coordinates():
    """The twenty brackets, on two generic planes that are perpendicular."""
    a, b, *entries = PolynomialRing(QQ, 8, "z").gens()
    block = matrix(2, 3, entries)
    angles = matrix.block([[1, block]])
    squares = matrix.block([[-block.transpose(), 1]])
    # Any plane within the three dimensions that are perpendicular to the angles will do.
    squares = matrix([[1, 0, a], [0, 1, b]]) * squares
    assert angles * squares.transpose() == 0
    return [plane[:, list(pair)].det() for plane in (angles, squares) for pair in PAIRS]


def test_a_ring_that_supplies_only_its_padding():
    S = FiveLegs(QQ)
    angle, square = (dict(zip(PAIRS, S.gens()[k:], strict=False)) for k in (0, 10))
    s = {pair: -angle[pair] * square[pair] for pair in PAIRS}
    rest = s[2, 3] + s[2, 4] + s[3, 4]  # which is s[0, 1], since momentum is conserved
    assert (repr(s[0, 1]), rest.number_of_terms()) == ("-<01>[01]", 3)
    assert (rest, hash(rest), rest - s[0, 1]) == (s[0, 1], hash(s[0, 1]), 0)
    assert rest != s[0, 2]
    assert (square[0, 1].divides(rest), square[0, 2].divides(rest)) == (True, False)
    assert rest // square[0, 1] == -angle[0, 1]
    f = (3 * rest**2 * (s[0, 2] + s[1, 3])).straighten()
    assert f.factor().value() == f
    assert sorted((p.degree(), e) for p, e in f.factor()) == [(1, 2), (1, 2), (2, 1)]
    assert dict(f.factor())[square[0, 1]] == 2
    assert f.gcd(square[0, 1] * angle[2, 3]) == square[0, 1]
    assert (f / rest).denominator() == 1
    assert (QQ["t"].gen() * f).parent() is FiveLegs(QQ["t"])
    with pytest.raises(TypeError, match="unsupported operand"):  # though its brackets are alike
        f + MinorAlgebra(QQ, 3, 3).gen()


def test_what_that_ring_prints_has_the_values_of_spinors():
    S, rng = FiveLegs(QQ), random.Random(0)
    names, values = list(map(str, S.gens())), spinor_coordinates()

    def value(f):
        texts = ((str(m), c) for m, c in zip(f.monomials(), f.coefficients(), strict=True))
        return sum(
            c * prod(map(pow, values, map(text.count, names), strict=True)) for text, c in texts
        )

    for _ in range(10):
        chosen = rng.choices(range(20), k=4)
        f = prod(S.gens()[i] for i in chosen).straighten()
        assert value(f) == prod(values[i] for i in chosen)
        assert sorted(str(p) for p, e in f.factor() for _ in range(e)) == sorted(
            names[i] for i in chosen
        )
