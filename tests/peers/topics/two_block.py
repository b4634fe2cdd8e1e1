"""Two-block codes beside qldpc: the same matrices, and the hand-over that the manual shows."""

import json
import math
import re
from collections.abc import Iterator
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np
import qldpc
import sympy

from abelian_codes.quantum import TwoBlockCode
from tools import Budget, output, process, vectors

VARIABLES = sympy.symbols("x y z")


def versions() -> list[str]:
    return [f"qldpc {version('qldpc')}"]


def polynomial(exponents: list[list[int]]) -> Any:
    return sum(math.prod(v**e for v, e in zip(VARIABLES, term, strict=False)) for term in exponents)


def cases() -> Iterator[dict[str, Any]]:
    """The published codes, and random ones on up to three axes, some exponents negative."""
    yield from vectors("two-block.json")
    rng = np.random.default_rng(15)
    for _ in range(15):
        axes = rng.integers(2, 6, rng.integers(1, 4)).tolist()
        a, b = (rng.integers(-4, 7, (3, len(axes))).tolist() for _ in "ab")
        yield {"axes": axes, "a": a, "b": b}


def agree() -> None:
    count = 0
    for case in cases():
        orders = dict(zip(VARIABLES, case["axes"], strict=False))
        a, b = polynomial(case["a"]), polynomial(case["b"])
        theirs = (qldpc.codes.BBCode if len(orders) == 2 else qldpc.codes.QCCode)(orders, a, b)
        ours = TwoBlockCode(orders, a, b)
        flags = "--algebra", ",".join(map(str, ours.axes)), "--a", ours.a, "--b", ours.b
        for pauli, matrix in ("x", theirs.matrix_x), ("z", theirs.matrix_z):
            printed = json.loads(output("abelian", "quantum", "matrix", pauli, *flags, "--json"))
            assert printed["rows"] == ours.checks(pauli).tolist() == matrix.tolist(), case
        if "paper" in case:
            swapped = TwoBlockCode(orders, b, a).checks("x")
            assert not np.array_equal(swapped, theirs.matrix_x), "the control must differ"
        assert ours.dimension == theirs.dimension, case
        count += 1
    print(f"qldpc: the check matrices and k of {count} two-block codes are equal")

    for q, sparse in (2, False), (2, True), (3, False), (3, True), (4, False):
        ours = TwoBlockCode((3, 4), "1-x", "1-y", q)
        checks = (ours.checks(pauli, sparse=sparse) for pauli in "xz")
        theirs = qldpc.codes.CSSCode(*checks, field=q)
        assert (len(theirs), theirs.dimension) == (ours.length, ours.dimension)
    print("qldpc: CSSCode takes our NumPy and SciPy matrices")

    page = (Path(__file__).parents[3] / "docs/quantum.md").read_text("utf-8")
    (script,) = re.findall(r"```py\n(.*?)```", page, re.DOTALL)
    names: dict[str, Any] = {}
    exec(script, names)
    assert names["circuit"].num_observables == names["code"].dimension
    print("qldpc: the manual's hand-over runs")


def budgets() -> Iterator[Budget]:
    command = "abelian quantum search --algebra 12,6 --weights 3,3 --threads 1"
    yield "Search the weight-(3,3) codes of A(12,6), one thread", *process(command), 10, None
