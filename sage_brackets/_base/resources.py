"""The memory and the threads that the system grants. A worker uses this without Sage."""

import os
import resource
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import cache
from math import ceil, inf
from pathlib import Path
from typing import NamedTuple


class WorkerSettings(NamedTuple):
    """The user's limits on threads and memory, as a monitor that can go to another process."""

    threads: int | None
    memory: int | str

    def resources(self) -> tuple[int, int]:
        """Return the bytes and the threads that a run may use."""
        return memory_limit(self.memory), min(self.threads or _default_threads(), 1024)

    def progress(self, terms: int) -> None:
        """Do nothing, since nobody watches a worker."""


def work[Answer](
    tasks: Iterable[Callable[[WorkerSettings], Answer]], settings: WorkerSettings
) -> list[Answer]:
    """Run some tasks of the kernel within the settings, and return their answers."""
    return [task(settings) for task in tasks]


def memory_limit(setting: int | str) -> int:
    """Return the bytes that a run may use, given the option, which is a number or ``"auto"``."""
    physical = os.sysconf("SC_PHYS_PAGES") * resource.getpagesize()
    limit = int(min(physical, cgroup_limits().memory)) // 2 if setting == "auto" else int(setting)
    address_space = resource.getrlimit(resource.RLIMIT_AS)[0]
    if address_space != resource.RLIM_INFINITY:
        with suppress(OSError):
            # Stop short of ``ulimit -v``: at that limit, even reporting an error can fail.
            limit = min(limit, (address_space - address_space_used()) * 3 // 4)
    return min(max(limit, 2**20), sys.maxsize)


def address_space_used() -> int:
    """Return the bytes that count against ``ulimit -v``; except on Linux, raise an ``OSError``."""
    return int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()


def _default_threads() -> int:
    with suppress(KeyError, ValueError):
        threads = int(os.environ["SAGE_NUM_THREADS"])
        # If the user sets nothing, the ``sage`` command sets 1 here and more in the other.
        if threads > 1 or (
            threads == 1 and os.environ.get("SAGE_NUM_THREADS_PARALLEL", "1") == "1"
        ):
            return threads
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return max(1, ceil(min(cores or 1, cgroup_limits().cores)))


class Limits(NamedTuple):
    """The bytes and the cores that a control group allows; each is infinite if none is set."""

    memory: float
    cores: float


@cache
def cgroup_limits(root: Path = Path("/")) -> Limits:
    """
    Return the least limits on this process's control group and its parents, in either version.
    """
    memory = cores = inf
    for folder in _cgroup_folders(root):
        for name in ("memory.max", "memory.limit_in_bytes"):
            with suppress(OSError, ValueError):  # "max" is no number
                memory = min(memory, int((folder / name).read_text()))
        for names in (["cpu.max"], ["cpu.cfs_quota_us", "cpu.cfs_period_us"]):
            with suppress(OSError, ValueError):
                quota, period = map(int, " ".join((folder / n).read_text() for n in names).split())
                if quota > 0 and period > 0:
                    cores = min(cores, quota / period)
    return Limits(memory, cores)


def _cgroup_folders(root: Path) -> Iterator[Path]:
    # A container sees its own group at the top, whatever path the list gives.
    mounts = root / "sys/fs/cgroup"
    yield from (mounts, mounts / "memory", mounts / "cpu")
    with suppress(OSError, ValueError):
        for line in (root / "proc/self/cgroup").read_text().splitlines():
            _, controllers, path = line.split(":", 2)
            own = Path(path.lstrip("/"))
            if ".." not in own.parts:
                yield from (mounts / controllers / group for group in (own, *own.parents))
