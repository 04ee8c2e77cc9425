"""What the tests of notebooks share."""

import copy
import json
from pathlib import Path

import nbformat
import pytest

from heatsteps.publish.notebook.kernel import kernel

COURSE = Path(__file__).parents[2] / "notebooks"
EXAMPLES = COURSE.parent / "examples"
_VALUES = "import json; print(json.dumps({name: result.value for name, result in solution.items()}))"


@pytest.fixture(scope="module")
def run():
    with kernel() as run:
        yield run


def read(text):
    node = nbformat.reads(text, as_version=4)
    nbformat.validate(node)
    return node


def tagged(node, tag):
    return [cell for cell in node.cells if tag in cell.metadata.get("tags", ())]


def shown(cell):
    """The Markdown or the LaTeX that a cell displays, or else its text."""
    data = cell.outputs[-1].data
    return data.get("text/markdown") or data.get("text/latex") or data["text/plain"]


def edited(node, *changes):
    """Up to its answers, with each `old` of `changes`, which stands in just one code cell, replaced by its `new`."""
    node = copy.deepcopy(node)
    del node.cells[node.cells.index(tagged(node, "answers")[-1]) + 1 :]
    for old, new in changes:
        (cell,) = (cell for cell in node.cells if cell.cell_type == "code" and old in cell.source)
        cell.source = cell.source.replace(old, new)
    return node


def run_for_values(run, node):
    """The notebook with its outputs, and the unrounded values of its last solution."""
    node = copy.deepcopy(node)
    node.cells.append(nbformat.v4.new_code_cell(_VALUES))
    ran = run(node)
    return ran, json.loads(ran.cells.pop().outputs[0].text)


def is_quiet(node):
    return not [output for cell in node.cells for output in cell.get("outputs", ()) if output.get("name") == "stderr"]
