"""The radiosity network: the resistance of a grey surface, and that of the space between two surfaces."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

from ..derive.step import Step, Text, prose
from ..equations import quantities as common
from ..equations.conduction import ohms_law
from ..equations.radiation import black_emission, radiosity, reciprocity
from ..symbolic.algebra.elementary import expand, polish, terms_of, tidy, total
from ..symbolic.algebra.simplify import together
from ..symbolic.algebra.terms import build
from ..symbolic.tree.expression import Add, Expr, add
from ..symbolic.tree.quantity import NON_NEGATIVE, REAL, Quantity, Range, Role, Tag, quantity, temperature
from .study import Study

R_total = quantity("R_total", "total resistance to radiation", "1/m2", 2.0)


@dataclass(frozen=True)
class Surface:
    """`label` is its index, as it stands in names."""

    label: str
    A: Quantity
    eps: Quantity
    T: Quantity
    E_b: Quantity
    J: Quantity
    G: Quantity
    Q: Quantity
    q: Quantity
    R: Quantity


def surface(label: int | str, place: int = 0, noun: str = "", **own: Quantity) -> Surface:
    """The quantities of a surface, but for those in `own`. Its `place`, from 0, sets their typical values."""
    T, noun = 300 + 500 / (1 + place), noun or f"surface {label}"
    flux = 5.67e-8 * T**4
    bases = {
        "A": quantity("A", "area of", "m2", 1 + place / 2, role=Role.SIZE),
        "eps": common.eps.but(meaning="emissivity of", typical=(0.8, 0.5, 0.6)[place % 3]),
        "T": temperature("T", "temperature of", T, role=Role.END),
        "E_b": quantity("E_b", "black emissive power of", "W/m2", flux, range=NON_NEGATIVE),
        "J": quantity("J", "radiosity of", "W/m2", 5000 + flux / 2, range=NON_NEGATIVE),
        "G": quantity("G", "irradiation of", "W/m2", 9000, range=NON_NEGATIVE),
        "Q": quantity("Q", "net heat rate leaving", "W", 5000, range=REAL),
        "q": quantity("q", "net flux leaving", "W/m2", 5000, range=REAL),
        "R": quantity("R", "surface resistance of", "1/m2", 0.5, range=NON_NEGATIVE),
    }
    return Surface(str(label), **{n: base.indexed(label, f"{base.meaning} {noun}") for n, base in bases.items()} | own)


def _of_pair(head: str, meaning: str, unit: str, one: Surface, other: Surface, **fields: object) -> Quantity:
    a, b = one.label, other.label
    joint = "" if len(a + b) == 2 else ","
    return quantity(f"{head}_{a}_{b}", meaning.format(a, b), unit, symbol=f"{head}_{{{a}{joint}{b}}}", **fields)  # type: ignore[arg-type]


def view_factor(one: Surface, other: Surface, **fields: object) -> Quantity:
    meaning = "view factor from surface {} to surface {}"
    return _of_pair(
        "F", meaning, "", one, other, **{"typical": 0.4, "range": Range(0, 1), "tags": Tag.VIEW_FACTOR} | fields
    )


def exchange(one: Surface, other: Surface) -> Quantity:
    return _of_pair("Q", "net heat rate from surface {} to surface {}", "W", one, other, typical=3000, range=REAL)


def space_resistance(one: Surface, other: Surface) -> Quantity:
    return _of_pair("R", "space resistance between surfaces {} and {}", "1/m2", one, other, typical=2)


def written_out(resistance: Expr, opened: Collection[Quantity]) -> Expr:
    """A sum with the brackets that hold any of `opened` multiplied out, and its numbers last."""
    terms = terms_of(expand(resistance, lambda bracket: any(q in opened for q in bracket.quantities)))
    return add([build(term) for term in sorted(terms, key=lambda term: not term.powers)])


def one_quotient(drive: Expr, resistance: Expr, opened: Collection[Quantity]) -> Expr:
    below = written_out(resistance, opened)
    return drive / below if isinstance(below, Add) else tidy(tidy(1 / below) * drive)


def scaled(resistance: Expr, factor: Expr) -> Expr:
    """Each term of a sum times `factor`."""
    terms = resistance.terms if isinstance(resistance, Add) else (resistance,)
    return total(term for part in terms for term in terms_of(tidy(part * factor)))


class Radiosity:
    """The laws, derived once for any surfaces i and j. `applied` gives one of them for surfaces in hand."""

    def __init__(self, d: Study) -> None:
        self.d, self.i, self.j = d, surface("i"), surface("j", 1)
        self.F, self.F_back = view_factor(self.i, self.j), view_factor(self.j, self.i)
        d.section("View factors")
        text = prose("The view factor {} is the share of what leaves i that falls on j. By reciprocity,", self.F)
        self.reciprocity = d.law(reciprocity(self.i.A, self.F, self.j.A, self.F_back), text)

    def derive(self) -> None:
        self._surface()
        self._space()

    def _surface(self) -> None:
        d, i = self.d, self.i
        d.section("The resistance of a surface")
        self.emission = d.law(i.E_b.equals(black_emission(i.T)), "By the Stefan-Boltzmann law, a black surface emits")
        text: Text = prose(
            "What leaves a grey surface is what it emits, and what it reflects of its irradiation {}:", i.G
        )
        self.leaving = d.law(radiosity(i.J, i.eps, i.E_b, i.G), text)
        self.net = d.law(i.q.equals(i.J - i.G), "Its net loss is what leaves less what arrives:")
        with d.folded():
            step = d.solve_for(d.eliminate(self.leaving, {i.G: self.net}), i.E_b)
        drop = (i.E_b - i.J).equals(polish(together(expand(step.rhs - i.J))))
        self.flux_drop = d.recast(step, drop, prose("Eliminate {} between {} and {}:", i.G, self.leaving, self.net))
        with d.aside():
            self.rate = d.define(i.Q.equals(i.q * i.A), "Net heat rate:")
        text = prose("With {} this has the form of Ohm's law,", self.rate)
        self.drop = d.define(ohms_law(i.E_b, i.J, i.Q, i.R), text)
        with d.folded():
            ratio = d.solve_for(self.drop, i.R)
        formula = tidy(self.flux_drop.rhs / self.rate.rhs)
        text = "in which the surface resistance is"
        self.resistance = d.recast(ratio, i.R.equals(formula), text, self.flux_drop, self.rate)

    def _space(self) -> None:
        d, i, j = self.d, self.i, self.j
        d.section("The resistance of the space between two surfaces")
        self.flow, self.R_space = exchange(i, j), space_resistance(i, j)
        text: Text = "The net exchange is what i sends to j, less what j sends to i:"
        both = d.law(self.flow.equals(i.A * self.F * i.J - j.A * self.F_back * j.J), text)
        text = prose("By reciprocity, {},", self.reciprocity)
        self.exchange = d.eliminate(both, {self.F_back: self.reciprocity}, text, "factored")
        self.space_drop = d.define(ohms_law(i.J, j.J, self.flow, self.R_space), "This too has the form of Ohm's law,")
        with d.folded():
            ratio = d.solve_for(self.space_drop, self.R_space)
        self.space_resistance = d.substitute(ratio, self.exchange, text="in which the space resistance is")

    def applied(
        self,
        law: Step,
        one: Surface,
        other: Surface | None = None,
        names: Mapping[Expr, Expr] | None = None,
        text: Text = "",
    ) -> Step:
        """`law` for `one` as i and `other` as j, as an aside. `names` says what stands for anything else."""
        pairs = ((self.i, one), (self.j, other or self.j))
        mapping: dict[Expr, Expr] = {
            general: getattr(own, field)
            for base, own in pairs
            for field, general in vars(base).items()
            if general in law.equation.quantities
        }
        where = f"Between surfaces {one.label} and {other.label}" if other else f"For surface {one.label}"
        with self.d.aside():
            return self.d.specialise(
                law, {**mapping, **(names or {})}, text or prose(f"{where}, by {{}},", law), "as-is"
            )
