"""
Time theorems of projective geometry, beside Macaulay2's ``Brackets`` when it is installed.

Each run is a new process. Making the ring is timed; starting the system and loading the
package are not. Both systems report their own CPU time.

Most of the first time goes to Sage, which builds the classes of the category of graded algebras
when the first one is made. "Warm" is the same proof in a second, new algebra, and leaves that
out. Targets are judged on the first time.
"""

import argparse
import gc
import os
import re
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from macaulay2 import find_macaulay2
from sage.all import QQ

from sage_brackets import BracketAlgebra, GrassmannCayleyAlgebra

LEAST_RATIO = 100  # against Macaulay2
MOST_SECONDS = 1  # on 9 or more points


def plane(labels):
    B = BracketAlgebra(QQ, 3, labels)
    return B, GrassmannCayleyAlgebra(B).gens()


def desargues(labels):
    B, (a, b, c, d, e, f) = plane(labels)
    on_a_line = B(((a * b) & (d * e)) * ((b * c) & (e * f)) * ((a * c) & (d * f)))
    through_a_point = B((a * d) & (b * e) & (c * f))
    return on_a_line == B(a * b * c) * B(d * e * f) * through_a_point != 0


def pascal(labels):
    B, (a, b, c, d, e, f) = plane(labels)
    on_a_line = B(((a * b) & (d * e)) * ((b * c) & (e * f)) * ((c * d) & (f * a)))
    conic = B(a * b * c) * B(a * d * e) * B(b * d * f) * B(c * e * f)
    conic -= B(a * b * d) * B(a * c * e) * B(b * c * f) * B(d * e * f)
    return on_a_line == -conic != 0


def pappus(labels):
    """All nine points are generic, and the theorem is membership in an ideal."""
    B = BracketAlgebra(QQ, 3, labels)

    def bracket(digits):
        return B[[labels[int(digit) - 1] for digit in digits]]

    lines = ["123", "456", "157", "247", "168", "348", "269", "359"]
    hypotheses = B.ideal(map(bracket, lines))
    claim, general_position = bracket("789"), bracket("124") * bracket("145") * bracket("236")
    return claim not in hypotheses and claim * general_position in hypotheses


def desargues_by_sides(labels):
    """The six sides are joins of twelve generic points."""
    B, points = plane(labels)
    a, b, c, d, e, f = (points[i] * points[i + 1] for i in range(0, 12, 2))
    through_a_point = B(((a & b) * (d & e)) & ((b & c) * (e & f)) & ((a & c) * (d & f)))
    return through_a_point == B(a & b & c) * B(d & e & f) * B((a & d) * (b & e) * (c & f)) != 0


# The same claims. The factor 2 is in the meet of three lines of Brackets 0.1.
MACAULAY2 = {
    "desargues": """
        G = gc(a..f, 3); B = bracketRing G;
        x = (((a*b)_G ^ ((d*e)_G)) * ((b*c)_G ^ ((e*f)_G))) * ((a*c)_G ^ ((d*f)_G));
        y = ((a*d)_G ^ ((b*e)_G)) ^ ((c*f)_G);
        z = ((a*b*c)_G)_B * ((d*e*f)_G)_B * y;
        proved = any({1, 2}, k -> (normalForm(k*x - z))#RingElement == 0);
    """,
    "pascal": """
        G = gc(a..f, 3); B = bracketRing G;
        x = (((a*b)_G ^ ((d*e)_G)) * ((b*c)_G ^ ((e*f)_G))) * ((c*d)_G ^ ((f*a)_G));
        br = w -> (w_G)_B;
        conic = br(a*b*c)*br(a*d*e)*br(b*d*f)*br(c*e*f) - br(a*b*d)*br(a*c*e)*br(b*c*f)*br(d*e*f);
        proved = (normalForm(x + conic))#RingElement == 0;
    """,
}
THEOREMS = {
    "desargues": (desargues, "Desargues", 6),
    "pascal": (pascal, "Pascal", 6),
    "pappus": (pappus, "Pappus, by an ideal", 9),
    "sides": (desargues_by_sides, "Desargues, from the sides", 12),
}


