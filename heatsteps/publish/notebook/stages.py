"""The cells of a derivation: for each line, its sentence and the code that makes it."""

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import zip_longest

from ...derive.step import Level, Step
from ...problem.problem import Part
from ...render.document.blocks import Spans
from ...render.document.wording import polished, with_symbols
from ...render.figures import Figure
from ...render.writers.markdown import escaped, spans_markdown
from ...solver.solution import Solved
from ...symbolic.algebra.fingerprint import digest
from ...symbolic.tree.expression import Equation
from ...symbolic.tree.quantity import Quantity
from .cells import WIDTH, Cell, bracketed, code, text
from .code import comment, literal
from .script import Imports, Line, Script
from .views import QUOTED, pictures_view, sentence, unnumbered

_SHORTEST_COMMENT = 7
_PURPOSES = {
    **dict.fromkeys(("solve_ode", "general_solution"), "Solve the differential equation:"),
    **dict.fromkeys(("apply", "apply_conditions"), "Fix the constants by the conditions:"),
    "keep_finite": "Drop what would be infinite:",
    "separate": "Separate the variables:",
    "shape": "Solve for one factor of the product:",
    "solve_eigenproblem": "Solve for the factor that oscillates. It meets its conditions only at the eigenvalues:",
    "orthogonality": "Show that the modes are orthogonal:",
    "fit": "Choose the coefficients so that the series meets the last condition:",
    "dimensionless": "Make a pure number of one variable and the repeating ones:",
    "integrate_tails": "Work out the integrals, by parts:",
    "term_by_term": "Work it out from the series, term by term:",
    "drifting_solution": "Find the part of the solution that rises steadily:",
    "solve_numerically": "No method gives a closed form, so solve it numerically:",
    "shoot": "Find the missing starting value by shooting:",
    "extremum": "Set the derivative to zero, and solve:",
    "bose_integral": "Work out the integral as a series:",
}


def wanted_steps(solved: Solved, part: Part) -> list[Step]:
    """The handout's lines, and the relations that its tests of validity and its plot need."""
    study = part.study
    offered = [case.step for relation in study.relations for case in relation.cases]
    inner = {step for made in study.moves if len(made.steps) > 1 for step in made.steps}
    shown = [step for owner, step in solved.derivation if owner is part]
    profiles = [step for step in offered if step.lhs in study.usual and isinstance(step.lhs, Quantity) and step.lhs.of]
    tested = [step for step in offered if step in solved.checks]
    kept = {*offered, *study.conclusions}
    return [*(s for s in shown if s in kept or (s not in inner and s.level < Level.ASIDE)), *profiles, *tested]


