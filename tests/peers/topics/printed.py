"""The command reads what GAP, Sage, NumPy, pandas, SciPy, SymPy and galois print.

Each system is given a random value and prints it in its own ways. Run as a script, this file
prints the smaller samples that `tests/vectors/printed.json` holds.
"""

import io
import json
import sys
from collections.abc import Iterator
from typing import Any, NamedTuple

import galois
import numpy as np
import pandas as pd
import passagemath_modules as sage
import scipy.io
import scipy.sparse
import sympy

from tools import gap, output

#: A matrix is `rows`. A polynomial is one row of its coefficients, from x^0 up.
Rows = list[list[int]]


class Sample(NamedTuple):
    source: str
    q: int
    #: "rows" are words and a matrix alike, and a "matrix" is only that. Or a "polynomial".
    kind: str
    text: str
    rows: Rows


def mtx(matrix: Any, **options: str) -> str:
    file = io.BytesIO()
    scipy.io.mmwrite(file, matrix, **options)
    return file.getvalue().decode()


def savetxt(array: Any, **options: str) -> str:
    file = io.StringIO()
    np.savetxt(file, array, **options)
    return file.getvalue()


def from_python(q: int, rows: Rows) -> Iterator[Sample]:
    array, field = np.array(rows), galois.GF(q, compile="python-calculate")
    named = pd.DataFrame(array).add_prefix("m")
    texts = {
        "NumPy print": str(array),
        "NumPy repr": repr(array.astype(np.uint16)),
        "NumPy floats": str(array.astype(float)),
        "NumPy scalars": str([list(row) for row in array]),
        "NumPy savetxt": savetxt(array, header="rows"),
        "pandas to_csv": pd.DataFrame(array).to_csv(),
        "pandas to_csv, tabs": pd.DataFrame(array).to_csv(sep="\t"),
        "pandas to_csv, semicolons": named.to_csv(sep=";"),
        "pandas to_csv, names": named.astype(float).to_csv(index=False),
        "pandas to_string": pd.DataFrame(array).to_string(),
        "pandas to_string, names": named.to_string(),
        "SymPy": str(sympy.Matrix(rows)),
        "SymPy latex": sympy.latex(sympy.Matrix(rows)),
        "galois repr": repr(field(rows)),
    }
    if q == 2:
        texts["NumPy booleans"] = str(array.astype(bool))
        texts["pandas to_csv, no index"] = pd.DataFrame(array).to_csv(index=False)
    for style in ["poly", "power"] if field.degree > 1 else []:
        with field.repr(style):
            texts[f"galois {style}"] = str(field(rows))
            polynomial = str(galois.Poly(rows[0], field=field, order="asc"))
        yield Sample(f"galois {style}", q, "polynomial", polynomial, rows[:1])
    yield from (Sample(source, q, "rows", text, rows) for source, text in texts.items())

    sparse = scipy.sparse.coo_array(array)
    texts = {"SciPy array": mtx(array), "SciPy real": mtx(sparse.astype(float))}
    if q == 2:
        texts["SciPy pattern"] = mtx(sparse, field="pattern")
    yield from (Sample(source, q, "matrix", text, rows) for source, text in texts.items())
    polynomial = str(galois.Poly(rows[0], field=field, order="asc"))
    yield Sample("galois", q, "polynomial", polynomial, rows[:1])


def from_sage(q: int, rows: Rows) -> Iterator[Sample]:
    field = sage.GF(q)
    element = field if field.degree() == 1 else field.from_integer
    matrix = sage.matrix(field, [list(map(element, row)) for row in rows])
    yield Sample("Sage matrix", q, "rows", matrix.str(), rows)
    yield Sample("Sage vectors", q, "rows", str(matrix.rows()), rows)
    matrix.subdivide(1, 2)
    yield Sample("Sage blocks", q, "rows", matrix.str(), rows)
    yield Sample("Sage latex", q, "rows", str(sage.latex(matrix)), rows)
    ring = sage.PolynomialRing(field, "x")
    polynomial = ring(list(matrix[0]))
    yield Sample("Sage", q, "polynomial", str(polynomial), rows[:1])
    yield Sample("Sage latex", q, "polynomial", str(sage.latex(polynomial)), rows[:1])
    quotient = ring.quotient(ring.gen() ** len(rows[0]) - 1)
    yield Sample("Sage quotient", q, "polynomial", str(quotient(polynomial)), rows[:1])


