"""Gram matrices, simple modules and composition factors, judged by Sage's and by tabloids."""

from collections import Counter
from itertools import product

import pytest
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from hypothesis import given, settings
from hypothesis import strategies as st
from machines.representations import polytabloid
from sage.all import (
    GF,
    QQ,
    ZZ,
    CombinatorialFreeModule,
    CyclicPermutationGroup,
    FormalSum,
    FormalSums,
    Partition,
    Partitions,
    PartitionTuple,
    Permutation,
    SkewPartition,
    SymmetricGroup,
    SymmetricGroupAlgebra,
    Tableau,
    Zmod,
    dumps,
    factorial,
    latex,
    loads,
    matrix,
    tensor,
)
from sage.misc.sage_unittest import TestSuite as Suite
from test_representations import SHAPES, filled, shuffled

from sage_brackets import BracketAlgebra
from sage_brackets.representations import SchurModule, SpechtModule, _integer_rows
from sage_brackets.representations._symmetric import tabloids


def gram_by_tabloids(S):
    vectors = [polytabloid(tableau) for tableau in S.get_order()]
    rows = [[sum(c * w.get(t, 0) for t, c in v.items()) for w in vectors] for v in vectors]
    return matrix(ZZ, rows)


@pytest.mark.parametrize("shape", SHAPES, ids=str)
@pytest.mark.parametrize("prime", [2, 3, 5])
def test_gram_matrices_brauer_characters_and_simple_modules_are_sages(shape, prime):
    S, theirs = SpechtModule(GF(prime), shape), shape.specht_module(GF(prime))
    assert S.gram_matrix() == theirs.gram_matrix()
    assert S.gram_matrix().parent() is theirs.gram_matrix().parent()
    assert S.brauer_character() == theirs.brauer_character()
    if not shape.is_regular(prime):
        with pytest.raises(ValueError, match=f"must be {prime}-regular"):
            S.simple_module()
        return
    D, simple, g = S.simple_module(), theirs.simple_module(), shuffled(shape.size(), prime)
    assert D.get_order() == list(simple.basis().keys())
    assert D.representation_matrix(g) == simple.representation_matrix(g)
    assert D.brauer_character() == simple.brauer_character()
    assert D.character(g) == simple.representation_matrix(g).trace()
    v = S(filled(shape, g))
    assert simple(D.retract(v)) == simple.retract(theirs(v))
    assert D(simple.retract(theirs(v))) == D.retract(v)


@pytest.mark.parametrize(
    "shape",
    [(), (1,), (4, 2, 1), (2, 2, 2, 1), (9, 1), [[3, 2, 2], [1, 1]], [[4, 3, 1], [2]], [[2], [2]]],
    ids=str,
)
def test_gram_matrices_over_any_ring(shape):
    expected = gram_by_tabloids(SpechtModule(ZZ, shape))
    rings = [ZZ, QQ, GF(2), Zmod(2), Zmod(6), GF(251), GF(257), GF(65537), GF(2**31 - 1), GF(4)]
    for ring in [*rings, ZZ["t"], Zmod(1)]:
        found = SpechtModule(ring, shape).gram_matrix()
        assert found.base_ring() is ring
        assert found.list() == [ring(entry) for entry in expected.list()]


@pytest.mark.parametrize("unpickle", [None, lambda kind, space, *data: space(0)])
def test_another_format_of_sages_saved_matrices_changes_no_answer(monkeypatch, unpickle):
    assert _integer_rows._loads_rightly(GF(5))  # today the quick way is taken
    assert _integer_rows._loads_rightly(GF(257))
    monkeypatch.setattr(_integer_rows, "_loads_rightly", _integer_rows._loads_rightly.__wrapped__)
    monkeypatch.setattr("sage.matrix.matrix0.unpickle", unpickle)
    assert SpechtModule(GF(5), [2, 2]).gram_matrix().list() == [4, 2, 2, 4]


