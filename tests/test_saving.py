"""What was saved opens again, whole and as written, and names nothing private."""

import pickle
import pickletools
import re
import zlib

import pytest
from hypothesis import given
from sage.all import QQ, ZZ, dumps, load, loads, save
from saved_objects import FOLDER, module_bases, objects
from support import monomial, polynomials, reversed_rows

from sage_brackets import BracketAlgebra, GrassmannCayleyAlgebra, saving, straighten_all

OBJECTS = objects()


def assert_same(loaded, original):
    assert isinstance(original, type(loaded))  # matrices have gained a subclass
    assert str(loaded) == str(original)
    if hasattr(original, "result"):  # a trace
        loaded, original = loaded.result, original.result
    assert loaded == original
    if hasattr(original, "formal_terms"):
        # Not ``is``: a base ring from another version of Sage can load as a twin.
        assert repr(loaded.parent()) == repr(original.parent())
        assert list(loaded.formal_terms()) == list(original.formal_terms())


def strings_in(data):
    opcodes = pickletools.genops(zlib.decompress(data))
    return {argument for _, argument, _ in opcodes if isinstance(argument, str)}


@pytest.mark.parametrize("name", OBJECTS)
def test_files_of_format_1(name):
    assert_same(load(str(FOLDER / f"{name}.sobj")), OBJECTS[name])


def test_pickles_that_name_a_module_of_release_1():
    """Classes, functions and methods, pickled by that release; the file is never rewritten."""
    B = BracketAlgebra(QQ, 2, 4)
    loaded = pickle.loads((FOLDER.parent / "references.pickle").read_bytes())
    assert loaded.pop("coercion")(3) == B(3)
    assert str(loaded.pop("method")()) == "[13][24] - [12][34]"
    assert loaded == {
        "class": BracketAlgebra,
        "function": straighten_all,
        "element class": B.Element,
        "joins": GrassmannCayleyAlgebra,
        "join class": GrassmannCayleyAlgebra.Element,
    }


def test_saved_bases_of_modules():
    """The file is never rewritten. A class that moves needs an entry in ``startup.MOVED``."""
    loaded = load(str(FOLDER.parent / "module_bases.sobj"))
    assert list(map(list, loaded)) == list(map(list, module_bases()))


def test_the_files_cover_every_kind():
    named = set().union(*(strings_in(path.read_bytes()) for path in FOLDER.iterdir()))
    assert set(saving._READERS) - named == set()


@pytest.mark.parametrize("name", OBJECTS)
def test_new_files_name_nothing_private(name, tmp_path):
    save(OBJECTS[name], str(tmp_path / name))
    path = tmp_path / f"{name}.sobj"
    ours = {text for text in strings_in(path.read_bytes()) if "sage_brackets" in text}
    assert ours
    assert not [text for text in ours if re.search(r"[. ]_", text)]
    assert_same(load(str(path)), OBJECTS[name])


@given(polynomials())
def test_round_trip(f):
    for element in (f, f.straighten()):
        assert_same(loads(dumps(element)), element)
        assert loads(dumps(element)).parent() is f.parent()


def test_more_than_256_different_coefficients():
    g = monomial([[1, 4], [2, 3]] * 600).straighten()
    assert_same(loads(dumps(g)), g)


@pytest.mark.parametrize("vectors", [256, 257, 65536, 65537])
def test_each_width_of_entries(vectors):
    rows = [[vectors - 12 + label for label in row] for row in reversed_rows(4, 3)]
    f = BracketAlgebra(ZZ, 3, vectors)(rows)
    for element in (f, f.straighten()):
        assert_same(loads(dumps(element)), element)


def test_a_large_answer_comes_back_packed():
    g = monomial(reversed_rows(6, 3)).straighten()
    loaded = loads(dumps(g))
    assert len(loaded._polynomial.terms.table) == 26093
    assert loaded == g


def test_the_documented_layout():
    B = BracketAlgebra(QQ, 2, "abcd")
    group = (2, bytes([0, 3, 1, 2, 0, 1, 2, 3]), bytes([1, 0, 0, 0, 0, 0, 0, 0]), [QQ(5), QQ(-1)])
    assert str(saving.restore(1, "BracketPolynomial", B, [group])) == "-[ad][bc] + 5*[ab][cd]"


@pytest.mark.parametrize(("version", "kind"), [(2, "BracketAlgebra"), (1, "Unheard")])
def test_a_newer_file_is_refused_clearly(version, kind):
    with pytest.raises(ValueError, match="a newer one may be needed"):
        saving.restore(version, kind, QQ, 2, (1, 2))