def from_gap(matrices: list[tuple[int, Rows]]) -> Iterator[Sample]:
    ways = {
        "GAP Print": ("rows", 'Print(M, "\\n");'),
        "GAP Display": ("rows", "Display(M);"),
        "GAP PrintArray": ("rows", "PrintArray(M);"),
        "GUAVA codewords": ("rows", 'Print(Codeword(M, F), "\\n");'),
        "GAP": ("polynomial", 'Print(UnivariatePolynomial(F, M[1]), "\\n");'),
    }
    script = ""
    for q, rows in matrices:
        script += f"""F := GF({q});; p := Characteristic(F);;
            M := List({rows}, row -> List(row, symbol -> Sum([0 .. Dimension(F) - 1],
              i -> (QuoInt(symbol, p^i) mod p) * Z({q})^i)));;\n"""
        script += "".join(f'{command} Print("@\\n");\n' for _, command in ways.values())
    texts = iter(gap(script).split("@\n"))
    for q, rows in matrices:
        for source, (kind, _) in ways.items():
            yield Sample(source, q, kind, next(texts), rows if kind == "rows" else rows[:1])


def samples(shapes: list[tuple[int, int, int]]) -> Iterator[Sample]:
    """For each field, height and width, a matrix that is the identity on its first columns."""
    random, matrices = np.random.default_rng(0), []
    for q, height, width in shapes:
        array = random.integers(0, q, (height, width))
        array[:, :height] = np.eye(height)
        # GUAVA names the root of the least field of each word, so each holds the root of ours.
        array[:, -1] = galois.GF(q, compile="python-calculate").primitive_element
        matrices.append((q, array.tolist()))
    yield from from_gap(matrices)
    for q, rows in matrices:
        yield from from_sage(q, rows)
        yield from from_python(q, rows)


def is_read(sample: Sample) -> bool:
    def run(*arguments: object, text: str = sample.text) -> Rows:
        lines = output("abelian", *arguments, "--q", sample.q, text=text).splitlines()
        return [list(map(int, line.split())) for line in lines]

    width = len(sample.rows[0])
    if sample.kind == "polynomial":
        # Only the zero polynomial generates the zero code, whose matrix is empty.
        code = ["matrix", "generator", "--algebra", width, "--generator", "@-"]
        # One text must name its variable in one way.
        x = "x1" if "x_1" in sample.text else "x"
        plain = "+".join(f"{symbol}*{x}^{power}" for power, symbol in enumerate(sample.rows[0]))
        return run(*code, text=f"{sample.text.strip()} - ({plain})") == []
    is_matrix = run("matrix", "generator", "--generator-matrix", "-") == sample.rows
    if sample.kind == "matrix":
        return is_matrix
    return is_matrix and run("encode", "--algebra", width, "--generator", "1") == sample.rows


def agree() -> None:
    found = list(samples([(q, 3, 47) for q in [2, 3, 4, 9, 13, 16, 256]]))
    wrong = [f"{s.source}, over GF({s.q}):\n{s.text}" for s in found if not is_read(s)]
    if wrong:
        sys.exit("\n".join(wrong))
    print(f"The command reads {len(found)} matrices and polynomials as other systems print them.")


if __name__ == "__main__":
    about = "What each source printed for these rows, from tests/peers/topics/printed.py."
    cases = (
        json.dumps(s._asdict(), ensure_ascii=False)
        for s in samples([(2, 2, 41), (3, 2, 5), (16, 2, 5)])
    )
    print(f'{{"about":"{about}",\n"cases":[\n' + ",\n".join(cases) + "\n]}")
