"""The surfaces of an enclosure: their kinds, their sizes and their view factors."""

from dataclasses import replace

from ...equations import quantities as common
from ...modelling import ProblemError, Step, Study, listed
from ...modelling.concentric import Shells, length
from ...modelling.quantities import Quantity, Role
from ...modelling.radiosity import Radiosity, Surface, surface
from ...modelling.view_algebra import ViewFactors

ARRANGEMENTS = {
    "any": "in an enclosure of {} surfaces",
    "parallel-plates": "between parallel plates",
    "concentric-cylinders": "between long concentric cylinders",
    "concentric-spheres": "between concentric spheres",
    "small-body": "from a small body in a large enclosure",
}
_SHELLS = {"concentric-cylinders": "cylinder", "concentric-spheres": "sphere"}


class Enclosure:
    """`sizes` are the steps that give the areas of an arrangement."""

    def __init__(self, d: Study) -> None:
        self.d, self.arrangement = d, d.options["arrangement"]
        self._refuse_nonsense()
        self.surfaces = [self._surface(number) for number in range(1, d.options["surfaces"] + 1)]
        self.reradiating = self._listed(d.options["reradiating"])
        self.black = self._listed(d.options["black"])
        flat = {"any": (), "parallel-plates": (1, 2)}.get(self.arrangement, (1,))
        self.flat = self._listed({*d.options["flat"], *flat})
        self.active = [one for one in self.surfaces if one not in self.reradiating]
        self.shells = Shells(d, _SHELLS[self.arrangement], ("1", "2")) if self.arrangement in _SHELLS else None
        for field in ("A", "T", "eps", "Q", "q", "J"):
            d.declare(*(getattr(one, field) for one in self.surfaces))
        self.sizes = self._relate_sizes()
        self.laws = Radiosity(d)
        self.views = ViewFactors(d, self.laws, self.surfaces, self.flat)
        self.laws.derive()
        self._describe()

    @property
    def reduces(self) -> bool:
        """Whether the network comes down to one resistance. One that is infinite, where F = 0, would spoil that."""
        if len(self.active) != 2 or len(self.surfaces) > 3:
            return False
        typed = (self.d.setting.readings.get(F.name, (None,))[0] for (i, j), F in self.views.F.items() if i != j)
        return len(self.surfaces) == 2 or {0, 1}.isdisjoint(typed)

    def _refuse_nonsense(self) -> None:
        options = self.d.options
        count = options["surfaces"]
        for key in ("reradiating", "black", "flat"):
            if options[key] and options[key][-1] > count:
                remedy = f"Count surfaces from 1 to {count}, or raise surfaces."
                raise ProblemError(f"There is no surface {options[key][-1]}.", remedy, key=key)
        if self.arrangement != "any" and count != 2:
            remedy = 'For more, use arrangement = "any" and give the areas and view factors.'
            raise ProblemError(f"The arrangement {self.arrangement} has two surfaces.", remedy, key="surfaces")
        if options["method"] == "reflections" and (self.arrangement != "parallel-plates" or options["reradiating"]):
            cause = "Reflections are summed only between parallel plates, neither of them reradiating."
            raise ProblemError(cause, 'Set arrangement = "parallel-plates", or leave method out.', key="method")
        if len(options["reradiating"]) == count:
            cause = "Every surface is reradiating, so nothing fixes their temperatures."
            raise ProblemError(cause, "Take one out of the list.", key="reradiating")
        if 2 in options["flat"] and self.arrangement not in ("any", "parallel-plates"):
            raise ProblemError("Surface 2 surrounds surface 1, so it sees itself.", "Leave flat out.", key="flat")

    def _surface(self, number: int) -> Surface:
        one = surface(number, number - 1)
        if number in self.d.options["reradiating"]:
            one = replace(one, T=one.T.but(role=Role.DERIVED))
        if self.arrangement in _SHELLS or (self.arrangement == "parallel-plates" and number == 2):
            one = replace(one, A=one.A.but(role=Role.DERIVED))
        return one

    def _listed(self, numbers: set[int] | tuple[int, ...]) -> list[Surface]:
        return [self.surfaces[number - 1] for number in sorted(numbers)]

    def _relate_sizes(self) -> list[Step]:
        d, (first, second, *others) = self.d, self.surfaces
        shorthands: dict[Quantity, Quantity] = {} if others else {common.Q: first.Q, common.q: first.q}
        if self.arrangement in ("parallel-plates", "small-body"):
            shorthands[Quantity("A")] = first.A
        d.aliases |= {short.name: full.name for short, full in shorthands.items() if not d.equates(short)}
        d.hints |= {name: f"Say which surface: {name}_1, {name}_2, ..." for name in ("A", "T", "eps", "J", "Q", "q")}
        if self.arrangement == "parallel-plates":
            return [d.fact(second.A, first.A, "The plates are equally large:", 0.5)]
        if self.shells is None:
            return []
        if self.shells.geometry == "cylinder":
            d.fact(common.q_l, first.Q / length)
        return [self.shells.area(one.label, one.A) for one in (first, second)]

    def _describe(self) -> None:
        d = self.d
        count = {2: "two", 3: "three", 4: "four"}.get(len(self.surfaces), len(self.surfaces))
        d.title = "Radiation " + ARRANGEMENTS[self.arrangement].format(count)
        d.assumptions = [
            "Each surface is opaque, diffuse and grey, with one temperature and one radiosity.",
            "What lies between the surfaces takes no part. Heat that leaves a surface counts as positive.",
        ]
        for group, kind in ((self.black, "black"), (self.reradiating, "reradiating, with no net gain or loss")):
            if labels := [one.label for one in group]:
                d.assumptions.append(
                    f"{'Surfaces {} are' if labels[1:] else 'Surface {} is'} {kind}.".format(listed(labels))
                )
        if self.arrangement in ("parallel-plates", "concentric-cylinders"):
            d.assumptions.append("The gap is narrow beside its extent, so nothing escapes at the edges.")
        per_area = self.arrangement == "parallel-plates" and not d.mentions(self.surfaces[0].A)
        shown = self.active if len(self.active) > 2 and d.setting.given else self.active[:1]
        d.usual = [one.q if per_area else one.Q for one in shown]
        if d.setting.given:
            d.usual += [common.q_l] * (self.arrangement == "concentric-cylinders") + [one.T for one in self.surfaces]
