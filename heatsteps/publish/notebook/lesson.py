"""A solution as a notebook: the problem, its derivation in live cells, the numbers, a plot, and exercises."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from ...derive.step import as_prose
from ...render.document.blocks import Bullets
from ...render.document.handout import statement as user_statement
from ...render.document.handout import title
from ...render.document.tables import question_blocks
from ...render.options import HandoutOptions
from ...render.writers.markdown import escaped, spans_markdown
from ...solver.solution import Solved
from .cells import Cell, code, dictionary, text, to_node, written
from .code import literal
from .exercises import Exercise, about_formulas, numeric_claim, restatements, what_if
from .stages import Stages
from .statement import Statement, statement_of, with_typical_values
from .views import figures, markdown_of, pictures_view, sentence

_HOW = (
    "Run the cells in order. Each makes its line from the lines before it, so you can change a given, a law or a "
    "boundary condition in its cell, run the cells below again, and see what follows."
)
_SOLVER = (
    "The solver takes your lines, finds the order in which to use them, and puts in the givens. "
    "(`original` is a fingerprint of the lines as they came, by which it notices your edits.)"
)


@dataclass(frozen=True)
class Experiment:
    """An edit for the student to make: `new` for `old`, which stands in just one cell. The texts are Markdown."""

    why: str
    old: str
    new: str
    outcome: str

    def cells(self, stages: Sequence[Cell], student: bool) -> list[Cell]:
        pattern = rf"(?s).*(eq\w+) = .*?{re.escape(self.old)}"
        lines = [line for cell in stages for line in re.findall(pattern, cell.source)]
        if len(lines) != 1:
            raise ValueError(f"An experiment's `old` must stand in one cell, but {self.old} stands in {len(lines)}.")
        line = lines[0]
        how = f"In the cell of `{line}`, replace `{self.old}` with `{self.new}`, and run the cells below it again."
        question = "Before you do, say what you expect. Put the line back before you go on."
        return [text("## Change the derivation", self.why, f"{how} {question}", self.outcome * (not student))]


@dataclass(frozen=True)
class Teaching:
    """What a tutorial adds, in Markdown. `notes` go under the stages that they name; `explore` is a given."""

    title: str = ""
    aim: str = ""
    notes: Mapping[str, str] = field(default_factory=dict)
    explore: str = ""
    observe: str = ""
    experiment: Experiment | None = None
    exercises: Sequence[Exercise] = ()


class Notebook:
    """With `student`, the exercises have no answers."""

    def __init__(self, solved: Solved, options: HandoutOptions | None = None, teaching: Teaching | None = None) -> None:
        self.solved, self.teaching = solved, teaching or Teaching()
        self.options = (options or HandoutOptions()).over(solved.problem.settings)
        self.statement, self.figures = statement_of(solved), figures(solved)

    def cells(self, student: bool) -> list[Cell]:
        if self.options.question_only:
            return self._question()
        solved, statement = self.solved, self.statement
        stages = Stages(solved, self.figures, self.teaching.notes)
        typical = with_typical_values(statement, solved) if solved.problem.is_symbolic else None
        cells = [*self._opening(), text(self._assumptions()), *self._problem(stages), *stages.cells]
        cells += self._results(stages, typical)
        if solved.answers and any(figure.place == "answer" for figure in self.figures):
            cells += [text("## Plot"), code("solution.plots", tag="plot")]
        statement, solved = typical or (statement, solved)
        return cells + self._practice(solved, statement, stages, student)

    def _problem(self, stages: Stages) -> list[Cell]:
        statement, start = self.statement, "lesson = hs.Lesson(**problem, given=given, find=find)"
        cells = [text("## The problem", _HOW)]
        cells.append(code(*stages.import_lines(), "", dictionary("problem", statement.problem), tag="problem"))
        if self.solved.problem.is_symbolic:
            return [*cells, code(f"given, find = {literal(dict(statement.given))}, {literal(statement.find)}", start)]
        return [*cells, statement.givens_cell(self.solved.problem), code(start)]

    def _results(self, stages: Stages, typical: tuple[Statement, Solved] | None) -> list[Cell]:
        """A symbolic result is followed by its numbers for `typical` values."""
        solving = f"solution = lesson.solve(given, find, using=lines, original={literal(stages.digest())})"
        answers = code("solution.answers", tag="answers")
        if not self.solved.problem.is_symbolic:
            return [
                text("## Numbers", _SOLVER),
                code(*stages.using(), solving, "solution.working", tag="numbers"),
                answers,
            ]
        if not self.solved.answers:
            return []
        cells = [text("## Result", "The solver puts your lines together.")]
        cells.append(code(*stages.using(), solving, answers.source, tag="formulas"))
        if typical:
            cells += [text("## Numbers", "These values are typical ones. Put in your own.")]
            cells += [
                typical[0].givens_cell(typical[1].problem),
                code(solving, "solution.working", tag="numbers"),
                answers,
            ]
        return cells

    def _opening(self) -> list[Cell]:
        problem, options = self.solved.problem, self.options
        byline = " · ".join(escaped(piece) for piece in (options.course, *options.byline) if piece)
        paragraphs = (user_statement(problem, words) for words in re.split(r"\n\s*\n", problem.statement))
        heading = self.teaching.title or spans_markdown(title(problem))
        asked = markdown_of(question_blocks(self.solved))
        schematics = [figure for figure in self.figures if figure.place == "schematic"]
        stated = [spans_markdown(spans) for spans in paragraphs]
        return [
            text(f"# {heading}", byline, self.teaching.aim),
            text(
                "## Aim" * (not self.teaching.aim), *stated, f"Derive what is needed to find:\n\n{asked}" * bool(asked)
            ),
            text("Derive the governing equations, one checked line at a time." * (not asked and not self.teaching.aim)),
            text(pictures_view(self.solved, schematics).markdown),
        ]

    def _assumptions(self) -> str:
        texts = dict.fromkeys(as_prose(words) for part in self.solved.problem.parts for words in part.study.assumptions)
        return f"**Assumptions**\n\n{markdown_of([Bullets(tuple(map(sentence, texts)))])}" if texts else ""

    def _practice(self, solved: Solved, statement: Statement, stages: Stages, student: bool) -> list[Cell]:
        cells, teaching = [], self.teaching
        exercises: list[Exercise] = []
        if not solved.problem.is_symbolic and (found := what_if(solved, statement, teaching.explore)):
            given, exercises = found
            words = (
                f"See how the solution changes with {spans_markdown((given.quantity,))}, or name any other given. "
                "With ipywidgets installed there is a slider; without it, or with `slider=False`, a family of curves."
            )
            # A tutorial's solution is kept with its outputs, and a slider works only while its kernel runs.
            still = ", slider=False" * bool(teaching.title and not student)
            call = f"solution.explore({literal(given.label)}{still})"
            cells += [text("## Explore", words), code(call, tag="explore")]
        cells.append(text(teaching.observe))
        cells += teaching.experiment.cells(stages.cells, student) if teaching.experiment else []
        exercises += (
            teaching.exercises or about_formulas(solved, stages.results()) or restatements(stages.conclusions())
        )
        return cells + exercise_cells(exercises, student)

    def _question(self) -> list[Cell]:
        """The statement, and a cell in which to check each answer."""
        solved, exercises = self.solved, []
        for answer in solved.answers:
            form = numeric_claim(solved, answer)[1] if answer.values else f"{answer.label} = ..."
            exercises.append(Exercise(f"Find {spans_markdown((answer.quantity,))}.", "", form))
        problem = code("import heatsteps as hs", "", dictionary("problem", self.statement.problem), tag="problem")
        return [*self._opening(), problem, self.statement.givens_cell(solved.problem), *exercise_cells(exercises, True)]


def exercise_cells(exercises: Sequence[Exercise], student: bool) -> list[Cell]:
    words = (
        "Type each answer between the quotes, as an equation in the names above. A number's unit goes in brackets, "
        "as in `L = 25 [mm]`. `hs.verify` judges it against the model, and tries to say what is amiss with it."
    )
    cells = [cell for number, exercise in enumerate(exercises, 1) for cell in exercise.cells(number, student)]
    return [text("## Exercises", words), *cells] if cells else []


def to_notebook(solved: Solved, options: HandoutOptions | None = None) -> str:
    """`blanks` gives the student's version."""
    return written(to_node(Notebook(solved, options).cells(student=bool(options and options.blanks))))
