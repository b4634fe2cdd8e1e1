"""Groups beside GUAVA, light words beside codedistance, and counts by orbits."""

import json
import os
import random
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from tools import Budget, Race, best, gap, output, process
from topics.quantum_distance import CODE_288, Pair

CODE_756 = Pair((21, 18), "x^3+y^10+y^17", "y^5+x^3+x^19")
CODE_864 = Pair((12, 36), "x^7+y^23+y^21", "y+x^3+x^2")

#: The seconds after which GUAVA is stopped. The ratio is then a lower bound.
CAP = 60

GROUPS = {
    "the Golay code [23,12]": "--algebra 23 --zeros 1",
    "QR [48,24]": "--algebra 47 --zeros 1 --extend",
    "BCH [63,45]": "--bch 63,7",
}


def abelian(command: str) -> str:
    return output("abelian", *command.split())


def report(command: str) -> Any:
    return json.loads(abelian(f"{command} --json"))


def guava_group(name: str) -> tuple[int | None, float]:
    """The order and the least seconds of three runs. There is no order if GUAVA is stopped, and
    then also no time if its program breaks down."""
    timed = """
        times := [];;
        for run in [1 .. 3] do
          C := GeneratorMatCode(G, F);
          start := NanosecondsSinceEpoch();
          order := Size(AutomorphismGroup(C));
          Add(times, NanosecondsSinceEpoch() - start);
        od;
        Print("\\n", order, " ", Minimum(times), "\\n");"""
    printed = gap(abelian(f"matrix generator --format gap {name}") + timed, cap=CAP)
    if printed is None or not printed.split():
        return None, CAP / 3 if printed is None else 0
    order, nanoseconds = map(int, printed.split()[-2:])
    return order, nanoseconds / 1e9


def agree() -> None:
    rng, names = random.Random(1), list(GROUPS.values())
    while len(names) < 40:
        q, n = rng.choice([(2, 15), (2, 21), (2, 35), (3, 8), (3, 13), (4, 9), (4, 15), (5, 12)])
        zeros = ",".join(map(str, rng.sample(range(n), 2)))
        names.append(f"--q {q} --algebra {n} --zeros {zeros}")
    script = "".join(
        abelian(f"automorphisms --format gap {name}") + 'Print(Size(G), "\\n");\n' for name in names
    )
    orders = [report(f"automorphisms {name}")["order"] for name in names]
    assert list(map(int, gap(script).replace("\\\n", "").split())) == orders
    print(f"GAP reads the generators of {len(names)} groups, and finds the same orders.")


def shuffled(pair: Pair) -> str:
    """The flag for a file with the checks of a code, with rows and columns in a random order."""
    rng, matrices = random.Random(1), [pair.ask("matrix", pauli)["rows"] for pauli in "xz"]
    n = len(matrices[0][0])
    places = rng.sample(range(n), n)
    x, z = (
        [[places[at] for at in range(n) if row[at]] for row in rng.sample(rows, len(rows))]
        for rows in matrices
    )
    path = Path(os.environ["PEERS_SCRATCH"]) / "shuffled.json"
    path.write_text(json.dumps({"n": n, "checks": {"X": x, "Z": z}}))
    return f"--code {path}"


def evolved(pair: Pair, seconds: float) -> tuple[int, float]:
    """The least weight that QDistEvol finds, in runs that double until they pass these seconds."""
    import numpy as np
    from codedistance import CSScodeDistance

    x, z = (np.array(pair.ask("matrix", pauli)["rows"], dtype=np.int8) for pauli in "xz")

    def run(iterations: int) -> int:
        found = CSScodeDistance(x, z, method="QDistEvol", params={"iterCount": iterations}, seed=1)
        return int(found["d"])

    lightest, iterations, start = run(100), 200, time.process_time()  # The first call compiles it.
    while time.process_time() - start < seconds:
        lightest, iterations = min(lightest, run(iterations)), 2 * iterations
    return lightest, time.process_time() - start


def upper_only(pair: Pair, weight: int) -> str:
    return f"quantum distance {' '.join(pair.flags())} --upper-only --target {weight} --threads 1"


def races() -> Iterator[Race]:
    for code, name in GROUPS.items():
        command = f"automorphisms --threads 1 {name}"
        order, theirs = guava_group(name)
        assert order in (None, report(command)["order"])
        peer = "GUAVA `AutomorphismGroup`" + (", stopped" if order is None else "")
        if theirs:
            yield f"The group of {code}", peer, best(lambda c=command: abelian(c)), theirs, 10
        else:
            print(f"GUAVA breaks down on {code}, so that has no race.", file=sys.stderr)

    bare, named = (
        f"quantum distance --threads 1 {name}"
        for name in (shuffled(CODE_288), " ".join(CODE_288.flags()))
    )
    assert report(bare)["lower"] == 18
    times = [best(lambda command=command: abelian(command)) for command in (bare, named)]
    yield "Distance of [[288,12,18]] from shuffled matrices", "ours, from polynomials", *times, 0.33

    for pair, code, weight in (CODE_756, "[[756,16]]", 34), (CODE_864, "[[864,4]]", 40):
        command = upper_only(pair, weight)
        assert report(command)["upper"] <= weight
        ours = best(lambda command=command: abelian(command))
        lightest, theirs = evolved(pair, 50 * ours)
        assert lightest >= weight
        peer = f"codedistance `QDistEvol`, which is then at {lightest}"
        yield f"An operator of weight {weight} in {code}", peer, ours, theirs, 50


def budgets() -> Iterator[Budget]:
    for pair, code, weight, bar in (CODE_756, "[[756,16]]", 34, 1), (CODE_864, "[[864,4]]", 40, 5):
        measured = process(f"abelian {upper_only(pair, weight)}")
        yield f"An operator of weight {weight} in {code}", *measured, bar, None
    for code, name in GROUPS.items():
        yield f"The group of {code}", *process(f"abelian automorphisms --threads 1 {name}"), 1, None
    # The counts are from A110845, A146953, A030639 and A140792 in the OEIS.
    for task, name, published, bar in [
        ("All weights of R(3,7)", "--rm 3,7", {16: 94_488, 28: 3_128_434_688}, 10),
        ("All weights of R(3,8)", "--rm 3,8", {32: 777_240}, 60),
        ("All weights of extended BCH [128,43]", "--extended-bch 7,29", {36: 8_810_752}, 60),
        ("Weight 22 in extended BCH [128,64]", "--extended-bch 7,21 --up-to 22", {22: 243_840}, 60),
    ]:
        weights = report(f"weights {name}")["weights"]
        assert {weight: weights[weight] for weight in published} == published
        yield task, *process(f"abelian weights --threads 1 {name}"), bar, None
