"""Times one job in a copy of this process, so that it finds no cache and can be stopped."""

import resource
import sys
from pathlib import Path
from time import perf_counter

from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm

from sage_brackets._base.isolation import isolated


def measure(job, limit, summary=lambda answer: answer):
    """The seconds, and a summary of the answer; past the limit, ``None`` twice."""

    def run():
        from sage_brackets._base import isolation

        isolation._is_copy = False  # the package's own forks belong to its time
        start = perf_counter()
        answer = job()
        return perf_counter() - start, summary(answer)

    try:
        alarm(limit)
        return isolated(run)
    except AlarmInterrupt:
        return None, None
    finally:
        cancel_alarm()


def peak_megabytes(who=resource.RUSAGE_SELF):
    # On Linux, getrusage starts a new program from the peak of the one that ran it.
    if who == resource.RUSAGE_SELF and (status := Path("/proc/self/status")).exists():
        return int(status.read_text().partition("VmHWM:")[2].split()[0]) / 2**10
    peak = resource.getrusage(who).ru_maxrss
    return peak / (2**20 if sys.platform == "darwin" else 2**10)


def duration(seconds, limit=None):
    if seconds is None:
        return f"over {limit:g} s"
    value, unit = (1000 * seconds, "ms") if seconds < 0.0995 else (seconds, "s")
    return f"{_rounded(value)} {unit}"


def ratio(theirs, ours, limit):
    if ours is None:
        return ""
    return ("" if theirs else "over ") + _rounded((theirs or limit) / ours)


def _rounded(value):
    return f"{float(f'{value:.2g}'):,g}"


def row(*cells):
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def heading(*cells):
    print()
    row(*cells)
    row("---", *["---:"] * (len(cells) - 1))
