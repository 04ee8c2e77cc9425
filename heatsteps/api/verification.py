"""Verifying claims from Python."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, overload

from ..derive.record import Record
from ..derive.step import plain
from ..modelling.own_derivation import model_of
from ..problem.problem import Problem
from ..publish.formats import format_named, render_verdicts, text_format
from ..publish.notebook.views import verdicts_markdown
from ..render.document.verdicts import judge, report, summary
from ..render.files import save
from ..render.options import HandoutOptions
from ..render.writers.json_verdicts import claim_data
from ..verification.verdict import HOLDS, Judged
from .inputs import Inputs


class Claim:
    """The verdict on one claim. It is true if the claim holds."""

    def __init__(self, judged: Judged, index: int) -> None:
        self._judged, self._index = judged, index
        data = claim_data(judged.verdicts[index])
        self.text: str = data["claim"]
        self.read: str = data["read"]
        self.verdict: str = data["verdict"]
        self.holds: bool = self.verdict == HOLDS
        self.why: str = data["why"]
        self.method: str | None = data["method"]
        self.counter_example: dict[str, str] = data["counter_example"]
        self.right: str | None = data["right"]
        self.diagnoses: dict[str, str] = {found["kind"]: found["text"] for found in data["diagnoses"]}
        self.follows_from: int | None = data["follows_from"]

    def __bool__(self) -> bool:
        return self.holds

    def _repr_markdown_(self) -> str:
        return verdicts_markdown(report(self._judged), self._index)

    def __repr__(self) -> str:
        return f"<Claim {self.read}: {self.verdict}>"


class Verification(Sequence[Claim]):
    """The verdict on each of a problem's claims, in order. It is true if they all hold."""

    def __init__(self, problem: Problem) -> None:
        self._judged = judge(problem)
        self.claims = tuple(Claim(self._judged, index) for index in range(len(self._judged.verdicts)))
        self.holds: bool = self._judged.holds
        self.first_failure: int | None = self._judged.first_failure
        self.warnings = [*map(plain, self._judged.warnings), *self._judged.notes]

    @overload
    def __getitem__(self, index: int) -> Claim: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Claim]: ...
    def __getitem__(self, index: int | slice) -> Claim | Sequence[Claim]:
        return self.claims[index]

    def __len__(self) -> int:
        return len(self.claims)

    def __bool__(self) -> bool:
        return self.holds

    def render(self, format: str = "text", **options: Any) -> str:
        """The report as text, html, tex, md or json. The keywords are those of `Solution.save`."""
        return render_verdicts(self._judged, text_format(format), HandoutOptions.of(options)).decode()

    def save(self, path: str | os.PathLike[str], format: str | None = None, **options: Any) -> None:
        """Write the report, in the format of the path's suffix."""
        data = render_verdicts(self._judged, format_named(format, Path(path)), HandoutOptions.of(options))
        save(Path(path), data, [self._judged.problem.source])

    def _repr_markdown_(self) -> str:
        return verdicts_markdown(report(self._judged))

    def __repr__(self) -> str:
        return f"<Verification: {summary(self._judged)}>"


def verify(
    model: str | Record | None = None, *, claims: Any = (), given: Mapping[str, Any] | None = None, **keys: Any
) -> Verification:
    """Judge claims, each plain text, LaTeX or a sympy equation. The other keywords are those of `solve`.

    In place of a model's name may stand a `Derivation` of one's own.
    """
    basis = model_of(model) if isinstance(model, Record) else model
    return Verification(Inputs({"model": basis, "given": given, "claims": claims, **keys}).problem())
