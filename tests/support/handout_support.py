"""What the tests of the formats share."""

import html
import re
import subprocess
import zipfile
from functools import cache
from io import BytesIO
from xml.etree import ElementTree

from catalogue_support import EXAMPLES

from heatsteps.problem.reader import load_problem, read_problem
from heatsteps.publish.formats import render, write_document
from heatsteps.render.document.handout import handout
from heatsteps.render.options import HandoutOptions
from heatsteps.solver.solve import solve_problem

PIN = {
    "model": "fin",
    "section": "circle",
    "tip": "convection",
    "given": {"d": "5 mm", "L": "50 mm", "k": "200 W/(m K)", "h": "100 W/(m2 K)", "T_b": "100 °C", "T_inf": "25 °C"},
    "find": {"Q": "W"},
}
PIN_HEAT = "4.547"  # W: √(hPkA) θ (tanh mL + h/mk)/(1 + (h/mk) tanh mL), with mL = 1 and h/mk = 0.025
WALL = {
    "model": "conduction",
    "layers": 2,
    "inner": "convection",
    "given": {
        **{"L_1": "0.2 m", "k_1": "1 W/(m K)", "L_2": "0.1 m", "k_2": "0.5 W/(m K)"},
        **{"h_in": "10 W/(m2 K)", "T_inf_in": "120 °C", "T_3": "20 °C"},
    },
    "find": {"q": "W/m2"},
}
ARITY = {"mfrac": 2, "mroot": 2, "msub": 2, "msup": 2, "msubsup": 3, "munder": 2, "mover": 2, "munderover": 3}
TOKENS = {"mi", "mn", "mo", "mtext", "mspace"}
CORE = {*ARITY, *TOKENS, "math", "mrow", "msqrt", "mtable", "mtr", "mtd"}
ATTRIBUTES = {
    "class",
    "style",
    "displaystyle",
    "mathvariant",
    "stretchy",
    "symmetric",
    "lspace",
    "rspace",
    "accent",
    "width",
    "minsize",
    "maxsize",
}
_WORD = re.compile(r'<word xMin="([-\d.]+)" yMin="([-\d.]+)" xMax="([-\d.]+)" yMax="([-\d.]+)">([^<]*)')


@cache
def solved_example(path):
    return solve_problem(load_problem(path))


@cache
def example_document(path):
    return handout(solved_example(path))


@cache
def example_in(path, format):
    return write_document(example_document(path), format)


def examples_in(format):
    return {path.stem: example_in(path, format) for path in EXAMPLES}


def solved(table, **keys):
    return solve_problem(read_problem({**table, **keys}))


def written(solution, format, **options):
    data = render(solution, format, HandoutOptions(**options))
    return data if format in ("pdf", "docx") else data.decode()


def pdf_text(poppler, pdf, *flags):
    return subprocess.run([poppler, *flags, "-", "-"], input=pdf, capture_output=True, check=True).stdout.decode()


def past_margins(poppler, pdf, paper):
    """The words that stand outside the text block, by more than a glyph's overhang."""
    width, height, margin = (mm * 72 / 25.4 for mm in (paper.width, paper.height, paper.margin))
    return [
        word
        for left, top, right, bottom, word in _WORD.findall(pdf_text(poppler, pdf, "-bbox"))
        if float(left) < margin - 3 or float(right) > width - margin + 3 or float(top) < 0 or float(bottom) > height
    ]


def html_text(page):
    body = re.sub(r"<(style|script|svg)\b.*?</\1>", "", page.partition("<body>")[2], flags=re.DOTALL)
    return html.unescape(re.sub(r"<[^>]*>", "", body))


def assert_mathml_core(page):
    for element in (e for maths in re.findall("<math.*?</math>", page) for e in ElementTree.fromstring(maths).iter()):
        assert element.tag in CORE
        assert set(element.attrib) <= ATTRIBUTES
        assert element.get("mathvariant", "normal") == "normal"
        assert len(element) == (0 if element.tag in TOKENS else ARITY.get(element.tag, len(element)))


def word_part(docx, name="word/document.xml"):
    return zipfile.ZipFile(BytesIO(docx)).read(name).decode()


def word_text(docx):
    return "".join(ElementTree.fromstring(word_part(docx)).itertext())


def typeset_tex(pdflatex, folder, source):
    """The log and the PDF of one run."""
    (folder / "main.tex").write_text(source, encoding="utf-8")
    command = [pdflatex, "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "main.tex"]
    run = subprocess.run(command, cwd=folder, capture_output=True, timeout=900)
    log = (folder / "main.log").read_text(encoding="latin-1")
    assert run.returncode == 0, log[-1500:]
    return log, (folder / "main.pdf").read_bytes()


def browse(chromium, page, *flags):
    """Chromium's output for a local page. It can resolve no host."""
    command = [
        *(chromium, "--headless", "--no-sandbox", "--disable-gpu", "--no-first-run", "--disable-component-update"),
        *("--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND", "--hide-scrollbars"),
        *("--allow-file-access-from-files", "--enable-logging=stderr", f"--user-data-dir={page.parent / 'profile'}"),
    ]
    return subprocess.run([*command, *flags, page.as_uri()], capture_output=True, text=True, timeout=900, check=True)
