"""The name that a user most likely meant, from its spelling, its meaning, other books' symbols and its unit."""

import re
from collections.abc import Sequence

from ..errors import ProblemError, listed, nearest, suggest
from ..modelling.study import Study
from ..symbolic.tree.quantity import Quantity
from ..symbolic.units.reading import read_unit

_MOST_OFFERED = 6
_ELSEWHERE = {  # what other books write, and the names that it may stand for here
    r"T_?(?:a|amb\w*|air|f|fluid|env)": "T_inf T_inf_out", r"T_?(?:w|wall|surf\w*)": "T_s T_b", r"T_?surr\w*": "T_sur",
    r"T_?(?:0|o|init\w*)": "T_i T_b", r"q(?:''|″|′′)": "q", r"q['′]": "q_l", r"q(?:'{3}|_dot|_?[vg])|[eg]_dot": "q_gen",
    "Q_dot|Phi": "Q", "[VvUw]|[Uu]_inf|vel": "u", "delta|[tbl]|dx": "L delta", "lambda": "k", "alpha": "h",
    "a": "alpha", "[FS]": "A A_s", "[cC]_?[pP]": "c", "tau": "t", "e|epsilon": "eps",
}  # fmt: skip


def takes(quantity: Quantity, unit: str) -> bool:
    try:
        read_unit(unit, quantity.dimension)
    except ProblemError:
        return False
    return True


def _described(name: str, quantity: Quantity | None) -> str:
    return f"{name} ({quantity.meaning})" if quantity is not None and quantity.meaning else name


def likely_name(study: Study, name: str, known: Sequence[str], unit: str) -> str:
    """A remedy for an unknown name. Where its unit fits some quantities, only those are offered."""
    quantities = {n: q for n in known if (q := study.quantities.get(study.aliases.get(n, n))) is not None}
    fitting = [n for n, quantity in quantities.items() if unit and takes(quantity, unit)]
    names = [*fitting, *(n for n in known if n not in quantities)] if fitting else list(known)
    alike = [n for n in names if n.lower().replace("_", "") == name.lower().replace("_", "")]
    other = [n for typed, meant in _ELSEWHERE.items() if re.fullmatch(typed, name) for n in meant.split() if n in names]
    words = set(name.lower().split("_")) if len(name) > 3 else {""}
    meant = [n for n in names if n in quantities and words <= set(quantities[n].meaning.lower().split())]
    if match := next(iter([nearest(name, alike)] if alike else [*other, *meant]), None) or nearest(name, names):
        return (
            f"Did you mean {match}? It is the {quantities[match].meaning}."
            if match in other
            else f"Did you mean {match}?"
        )
    if fitting:
        distinct = {quantities[n].name: n for n in fitting[::-1]}.values()
        offered = [_described(n, quantities[n]) for n in fitting if n in distinct][:_MOST_OFFERED]
        return f"By its unit it could be {listed(offered, 'or')}."
    return suggest(name, known, "names")


def sibling(study: Study, quantity: Quantity, unit: str) -> str:
    """For a unit that doesn't fit: the name, differing only in case or in a subscript, that it does fit."""
    name = quantity.name.rpartition(".")[2]
    for other in (name.swapcase(), name[0].swapcase() + name[1:], f"{name.lower()}_l", "q", "Q", "R_area"):
        found = study.quantities.get(study.aliases.get(other, other))
        if found is not None and other[0].lower() == name[0].lower() and found.dimension and takes(found, unit):
            return f" Or did you mean {_described(other, found)}?"
    return ""
