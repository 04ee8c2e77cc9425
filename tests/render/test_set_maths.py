"""The tree of set maths: every node and symbol prints in every format, and breaking a line loses nothing."""

import re
from random import Random

import pytest
from catalogue_support import variants
from handout_support import assert_mathml_core, html_text, pdf_text, typeset_tex, word_part
from hypothesis import given
from hypothesis import strategies as st

from heatsteps.problem.reader import read_problem
from heatsteps.publish.formats import write_document
from heatsteps.render.document.blocks import Display, Document, Paragraph, TypedMaths
from heatsteps.render.document.user_text import is_allowed
from heatsteps.render.maths import Unreadable, read, to_plain, typeset, width
from heatsteps.render.maths.breaking import broken, joined
from heatsteps.render.maths.latex import to_latex
from heatsteps.render.maths.mathml import to_mathml
from heatsteps.render.maths.symbols import ACCENTS, GLYPHS, SPACES
from heatsteps.render.maths.tree import Glyph, rows_in
from heatsteps.symbolic.tree import expression as e
from heatsteps.symbolic.tree.functions import FUNCTIONS
from heatsteps.symbolic.tree.indexed import index, named
from heatsteps.symbolic.tree.quantity import Quantity
from heatsteps.symbolic.units.unit import SIZES, Unit, si

x, y, n = Quantity("x"), Quantity("y"), index()
T = Quantity("T", of=(x, y))
SAMPLES = [
    -x + e.PI * y**2 - e.sqrt(x / (1 + y / 2)) * 1.5e-8,
    e.Measured(e.wrap(5), si("W/(m2 K)")),
    T.diff(x, 2).at(x, 0),
    e.Integral(T, x, e.ZERO, e.INFINITY),
    e.Sum(named(Quantity("C_n"), 1 / n) * x**n, n, e.ONE, e.INFINITY),
    e.Numerical(T, (x,), abs),
    e.Cases((x / 2, y), ((e.Less(x, y, True),), ())).equals(0),
    *(e.call(name, *[e.ONE] * ((function.arity or 2) - 1), x / y) for name, function in FUNCTIONS.items()),
]
TYPED = [
    *(f"a {command} b" for command in (*GLYPHS, *SPACES)),
    *(rf"\{accent}{{k}}" for accent in ACCENTS),
    *(
        r"\sqrt[3]{x}",
        r"\mathbf{q}",
        r"\text{a #b_c% & <d>}",
        r"R''^{2}_{c}",
        r"\left\{\frac{a}{b}\right\}",
        "^2",
        "25°",
    ),
    *(r"\begin{pmatrix} 1 & -2 \\ [3] \end{pmatrix}", r"\lim_{x \to 0} x", r"{a_1}_2", r"\left(a\right.", "(a, b; c"),
]


def kinds_under(kind):
    return {found for child in kind.__subclasses__() for found in (child, *kinds_under(child))}


def test_the_samples_hold_every_kind_of_node():
    kinds = (kind for kind in kinds_under(e.Expr) if kind.__module__.startswith("heatsteps.symbolic"))
    leaves = {kind for kind in kinds if not kind.__subclasses__() and not issubclass(kind, Quantity)}
    hidden = {"Root"}  # it stands only inside a named symbol
    assert {kind.__name__ for kind in leaves - {type(node) for s in SAMPLES for node in s.walk()}} <= hidden


@pytest.fixture(scope="module")
def everything():
    studies = [read_problem(variant.values[0]).parts[0].study for variant in variants()]
    nodes = (node for study in studies for step in study.steps for node in step.equation.walk())
    symbols = {
        q.latex: q for q in (*nodes, *(q for s in studies for q in s.quantities.values())) if isinstance(q, Quantity)
    }
    inline = [*symbols.values(), *SAMPLES, *(Unit(((name, 1),)) for name in SIZES), *map(TypedMaths, TYPED)]
    lines = [
        Paragraph(tuple(span for item in inline[i : i + 8] for span in (item, ", "))) for i in range(0, len(inline), 8)
    ]
    return Document(("Everything",), (*lines, *(Display((), (x, sample)) for sample in SAMPLES)))


def test_everything_prints_in_pdf(everything, poppler):
    text = pdf_text(poppler, write_document(everything, "pdf"))
    assert all(sign in text for sign in ("∑", "∫", "erfc", "otherwise", "°C", "𝜆"))
    assert not re.search(r"\\|frac|attach|upright|class|rgb|[a-z]{4}\(.*#", text)


def test_everything_prints_in_latex(everything, pdflatex, tmp_path):
    assert "Missing character" not in typeset_tex(pdflatex, tmp_path, write_document(everything, "tex").decode())[0]


