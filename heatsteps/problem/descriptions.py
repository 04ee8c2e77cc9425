"""The [names] table: the meaning, symbol, unit and sign of names of the user's own."""

import re
from collections.abc import Mapping
from typing import Any

from ..errors import Faults, ProblemError, one_line, suggest
from ..modelling.user_names import Description
from ..symbolic.tree.quantity import NON_NEGATIVE, POSITIVE, REAL
from ..symbolic.units.reading import read_unit

_KEYS = ("meaning", "symbol", "unit", "sign")
_SIGNS = {"positive": POSITIVE, "non-negative": NON_NEGATIVE, "any": REAL}
_LONGEST = 200


def _description(entry: Any) -> Description:
    entry = {"meaning": entry} if isinstance(entry, str) else entry
    if not isinstance(entry, Mapping):
        raise ProblemError("It must be a text or a table.", 'Write { meaning = "rate of boil-off", unit = "kg/h" }.')
    for key, value in entry.items():
        if key not in _KEYS:
            raise ProblemError(f"{str(key)[:40]} is not a key of a name.", suggest(str(key), _KEYS, "keys"))
        if not isinstance(value, str) or len(value) > _LONGEST:
            raise ProblemError(f"Its {key} must be a text of at most {_LONGEST} characters.", "Put it in quotes.")
    meaning = one_line(entry.get("meaning", ""))
    if re.search("[{}]", meaning):
        raise ProblemError("A meaning is plain words, with no braces.", "Put LaTeX under symbol.")
    if (sign := entry.get("sign")) is not None and sign not in _SIGNS:
        raise ProblemError(f'"{sign}" is not a sign.', suggest(sign, _SIGNS, "signs"))
    if "unit" in entry:
        read_unit(entry["unit"])
    return Description(re.sub("^[Tt]he ", "", meaning), entry.get("unit"), _SIGNS.get(sign or ""))


def read_descriptions(table: Mapping[str, Any], faults: Faults) -> dict[str, Description]:
    found = {}
    for name, entry in table.items():
        with faults.noting(f"names.{name}"):
            found[name] = _description(entry)
    return found


def symbols_in(table: Mapping[str, Any]) -> dict[str, str]:
    return {name: entry["symbol"] for name, entry in table.items() if isinstance(entry, Mapping) and "symbol" in entry}
