"""Every example as LaTeX, PDF and Word; and the same bytes from the same input."""

import os
import re
import subprocess
import sys
from dataclasses import replace

import pytest
from catalogue_support import EXAMPLES
from handout_support import example_document, example_in, examples_in, past_margins, typeset_tex, word_part

from heatsteps.publish.formats import write_document
from heatsteps.render.document.blocks import Display, Picture
from heatsteps.render.options import PAPERS, HandoutOptions

each_example = pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
FAULTS = r"Overfull \\hbox.*|.*[Uu]ndefined.*|Missing character.*|.*multiply.defined.*"


def test_latex_compiles_with_no_overfull_line(pdflatex, poppler, tmp_path):
    """TeX is slow to start, so the files share one run: their preambles differ only in what they need."""
    files = [
        tex.decode().removesuffix("\\end{document}\n").split("\\begin{document}") for tex in examples_in("tex").values()
    ]
    preamble = max((head for head, _ in files), key=lambda head: ("tikz" in head, len(head)))
    letters = sorted({line for head, _ in files for line in head.splitlines() if line.startswith(r"\setletter")})
    bodies = (body.replace("{eq:", f"{{eq{n}:") + r"\clearpage" for n, (_, body) in enumerate(files))
    log, pdf = typeset_tex(
        pdflatex, tmp_path, "\n".join([preamble, *letters, r"\begin{document}", *bodies, r"\end{document}"])
    )
    assert not re.findall(FAULTS, log)
    assert not past_margins(poppler, pdf, PAPERS["a4"])


def with_options(path, **options):
    return replace(example_document(path), options=HandoutOptions(**options))


def test_fragments_go_into_one_plain_article(pdflatex, tmp_path):
    for number, path in enumerate(EXAMPLES[:2]):
        (tmp_path / f"part{number}.tex").write_bytes(write_document(with_options(path, fragment=True), "tex"))
    packages = re.search(r"\\usepackage\{.*\}", (tmp_path / "part0.tex").read_text(encoding="utf-8"))[0]
    source = rf"\documentclass{{article}}{packages}\begin{{document}}\input{{part0}}\input{{part1}}\end{{document}}"
    typeset_tex(pdflatex, tmp_path, source)
    assert not re.findall(FAULTS, typeset_tex(pdflatex, tmp_path, source)[0])


@each_example
def test_pdf_keeps_to_its_margins(path, poppler):
    assert not past_margins(poppler, example_in(path, "pdf"), PAPERS["a4"])


@pytest.mark.parametrize("paper", ["letter", "a5"])
def test_other_papers(paper, pdflatex, poppler, tmp_path):
    document = with_options(max(EXAMPLES, key=lambda path: len(example_in(path, "tex"))), paper=paper)
    log, from_tex = typeset_tex(pdflatex, tmp_path, write_document(document, "tex").decode())
    assert not re.findall(FAULTS, log)
    for pdf in (from_tex, write_document(document, "pdf")):
        assert not past_margins(poppler, pdf, PAPERS[paper])
        info = subprocess.run([poppler.replace("pdftotext", "pdfinfo"), "-"], input=pdf, capture_output=True).stdout
        assert float(re.search(rb"Page size: +([\d.]+)", info)[1]) == pytest.approx(
            {"letter": 612, "a5": 419.5}[paper], abs=0.1
        )


def test_word_has_native_equations_and_figures():
    every = [block for path in EXAMPLES for block in example_document(path).blocks]
    blocks = tuple(block for block in every if not isinstance(block, Picture))
    pictures = tuple(block for block in every if isinstance(block, Picture))[:3]
    xml = word_part(write_document(replace(example_document(EXAMPLES[0]), blocks=blocks + pictures), "docx"))
    assert xml.count("<m:oMathPara>") == sum(isinstance(block, Display) for block in blocks)
    assert xml.count("<pic:pic>") == len(pictures) > 0
    assert not re.search(r"\\[a-z]{2}", xml)


def test_another_process_writes_the_same_bytes(tmp_path):
    script = (
        "import sys, pathlib, heatsteps\n"
        "for path in map(pathlib.Path, sys.argv[1:]):\n"
        "    solution = heatsteps.load(path).solve()\n"
        "    for format in ('html', 'tex', 'md'):\n"
        "        pathlib.Path(f'{path.stem}.{format}').write_bytes(solution.render(format).encode())\n"
    )
    environment = os.environ | {"PYTHONHASHSEED": "4321", "PYTHONPATH": os.pathsep.join(sys.path)}
    subprocess.run([sys.executable, "-c", script, *EXAMPLES[::-1]], cwd=tmp_path, env=environment, check=True)
    different = [
        f"{path.stem}.{format}"
        for path in EXAMPLES
        for format in ("html", "tex", "md")
        if (tmp_path / f"{path.stem}.{format}").read_bytes() != example_in(path, format)
    ]
    assert not different
