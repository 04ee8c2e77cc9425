"""The quantities of an exchanger and of its two streams."""

from dataclasses import dataclass

from ...modelling.quantities import (
    FRACTION,
    NON_NEGATIVE,
    POSITIVE,
    REAL,
    Quantity,
    Range,
    Role,
    quantity,
    subscripted,
    temperature,
)

A_x = quantity("A_x", "area from the hot inlet", "m2", 2, range=NON_NEGATIVE, role=Role.PROBE)


@dataclass(frozen=True)
class Stream:
    word: str
    m: Quantity
    c: Quantity
    C: Quantity
    T: Quantity
    T_in: Quantity
    T_out: Quantity


def _stream(word: str, m: float, c: float, inlet: float, outlet: float) -> Stream:
    index, whose = f"_{{{word[0]}}}", f"of the {word} stream"

    def end(name: str, typical: float, role: Role) -> Quantity:
        symbol = subscripted(f"T{index}", name)
        return temperature(f"T_{word}_{name}", f"{name}let temperature {whose}", typical, role=role, symbol=symbol)

    return Stream(
        word,
        quantity(f"m_{word}", f"mass flow rate {whose}", "kg/s", m, role=Role.PROPERTY, symbol=r"\dot{m}" + index),
        quantity(f"c_{word}", f"specific heat {whose}", "J/(kg K)", c, role=Role.PROPERTY, symbol="c" + index),
        quantity(f"C_{word}", f"capacity rate {whose}", "W/K", m * c, role=Role.GROUP, symbol="C" + index),
        temperature(f"T_{word}", f"local temperature {whose}", (inlet + outlet) / 2, symbol="T" + index, of=(A_x,)),
        end("in", inlet, Role.END),
        end("out", outlet, Role.DERIVED),
    )


HOT, COLD = _stream("hot", 1, 2000, 473.15, 383.15), _stream("cold", 0.8, 4180, 293.15, 347.15)


def _difference(name: str, meaning: str, typical: float, symbol: str, span: Range = REAL) -> Quantity:
    return quantity(name, meaning, "K", typical, range=span, role=Role.GROUP, symbol=symbol)


A = quantity("A", "heat transfer area", "m2", 5, role=Role.SIZE)
U = quantity("U", "overall heat transfer coefficient", "W/(m2 K)", 400, role=Role.PROPERTY)
UA = quantity("UA", "overall conductance", "W/K", 2000, symbol=r"\mathit{UA}")
Q = quantity("Q", "heat rate", "W", 1.8e5)
Q_max = quantity("Q_max", "greatest possible heat rate", "W", 3.6e5, role=Role.GROUP)

dT = _difference("dT", "local temperature difference", 108, r"\Delta T").but(of=(A_x,))
dT_1 = _difference("dT_1", "temperature difference at the hot inlet", 126, r"\Delta T_{1}", NON_NEGATIVE)
dT_2 = _difference("dT_2", "temperature difference at the hot outlet", 90, r"\Delta T_{2}", NON_NEGATIVE)
dT_max = _difference("dT_max", "difference between the inlets", 180, r"\Delta T_{\mathrm{max}}", POSITIVE)
LMTD = _difference("LMTD", "log-mean temperature difference", 107, r"\Delta T_{\mathrm{lm}}", POSITIVE)
dT_mean = _difference("dT_mean", "true mean temperature difference", 96, r"\Delta T_{m}", POSITIVE)
dT_arithmetic = _difference("dT_arithmetic", "arithmetic mean temperature difference", 108, r"\Delta T_{\mathrm{am}}")
F = quantity("F", "correction factor", "", 0.9, range=Range(0, 1 + 1e-6, includes_low=False), role=Role.GROUP)

C_min = quantity("C_min", "smaller capacity rate", "W/K", 2000, role=Role.GROUP)
C_max = quantity("C_max", "larger capacity rate", "W/K", 3344, role=Role.GROUP)
C_r = quantity("C_r", "capacity ratio", "", 0.6, range=Range(0, 1), role=Role.GROUP)
NTU = quantity("NTU", "number of transfer units", "", 1, role=Role.GROUP)
effectiveness = quantity(
    "effectiveness", "effectiveness", "", 0.5, range=FRACTION, role=Role.GROUP, symbol=r"\varepsilon"
)
effectiveness_max = effectiveness.indexed("max", "effectiveness with unlimited area", typical=0.7)
P = quantity(
    "ratio_P", "cold stream's rise over the inlet difference", "", 0.3, range=FRACTION, role=Role.GROUP, symbol="P"
)
R = quantity(
    "ratio_R",
    "hot stream's fall over the cold stream's rise",
    "",
    1.67,
    range=NON_NEGATIVE,
    role=Role.GROUP,
    symbol="R",
)
