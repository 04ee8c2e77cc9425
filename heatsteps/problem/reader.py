"""Reads a problem's table: every name is resolved, and every value brought to SI."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ..derive.claims import Stated
from ..derive.record import Record
from ..derive.step import Step
from ..equations.constants import ICE_POINTS, UNIVERSAL, VALUES
from ..errors import MAX_FAULTS, Faults, ProblemError, listed, nearest, suggest
from ..modelling.options import choice, whole_number
from ..modelling.study import Study
from ..modelling.user_names import Requirement, description, own_quantities, universal_constants, with_names
from ..symbolic.algebra.radicals import plain_roots
from ..symbolic.effort import limited
from ..symbolic.parse.parser import parse_equations
from ..symbolic.parse.temperatures import settle_degrees
from ..symbolic.tree.expression import Equation
from ..symbolic.tree.quantity import Quantity, Role
from ..symbolic.tree.symbols import latex_name, subscripted
from ..symbolic.units.reading import read_unit
from ..symbolic.units.unit import Unit
from .display import Display, system_of
from .drafts import FILE_KEYS, Draft, read_drafts
from .files import open_problem
from .givens import check_spelling, read_given, read_question, texts_in
from .names import local_name, plain_name, unknown_name
from .numbers import decimal_mark
from .parts import inherit, names_in, readings_of, study_of, with_units
from .pasting import check_pasted
from .problem import Given, Part, Problem, Question
from .scales import per_degree_notes
from .suggestions import sibling

MAX_TEXTS = {"title": 1000, "statement": 20_000, "course": 1000, "author": 1000, "date": 1000}


def read_problem(
    table: Mapping[str, Any], notes: list[str] | None = None, source: str = "", faults: Faults | None = None
) -> Problem:
    """`table` has the keys of a problem file. All its faults are raised as one, with any `faults` already found."""
    faults = faults or Faults()
    try:
        with faults.noting(), limited("Deriving its equations"):
            return _Reader(table, list(notes or []), Path(source).parent, faults).problem(source)
        raise faults.as_one()
    except ProblemError as fault:
        raise fault.at(source=source) from None


def load_problem(path: Path) -> Problem:
    file = open_problem(path)
    return read_problem(file.table, file.notes, file.source, file.faults)


class _Reader:
    def __init__(self, table: Mapping[str, Any], notes: list[str], folder: Path, faults: Faults) -> None:
        self.table, self.notes, self.faults = table, notes, faults
        self.settings, self.top, parts = read_drafts(table, notes, faults)
        self.drafts = {draft.name: draft for draft in (self.top, *parts)}
        self.mark = decimal_mark(
            text for d in self.drafts.values() for value in d.given.values() for text in texts_in(value)
        )
        self.constant_set = "codata"
        with faults.noting("constants"):
            self.constant_set = choice("", "", *VALUES).read(self.settings.get("constants", "codata"))
        self.ice_point = ICE_POINTS[self.constant_set]
        self.studies = self._studies(folder)
        self.doubtful: set[str] = set()  # words that would be names, but for a fault in an equation
        outside = names_in(self.top.equations, {})
        self.shared = {*self.top.given, *self.top.find, *self.top.symbols, *outside} if parts else set()
        self.quantities: dict[str, Quantity] = {}
        self.names = {name: self._adopt(draft) for name, draft in self.drafts.items()}

    def _studies(self, folder: Path) -> dict[str, Study]:
        """Without them all, no name can be judged: only the spelling of the numbers and units."""
        studies: dict[str, Study] = {}
        for draft in self.drafts.values():
            if draft.has_unknown_model or (draft.like and draft.like not in studies):
                continue
            with self.faults.noting():
                if draft.like:
                    inherit(draft, self.drafts[draft.like], studies[draft.like])
                studies[draft.name] = study_of(draft, self.top, self.mark, self.ice_point, folder)
        if len(studies) < len(self.drafts):
            for draft in self.drafts.values():
                for name, value in draft.given.items():
                    with self.faults.noting(f"{draft.key}given.{name}"):
                        check_spelling(value, self.mark)
            self.faults.report()
        return studies

    def _full_name(self, draft: Draft, name: str, own: bool) -> str:
        shared = own and (name in self.shared or name in UNIVERSAL) and name not in draft.given
        return name if shared or not draft.name else f"{draft.name}.{name}"

    def _adopt(self, draft: Draft) -> dict[str, Quantity]:
        """Enter a study's quantities under their full names."""
        study, found = self.studies[draft.name], {}
        for name, quantity in with_units(study).items():
            full = self._full_name(draft, name, quantity.role == Role.OWN or quantity == UNIVERSAL.get(name))
            if full != name:
                quantity = quantity.but(name=full, symbol=subscripted(quantity.latex, draft.name), of=())
            found[name] = self.quantities.setdefault(full, quantity)
        return found

    def _resolve(self, draft: Draft, name: str) -> Quantity | str:
        """The quantity that a name means in a draft; for a new name of the user's own, its full name."""
        if "." in name:
            part, _, name = name.partition(".")
            if part not in self.drafts or not part:
                raise ProblemError(
                    f"There is no part {part}.",
                    suggest(part, filter(None, self.drafts), "parts") if len(self.drafts) > 1 else "Drop the prefix.",
                )
            draft = self.drafts[part]
        study = self.studies[draft.name]
        if local := local_name(study, name):
            return self.names[draft.name][local]
        full = self._full_name(draft, name, own=True)
        if full not in self.quantities and (constant := universal_constants(study.setting.readings).get(name)):
            self.quantities[full] = constant.but(name=full)
        return self.quantities.get(full, full)

    def _equations(self) -> tuple[Step, ...]:
        read: list[Requirement] = []
        own: dict[str, list[str]] = {}
        for draft in self.drafts.values():
            study = self.studies[draft.name]
            known = [*study.quantities, *study.aliases, *draft.given, *draft.find, *self.shared]
            for index, line in enumerate(draft.equations):
                key = f"{draft.key}equations[{index + 1}]"
                with self.faults.noting(key):
                    for equation in parse_equations(line, known):
                        meanings = {bare: self._resolve(draft, bare.name) for bare in equation.quantities}
                        for meaning in (m for m in meanings.values() if isinstance(m, str)):
                            own.setdefault(meaning, []).append(key)
                        named = {bare: Quantity(m) if isinstance(m, str) else m for bare, m in meanings.items()}
                        read.append((equation.replace(named), None, key))
        readings = {
            self._full_name(d, n, own=True): reading
            for d in self.drafts.values()
            for n, reading in readings_of(d, self.mark).items()
        }
        found = own_quantities(list(own), read, readings, ice_point=self.ice_point, described=self.top.described)
        typed = {self._full_name(d, n, own=True) for d in self.drafts.values() for n in (*d.given, *d.find, *d.symbols)}
        for name, quantity in found.items():
            part, _, local = name.rpartition(".")
            self.quantities[name] = (
                quantity.but(symbol=subscripted(quantity.symbol or latex_name(local), part)) if part else quantity
            )
            if name not in typed and len(own[name]) == 1:
                self._note_lone_name(name, own[name][0])
        record, own_names = Record(check_each=False), {name: self.quantities[name] for name in found}
        for stated, _, key in read:
            with self.faults.noting(key):
                settled = settle_degrees(plain_roots(with_names(stated, own_names)), self.ice_point)
                assert isinstance(settled, Equation)
                record.given(settled, "The problem states that")
        return tuple(record.steps)

    def _sound_equations(self) -> tuple[Step, ...]:
        before = len(self.faults.found)
        steps: tuple[Step, ...] = ()
        with self.faults.noting():
            steps = self._equations()
        if len(self.faults.found) > before:
            lines = (plain_name(line.replace("π", " ")) for draft in self.drafts.values() for line in draft.equations)
            self.doubtful = {word for line in lines for word in re.findall(r"\w+", re.sub(r"[{}\\]", "", line))}
        return steps

    def _note_lone_name(self, name: str, key: str) -> None:
        """A name that stands nowhere else makes its equation idle, which is most likely a slip."""
        if len(self.notes) < MAX_FAULTS and (match := nearest(name, (n for n in self.quantities if n != name))):
            self.notes.append(f"{name} stands only in {key}, so that equation just defines it. Did you mean {match}?")

    def _known(self, draft: Draft, name: str, key: str) -> Quantity | None:
        """None where there is a fault."""
        with self.faults.noting(draft.key + key):
            if not isinstance(found := self._resolve(draft, name), str):
                return found
            if name not in self.doubtful:
                others = [n.rpartition(".")[2] for n, q in self.quantities.items() if q.role == Role.OWN]
                unit = readings_of(draft, self.mark, name).get(name, (None, ""))[1]
                self._check_place(draft, name)
                raise unknown_name(draft.model, self.studies[draft.name], name, others, draft.key + key, unit)
        return None

    def _check_place(self, draft: Draft, name: str) -> None:
        """An unknown name may be a known one in the wrong place."""
        if name.lower() in ("model", *FILE_KEYS):
            raise ProblemError(f"{name} is a setting, not a quantity.", "Move it up, above any [header].")
        if re.search(r"[ (\[]", name):
            remedy = 'Part names with commas. A unit goes with its value, or under [find]: q = "W/m2".'
            raise ProblemError(f'"{name}" is not a name.', remedy)
        for part in (part for part, study in self.studies.items() if not draft.name and local_name(study, name)):
            raise ProblemError(f"{name} is a quantity of a part.", f"Name the part too, as in {part}.{name}.")

    @contextmanager
    def _hinting(self, draft: Draft, name: str, quantity: Quantity) -> Iterator[None]:
        """A unit of the wrong dimension may be right, and the name wrong."""
        try:
            yield
        except ProblemError as fault:
            if "wrong dimension" in fault.cause and (reading := readings_of(draft, self.mark, name).get(name)):
                fault.remedy += sibling(self.studies[draft.name], quantity, reading[1])
            raise

    def _given(self, draft: Draft, name: str, givens: dict[str, Given]) -> None:
        study, value = self.studies[draft.name], draft.given[name]
        if (quantity := self._known(draft, name, f"given.{name}")) is None:
            return check_spelling(value, self.mark)
        is_formula = (local_name(study, name) or name) in study.formulas
        if quantity.name in givens or (is_formula and not isinstance(value, Mapping)):
            raise ProblemError(f"{quantity.name} is given twice, under two names.", "Keep one.")
        if not isinstance(value, Mapping):
            label = f"{draft.name}.{name}".lstrip(".")
            with self._hinting(draft, name, quantity):
                givens[quantity.name] = read_given(label, quantity, value, self.mark, self.ice_point)
        elif not is_formula:
            cause = f"{name} can't be a formula here: the model takes it as constant."
            raise ProblemError(cause, 'Give a mean value, or state the differential equation with model = "custom".')
        return None

    def _givens(self) -> dict[str, Given]:
        givens: dict[str, Given] = {}
        for draft in self.drafts.values():
            for name in draft.given:
                with self.faults.noting(f"{draft.key}given.{name}"):
                    self._given(draft, name, givens)
        lengths = {given.label: len(given.values) for given in givens.values() if given.is_list}
        if len(set(lengths.values())) > 1:
            cause = (
                f"Lists run in step, but {listed(f'{label} has {count} values' for label, count in lengths.items())}."
            )
            self.faults.add(ProblemError(cause, "Make them equally long.", key="given"))
        with self.faults.noting():
            self.notes += check_pasted(list(givens.values()))
        return givens

    def _questions(self) -> tuple[Question, ...]:
        questions = []
        for draft in (*list(self.drafts.values())[1:], self.top):
            for name, typed in draft.find.items():
                with self.faults.noting(f"{draft.key}find.{name}"):
                    if (quantity := self._known(draft, name, f"find.{name}")) is not None:
                        unit = description(self.top.described, quantity.name).unit if typed in (None, "?") else typed
                        with self._hinting(draft, name, quantity):
                            questions.append(read_question(f"{draft.name}.{name}".lstrip("."), quantity, unit))
        return tuple(questions)

    def _symbols(self, taken: set[str]) -> tuple[str, ...]:
        found = [self._known(draft, name, "symbols") for draft in self.drafts.values() for name in draft.symbols]
        names = tuple(quantity.name for quantity in found if quantity is not None)
        for name in filter(taken.__contains__, names):
            cause = f"{name} is to stay a symbol, but it is also given or asked for."
            self.faults.add(ProblemError(cause, "Keep one.", key="symbols"))
        return names

    def _described_units(self) -> dict[str, Unit]:
        """The units under [names], once each of those names is found to be the user's own."""
        units: dict[str, Unit] = {}
        for name, said in self.top.described.items():
            found = [q for full, q in self.quantities.items() if name in (full, full.rpartition(".")[2])]
            aliases = ((part, local_name(study, name)) for part, study in self.studies.items())
            found = found or [self.names[part][local] for part, local in aliases if local]
            own = [q for q in found if q.meaning == description(self.top.described, q.name).meaning]
            with self.faults.noting(f"names.{name}"):
                if found and not own:
                    cause = f"{name} is not a name of your own: it is the {found[0].meaning}."
                    raise ProblemError(cause, "Leave it out. [symbol] can change its symbol, and [find] its unit.")
                if not found and name not in self.doubtful:
                    others = [n for n, q in self.quantities.items() if q.role == Role.OWN]
                    remedy = suggest(name, others, "names") if others else "Leave it out, or use it in an equation."
                    raise ProblemError(f"No equation has a quantity {name}.", remedy)
                units |= {q.name: read_unit(said.unit, q.dimension) for q in own if said.unit is not None}
        return units

    def _display(self, givens: Mapping[str, Given], questions: tuple[Question, ...]) -> Display:
        system, figures = "SI", 4
        with self.faults.noting("units"):
            typed = self.settings.get("units", system_of(given.units[0] for given in givens.values()))
            typed = {"english": "us", "imperial": "us", "uscs": "us"}.get(str(typed).lower(), typed)
            system = {"si": "SI", "us": "US", "kcal": "kcal"}[choice("", "", "si", "us", "kcal").read(typed)]
        with self.faults.noting("figures"):
            figures = whole_number(self.settings.get("figures", 4), 1, 12)
        units = self._described_units() | {name: given.units[0] for name, given in givens.items()}
        units |= {question.quantity.name: question.unit for question in questions if question.unit is not None}
        scales = [unit.zero() for name, unit in units.items() if self.quantities[name].is_temperature]
        return Display(system, figures, bool(scales) and not any(scales), self.ice_point, units)

    def problem(self, source: str) -> Problem:
        if not any(draft.model or draft.equations for draft in self.drafts.values()):
            raise ProblemError(
                "There is neither a model nor an equation.",
                'Add a line like model = "conduction"; `heatsteps models` lists them.',
                key="model",
            )
        for key, longest in MAX_TEXTS.items():
            text = self.settings.get(key, "")
            if key in ("title", "statement") and not isinstance(text, str):
                self.faults.add(ProblemError("It must be text.", "Put it in quotes.", key=key))
            elif len(str(text)) > longest:
                self.faults.add(ProblemError(f"It is over {longest} characters long.", "Shorten it.", key=key))
        equations, givens, questions = self._sound_equations(), self._givens(), self._questions()
        symbols = self._symbols({*givens, *(question.quantity.name for question in questions)})
        display = self._display(givens, questions)
        self.faults.report()
        stated = [(step.equation, self.quantities) for step in equations]
        for name, study in self.studies.items():
            typed = (step for step in study.steps if step.claim == Stated((), "given"))
            stated += [(step.equation, self.names[name]) for step in typed]
        self.notes += dict.fromkeys(note for pair in stated for note in per_degree_notes(*pair, givens))
        constants = {
            name: value
            for name, value in VALUES[self.constant_set].items()
            if self.quantities.get(name) == UNIVERSAL[name]
        }
        for name, study in self.studies.items():
            constants |= {self.names[name][local].name: value for local, value in study.constants.items()}
        drafts = [draft for draft in self.drafts.values() if draft.model or draft.name]
        parts = tuple(
            Part(d.name, d.model, self.studies[d.name], self.names[d.name], tuple(d.claims) if d.name else (), d.like)
            for d in drafts
        )
        return Problem(
            parts,
            self.quantities,
            givens,
            {name: value for name, value in constants.items() if name not in givens},
            equations,
            questions,
            symbols,
            display,
            self.settings.get("title", ""),
            self.settings.get("statement", ""),
            tuple(self.top.claims),
            tuple(self.notes),
            source,
            self.settings,
            self.table,
            tuple(draft.data_file for draft in self.drafts.values() if draft.data_file),
        )
