"""LaTeX symbols as names. The names that are known settle how a run of letters such as `hA_s` splits."""

import re
from collections.abc import Collection, Iterator
from itertools import islice

from ...errors import ProblemError
from ..tree.symbols import GREEK
from .latex_tokens import latex_tokens
from .vocabulary import FUNCTION_NAMES

UPRIGHT = (r"\mathrm", r"\text", r"\textrm", r"\mathit", r"\textit", r"\operatorname", r"\rm", r"\mathcal")
LETTERS = {"\\" + name: name for name in GREEK} | {
    r"\varepsilon": "eps", r"\epsilon": "eps", r"\vartheta": "theta", r"\varphi": "phi", r"\varrho": "rho",
    r"\ell": "l",
}  # fmt: skip
WHOLE = "@"  # begins a token of letters that is known to be one symbol
_ACCENTS = {r"\dot": "dot", r"\bar": "bar", r"\overline": "bar", r"\hat": "hat", r"\tilde": "tilde"}
_IN_SUBSCRIPT = {
    ",": "_", "-": "_", r"\to": "_", r"\rightarrow": "_", "+": "plus", r"\infty": "inf", r"\max": "max", r"\min": "min",
}  # fmt: skip
_LONGEST_RUN = 24


def is_letters(token: str) -> bool:
    return token.isascii() and token.isalpha()


def squeezed(name: str) -> str:
    """F_12 and F_1_2 are spelt alike."""
    head, _, rest = name.partition("_")
    return f"{head}_{rest.replace('_', '')}".rstrip("_")


def splits(letters: str, whole: Collection[str], last: Collection[str]) -> Iterator[tuple[str, ...]]:
    """Each way to cut letters into names of `whole`, and a final one of `last`. The longest pieces come first."""
    if letters in last:
        yield (letters,)
    for length in range(len(letters) - 1, 0, -1) if len(letters) <= _LONGEST_RUN else ():
        if letters[:length] in whole:
            yield from ((letters[:length], *rest) for rest in splits(letters[length:], whole, last))


class NameReader:
    """`picks` says which way to take at each fork; `forks` records how many ways each had."""

    def __init__(self, tokens: list[str], names: Collection[str], picks: tuple[int, ...] = ()) -> None:
        self.tokens, self.names, self.picks, self.position = list(tokens), names, picks, 0
        self.forks: list[int] = []

    def choose(self, ways: int) -> int:
        if ways < 2:
            return 0
        self.forks.append(ways)
        return self.picks[len(self.forks) - 1] if len(self.forks) <= len(self.picks) else 0

    def peek(self, ahead: int = 0) -> str:
        return self.tokens[self.position + ahead] if self.position + ahead < len(self.tokens) else ""

    def take(self, *wanted: str) -> str:
        token = self.peek()
        if not token or (wanted and token not in wanted):
            return ""
        self.position += 1
        return token

    def cut(self) -> None:
        """Make the first character of a number or a run of letters a token of its own."""
        if len(token := self.peek()) > 1 and token[0].isalnum():
            self.tokens[self.position : self.position + 1] = [token[0], token[1:]]

    def fault(self) -> ProblemError:
        found = f'"{self.peek().lstrip(WHOLE)}"' if self.peek() else "the end"
        return ProblemError(f"The LaTeX can't be read at {found}.", "Check its braces, or write it as plain text.")

    def starts_name(self) -> bool:
        token = self.peek()
        return is_letters(token.removeprefix(WHOLE)) or token in (*LETTERS, *UPRIGHT, *_ACCENTS)

    def word(self) -> str:
        """The letters of a subscript or an upright word, with commas as underscores."""
        if not self.take("{"):
            self.cut()
            token = self.take()
            return self.word() if token in UPRIGHT else _spelt(token)
        text, depth = "", 1
        while depth:
            if not (token := self.take()):
                raise self.fault()
            depth += (token == "{") - (token == "}")
            text += "" if token in ("{", "}", *UPRIGHT) else _spelt(token)
        return text

    def _subscript(self, head: str) -> str:
        if not self.take("_"):
            return ""
        return "_" + (self.take() if f"{head}_{self.peek()}" in self.names else self.word())  # T_max, without braces

    def _primes(self) -> int:
        count = 0
        while self.take("'"):
            count += 1
        return count

    def name(self) -> tuple[str, int]:
        """One symbol with its accent and subscript, and how many primes it has."""
        head, accent = self._head()
        primes = self._primes()
        name = head + accent + self._subscript(head)
        if self.peek() == "^" and "*" in (self.peek(1), self.peek(2)):
            name += self.take() and self.word() and "_star"
        if not re.fullmatch(r"[A-Za-z][\w.]*", name, re.ASCII):
            raise ProblemError(f'"{name}" is not a name.', "Use letters and digits in symbols and subscripts.")
        return name.replace("q_dot", "q_gen") if name not in self.names else name, primes + self._primes()

    def _head(self) -> tuple[str, str]:
        token = self.peek()
        if self.take(*UPRIGHT):
            return self.word(), ""
        if self.take(*_ACCENTS):
            head, _, index = self.word().partition("_")
            return head, "_".join(filter(None, (f"_{_ACCENTS[token]}", index)))
        if token == r"\Delta" and is_letters(self.peek(1)):
            return self.take() and "d" + self.word(), ""
        if token in LETTERS:
            return LETTERS[self.take()], ""
        if not self.starts_name():
            raise self.fault()
        self.split_letters()
        return self.take().removeprefix(WHOLE), ""

    def split_letters(self) -> None:
        """Cut the run of letters ahead into symbols."""
        if not is_letters(letters := self.peek()):
            return
        ahead = NameReader(self.tokens[self.position + 1 :], self.names)
        marks = "_prime" * ahead._primes() + ahead._subscript(letters[-1])
        known = {squeezed(name) for name in self.names}
        last = {letters[n:] for n in range(len(letters)) if squeezed(letters[n:] + marks) in known}
        last |= {*FUNCTION_NAMES, *"e" * (self.peek(1) == "^"), *"IJKY" * bool(re.fullmatch(r"_\d", marks))}
        ways = list(islice(splits(letters, {*self.names, *FUNCTION_NAMES}, last), 4)) or [self._greedily(letters)]
        self.tokens[self.position : self.position + 1] = [WHOLE + piece for piece in ways[self.choose(len(ways))]]

    def _greedily(self, letters: str) -> tuple[str, ...]:
        heads, pieces = {name.split("_")[0] for name in self.names}, []
        while letters:
            length = next((n for n in range(min(len(letters), _LONGEST_RUN), 1, -1) if letters[:n] in heads), 1)
            pieces.append(letters[:length])
            letters = letters[length:]
        return tuple(pieces)


def _spelt(token: str) -> str:
    return _IN_SUBSCRIPT.get(token) or LETTERS.get(token, token.removeprefix(WHOLE))


def primed(name: str, primes: int) -> str:
    head, _, index = name.partition("_")
    return head + "_prime" * primes + f"_{index}" * bool(index)


def spelling(symbol: str) -> str | None:
    """The name that a symbol such as R''_{c,1} is read as, if it is one symbol."""
    try:
        tokens = latex_tokens(symbol)
        reader = NameReader([WHOLE + t if is_letters(t) and not i else t for i, t in enumerate(tokens)], ("q_dot",))
        name = primed(*reader.name())
    except ProblemError:
        return None
    return None if reader.peek() else name
