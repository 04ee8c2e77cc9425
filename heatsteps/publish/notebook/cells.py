"""Cells, and the file that holds them."""

import hashlib
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from .code import literal

WIDTH = 100
_METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}


@dataclass(frozen=True)
class Cell:
    """`tag` says what a code cell is for, such as givens or exercise."""

    source: str
    is_code: bool = False
    tag: str = ""


def text(*paragraphs: str) -> Cell:
    return Cell("\n\n".join(filter(None, paragraphs)))


def code(*lines: str, tag: str = "") -> Cell:
    return Cell("\n".join(lines), True, tag)


def filled(items: Sequence[str], indent: str = "    ") -> list[str]:
    """As many items to a line as fit, each with its comma."""
    lines: list[str] = []
    for item in items:
        if lines and len(lines[-1]) + len(item) + 2 <= WIDTH:
            lines[-1] += f" {item},"
        elif len(indent + item) < WIDTH or not item.startswith("Eq("):
            lines.append(f"{indent}{item},")
        else:
            sides = (row for side in _cut(item[3:-1], (", ",)) for row in _folded(side.lstrip(", "), indent + "    "))
            lines += [f"{indent}Eq(", *sides, f"{indent}),"]
    return lines


def _cut(source: str, marks: tuple[str, ...]) -> list[str]:
    """In pieces, each beginning at a mark that stands outside all brackets."""
    depth, starts = 0, [0]
    for index, letter in enumerate(source):
        depth += (letter in "([{") - (letter in ")]}")
        starts += [index] * (not depth and source.startswith(marks, index))
    return [source[start:end] for start, end in zip(starts, [*starts[1:], None], strict=True)]


def _folded(side: str, indent: str) -> list[str]:
    """A long sum, broken before its signs."""
    rows: list[str] = []
    for term in _cut(side, (" + ", " - ")):
        if rows and len(rows[-1] + term) < WIDTH:
            rows[-1] += term
        else:
            rows.append(indent + term.lstrip())
    return [*rows[:-1], f"{rows[-1]},"]


def bracketed(opening: str, items: Sequence[str], closing: str) -> str:
    whole = f"{opening}{', '.join(items)}{closing}"
    return whole if len(whole) <= WIDTH else "\n".join([opening, *filled(items), closing])


def _entry(key: str, value: Any, indent: str) -> str:
    """A long table or list is opened out."""
    start, inner = f"{indent}{literal(key)}: ", indent + "    "
    if len(whole := f"{start}{literal(value)},") <= WIDTH or not isinstance(value, dict | list | tuple):
        return whole
    if isinstance(value, dict):
        return "\n".join([f"{start}{{", *(_entry(*item, inner) for item in value.items()), f"{indent}}},"])
    return "\n".join([f"{start}[", *filled([literal(item) for item in value], inner), f"{indent}],"])


def dictionary(name: str, table: Mapping[str, Any], comments: Mapping[str, str] | None = None) -> str:
    """`name = {...}`, with an entry to a line."""
    if not comments and len(whole := f"{name} = {literal(dict(table))}") <= WIDTH:
        return whole
    lines = {key: _entry(key, value, "    ") for key, value in table.items()}
    width = max((len(line) for line in lines.values() if len(line) < 44), default=0)
    noted = (f"{line:<{width}}  {(comments or {}).get(key, '')}".rstrip() for key, line in lines.items())
    return "\n".join([f"{name} = {{", *noted, "}"])


def to_node(cells: Iterable[Cell]) -> Any:
    """A cell's id comes from what it holds, so the same input gives the same notebook. Runs of text are joined."""
    from nbformat import v4

    joined: list[Cell] = []
    for cell in (cell for cell in cells if cell.source):
        joins = joined and not (cell.is_code or joined[-1].is_code or cell.source.startswith("#"))
        joined.append(text(joined.pop().source, cell.source) if joins else cell)
    seen: Counter[str] = Counter()
    nodes = []
    for cell in joined:
        source = cell.source.encode(errors="replace")
        seen[cell.source] += 1
        identity = hashlib.sha256(b"%d %b" % (seen[cell.source], source)).hexdigest()[:12]
        make = v4.new_code_cell if cell.is_code else v4.new_markdown_cell
        nodes.append(make(source.decode(), id=identity, metadata={"tags": [cell.tag]} if cell.tag else {}))
    return v4.new_notebook(cells=nodes, metadata=_METADATA)


def written(node: Any) -> str:
    import nbformat

    return str(nbformat.writes(node)) + "\n"
