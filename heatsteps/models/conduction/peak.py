"""The hottest point."""

from collections.abc import Sequence

from ...modelling import Case, Study, prose, series
from ...modelling.maths import ZERO, Expr, Less, Numerical, call, evaluate
from ...modelling.methods import isolate
from ...modelling.quantities import NON_NEGATIVE, Quantity, quantity, temperature
from .layer import Solved, by_powers
from .layers import Layers
from .wall import Wall

T_max = temperature("T_max", "highest temperature", 500)
_MOST_CASES = 6


def derive_peak(d: Study, wall: Wall, layers: Layers) -> None:
    d.section("The hottest point")
    inside = {
        i: layers.solved[i]
        for i in wall.generating
        if layers.solved[i].layer.closed is None or layers.solved[i].layer.generation_formula
    }
    faces = list(dict.fromkeys(t for j in wall.faces for t in (wall.face_temperature(j), wall.beyond(j))))
    if wall.generating:
        d.usual.append(T_max)
    if wall.count == 1 and inside:
        _layer_peak(d, wall, 1, inside[1], T_max)
        return
    peaks = [
        _layer_peak(d, wall, i, solved, T_max.indexed(i, f"highest temperature in layer {i}"))
        for i, solved in inside.items()
    ]
    d.offer_cases(_highest(d, T_max, [*peaks, *faces]))


def _highest(d: Study, name: Quantity, candidates: Sequence[Quantity]) -> list[Case]:
    with d.aside():
        if len(candidates) > _MOST_CASES:
            return [Case(d.define(name.equals(call("max", *candidates)), "The highest temperature:"))]
        return [
            Case(
                d.define(name.equals(one), "The highest temperature:"),
                tuple(Less(other, one, True) for other in candidates[index + 1 :]),
                prose("Of {}, the greatest is {}. ", series(candidates), one),
            )
            for index, one in enumerate(candidates)
        ]


def _layer_peak(d: Study, wall: Wall, i: int, solved: Solved, peak: Quantity) -> Quantity:
    layer = solved.layer
    s = layer.s
    place = wall.of_layer(
        quantity(f"{s.name}_max", "place of the highest temperature", "m", s.typical, range=NON_NEGATIVE), i
    )
    if wall.count == 1:
        d.aliases[f"{s.name}_max"] = place.name
    turning = (Less(layer.flows[0], ZERO), Less(ZERO, layer.flows[1]))
    with d.aside():
        still = d.define(solved.flow.lhs.at(s, place).equals(ZERO), "No heat flows at a peak:")
        named = d.define(layer.T.at(s, place).equals(peak), "The temperature at the peak:")
    text = prose("If heat leaves by both faces, the temperature peaks where the heat flow {} is zero:", solved.flow)
    level = d.at(solved.flow, s, place, still, text=text)
    if layer.generation_formula is None and layer.k_formula is None and len(isolate(level.equation, place)) == 1:
        with d.folded(wall.plane):
            found = d.solve_for(level, place, "so", "simplest")
        if wall.plane and layer.generation is not None:
            found = d.recast(found, place.equals(by_powers(found.rhs, layer.generation)), "so")
        d.offer_cases([Case(found, turning)])
        guard: tuple[Less, ...] = turning
    else:
        assert solved.potential is not None
        d.fact(
            place,
            _place_of_greatest(solved.potential.rhs, s, layer.ends, place),
            "Search the profile numerically for its highest point:",
        )
        guard = ()
    there = d.at(solved.profile, s, place, named, text=prose("There, by {},", solved.profile))
    d.offer_cases([Case(there, guard), *(_highest(d, peak, layer.temperatures) if guard else ())])
    if layer.kirchhoff:
        hottest_face = call("max", *layer.temperatures)
        conductivity = layer.k_formula.replace({layer.T: peak}) if layer.k_formula else ZERO
        warning = f"The formula for {layer.k.name} is not positive at the hottest point."
        d.test(Less(ZERO, conductivity), Less(hottest_face * (1 - 1e-9), peak), unmet=warning, selects=True)
    return peak


def _place_of_greatest(profile: Expr, s: Quantity, ends: tuple[Expr, Expr], name: Quantity) -> Expr:
    others = [q for q in profile.quantities if q != s]

    def search(low: float, high: float, *values: float) -> float:
        known = {q.name: value for q, value in zip(others, values, strict=True)}
        best = low
        for _ in range(9):  # each pass narrows the interval eightfold
            grid = [low + (high - low) * n / 16 for n in range(17)]
            best = max(grid, key=lambda place: evaluate(profile, known | {s.name: place}))
            low, high = max(low, best - (grid[1] - low)), min(high, best + (grid[1] - low))
        return best

    return Numerical(name, (*ends, *others), search)
