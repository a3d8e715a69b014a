"""The import rules between the layers."""

import ast
import sys
from importlib.util import resolve_name

import pytest
from builders import ROOT

import geoflowloc

PACKAGE = ROOT / "geoflowloc"
LAYERS = {"ingest", "solver", "export", "planning", "batch", "qgis_plugin"}
ABOVE = {"study", "graph_study", "cli", "terminal", "qgis_setup"}


def imports(folder):
    for path in (PACKAGE / folder).rglob("*.py"):
        package = ".".join(path.relative_to(ROOT).parts[:-1])
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                yield from (alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                module = resolve_name("." * node.level + (node.module or ""), package)
                yield from (f"{module}.{alias.name}" for alias in node.names)


def ours(folder):
    return {name.split(".")[1] for name in imports(folder) if name.startswith("geoflowloc.")}


def others(folder):
    return {name.split(".")[0] for name in imports(folder)} - sys.stdlib_module_names - {"geoflowloc"}


@pytest.mark.parametrize(
    ("layer", "below"), [("ingest", set()), ("solver", set()), ("export", set()), ("planning", {"solver"})]
)
def test_layers_do_not_import_one_another(layer, below):
    assert ours(layer) & (LAYERS | ABOVE) == {layer} | below


def test_the_solver_knows_no_geometry_or_files():
    assert others("solver") == {"numba", "numpy", "pylmcf", "scipy"}
    assert ours("solver") == {"solver", "arrays", "errors", "progress"}


def test_the_plugin_imports_only_qgis_and_the_standard_library():
    assert (others("qgis_plugin"), ours("qgis_plugin")) == ({"qgis"}, {"qgis_plugin"})


def test_nothing_prints_below_the_command_line():
    printing = {
        path.name
        for path in PACKAGE.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.Name) and node.id == "print"
    }
    assert printing == {"cli.py", "terminal.py"}


def test_every_public_name_exists():
    assert all(getattr(geoflowloc, name).__doc__ for name in geoflowloc.__all__)
