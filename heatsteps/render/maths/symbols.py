"""The LaTeX commands that are understood. A user's maths may use these and no others."""

from .tree import Glyph, Kind, Scripts


def _commands(kind: Kind, names: str, letters: str) -> dict[str, Glyph]:
    return {f"\\{name}": Glyph(letter, kind, f"\\{name}") for name, letter in zip(names.split(), letters, strict=True)}


_FUNCTIONS = "sin cos tan cot sec csc sinh cosh tanh coth arcsin arccos arctan exp ln log lg max min lim det"

GLYPHS: dict[str, Glyph] = {
    **_commands(
        Kind.LETTER,
        "alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu nu xi pi rho varrho"
        " sigma tau upsilon phi varphi chi psi omega ell partial",
        "αβγδϵεζηθϑικλμνξπρϱστυϕφχψωℓ∂",
    ),
    **_commands(Kind.UPRIGHT, "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega", "ΓΔΘΛΞΠΣΥΦΨΩ"),
    **_commands(Kind.ORDINARY, "infty nabla circ prime ldots dots cdots vdots % perp", "∞∇∘′……⋯⋮%⊥"),
    **_commands(Kind.BINARY, "times cdot pm mp", "×⋅±∓"),
    **_commands(
        Kind.RELATION,
        "le leq ge geq ne neq approx sim simeq equiv ll gg to rightarrow Rightarrow propto parallel lt gt",
        "≤≤≥≥≠≠≈∼≃≡≪≫→→⇒∝∥<>",
    ),
    **_commands(Kind.LARGE, "sum prod int iint oint", "∑∏∫∬∮"),
    **_commands(Kind.OPEN, "{ langle lceil lfloor", "{⟨⌈⌊"),
    **_commands(Kind.CLOSE, "} rangle rceil rfloor", "}⟩⌉⌋"),
    **{f"\\{name}": Glyph(name, Kind.FUNCTION, f"\\{name}") for name in _FUNCTIONS.split()},
    **{sign: Glyph(sign, Kind.RELATION) for sign in "=<>:"},
    **{sign: Glyph(sign, Kind.PUNCTUATION) for sign in ",;"},
    **{sign: Glyph(sign, Kind.ORDINARY) for sign in "/|!."},
    **{sign: Glyph(sign, Kind.OPEN) for sign in "(["},
    **{sign: Glyph(sign, Kind.CLOSE) for sign in ")]"},
    "+": Glyph("+", Kind.BINARY),
    "-": Glyph("−", Kind.BINARY, "-"),
    "*": Glyph("∗", Kind.BINARY, "*"),
}
GLYPHS |= {r"\lt": GLYPHS["<"], r"\gt": GLYPHS[">"], r"\vert": GLYPHS["|"], r"\ast": GLYPHS["*"]}
GLYPHS |= {glyph.text: glyph for glyph in reversed(GLYPHS.values()) if not glyph.text.isascii()}  # λ for \lambda
GLYPHS |= {"·": GLYPHS[r"\cdot"], "µ": GLYPHS[r"\mu"]}

LARGE_BRACKET = r"\Bigg"  # the command of one whose partner is on another row begins so
DEGREE = Scripts((), sup=(GLYPHS[r"\circ"],))
SPACES = {r"\,": 0.17, r"\:": 0.22, r"\;": 0.28, r"\quad": 1.0, r"\qquad": 2.0}
# Each accent's spacing form, and its combining form.
ACCENTS = {
    "dot": "˙\u0307", "ddot": "¨\u0308", "bar": "‾\u0304", "overline": "‾\u0305", "hat": "ˆ\u0302",
    "tilde": "˜\u0303", "vec": "→\u20d7", "mathring": "˚\u030a",
}  # fmt: skip
FACES = {r"\mathrm": Kind.UPRIGHT, r"\mathbf": Kind.BOLD, r"\boldsymbol": Kind.BOLD, r"\mathit": Kind.LETTER}
# Each environment's brackets and alignment.
TABLES = {"cases": ("{", "", "l"), "matrix": ("", "", "c"), "pmatrix": ("(", ")", "c"), "bmatrix": ("[", "]", "c")}
