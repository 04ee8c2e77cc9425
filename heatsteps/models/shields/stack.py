"""The two surfaces and the shields between them: their quantities and sizes."""

from ...equations import quantities as common
from ...modelling import ProblemError, Study
from ...modelling.concentric import Shells, length
from ...modelling.maths import ONE, Less, call
from ...modelling.quantities import FRACTION, NON_NEGATIVE, Quantity, Role, Tag, quantity
from ...modelling.radiosity import surface

N = quantity("N", "number of shields", "", 2, range=NON_NEGATIVE, role=Role.SIZE, tags=Tag.NUMBER_OF)
N_needed = quantity("N_needed", "whole number of shields needed", "", 2, range=NON_NEGATIVE, is_count=True)
ratio = quantity("ratio", "heat flow with shields over that without", "", 0.05, range=FRACTION, symbol=r"\varphi")
A = quantity("A", "area of each plate", "m2", 1.5, role=Role.SIZE)
eps_s = common.eps.indexed("s", "emissivity of a shield", typical=0.1)
Q = common.Q.but(meaning="heat rate from surface 1 to surface 2")
q = common.q.but(meaning="net flux leaving surface 1")
q_0 = q.indexed(0, "net flux with no shield", typical=8000)


class Stack:
    """`faces` are the sides of a shield that look towards surfaces 1 and 2. With `many`, there are N shields."""

    def __init__(self, d: Study) -> None:
        self.d, self.geometry = d, d.options["geometry"]
        self.plane = self.geometry == "plane"
        self.shells = None if self.plane else Shells(d, self.geometry, ("1", "s", "2"))
        d.aliases |= {"eps_s_1": "eps_s1", "eps_s_2": "eps_s2"}

        def area(label: str, noun: str) -> Quantity:
            return A if self.plane else A.indexed(label, f"area of {noun}", role=Role.DERIVED)

        self.first, self.second = (surface(n, 3 * n - 3, A=area(str(n), f"surface {n}")) for n in (1, 2))
        shield = surface("s", 1, "the shield")
        self.T_s = shield.T.but(role=Role.DERIVED)
        self.many = self.plane and self._counts_shields()
        if self.many:
            self.T_s = self.T_s.but(meaning="temperature of the shield next to surface 1")
        shared = {"A": area("s", "the shield"), "T": self.T_s, "E_b": shield.E_b}
        self.faces = [surface(f"s{n}", 1, f"the shield's side {n}", eps=self._emissivity(n), **shared) for n in (1, 2)]
        d.declare(*[N] * self.many, self.first.T, self.second.T, self.first.eps, self.second.eps)
        d.declare(*(face.eps for face in self.faces), q, Q, ratio, self.T_s)
        self._relate()
        self._describe()

    def _counts_shields(self) -> bool:
        """With numbers, there is one shield unless the problem speaks of their number."""
        d = self.d
        if d.mentions(N, N_needed) or any(name.startswith("T_s_") for name in d.setting.mentioned):
            return True
        return not d.setting.given and not d.mentions(self.T_s)

    def _emissivity(self, side: int) -> Quantity:
        own = eps_s.but(name=f"eps_s{side}", meaning=f"emissivity of a shield, facing surface {side}", symbol="")
        other = Quantity(f"eps_s{3 - side}")
        return own if self.d.mentions(own) or (self.d.mentions(other) and not self.d.mentions(eps_s)) else eps_s

    def _relate(self) -> None:
        d, first = self.d, self.first
        d.fact(Q, q * first.A)
        d.fact(Q.indexed(0, "heat rate with no shield"), q_0 * first.A)
        self.sizes = []
        if self.shells:
            self.sizes = [self.shells.area(one.label[0], one.A) for one in (first, self.faces[0], self.second)]
            d.aliases |= {} if d.equates(A) else {"A": first.A.name}
        if self.geometry == "cylinder":
            d.fact(common.q_l, Q / length)
        if d.gives(N_needed):
            raise ProblemError("It is an answer: N rounded up.", "Give N instead.", key="given.N_needed")
        if self.many:
            d.fact(N_needed, call("ceil", N), "Shields come whole, so round up:")
        elif d.mentions(N):
            for condition in (Less(N, ONE, True), Less(ONE, N, True)):
                d.require(
                    condition, "{N}, but a curved shield is single.", "For more, chain parts of the model enclosure."
                )
            d.fact(N, ONE, "There is one shield:")

    def _describe(self) -> None:
        d = self.d
        between = "parallel plates" if self.plane else f"concentric {self.geometry}s"
        d.title = f"{'Radiation shields' if self.many else 'A radiation shield'} between {between}"
        shields = "The shields are alike, and" if self.many else "There is one shield,"
        d.assumptions = [
            "Steady state. Every surface is opaque, diffuse and grey, and only radiation crosses the gaps.",
            f"{shields} thin enough to have the same temperature on both sides.",
        ]
        if self.geometry != "sphere":
            d.assumptions.append("The gaps are narrow beside their extent, so nothing escapes at the edges.")
        d.usual = [q if self.plane else Q, ratio, *[self.T_s] * (not self.many)]
