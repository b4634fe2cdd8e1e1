"""The closed form of every order, and the default Reed-Muller codes that cost the most."""

import json
import math
from collections.abc import Iterator
from importlib.metadata import version

import sympy

from tools import MB, Budget, output, process


def versions() -> list[str]:
    return [f"SymPy {version('sympy')}"]


def agree() -> None:
    """SymPy reads each table, adds it up to the dimension, and finds no further linear factor."""
    a, b, x = sympy.symbols("a b x")
    for q, order in [(2, 6), (3, 6), (4, 5)]:
        rows = json.loads(output("abelian", "formula", order, "--q", q, "--json"))["rows"]
        cells = [(sympy.sympify(row["columns"]), sympy.sympify(row["height"])) for row in rows]
        area = sympy.Poly(sum(columns * height for columns, height in cells), a, b)
        for m in range(order + 1):
            strings = sympy.Poly(sum(x**digit for digit in range(q)), x) ** (5 * m)
            assert area(m, 5) + 1 == sum(strings.all_coeffs()[::-1][: order + 1])
        for cell in sum(cells, ()):
            for factor in sympy.Mul.make_args(cell):
                if factor.is_Add and sympy.Poly(factor).degree() > 1:
                    assert not sympy.Poly(factor).ground_roots(), cell
        print(f"SymPy agrees with the {len(rows)} rows of order {order} over GF({q})")


def full_splits() -> Iterator[str]:
    """R(12,m) on each split whose first axis is q^a − 1. Lower orders cost less."""
    for q in [2, 3, 4, 5]:
        for a in range(1, 64):
            for b in range(2, 128 // a + 1):
                r1, n = q**a - 1, q ** (a * b) - 1
                if r1 > 1 and n < 2**127 and math.gcd(r1, b) == 1 and a * b * (q - 1) > 12:
                    yield f"--rm 12,{a * b} --q {q} --split {r1},{n // r1}"


def budgets() -> Iterator[Budget]:
    for order, seconds in [(8, 0.2), (12, 10)]:
        yield f"`formula {order}`", *process(f"abelian formula {order}"), seconds, None
    wide = "info-set --rm 10,64 --split 4294967295,4294967297"
    yield f"`{wide}`", *process(f"abelian {wide}"), 0.1, 50 * MB
    slowest = max(process(f"abelian info-set {code} --limit 0") for code in full_splits())
    yield "`info-set --rm 12,M`, the slowest split with r1 = q^a − 1, q ≤ 5", *slowest, 1, None
    for code in ["6,67", "5,101", "35,71", "67,45 --q 4", "79,40 --q 5"]:
        yield f"`info-set --rm {code}`", *process(f"abelian info-set --rm {code}"), 3, None