def reported_seconds(command, timeout):
    """The time that a command prints after each proof, or ``None`` if it is stopped."""
    # In a group of its own, so that a time-out also ends what a launcher script started.
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, start_new_session=True
    ) as process:
        try:
            output, _ = process.communicate(timeout=timeout)
        except subprocess.TimeoutExpired:
            return None
        finally:
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)
    reports = re.findall(r"^(true|false) (\S+)$", output.lower(), re.MULTILINE)
    if process.returncode or {proved for proved, _ in reports} != {"true"}:
        raise RuntimeError(f"{command[0]} did not prove the theorem:\n{output}")
    return [float(seconds) for _, seconds in reports]


def time_macaulay2(executable, proof, timeout):
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "theorem.m2")
        script.write_text(
            f'needsPackage "Brackets"; start = cpuTime();\n{proof}\n'
            'print(toString proved | " " | toString(cpuTime() - start));\n'
        )
        return reported_seconds([executable, "--script", str(script)], timeout)


def prove_twice(key):
    proof, _, points = THEOREMS[key]
    # Importing Sage makes a full collection due, which takes longer than any of these proofs.
    gc.collect()
    for first in (0, points):
        start = time.process_time()
        print(proof(range(first, first + points)), time.process_time() - start)


def medians(runs, measure, *arguments):
    """The median of each time that ``measure`` gives, or ``None`` once it is stopped."""
    results = []
    for _ in range(runs):
        if (result := measure(*arguments)) is None:
            return None
        results.append(result)
    return [median(times) for times in zip(*results, strict=True)]


def table_row(key, macaulay2, runs, timeout):
    _, title, points = THEOREMS[key]
    stopped = f"stopped at {timeout:g} s"
    ours = medians(runs, reported_seconds, [sys.executable, __file__, "--only", key], timeout)
    if ours is None:
        return [title, points, stopped, "", "", "", "MISSED"]
    peer, ratios, verdict = "not installed", "", "not measured"
    if macaulay2:
        # Where there is no proof for it, see whether it can make the ring at all.
        proof = MACAULAY2.get(key, f"bracketRing({points}, 3); proved = true;")
        theirs = medians(runs, time_macaulay2, macaulay2, proof, timeout)
        peer = f"{theirs[0]:.3g} s" if theirs else stopped
        if key not in MACAULAY2:
            peer += " (the ring alone)"
        elif theirs:
            ratios = f"{theirs[0] / ours[0]:.0f} (warm: {theirs[0] / ours[1]:.0f})"
            verdict = "met" if theirs[0] / ours[0] >= LEAST_RATIO else "MISSED"
    target = f"ratio {LEAST_RATIO}: {verdict}"
    if points >= 9:
        target = f"under {MOST_SECONDS} s: {'met' if ours[0] < MOST_SECONDS else 'MISSED'}"
    return [title, points, *(f"{1000 * s:.3g} ms" for s in ours), peer, ratios, target]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--timeout", type=float, default=30, help="seconds for one process")
    parser.add_argument("--runs", type=int, default=3, help="the median of so many is shown")
    parser.add_argument("--only", choices=THEOREMS, help="time one theorem in this process")
    options = parser.parse_args()
    if options.runs < 1 or options.timeout <= 0:
        parser.error("--runs and --timeout must be positive")
    if options.only:
        prove_twice(options.only)
        return
    print("| Theorem | Points | Cold | Warm | Macaulay2 | Ratio | Target |")
    print("| --- " * 7 + "|")
    for key in THEOREMS:
        cells = table_row(key, find_macaulay2(), options.runs, options.timeout)
        print("|", " | ".join(map(str, cells)), "|", flush=True)


if __name__ == "__main__":
    main()
