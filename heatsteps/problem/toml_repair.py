"""Text that is nearly TOML, with the slips that have one possible meaning mended. Valid TOML keeps its meaning."""

import re

from ..errors import ProblemError

MAX_NESTING = 20
STRING = re.compile(r'''"""(?:[^"\\]|\\[\s\S]|"(?!""))*+"{3,5}|\'\'\'[\s\S]*?'{3,5}|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+\'''')
_END = r"[^\S\n]*+(?:[,\]}#=.]|$)"
_CURLY = re.compile(
    r"""[“”„"]{3}((?:[^“”„"]|[“”„"](?![“”„"]{2}))*+)[“”„"]{3}"""
    rf"""|[“„«”]([^”“„«»"\n]*+)[”“»"](?={_END})|"([^”"\n]*+)”"""
    rf"|[‘‚’]([^‘‚\n]{{0,2000}}?)[’'](?={_END})|“([^\n]{{0,2000}})”(?=[^\S\n]*+$)",
    re.MULTILINE,
)
_ENDS = re.compile(_END, re.MULTILINE)
_DIGITS = r"\d(?:_?\d)*+"
_SCALAR = re.compile(
    rf"true|false|[-+]?(?:inf|nan|(?:0|(?!0){_DIGITS})(?:\.{_DIGITS})?(?:[eE][-+]?{_DIGITS})?)"
    r"|0x[\da-fA-F_]+|0o[0-7_]+|0b[01_]+"
    r"|\d{4}-\d\d-\d\d(?:[Tt ]\d\d:\d\d:\d\d[\d.]*(?:[Zz]|[-+]\d\d:\d\d)?)?|\d\d:\d\d:\d\d[\d.]*",
    re.ASCII,
)
_SPACE = re.compile(r"(?:[^\S\n]|[\ufeff\u200b]|#[^\n]*+)++")
_KEY = re.compile(r"[^\s=.,\[\]{}#\"']+|.")
_TYPESET_KEY = re.compile(  # T_{1}, T∞,in, q'' or T 1
    r"(?=[^\n=]{0,30}?(?:[,{'\\$]|[^\s=] [^\s=]))[^\n=.#\"\[\]/%;]{1,30}?(?=[^\S\n]*=)"
)
_REST_OF_LINE = re.compile(r"[^#\n]+")
_STRAY_END = re.compile(r"[,;][^\S\n]*+(?:#|$)", re.MULTILINE)  # as other languages end a line
_LAST_COMMA = re.compile(r",(?:\s|#[^\n]*+)*+\}")
_ITEM = re.compile(r"(?:[^,\]}#\n\[]|\[[^\[\]\n]*+\])++")
_WITH_UNIT = re.compile(rf"[-+−]?\d++(?:,\d++)+(?:\.\d+)?(?={_ITEM.pattern})")  # 0,5 m is one item
_ESCAPE = re.compile(r"\\(?:(?P<toml>[\\\"]|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[^\S\n]*\n)|(?P<word>[btnfr][a-zA-Z]*)|)")
_COMMAND = re.compile(  # those that begin as one of TOML's escapes does
    r"beta|bar|begin|bf|big+[lr]?|binom|bm|boldsymbol|boxed|bullet|theta|tau|tanh?|times|text(?:rm|it|bf|style)?|tfrac"
    r"|tilde|tag|to|nu|nabla|neq?|nonumber|notag|frac|forall|rho|right|rightarrow|rm|rvert|rbrack|rangle"
)


