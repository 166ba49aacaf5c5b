"""Singular runs in a copy of the process, or is small; a copy says how it died, and never stays."""

import ctypes
import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from running import environment
from sage.all import GF, QQ, ZZ, PolynomialRing, QuadraticField
from sage.rings.polynomial.multi_polynomial_ideal import MPolynomialIdeal
from support import monomial, reversed_rows

from sage_brackets import BracketAlgebra, catalog
from sage_brackets._base import singular
from sage_brackets._base.isolation import is_copy, isolated
from sage_brackets._base.singular import calls, factors
from sage_brackets._factors import factoring

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="the memory limit needs Linux")


@pytest.fixture
def little_memory():
    BracketAlgebra.options.memory_limit = 2**21
    yield
    BracketAlgebra.options._reset()


def test_a_task_of_many_calls_takes_one_copy_only_if_it_needs_one():
    x, y = PolynomialRing(QQ, "x, y").gens()

    def task(degree):
        return [(len(singular.factor(x**k - y**k)), is_copy()) for k in (2, degree)]

    assert singular.run_here_if_small(lambda: task(3)) == [(2, False), (2, False)]
    assert singular.run_here_if_small(lambda: task(29)) == [(2, True), (2, True)]
    assert task(29) == [(2, False), (2, False)]


def say_and_exit():
    os.write(2, b"last words")
    os._exit(3)


@pytest.mark.parametrize(
    ("task", "message"),
    [
        (lambda: ctypes.string_at(0), r"(?s)SIGSEGV.*test_singular\.py"),
        (os.abort, "SIGABRT"),
        (lambda: os.kill(os.getpid(), signal.SIGKILL), "SIGKILL.*wrote nothing"),
        (say_and_exit, r"status 3; it wrote:\nlast words"),
        (lambda: os._exit(0), "status 0"),
        (lambda: sys.exit("enough"), r"(?s)status 1.*enough"),
    ],
    ids=["segfault", "abort", "kill", "exit", "no answer", "sys.exit"],
)
def test_a_dead_copy_says_how_it_died(task, message):
    with pytest.raises(RuntimeError, match=message):
        isolated(task)


def test_a_fault_under_a_deep_stack_names_its_innermost_call():
    def fault():
        ctypes.string_at(0)

    def descend(depth):
        return descend(depth - 1) if depth else fault()

    with pytest.raises(RuntimeError, match=r"(?s)SIGSEGV.* in fault\n"):
        isolated(lambda: descend(80))


def test_an_error_comes_with_its_traceback():
    class UnpicklableError(Exception):
        pass

    def fail(kind):
        raise kind("the reason")

    for kind, expected in ((KeyError, KeyError), (UnpicklableError, RuntimeError)):
        with pytest.raises(expected, match="the reason") as caught:
            isolated(lambda kind=kind: fail(kind))
        assert "in fail" in str(caught.value.__cause__)


@on_linux
@pytest.mark.parametrize("task", [lambda: bytes(2**30), lambda: ZZ(3) ** 10**10])
def test_python_and_gmp_run_out_of_memory(task, little_memory):
    with pytest.raises(MemoryError, match="may use 2 MiB"):
        isolated(task)


def test_threads_get_their_own_answers_and_wait_for_no_other_copy():
    """The first copy ends only after all the others, which were forked while it ran."""
    (started, starts), (released, release) = os.pipe(), os.pipe()
    with ThreadPoolExecutor(5) as pool:
        slow = pool.submit(isolated, lambda: os.write(starts, b".") and os.read(released, 1))
        os.read(started, 1)
        try:
            squares = pool.map(lambda k: isolated(lambda: k * k), range(12), timeout=120)
            assert list(squares) == [k * k for k in range(12)]
        finally:
            os.write(release, b"!")
        assert slow.result() == b"!"
    for end in (started, starts, released, release):
        os.close(end)


ORPHANS = """
import ctypes, os, signal, threading
import sage.all
from sage_brackets._base.isolation import isolated

signal.signal(signal.SIGIO, signal.SIG_IGN)  # as it is on macOS
output = os.dup(1)

def wait():
    os.write(output, b".")
    ctypes.PyDLL(None).sleep(200)  # which, like Singular, lets no Python run

for _ in range(2):
    threading.Thread(target=isolated, args=[wait]).start()
"""


def test_copies_end_with_their_parent():
    command = [sys.executable, "-c", ORPHANS + "signal.pause()"]
    with subprocess.Popen(command, env=environment(), stdout=subprocess.PIPE) as parent:
        started = parent.stdout.read(2)
        parent.kill()
        assert started == b".."
        assert parent.communicate(timeout=100)[0] == b""  # the pipe closes when both copies end


