"""A problem's table sorted into drafts, one for each part, before any name is understood."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ..errors import Faults, ProblemError, nearest, suggest
from ..modelling.model import Model
from ..modelling.user_names import Description
from ..models.catalogue import model_named
from ..symbolic.units.words import plain_characters
from .descriptions import read_descriptions, symbols_in
from .names import key_name, plain_name

MAX_PARTS, MAX_EQUATIONS, MAX_NAMES, MAX_NAME_LENGTH = 50, 500, 10_000, 100
PART_KEYS = ("model", "given", "find", "equations", "claims", "symbols")
FILE_KEYS = (
    "title", "statement", "part", "constants", "units", "figures",
    "notation", "symbol", "course", "author", "date", "paper", "detail", "tolerance", "vary", "names",
)  # fmt: skip
_MISPLACED = ("find", "claims", "equations", "symbols")


@dataclass
class Draft:
    """`key` is where its keys stand in the file, such as `part.a.`."""

    name: str
    key: str
    model: Model | None = None
    options: dict[str, Any] = field(default_factory=dict)
    given: dict[str, Any] = field(default_factory=dict)
    find: dict[str, str | None] = field(default_factory=dict)
    equations: list[str] = field(default_factory=list)
    claims: list[str] = field(default_factory=list)
    symbols: list[str] = field(default_factory=list)
    like: str = ""
    without: list[str] = field(default_factory=list)
    lists: dict[str, Any] = field(default_factory=dict)  # listed givens that the model took as measurements
    data_file: Path | None = None
    has_unknown_model: bool = False
    described: dict[str, Description] = field(default_factory=dict)  # of the top-level draft alone


def _table(value: Any, key: str) -> dict[str, Any]:
    if not isinstance(value, Mapping):
        header = "part.a" if key == "part" else key
        raise ProblemError(
            "It must be a table.", f"Write [{header}] on a line of its own, with name = value below it.", key=key
        )
    if len(value) > MAX_NAMES:
        raise ProblemError(f"It has more than {MAX_NAMES} names.", "Split the problem.", key=key)
    found: dict[str, Any] = {}
    for name, item in value.items():
        if len(str(name)) > MAX_NAME_LENGTH:
            raise ProblemError(f"A name is over {MAX_NAME_LENGTH} characters long.", "Shorten it.", key=key)
        if key_name(str(name)) in found:
            raise ProblemError(f"{name} is set twice.", "Keep one of them.", key=f"{key}.{name}")
        found[key_name(str(name))] = item
    return found


def _texts(value: Any, key: str) -> list[str]:
    found = [value] if isinstance(value, str) else value
    if not isinstance(found, list | tuple) or not all(isinstance(item, str) for item in found):
        raise ProblemError("It must be a list of texts.", f'Write {key.rpartition(".")[2]} = ["...", "..."].', key=key)
    if len(found) > MAX_EQUATIONS:
        raise ProblemError(f"It has more than {MAX_EQUATIONS} items.", "Split the problem.", key=key)
    return list(found)


def _names(value: Any, key: str) -> list[str]:
    names = [name for item in _texts(value, key) for name in item.split(",") if name.strip()]
    return [plain_name(name) for name in _texts(names, key)]


def _lift(table: dict[str, Any], home: dict[str, Any], notes: list[str]) -> None:
    """Move to `home` the lists that were typed below one of `table`'s headers."""
    for header in ("given", "find", "symbol", "vary", "names"):
        if isinstance(table.get(header), Mapping):
            inner = table[header] = dict(table[header])
            for key in (k for k in _MISPLACED if k in inner):
                if key in home:
                    raise ProblemError(
                        f"{key} is set twice: here, and above the [{header}] header.",
                        "Keep one.",
                        key=f"{header}.{key}",
                    )
                home[key] = inner.pop(key)
                notes.append(f"{key} was typed below the [{header}] header, and was read as if it stood above it.")


def _flattened(table: dict[str, Any], parts: Mapping[str, Any]) -> dict[str, Any]:
    """TOML reads `a.T = ...` as a table a."""
    found: dict[str, Any] = {}
    for name, item in table.items():
        nested = name in parts and isinstance(item, Mapping)
        found |= {f"{name}.{inner}": value for inner, value in _table(item, name).items()} if nested else {name: item}
    return found


def _key_remedy(word: str, value: Any, options: list[str], keys: tuple[str, ...], prefix: str) -> str:
    if isinstance(value, Mapping) and not {name.lower() for name in value}.isdisjoint(options):
        return "Options stand beside model, with no header of their own."
    if re.match(r"[-+−.\d]*\d\s*[^\d.]", str(value)) and not nearest(word, [*options, "tolerance"]):
        return f"It looks like a quantity: put it below a line [{prefix}given]."
    return f"{suggest(word, (*options, *keys), 'keys')} A quantity's value goes under [{prefix}given]."