class Mender:
    """Walks the text once, knowing only whether a key or a value comes next. Line numbers are kept."""

    def __init__(self, text: str) -> None:
        self.text, self.position, self.held = text, 0, 0
        self.pieces: list[str] = []
        self.open: list[str] = []
        self.notes: dict[str, None] = {}

    def take(self, length: int, instead: str | None = None) -> None:
        self.pieces.append(self.text[self.position : self.position + length] if instead is None else instead)
        self.position += length

    def fault(self, cause: str, remedy: str) -> ProblemError:
        line = self.text.count("\n", 0, self.position) + 1
        return ProblemError(cause, remedy, key=f"line {line}")

    def run(self) -> str:
        value_next, dots = False, 0
        while self.position < len(self.text):
            letter = self.text[self.position]
            if space := _SPACE.match(self.text, self.position):
                self.take(len(space[0]), " ")
            elif not self.open and not value_next and _STRAY_END.match(self.text, self.position):
                self.take(1, " ")
            elif letter == "\n":
                self.line_end()
                value_next, dots = self.open[-1:] == ["["], 0
            elif self.open[-1:] == ["{"] and _LAST_COMMA.match(self.text, self.position):
                self.take(1, " ")
            elif letter in "=,]}" or (value_next and letter in "[{"):
                self.open = [*self.open, letter] if letter in "[{" else self.open[:-1] if letter in "]}" else self.open
                value_next, dots = letter == "=" or self.open[-1:] == ["["], 0
                self.take(1)
            elif self.string():
                value_next = False
            elif value_next:
                self.bare_value()
                value_next = False
            else:
                dots += letter == "."
                self.key()
            if len(self.open) + dots > MAX_NESTING:
                raise self.fault(f"Lists or tables are nested more than {MAX_NESTING} deep.", "Flatten them.")
        return "".join(self.pieces)

    def line_end(self) -> None:
        """An inline table may run over several lines, as in TOML 1.1. Its line ends are put back after it."""
        self.held += 1
        self.take(1, " " if self.open[-1:] == ["{"] else "\n" * self.held)
        self.held *= self.open[-1:] == ["{"]

    def string(self) -> bool:
        match = STRING.match(self.text, self.position)
        curly = None if match and _ENDS.match(self.text, match.end()) else _CURLY.match(self.text, self.position)
        if curly:
            self.notes["Curly quotes were read as straight ones."] = None
            self.take(len(curly[0]), _quoted(next(group for group in curly.groups() if group is not None)))
        elif match:
            self.take(len(match[0]), self.backslashes(match[0]) if match[0][0] == '"' else None)
        return bool(curly or match)

    def backslashes(self, string: str) -> str:
        """In maths \\tanh is LaTeX, though TOML would read a tab."""
        is_maths = "$" in string or string.startswith('"\\') or any(m[0] == "\\" for m in _ESCAPE.finditer(string))

        def kept(match: re.Match[str]) -> str:
            word = match["word"]
            if match["toml"] or (word and not _COMMAND.fullmatch(word)):
                return match[0]
            if word and not is_maths and word in ("to", "nu", "ne", "tag", "tan", "bar"):
                return match[0]
            self.notes["Backslashes inside double quotes were read as LaTeX."] = None
            return "\\" + match[0]

        return _ESCAPE.sub(kept, string)

    def bare_value(self) -> None:
        word = self.item() if self.open else self.matched(_REST_OF_LINE, self.position).rstrip().rstrip(",;")
        word = word.rstrip() or self.text[self.position]
        if word in ("True", "False"):
            self.take(len(word), word.lower())
        elif _SCALAR.fullmatch(word) or word[0] in "\"'":
            self.take(len(word))
        elif self.open and re.fullmatch(r"0\d[\d.]*", word) and self.text[self.position - 1] == ",":
            raise self.fault(
                f"The comma before {word} could part two numbers, or stand within one.", "Put each number in quotes."
            )
        else:
            self.notes["Values typed without quotes were read as text."] = None
            self.take(len(word), _quoted(word))

    def item(self) -> str:
        """Up to the next comma, unless that stands between the digits of a number that has a unit."""
        plain = self.matched(_ITEM, self.position)
        number = _WITH_UNIT.match(self.text, self.position, self.position + 100)
        if not number:
            return plain
        whole = number[0] + self.matched(_ITEM, number.end())
        last = whole.rpartition(",")[2].strip()
        is_key = self.open[-1] == "{" and any(sign in last for sign in "=\"'")
        return plain if is_key or _SCALAR.fullmatch(last) else whole

    def matched(self, pattern: re.Pattern[str], position: int) -> str:
        match = pattern.match(self.text, position)
        return match[0] if match else ""

    def key(self) -> None:
        starts_line = not self.open and (self.position == 0 or "".join(self.pieces[-2:]).rstrip(" ").endswith("\n"))
        if starts_line and (word := self.matched(_TYPESET_KEY, self.position)):
            return self.take(len(word), _quoted(word))
        word = self.matched(_KEY, self.position)
        self.take(len(word), None if word.isascii() else _quoted(word))
        return None


def _quoted(text: str) -> str:
    quote = '"""' if "\n" in text else '"'
    return quote + text.replace("\\", "\\\\").replace('"', '\\"') + quote
