"""The two ends of the wall, and the contacts between its layers."""

from dataclasses import dataclass

from ...equations import quantities as common
from ...equations.conduction import ohms_law
from ...equations.surface import convection, film_resistance, radiation, radiation_coefficient
from ...modelling import Step, Study, listed, prose
from ...modelling.maths import ZERO, Expr, add, tidy
from ...modelling.quantities import NON_NEGATIVE, REAL, Quantity, Role, quantity
from .wall import Wall


@dataclass(frozen=True)
class Resistor:
    """A film or a contact. `drop` is its Ohm's law, where one temperature difference drives all its heat."""

    resistance: Step
    drop: Step | None


def derive_contacts(d: Study, wall: Wall) -> dict[int, Resistor]:
    d.section("Contacts")
    contacts = {}
    for j in wall.contacts:
        contact = quantity(
            f"Rc_{j}",
            f"contact resistance at face {j}",
            "m2 K/W",
            2e-3,
            range=NON_NEGATIVE,
            role=Role.PROPERTY,
            symbol=f"R''_{{c,{j}}}",
        )
        fall = quantity(f"dT_{j}", f"temperature drop across contact {j}", "K", 5, range=REAL)
        inner, outer, flow = wall.face_temperature(j), wall.beyond(j), wall.face_flow(j)
        own = wall.resistance.indexed(f"c{j}", wall.resistance_of(f"contact {j}"), range=NON_NEGATIVE)
        if wall.plane:
            own = contact
        text = f"Across the contact at face {j} the temperature drops in proportion to the heat flow:"
        drop = d.offer(d.define(ohms_law(inner, outer, flow, own), text))
        formula = drop if wall.plane else d.fact(own, contact / wall.area(j))
        d.fact(fall, inner - outer)
        with d.aside():
            d.offer(
                d.recast(drop, fall.equals(flow * own), "The drop across the contact:", d.relations[-1].cases[0].step)
            )
        contacts[j] = Resistor(formula, drop)
    return contacts


def derive_ends(d: Study, wall: Wall) -> dict[str, Resistor]:
    """The film at each end that has one, by the end's suffix."""
    d.section("The surfaces")
    films = {}
    for side, modes, j in (("in", wall.inner, 1), ("out", wall.outer, wall.last)):
        if modes in (("insulated",), ("centre",)):
            with d.aside():
                place = "the centre" if modes == ("centre",) else f"the insulated face {j}"
                d.offer(d.assume(wall.face_flow(j).equals(ZERO), f"No heat crosses {place}:"), 0.5)
        elif modes != ("temperature",) and (film := _End(d, wall, side, j).derive(modes)):
            films[side] = film
    return films


def at_end(base: Quantity, side: str) -> Quantity:
    where = {"in": "inside", "out": "outside"}[side]
    hotter = 250 if base.is_temperature and side == "in" else 0
    return base.indexed(side, f"{base.meaning} {where}", typical=base.typical + hotter)


class _End:
    def __init__(self, d: Study, wall: Wall, side: str, j: int) -> None:
        self.d, self.wall, self.side, self.j = d, wall, side, j
        self.face = wall.face_temperature(1) if side == "in" else wall.beyond(j)
        self.h, self.eps, self.fluid, self.surroundings = (
            at_end(q, side) for q in (common.h, common.eps, common.T_inf, common.T_sur)
        )
        if wall.generating:
            # With fluids that are nearly alike the peak is inside, which is the case that a formula should show.
            self.h, self.fluid = self.h.but(typical=1000), self.fluid.but(typical=300 + 5 * (side == "in"))

    def _outward(self, other: Quantity) -> tuple[Quantity, Quantity]:
        return (other, self.face) if self.side == "in" else (self.face, other)

    def derive(self, modes: tuple[str, ...]) -> Resistor | None:
        d, wall = self.d, self.wall
        imposed = at_end(quantity("q_s", "imposed heat flux", "W/m2", 2000, range=REAL, role=Role.END), self.side)
        fluxes: dict[str, Expr] = {
            "convection": convection(self.h, *self._outward(self.fluid)),
            "radiation": radiation(self.eps, *self._outward(self.surroundings)),
            "flux": imposed if self.side == "in" else -imposed,
        }
        flow, where = wall.face_flow(self.j), {"in": "inner", "out": "outer"}[self.side]
        carriers = listed(mode.replace("flux", "the imposed flux") for mode in modes)
        verb = "brought to it by" if self.side == "in" else "taken from it by"
        text = f"The heat conducted at the {where} surface is that {verb} {carriers}:"
        balance = d.offer(d.law(flow.equals(tidy(wall.area(self.j) * add([fluxes[mode] for mode in modes]))), text))
        if not wall.uniform_flow or modes == ("flux",):
            return None
        film = wall.resistance.indexed(self.side, wall.resistance_of(f"the {where} film"))
        if modes == ("convection",):
            drop = d.define(ohms_law(*self._outward(self.fluid), flow, film), "The film's resistance is defined by")
            with d.folded():
                ratio = d.solve_for(drop, film)
            return Resistor(d.offer(d.substitute(ratio, balance, text=prose("so, from {},", balance))), drop)
        coefficients = [self.h] * ("convection" in modes)
        if "radiation" in modes:
            coefficients.append(at_end(quantity("h_rad", "radiation coefficient", "W/(m2 K)", 8), self.side))
            d.fact(coefficients[-1], radiation_coefficient(self.eps, self.face, self.surroundings))
        return Resistor(d.fact(film, film_resistance(wall.area(self.j) * add(coefficients))), None)