def long_job(name):
    """Something to call, on which Singular takes far longer than these tests wait."""
    if name == "membership":
        B = BracketAlgebra(QQ, 3, 7)
        x = B.gens()
        ideal = B.ideal([sum(x[i::5]) ** 2 + x[i] * x[-i] * x[3 * i] - i - 1 for i in range(5)])
        return lambda: x[0] in ideal
    if name in ("groebner", "coordinates"):
        f = monomial(reversed_rows(12 if name == "groebner" else 20, 2))
        return lambda: f.straighten(name, limit=float("inf"))
    B = BracketAlgebra(QQ, 4, 12)
    f = B([[1, 5, 9, 12], [2, 6, 10, 11], [3, 4, 7, 8]]) ** 5
    g = B([[1, 2, 7, 12], [3, 5, 8, 10], [4, 6, 9, 11]]) ** 5
    return lambda: next(factoring._irreducibles_in_chart(f - g))


def assert_singular_works():
    x, y = PolynomialRing(QQ, "x, y").gens()
    assert (x * x - y * y).gcd(x * x + x * y) == x + y


@pytest.mark.parametrize("name", ["membership", "groebner", "coordinates", "factor"])
def test_an_alarm_ends_the_copy(name, monkeypatch):
    job, wait, children = long_job(name), os.waitpid, []

    def ring_while_waiting(child, flags):
        if not children:
            children.append(child)
            alarm(0.05)
        return wait(child, flags)

    monkeypatch.setattr(os, "waitpid", ring_while_waiting)
    try:
        with pytest.raises(AlarmInterrupt):
            job()
    finally:
        cancel_alarm()
    with pytest.raises(ProcessLookupError):
        os.kill(children[0], 0)
    assert_singular_works()


@on_linux
@pytest.mark.parametrize("name", ["membership", "coordinates", "factor"])
def test_singular_keeps_to_the_memory_limit(name, little_memory):
    with pytest.raises(MemoryError, match="may use 2 MiB"):
        long_job(name)()
    assert_singular_works()


@on_linux
def test_a_large_gcd_or_factorization_keeps_to_the_memory_limit(little_memory):
    x = PolynomialRing(QQ, "x", 12).gens()
    f, g = ((sum(x) + 1) ** 4 * (sum(x) + v) ** 4 for v in x[:2])
    for job in (lambda: singular.factor(f), lambda: singular.gcd(f, g)):
        with pytest.raises(MemoryError, match="may use 2 MiB"):
            job()


def test_small_calls_make_no_copy(monkeypatch):
    monkeypatch.delattr(os, "fork")
    B = BracketAlgebra(QQ, 3, 6)
    f, g, h = catalog.conic(QQ), B("[146][235] + [123][456]"), B("[124] + [356]")
    assert (f * g).straighten().gcd((f * h).straighten()) in (f, -f)
    assert len((g * h).straighten().factor()) == 2
    for algorithm in ("groebner", "coordinates"):
        assert g.straighten(algorithm) == g


@pytest.mark.parametrize("ring", [ZZ, GF(4), QuadraticField(2, "r"), QQ["t"]], ids=str)
def test_a_copy_gives_the_same_factors(ring, monkeypatch):
    B = BracketAlgebra(ring, 2, 5)
    f, g, h = B("[14][23] + [15][34]") + ring.gen() * B("[12][45]"), B("[13] + [25]"), B[2, 4] + 1

    def answers():
        product = (f * g).straighten()
        return str(product.factor()), str(product.gcd((f * h).straighten()))

    here = answers()
    monkeypatch.setattr(factors, "_small_size", lambda ring: (0, 0))
    assert answers() == here
    monkeypatch.setattr(calls, "FEW_TERMS", 0)
    assert answers() == here


def test_no_ideal_of_singular_is_made_in_this_process(monkeypatch):
    make = MPolynomialIdeal.__init__

    def make_in_a_copy(*arguments, **options):
        assert is_copy()
        make(*arguments, **options)

    monkeypatch.setattr(MPolynomialIdeal, "__init__", make_in_a_copy)
    B = BracketAlgebra(QQ, 2, 4)
    ideal, other = B.ideal("[12]^2 - [34], [13][24]"), B.ideal("[13], [14]")
    assert B("[12]^2[14][23] + [12][34]^2") in ideal
    assert ideal.radical() >= ideal.intersection(other)
    assert ideal.saturation(other)[0] >= ideal.quotient(other)
    assert sum(prime.degree() for prime in ideal.minimal_associated_primes()) == 8


@pytest.mark.parametrize("kind", [KeyboardInterrupt, AlarmInterrupt])
def test_an_interrupt_waits_for_a_small_call(kind):
    done, handler = [], signal.getsignal(signal.SIGINT)

    def task():
        if kind is KeyboardInterrupt:
            signal.raise_signal(signal.SIGINT)
        threading.Event().wait(0.3)
        done.append(True)

    def call():
        alarm(0.2 if kind is AlarmInterrupt else 100)
        singular.run(task, is_small=True)
        threading.Event().wait(50)

    try:
        with pytest.raises(kind):
            call()
    finally:
        cancel_alarm()
    assert (done, signal.getsignal(signal.SIGINT)) == ([True], handler)


def test_an_error_keeps_its_type_when_dask_makes_pickle_take_its_context_along():
    pytest.importorskip("tblib.pickling_support").install()

    def task():
        try:
            raise KeyError(lambda: None)
        except KeyError as error:
            raise TypeError("no such ring") from error

    with pytest.raises(TypeError, match="no such ring"):
        isolated(task)
