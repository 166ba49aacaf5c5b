"""When Sage starts, seen from a new process under plain Python."""

import os

import pytest
from running import python

EACH_IN_A_NEW_STATE = """
import os, pickle, sys
import sage_brackets

assert "sage" not in sys.modules and "proofs" in dir(sage_brackets)
import sage_brackets.paper.counts
assert "sage.all" in sys.modules
for name in dir(sage_brackets):  # none may rely on another having been imported
    if not (child := os.fork()):
        for module in [m for m in sys.modules if m.startswith("sage_brackets.")]:
            if not module.startswith(("sage_brackets._base", "sage_brackets._kernel")):
                vars(sage_brackets).pop(module.split(".")[1], None)
                del sys.modules[module]
        getattr(sage_brackets, name)
        os._exit(0)
    assert os.waitpid(child, 0)[1] == 0, name
"""


def test_sage_starts_with_the_first_module_that_needs_it():
    run = python("-c", EACH_IN_A_NEW_STATE)
    assert run.returncode == 0, run.stderr


@pytest.mark.parametrize(
    ("module", "name"),
    [
        ("_algebra.parent", "BracketAlgebra"),
        ("_commutative.ideal", "BracketIdeal"),
        ("_commutative.fractions", "BracketFraction"),
        ("_ideals.ideal", "RadicalIdeal"),
    ],
)
def test_a_pickle_that_names_a_former_module_starts_sage(module, name):
    pickled = f"csage_brackets.{module}\n{name}\n.".encode()
    run = python("-c", f"import pickle; print(pickle.loads({pickled}).__name__)")
    assert run.stdout.strip() == name, run.stderr


def test_only_the_main_thread_can_start_sage():
    script = "import sage_brackets as s, concurrent.futures as f\n"
    run = python("-c", script + "f.ThreadPoolExecutor().submit(lambda: s.catalog).result()")
    assert "ImportError: Sage can start only on the main thread" in run.stderr


def test_a_part_of_sage_imports_after_the_package():
    """By itself, that part fails with a circular import."""
    script = "import sage_brackets, sage\nfrom sage.rings.rational_field import QQ\n"
    run = python("-c", script + "print(sage.rings.rational_field.QQ is QQ, QQ(2) / 4)")
    assert run.stdout.strip() == "True 1/2", run.stderr


def test_a_clone_in_the_working_directory_does_not_hide_the_install(tmp_path):
    (tmp_path / "sage_brackets").mkdir()
    run = python("-c", "from sage_brackets import __version__", cwd=tmp_path, env=os.environ)
    assert (run.returncode, run.stderr) == (0, "")