@pytest.mark.parametrize("height", [4, 7, 12, 19, 30])
def test_tall_columns_overflow_nothing(height):
    """The form of the shape (2, 1, ..., 1) is a multiple of that of a root lattice."""
    shape = [2] + [1] * (height - 1)
    G = SpechtModule(ZZ, shape).gram_matrix()
    expected = matrix(height, height, lambda i, j: height if i == j else -((-1) ** (i + j)))
    assert factorial(height - 1) * expected == G
    for prime in (2, 37):
        assert SpechtModule(GF(prime), shape).gram_matrix() == G.change_ring(GF(prime))


def test_a_gram_matrix_of_many_blocks_is_invariant():
    S = SpechtModule(ZZ, [4, 3, 2, 1])
    G, A = S.gram_matrix(), S.representation_matrix(shuffled(10, 0))
    assert A.T * G * A == G == G.T
    assert G[0, 0] == 24 * 6 * 2
    assert S.change_ring(GF(3)).gram_matrix() == G.change_ring(GF(3))
    S = SpechtModule(ZZ, [6, 3, 1])
    assert S.change_ring(GF(2)).gram_matrix() == S.gram_matrix().change_ring(GF(2))


@pytest.mark.parametrize("shape", [(7,), (4, 2, 1), (2, 2, 1, 1), (3, 1, 1, 1, 1), (61, 1)])
def test_tabloids_give_the_gram_matrix_that_straightening_gives(shape):
    """The last two have nearly the longest polytabloids, and the greatest codes of tabloids."""
    S = SpechtModule(ZZ, shape)
    assert tabloids.is_small(S._diagram, int(S.dimension()))
    assert tabloids.gram_array(S._diagram).ravel().tolist() == S.gram_matrix().list()


@pytest.mark.parametrize(
    ("prime", "shape", "dimension"),
    [
        (2, (5, 3, 2), 200),
        (2, (6, 3, 2), 848),
        (3, (4, 3, 2, 1), 41),
        (5, (29, 1), 28),
        (2, (63, 1), 62),  # this and the next are too large for tabloids
        (7, (2, 1, 1, 1, 1, 1), 1),
    ],
)
def test_dimensions_that_sage_takes_long_to_find(prime, shape, dimension):
    assert SpechtModule(GF(prime), shape).simple_module().dimension() == dimension


@settings(max_examples=25)
@given(st.integers(2, 8), st.sampled_from([2, 3, 4, 5, 9, 11, 2**61 - 1]), st.randoms())
def test_the_quotient_map_respects_the_action(size, order, rng):
    field = GF(order)
    shape = rng.choice([k for k in Partitions(size) if max(k.to_exp()) < field.characteristic()])
    S = SpechtModule(field, shape)
    D, (g, h, k) = S.simple_module(), (shuffled(size, rng.random()) for _ in range(3))
    v = field.gen() * S(filled(shape, k)) + S.an_element()
    x, A = D.retract(v), D.representation_matrix(g)
    assert (D.dimension(), A.base_ring()) == (S.gram_matrix().rank(), field)
    assert not S.gram_matrix() * (v - x.lift()).to_vector()
    assert D.retract(g * v) == g * x == D.from_vector(A * x.to_vector())
    B = D.representation_matrix(h, sparse=True)
    assert B.is_sparse()
    assert D.representation_matrix(h * g) == A * B.dense_matrix()


@pytest.mark.parametrize("prime", [2, 3, 5, 7])
def test_composition_factors_add_up_to_the_brauer_character(prime):
    """The characters of the simple modules are independent, so this leaves no other answer."""
    skew = [[[3, 2, 1], [2, 1]], [[4, 3, 1], [2]]]
    for shape in [(), (1, 1), (1,) * 7, (2, 2, 2), (3, 2, 1), (4, 2, 1), (3, 2, 2, 1), *skew]:
        S = SpechtModule(GF(prime), shape)
        factors = S.composition_factors()
        assert sum(D.brauer_character() for D in factors) == S.brauer_character()
        assert sum(D.dimension() for D in factors) == S.dimension()
        assert all(D.composition_factors() == (D,) for D in factors)
        assert [D.shape() for D in factors] == sorted(D.shape() for D in factors)


