"""From a problem's claims to a verdict on each."""

import dataclasses
import math
from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise

from ..derive.step import Prose, prose
from ..errors import ProblemError
from ..modelling.study import Criterion
from ..problem.problem import Part, Problem
from ..solver.constancy import require_constancy
from ..solver.links import names_of
from ..solver.search.solutions import search
from ..solver.system import System
from ..symbolic.effort import allowance, limited
from ..symbolic.numeric.evaluation import evaluate
from ..symbolic.tree.expression import ZERO, At, Call, Constant, Derivative, Div, Equation, Expr, Pow
from ..symbolic.tree.quantity import Quantity, Role
from ..symbolic.units.unit import usual_unit
from .diagnosis.correction import right_formula
from .diagnosis.findings import Doctor, witness_of
from .diagnosis.slips import stated_number
from .grounds import assent
from .judging.follow_through import follows_from
from .judging.sampling import Sampler
from .judging.trial import Context, Finding, Outcome, Trial
from .reading.claims import Reader, Sides
from .reading.dimensions import dimension_of, disagreement, is_sound
from .reading.glossary import Glossary
from .reading.rounding import exponent_readings, tolerance_of
from .reading.spellings import Notation
from .verdict import FAILS, HOLDS, UNDECIDED, Diagnosis, Judged, Undecided, Verdict
from .wording import example_of, refutation, value_of

MAX_DIAGNOSED = 50  # failures; the later ones get their verdict and its evidence alone
VERDICT_SHARES, DIAGNOSIS_SHARES = 2.0, 1.0  # of effort, for each claim
_LOOK_BACK = 6


class _Loose(Exception):
    def __init__(self, name: str) -> None:
        self.name = name


def judge_claims(problem: Problem, notation: Notation | None = None, diagnose: bool = True) -> Judged:
    """`notation` gives the symbols, beside their names, by which quantities may be typed."""
    try:
        claims = len(problem.claims) + sum(len(part.claims) for part in problem.parts)
        with limited("Judging its claims", problem.shares + claims * (VERDICT_SHARES + DIAGNOSIS_SHARES)):
            return _Judge(problem, notation, diagnose).judged()
    except ProblemError as fault:
        raise fault.at(source=problem.source) from None


def _has_no_value(expr: Expr) -> bool:
    if isinstance(expr, Div) and expr.below == ZERO:
        return True
    is_arithmetic = isinstance(expr, Pow | Call) and not expr.quantities and not expr.has(Constant, Derivative, At)
    return is_arithmetic and math.isnan(evaluate(expr, {}))


