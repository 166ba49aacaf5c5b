"""Every example in a docstring, through Sage's own doctester."""

import re

import pytest
from running import PACKAGE, Doctests

SOURCES = sorted(
    path
    for pattern in ("*.py", "*.pyx")
    for path in PACKAGE.rglob(pattern)
    if re.search(r"(?m)^ *sage: ", path.read_text(encoding="utf-8"))
)


@pytest.fixture(scope="module")
def doctests(tmp_path_factory):
    return Doctests(SOURCES, tmp_path_factory.mktemp("doctests"))


@pytest.mark.parametrize("path", SOURCES, ids=lambda path: str(path.relative_to(PACKAGE)))
def test_docstrings(doctests, path):
    doctests.assert_passed(path)
