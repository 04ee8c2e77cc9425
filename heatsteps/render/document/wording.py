"""Sets a model's sentences: a name that stands in one becomes its symbol, so that it follows the notation."""

import re
from collections.abc import Iterable, Mapping

from ...symbolic.tree.quantity import Quantity
from ...symbolic.tree.symbols import GREEK
from .blocks import Span, Spans

_WORD = re.compile(r"(?<![^\s(])(?<![\d°] )(?<!/\()(?<![Pp]art )(?<!node )([A-Za-z]\w*)(?=$|[\s,:;)+]|[.-](?!\w\.))")
_ENGLISH = ("a", "A", "I")
_UNITS = ("m", "s", "h", "g", "K", "W", "J", "N", "R", "V")


def _is_name(word: str, before: str) -> bool:
    if word in _ENGLISH or (word in _UNITS and before.endswith(("in ", "per ", "("))):
        return False
    return len(word) == 1 or "_" in word or word in GREEK or (len(word) == 2 and word[0] == "d" and word != "do")


def with_symbols(spans: Spans, quantities: Mapping[str, Quantity]) -> Spans:
    found: list[Span] = []
    for span in spans:
        if not isinstance(span, str):
            found.append(span)
            continue
        start = 0
        for match in _WORD.finditer(span):
            if match[1] in quantities and _is_name(match[1], span[: match.start()]):
                found += [span[start : match.start()], quantities[match[1]]]
                start = match.end()
        found.append(span[start:])
    return tuple(span for span in found if span != "")


def polished(spans: Spans) -> Spans:
    """With curly apostrophes, and no break within a power of ten, nor before a short last word, number or symbol."""

    def polish(text: str) -> str:
        text = re.sub(r"(?<=[A-Za-z]{2})'|^'(?=s\b)", "’", text)
        return re.sub(r"(?<=[a-z,]) (?=\d\d?$|[a-z]{1,3}[,:]?$)|(?<=\d) (?=× 10)|(?<=×) (?=10)", "\u00a0", text)

    found = [polish(span) if isinstance(span, str) else span for span in spans]
    if len(found) > 1 and isinstance(found[-1], Quantity) and isinstance(found[-2], str):
        found[-2] = re.sub(" $", "\u00a0", found[-2])
    return tuple(found)


def with_parts_quoted(spans: Spans, names: Iterable[str]) -> Spans:
    """A part's name is often a plain word, which would read as part of the sentence: in part “old”."""
    if not (words := "|".join(re.escape(name) for name in names if len(name) > 1)):
        return spans
    name = rf"\b(?:{words})\b"
    mention = re.compile(rf"(?<=\b[Pp]art ){name}|(?<=\b[Pp]arts ){name}(?:(?:, | and ){name})+")
    return tuple(
        mention.sub(lambda found: re.sub(name, r"“\g<0>”", found[0]), span) if isinstance(span, str) else span
        for span in spans
    )


def capitalised(text: str) -> str:
    """A symbol at the start, as in "n-th mode", keeps its case."""
    return text if re.match(r"[b-z]\b", text) else text[:1].upper() + text[1:]
