"""The reader's own symbols: a textbook's set, and over it the problem's [symbol] table."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from ...errors import ProblemError, suggest
from ...problem.names import local_name
from ...problem.problem import Problem
from ...solver.solution import Solved
from ...symbolic.tree.expression import Expr
from ...symbolic.tree.quantity import Quantity, Role
from ...symbolic.tree.symbols import latex_name, subscripted
from ..maths import Row, Unreadable, read, to_plain
from ..maths.latex import to_latex
from ..maths.symbols import GLYPHS
from ..maths.tree import Accent, Glyph, Kind, Scripts, kind_of
from ..options import HandoutOptions
from .blocks import Document, Spans, reworded, spans_in
from .textbook_symbols import CELSIUS, NOTATIONS, Rule

_COMMA = GLYPHS[","]
_LONGEST = 80


def _scripted(row: Row) -> Scripts:
    return row[-1] if isinstance(row[-1], Scripts) else Scripts(row[-1:])


def _applied(rule: Rule, quantity: Quantity) -> Row | None:
    """The quantity's new symbol, if the rule is about it. A leading d or Δ stays."""
    unit = quantity.unit.text if quantity.unit else None
    if rule.unit not in (None, unit) or rule.tag not in quantity.tags:
        return None
    row, new = read(quantity.latex), read(rule.new)
    own, old, head = _scripted(row), _scripted(read(rule.old)), _scripted(new)
    rest = own.sub[len(old.sub) :]
    if (own.base, own.primes, own.sub[: len(old.sub)]) != (old.base, old.primes, old.sub):
        return None
    if to_plain(row[:-1]) not in ("", "d", "Δ") or (old.sub and rest and rest[0] != _COMMA):
        return None
    rest = rest[1:] if old.sub else rest
    sub = (*head.sub, _COMMA, *rest) if head.sub and rest else head.sub or rest
    last = replace(head, sub=sub, sup=own.sup or head.sup)
    return (*row[:-1], *new[:-1], *((last,) if last.sub or last.sup or last.primes else last.base))


def _typed_symbol(name: str, typed: object) -> str:
    """One entry of [symbol], as LaTeX of our own writing."""
    remedy = r"Write one symbol in LaTeX, in single quotes, like '\lambda' or 'T_{w}'."
    if not isinstance(typed, str) or not 0 < len(text := typed.strip().strip("$")) <= _LONGEST:
        raise ProblemError("It is not a symbol.", remedy, key=f"symbol.{name}")
    try:
        row = read(text if any(mark in text for mark in "\\{^'") or not text.isascii() else _spelt(text))
    except Unreadable as fault:
        raise ProblemError(f"It can't be a symbol: {fault.fault}.", remedy, key=f"symbol.{name}") from None
    letters = (Kind.LETTER, Kind.UPRIGHT, Kind.BOLD, Kind.TEXT)
    bases = [base for node in row for base in (node.base if isinstance(node, Scripts) else (node,))]
    if not bases or not all(isinstance(base, Accent) or kind_of(base) in letters for base in bases):
        raise ProblemError(f"{text} is not one symbol.", remedy, key=f"symbol.{name}")
    return to_latex(row)


def _spelt(text: str) -> str:
    """A name such as lambda or T_wall means what it would in an equation."""
    return latex_name(text) if text.isidentifier() else text


