"""The symbols of three textbook traditions, where they differ from the standard ones."""

from typing import NamedTuple

from ...symbolic.tree.quantity import Tag


class Rule(NamedTuple):
    """A symbol that begins as `old` begins as `new` instead, and keeps its other subscripts.

    It applies to quantities in the SI `unit` that have the `tag`. The first rule that applies is used.
    """

    old: str
    unit: str | None
    new: str
    tag: Tag = Tag.NONE


_AMERICAN = (
    Rule("E", "J", "Q"),
    Rule("d", "m", "D"),
    Rule(r"\delta", "m", "t", Tag.THICKNESS),
)
CELSIUS = (Rule(r"T_\infty", "K", "t_f"), Rule("T_s", "K", "t_w", Tag.SURFACE), Rule("T", "K", "t"))

NOTATIONS: dict[str, tuple[Rule, ...]] = {
    "standard": (),
    "incropera": (
        Rule("Q", "W", "q"),
        Rule("q_l", "W/m", "q'"),
        Rule("q", "W/m²", "q''"),
        Rule("R''_c", "m² K/W", "R''_{t,c}"),
        Rule(r"\tau", "s", r"\tau_t"),
        *_AMERICAN,
    ),
    "cengel": (
        Rule("Q", "W", r"\dot{Q}"),
        Rule("q_l", "W/m", r"\dot{Q}'"),
        Rule("q", "W/m²", r"\dot{q}"),
        Rule(r"\dot{q}", "W/m³", r"\dot{e}_{\mathrm{gen}}"),
        Rule("c", "J/(kg K)", "c_p"),
        Rule("P", "m", "p"),
        Rule("u", "m/s", "V"),
        Rule(r"\mathrm{Fo}", "", r"\tau"),
        Rule(r"\zeta", "", r"\lambda"),
        *_AMERICAN,
    ),
    "mikheev": (
        Rule("k", "W/(m K)", r"\lambda"),
        Rule("h", "W/(m² K)", r"\alpha"),
        Rule("U", "W/(m² K)", "k"),
        Rule(r"\alpha", "m²/s", "a"),
        Rule("a", "m", "b"),
        Rule("L", "m", r"\delta", Tag.THICKNESS),
        Rule("L", "m", "l"),
        Rule("A_c", "m²", "f"),
        Rule("A", "m²", "F"),
        Rule("P", "m", "u"),
        Rule("F", "", r"\varphi", Tag.VIEW_FACTOR),
        Rule("t", "s", r"\tau"),
        Rule(r"\tau", "s", r"\tau_0"),
        Rule(r"\dot{q}", "W/m³", "q_v"),
        Rule(r"\theta", "K", r"\vartheta"),
        Rule("u", "m/s", "w"),
        Rule(r"\dot{m}", "kg/s", "G"),
        *CELSIUS,  # dropped where temperatures are absolute
    ),
}
