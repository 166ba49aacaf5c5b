"""Long runs can be stopped, respect the memory limit, and show progress only to a person."""

import os
import pty
import signal
import subprocess
import sys
import threading
from itertools import combinations
from math import inf

import pytest
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from sage.all import ZZ
from sage.version import version
from support import dense, monomial, reversed_rows

from sage_brackets import BracketAlgebra, catalog
from sage_brackets._base import monitor, resources
from sage_brackets._straightening.rota import capelli_system
from sage_brackets.paper.tableau_polynomials import special_tableau_polynomial

# Each takes far longer than these tests wait.
ENDLESS = {
    "dual": reversed_rows(9, 3),
    "rewriting": list(combinations(range(1, 15), 2)),
}
every_route = pytest.mark.parametrize("route", ENDLESS)


@pytest.fixture
def memory_limit():
    yield lambda limit: BracketAlgebra.options(memory_limit=limit)
    BracketAlgebra.options._reset()


def assert_still_usable(f):
    assert f.number_of_terms() == 1
    assert not f.is_straight()
    assert monomial(reversed_rows(6, 3)).straighten(threads=2).number_of_terms() == 26093


@every_route
@pytest.mark.parametrize("threads", [1, 2])
def test_alarm_stops_a_run(route, threads):
    f = monomial(ENDLESS[route])
    alarm(0.7)
    try:
        with pytest.raises(AlarmInterrupt):
            f.straighten(threads=threads)
    finally:
        cancel_alarm()
    assert_still_usable(f)


@every_route
def test_ctrl_c_stops_a_run(route):
    f = monomial(ENDLESS[route])
    press = threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT))
    press.start()
    try:
        with pytest.raises(KeyboardInterrupt):
            f.straighten()
    finally:
        press.cancel()
    assert_still_usable(f)


@every_route
@pytest.mark.parametrize("threads", [1, 2])
def test_memory_limit(route, threads, memory_limit):
    f = monomial(ENDLESS[route])
    memory_limit(40 * 2**20)
    with pytest.raises(MemoryError, match=r"needs at least \d+ MiB and may use 40 MiB"):
        f.straighten(threads=threads)
    assert_still_usable(f)


def long_job(name):
    """Something to call, which takes far longer than these tests wait."""
    B = BracketAlgebra(ZZ, 3, 9)
    f, g = (dense(B, [2] * 9, seed) for seed in (1, 2))
    sparse = monomial(reversed_rows(5, 3)).straighten()
    return {
        "dense product": lambda: (f**3 * g).straighten(),
        "sparse product": lambda: (sparse**3).straighten(),
        "division": lambda: B[1, 2, 3] ** 60 % B.sum(B.gens()),
        "written product": lambda: (f**3).number_of_terms(),
    }[name]


every_job = pytest.mark.parametrize(
    "name", ["dense product", "sparse product", "division", "written product"]
)


@every_job
def test_alarm_stops_arithmetic(name):
    if name == "written product" and version.startswith("9."):
        pytest.skip("after an interrupt, this Sage collects garbage for each integer that it frees")
    job = long_job(name)
    alarm(0.7)
    try:
        with pytest.raises(AlarmInterrupt):
            job()
    finally:
        cancel_alarm()
    assert_still_usable(monomial([[1, 4], [2, 3]]))


@every_job
def test_arithmetic_keeps_to_the_memory_limit(name, memory_limit):
    job = long_job(name)
    memory_limit(20 * 2**20)
    with pytest.raises(MemoryError, match=r"needs at least \d+ MiB and may use 20 MiB"):
        job()


@pytest.mark.parametrize(
    "job",
    [
        lambda: monomial(reversed_rows(8, 3)).straighten("db"),
        lambda: monomial(reversed_rows(8, 3)).straighten("vw"),
        lambda: monomial(reversed_rows(8, 3)).straighten("white"),
        lambda: monomial(reversed_rows(8, 3)).straighten("rota", limit=inf),
        lambda: monomial(reversed_rows(8, 3)).straightening_trace("db"),
        lambda: monomial(reversed_rows(8, 3)).special_bracket(),
        lambda: monomial(reversed_rows(5, 3)).straighten("rota"),
        lambda: special_tableau_polynomial(reversed_rows(8, 3)),
        lambda: special_tableau_polynomial(reversed_rows(20, 3)),
    ],
)
def test_the_papers_algorithms_keep_to_the_memory_limit(job, memory_limit):
    capelli_system.cache_clear()
    memory_limit(4 * 2**20)
    with pytest.raises(MemoryError, match=r"needs at least \d+ MiB and may use 4 MiB"):
        job()


def test_db_follows_no_choice_that_leaves_a_repeated_vector_no_room(memory_limit):
    B = BracketAlgebra(ZZ, 2, 41)
    f = B([[2, 3], [1, 41], *([i, 41] for i in range(4, 41))])
    memory_limit(4 * 2**20)
    g = f.straighten("db")
    assert g.is_straight()
    assert g == f


