"""Gives the file that pandoc writes the look of the other formats, and its paper size."""

import io
import re
import zipfile

from ..options import Paper

_ACCENT = "1D4E89"
_FONT = '<w:rFonts w:ascii="Cambria" w:hAnsi="Cambria"/>'


def _paragraph(name: str, before: int, after: int, keep: bool = False, centred: bool = False, run: str = "") -> str:
    """Spaces are in pt."""
    level = f'<w:outlineLvl w:val="{int(name[-1]) - 1}"/>' if name.startswith("heading") else ""
    spacing = f'<w:spacing w:before="{20 * before}" w:after="{20 * after}"/>'
    layout = "<w:keepNext/>" * keep + spacing + '<w:jc w:val="center"/>' * centred + level
    return (
        f'<w:style w:type="paragraph" w:styleId="{name.title().replace(" ", "")}"><w:name w:val="{name}"/>'
        f'<w:basedOn w:val="Normal"/><w:qFormat/><w:pPr>{layout}</w:pPr><w:rPr>{run}</w:rPr></w:style>'
    )


def _type(size: int, bold: bool = False, colour: str = "auto") -> str:
    return f'{"<w:b/>" * bold}<w:color w:val="{colour}"/><w:sz w:val="{2 * size}"/>'


def _rules(*edges: str, kind: str = "single", colour: str = "auto") -> str:
    return "".join(f'<w:{edge} w:val="{kind}" w:sz="6" w:space="0" w:color="{colour}"/>' for edge in edges)


def _table(name: str, rules: str = "", padding: int = 0, header: str = "") -> str:
    sides = (("top", 20 * padding), ("left", 100), ("bottom", 20 * padding), ("right", 100))
    margins = "".join(f'<w:{side} w:w="{size}" w:type="dxa"/>' for side, size in sides)
    first = f'<w:tblStylePr w:type="firstRow"><w:tcPr><w:tcBorders>{header}</w:tcBorders></w:tcPr></w:tblStylePr>'
    return (
        f'<w:style w:type="table" w:customStyle="1" w:styleId="{name}"><w:name w:val="{name}"/><w:tblPr>'
        f'<w:jc w:val="center"/><w:tblBorders>{rules}</w:tblBorders><w:tblCellMar>{margins}</w:tblCellMar></w:tblPr>'
        f'<w:tcPr><w:vAlign w:val="center"/></w:tcPr>{first * bool(header)}</w:style>'
    )


_STYLES = (
    _paragraph("Title", 0, 4, keep=True, run=_type(19, bold=True)),
    _paragraph("Subtitle", 0, 2, keep=True, run=_type(11, colour=_ACCENT)),
    _paragraph("Author", 0, 0, keep=True),
    _paragraph("Date", 0, 6),
    _paragraph("heading 1", 14, 4, keep=True, run=_type(13, bold=True, colour=_ACCENT)),
    _paragraph("heading 2", 10, 2, keep=True, run=_type(11, bold=True)),
    _paragraph("Body Text", 4, 4),
    _paragraph("Lead", 4, 0, keep=True),
    _paragraph("Picture", 10, 2, keep=True, centred=True),
    _paragraph("Legend", 0, 10, centred=True, run=_type(10)),
    _table("Equation", padding=2),
    _table("Blank", _rules("bottom", kind="dotted"), padding=14),
    _table("Data", _rules("top", "bottom"), header=_rules("bottom")),
    _table("Answers", _rules("top", "left", "bottom", "right", colour=_ACCENT), padding=2),
)


def _restyled(xml: str, page: Paper, own_look: bool) -> str:
    for style in _STYLES:
        name = re.findall(r'w:styleId="\w+"', style)[0]
        if not (own_look and name in xml):
            xml = re.sub(rf"<w:style [^>]*{name}[^>]*>.*?</w:style>", "", xml, flags=re.DOTALL)
            xml = xml.replace("</w:styles>", f"{style}</w:styles>")
    default = f'<w:rPrDefault><w:rPr>{_FONT}<w:sz w:val="{2 * page.type_size}"/></w:rPr></w:rPrDefault>'
    return xml if own_look else re.sub("<w:rPrDefault>.*?</w:rPrDefault>", default, xml, flags=re.DOTALL)


def _on_paper(xml: str, page: Paper) -> str:
    width, height, margin = (round(mm * 1440 / 25.4) for mm in (page.width, page.height, page.margin))
    margins = " ".join(f'w:{side}="{margin}"' for side in ("top", "right", "bottom", "left"))
    layout = f'<w:pgSz w:w="{width}" w:h="{height}"/><w:pgMar {margins} w:header="720" w:footer="720" w:gutter="0"/>'
    xml = re.sub(r"(<w:tblW [^>]*>)(?:<w:jc [^>]*>)?", r'\1<w:jc w:val="center"/>', xml)
    return re.sub(r"<w:sectPr\s*/>|<w:sectPr>.*?</w:sectPr>", f"<w:sectPr>{layout}</w:sectPr>", xml, flags=re.DOTALL)


def styled(docx: bytes, page: Paper, own_look: bool) -> bytes:
    """With `own_look`, a user's reference file has set the page and the styles; only those it lacks are added."""
    result = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(docx)) as source, zipfile.ZipFile(result, "w", zipfile.ZIP_DEFLATED) as target:
        for entry in source.infolist():
            data = source.read(entry)
            if entry.filename == "word/styles.xml":
                data = _restyled(data.decode(), page, own_look).encode()
            elif entry.filename == "word/document.xml" and not own_look:
                data = _on_paper(data.decode(), page).encode()
            target.writestr(entry, data)
    return result.getvalue()
