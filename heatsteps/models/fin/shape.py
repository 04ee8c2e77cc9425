"""A fin's shape, as the balance on a slice needs to know it."""

from dataclasses import dataclass

from ...equations import quantities as common
from ...modelling import Step
from ...modelling.maths import Expr, tidy
from ...modelling.quantities import REAL, Quantity, Role, quantity
from .quantities import A_c, x


@dataclass(frozen=True)
class Shape:
    """The cross-section has `area` and `perimeter` at the coordinate `s`, which runs between `base` and `tip`.

    `parameter` is m², `surface` the area A_f, and `extension` says where the tip of a corrected fin is.
    """

    noun: str
    s: Quantity
    base: Expr
    tip: Expr
    area: Expr
    perimeter: Expr
    parameter: Expr
    surface: Expr
    extension: Step | None = None
    pointed: bool = False  # the tip has no area, and `s` runs from it

    @property
    def is_uniform(self) -> bool:
        return self.area == A_c

    @property
    def end(self) -> Expr:
        """Where the tip's condition is applied."""
        return self.extension.lhs if self.extension else self.tip

    @property
    def probe(self) -> Quantity:
        return x if self.pointed else self.s

    @property
    def T(self) -> Quantity:
        return self.T_probe.but(of=(self.s,))

    @property
    def T_probe(self) -> Quantity:
        return common.T.but(meaning=f"temperature at {self.probe.name}", of=(self.probe,))

    @property
    def theta(self) -> Quantity:
        return quantity("theta", "excess temperature", "K", 50, range=REAL, role=Role.GROUP, of=(self.s,))

    @property
    def flow(self) -> Quantity:
        return common.Q.indexed(self.s.name, "heat conducted along the fin", of=(self.s,), typical=3)

    def at(self, expr: Expr, place: Expr) -> Expr:
        return tidy(expr.replace({self.s: place}))

    @property
    def footprint(self) -> Expr:
        return self.at(self.area, self.base)
