"""The answer key: a row for each version, with its givens, answers and tolerances."""

import csv
import io
from collections.abc import Sequence

from ...problem.materials import material_named
from ...render.writers.csv_cells import as_text
from .selection import Valid


def _header(name: str, unit: str) -> str:
    return f"{name} [{unit}]" if unit else name


def _number(value: float) -> str:
    return f"{value + 0.0:.12g}"


def _givens(version: Valid) -> dict[str, str]:
    cells = {}
    for label, (number, unit) in version.givens.items():
        cells[_header(label, unit)] = _number(number)
        if material_named(version.draw[label]):
            cells[f"{label} material"] = as_text(version.draw[label])
    return cells


def _answers(version: Valid) -> dict[str, str]:
    cells = {}
    for target in version.targets:
        for place, (value, tolerance) in enumerate(zip(target.values, target.tolerances, strict=True), start=1):
            name = target.name + f" solution {place}" * (place > 1)
            cells[_header(name, target.unit)] = _number(value)
            cells[_header(f"{name} tolerance", target.unit)] = _number(tolerance)
    return cells


def answer_key(versions: Sequence[Valid]) -> bytes:
    """Excel reads UTF-8 only after a byte-order mark, which is left out where all is ASCII."""
    groups = (
        [{"version": str(number)} for number in range(1, len(versions) + 1)],
        [_givens(version) for version in versions],
        [_answers(version) for version in versions],
        [{"warnings": as_text(" ".join(version.warnings))} if version.warnings else {} for version in versions],
    )
    columns = [(group, name) for group in groups for name in dict.fromkeys(name for row in group for name in row)]
    writer = csv.writer(file := io.StringIO())
    writer.writerow(as_text(name) for _, name in columns)
    writer.writerows([group[row].get(name, "") for group, name in columns] for row in range(len(versions)))
    text = file.getvalue()
    return text.encode("ascii" if text.isascii() else "utf-8-sig", errors="replace")
