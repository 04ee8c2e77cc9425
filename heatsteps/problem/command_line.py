"""`name=value` words as a problem's table."""

from collections.abc import Iterable
from typing import Any

from ..errors import ProblemError
from ..models.catalogue import model_named
from .drafts import FILE_KEYS
from .files import read_toml

_LISTS = ("equations", "claims", "symbols", "conditions")


def table_from(model: str, settings: Iterable[str], find: Iterable[str] = ()) -> dict[str, Any]:
    """Each name is an option, another key of a problem file, or else a given. Lists and tables are as in TOML."""
    options = [option.name for option in model_named(model).options]
    table: dict[str, Any] = {"model": model, "given": {}}
    for word in settings:
        name, equals, text = (piece.strip() for piece in word.partition("="))
        if not equals or not name:
            raise ProblemError(
                "It is not of the form name=value.", 'Quote a value that has a space: L="20 mm".', key=word
            )
        value: Any = read_toml(f"value = {text}")[0]["value"] if text.startswith(("[", "{")) else text
        is_key = name.lower() in (*options, *FILE_KEYS, *_LISTS)
        home, name = (table, name.lower()) if is_key else (table["given"], name)
        if is_key and name in _LISTS:
            home[name] = [*home.get(name, []), *(value if isinstance(value, list) else map(str.strip, text.split(";")))]
        elif name in home:
            raise ProblemError("It is set twice.", "Keep one.", key=name)
        else:
            home[name] = value
    asked = [item.partition("=") for word in find for item in ([word] if "=" in word else word.split(","))]
    return table | {"find": {name.strip(): unit if equals else None for name, equals, unit in asked}}
