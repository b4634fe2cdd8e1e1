"""Codes of blocks: beside M4RI, GUAVA's quasi-cyclic codes and tables, and qldpc's products."""

import json
import os
import random
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from tools import MB, Budget, Count, Race, compiled, gap, output, process

#: For each row and column, the exponents of the terms.
Exponents = list[list[list[int]]]

#: The lifted product [[714,100,16]], on an axis of order 21.
PRODUCT = ["--algebra", "21", "--exponents", "--a", "0,0,0,0,0;0,4,5,7,17;0,14,18,12,11"]

#: Published codes of one row: q, the axis, the twist, the blocks, k and d.
RECORDS = [
    (2, 15, 1, 3, 14, 16),
    (3, 10, 1, 3, 9, 14),
    (3, 10, 1, 5, 8, 27),
    (3, 10, 1, 5, 9, 26),
    (3, 7, 2, 8, 6, 36),
]

#: The dimensions to search for each q and axis, with 2 to 6 blocks.
SHAPES = {
    (2, 15): [9, 10, 11, 12, 13],
    (2, 17): [8, 9],
    (2, 21): [9, 11, 12, 13, 14],
    (2, 23): [11, 12],
    (2, 31): [10, 11],
    (3, 11): [5, 6],
    (3, 13): [6, 7, 9],
    (3, 20): [8],
}


def ask(*command: object) -> Any:
    return json.loads(output("abelian", *command, "--json"))


def written(rows: Exponents) -> str:
    entries = ([" + ".join(f"x^{e}" for e in terms) or "0" for terms in row] for row in rows)
    return "\n".join(map(", ".join, entries))


def dense() -> Exponents:
    rng = random.Random(1)
    return [[[e for e in range(4095) if rng.random() < 0.5] for _ in range(8)] for _ in range(4)]


def monomials() -> Exponents:
    rng = random.Random(1)
    return [[[rng.randrange(512)] for _ in range(20)] for _ in range(12)]


def scratch(name: str, text: str) -> Path:
    path = Path(os.environ["PEERS_SCRATCH"]) / name
    path.write_text(text)
    return path


def distance(*name: object) -> tuple[int, float]:
    start = time.perf_counter()
    found = ask("quantum", "distance", "--threads", 1, *name)
    assert found["lower"] == found["upper"]
    return found["upper"], time.perf_counter() - start


def races() -> Iterator[Race]:
    program = compiled("circulants.c", "-lm4ri", "-lm")
    cases = ("dense check rows", 4095, dense(), 100), ("monomials", 512, monomials(), 5)
    for kind, order, rows, bar in cases:
        terms = (number for row in rows for entry in row for number in [len(entry), *entry])
        listed = " ".join(map(str, [len(rows), len(rows[0]), order, *terms]))
        theirs, rank = output(program, text=listed).split()
        ours, own_rank = output("blocks_timings", order, text=written(rows)).split()
        assert own_rank == rank
        task = f"Information set of {len(rows)} × {len(rows[0])} {kind} in A({order})"
        yield task, "M4RI `mzd_echelonize`", float(ours), float(theirs), bar

    # Bare matrices get the symmetry of their graph, so a redundant check breaks that.
    matrices = [np.array(ask("quantum", "matrix", pauli, *PRODUCT)["rows"]) for pauli in "xz"]
    matrices[0] = np.vstack([matrices[0], matrices[0][0] ^ matrices[0][22]])
    files = [scratch(f"{at}.txt", str(rows.tolist())) for at, rows in enumerate(matrices)]
    d, ours = distance(*PRODUCT)
    same, theirs = distance("--x-checks", files[0], "--z-checks", files[1])
    assert d == same
    yield (
        f"Distance of the lifted product [[714,100,{d}]]",
        "ours, without its symmetry",
        ours,
        theirs,
        10,
    )


def search(q: int, axis: int, twist: int, blocks: int, k: int, d: int) -> str:
    flags = f"--q {q} --algebra {axis} --twist {twist} --blocks {blocks} --dimensions {k}"
    return f"search {flags} --target {d} --threads 1"


def budgets() -> Iterator[Budget]:
    rows = scratch("dense.txt", written(dense()))
    command = f"abelian info-set --algebra 4095 --check-rows @{rows} --json"
    yield "`info-set` of 4 × 8 dense check rows in A(4095)", *process(command), 1, 100 * MB
    for q, axis, twist, blocks, k, d in RECORDS:
        command = search(q, axis, twist, blocks, k, d)
        assert ask(*command.split())["codes"][0]["distance"] >= d
        task = f"Find a [{axis * blocks},{k},{d}] code of one row over GF({q}), one thread"
        yield task, *process(f"abelian {command}"), 5, None


