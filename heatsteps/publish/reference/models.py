"""A model's reference page, made from the model itself."""

import json
import re
import sys
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from ...modelling.model import Model
from ...modelling.study import Study
from ...models.catalogue import SUMMARIES, model_named
from ...problem.reader import read_problem
from ...render.document.blocks import Block, Document, Grid, Heading, Paragraph
from ...render.document.families import family, general
from ...render.files import save
from ...symbolic.tree.quantity import Quantity, Role, Tag
from ..formats import write_document

_HIDDEN = (Role.ARBITRARY, Role.ELEMENT)
_COUNTS = {"layers", "surfaces", "branches"}  # a model with one of these options numbers its quantities without end
_STARRED = (
    "A star marks a quantity that only some options have. "
    "To list those of one set of options, run: heatsteps models {} option=value"
)


def model_page(name: str, table: Mapping[str, Any] | None = None) -> Document:
    """With `table`, the quantities under its options; otherwise those of all the model's variants."""
    model = model_named(name)
    variants = [{"model": name, **variant} for variant in model.variants]
    tables = [{**variants[0], **table}] if table else variants
    studies = [read_problem(each).parts[0].study for each in tables]
    summary = SUMMARIES[model.name]
    endless = not table and any(option.name in _COUNTS for option in model.options)
    quantities = _quantities(model, studies, endless)
    blocks = [Paragraph((f"{summary[0].upper()}{summary[1:]}.",)), *_options(model), *quantities]
    return Document((model.name,), tuple(blocks))


def _options(model: Model) -> list[Block]:
    rows = tuple(((o.name,), (o.accepts,), (_default(o.default),), (o.meaning,)) for o in model.options)
    return [Heading("Options"), Grid((("Option",), ("Values",), ("Default",), ("Meaning",)), rows)] if rows else []


def _default(value: Any) -> str:
    if isinstance(value, tuple):
        return ", ".join(map(str, value))
    return value if isinstance(value, str) else json.dumps(value) if value is not None else ""


def _for_any_index(quantity: Quantity) -> Quantity:
    """T_3 as T_i, and the temperature of a node called room as T_n."""
    if Tag.NODE in quantity.tags:
        head, _, node = quantity.name.partition("_")
        return quantity.but(name=f"{head}_n", meaning=quantity.meaning.removesuffix(node) + "n")
    if "#" not in family(quantity):
        return quantity
    lettered = general(quantity)
    return lettered.but(meaning=re.sub(r"(?<=branch i, from )\w+ to \w+$", "its first node", lettered.meaning))


def _quantities(model: Model, studies: Sequence[Study], endless: bool) -> list[Block]:
    """Those that differ only in a number, such as k_1 and k_2, are listed once."""
    found: dict[str, Quantity] = {}
    counts: Counter[str] = Counter()
    named = [q for study in studies for q in study.quantities.values() if q.meaning and q.role not in _HIDDEN]
    members = Counter(map(family, {q.name: q for q in named}.values()))
    for study in studies:
        own = (q for q in study.quantities.values() if q.meaning and q.role not in _HIDDEN)
        listed = (_for_any_index(q) if endless else general(q) if members[family(q)] > 2 else q for q in own)
        entries = {e.name: e for e in listed}
        found |= {name: q for name, q in entries.items() if name not in found}
        counts.update(list(entries))
    rows = tuple(
        ((name + "*" * (counts[name] < len(studies)),), ((q.unit.text or "–") if q.unit else "",), (q.meaning,))
        for name, q in sorted(found.items(), key=lambda item: min(item[1].role, Role.DERIVED))
    )
    blocks: list[Block] = [Heading("Quantities"), Grid((("Name",), ("SI unit",), ("Meaning",)), rows)] if rows else []
    starred = any(count < len(studies) for count in counts.values())
    return blocks + [Paragraph((_STARRED.format(model.name),))] * starred


def reference_pages() -> dict[str, str]:
    """Each model's page in Markdown, and their index, by file name."""
    pages = {f"{name}.md": write_document(model_page(name), "md").decode() for name in SUMMARIES}
    rows = "".join(f"| [{name}]({name}.md) | {summary} |\n" for name, summary in SUMMARIES.items())
    intro = "`make reference` writes these pages from the models themselves. `examples/` has problem files for each."
    return pages | {"README.md": f"# Models\n\n{intro}\n\n| Model | For |\n| --- | --- |\n{rows}"}


if __name__ == "__main__":
    for file, page in reference_pages().items():
        save(Path(sys.argv[1]) / file, page.encode())
