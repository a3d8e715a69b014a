"""The shape of the package. Its import rules are the import-linter contracts in pyproject.toml."""

import ast
from collections import Counter

from builders import ROOT

import geoflowloc

PACKAGE = ROOT / "geoflowloc"


def test_modules_lie_in_small_packages():
    assert {path.name for path in PACKAGE.glob("*.py")} == {"__init__.py", "__main__.py"}
    sizes = Counter(path.parent for path in PACKAGE.rglob("*.py") if path.name != "__init__.py")
    assert max(sizes.values()) <= 12


def test_nothing_prints_below_the_command_line():
    printing = {
        path.name
        for path in PACKAGE.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.Name) and node.id == "print"
    }
    assert printing == {"commands.py", "terminal.py"}


def test_every_public_name_exists():
    assert all(getattr(geoflowloc, name).__doc__ for name in geoflowloc.__all__)