def counts() -> Iterator[Count]:
    shapes = [(*key, blocks, k) for key in SHAPES for blocks in range(2, 7) for k in SHAPES[key]]
    script = "".join(
        f'Print(BoundsMinimumDistance({axis * blocks}, {k}, {q}).lowerBound, "\\n");\n'
        for q, axis, blocks, k in shapes
    )
    met = impossible = 0
    for (q, axis, blocks, k), known in zip(shapes, map(int, gap(script).split()), strict=True):
        (best,) = ask(*search(q, axis, 1, blocks, k, known).split(), "--time-limit", 2)["codes"]
        met += best["distance"] >= known
        impossible += best["distance"] < known and best["exhaustive"]
    task = "Searches of 2 s on one thread that meet GUAVA's table"
    yield f"{task}; {impossible} others prove that no code of one row does", met, len(shapes), 75


def agree_with_guava() -> None:
    rng, cases = random.Random(20), []
    while len(cases) < 60:
        q, order, blocks = rng.choice([2, 2, 3, 5]), rng.randint(2, 9), rng.randint(2, 4)
        # A common factor x − 1 makes some of the codes degenerate.
        row = np.array([[rng.randrange(q) for _ in range(order)] for _ in range(blocks)])
        row = (np.roll(row, 1, axis=1) - row) % q if rng.random() < 0.5 else row
        if row.any(axis=1).all():
            cases.append((q, order, row.tolist()))
    script = "".join(
        f"C := QuasiCyclicCode(List({row}, c -> UnivariatePolynomial(GF({q}), c * One(GF({q})))), "
        f"{order}, GF({q}));;\n"
        'Print([List(GeneratorMat(C), IntVecFFE), WeightDistribution(C)], ";\\n");\n'
        for q, order, row in cases
    )
    for (q, order, row), printed in zip(cases, gap(script).split(";")[:-1], strict=True):
        generator, weights = json.loads(printed)
        # GUAVA transposes each circulant, which negates the exponents.
        text = ", ".join(" + ".join(f"{c}*x^-{e}" for e, c in enumerate(entry)) for entry in row)
        name = ["--q", q, "--algebra", order, "--rows", text]
        theirs = scratch("guava.txt", "\n".join(" ".join(map(str, word)) for word in generator))
        both = ask("describe", *name, "--sum", f"--generator-matrix '{theirs}'")["dimension"]
        if ask("weights", *name)["weights"] != weights or q**both != sum(weights):
            sys.exit(f"GUAVA has another code for {name}")
    print(f"GUAVA: `QuasiCyclicCode` has the same codewords for {len(cases)} random rows.")


def agree_with_qldpc() -> None:
    import qldpc

    rng, count = random.Random(20), 0
    for order in [1] * 12 + [2, 3, 4, 5, 6, 7] * 3:
        ring = qldpc.abstract.GroupRing(qldpc.abstract.CyclicGroup(max(order, 2)))
        exponents = [
            [
                [rng.choice([-1, *range(order), *range(order)]) for _ in range(width)]
                for _ in range(2)
            ]
            for width in (3, rng.randint(2, 3))
        ]
        if order == 1:
            theirs = qldpc.codes.HGPCode(*(np.array(matrix) + 1 for matrix in exponents))
        else:
            (x,) = ring.generators
            lifted = ([[x**e if e >= 0 else 0 * x for e in row] for row in m] for m in exponents)
            theirs = qldpc.codes.LPCode(*(qldpc.abstract.RingArray.build(m, ring) for m in lifted))
        # Its second matrix is our B*.
        star = [
            [-e % order if e >= 0 else e for e in row] for row in zip(*exponents[1], strict=True)
        ]
        name = ["--algebra", order, "--exponents", "--a", str(exponents[0]), "--b", str(star)]
        ours = ask("quantum", "parameters", *name)
        assert (ours["length"], ours["dimension"]) == (len(theirs), theirs.dimension), name
        if ours["dimension"] > 0 and ours["length"] <= 52:
            assert distance(*name)[0] == theirs.get_distance(), name
            count += 1
    print(f"qldpc: `HGPCode` and `LPCode` have our n and k for 30 codes, and our d for {count}.")


def agree() -> None:
    agree_with_guava()
    agree_with_qldpc()
