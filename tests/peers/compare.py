"""Prints the tables of docs/performance.md. A bar that is missed is marked, and fails the run."""

import itertools
import math
import os
import platform
import re
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from importlib.metadata import version
from pathlib import Path

from tools import flags, gap, output, vectors

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

BATCH = 16384
MB, GIB = 10**6, 2**30

#: The task, the peer, our seconds, the peer's seconds, and the least ratio that will do.
Race = tuple[str, str, float, float, int]


def best(work: Callable[[], object]) -> float:
    """The least time of at least three runs and at least a second."""
    times: list[float] = []
    while len(times) < 3 or sum(times) < 1:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def ours(*case: object) -> float:
    return float(output("timings", *case))


def m4ri(*case: object) -> float:
    return float(output("m4ri", *case))


def komm_decoding(order: int, m: int) -> float:
    """The seconds for one word with t errors, within a batch."""
    import komm
    import numpy as np

    code, rng, count = komm.ReedMullerCode(order, m), np.random.default_rng(1), 200
    messages = rng.integers(0, 2, (count, code.dimension))
    errors = np.arange(code.length) < 2 ** (m - order - 1) - 1
    words = code.encode(messages) ^ rng.permuted(np.tile(errors, (count, 1)), axis=1)
    decoder = komm.ReedDecoder(code)
    assert (decoder.decode(words) == messages).all()
    return best(lambda: decoder.decode(words)) / count


def distances() -> Iterator[Race]:
    for case in vectors("distance.json"):
        # GUAVA runs a program of its own, so only the wall clock sees its work.
        timed = """
            times := [];;
            for run in [1 .. 3] do
              C := GeneratorMatCode(G, F);
              start := NanosecondsSinceEpoch();
              d := MinimumWeight(C);
              Add(times, NanosecondsSinceEpoch() - start);
            od;
            Print("\\n", d, " ", Minimum(times), "\\n");"""
        export = output("abelian", "matrix", "generator", "--format", "gap", *flags(case))
        distance, nanoseconds = map(int, gap(export + timed).split()[-2:])
        command = ["abelian", "distance", "--threads", "1", *flags(case)]
        assert distance == case["distance"] and f"\nd = {distance}\n" in output(*command)
        code = f"[{math.prod(case['axes'])},{case['dimension']},{distance}] over GF({case['q']})"
        seconds = best(lambda command=command: output(*command))
        yield f"Distance of a {code}", "GUAVA `MinimumWeight`", seconds, nanoseconds / 1e9, 5


def races() -> Iterator[Race]:
    elimination = "M4RI `mzd_echelonize`"
    small = m4ri("echelonize", 8064, 16129)
    yield "Γ in A(127,127), rate ½", elimination, ours("gamma", 127), small, 1000
    large = m4ri("echelonize", 32512, 65025)
    yield "Γ in A(255,255), rate ½", elimination, ours("gamma", 255), large, 10000
    yield "Rank of 8064 × 16129 over GF(2)", elimination, ours("rank", 8064, 16129), small, 1
    for order in [1, 2, 4]:
        dimension = sum(math.comb(10, i) for i in range(order + 1))
        times = ours("batch", order, 10, BATCH), m4ri("multiply", BATCH, dimension, 1024)
        yield f"Encode {BATCH:,} words of R({order},10)", "M4RI `mzd_mul`", *times, 1
    for kind, order, bar in [("majority", 2, 50), ("majority", 4, 50), ("permutation", 1, 10)]:
        times = ours(kind, order, 10), komm_decoding(order, 10)
        yield f"Decode t errors in R({order},10), {kind}", "komm `ReedDecoder`", *times, bar
    yield from distances()


def process(command: str, text: str = "") -> tuple[float, int]:
    """The seconds and the peak bytes of one whole process."""
    with tempfile.NamedTemporaryFile("r") as report:
        start = time.perf_counter()
        output("time", "-f", "%M", "-o", report.name, *command.split(), text=text)
        return time.perf_counter() - start, int(report.read()) * 1024


def budgets() -> Iterator[tuple[str, float, int, float, int | None]]:
    """The task, its seconds and bytes, and the most of each that will do."""
    for code in [
        "--rm 2,64",
        "--rm 3,64 --split 4294967295,4294967297",
        "--rm 32,64 --split 255,72340172838076673 --via dual",
        "--rm 2,127",
        "--rm 10,20 --q 3",
    ]:
        yield f"`info-set {code} --json`", *process(f"abelian info-set {code} --json"), 0.1, 50 * MB
    slowest = max(process(f"abelian splits {m}") for m in range(1, 128))
    yield "`splits M`, the slowest of M ≤ 127", *slowest, 2, None
    yield "Set up and encode in A(1023,1023), rate ½", *process("timings remainder 1023"), 20, GIB
    dimension = sum(math.comb(20, i) for i in range(11))
    message = "".join(str(i * i // 7 % 2) for i in range(dimension))
    for code, bars in [("--rm 10,20 --split 1023,1025", (20, GIB)), ("--rm 10,20", (60, None))]:
        yield f"`encode {code}`, one word", *process(f"abelian encode {code}", message), *bars
    for axes in ["3,15", "7,7"]:
        yield f"`search --algebra {axes}`", *process(f"abelian search --algebra {axes}"), 30, None


def duration(seconds: float) -> str:
    scale, unit = next(pair for pair in [(1, "s"), (1e-3, "ms"), (0, "µs")] if seconds >= pair[0])
    return f"{rounded(seconds / (scale or 1e-6))} {unit}"


def rounded(number: float) -> str:
    return f"{float(f'{number:.3g}'):,g}"


def row(*cells: str) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def header(*names: str) -> None:
    print()
    row(*names)
    row(*itertools.repeat("---", len(names)))


def main() -> None:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    print(f"{model[1] if model else platform.machine()}, {os.cpu_count()} cores, Linux.")
    versions = [
        output("abelian", "--version").strip(),
        " ".join(output("rustc", "--version").split()[:2]),
        "M4RI " + output("dpkg-query", "-W", "-f=${Version}", "libm4ri-dev"),
        "GAP " + gap("Display(GAPInfo.Version);").strip(),
        "GUAVA " + gap('Display(InstalledPackageVersion("guava"));').strip(),
        f"komm {version('komm')}",
        f"Python {platform.python_version()}.",
    ]
    print(", ".join(versions))

    met = []
    header("Task", "Ours", "Peer", "Its time", "Ratio", "Bar")
    for task, peer, seconds, theirs, bar in races():
        met.append(theirs / seconds >= bar)
        ratio, mark = rounded(theirs / seconds), "" if met[-1] else " **missed**"
        row(task, duration(seconds), peer, duration(theirs), f"{ratio}×", f"{bar:,}×{mark}")
    header("Whole process", "Time", "Peak memory", "Bar")
    for task, seconds, size, most_seconds, most_size in budgets():
        met.append(seconds < most_seconds and size < (most_size or math.inf))
        limits = f"{most_seconds} s" + (f", {most_size / MB:,.0f} MB" if most_size else "")
        row(
            task,
            duration(seconds),
            f"{size / MB:.0f} MB",
            limits + ("" if met[-1] else " **missed**"),
        )
    sys.exit(0 if all(met) else 1)


if __name__ == "__main__":
    main()
