"""The minimum distance of abelian codes, beside GUAVA."""

import math
from collections.abc import Iterator

from tools import Race, best, flags, gap, output, vectors


def versions() -> list[str]:
    guava = gap('Display(InstalledPackageVersion("guava"));')
    return ["GAP " + gap("Display(GAPInfo.Version);").strip(), "GUAVA " + guava.strip()]


def races() -> Iterator[Race]:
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
