"""The tables in docs/correlations.md, written from the records."""

import sys
from itertools import groupby
from pathlib import Path

from ...equations.correlations import CORRELATIONS, Correlation
from ...equations.correlations.record import chained
from ...symbolic.print.latex import to_latex
from ...symbolic.tree.expression import Expr, Less

MARKER = "<!-- All below is written from the records by `make reference`. -->"
_USER_OPTIONS = ("wall", "section", "arrangement", "enclosure", "correlation")


def _maths(expr: Expr) -> str:
    return f"${to_latex(expr, True)}$"


def _conditions(conditions: list[Less]) -> str:
    return ", ".join(map(_maths, chained(conditions)))


def _row(record: Correlation) -> str:
    options = [f"`{name}` = {' or '.join(values)}" for name, values in record.applies.items() if name in _USER_OPTIONS]
    formulas = (
        _maths(record.gives.equals(band.formula)) + (f" for {_conditions(list(band.when))}" if band.when else "")
        for band in record.bands
    )
    cells = (
        f"`{record.name}`" if record.gives.name == "Nu" else "",
        "<br>".join([record.title, *options]),
        "<br>".join([*formulas, *filter(None, [record.note])]),
        "<br>".join(_conditions(list(span.conditions())) for span in record.ranges),
        record.reference.value,
        record.source,
    )
    return f"| {' | '.join(cells)} |"


def tables() -> str:
    flows = list(dict.fromkeys(record.applies["flow"] for record in CORRELATIONS))
    lines = []
    ordered = sorted(CORRELATIONS, key=lambda record: flows.index(record.applies["flow"]))
    for names, records in groupby(ordered, key=lambda record: record.applies["flow"]):
        header = "| `correlation` | what | formula | range | properties at the | due to |"
        lines += ["", f"### {', '.join(names)}", "", header, "| --- " * 6 + "|", *map(_row, records)]
    return "\n".join(lines) + "\n"


def refreshed(page: str) -> str:
    """The page, with all that follows the marker written afresh."""
    return f"{page.partition(MARKER)[0]}{MARKER}\n{tables()}"


if __name__ == "__main__":
    path = Path(sys.argv[1])
    path.write_text(refreshed(path.read_text(encoding="utf-8")), encoding="utf-8")
