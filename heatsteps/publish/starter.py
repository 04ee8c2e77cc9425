"""A commented problem file for a model, with typical values for just the givens that its usual results need."""

import json
from collections.abc import Mapping
from typing import Any

from ..errors import ProblemError
from ..models.catalogue import SUMMARIES, model_named
from ..problem.display import Display
from ..problem.reader import read_problem
from ..solver.search.solutions import search
from ..solver.solve import solve_problem
from ..solver.system import System
from ..symbolic.numeric.significant_figures import digits
from ..symbolic.tree.quantity import Quantity, Role


def starter(table: Mapping[str, Any]) -> dict[str, Any]:
    """The table, with givens and questions added so that it solves."""
    model = model_named(table["model"])
    chosen = any(option.name in table for option in model.options) and not model.takes_equations
    table = {"model": model.name, **({} if chosen else model.variants[0]), **table}
    problem = read_problem(table)
    display, usual = problem.display, problem.parts[0].study.usual
    wanted = [q.name for q in usual if q.name not in problem.givens]
    found = search(System(problem), problem.values(), wanted, symbolic=True)
    needed = {name for free in found.depends.values() for name in free}
    inputs = [quantity for name, quantity in problem.quantities.items() if name in needed]
    if not (inputs or problem.givens) or any(quantity.unit is None for quantity in inputs):
        return {**table, "find": table.get("find") or wanted}

    def filled(values: Mapping[str, float]) -> dict[str, Any]:
        given = {q.name: _typed(display, q, values[q.name]) for q in inputs}
        units = {name: display.unit(problem.quantities[name]).text for name in wanted}
        return {**table, "given": {**table.get("given", {}), **given}, "find": units}

    typical = filled({quantity.name: quantity.typical for quantity in inputs})
    try:
        trial = read_problem(typical)
        search(System(trial), trial.values(), wanted)
    except ProblemError:  # the typical values don't suit these options or the user's own givens
        return filled(found.states[0].values)
    return typical


def _typed(display: Display, quantity: Quantity, value: float) -> str:
    unit = display.unit(quantity)
    return f"{digits(display.number(quantity, value, unit), 4, pad=False)} {unit.text}".strip()


def _value(value: Any) -> str:
    if isinstance(value, Mapping):
        return "{ " + ", ".join(f"{_key(key)} = {_value(item)}" for key, item in value.items()) + " }"
    return (
        f"[{', '.join(map(_value, value))}]"
        if isinstance(value, list | tuple)
        else json.dumps(value, ensure_ascii=False)
    )


def _key(key: str) -> str:
    return key if key.isascii() and key.isidentifier() else json.dumps(key, ensure_ascii=False)


def _line(key: str, value: Any, comment: str = "", off: bool = False) -> str:
    line = f"{'# ' * off}{_key(key)} = {_value(value)}"
    return f"{line:<34} # {comment}" if comment else line


def starter_file(typed: Mapping[str, Any]) -> str:
    table = starter(typed)
    problem = read_problem(table)
    solve_problem(problem)  # a fault in the user's own settings is reported now
    model, study = model_named(table["model"]), problem.parts[0].study
    meanings = {name: q.meaning for name, q in study.quantities.items() if q.role != Role.OWN}
    lines = [
        f"# {SUMMARIES[model.name].capitalize()}.",
        f"# `heatsteps models {model.name}` lists every quantity. Any of them may be given, or asked for.",
    ]
    lines += [_line("title", table.get("title", study.title)), _line("model", model.name)]
    for option in model.options:
        value = (
            study.options[option.name] if not isinstance(table.get(option.name), list | Mapping) else table[option.name]
        )
        value = (
            value[0]
            if isinstance(value, tuple) and len(value) == 1 and isinstance(value[0], str) and option.default
            else value
        )
        lines.append(
            _line(
                option.name,
                value if value is not None else "",
                f"{option.meaning}: {option.accepts}",
                off=option.name not in table,
            )
        )
    skipped = {"model", "title", "given", "find", *(option.name for option in model.options)}
    lines += [_line(key, value) for key, value in table.items() if key not in skipped]
    if isinstance(table["find"], list) and table["find"]:
        lines.append(_line("find", table["find"], "with no givens, the answers are formulas"))
    for header in ("given", "find"):
        if isinstance(table.get(header), Mapping) and table[header]:
            lines += [
                "",
                f"[{header}]",
                *(_line(n, v, meanings.get(study.aliases.get(n, n), "")) for n, v in table[header].items()),
            ]
    return "\n".join(lines) + "\n"