def _draft(name: str, table: dict[str, Any], like: Draft | None, parts: Mapping[str, Any], faults: Faults) -> Draft:
    key, other_keys = (f"part.{name}.", ("like", "without", "vary")) if name else ("", FILE_KEYS)
    draft = Draft(name, key, like.model if like else None, has_unknown_model=bool(like and like.has_unknown_model))
    if "model" in table:
        try:
            named = table["model"]
            draft.model = named if isinstance(named, Model) else model_named(plain_characters(str(named)))
        except ProblemError as fault:
            fault.key, draft.has_unknown_model = f"{key}model", True
            faults.add(fault)
    options = [option.name for option in draft.model.options] if draft.model else []
    for typed, value in table.items():
        word = plain_characters(typed).lower().replace("-", "_")
        if word in draft.options:
            faults.add(ProblemError("It is set twice.", "Keep one of them.", key=key + typed))
        elif word in options:
            draft.options[word] = value
        elif typed not in (*PART_KEYS, *other_keys) and not draft.has_unknown_model:
            remedy = _key_remedy(word, value, options, (*PART_KEYS, *other_keys), key)
            owner = f"the model {draft.model.name}" if draft.model else "a problem with no model"
            faults.add(ProblemError(f"It is not a key of {owner}.", remedy, key=key + typed))
    draft.given = _flattened(_table(table.get("given", {}), f"{key}given"), parts)
    find = table.get("find", [])
    draft.find = (
        _flattened(_table(find, f"{key}find"), parts)
        if isinstance(find, Mapping)
        else dict.fromkeys(_names(find, f"{key}find"))
    )
    draft.equations, draft.claims = (_texts(table.get(word, []), key + word) for word in ("equations", "claims"))
    draft.symbols, draft.without = (_names(table.get(word, []), key + word) for word in ("symbols", "without"))
    draft.like = str(table.get("like", ""))
    return draft


def _lowered(table: Mapping[str, Any], keys: tuple[str, ...]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in table.items():
        if (word := key.lower() if key.lower() in keys else key) in found:
            raise ProblemError("It is set twice.", "Keep one of them.", key=key)
        found[word] = value
    return found


def read_drafts(
    typed: Mapping[str, Any], notes: list[str], faults: Faults
) -> tuple[dict[str, Any], Draft, list[Draft]]:
    """The file's own keys, the top-level draft, and the parts with each after the one that it is like."""
    table = _lowered(typed, (*PART_KEYS, *FILE_KEYS))
    _lift(table, table, notes)
    if isinstance(table.get("symbol"), Mapping):
        table["symbol"] = _table(table["symbol"], "symbol")
    parts = {
        name: _lowered(_table(part, f"part.{name}"), (*PART_KEYS, "like", "without", "vary"))
        for name, part in _table(table.get("part", {}), "part").items()
    }
    if len(parts) > MAX_PARTS:
        raise ProblemError(f"There are more than {MAX_PARTS} parts.", "Split the problem.", key="part")
    if parts and "model" in table:
        raise ProblemError("A problem with parts has no model of its own.", "Move it into a [part.NAME].", key="model")
    top = _draft("", table, None, parts, faults)
    with faults.noting():
        names = _flattened(_table(table.get("names", {}), "names"), parts)
        top.described = read_descriptions(names, faults)
        if (symbols := symbols_in(names)) and isinstance(others := table.get("symbol", {}), Mapping):
            for name in symbols.keys() & others.keys():
                raise ProblemError("Its symbol is also set under [symbol].", "Keep one.", key=f"names.{name}")
            table["symbol"] = {**others, **symbols}
    drafts: dict[str, Draft] = {}

    def read(name: str, trail: tuple[str, ...]) -> Draft:
        if name in trail:
            raise ProblemError(
                f"The parts are like one another in a circle: {' → '.join((*trail, name))}.",
                "Give one of them a model.",
                key=f"part.{name}.like",
            )
        if name not in drafts:
            if not re.fullmatch(r"[A-Za-z]\w*", name, re.ASCII):
                raise ProblemError(
                    "A part's name must be a word.",
                    "Use letters, digits and _, starting with a letter.",
                    key=f"part.{name}",
                )
            part, like = parts[name], str(parts[name].get("like", ""))
            if like and like not in parts:
                raise ProblemError(f"There is no part {like}.", suggest(like, parts, "parts"), key=f"part.{name}.like")
            if "without" in part and not like:
                raise ProblemError(
                    "It drops givens that like has copied, and there is no like.",
                    "Take it out.",
                    key=f"part.{name}.without",
                )
            _lift(part, part, notes)
            drafts[name] = _draft(name, part, read(like, (*trail, name)) if like else None, {}, faults)
        return drafts[name]

    for name in parts:
        read(name, ())
    _move_to_parts(top, drafts)
    return {key: table[key] for key in FILE_KEYS if key in table and key != "part"}, top, list(drafts.values())


def _move_to_parts(top: Draft, drafts: Mapping[str, Draft]) -> None:
    """`a.T` at the top level is `T` in part a."""

    def home(name: str, key: str) -> tuple[Draft, str]:
        part, _, local = name.partition(".")
        if part not in drafts:
            raise ProblemError(
                f"There is no part {part}.", suggest(part, drafts, "parts") if drafts else "Drop the prefix.", key=key
            )
        return drafts[part], local

    for word in ("given", "find"):
        for name in [name for name in getattr(top, word) if "." in name]:
            draft, local = home(name, f"{word}.{name}")
            if local in getattr(draft, word):
                raise ProblemError("It is set twice: here, and in its part.", "Keep one.", key=f"{word}.{name}")
            getattr(draft, word)[local] = getattr(top, word).pop(name)
    for name in [name for name in top.symbols if "." in name]:
        draft, local = home(name, "symbols")
        draft.symbols.append(local)
        top.symbols.remove(name)
