import pytest
import sympy
from sympy.vector import CoordSys3D, divergence, gradient

from heatsteps.problem.reader import read_problem
from heatsteps.symbolic.sympy.bridge import to_sympy

AXES = {"cartesian": "x y z", "cylindrical": "r phi z", "spherical": "r theta phi"}


@pytest.mark.parametrize("coordinates", AXES)
@pytest.mark.parametrize("assume", [[], ["constant-k"], ["constant-k", "steady", "no-generation"]])
def test_agrees_with_vector_calculus(coordinates, assume):
    """A made-up field leaves the same residual in the derived equation as in div(k grad T) + q_gen - rho c dT/dt."""
    system = CoordSys3D("S", transformation=coordinates)
    (a, b, c), t = sympy.symbols(AXES[coordinates]), sympy.Symbol("t")
    fields = {
        "T": a**3 * sympy.cos(b) * sympy.exp(c) * (1 if "steady" in assume else t**2),
        "k": sympy.Integer(7) if assume else 7 + a * b * c,
        "q_gen": sympy.Integer(0 if "no-generation" in assume else 11),
        "rho": sympy.Integer(2),
        "c": sympy.Integer(3),
        "alpha": sympy.Rational(7, 6),
    }
    to_system = dict(zip((a, b, c), system.base_scalars(), strict=True))
    T, k = (fields[name].subs(to_system) for name in ("T", "k"))
    expected = divergence(k * gradient(T)) + fields["q_gen"] - 6 * T.diff(t)
    expected = expected.subs({new: old for old, new in to_system.items()}) / (7 if assume else 1)

    study = read_problem({"model": "heat-equation", "coordinates": coordinates, "assume": assume}).parts[0].study
    derived = to_sympy(study.conclusions[-1].equation.residual, lambda q: fields.get(q.name, sympy.Symbol(q.name)))
    point = {a: 1.3, b: 0.7, c: 0.4, t: 2.1}
    assert float(derived.subs(point)) == pytest.approx(float(expected.subs(point)), rel=1e-12)
