"""The minimum distance of codes with no symmetry, beside qldpc."""

import json
import time
from collections.abc import Iterator, Sequence
from importlib.metadata import version

from tools import Budget, Race, best, output, process, vectors


def versions() -> list[str]:
    return [f"qldpc {version('qldpc')}"]


def distance(q: int, rows: Sequence[str]) -> int:
    """Ours, by the whole command on one thread. A row is a string of digits."""
    command = ["abelian", "distance", "--threads", 1, "--json", "--q", q, "--generator-matrix", "-"]
    found = json.loads(output(*command, text="".join(" ".join(row) + "\n" for row in rows)))
    assert found["lower"] == found["upper"]
    return found["lower"]


def races() -> Iterator[Race]:
    import numpy as np
    from qldpc.codes import ClassicalCode

    case = next(case for case in vectors("linear.json") if len(case["rows"][0]) == 110)
    generator = np.array([list(map(int, row)) for row in case["rows"]])
    # A first, small code keeps the peer's one-time costs out of its time.
    ClassicalCode.from_generator(generator[:4, :15]).get_distance()
    code = ClassicalCode.from_generator(generator)
    start = time.perf_counter()
    found = code.get_distance()
    theirs = time.perf_counter() - start
    assert found == case["distance"] == distance(2, case["rows"])
    ours = best(lambda: distance(2, case["rows"]))
    task = f"Distance of a random [110,50,{found}] over GF(2)"
    yield task, "qldpc `ClassicalCode.get_distance`", ours, theirs, 5


def budgets() -> Iterator[Budget]:
    command = "abelian distance --threads 1 --algebra 137 --zeros 1"
    yield "Distance of the quadratic-residue code [137,69,21]", *process(command), 40, None
