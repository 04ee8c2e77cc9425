import ast
from collections import defaultdict
from functools import cache
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

import heatsteps

ROOT = Path(heatsteps.__file__).parent
LAYERS = {
    "": "errors cache symbolic equations derive modelling models problem solver verification render publish api cli",
    "symbolic": "effort lazy units tree algebra numeric print parse sympy calculus",
    "verification": "verdict trees reading judging diagnosis wording grounds judge",
    "render": "options files maths fonts figures document writers",
}
SOURCES = {
    tuple(part for part in path.relative_to(ROOT).with_suffix("").parts if part != "__init__"): path
    for path in ROOT.rglob("*.py")
}


@cache
def tree(module):
    return ast.parse(SOURCES[module].read_text(encoding="utf-8"))


def imports(module):
    """Wherever they stand: in a function, or only for the type checker."""
    package = module if SOURCES[module].name == "__init__.py" else module[:-1]
    for node in ast.walk(tree(module)):
        if isinstance(node, ast.Import):
            assert not any(alias.name.startswith("heatsteps") for alias in node.names), module
        elif isinstance(node, ast.ImportFrom) and node.level:
            base = (*package[: len(package) + 1 - node.level], *filter(None, (node.module or "").split(".")))
            yield from ((*base, a.name) if (*base, a.name) in SOURCES else base for a in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.module.startswith("heatsteps"), module


@cache
def between_siblings():
    """Each import, as one between two files or folders of the same folder."""
    graph = defaultdict(set)
    for module in SOURCES:
        for other in imports(module):
            depth = next((n for n, (a, b) in enumerate(zip(module, other, strict=False), 1) if a != b), 0)
            if depth:
                graph[module[:depth]].add(other[:depth])
    return graph


@pytest.mark.parametrize("folder", LAYERS)
def test_a_layer_imports_only_from_those_below(folder):
    rank, inside = LAYERS[folder].split().index, tuple(filter(None, [folder]))
    pairs = [(a[-1], b[-1]) for a, others in between_siblings().items() for b in others if a[:-1] == inside]
    assert pairs
    assert not [(a, b) for a, b in pairs if a != "__main__" and rank(b) > rank(a)]


def test_no_files_or_folders_import_one_another_in_a_circle():
    for graph in ({module: set(imports(module)) for module in SOURCES}, between_siblings()):
        assert len(list(TopologicalSorter(graph).static_order())) > 300  # it raises at a circle


def test_a_model_imports_only_the_kit_the_equations_and_its_own_files():
    models = [module for module in SOURCES if module[:1] == ("models",) and module[1:] not in ((), ("catalogue",))]
    strangers = [
        (module, other)
        for module in models
        for other in imports(module)
        if other[0] not in ("modelling", "equations") and other[:2] != module[:2]
    ]
    assert len(models) > 100 and not strangers


def test_nothing_evaluates_text():
    forbidden = {"eval", "exec", "sympify", "parse_expr", "parse_latex"}
    calls = [
        (module, getattr(node.func, "id", None) or getattr(node.func, "attr", None))
        for module in SOURCES
        for node in ast.walk(tree(module))
        if isinstance(node, ast.Call)
    ]
    assert not [call for call in calls if call[1] in forbidden]