def test_a_run_succeeds_once_the_limit_is_raised(memory_limit):
    f = monomial(reversed_rows(7, 3))
    for megabytes in (1, 2, 3, 5, 8, 12):
        memory_limit(megabytes * 2**20)
        with pytest.raises(MemoryError):
            f.straighten(threads=2)
    memory_limit(2**27)
    assert f.straighten().number_of_terms() == 563564


@pytest.mark.parametrize("limit", [0, -1, "much", 0.5])
def test_a_bad_limit_is_refused(limit, memory_limit):
    with pytest.raises(ValueError, match="memory_limit"):
        memory_limit(limit)


UNDER_ULIMIT = f"""
import resource
from sage.all import ZZ
from sage_brackets import BracketAlgebra, catalog
used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + 250 * 2**20,) * 2)
for rows in {list(ENDLESS.values())}:
    try:
        BracketAlgebra(ZZ, len(rows[0]), 27)(rows).straighten(threads=8)
    except MemoryError as error:
        print(error)
print(catalog.paper_monomial("xiii").straighten().number_of_terms())
"""


@pytest.mark.skipif(sys.platform != "linux", reason="needs ulimit -v and /proc")
@pytest.mark.skipif("asan" in os.environ.get("LD_PRELOAD", ""), reason="ASan ignores ulimit -v")
def test_under_ulimit_the_session_goes_on():
    run = subprocess.run([sys.executable, "-c", UNDER_ULIMIT], capture_output=True, text=True)
    *errors, count = run.stdout.splitlines()
    assert (run.returncode, count, len(errors)) == (0, "2037", 2)
    assert all("MiB" in error for error in errors)


@pytest.mark.parametrize("at_terminal", [True, False])
def test_progress_shows_only_at_a_terminal(at_terminal, monkeypatch):
    reader, writer = pty.openpty() if at_terminal else os.pipe()
    os.set_blocking(reader, False)
    monkeypatch.setattr(monitor, "_QUIET_SECONDS", 0)
    with open(writer, "w") as stream, open(reader, "rb") as shown:
        monkeypatch.setattr(sys, "stderr", stream)
        catalog.paper_monomial("v").straighten()
        assert not shown.read()
        monomial(reversed_rows(8, 3)).straighten(threads=1)
        stream.flush()
        assert (b"straightening" in (shown.read() or b"")) == at_terminal


@pytest.mark.parametrize(
    ("keyword", "variable", "launcher", "expected"),
    [
        (5, "3", "3", 5),
        (None, "3", "3", 3),
        (None, "1", "1", 1),
        (None, "1", None, 1),
        (None, "1", "8", 12),
        (None, None, None, 12),
        (None, "x", None, 12),
    ],
)
def test_number_of_threads(keyword, variable, launcher, expected, monkeypatch):
    settings = {"SAGE_NUM_THREADS": variable, "SAGE_NUM_THREADS_PARALLEL": launcher}
    monkeypatch.setattr(os, "environ", {name: v for name, v in settings.items() if v})
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(12), raising=False)
    monkeypatch.setattr(resources, "cgroup_limits", lambda: resources.Limits(inf, inf))
    assert monitor.Monitor(keyword).resources()[1] == expected


@pytest.mark.parametrize(
    ("groups", "files", "expected"),
    [
        (None, {}, (inf, inf)),
        ("0::/", {"memory.max": "max", "cpu.max": "max 100000"}, (inf, inf)),
        ("0::/seen/from/outside", {"memory.max": "5000", "cpu.max": "150 100"}, (5000, 1.5)),
        (
            "0::/slurm/job/step",
            {"slurm/job/memory.max": "70", "slurm/other/memory.max": "1"},
            (70, inf),
        ),
        (
            "0::/a/b:c",
            {
                "a/memory.max": "90",
                "a/b:c/memory.max": "80",
                "a/cpu.max": "2 1",
                "a/b:c/cpu.max": "3 1",
            },
            (80, 2),
        ),
        (
            "4:memory:/job\n3:cpu,cpuacct:/job/step\n1:name=systemd:/x",
            {
                "memory/job/memory.limit_in_bytes": "60",
                "cpu,cpuacct/job/cpu.cfs_quota_us": "400",
                "cpu,cpuacct/job/cpu.cfs_period_us": "100",
                "cpu,cpuacct/job/step/cpu.cfs_quota_us": "-1",
                "cpu,cpuacct/job/step/cpu.cfs_period_us": "100",
            },
            (60, 4),
        ),
        ("nonsense", {"memory.max": "", "cpu.max": "1"}, (inf, inf)),
    ],
)
def test_limits_of_control_groups(groups, files, expected, tmp_path):
    files = {f"sys/fs/cgroup/{name}": text for name, text in files.items()}
    for name, text in (files | ({"proc/self/cgroup": groups} if groups else {})).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text + "\n")
    assert resources.cgroup_limits(tmp_path) == expected


def test_control_groups_bound_the_defaults(monkeypatch):
    monkeypatch.setattr(os, "environ", {})
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(12), raising=False)
    monkeypatch.setattr(resources, "cgroup_limits", lambda: resources.Limits(2**26, 2.5))
    assert monitor.Monitor().resources() == (2**25, 3)
