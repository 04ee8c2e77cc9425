"""The line on which each key of a problem file stands."""

import re
from collections.abc import Iterator
from functools import cached_property

from ..errors import Source
from .names import plain_name
from .toml_repair import STRING

_TOKEN = re.compile(rf"{STRING.pattern}|[\n=,\[\]{{}}]|[^\s=,\[\]{{}}\"']+")
Path = tuple[str, ...]


def _path(key: str) -> Path:
    """`part.a.equations[2]` as its four steps. Case matters only in the name of a quantity."""
    steps = [plain_name(step) for step in re.split(r"[.\[\]]+", key) if step.strip()]
    keys = [step.lower().replace("-", "_") for step in steps]
    end = next((i + 1 for i, key in enumerate(keys) if key in ("given", "find", "symbol", "vary", "names")), len(keys))
    return (*keys[:end], *steps[end:])


def _keys(toml: str) -> Iterator[tuple[str, int]]:
    """Each header, key and item of a list, with its line. An item that is one name also goes by that name."""
    line, header, key, target = 1, "", "", ""
    opened: list[tuple[str, int | None]] = []  # each open bracket's key, and how many items a list has had
    in_value = in_header = False
    for token in _TOKEN.findall(toml):
        word, in_list = token.strip("\"'"), bool(opened) and opened[-1][1] is not None
        if in_list and token not in "\n,]":
            owner, count = opened.pop()
            opened.append((owner, (count or 0) + 1))
            yield (target := f"{owner}[{opened[-1][1]}]"), line
            yield from [(f"{owner}.{word}", line)] if word.isidentifier() else []
        if token in "[{" and (in_value or in_list):
            opened.append((target, 0 if token == "[" else None))
            in_value = False
        elif token in "]}" and opened:
            opened.pop()
        elif token in "[]":
            header, in_header = key if in_header else "", token == "["
            yield from [(header, line)] if header else []
        elif token == "=":
            yield (target := f"{opened[-1][0] if opened else header}.{key}"), line
            in_value = True
        elif token in "\n,":
            key, in_value = "", False
        elif not in_value and not in_list:
            key += word
        key = "" if token in "={}[]" else key
        line += token.count("\n")


class FileName(Source):
    """`toml` is the file's text as mended, which has no comments and the same lines."""

    toml = ""

    @cached_property
    def _lines(self) -> dict[Path, int]:
        return {_path(key): line for key, line in reversed(list(_keys(self.toml)))}

    def line_of(self, key: str) -> int | None:
        """A key that `like` copied, or that was typed below a header, is found by how it ends; else by its table."""
        path = _path(key)
        if (
            path[:1] == ("part",)
            and len(path) > 3
            and (dotted := (path[2], key.split(".")[1], *path[3:])) in self._lines
        ):
            return self._lines[dotted]
        for end in range(len(path), 0, -1):
            if path[:end] in self._lines:
                return self._lines[path[:end]]
            tail = path[2:end] if path[0] == "part" else path[:end] if end > 1 else (key,)
            found = [line for other, line in self._lines.items() if tail and other[-len(tail) :] == tail]
            if found and (end == len(path) or path[0] != "part"):
                return min(found)
        return None
