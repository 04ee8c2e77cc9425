"""A document as LaTeX to edit and compile: a whole file, or a fragment to \\input."""

import hashlib
from dataclasses import dataclass

from ..document.blocks import (
    Block,
    Bullets,
    Callout,
    Display,
    Document,
    Gap,
    Grid,
    Heading,
    Link,
    Paragraph,
    Picture,
    Reference,
    Span,
    Spans,
)
from ..maths import latex as maths
from ..maths import width
from ..maths.breaking import cut
from .latex_text import escaped, letter_latex
from .layout import Column, columns, in_pieces, lines_of, plain, row_of
from .missing_letters import warn_of_letters
from .templating import fill

_ANY_PAGE = 31.0  # em: the line of LaTeX's own article, which a fragment may land in


def display_latex(block: Display, measure: float) -> tuple[str, float]:
    """A line's maths, broken to the measure; and its width."""
    lines = lines_of(block, measure)
    rows = [maths.to_latex(row, display=True) for row in lines.rows]
    if block.blank:
        rows[-1] += rf" \rule[-{1.3 + block.room / 2:.1f}em]{{0pt}}{{{3.2 + block.room:.1f}em}}"
        rows[-1] += rf"\hspace{{{max(measure - lines.width - 10, 6):.0f}em}}"
    head = maths.to_latex(lines.head, display=True)
    line = f"{head} {rows[0]}".strip()
    if len(rows) > 1:
        line = f"\\begin{{aligned}}\n{head} &" + " \\\\\n&".join(rows) + "\n\\end{aligned}"
    return rf"\boxed{{{line}}}" if block.boxed else line, lines.width + 6 * block.blank


@dataclass(frozen=True)
class _Writer:
    """`prefix` keeps the labels of one fragment from those of another."""

    measure: float
    prefix: str

    def span(self, span: Span, room: float) -> str:
        if isinstance(span, str | Link | Gap):
            return r"\gap{}" if isinstance(span, Gap) else escaped(plain((span,)))
        if isinstance(span, Reference):
            return rf"\eqref{{eq:{self.prefix}{span.number}}}"
        row = row_of(span)
        latex = rf"\({maths.to_latex(row)}\)"
        return rf"\fit{{{latex}}}" if max(map(width, cut(row, "=+−×"))) > 0.8 * room else latex

    def spans(self, spans: Spans, room: float = 0) -> str:
        return "".join(self.span(span, room or self.measure) for span in spans)

    def display(self, block: Display) -> str:
        line, size = display_latex(block, self.measure)
        if size > 0.72 * self.measure:
            line = rf"\fit[{0.9 if block.number else 1}]{{$\displaystyle {line}$}}"
        name, label = ("equation", rf"\label{{eq:{self.prefix}{block.number}}}") if block.number else ("equation*", "")
        lead = self.spans(block.lead) or r"\noindent"
        return f"{lead}\n\\begin{{{name}}}{label}\n{line}\n\\end{{{name}}}"

    def column(self, column: Column) -> str:
        if column.wraps:
            return rf">{{\raggedright\arraybackslash}}p{{{column.width / self.measure:.2f}\linewidth}}"
        return "c" if column.numeric else "l"

    def grid(self, block: Grid) -> str:
        """A short table stays on one page."""
        kinds = columns(block, self.measure - 2)
        layout = "".join(map(self.column, kinds))
        header, *rows = (
            " & ".join(self.spans(cell, c.width * c.wraps) for cell, c in zip(row, kinds, strict=False)) + r" \\"
            for row in (block.header, *block.rows)
        )
        if len(rows) > 16:
            head = [r"\toprule", header, r"\midrule\endhead", r"\bottomrule\endfoot"] if block.header else []
            return "\n".join([rf"\begin{{longtable}}{{{layout}}}", *head, *rows, r"\end{longtable}"])
        rows = [r"\toprule", header, r"\midrule", *rows, r"\bottomrule"] if block.header else rows
        table = "\n".join([rf"\begin{{tabular}}{{{layout}}}", *rows, r"\end{tabular}"])
        table = table if block.header else rf"\renewcommand{{\arraystretch}}{{1.25}}\fbox{{{table}}}"
        return f"\\begin{{center}}\\fit{{{table}}}\\end{{center}}"

    def picture(self, block: Picture) -> str:
        from .tikz import to_tikz

        caption = rf"\refstepcounter{{figure}}\small\textbf{{Figure~\thefigure.}} {self.spans(block.caption)}"
        return (
            "\\begin{center}\\begin{minipage}{\\linewidth}\\centering\n"
            f"\\fit{{{to_tikz(block.figure).strip()}}}\\par\\smallskip\n{caption}\n\\end{{minipage}}\\end{{center}}"
        )

    def block(self, block: Block) -> str:
        match block:
            case Heading(run_in=True):
                return rf"\paragraph*{{{self.spans(block.spans)}.}}"
            case Heading():
                return f"\\{'sub' * min(block.level - 1 + bool(self.prefix), 2)}section*{{{self.spans(block.spans)}}}"
            case Paragraph():
                return self.spans(block.spans)
            case Display():
                return self.display(block)
            case Bullets():
                items = (rf"\item {self.spans(item)}" for item in block.items)
                return "\n".join([r"\begin{itemize}\itemsep0pt\parskip0pt", *items, r"\end{itemize}"])
            case Grid():
                return "\n\n".join(map(self.grid, in_pieces(block, self.measure - 2)))
            case Callout():
                return rf"\textbf{{{escaped(block.kind)}.}} {self.spans(block.spans)}"
            case Picture():
                return self.picture(block)
        return ""


def to_latex(document: Document) -> str:
    options = document.options
    writer = _Writer(options.page.measure, "")
    if options.fragment:
        digest = hashlib.sha256((plain(document.title) + "".join(map(writer.block, document.blocks))).encode())
        writer = _Writer(_ANY_PAGE, f"{digest.hexdigest()[:4]}:")
    title, body = writer.spans(document.title), "\n\n".join(filter(None, map(writer.block, document.blocks)))
    course, byline = escaped(options.course or ""), [escaped(piece) for piece in options.byline]
    letters = {c: letter_latex(c) for c in sorted(set("".join([title, body, course, *byline]))) if not c.isascii()}
    warn_of_letters(
        [letter for letter, latex in letters.items() if latex is None],
        "pdflatex's fonts",
        r"It prints their numbers instead; use lualatex, and \setmainfont with a font that has them.",
    )
    return fill(
        "handout.tex",
        options,
        title=title,
        course=course,
        byline=byline,
        body=body,
        figures=any(isinstance(block, Picture) for block in document.blocks),
        letters={c: rf"[U+{ord(c):04X}]\allowbreak" if latex is None else latex for c, latex in letters.items()},
        cyrillic=any(r"\cyrillic" in latex for latex in letters.values() if latex),
    )
