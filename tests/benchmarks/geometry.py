"""
Time theorems of projective geometry, beside Macaulay2's ``Brackets`` when it is installed.

Each run is a new process. Making the ring is timed; starting the system and loading the
package are not. Both systems report their own CPU time. The exit status is 1 if a target is
missed.
"""

import argparse
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from sage.all import QQ

from sage_brackets import BracketAlgebra, GrassmannCayleyAlgebra

LEAST_RATIO = 100  # against Macaulay2
MOST_SECONDS = 1  # on 9 or more points


def plane(vectors):
    B = BracketAlgebra(QQ, 3, vectors)
    return B, GrassmannCayleyAlgebra(B).gens()


def desargues():
    B, (a, b, c, d, e, f) = plane("abcdef")
    on_a_line = B(((a * b) & (d * e)) * ((b * c) & (e * f)) * ((a * c) & (d * f)))
    through_a_point = B((a * d) & (b * e) & (c * f))
    return on_a_line == B(a * b * c) * B(d * e * f) * through_a_point != 0


def pascal():
    B, (a, b, c, d, e, f) = plane("abcdef")
    on_a_line = B(((a * b) & (d * e)) * ((b * c) & (e * f)) * ((c * d) & (f * a)))
    conic = B["abc"] * B["ade"] * B["bdf"] * B["cef"] - B["abd"] * B["ace"] * B["bcf"] * B["def"]
    return on_a_line == -conic != 0


def pappus():
    """All nine points are generic, and the theorem is membership in an ideal."""
    B, _ = plane(9)
    lines = ["123", "456", "157", "247", "168", "348", "269", "359"]
    hypotheses = B.ideal([B[line] for line in lines])
    claim = B[7, 8, 9]
    return claim not in hypotheses and claim * B["124"] * B["145"] * B["236"] in hypotheses


def desargues_by_sides():
    """The six sides are joins of twelve generic points."""
    B, points = plane(12)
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
    """The time that a command prints after its proof, or ``None`` if it is stopped."""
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
    if not (match := re.search(r"^true (\S+)$", output, re.MULTILINE | re.IGNORECASE)):
        raise RuntimeError(f"{command[0]} did not prove the theorem:\n{output}")
    return float(match[1])


def find_macaulay2():
    beside_python = os.pathsep.join(str(Path(p, "sage_wheels", "bin")) for p in sys.path)
    return shutil.which("M2") or shutil.which("M2", path=beside_python)


def time_macaulay2(executable, proof, timeout):
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "theorem.m2")
        script.write_text(
            f'needsPackage "Brackets"; start = cpuTime();\n{proof}\n'
            'print(toString proved | " " | toString(cpuTime() - start));\n'
        )
        return reported_seconds([executable, "--script", str(script)], timeout)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--timeout", type=float, default=60, help="seconds for one process")
    parser.add_argument("--runs", type=int, default=3, help="the median of so many is shown")
    parser.add_argument("--only", choices=THEOREMS, help="time one proof in this process")
    options = parser.parse_args()
    if options.only:
        start = time.process_time()
        print(THEOREMS[options.only][0](), time.process_time() - start)
        return 0

    def typical(run):
        times = []
        while len(times) < options.runs and None not in times:
            times.append(run())
        return None if None in times else median(times)

    def shown(seconds):
        return f"stopped at {options.timeout:g} s" if seconds is None else f"{seconds:.3g} s"

    macaulay2, all_met = find_macaulay2(), True
    print("| Theorem | Points | sage_brackets | Macaulay2 | Ratio | Target |")
    print("| --- | --- | --- | --- | --- | --- |")
    for key, (_, title, points) in THEOREMS.items():
        command = [sys.executable, __file__, "--only", key]
        ours = typical(lambda command=command: reported_seconds(command, options.timeout))
        peer, ratio, met = "not installed", "", None
        if macaulay2:
            # Where there is no proof for it, see whether it can make the ring at all.
            proof = MACAULAY2.get(key, f"bracketRing({points}, 3); proved = true;")
            theirs = typical(lambda proof=proof: time_macaulay2(macaulay2, proof, options.timeout))
            peer = shown(theirs) + ("" if key in MACAULAY2 else " (the ring alone)")
            if key in MACAULAY2 and theirs and ours:
                ratio, met = f"{theirs / ours:.0f}", theirs / ours >= LEAST_RATIO
        target = f"ratio {LEAST_RATIO}"
        if points >= 9 or ours is None:
            target, met = f"under {MOST_SECONDS} s", ours is not None and ours < MOST_SECONDS
        verdict = {True: "met", False: "MISSED", None: "not measured"}[met]
        all_met &= met is not False
        print(f"| {title} | {points} | {shown(ours)} | {peer} | {ratio} | {target}: {verdict} |")
    return 0 if all_met else 1


if __name__ == "__main__":
    sys.exit(main())
