"""The verdicts on a problem's claims as JSON."""

from typing import Any

from ...derive.step import plain
from ...errors import listed
from ...symbolic.print.latex import to_latex
from ...symbolic.tree.expression import Equation
from ...verification.verdict import Judged, Verdict
from ..document.verdicts import MOST_GROUNDS, explanation
from .json import FORMAT


def why(verdict: Verdict) -> str:
    """All that is said of it, as one text."""
    grounds = [f"It rests on {listed(map(str, verdict.grounds[:MOST_GROUNDS]))}."] if verdict.grounds else []
    right = [f"The right result is {verdict.right}."] if verdict.right is not None else []
    return " ".join([*map(plain, explanation(verdict)), *grounds, *right])


def claim_data(verdict: Verdict) -> dict[str, Any]:
    example: tuple[Equation, ...] = verdict.example
    return {
        "claim": verdict.text,
        "verdict": verdict.verdict,
        "why": why(verdict),
        "read": " = ".join(map(str, verdict.sides)),
        "latex": " = ".join(map(to_latex, verdict.sides)),
        "method": verdict.method or None,
        "counter_example": {str(value.lhs): str(value.rhs) for value in example},
        "right": None if verdict.right is None else str(verdict.right),
        "diagnoses": [{"kind": found.kind, "text": plain(found.words or verdict.why)} for found in verdict.diagnoses],
        "follows_from": verdict.follows,
    }


def report_data(judged: Judged) -> dict[str, Any]:
    return {
        "format": FORMAT,
        "results": {},
        "steps": [],
        "claims": [claim_data(verdict) for verdict in judged.verdicts],
        "first_failure": judged.first_failure,
        "warnings": [*map(plain, judged.warnings), *judged.notes],
    }