class _Judge:
    def __init__(self, problem: Problem, notation: Notation | None, diagnose: bool) -> None:
        self.problem, self.notation, self.diagnose = problem, notation, diagnose
        self.glossary = Glossary(problem)
        self.sampler = Sampler(self.glossary)
        self.doctor, self.tolerance = Doctor(self.sampler), tolerance_of(problem)
        self.verdicts: list[Verdict] = []
        self.wrong: dict[int, Trial] = {}  # by line number

    def judged(self) -> Judged:
        problem = self.problem
        lists: list[tuple[Part | None, Sequence[str]]] = [(part, part.claims) for part in problem.parts if part.claims]
        lists += [(next((part for part in problem.parts if not part.name), None), problem.claims)] * bool(
            problem.claims
        )
        if not lists:
            raise ProblemError("There is nothing to verify.", 'Add a line like claims = ["Q = 5.2 [W]"].', key="claims")
        notes, warnings = self._check_givens()
        for part, texts in lists:
            self._judge_list(part, texts)
        return Judged(problem, tuple(self.verdicts), warnings, (*problem.notes, *notes))

    def _check_givens(self) -> tuple[list[str], tuple[Prose, ...]]:
        """Givens that conflict are refused, and assumptions that they break are warned of, as in a solution."""
        require_constancy(self.problem)
        system, notes, warnings = System(self.problem), [], dict[Prose, None]()
        for row in range(self.problem.rows if self.problem.givens else 0):
            found = search(system, self.problem.values(row), (), symbolic=True)
            notes += [note.replace("; all are used as typed", "") for note in found.notes]
            state = found.states[0]
            for limit in (limit for limit in system.criteria if limit.names <= set(state.values) - state.tainted):
                if isinstance(limit.rule, Criterion) and limit.rule.about is None and not limit.met(state.values):
                    warnings[system.words(limit, limit.rule.unmet, state.values)] = None
        return list(dict.fromkeys(notes)), tuple(warnings)

    def _judge_list(self, part: Part | None, texts: Sequence[str]) -> None:
        reader, own = Reader(self.glossary, part, self.notation), dict[str, Expr]()
        for index, text in enumerate(texts):
            context = Context(self.glossary, self.sampler, self.tolerance, dict(own))
            key = (f"part.{part.name}." if part and part.name else "") + f"claims[{index + 1}]"
            before = self.verdicts[-1].sides[0] if index else None
            try:
                sides = reader.read(text, lambda a, b, c=context: self._alike(a, b, c), texts[index + 1 :], before)  # type: ignore[misc]
            except ProblemError as fault:
                fault.key = key
                raise
            try:
                why = "It could not be settled within the effort that one claim is allowed."
                verdict = Verdict("", sides, UNDECIDED, (why,))
                with allowance(VERDICT_SHARES):
                    verdict = self._definition(sides, reader, context, own) or self._chain(sides, context, own)
            except _Loose as loose:
                if "with these options" in (unknown := reader.unknown(loose.name)).cause:
                    raise unknown.at(key) from None
                why = f"{loose.name} appears in the derivation, but the model's results don't fix it."
                verdict = Verdict("", sides, UNDECIDED, (why,))
            except Undecided as reason:
                verdict = Verdict("", sides, UNDECIDED, (str(reason),))
            self.verdicts.append(dataclasses.replace(verdict, text=text, sides=sides))

    def _alike(self, first: Sides, second: Sides, context: Context) -> bool:
        with allowance(VERDICT_SHARES), suppress(Undecided):
            pairs = (Equation(a, b) for a, b in zip(first, second, strict=True) if a != b)
            return all(Trial(pair, context, exact=True).holds for pair in pairs)
        return False

    def _definition(self, sides: Sides, reader: Reader, context: Context, own: dict[str, Expr]) -> Verdict | None:
        """A line that gives a name of the user's own its meaning, for the lines after it."""
        name = sides[0]
        if not isinstance(name, Quantity) or name.name not in reader.own or name.name in own:
            return None
        if name in sides[1].quantities:
            raise Undecided(f"{name} is defined by itself.")
        own[name.name] = context.expand(Equation(sides[1], sides[1])).lhs
        dimension = dimension_of(sides[1])
        reader.own[name.name] = name.but(unit=dimension and usual_unit(dimension))
        if len(sides) > 2:
            return self._chain(sides[1:], context, own)
        if not is_sound(sides[1]):
            return Verdict("", sides, FAILS, ("Its dimensions disagree. ", *disagreement(sides[1])))
        return Verdict("", sides, HOLDS, prose("It defines {}, for the lines that follow.", name), "defined")

    def _chain(self, sides: Sides, context: Context, own: dict[str, Expr]) -> Verdict:
        """Each side must equal the next, and the first the last."""
        pairs = dict.fromkeys(Equation(a, b) for a, b in (*pairwise(sides), (sides[0], sides[-1])))
        verdicts = []
        for pair in pairs:
            verdict = self._pair(pair, dataclasses.replace(context, own=dict(own)), own)
            if verdict.verdict == FAILS:
                where = prose("It goes wrong at {}. ", pair) if len(pairs) > 1 else ()
                return dataclasses.replace(verdict, why=(*where, *verdict.why))
            verdicts.append(verdict)
        weakest = next((verdict for verdict in verdicts[::-1] if verdict.method != "proved"), verdicts[-1])
        grounds = tuple(dict.fromkeys(equation for verdict in verdicts for equation in verdict.grounds))
        return dataclasses.replace(weakest, grounds=grounds if weakest.grounds else ())

    def _pair(self, equation: Equation, context: Context, own: dict[str, Expr]) -> Verdict:
        laws = (case.step.equation for link in self.sampler.system.links for case in link.cases)
        readings = exponent_readings(equation, laws)
        sound = [reading for reading in readings if is_sound(reading)]
        if not sound:
            return self._failure(equation, context, ("Its dimensions disagree. ", *disagreement(equation)))
        if meaningless := next(filter(_has_no_value, equation.walk()), None):
            return Verdict("", (), FAILS, prose("{} has no value.", meaningless))
        trials = [Trial(reading, context) for reading in sound]
        for trial in (trial for trial in trials if trial.holds):
            verdict = assent(trial, self.doctor)
            own |= trial.fit(trial.equation) if verdict.verdict == HOLDS else {}
            return verdict
        trial = trials[0]
        if loose := sorted(name for name in names_of(*trial.tests) if self.glossary.is_loose(name)):
            raise _Loose(loose[0])
        if idle := next(filter(self._is_not_worked_out, sorted(names_of(*trial.tests))), None):
            raise Undecided(f"The model works {idle} out only when it is asked for. Add it to find.")
        if (witness := witness_of(trial)) is None:
            raise Undecided("It can't be computed precisely enough, at enough points, to tell its two sides apart.")
        return self._failure(trial.equation, context, (), trial, witness)

    def _is_not_worked_out(self, name: str) -> bool:
        """A result that was typed in a way that the model didn't recognise in time to derive it."""
        for part in self.problem.parts:
            own = part.study.quantities.get(name.removeprefix(f"{part.name}."))
            if own and part.names[own.name].name == name and own.role >= Role.DERIVED and not own.of:
                return not (part.study.mentions(own) or self.sampler.system.links_of.get(name))
        return False

    def _failure(
        self,
        equation: Equation,
        context: Context,
        why: Prose,
        trial: Trial | None = None,
        witness: Outcome | None = None,
    ) -> Verdict:
        """The verdict stands even if the effort runs out while it is being explained."""
        verdict, found = Verdict("", (), FAILS, why), list[Diagnosis]()
        if trial is not None and witness is not None:
            verdict = Verdict("", (), FAILS, refutation(trial, witness), example=example_of(trial, witness))
        else:
            found.append(Diagnosis("dimensions", ()))
        with allowance(DIAGNOSIS_SHARES), suppress(Undecided):
            trial = trial or Trial(equation, context)
            if self.diagnose and sum(earlier.verdict == FAILS for earlier in self.verdicts) < MAX_DIAGNOSED:
                verdict = dataclasses.replace(verdict, follows=self._source(trial) if witness else None)
                self.wrong |= {len(self.verdicts) + 1: trial} if witness else {}
                verdict = dataclasses.replace(verdict, right=self._right(trial, witness))
                for diagnosis in self.doctor.diagnose(trial, witness):
                    found.append(diagnosis)
        mended = next((diagnosis.mended for diagnosis in found if diagnosis.mended), None)
        return dataclasses.replace(verdict, diagnoses=tuple(found), right=mended or verdict.right)

    def _source(self, trial: Trial) -> int | None:
        for number in list(self.wrong)[-_LOOK_BACK:]:
            if follows_from(trial, self.wrong[number]):
                return number
        return None

    def _right(self, trial: Trial, witness: Outcome | None) -> Equation | None:
        stated, sample = stated_number(trial.equation), (witness.sample if witness else trial.samples[0])
        if stated and sample.state.tainted.isdisjoint(names_of(*trial.tests)):
            outcome = witness or trial.at(sample)
            true = outcome.left if stated[0] is trial.equation.lhs else outcome.right
            return None if outcome.finding == Finding.UNCLEAR else stated[0].equals(value_of(trial, outcome, true))
        general = self.doctor.in_general(trial) or trial
        return right_formula(general, (witness_of(general) or general.outcomes[0]).sample)
