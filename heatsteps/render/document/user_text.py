"""A user's title or statement as spans. Text stays text; maths must use only the allowed commands."""

import re
from collections.abc import Callable

from ..maths import Unreadable, read
from .blocks import Span, Spans, TypedMaths

_MATHS = re.compile(r"(?<!\\)\$(?=\S)([^$\n]{1,500})(?<=\S)\$(?!\d)")


def is_allowed(latex: str) -> bool:
    """Whether it is well-formed maths in the allowed commands."""
    try:
        return bool(read(latex))
    except Unreadable:
        return False


def user_spans(text: str, insert: Callable[[str], Span | None] = lambda name: None) -> Spans:
    """`insert` gives what stands for {name}, or None to leave it as typed."""
    spans: list[Span] = []
    for index, piece in enumerate(_MATHS.split(" ".join(text.split()))):
        if index % 2:
            spans.append(TypedMaths(piece) if is_allowed(piece) else f"${piece}$")
            continue
        for place, word in enumerate(re.split(r"\{([\w.]+)\}", piece)):
            spans.append((insert(word) or f"{{{word}}}") if place % 2 else word.replace("\\$", "$"))
    return tuple(span for span in spans if span != "")
