"""What goes on a book's formula sheet, and the words that say when each line holds."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import takewhile

from ...modelling.study import Case
from ...problem.problem import Problem
from ...render.document.blocks import Display, Document, Heading, Reference, Spans
from ...render.document.wording import capitalised
from ...render.writers.layout import plain
from ...solver.working.numeric import conditions
from ...symbolic.tree.expression import Equation, Expr
from ...symbolic.tree.quantity import Quantity, Role

PREFACE = (
    "Each formula holds under the assumptions of the handout that it comes from. "
    "Within a chapter, a definition stands until another replaces it."
)
_AFTER = ("Result", "Numbers", "Checks")  # the headings that end a derivation
_CONDITION = re.compile(r"(Where|If|For|In an?|In steady|In plane|With equal|With no|Without)\s(?!that)")
_Worded = Callable[[Spans], Spans]


def _cases(problem: Problem, worded: _Worded) -> dict[Expr, list[Case]]:
    """For each equation, the cases in which it applies, within one relation."""
    found: dict[Expr, list[Case]] = {}
    for relation in (relation for part in problem.parts for relation in part.study.relations):
        own: dict[Expr, list[Case]] = defaultdict(list)
        for case in relation.cases if len(relation.cases) > 1 else ():
            (equation,) = worded((case.step.equation,))
            assert isinstance(equation, Expr)
            own[equation].append(case)
        found = own | found
    return found


def _before_citing(words: Spans) -> Spans:
    """The clauses before the first that cites an equation, since the sheet has no numbers."""
    kept = tuple(takewhile(lambda span: not isinstance(span, Reference), words))
    if kept == words:
        return words
    for index, span in reversed(list(enumerate(kept))):
        if isinstance(span, str) and (clauses := re.match(r"(.*)[,.]\s", span)):
            return (*kept[:index], clauses[1] + ":")
    return tuple("the general form" if isinstance(span, Reference) else span for span in words)


def _last_sentence(words: Spans) -> Spans:
    for index, span in reversed(list(enumerate(words))):
        if isinstance(span, str) and ". " in span:
            return (span.rpartition(". ")[2], *words[index + 1 :])
    return words


def _label(line: Display, cases: list[Case], worded: _Worded) -> Spans:
    first = line.sides[0]
    name: Spans = worded((capitalised(first.meaning),)) if isinstance(first, Quantity) else ()
    if line.status == "empirical":  # if it serves for several regimes, the first one's words would mislead
        return _before_citing(_last_sentence(line.lead) if len(cases) > 1 else line.lead) or name
    if len(cases) == 1 and cases[0].guard:
        guard = tuple(span for span in conditions(cases[0]) if isinstance(span, str | Expr))
        shown = {q.name for side in line.sides for q in side.quantities}
        strangers = dict.fromkeys(q for bound in cases[0].guard for q in bound.quantities if q.name not in shown)
        glosses = (span for q in strangers if q.meaning for span in (" (", q, f" is the {q.meaning})"))
        return (*name, ", where " if name else "Where ", *worded((*guard, *glosses)), ":")
    return (_before_citing(line.lead) if not cases and _CONDITION.match(plain(line.lead)) else ()) or name


def formulas(problem: Problem, document: Document, worded: _Worded) -> list[Display]:
    """The derivation's boxed results and correlations, and the definitions of the groups in them."""
    derivation = takewhile(lambda b: not isinstance(b, Heading) or plain(b.spans) not in _AFTER, document.blocks)
    lines = [block for block in derivation if isinstance(block, Display) and block.number]
    results = [line for line in lines if line.boxed or line.status == "empirical"]
    groups = {q.latex for line in results for q in line.sides[-1].quantities if q.role == Role.GROUP}
    cases = _cases(problem, worded)
    found: dict[str, Display] = {}
    for line in lines:
        first, last = line.sides[0], line.sides[-1]
        if line in results or (isinstance(first, Quantity) and first.latex in groups and line.status == "definition"):
            label = _label(line, cases.get(Equation(first, last), []), worded)
            found.setdefault(str((first, last)), Display(label, (first, last), line.number, status=line.status))
    return list(found.values())


class Sheet:
    """It must see the handouts in order, since it leaves out what earlier ones have given."""

    def __init__(self) -> None:
        self.seen: set[str] = set()
        self.latest: dict[tuple[str, str], str] = {}  # by chapter and left side

    def new(self, chapter: str, lines: Iterable[Display], is_derivation: bool) -> tuple[Display, ...]:
        """A derivation with any new line is given whole. A chapter's example adds only quantities that it lacks."""
        keyed = {str(line.sides): line for line in lines}
        whole = is_derivation and not self.seen.issuperset(keyed)
        earlier, kept = dict(self.latest), []
        for key, line in keyed.items():
            place = (chapter, str(line.sides[0]))
            if whole:
                wanted = line.status != "definition" or earlier.get(place) != key
            else:
                wanted = key not in self.seen and (not chapter or line.status == "empirical" or place not in earlier)
            if wanted:
                kept.append(replace(line, status=""))
                self.latest[place] = key
        self.seen |= set(keyed)
        return tuple(kept)