def test_composition_factors_over_other_fields():
    shape = SkewPartition([[3, 2, 1], [2, 1]])
    found = Counter(tuple(V.shape()) for V in SpechtModule(QQ, shape).composition_factors())
    assert found == {(3,): 1, (2, 1): 2, (1, 1, 1): 1}
    (D,) = SpechtModule(GF(4), [2, 2]).composition_factors()
    assert D is SpechtModule(GF(4), [3, 1]).simple_module()
    assert SpechtModule(ZZ, [2, 2]).simple_module() is SpechtModule(ZZ, [2, 2])


@pytest.mark.parametrize("shape", [*Partitions(4), SkewPartition([[3, 2], [1]])], ids=str)
def test_frobenius_images_and_characters_in_characteristic_0_are_sages(shape):
    S, theirs = SpechtModule(QQ, shape), shape.specht_module(QQ)
    assert S.frobenius_image().parent() is theirs.frobenius_image().parent()
    assert S.frobenius_image() == theirs.frobenius_image() == S.change_ring(GF(2)).frobenius_image()
    assert S.character() == S.brauer_character() == theirs.character()


@pytest.mark.parametrize("ring", [QQ, GF(3)], ids=str)
def test_vectors_go_to_sages_modules_and_back(ring):
    S, theirs = SpechtModule(ring, [3, 2]), Partition([3, 2]).specht_module(ring)
    v, g = S([[5, 1, 3], [4, 2]]) + 2 * S.an_element(), shuffled(5, 1)
    assert theirs(v).parent() is theirs
    assert (S(theirs(v)), theirs(g * v), theirs(S.zero())) == (v, g * theirs(v), 0)
    assert theirs(3 * SpechtModule(ZZ, [3, 2]).an_element()) == 3 * theirs(S.an_element())
    assert (
        theirs(FormalSum([(2, S.get_order()[0])], FormalSums(ring))) == 2 * theirs.basis().first()
    )
    for other in (SpechtModule(ring, [2, 2, 1]), SchurModule(ring, [3, 2], 5)):
        with pytest.raises(TypeError, match="no conversion"):
            theirs(other.zero())
    simple = Partition([3, 2]).specht_module(GF(2)).simple_module()
    for ours, other in [(SpechtModule(ring, [4, 1]), theirs), (S.simple_module(), simple)]:
        with pytest.raises(TypeError, match="no conversion"):
            ours(other.zero())


def test_sages_modules_are_otherwise_as_sage_made_them():
    specht = Partition([3, 2]).specht_module(GF(2))
    for theirs in (specht, specht.simple_module()):
        for source in (ZZ, FormalSums(ZZ), specht, Partition([4, 1]).specht_module(GF(2))):
            answer = CombinatorialFreeModule._convert_map_from_(theirs, source)
            assert str(theirs._convert_map_from_(source)) == str(answer)
    ours = SpechtModule(GF(2), [3, 2])
    assert not specht.has_coerce_map_from(ours)
    assert specht(ours.an_element()) != ours.an_element()


def test_sages_skew_module_composes_in_the_other_order_and_is_refused():
    shape, g, h = SkewPartition([[2, 2], [1]]), Permutation([2, 1, 3]), Permutation([2, 3, 1])
    S, theirs = SpechtModule(QQ, shape), shape.specht_module(QQ)
    v, w = S.an_element(), theirs.an_element()
    assert g * (h * v) == (h * g) * v != (g * h) * v
    assert g * (h * w) == (g * h) * w
    for module, x in [(S, w), (theirs, v)]:
        with pytest.raises(TypeError, match="in the other order"):
            module(x)


MODULES = [
    SpechtModule(GF(3), [3, 1, 1]),
    SpechtModule(GF(2), [3, 2]).simple_module(),
    SpechtModule(GF(9), [4, 1]).simple_module(),
    SpechtModule(QQ, [[3, 2, 1], [1]]),
]


