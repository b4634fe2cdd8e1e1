"""The exact distance of two-block quantum codes, beside codedistance and a plain search in C."""

import json
import random
import time
from collections.abc import Iterator
from importlib.metadata import version
from typing import Any, NamedTuple

from tools import Budget, Race, compiled, output, process, timings


class Pair(NamedTuple):
    axes: tuple[int, int]
    a: str
    b: str

    def flags(self) -> list[str]:
        return ["--algebra", f"{self.axes[0]},{self.axes[1]}", "--a", self.a, "--b", self.b]

    def ask(self, *command: str) -> Any:
        return json.loads(output("abelian", "quantum", *command, *self.flags(), "--json"))

    def seconds(self, distance: int) -> float:
        return timings(*self.axes, self.a, self.b, distance, program="quantum_distance_timings")


CODE_144 = Pair((12, 6), "x^3+y+y^2", "y^3+x+x^2")
CODE_288 = Pair((12, 12), "x^3+y^2+y^7", "y^3+x+x^2")
CODE_360 = Pair((30, 6), "x^9+y+y^2", "y^3+x^25+x^26")


def versions() -> list[str]:
    return [f"codedistance {version('codedistance')}"]


def plain_search(pair: Pair) -> tuple[int, float]:
    """The distance and the seconds of clusters.c."""
    checks, logicals = pair.ask("matrix", "x")["rows"], pair.ask("logicals")["x"]
    lines = [[len(checks), len(logicals), len(checks[0])], *checks, *logicals]
    text = "\n".join(" ".join(map(str, line)) for line in lines)
    program = compiled("clusters.c", "-O3", "-march=native")
    distance, seconds = output(program, text=text).split()
    return int(distance), float(seconds)


def codedistance(pair: Pair) -> tuple[int, float]:
    """The distance and the seconds of its cluster search from one start, its best exact method."""
    import numpy as np
    from codedistance import CSScodeDistance

    x, z = (np.array(pair.ask("matrix", pauli)["rows"], dtype=np.int8) for pauli in "xz")
    start = time.process_time()
    found = CSScodeDistance(x, z, method="connectedClusterMW", params={"CCstart": 1})
    return int(found["d"]), time.process_time() - start


def agree() -> None:
    rng, distances = random.Random(1), []
    while len(distances) < 60:
        axes = rng.choice([(9, 6), (12, 6), (21, 3), (15, 3), (7, 7), (31, 2), (14, 4), (24, 3)])
        monomials = [f"x^{i}*y^{j}" for i in range(axes[0]) for j in range(axes[1])]
        a, b = ("+".join(rng.sample(monomials, rng.choice([3, 3, 3, 4]))) for _ in "ab")
        pair = Pair(axes, a, b)
        if 0 < pair.ask("parameters")["dimension"] <= 64:
            found = pair.ask("distance")
            # Past this the plain search takes too long.
            if found["upper"] <= 12:
                assert found["lower"] == found["upper"] == plain_search(pair)[0], pair
                distances.append(found["upper"])
    print(f"The plain cluster search agrees on 60 random codes, with d up to {max(distances)}.")


def races() -> Iterator[Race]:
    # Its first call compiles it.
    codedistance(Pair((6, 6), CODE_144.a, CODE_144.b))
    distance, seconds = codedistance(CODE_144)
    peer = "codedistance `connectedClusterMW`"
    yield f"Distance of [[144,12,{distance}]]", peer, CODE_144.seconds(distance), seconds, 5000
    distance, seconds = min(plain_search(CODE_288) for _ in range(3))
    peer = "a plain cluster search in C"
    yield f"Distance of [[288,12,{distance}]]", peer, CODE_288.seconds(distance), seconds, 4


def budgets() -> Iterator[Budget]:
    found = CODE_360.ask("distance", "--threads", "2")
    assert found["lower"] == found["upper"]
    command = " ".join(["abelian quantum distance --threads 2", *CODE_360.flags()])
    yield f"Distance of [[360,12,{found['upper']}]], two threads", *process(command), 600, None