def test_everything_prints_in_html(everything):
    page = write_document(everything, "html").decode()
    assert_mathml_core(page)
    assert "\\" not in html_text(page)


def test_everything_prints_in_word(everything):
    assert "\\" not in word_part(write_document(everything, "docx"))


@pytest.mark.parametrize(
    ("latex", "mathml"),
    [
        (r"\mathrm{m}", '<mi mathvariant="normal">m</mi>'),
        ("a = -b", '<mo lspace="0" rspace="0">−</mo>'),
        ("a - b", "<mi>a</mi><mo>−</mo>"),
        (r"\left[a(b)\right]", '<mo stretchy="false">[</mo>'),
        (r"\left.\frac{a}{b}\right|", "<mrow><mfrac>"),
        (r"\text{<b>}", "<mtext>&lt;b&gt;</mtext>"),
        (r"\cosh x", '<mi>cosh</mi><mspace width="0.17em"/><mi>x</mi>'),
    ],
)
def test_mathml(latex, mathml):
    assert mathml in to_mathml(read(latex))


@pytest.mark.parametrize(
    "latex",
    [
        r"\input{x}",
        r"\def\a{b}",
        "a^^5c",
        "{a",
        "a}",
        r"\frac{a}",
        "a_1_2",
        r"\left(a",
        "a & b",
        "#x",
        r"\text{\x}",
        "{" * 99,
    ],
)
def test_what_is_refused(latex):
    with pytest.raises(Unreadable):
        read(latex)


def grown(random, depth):
    if not depth or random.random() < 0.15:
        return random.choice([x, y, Quantity("T_inf"), e.wrap(1.234e-5), e.wrap(20.5)])
    a, b, c = (grown(random, depth - 1) for _ in range(3))
    return random.choice([a + b - c, a * b * c, a / b, e.sqrt(a), -a, e.call("cosh", a) ** 2])


expressions = st.integers().map(lambda seed: grown(Random(seed), 4))


def glyphs(row):
    """A break between factors adds a times sign, and one within brackets makes glyphs of them."""
    for node in row:
        yield from [node.text] * (node.text not in "×()[]") if isinstance(node, Glyph) else ()
        yield from (text for inner in rows_in(node) for text in glyphs(inner))


@given(expressions)
def test_latex_written_from_the_tree_reads_back_the_same(expr):
    latex = to_latex(typeset(expr), display=True)
    assert to_plain(read(latex)) == to_plain(typeset(expr))


@given(st.lists(expressions, min_size=2, max_size=3), st.integers(8, 30))
def test_breaking_keeps_every_glyph_in_order(sides, room):
    rows = [typeset(side) for side in sides]
    lines = broken(rows, room)
    assert [text for row in (lines.head, *lines.rows) for text in glyphs(row)] == list(glyphs(joined(rows)))


def test_a_wide_fraction_is_folded_to_fit():
    rows = [typeset(x), typeset(1 / e.add([Quantity(f"R_{i}") * (x + i) ** (i % 3) for i in range(1, 12)]))]
    assert width(joined(rows)) > 50
    assert broken(rows, 25).width <= 25


def test_any_maths_that_is_allowed_can_be_set(pdflatex, tmp_path):
    keys = [
        *"a1{}{}_^'()[]|,+-=.°/!",
        r"\frac",
        r"\sqrt",
        r"\left(",
        r"\right]",
        r"\left.",
        r"\right|",
        r"\dot",
        r"\bar",
    ]
    keys += [r"\mathrm", r"\mathbf", r"\sum", r"\sin", r"\lim", r"\,", r"\ ", r"\prime", r"\{", "λ", r"\text{x}", r"\%"]
    random = Random(1)
    typed = (" ".join(random.choices(keys, k=random.randint(1, 7))) for _ in range(2500))
    allowed = [TypedMaths(latex) for latex in typed if is_allowed(latex)]
    document = Document(("Scraps",), tuple(Paragraph(("a ", maths, " b")) for maths in allowed))
    assert len(allowed) > 300
    assert_mathml_core(write_document(document, "html").decode())
    assert write_document(document, "pdf").startswith(b"%PDF")
    assert "\\" not in word_part(write_document(document, "docx"))
    typeset_tex(pdflatex, tmp_path, write_document(document, "tex").decode())


def test_a_long_bracket_opens_on_one_row_and_closes_on_another():
    lines = broken([typeset(x), typeset(y * e.add([Quantity(f"R_{i}") / (x + i) for i in range(1, 12)]))], 25)
    text = [to_plain(row) for row in lines.rows]
    assert text[0].startswith("= y(") and text[-1].endswith("))") and len(text) == 2
    assert lines.width <= 25
