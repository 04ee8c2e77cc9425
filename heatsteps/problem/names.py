"""What a typed name means in a model, and what to say when it means nothing."""

import dataclasses
import json
import re
import unicodedata
from collections.abc import Callable, Hashable, Iterable
from functools import lru_cache

from ..errors import HeatstepsError, ProblemError, suggest
from ..modelling.model import Model
from ..modelling.study import Setting, Study
from ..symbolic.parse.tokens import plain_names
from ..symbolic.units.words import plain_characters
from .suggestions import likely_name

_LOOKALIKES = str.maketrans("АВСЕНКМРТХаекорсухΑΒΕΗΚΜΝΡΤ∆ϱ", "ABCEHKMPTXaekopcyxABEHKMNPTΔρ")  # Cyrillic and Greek
_MOST_REBUILT = 1000  # quantities of a study that is run again under other options, to find the one that a name needs


def plain_name(name: str) -> str:
    """ρ, T∞, T₁, Tₛ and ṁ as rho, T_inf, T_1, T_s and m_dot."""
    if not name.isascii():
        name = re.sub("[\uf000-\uf0ff]", lambda match: plain_characters(match[0]), name)
        name = unicodedata.normalize("NFD", name).translate(_LOOKALIKES).replace("\u0307", "_dot").replace("Δp", "dp")
        name = plain_characters(plain_names(re.sub("[ₐ-ₜᵢ-ᵥⱼ]+", r"_\g<0>", name))).replace("__", "_")
    return name.strip()


def key_name(name: str) -> str:
    """A key may also be typeset: T_{1}, $\\rho$, T∞,in or T 1."""
    if not name.isidentifier():
        name = re.sub(r"\\Delta\s*", "Δ", re.sub(r"\\dot\s*\{?(\w)\}?", r"\1_dot", name)).replace("\\infty", "∞")
        name = re.sub(r"[${}]|\\(?:text|mathrm|var)?", "", re.sub(r"\\(?:var)?epsilon", "eps", name))
        name = re.sub(r"\s*,\s*|(?<=\w) (?=\d)", "_", name.replace("Δ ", "Δ"))
    return plain_name(name)


def local_name(study: Study, name: str) -> str | None:
    """The study's own name for `name`, which may be an alias, T1 for T_1, or F12 for F_1_2."""
    indexed = re.sub(r"(?<=[A-Za-z])(?=\d)", "_", name)
    is_pair = re.fullmatch(r"\w+_\d\d", indexed) and not any(  # among ten surfaces or more, Q_12 may be one's own
        re.sub(r"\d+$", "10", spelling) in study.quantities for spelling in (indexed, "A_1")
    )
    for spelling in (name, indexed, *([f"{indexed[:-1]}_{indexed[-1]}"] if is_pair else [])):
        if (found := study.aliases.get(spelling, spelling)) in study.quantities:
            return found
    return None


@lru_cache(maxsize=64)  # a file may have many unknown names
def _under(build: Callable[[Setting], Study], study: Study, option: str, value: Hashable) -> Study | None:
    try:
        return build(dataclasses.replace(study.setting, options={**study.options, option: value}, formulas={}))
    except HeatstepsError:
        return None


def _needed_option(model: Model, study: Study, name: str) -> str | None:
    for option in model.options if len(study.quantities) <= _MOST_REBUILT else ():
        for value in option.others(study.options[option.name]):
            other = value != study.options[option.name] and _under(model.study, study, option.name, value)
            if other and local_name(other, name):
                one = isinstance(value, tuple) and len(value) == 1 and isinstance(value[0], str)
                return f"{option.name} = {json.dumps(value[0] if one else value)}"
    return None


def unknown_name(
    model: Model | None, study: Study, name: str, others: Iterable[str], key: str, unit: str = ""
) -> ProblemError:
    """`unit` is what the name was typed with."""
    known = [*study.aliases, *(n for n, q in study.quantities.items() if n not in study.constants), *others]
    if model is None:
        remedy = (
            suggest(name, known, "names") if known else 'Name a model, such as model = "conduction", or add equations.'
        )
        return ProblemError(f"No equation has a quantity {name}.", remedy, key=key)
    if name in study.hints:
        return ProblemError(f"{name} is not a quantity of {model.name} with these options.", study.hints[name], key=key)
    if name.lower() in study.options:
        return ProblemError(
            f"{name} is an option, not a quantity.", "Move it up beside model, above any [header].", key=key
        )
    if option := _needed_option(model, study, name):
        return ProblemError(
            f"{name} is not a quantity of {model.name} with these options.",
            f"Set {option}, or leave {name} out.",
            key=key,
        )
    remedy = f"{likely_name(study, name, known, unit)} `heatsteps models {model.name}` lists them all."
    return ProblemError(f"{name} is neither a quantity of {model.name} nor in an equation.", remedy, key=key)
