"""
Long calls of Singular or HiGHS, in a copy of this process.

Neither knows a memory limit, and an interrupt can leave Singular broken. A copy can just be ended.
It writes its answer and its messages to files, and the caller waits for its exit status. So no
call waits for a pipe that another thread's copy has inherited.
"""

import ctypes
import faulthandler
import fcntl
import os
import pickle
import re
import resource
import signal
import sys
import traceback
import warnings
from collections.abc import Callable
from contextlib import suppress
from tempfile import TemporaryFile
from typing import IO

from .options import options
from .resources import address_space_used, memory_limit

_FAULTS = (signal.SIGBUS, signal.SIGFPE, signal.SIGILL, signal.SIGSEGV)
# Sage keeps SIGABRT, by which it reports that GMP has no memory. Python then writes this.
_ABORTED = "Fatal Python error: Aborted"
# With no memory left, each library ends the process with words of its own; the last are Sage's.
_NO_MEMORY = re.compile(
    r"no more memory|out of memory|bad_alloc|(unable to|cannot) (re)?allocate|sig_error\(\)",
    re.IGNORECASE,
)
_MOST_OUTPUT = 4000  # characters that an error shows
_C = ctypes.CDLL(None)
_C.signal.argtypes = (ctypes.c_int, ctypes.c_void_p)

_is_copy = False
_open_pipes: set[int] = set()  # the end that this process writes to, for each copy that runs


def is_copy() -> bool:
    """Return whether this process is a copy that ``isolated`` made."""
    return _is_copy


def isolated[Answer](task: Callable[[], Answer]) -> Answer:
    """
    Return the result of ``task``, which must pickle. Whatever else it changes is lost.

    An error of the task is raised here, and its traceback is the cause. If the copy dies, a
    ``RuntimeError`` says how; if it reaches the memory limit, a ``MemoryError`` says so.
    """
    if _is_copy:
        return task()
    limit = memory_limit(options.memory_limit())
    with TemporaryFile() as answers, TemporaryFile() as messages:
        status = _exit_status(lambda: _serve(task, limit, answers, messages))
        answers.seek(0)
        messages.seek(0)
        report, output = answers.read(), messages.read().decode(errors="replace")
    if status or not report:
        raise _death(status, output, limit)
    answer, error, trace = pickle.loads(report)
    if _ABORTED in output and not isinstance(error, MemoryError):
        raise _death(-signal.SIGABRT, output, limit)
    if error is None:
        return answer
    cause = RuntimeError(f"in a copy of the process:\n{trace}")
    raise (_out_of_memory(limit) if isinstance(error, MemoryError) else error) from cause


def _exit_status(program: Callable[[], None]) -> int:
    """Run ``program`` in a fork, and give its exit status, or minus the signal that ended it."""
    parent, child, (reader, writer) = os.getpid(), 0, os.pipe()
    try:
        _open_pipes.add(writer)
        # The copy runs nothing that waits for another thread.
        warnings.filterwarnings("ignore", ".* is multi-threaded", DeprecationWarning, __name__)
        if not (child := os.fork()):
            _end_with_parent(parent, reader)
            program()
            os._exit(0)
        status = 0
        with suppress(ChildProcessError):  # if SIGCHLD is ignored, the system keeps no status
            status = os.waitpid(child, 0)[1]
        child = 0
        return os.waitstatus_to_exitcode(status)
    finally:
        if os.getpid() != parent:  # whatever happened, the copy must not go on as a second Sage
            try:
                os.write(2, traceback.format_exc().encode())
            finally:
                os._exit(1)
        if child:
            with suppress(ProcessLookupError, ChildProcessError):
                os.kill(child, signal.SIGKILL)
                os.waitpid(child, 0)
        _open_pipes.discard(writer)
        os.close(writer)
        os.close(reader)


def _close_pipes() -> None:
    """
    Close the pipes in a new fork, which would otherwise keep the copies alive after their parent.
    """
    while _open_pipes:
        os.close(_open_pipes.pop())


os.register_at_fork(after_in_child=_close_pipes)


def _end_with_parent(parent: int, reader: int) -> None:
    """Make this copy end when its parent dies, which closes a pipe and so sends it SIGIO."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent to answer
    # Some systems ignore SIGIO by default, and Singular would let no Python handler run.
    _C.signal(signal.SIGIO, _C._exit)
    signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGIO])
    fcntl.fcntl(reader, fcntl.F_SETOWN, os.getpid())
    fcntl.fcntl(reader, fcntl.F_SETFL, os.O_ASYNC)
    if os.getppid() != parent:
        os._exit(1)


def _serve(task: Callable[[], object], limit: int, answers: IO[bytes], messages: IO[bytes]) -> None:
    global _is_copy
    _is_copy = True
    for stream in (1, 2):
        os.dup2(messages.fileno(), stream)
    faulthandler.disable()
    for number in _FAULTS:
        signal.signal(number, signal.SIG_DFL)
    os.environ["CYSIGNALS_CRASH_QUIET"] = "1"  # or Sage would start a debugger
    # The long stack of C would push the cause out of the report.
    faulthandler.enable(2, all_threads=False, c_stack=False)
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    if interfaces := sys.modules.get("sage.interfaces.quit"):
        interfaces.invalidate_all()  # the programs that Sage has started stay the parent's
    before = resource.getrlimit(resource.RLIMIT_AS)
    try:
        with suppress(OSError, ValueError):
            resource.setrlimit(resource.RLIMIT_AS, (address_space_used() + limit, before[1]))
        try:
            answer = task()
        finally:
            resource.setrlimit(resource.RLIMIT_AS, before)  # a report needs memory too
        message = pickle.dumps((answer, None, ""))
    except Exception as error:
        trace = traceback.format_exc()
        message = pickle.dumps((None, _portable(error), trace))
    answers.write(message)
    answers.flush()


def _portable(error: Exception) -> Exception:
    """Return the error, or a stand-in if pickling would lose it."""
    # Once Dask is imported, pickle takes these along, and they often cannot be pickled.
    error.__context__ = error.__cause__ = error.__traceback__ = None
    try:
        return pickle.loads(pickle.dumps(error))
    except Exception:
        return RuntimeError(f"{type(error).__name__}: {error}")


def _death(status: int, output: str, limit: int) -> Exception:
    """Return the error to raise for a copy that ended with no answer."""
    how = f"exited with status {status}"
    if status < 0:
        names = {int(number): number.name for number in signal.Signals}
        how = f"was ended by {names.get(-status, -status)} ({signal.strsignal(-status)})"
    # The stack of a fault starts with its innermost calls, which a deep one would push out.
    output = re.sub(r"(?m)^((?:  File .* in .*\n){8})(?:  File .* in .*\n)+", r"\1  ...\n", output)
    output = re.sub(r"(?m)^Extension modules: .*", "", output).strip()[-_MOST_OUTPUT:]
    error = RuntimeError(
        f"the copy of the process that ran this computation {how}"
        + (f"; it wrote:\n{output}" if output else ", and wrote nothing")
    )
    if not _NO_MEMORY.search(output):
        return error
    refusal = _out_of_memory(limit)
    refusal.__cause__ = error
    return refusal


def _out_of_memory(limit: int) -> MemoryError:
    return MemoryError(
        f"this computation ran out of memory: it may use {limit >> 20} MiB; "
        "see BracketAlgebra.options.memory_limit"
    )
