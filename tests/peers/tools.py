"""Runs the programs that `run` has put on the path."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any


def output(*command: object, text: str = "") -> str:
    done = subprocess.run(list(map(str, command)), input=text, capture_output=True, text=True)
    if done.returncode != 0:
        sys.exit(f"{command} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def gap(script: str) -> str:
    with tempfile.NamedTemporaryFile("w", suffix=".g") as file:
        file.write(f'LoadPackage("guava");;\n{script}\nQUIT;\n')
        file.flush()
        return output("gap", "-q", "-b", "--quitonbreak", file.name)


def vectors(name: str) -> list[dict[str, Any]]:
    return json.loads((Path(__file__).parents[1] / "vectors" / name).read_text())["cases"]


def flags(case: dict[str, Any]) -> list[str]:
    """The flags that name an abelian code."""
    axes = ",".join(map(str, case["axes"]))
    return ["--q", str(case["q"]), "--algebra", axes, "--zeros", str(case["zeros"])]
