"""Other processes, on the Sage and the copy of the package that the tests are using."""

import os
import re
import subprocess
import sys
from pathlib import Path

import sage_brackets

PACKAGE = Path(sage_brackets.__file__).parent

_DOCTESTER = """
import sys
from sage.doctest.control import DocTestController, DocTestDefaults

options = DocTestDefaults(
    random_seed=0, force_lib=True, long=True, warn_long=0, timeout=600, stats_path="stats.json"
)
sys.exit(DocTestController(options, sys.argv[1:]).run())
"""


def environment(**extra):
    paths = [str(PACKAGE.parent), *filter(None, [os.environ.get("PYTHONPATH")])]
    return os.environ | {"PYTHONPATH": os.pathsep.join(paths)} | extra


def python(*arguments, **options):
    options = {"env": environment(), "capture_output": True, "text": True, "timeout": 900} | options
    return subprocess.run([sys.executable, *arguments], check=False, **options)


class Doctests:
    """One run of Sage's doctester on some files, and on one that must fail."""

    def __init__(self, paths, folder):
        control = folder / "control.rst"
        control.write_text("::\n\n    sage: 2^3\n    9\n")
        run = python("-c", _DOCTESTER, *map(str, [control, *paths]), cwd=folder)
        self._output = run.stdout + run.stderr
        assert "1 failure" in self.report(control), self._output

    def report(self, path):
        """From the line that starts the file to the one that counts its tests."""
        pattern = rf"^\S.* {re.escape(str(path))}\n(?s:.*?)(?:^    \[\d+ tests?, .*|\Z)"
        found = re.search(pattern, self._output, re.MULTILINE)
        assert found, self._output
        return found[0]

    def assert_passed(self, path):
        report = self.report(path)
        passed = re.fullmatch(
            r".*\n(?:    \d+ .* not run.*\n)*    \[[1-9]\d* tests?, [\d.]+ ?s( wall)?\]", report
        )
        assert passed, report
