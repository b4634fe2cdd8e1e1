"""Closed forms: exact values, SymPy, notebooks and pickles."""

import math
import pickle
import shutil
import subprocess
import sys
from collections import Counter
from fractions import Fraction

import pytest

from abelian_codes import ReedMuller, TooLargeError, formula


def test_rows_at_a_and_b_equal_a_list_of_the_zeros():
    a, b = 5, 3
    heights = Counter(i % 31 for i in range(1, 2**15) if i.bit_count() <= 4)
    found = Counter()
    for columns, height in formula(4).rows:
        found[height(b)] += columns(a=a, b=b)
        assert eval(str(height), {"b": Fraction(b)}) == height(b)
    assert +found == Counter(heights.values())
    assert {height: columns for columns, height in formula(4, a=a, b=b).rows} == +found


def test_the_direct_route_needs_the_axes():
    columns, height = formula(1, via="direct").rows[0]
    assert (columns(a=3, r1=7), height(r2=9)) == (3, 9)
    with pytest.raises(ValueError, match="needs a value for r1"):
        columns(a=3)
    steps = ReedMuller(1, 6, via="direct").gamma().steps
    assert [row.height for row in formula(1, r1=7, b=2, via="direct").rows] == [f for f, _ in steps]


def test_integers_past_the_limit_of_decimal_text():
    b = 2**20_000
    assert formula(2, a=2, b=b).rows == ((1, b * b), (2, b * (b + 1) // 2))


def test_sympy_confirms_the_dimension_and_the_factors():
    sympy = pytest.importorskip("sympy")
    a, b = sympy.symbols("a b")
    table = formula(5)
    area = sum(columns * height for columns, height in table.to_sympy())
    dimension = sum(sympy.expand_func(sympy.binomial(a * b, k)) for k in range(6))
    assert sympy.expand(area + 1 - dimension) == 0
    for _, height in table.rows:
        assert sympy.Poly(height.to_sympy(), b).all_coeffs() == list(height.coefficients[::-1])
    assert sympy.sympify(table.rows[0].height) == table.rows[0].height.to_sympy()


def test_sympy_is_optional(monkeypatch):
    monkeypatch.setitem(sys.modules, "sympy", None)
    table = formula(2)
    assert table.rows[1].height._repr_latex_() == r"$\displaystyle \frac{b(b + 1)}{2}$"
    assert r"a & \frac{b(b + 1)}{2}" in table._repr_latex_()
    with pytest.raises(ImportError, match="pip install sympy"):
        table.to_sympy()


def test_the_box_and_the_radius():
    assert formula(3).width(9) == sum(math.comb(9, k) for k in (1, 2, 3))
    code = ReedMuller(2, 12, split=(63, 65), via="dual")
    fixed = formula(2, a=6, b=2)
    assert (fixed.width, fixed.tallest, fixed.radius()) == (21, [4], code.pd_set().radius)


def test_pickles():
    table = formula(3, 3, r1=5)
    again = pickle.loads(pickle.dumps(table))
    assert again == table and again.rows == table.rows == pickle.loads(pickle.dumps(table.rows))
    assert (again.order, again.q, again.a, again.b, again.holds_from) == (3, 3, 4, None, None)


def test_refusals():
    with pytest.raises(TooLargeError, match="orders up to"):
        formula(50)
    for arguments, cause in [
        ({"a": 2, "b": 3}, "no split"),
        ({"a": -1}, "negative"),
        ({"b": 1.5}, "integer"),
        ({"via": "round"}, "no route"),
    ]:
        with pytest.raises(ValueError, match=cause):
            formula(4, **arguments)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="it needs pdflatex")
def test_the_latex_compiles(tmp_path):
    tables = [formula(0), formula(6), formula(3, 3, via="direct"), formula(3, r1=5, b=2)]
    body = "\n".join([table.latex() for table in tables] + [formula(4)._repr_latex_()])
    document = f"\\documentclass{{article}}\\begin{{document}}\n{body}\n\\end{{document}}"
    (tmp_path / "tables.tex").write_text(document.replace("\\text{", "\\mbox{"))
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "tables.tex"]
    log = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True).stdout
    assert "Overfull" not in log