class Stages:
    """`lines` names each step that the solver may use. A part that repeats an earlier one uses that one's lines."""

    def __init__(self, solved: Solved, pictures: Sequence[Figure], notes: Mapping[str, str]) -> None:
        self.imports = Imports(set(), set())
        self.cells: list[Cell] = []
        self.lines: dict[str, dict[Step, str]] = {}
        self._solved, self._pictures, self._notes = solved, pictures, dict(notes)
        self._count, self._stage = 0, 0
        self._named: dict[Equation, str] = {}
        for part in solved.problem.parts:
            self._part(part)
        if self._notes:
            raise KeyError(f"The derivation has no stage called {next(iter(self._notes))}.")

    def _part(self, part: Part) -> None:
        offered = [case.step for relation in part.study.relations for case in relation.cases]
        wanted = wanted_steps(self._solved, part)
        if all(step.equation in self._named for step in wanted):
            self.lines[part.name] = {step: self._named[step.equation] for step in offered if step in wanted}
            self.cells += [text(f"Part {escaped(part.name)} needs only lines that are derived above.")] * bool(wanted)
            return
        script = Script(self._solved.problem, part, wanted, self.imports, self._count)
        self._count = script.count
        self._named |= {step.equation: name for step in part.study.steps if (name := script.name(step))}
        self.lines[part.name] = {step: name for step in offered if (name := script.name(step))}
        self.cells += [
            text(
                f"## Derivation{f' for part {escaped(part.name)}' * bool(part.name)}",
                "`work` records each line, and checks it as it is made. The symbols are sympy's, and know their units.",
                _legend(script),
            ),
            code(
                f"work = lesson.derivation({literal(part.name) * bool(part.name)})", *_declared(script), tag="symbols"
            ),
        ]
        section = None
        for group in script.groups:
            is_main = any(step.level == Level.MAIN for step in group[-1].steps)
            title = (
                "Definitions" if all(s.level >= Level.ASIDE for s in group[-1].steps) else group[-1].steps[0].section
            )
            if title != section and title:
                self._stage, section = self._stage + 1, title
                self.cells.append(text(f"### {self._stage}. {escaped(title)}", self._notes.pop(title, "")))
            self.cells += self._group(script, part, group, is_main)

    def _group(self, script: Script, part: Part, group: Sequence[Line], is_main: bool) -> list[Cell]:
        """The last line's sentence stands above the cell, and each other's beside it."""
        steps, last = [step for line in group for step in line.steps], group[-1]
        pictures = pictures_view(self._solved, [figure for figure in self._pictures if figure.step in steps])
        words = polished(with_symbols(_words(script, last, quoting=True), part.study.quantities)) if is_main else ()
        lead = re.sub(r"\beq\d+[a-z]*\b", r"`\g<0>`", spans_markdown(words))
        lines = []
        for line in group:
            lines += [f"change = {line.change}"] * bool(line.change)
            statement = bracketed(f"{line.variable} = {line.function}(", line.arguments, ")")
            said = "" if line is last and is_main else "".join(map(str, _words(script, line))).rstrip(":,. ")
            remark = comment(said, WIDTH - 2) if len(said) > _SHORTEST_COMMENT else ""
            beside = len(statement) + len(remark) + 2 <= WIDTH
            lines += [f"{statement}  {remark}".rstrip()] if beside or not remark else [remark, statement]
        shown = [line.variable for line in ([last] if is_main else group)]
        alone = len(shown) == 1 and len(last.steps) == 1 and isinstance(last.result, Step)
        display = shown[0] if alone else bracketed("work.show(", shown, ")")
        return [text(pictures.markdown, lead), code(*lines, display, tag="stage")]

    def using(self) -> list[str]:
        """The code that gathers the lines."""
        lists = {name: list(dict.fromkeys(lines.values())) for name, lines in self.lines.items()}
        if set(lists) <= {""}:
            return [bracketed("lines = [", lists.get("", []), "]")]
        entries = (bracketed(f"{literal(name)}: [", lines, "],") for name, lines in lists.items())
        return ["lines = {", *(f"    {row}" for entry in entries for row in entry.splitlines()), "}"]

    def digest(self) -> str:
        return digest(step.equation for lines in self.lines.values() for step in lines)

    def results(self) -> list[tuple[str, Equation]]:
        """The named lines in the problem's names: the boxed ones first, and the small facts last."""
        pairs = [
            (part, step, name) for part in self._solved.problem.parts for step, name in self.lines[part.name].items()
        ]
        used = {step for _, step in self._solved.derivation}
        pairs = sorted((p for p in pairs if p[1] in used), key=lambda p: (p[1] not in p[0].study.boxed, p[1].level))
        return [(name, part.qualified(step.equation)) for part, step, name in pairs]

    def conclusions(self) -> list[tuple[str, Equation]]:
        """The last lines of a derivation that solves nothing, such as that of the heat equation."""
        steps = (step for part in self._solved.problem.parts if not part.name for step in part.study.conclusions)
        return [(self._named[step.equation], step.equation) for step in steps if step.equation in self._named]

    def import_lines(self) -> Iterable[str]:
        if names := sorted(self.imports.sympy):
            whole = f"from sympy import {', '.join(names)}"
            yield whole if len(whole) <= WIDTH else bracketed("from sympy import (", names, ")")
            yield ""
        yield "import heatsteps as hs"
        if self.imports.own:
            yield f"from heatsteps.derive import {', '.join(sorted(self.imports.own))}"


def _words(script: Script, line: Line, quoting: bool = False) -> Spans:
    """What a line does. A move of several steps gives their own sentences as it runs.

    With `quoting`, a small fact is written out, as the handout's sentence expects: "sees only j, so F_ij = 1".
    """

    def cite(step: Step) -> Spans:
        if quoting and step.level >= Level.ASIDE and step.equation.size <= QUOTED:
            return (step.equation,)
        return (name,) if (name := script.name(step)) and name.isalnum() else unnumbered(step)

    if len(line.steps) > 1 and line.function != "work.solve_for":
        return (_PURPOSES.get(line.move.__name__, "The next few lines come from one method:"),)
    return sentence(line.steps[-1].text, cite)


def _legend(script: Script) -> str:
    """What each variable is, two to a row."""
    leaves = ((name, script.sheet.names.find(key)) for key, name in script.code.variables.items())
    entries = [
        f"`{name}` | {spans_markdown((leaf,))}{_variables(leaf)} | {escaped(leaf.meaning)}"
        for name, leaf in leaves
        if isinstance(leaf, Quantity) and leaf.meaning
    ]
    half = (len(entries) + 1) // 2
    rows = [f"| {left} | {right} |" for left, right in zip_longest(entries[:half], entries[half:], fillvalue="| |")]
    return "\n".join(["| name | symbol | meaning " * 2 + "|", "| :-- " * 6 + "|", *rows]) if rows else ""


def _variables(quantity: Quantity) -> str:
    return f" ({', '.join(spans_markdown((variable,)) for variable in quantity.of)})" if quantity.of else ""


def _declared(script: Script) -> list[str]:
    """A few symbols to a line, so that each name stands near its variable."""
    lines: list[str] = []
    row: dict[str, str] = {}

    def written(row: Mapping[str, str]) -> str:
        return f"{', '.join(row.values())} = work.symbols({literal(' '.join(row))})"

    for key, name in script.code.variables.items():
        if row and len(written({**row, key: name})) > WIDTH:
            lines.append(written(row))
            row = {}
        row[key] = name
    return lines + [written(row)] * bool(row)