@pytest.mark.parametrize("V", MODULES, ids=str)
def test_whatever_acts_has_a_matrix(V):
    ring, t = V.base_ring(), V.base_ring()["t"].gen()
    swaps, cyclic = SymmetricGroupAlgebra(ZZ, 5).jucys_murphy(4), CyclicPermutationGroup(4)
    actors = [Permutation([2, 3, 1]), cyclic.gen(), swaps, swaps - swaps, 2, ring.gen(), t]
    actors += [
        t * SymmetricGroup(5).algebra(t.parent()).an_element(),
        cyclic.algebra(ring).an_element(),
    ]
    for module, g in product([V, tensor([V, SpechtModule(ring, [4, 1])])], actors):
        if g is t and module is not V:  # Sage's tensor products keep to their base ring
            continue
        v, A = module.an_element(), module.representation_matrix(g)
        assert v
        assert (g * v).to_vector() == A * v.to_vector()
        assert (g * v).base_ring() is A.base_ring()
        sparse = module.representation_matrix(g, sparse=True)
        assert (sparse.is_sparse(), sparse.dense_matrix()) == (True, A)


@pytest.mark.parametrize("V", MODULES, ids=str)
def test_sages_constructions(V):
    Suite(V).run(raise_on_failure=True)
    a, b, *_ = V.basis()
    assert V(str(a - b)) == V(latex(a - b)) == loads(dumps(a - b)) == a - b
    assert loads(dumps(V)) is V
    Q = V.quotient_module([a + b])
    assert Q.dimension() == V.dimension() - 1
    assert Q.retract(a) == -Q.retract(b) != 0
    U = V.submodule([a + b, b])
    assert U.lift(U.retract(a)) == a
    g, x = Permutation([3, 1, 2, 5, 4]), tensor([a, b, a + b])
    assert x == tensor([tensor([a, b]), a + b]) == loads(dumps(x))
    assert x.parent() is tensor([V, tensor([V, V])]) is loads(dumps(x.parent()))
    assert g * x == tensor([g * a, g * b, g * (a + b)])
    assert V.tensor_square().dimension() == V.dimension() ** 2


def test_the_centre_of_the_group_algebra_acts_by_the_central_character():
    S, centre = SpechtModule(QQ, [3, 1]), SymmetricGroupAlgebra(QQ, 4).center()
    for z in centre.basis():
        c = sum(c * S.character(g) for g, c in z.lift()) / 3
        assert z * S.an_element() == c * S.an_element()
        assert S.representation_matrix(z) == c


def test_invariants_of_a_subgroup():
    S, G = SpechtModule(QQ, [3, 2]), SymmetricGroup(3)
    assert S.invariant_module(G).dimension() == sum(map(S.character, G)) / 6 == 1


def test_subrepresentations_and_their_quotients():
    S, g = SpechtModule(GF(3), [3, 2]), shuffled(5, 2)
    radical = [S.from_vector(v) for v in S.gram_matrix().kernel().basis()]
    U, D = S.subrepresentation(radical[:1]), S.simple_module()
    Q = S.quotient_representation(U)
    assert (U.dimension(), Q.dimension()) == (4, 1)
    assert (g * U.an_element()).lift() == g * U.an_element().lift()
    assert Q.representation_matrix(g) == D.representation_matrix(g)
    assert U.brauer_character() + Q.brauer_character() == S.brauer_character()
    assert U.is_irreducible()
    assert [S.subrepresentation(gens).dimension() for gens in ([], [S.an_element()])] == [0, 5]
    assert [S.quotient_representation(whole).dimension() for whole in (S, S.basis())] == [0, 0]
    assert [U.reduce(v) == 0 for v in (radical[1], D.an_element().lift())] == [True, False]
    series = S.subrepresentation(S.basis()).composition_series()
    assert [part.dimension() for part in series] == [5, 4, 0]
    with pytest.raises(TypeError, match=r"write \[v\]"):
        S.subrepresentation(radical[0])
    theirs = Partition([3, 2]).specht_module(GF(3))
    assert tensor([S, theirs]).dimension() == tensor([theirs, S]).dimension() == 25


@pytest.fixture
def little_memory():
    BracketAlgebra.options.memory_limit = 4 * 2**20
    yield
    BracketAlgebra.options._reset()


