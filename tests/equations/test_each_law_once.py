"""Double a law, and every model that rests on it must change its answer or be stopped by a check."""

import sys
from functools import cache

import pytest
from catalogue_support import EXAMPLES, laws

import heatsteps as hs
from heatsteps import models
from heatsteps.equations import convection, governing
from heatsteps.modelling import properties
from heatsteps.symbolic.tree.expression import Equation

AIR = {"k": "0.026 W/mK", "mu": "1.8e-5 Pa s", "rho": "1.2 kg/m3", "c": "1005 J/kgK"}
WATER = {"k": "0.6 W/mK", "mu": "1e-3 Pa s", "rho": "1000 kg/m3", "c": "4180 J/kgK"}
STEEL = {"k": "40 W/mK", "rho": "7800 kg/m3", "c": "460 J/kgK", "h": "50 W/m2K"}
WALL = {"T_s": "80 °C", "T_inf": "20 °C"}
SQUARE = {
    "W": "1 m",
    "H": "1 m",
    "x": "0.3 m",
    "y": "0.4 m",
    "k": "2 W/mK",
    "T_left": 300,
    "T_right": 300,
    "T_bottom": 300,
}
SQUARE = {name: f"{value} K" if value == 300 else value for name, value in SQUARE.items()}


def posed(model, **keys):
    return {"model": model, **keys}


POSED = {
    "plate": posed("convection", flow="plate", given=AIR | WALL | {"u": "2 m/s", "L": "1 m"}, find=["q"]),
    "free": posed("convection", flow="vertical-plate", given=AIR | WALL | {"L": "1 m"}, find=["q"]),
    "gap": posed("convection", flow="gap", given=AIR | {"T_1": "60 °C", "T_2": "20 °C", "L": "3 cm"}, find=["q"]),
    "layer": posed("laminar-flow", given=WATER | WALL | {"u_inf": "0.1 m/s", "x": "0.2 m"}, find=["q_s"]),
    "poiseuille": posed("laminar-flow", case="tube-flux", find=["dp"]),
    "rectangle": posed("rectangle", given=SQUARE | {"T_top": "400 K"}, find=["q_y"]),
    "biot": posed("lumped", shape="sphere", given=STEEL | {"d": "1 cm"}, find=["Bi", "alpha"]),
    "films": posed("exchanger", given={"h_hot": "400 W/m2K", "h_cold": "900 W/m2K"}, find=["U"]),
    "log-mean": posed("exchanger", given={"dT_1": "40 K", "dT_2": "10 K"}, find=["LMTD"]),
    "schmidt": posed("diffusion", given=AIR | {"D": "2.5e-5 m2/s"}, find=["Sc", "Le", "Pr"]),
    "groups": posed("similarity", given=WATER | {"L": "1 m", "u": "1 m/s"}, find=["Re", "Pr"]),
    "black": posed("blackbody", given={"T": "1000 K"}, find=["E_b"]),
    "bright": posed("blackbody", given={"T": "1000 K"}, find=["intensity"]),
    "radiant": posed(
        "surface", modes="radiation", given={"T_s": "400 K", "T_sur": "300 K", "eps": 0.8}, find=["h_rad"]
    ),
    "back": posed("view-factor", given={"X": "1 m", "Y": "2 m", "L": "1 m"}, find=["F_2_1"]),
    "strips": posed("view-factor", configuration="parallel-strips"),
    "cylinders": posed("view-factor", configuration="coaxial-cylinders", find=["F_1_2", "F_2_2"]),
    "wall": posed("flow-equations", equation="wall"),
    "momentum": posed("flow-equations", equation="momentum"),
    "continuity": posed("flow-equations", equation="continuity"),
}
# A name that is only defined, such as R or Pr, cancels from a derived answer; it counts where it is given or asked for.
RESTS_ON = {
    "conduction.fourier_law": """heat-equation-spherical conduction-kiln-wall conduction-heating-wire network-stud-wall
        fin-pin-convecting-tip transient-quenched-shaft transient-frost-depth rectangle rectangle-thick-rib gap layer
        laminar-flow-bearing laminar-flow-heated-tube surface-measured-profile flow-equations-energy
        similarity-scaling""",
    "conduction.heat_flux": "fin-pin-convecting-tip transient-quenched-shaft rectangle layer wall",
    "conduction.element_balance": "heat-equation-spherical transient-frost-depth flow-equations-energy",
    "conduction.diffusivity": "plate layer biot schmidt groups flow-equations-energy",
    "conduction.biot": "biot",
    "conduction.flow_area": "conduction-lagged-pipe",
    "conduction.ohms_law": "network-bridge enclosure-drying-oven shields-nitrogen-line",
    "convection.kinematic_viscosity": "plate free layer schmidt groups momentum",
    "convection.prandtl": "plate schmidt",
    "convection.reynolds": "plate layer convection-tube-length",
    "convection.nusselt": "plate free layer similarity-cylinder-runs",
    "convection.buoyancy": "free gap",
    "diffusion.ficks_law": "diffusion-membrane diffusion-stefan-tube diffusion-vent",
    "diffusion.ideal_gas": "diffusion-stefan-tube diffusion-vent",
    "diffusion.henrys_law": "diffusion-membrane",
    "exchangers.enthalpy_rise": "exchanger-oil-cooler-length exchanger-shell-and-tube-rating convection-tube-length",
    "exchangers.stream_balance": "exchanger-oil-cooler-length exchanger-crossflow-flow-rate convection-tube-length",
    "exchangers.log_mean": "log-mean",
    "fins.slice_balance": "fin-pin-convecting-tip fin-annular-on-a-tube",
    "flow.mass_balance": "continuity",
    "flow.momentum_balance": "momentum",
    "flow.following_the_fluid": "momentum flow-equations-energy similarity-scaling",
    "flow.shear_stress": "momentum layer laminar-flow-bearing poiseuille similarity-scaling",
    "flow.energy_equation": "flow-equations-energy similarity-scaling",
    "flow.wall_coefficient": "wall similarity-scaling",
    "gases.chapman_enskog": "diffusivity-methane-in-air",
    "gases.neufeld": "diffusivity-methane-in-air",
    "lumped.body_balance": "lumped-quenched-ball lumped-radiating-plate",
    "radiation.planck": "black",
    "radiation.black_emission": """black radiant enclosure-drying-oven enclosure-plates-in-a-room shields-nitrogen-line
        surface-oven-door lumped-radiating-plate""",
    "radiation.lambert": "bright",
    "radiation.radiosity": "enclosure-drying-oven shields-nitrogen-line",
    "radiation.reciprocity": "back enclosure-plates-in-a-room",
    "radiation.view_kernel": "back view-factor-lamp-over-a-dish cylinders",
    "radiation.crossed_strings": "strips",
    "surface.convection": """conduction-lagged-pipe network-stud-wall fin-pin-convecting-tip lumped-quenched-ball plate
        transient-quenched-shaft rectangle-thick-rib surface-oven-door convection-tube-length films wall
        laminar-flow-heated-tube similarity-cylinder-runs""",
    "surface.film_resistance": "films",
    "surface.radiation": "surface-oven-door lumped-radiating-plate",
    "surface.radiation_coefficient": "radiant",
    "view_factors.parallel_rectangles": "back",
    "view_factors.perpendicular_rectangles": "view-factor-floor-to-wall",
    "view_factors.inner_to_outer_cylinder": "cylinders",
    "view_factors.outer_cylinder_to_itself": "cylinders",
}


