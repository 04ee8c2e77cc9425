"""The checker. It works on the sympy form of what is printed, and shares no algebra with the moves."""

from __future__ import annotations

from ...errors import CheckError
from ...symbolic.algebra.dimensional_analysis import Analysis, Unsound
from ..claims import Arithmetic, Inserted, Rounded, Stated
from ..step import Step
from . import arithmetic  # noqa: F401  (it registers its tests)
from .memory import fingerprint, memory
from .registry import test


def check(step: Step) -> str:
    """The step's status. Raises CheckError if its dimensions or its claim fail."""
    if isinstance(step.claim, Stated):
        _require_sound(step)
        return step.claim.kind
    if isinstance(step.claim, Arithmetic | Rounded | Inserted):
        return _tested(step)
    key = fingerprint(step)
    if key and (status := memory().passed.get(key)):
        return status
    from . import algebraic, analytic, integrals, partial  # noqa: F401  (these need sympy, which is slow to import)

    status = _tested(step)
    if key:
        memory().keep(key, status)
    return status


def _require_sound(step: Step) -> None:
    try:
        Analysis(bare_logarithms=True).require(step.equation)
    except Unsound as fault:
        raise CheckError(f"The step {step.equation} is dimensionally unsound: {fault}.") from None


def _tested(step: Step) -> str:
    _require_sound(step)
    status = test(step.claim, step)
    if not status:
        sources = "; ".join(str(premise.equation) for premise in step.claim.premises) or "itself"
        outcome = "failed its check" if status is None else "is undecided, so it failed its check"
        raise CheckError(f"The step {step.equation} {outcome} against {sources}.")
    return status
