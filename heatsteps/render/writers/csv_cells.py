"""Text in a CSV cell, which a spreadsheet must not take for a formula."""

from .layout import printable


def as_text(cell: str) -> str:
    """An apostrophe goes before a sign that would start a formula. A number must not be passed through here."""
    cell = printable(cell)
    return f"'{cell}" if cell.lstrip().startswith(tuple("=+-@＝＋－＠")) else cell
