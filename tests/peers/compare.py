"""Prints the tables of docs/performance.md. A bar that is missed is marked, and fails the run."""

import itertools
import math
import os
import platform
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from tools import MB, from_topics, output


def gathered(function: str) -> Iterator[Any]:
    for of_topic in from_topics(function):
        yield from of_topic()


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
        *dict.fromkeys(gathered("versions")),
        f"Python {platform.python_version()}.",
    ]
    print(", ".join(versions))

    met = []
    header("Task", "Ours", "Peer", "Its time", "Ratio", "Bar")
    for task, peer, seconds, theirs, bar in gathered("races"):
        met.append(theirs / seconds >= bar)
        ratio, mark = rounded(theirs / seconds), "" if met[-1] else " **missed**"
        row(task, duration(seconds), peer, duration(theirs), f"{ratio}×", f"{bar:,}×{mark}")
    header("Whole process", "Time", "Peak memory", "Bar")
    for task, seconds, size, most_seconds, most_size in gathered("budgets"):
        met.append(seconds < most_seconds and size < (most_size or math.inf))
        limits = (duration(most_seconds) if most_seconds < 1e-3 else f"{most_seconds} s") + (
            f", {most_size / MB:,.0f} MB" if most_size else ""
        )
        row(
            task,
            duration(seconds),
            f"{size / MB:.0f} MB" if size else "not measured",
            limits + ("" if met[-1] else " **missed**"),
        )
    header("Cases", "Met", "Bar")
    for task, count, cases, least in gathered("counts"):
        met.append(count >= least)
        row(task, f"{count} of {cases}", f"{least}{'' if met[-1] else ' **missed**'}")
    sys.exit(0 if all(met) else 1)


if __name__ == "__main__":
    main()
