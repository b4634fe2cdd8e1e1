"""What the topics share: running the programs that `run` has put on the path, and timing."""

import functools
import importlib
import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

HERE = Path(__file__).parent
MB, GIB = 10**6, 2**30

#: The task, the peer, our seconds, the peer's seconds, and the least ratio that will do.
Race = tuple[str, str, float, float, float]

#: The task, its seconds and bytes, and the most of each that will do.
Budget = tuple[str, float, int, float, int | None]

#: The task, how many of its cases succeeded, their number, and the least that will do.
Count = tuple[str, int, int, int]


def from_topics(function: str) -> list[Callable[[], Any]]:
    """The function of that name in each topic that the command line names, or in all of them."""
    known = sorted(path.stem for path in (HERE / "topics").glob("*.py"))
    for name in sys.argv[1:]:
        if name not in known:
            sys.exit(f"{name} is no topic; there are {', '.join(known)}")
    topics = [importlib.import_module(f"topics.{name}") for name in sys.argv[1:] or known]
    return [getattr(topic, function) for topic in topics if hasattr(topic, function)]


def output(*command: object, text: str = "") -> str:
    done = subprocess.run(list(map(str, command)), input=text, capture_output=True, text=True)
    if done.returncode != 0:
        sys.exit(f"{command} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def gap(script: str, cap: float | None = None) -> Any:
    """What GAP prints, or None if it and its programs are stopped after `cap` seconds."""
    with tempfile.NamedTemporaryFile("w", suffix=".g") as file:
        file.write(f'LoadPackage("guava");;\n{script}\nQUIT;\n')
        file.flush()
        command = ["gap", "-q", "-b", "--quitonbreak", file.name]
        if cap is None:
            return output(*command)
        pipes: dict[str, Any] = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE}
        with subprocess.Popen(command, text=True, start_new_session=True, **pipes) as run:
            try:
                return run.communicate(timeout=cap)[0]
            except subprocess.TimeoutExpired:
                # GAP starts its programs in sessions of their own.
                subprocess.run(["pkill", "-KILL", "-P", str(run.pid)])
                run.kill()
                return None


def vectors(name: str) -> list[dict[str, Any]]:
    return json.loads((HERE.parent / "vectors" / name).read_text())["cases"]


def flags(case: dict[str, Any]) -> list[str]:
    """The flags that name an abelian code."""
    axes = ",".join(map(str, case["axes"]))
    return ["--q", str(case["q"]), "--algebra", axes, "--zeros", str(case["zeros"])]


def best(work: Callable[[], object]) -> float:
    """The least time of at least three runs and at least a second."""
    times: list[float] = []
    while len(times) < 3 or sum(times) < 1:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def process(command: str, text: str = "") -> tuple[float, int]:
    """The seconds and the peak bytes of one whole process."""
    with tempfile.NamedTemporaryFile("r") as report:
        start = time.perf_counter()
        output("time", "-f", "%M", "-o", report.name, *command.split(), text=text)
        return time.perf_counter() - start, int(report.read()) * 1024


def timings(*case: object, program: str = "timings") -> float:
    """The seconds that one of our Rust examples prints for a case."""
    return float(output(program, *case))


@functools.cache
def compiled(source: str, *options: str) -> Path:
    """A C file of this directory, compiled with options such as `-lm4ri`."""
    program = Path(os.environ["PEERS_SCRATCH"]) / Path(source).stem
    output("gcc", "-O2", "-o", program, HERE / source, *options)
    return program


def debian_version(package: str) -> str:
    return output("dpkg-query", "-W", "-f=${Version}", package)
