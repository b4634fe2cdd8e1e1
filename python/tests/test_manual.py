"""Every Python example of the docstrings, the READMEs and the manual."""

import doctest
import importlib
import pkgutil
from pathlib import Path

import pytest

import abelian_codes

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", ROOT / "python/README.md", *sorted(ROOT.glob("docs/*.md"))]


@pytest.mark.parametrize("page", [p for p in PAGES if "```python" in p.read_text("utf-8")], ids=str)
def test_pages(page):
    # A blank line in place of each fence ends the output above it.
    text = page.read_text("utf-8").replace("\n```\n", "\n\n")
    examples = doctest.DocTestParser().get_doctest(text, {}, page.name, str(page), 0)
    results = doctest.DocTestRunner().run(examples)
    assert results.attempted >= text.count("```python") and not results.failed


def test_docstrings():
    names = [m.name for m in pkgutil.walk_packages(abelian_codes.__path__, "abelian_codes.")]
    modules = [abelian_codes, *map(importlib.import_module, names)]
    results = [doctest.testmod(module) for module in modules]
    assert sum(r.attempted for r in results) > 20 and not any(r.failed for r in results)
