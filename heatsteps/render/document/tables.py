"""The parts of a handout that list things: questions, answers and symbols."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from ...problem.display import Display as NumberDisplay
from ...problem.problem import Given, Problem
from ...solver.solution import Answer, Solved
from ...symbolic.tree.expression import Call, Equation, Expr, Pow
from ...symbolic.tree.quantity import Quantity, Role
from ...symbolic.units.unit import Unit
from ..maths import read, to_plain
from .blocks import Block, Bullets, Display, Fold, Grid, Paragraph, Picture, Spans, run_on, section, spans_in
from .families import family, general, indices, large_families
from .givens import without_empty_columns
from .wording import capitalised

_INDEX = re.compile(r"\b(?:i\+1|[ij]|\d+)\b")
_FUNCTIONS = {
    "besselj": (r"J_{\nu}", "Bessel function, first kind"),
    "bessely": (r"Y_{\nu}", "Bessel function, second kind"),
    "besseli": (r"I_{\nu}", "modified Bessel function, first kind"),
    "besselk": (r"K_{\nu}", "modified Bessel function, second kind"),
    "erf": (r"\mathrm{erf}", "error function"),
    "erfc": (r"\mathrm{erfc}", "complementary error function"),
}


def _with_unit(quantity: Quantity, unit: Unit) -> Spans:
    return (quantity, " (", unit, ")") if unit.parts else (quantity,)


def _meaning(answer: Answer) -> str:
    part = answer.label.rpartition(".")[0]
    return answer.quantity.meaning + f" in part {part}" * bool(part and answer.quantity.meaning)


def _question(group: Sequence[Answer]) -> Spans:
    """One answer, or many that differ only in their index."""
    answer = group[0] if len(group) == 1 else replace(group[0], quantity=general(group[0].quantity))
    spans: Spans = (answer.quantity, f", the {_meaning(answer)}" if answer.quantity.meaning else "")
    spans += (", in ", answer.unit) if answer.values and answer.unit.parts else ()
    if len(group) > 1:
        spans += (", for ", Quantity("i"), " = " + ", ".join(str(indices(each.quantity)[0]) for each in group))
    return (*spans, ".")


def question_blocks(solved: Solved, listed: bool = True) -> list[Block]:
    answers = solved.answers if solved.problem.questions else ()
    large = {name for name in large_families(answer.quantity for answer in answers) if name.count("#") == 1}
    alike: dict[tuple[str, Unit], list[Answer]] = {}
    for answer in answers:
        name = family(answer.quantity)
        alike.setdefault((name if name in large else answer.label, answer.unit), []).append(answer)
    items = [_question(group) for group in alike.values()]
    return [Bullets(tuple(items))] if listed and len(items) > 1 else run_on(item[:-1] for item in items)


def _listed(givens: Sequence[Given], answers: Sequence[Answer], problem: Problem) -> Grid:
    display = problem.display
    header = [_with_unit(g.quantity, g.units[0]) for g in givens]
    header += [_with_unit(a.quantity, a.unit if a.values else Unit()) for a in answers]
    rows = []
    for row in range(problem.rows):
        cells: list[Spans] = [(display.measured(g.quantity, g.values[row], g.units[0], True).number,) for g in givens]
        for answer in answers:
            if answer.values:
                numbers = [display.measured(answer.quantity, v, answer.unit).number for v in answer.values[row]]
            else:
                numbers = [answer.row_formulas[row][0].rhs]
            cells.append(tuple(span for number in dict.fromkeys(numbers) for span in (" or ", number))[1:])
        rows.append(tuple(cells))
    return Grid(tuple(header), tuple(rows))


def _values(solved: Solved, solution: int) -> Grid:
    rows = []
    for answer in (answer for answer in solved.answers if answer.values):
        value = solved.problem.display.measured(answer.quantity, answer.values[0][solution], answer.unit)
        rows.append(((capitalised(_meaning(answer)),), (Equation(answer.quantity, value),)))
    return without_empty_columns(Grid((), tuple(rows)))


def answer_blocks(solved: Solved) -> list[Block]:
    problem = solved.problem
    if problem.is_table and solved.answers:
        lists = [given for given in problem.givens.values() if given.is_list]
        return [
            Paragraph(("The numbers above are those of the first row. The others go the same way.",)),
            _listed(lists, solved.answers, problem),
        ]
    blocks: list[Block] = []
    count = len(solved.states[0]) if any(answer.values for answer in solved.answers) else 0
    for solution in range(count):
        blocks += [Paragraph((f"Solution {solution + 1} of {count}:",))] * (count > 1) + [_values(solved, solution)]
    for answer in (answer for answer in solved.answers if not answer.values):
        lead = (f"{capitalised(_meaning(answer))}:",) if answer.quantity.meaning else ()
        blocks.append(Display(lead, (answer.shown.lhs, answer.shown.rhs), boxed=True))
    answered = {answer.shown.lhs for answer in solved.answers}
    where = [e for e in dict.fromkeys(e for answer in solved.answers for e in answer.where) if e.lhs not in answered]
    return blocks + [Display(("and" if index else "where",), (e.lhs, e.rhs)) for index, e in enumerate(where)]


def summarised(solved: Solved, blocks: Sequence[Block]) -> list[Block]:
    """Where nothing is given or asked, a result is boxed where it is reached. Any other is summed up at the end."""
    lines = [block for block in blocks if isinstance(block, Display)][::-1]

    def reached(answer: Answer) -> Display | None:
        own = (line for line in lines if line.sides[0] == answer.shown.lhs)
        return next((line for line in own if answer.values or line.sides[-1] == answer.shown.rhs), None)

    boxed, rest = list(map(reached, solved.answers)), tuple(answer for answer in solved.answers if not reached(answer))
    marked = [replace(b, boxed=True) if isinstance(b, Display) and b in boxed else b for b in blocks]
    return marked + section("Further results", answer_blocks(replace(solved, answers=rest)))


def with_answers_boxed(solved: Solved, blocks: Sequence[Block]) -> tuple[list[Block], Solved]:
    """Each answer is boxed in the line that finds it. The solution comes back with the answers that no line states."""
    if solved.problem.is_table or len(solved.states[0]) > 1:
        return list(blocks), solved
    marked, rest = list(blocks), []
    for answer in solved.answers:
        values = [solved.problem.display.measured(answer.quantity, row[0], answer.unit) for row in answer.values]
        for place, line in enumerate(blocks):
            if isinstance(line, Display) and line.sides[0] == answer.quantity and line.sides[-1] in values:
                marked[place] = replace(line, boxed=True)
                break
        else:
            rest.append(answer)
    return marked, replace(solved, answers=tuple(rest))


def _introduced(blocks: Iterable[Block]) -> Callable[[Quantity], bool]:
    """Whether a symbol stands with its meaning in a paragraph, a row of a table, or a line with its sentence."""
    passages: list[Spans] = []
    for block in blocks:
        match block:
            case Paragraph():
                passages.append(block.spans)
            case Display():
                passages.append((*block.lead, block.sides[0]))
            case Bullets():
                passages += block.items
            case Grid():
                passages += [sum(row, ()) for row in block.rows]
    words: dict[str, str] = {}
    for spans in passages:
        text = "".join(span for span in spans if isinstance(span, str)).lower()
        for name in {q.name for span in spans if isinstance(span, Expr) for q in span.quantities}:
            words[name] = f"{words.get(name, '')}\n{text}"
    return lambda quantity: quantity.meaning.lower() in words.get(quantity.name, "")


def _explained(nodes: Sequence[Expr]) -> list[Quantity]:
    """The symbols that have a meaning. One of several parts, or with several indices, is listed once."""
    found = {q.latex: q for q in nodes if isinstance(q, Quantity) and q.meaning and q.role != Role.ARBITRARY}
    alike: dict[tuple[str, str], list[Quantity]] = {}
    for quantity in found.values():
        meaning = _INDEX.sub("#", quantity.meaning)
        stem = quantity.latex.partition("_")[0] if "#" in meaning else family(quantity).rpartition(".")[2]
        alike.setdefault((stem, meaning), []).append(quantity)
    called = {node.name for node in nodes if isinstance(node, Call)}
    functions = [
        Quantity(name, words, Unit()).but(symbol=sign) for name, (sign, words) in _FUNCTIONS.items() if name in called
    ]
    return [*map(_representative, alike.values()), *functions]


def _representative(group: Sequence[Quantity]) -> Quantity:
    """The one that belongs to no part and is written with i; or else the first, with i for its index."""
    first = min(
        group, key=lambda q: ("." in q.name, bool(re.search(r"\d", q.meaning)), "".join(_INDEX.findall(q.meaning)))
    )
    return general(first) if len({q.name.rpartition(".")[2] for q in group}) > 1 and "#" in family(first) else first


def nomenclature(
    blocks: Sequence[Block],
    display: NumberDisplay,
    notation: Callable[[Expr], Expr] = lambda expr: expr,
    whole: bool = True,
) -> list[Block]:
    """Latin letters come before Greek, as the reader's `notation` writes them.

    The `whole` list is a table with units. Otherwise it is a paragraph, of the symbols that the page hasn't explained.
    """
    spans = spans_in(block for block in blocks if not isinstance(block, Fold))
    nodes = [node for span in spans if isinstance(span, Expr) for node in span.walk()]
    if any(isinstance(node, Pow) and isinstance(node.base, Quantity) and node.base.is_temperature for node in nodes):
        display = replace(display, absolute=True)  # T⁴ is never in °C

    nodes += [q for block in blocks if isinstance(block, Picture) for q in block.figure.symbols]

    def place(quantity: Quantity) -> tuple[str, str]:
        symbol = notation(quantity)
        assert isinstance(symbol, Quantity)
        letters = to_plain(read(symbol.latex)).translate(str.maketrans("ℓϑϕϵ_", "lθφε "))
        return letters.lower(), letters

    def unit(quantity: Quantity) -> Spans:
        shown = display.unit(quantity)
        if quantity.is_temperature and not display.absolute:
            return (shown, ", ", replace(display, absolute=True).unit(quantity))
        return (shown,) if shown.parts else ("–",) * (quantity.unit is not None)

    if not whole:
        introduced = _introduced(blocks)
        left = _explained([node for node in nodes if not (isinstance(node, Quantity) and introduced(node))])
        return run_on((q, f", {q.meaning}") for q in sorted(left, key=place))
    rows = tuple(((q,), (capitalised(q.meaning),), unit(q)) for q in sorted(_explained(nodes), key=place))
    return [without_empty_columns(Grid((("Symbol",), ("Meaning",), ("Unit",)), rows))] if rows else []