class Notation:
    """Called on an expression, it gives the same one in the reader's symbols.

    Where a textbook's symbol is taken by another of the `shown` quantities, the standard one stays.
    """

    def __init__(self, problem: Problem, shown: Iterable[Expr], name: str | None = None) -> None:
        quantities = {node for expr in shown for node in expr.walk() if isinstance(node, Quantity)}
        quantities |= {given.quantity for given in problem.givens.values()}
        ordered = sorted(quantities, key=lambda q: (q.name, q.latex, q.meaning))
        absolute = any(q.name == "sigma" for q in ordered) or problem.display.absolute
        self.rules = [rule for rule in NOTATIONS[name or "standard"] if not (absolute and rule in CELSIUS)]
        self.own: dict[str, str] = {}
        self.families: list[Rule] = []
        try:
            self._read_table(problem, ordered)
            while (self.rules or self.own or self.families) and (clash := self._clash(ordered)):
                self._give_way(*clash)
        except ProblemError as fault:
            raise fault.at(source=problem.source) from None

    def _read_table(self, problem: Problem, shown: list[Quantity]) -> None:
        """A plain letter carries its family with it: h = 'α' also makes h_tip α_tip."""
        table = problem.settings.get("symbol", {})
        if not isinstance(table, Mapping):
            raise ProblemError("It must be a table.", r"Write [symbol], and under it k = '\lambda'.", key="symbol")
        known = {q.name: q for q in shown} | dict(problem.quantities)
        known |= {name: q for part in problem.parts for name, q in part.study.quantities.items()}
        for key, typed in _flat(table).items():
            symbol, (prefix, dot, local) = _typed_symbol(key, typed), key.rpartition(".")
            names = (prefix + dot + (local_name(part.study, local) or local) for part in problem.parts)
            quantity = next((known[name] for name in (key, *names) if name in known), None)
            if quantity is not None:
                self.own[quantity.name] = symbol
                if not prefix and "_" not in key + symbol + quantity.latex:
                    self.families.append(Rule(quantity.latex, quantity.unit.text if quantity.unit else None, symbol))
            elif any(name.startswith(f"{key}_") for name in known):
                self.families.append(Rule(latex_name(key), None, symbol))
            else:
                raise ProblemError(f"There is no quantity {key}.", suggest(key, known, "names"), key=f"symbol.{key}")

    def _symbol(self, quantity: Quantity) -> tuple[Row, Rule | None]:
        """Its symbol, and the textbook's rule if that gave it."""
        part, _, local = quantity.name.rpartition(".")
        if quantity.name in self.own or local in self.own:
            return read(self.own.get(quantity.name) or subscripted(self.own[local], part)), None
        if quantity.role == Role.ELEMENT and local[1:] in self.own:
            return (Glyph("d", Kind.LETTER), *read(self.own[local[1:]])), None
        for rule in (*self.families, *self.rules):
            if row := _applied(rule, quantity):
                return row, None if rule in self.families else rule
        return read(quantity.latex), None

    def _clash(self, shown: list[Quantity]) -> tuple[Quantity, Quantity] | None:
        seen: dict[Row, Quantity] = {}
        for quantity in shown:
            other = seen.setdefault(self._symbol(quantity)[0], quantity)
            if other.name != quantity.name and read(other.latex) != read(quantity.latex):
                return other, quantity
        return None

    def _give_way(self, first: Quantity, second: Quantity) -> None:
        if rule := self._symbol(first)[1] or self._symbol(second)[1]:
            self.rules = [kept for kept in self.rules if kept != rule and not (kept in CELSIUS and rule in CELSIUS)]
            return
        one, other = (f"{q.name} ({q.meaning})" if q.meaning else q.name for q in (first, second))
        cause = f"{one} and {other} would both be written {to_plain(self._symbol(first)[0])}."
        raise ProblemError(cause, "Give one of them another symbol under [symbol].", key="symbol")

    def __call__(self, expr: Expr) -> Expr:
        if not (self.rules or self.own or self.families):
            return expr
        if not isinstance(expr, Quantity):
            return expr.map(self)
        row = self._symbol(expr)[0]
        return expr if row == read(expr.latex) else expr.but(name=to_plain(row), symbol=to_latex(row))

    def spans(self, spans: Spans) -> Spans:
        return tuple(self(span) if isinstance(span, Expr) else span for span in spans)


def _flat(table: Mapping[str, object]) -> dict[str, object]:
    """TOML reads the key a.k as k in a table a."""
    flat: dict[str, object] = {}
    for key, value in table.items():
        flat |= {f"{key}.{k}": v for k, v in value.items()} if isinstance(value, Mapping) else {str(key): value}
    return flat


def options_for(problem: Problem, options: HandoutOptions | None) -> HandoutOptions:
    try:
        return (options or HandoutOptions()).over(problem.settings)
    except ProblemError as fault:
        raise fault.at(source=problem.source) from None


def notation_for(solved: Solved, options: HandoutOptions | None) -> Notation:
    """It rests on the whole solution, so that a question and its answer agree in their symbols."""
    shown = [piece for step in solved.steps for piece in (step.equation, *step.text) if isinstance(piece, Expr)]
    shown += [answer.quantity for answer in solved.answers]
    return Notation(solved.problem, shown, options_for(solved.problem, options).notation)


def in_notation(document: Document, problem: Problem) -> Document:
    """A document about a problem, with the problem's own options and symbols."""
    options = options_for(problem, document.options)
    notation = Notation(problem, (s for s in spans_in(document.blocks) if isinstance(s, Expr)), options.notation)
    return Document(document.title, tuple(reworded(block, notation.spans) for block in document.blocks), options)