def outcome(name):
    """The answers; or for a bare derivation, its boxed lines."""
    solution = hs.solve(**POSED[name]) if name in POSED else hs.load(EXAMPLES[0].with_stem(name)).solve()
    study = solution._solved.problem.parts[0].study
    return [str(result) for result in solution.values()] or sorted(str(step.equation) for step in study.boxed)


sound = cache(outcome)


def double(monkeypatch, name):
    law = laws()[name]
    formula = law.__wrapped__

    def doubled(*arguments, **keywords):
        found = formula(*arguments, **keywords)
        return found.lhs.equals(2 * found.rhs) if isinstance(found, Equation) else 2 * found

    monkeypatch.setattr(law, "__wrapped__", doubled)
    monkeypatch.setattr(properties, "PROPERTY_IDENTITIES", convection._identities())
    # A model may state a law as it is imported, so each is imported afresh, and put back afterwards.
    for module in [m for m in sys.modules if m.startswith("heatsteps.models.") and not m.endswith("catalogue")]:
        if module.count(".") == 2:
            monkeypatch.delattr(models, module.rpartition(".")[2])
        monkeypatch.delitem(sys.modules, module)


@pytest.fixture(autouse=True, scope="module")
def every_model_imported():
    for name in models.catalogue.SUMMARIES:
        models.catalogue.model_named(name)


@pytest.mark.parametrize("law", [name for name in laws() if name != "flow.beyond"])  # a notation, not physics
def test_no_model_that_rests_on_a_law_survives_its_doubling(law, monkeypatch):
    before = {name: sound(name) for name in RESTS_ON[law].split()}
    double(monkeypatch, law)
    survivors = []
    for name, answers in before.items():
        try:
            survivors += [name] * (outcome(name) == answers)
        except hs.HeatstepsError:
            continue
    assert not survivors


@pytest.mark.parametrize(
    ("law", "equation"),
    [
        ("conduction.fourier_law", governing.heat_equation),
        ("conduction.element_balance", governing.heat_equation),
        ("conduction.fourier_law", governing.fin_equation),
        ("surface.convection", governing.lumped_equation),
        ("radiation.black_emission", lambda: governing.radiation_network(2)),
    ],
)
def test_the_governing_equations_follow_the_laws(law, equation, monkeypatch):
    before = equation()
    double(monkeypatch, law)
    assert equation() != before
