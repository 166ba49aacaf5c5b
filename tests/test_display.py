"""What a prompt and a notebook show."""

import re
from html.parser import HTMLParser

import pytest
from sage.all import QQ, RR, ZZ, ascii_art, html, latex, unicode_art

from sage_brackets import BracketAlgebra

B = BracketAlgebra(ZZ, 2, 40)
LONG = B.sum(B.gens())


@pytest.fixture(autouse=True)
def default_options():
    yield
    BracketAlgebra.options._reset()


def typeset(f):
    """The LaTeX that a notebook is given, without its HTML and its macros."""
    return re.sub(r"</?html>|</?script[^>]*>|\\newcommand.*?#1\}\}", "", str(html(f, strict=True)))


def test_a_prompt_cuts_a_long_element_short_and_that_is_not_read():
    assert repr(LONG).endswith("] + ... (780 terms)")
    assert repr(LONG).count("[") == 20
    for text in (repr(LONG), typeset(LONG)):
        with pytest.raises(ValueError, match="terms are left out"):
            B(text)


@pytest.mark.parametrize("show", [typeset, ascii_art, unicode_art])
def test_every_display_gives_the_first_terms_and_a_count(show):
    text = str(show(LONG))
    assert len(re.findall(r"\[ ?1\D", text)) == 20
    assert "(780 terms)" in text


def test_str_and_latex_give_every_term():
    for text in (str(LONG), f"{LONG}", latex(LONG)):
        assert text.count("[") == 780


@pytest.mark.parametrize("style", ["brackets", "tableaux"])
def test_a_notebook_wraps_a_sum_and_that_reads_back(style):
    B.options(display_terms=1000, latex=style)
    text = typeset(LONG)
    assert (r"\begin{array}" in text) == (style == "tableaux")
    assert 50 < text.count(r"\\[3pt] &") < 200
    assert dict(B(text).formal_terms()) == dict(LONG.formal_terms())
    assert "aligned" not in typeset(B[1, 2] + B[3, 4])


def test_signs_and_parentheses():
    ring = QQ["t"].fraction_field()
    t, algebra = ring.gen(), BracketAlgebra(ring, 2, 4)
    f = (1 - t) * algebra[1, 2] - t / (t + 1) * algebra[1, 3] - algebra[1, 4] + (1 - t)
    assert str(f) == "(-t + 1)*[12] - t/(t + 1)*[13] - [14] + (-t + 1)"
    assert latex(f) == (
        r"\left(-t + 1\right)\,[1\,2] + \frac{-t}{t + 1}\,[1\,3] - [1\,4] + \left(-t + 1\right)"
    )
    assert [str(show(algebra.zero())) for show in (str, latex, ascii_art)] == ["0"] * 3


def test_long_labels_are_set_further_apart():
    assert latex(B[1, 11]) == r"[1\;11]"
    assert latex(BracketAlgebra(ZZ, 2, "p1,p11")["p1", "p11"]) == r"[p_{1}\,p_{11}]"


def test_floats_have_no_more_digits_than_they_need():
    algebra = BracketAlgebra(RR, 2, 4)
    assert str(algebra("0.1[12] + 1/3")) == "0.100000000000000*[12] + 0.33333333333333331"


@pytest.mark.parametrize(
    ("label", "expected"),
    [
        ("p10", "p_{10}"),
        ("a_1", r"\mathit{a\_1}"),
        ("x%", r"\mathit{x\%}"),
        ("<b>", r"\mathit{{<}b{>}}"),
        ("$&lt", r"\mathit{\${\&}lt}"),
        (r"\input{x}", r"\mathit{{\backslash}input\{x\}}"),
        (-1, "{-1}"),
        ("α", r"\mathit{α}"),
    ],
)
def test_labels_stay_text(label, expected):
    f = BracketAlgebra(ZZ, 1, [label])([[label]])
    assert latex(f) == f"[{expected}]"
    tags, data, parser = [], [], HTMLParser()
    parser.handle_starttag = lambda tag, attributes: tags.append(tag)
    parser.handle_data = data.append
    parser.feed(str(html(f)))
    assert set(tags) <= {"html", "script"}
    assert expected.replace("<", r"\lt") in "".join(data)
