"""The verdicts on a problem's claims, as a document and as data."""

from collections import Counter
from collections.abc import Mapping

from ...derive.step import Prose, Step, prose
from ...errors import listed
from ...problem.problem import Problem
from ...symbolic.print.latex import to_latex
from ...verification.judge import judge_claims
from ...verification.verdict import FAILS, HOLDS, UNDECIDED, Judged, Verdict
from ..options import HandoutOptions
from .blocks import Block, Bullets, Callout, Display, Document, Heading, Paragraph, Spans
from .handout import statement
from .notation import Notation, in_notation, options_for

_METHODS = {"proved": "proved by algebra", "checked": "checked numerically", "defined": "by definition"}
MOST_GROUNDS = 5


def judge(problem: Problem, options: HandoutOptions | None = None) -> Judged:
    """The claims may be written in the notation that the report will be."""
    name, table = (options and options.notation) or problem.settings.get("notation"), problem.settings.get("symbol")
    if not name and not table:
        return judge_claims(problem)
    used = (q for part in problem.parts for step in part.study.steps for q in step.equation.quantities)
    named = [q for q in used if isinstance(table, Mapping) and q.name in table]
    notation = Notation(problem, named, options_for(problem, options).notation)
    return judge_claims(problem, lambda quantity: to_latex(notation(quantity)))


def _spans(words: Prose) -> Spans:
    return tuple(piece.equation if isinstance(piece, Step) else piece for piece in words)


def _counter_example(verdict: Verdict) -> Prose:
    values = prose(", ".join(["{}"] * len(verdict.example)), *verdict.example)
    return prose("Counter-example: {}. ", values) if values else ()


def explanation(verdict: Verdict) -> list[Prose]:
    """What is said of a claim, a paragraph at a time."""
    carried = f"It follows correctly from claim {verdict.follows}, and is wrong only because that is."
    diagnoses = [diagnosis.words for diagnosis in verdict.diagnoses if diagnosis.words]
    return [(*_counter_example(verdict), *verdict.why), *[(carried,)] * bool(verdict.follows), *diagnoses]


def summary(judged: Judged) -> str:
    verdicts = judged.verdicts
    if judged.holds or len(verdicts) == 1:
        alone = {HOLDS: "holds", FAILS: "fails", UNDECIDED: "is undecided"}[verdicts[0].verdict]
        return f"The claim {alone}." if len(verdicts) == 1 else f"All {len(verdicts)} claims hold."
    counts = Counter(verdict.verdict for verdict in verdicts)
    verbs = {HOLDS: ("holds", "hold"), FAILS: ("fails", "fail"), UNDECIDED: ("is undecided", "are undecided")}
    tally = listed(f"{counts[kind]} {verb[counts[kind] > 1]}" for kind, verb in verbs.items() if counts[kind])
    first = f" The first to fail is claim {judged.first_failure}." if judged.first_failure else ""
    carried = [str(number) for number, verdict in enumerate(verdicts, 1) if verdict.follows]
    who = f"Claims {listed(carried)} only carry" if len(carried) > 1 else f"Claim {listed(carried)} only carries"
    since = f" {who} an earlier slip forward."
    return f"Of {len(verdicts)} claims, {tally}.{first}{since if carried else ''}"


def _claim(number: int, verdict: Verdict, is_first: bool) -> list[Block]:
    outcome = {HOLDS: f"holds, {_METHODS.get(verdict.method)}", FAILS: "fails", UNDECIDED: "is undecided"}
    heading = f"Claim {number} {outcome[verdict.verdict]}" + " (the first wrong line)" * is_first
    first, *rest = map(_spans, explanation(verdict))
    blocks: list[Block] = [Heading(heading, 2), Display((), verdict.sides), Paragraph(first)]
    grounds = verdict.grounds[:MOST_GROUNDS]
    for index, ground in enumerate(grounds):
        lead = () if index else ("It rests on",)
        blocks.append(Display(lead, (ground.lhs, ground.rhs)))
    if more := len(verdict.grounds) - len(grounds):
        blocks.append(Paragraph((f"and {more} more.",)))
    blocks += [Bullets(tuple(rest))] if rest else []
    if verdict.right is not None:
        blocks.append(Display(("The right result is",), (verdict.right.lhs, verdict.right.rhs), boxed=True))
    return blocks


def _model(problem: Problem) -> list[Block]:
    """The situation that the claims are judged in."""
    titles = [f"{part.name}: {part.study.title}" if part.name else part.study.title for part in problem.parts]
    blocks: list[Block] = [Paragraph((f"{title}.",)) for title in titles if title]
    givens: list[Prose] = []
    for given in problem.givens.values():
        pairs = list(zip(given.values, given.units, strict=True))
        first, *rest = (problem.display.measured(given.quantity, value, unit, exact=True) for value, unit in pairs)
        givens.append(prose("{}, …, {}" if rest else "{}", given.quantity.equals(first), *rest[-1:]))
    for part in problem.parts:
        for name, formula in part.study.setting.formulas.items():
            units = [f" in {formula.unit}"] * bool(formula.unit) + [
                f", {v} in {u}" for v, u in formula.variables.items()
            ]
            quantity = part.names[part.study.aliases.get(name, name)]
            givens.append((quantity.equals(formula.expression), *units))
    if givens:
        blocks.append(Paragraph(_spans(prose("Given: " + "; ".join(["{}"] * len(givens)) + ".", *givens))))
    return blocks + [Display((), (step.lhs, step.rhs)) for step in problem.equations]


def report(judged: Judged, options: HandoutOptions | None = None) -> Document:
    problem = judged.problem
    blocks: list[Block] = [
        Paragraph(statement(problem, text)) for text in problem.statement.strip().split("\n\n") if text
    ]
    blocks.append(Callout("Verdict", (summary(judged),)))
    blocks += [Callout("Warning", _spans(words)) for words in judged.warnings]
    blocks += [Heading("The problem"), *_model(problem), *(Callout("Note", (note,)) for note in judged.notes)]
    blocks.append(Heading("The claims, as they were read"))
    for number, verdict in enumerate(judged.verdicts, 1):
        blocks += _claim(number, verdict, number == judged.first_failure and len(judged.verdicts) > 1)
    title = statement(problem, problem.title) if problem.title else ("Verification",)
    return in_notation(Document(title, tuple(blocks), options or HandoutOptions()), problem)
