"""Givens that read well as they stand, but may have lost a raised sign on their way out of a PDF."""

import math
import re
from collections.abc import Sequence

from ..errors import ProblemError
from .problem import Given

_RAISED_ZERO = re.compile(r"[^\d.,]\d?0 ?[CF]\)?$")  # W/m0C, or 25 0C


def _lost_power(given: Given) -> str | None:
    """106 W/m3, where the quantity is usually nearer a million than a hundred."""
    match = re.fullmatch(r"10([3-9]|1[0-2])(?![\d.,eE])\s*[^\dx×*·].*|10([3-9]|1[0-2])", given.typed[0])
    if not match or given.quantity.is_temperature or not given.quantity.typical > 0:
        return None
    power, excess = int(match[1] or match[2]), math.log10(given.quantity.typical / given.values[0])
    if excess < max(1.5, (power - 2) / 2):
        return None
    return f"{given.label} = {given.typed[0]} was read as typed. If it is a power of ten, write 1e{power}."


def _guessed_power(given: Given) -> str | None:
    """10-5 could be a range, and 2·105 a decimal in a British book."""
    if match := re.match(r"(?:(\d)·10(?=\d(?!\d))|10(?=[-–]\d(?!\d)))([-–]?\d)", given.typed[0]):
        return f"{given.label} = {given.typed[0]} was read as {match[1] or 1}e{match[2].replace('–', '-')}."
    return None


def check_pasted(givens: Sequence[Given]) -> list[str]:
    """Notes of what is doubtful. Where the file itself shows that a zero stands for the degree sign, a refusal."""
    temperatures = [given for given in givens if given.quantity.is_temperature]
    witness = next(
        (g for g in givens if _RAISED_ZERO.search(g.typed[0]) and not g.typed[0][:-1].lstrip("-−").isdigit()), None
    )
    for given in temperatures if witness else ():
        if witness and (match := re.fullmatch(r"(.*\d)0([CF])", given.typed[0])):
            part, _, name = given.label.rpartition(".")
            raise ProblemError(
                f"{given.typed[0]} could be {match[1]} °{match[2]}: "
                f'"{witness.typed[0]}" has a zero for the degree sign.',
                f'Write "{match[1]} °{match[2]}" or "{match[1]}0 °{match[2]}".',
                key=f"part.{part}.given.{name}" if part else f"given.{name}",
            )
    notes = [note for given in givens if (note := _lost_power(given) or _guessed_power(given))]
    if len(temperatures) > 1 and all(re.fullmatch(r".*\d8[CF]", given.typed[0]) for given in temperatures):
        notes.append("Every temperature ends in 8, and was read as typed. Some PDFs give an 8 for the degree sign.")
    return notes