@pytest.mark.parametrize(
    "call",
    [
        lambda S: S.gram_matrix(),
        lambda S: S.simple_module().dimension(),
        lambda S: S.composition_factors(),
        lambda S: S.representation_matrix(SymmetricGroupAlgebra(ZZ, 3).an_element()),
        lambda S: tensor([SpechtModule(QQ, [4, 2])] * 4).representation_matrix([2, 1]),
        lambda S: SchurModule(QQ, [1] * 6, 14).representation_matrix(matrix.ones(14)),
    ],
)
def test_the_memory_limit_is_checked_beforehand(little_memory, call):
    with pytest.raises(MemoryError, match=r"needs at least .*memory_limit"):
        call(SpechtModule(GF(5), [5, 3, 2, 1]))


@pytest.mark.parametrize("call", ["gram_matrix", "composition_factors"])
def test_a_long_run_can_be_interrupted(call):
    assert len(SpechtModule(GF(3), [2, 1]).composition_factors()) == 2  # so GAP has started
    try:
        alarm(0.2)
        with pytest.raises(AlarmInterrupt):
            getattr(SpechtModule(GF(3), [5, 4, 2, 1]), call)()
    finally:
        cancel_alarm()
    assert SpechtModule(GF(3), [3, 3]).composition_factors()[0].dimension() == 1


@pytest.mark.filterwarnings("error")
def test_a_list_that_is_a_permutation_and_a_cycle_type_gets_a_warning():
    S = SpechtModule(QQ, [5, 1])
    with pytest.warns(UserWarning, match="or a Partition for a cycle type"):
        assert S.character([3, 2, 1]) == 3
    assert (S.character(Permutation([3, 2, 1])), S.character(Partition([3, 2, 1]))) == (3, 0)
    assert (S.character([2, 1]), S.character([1, 2, 3])) == (3, 5)
    assert SpechtModule(QQ, [2, 1]).character([2, 1]) == 0  # both readings agree


D2 = SpechtModule(GF(2), [3, 2]).simple_module()


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: SpechtModule(Zmod(4), [2, 1]).simple_module(), ValueError, "prime or 0, not 4"),
        (lambda: SpechtModule(Zmod(6), [2, 1]).brauer_character(), ValueError, "prime or 0"),
        (lambda: SpechtModule(GF(2), [[2, 1], [1]]).simple_module(), ValueError, "skew shape"),
        (lambda: SpechtModule(ZZ, [2, 1]).composition_factors(), ValueError, "need a field"),
        (lambda: list(map(D2.monomial, D2.ambient().get_order())), ValueError, "not in the basis"),
        (lambda: SpechtModule(QQ, PartitionTuple([[2, 1], [1]])), TypeError, "Partition tuples"),
        (lambda: SchurModule(QQ, Tableau([[3, 3], [2]]), 3), TypeError, "element of Tableaux"),
        (lambda: D2.character(SymmetricGroupAlgebra(ZZ, 5).one()), TypeError, "group algebra"),
        (lambda: D2.character(D2.an_element()), TypeError, "expected a permutation"),
        (lambda: D2.change_ring(GF(3)), TypeError, "characteristic 2"),
        (lambda: SpechtModule(GF(3), [3, 2]).simple_module()(D2.zero()), TypeError, "convert"),
        (lambda: D2(SpechtModule(GF(2), [4, 1]).zero()), TypeError, "cannot convert"),
        (lambda: D2(D2.quotient_module([]).zero()), TypeError, "cannot convert"),
        (lambda: D2.ambient()(D2.zero()), TypeError, "cannot convert"),
        (lambda: D2.an_element() + D2.ambient().an_element(), TypeError, "unsupported operand"),
        (lambda: D2.representation_matrix(matrix.identity(5)), TypeError, "permutation"),
        (lambda: D2.an_element() * SymmetricGroup(5).gen(0), TypeError, "from the left"),
    ],
)
def test_errors_name_the_cause(call, error, message):
    with pytest.raises(error, match=message):
        call()
