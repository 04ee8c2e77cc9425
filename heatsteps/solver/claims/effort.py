"""The most processor time that one claim may take."""

from __future__ import annotations

import time
from collections.abc import Collection
from dataclasses import dataclass, field, fields

from ...problem.problem import Problem
from ..links import Link, Values
from ..system import Limit, System
from .verdict import Exhausted

VERDICT_SECONDS, DIAGNOSIS_SECONDS = 10.0, 5.0


class Effort:
    def __init__(self) -> None:
        self.allow(VERDICT_SECONDS)

    def allow(self, seconds: float) -> None:
        self._start, self._seconds = time.thread_time(), seconds
        self._soonest = time.monotonic() + seconds  # this clock is far cheaper to read

    @property
    def used(self) -> float:
        """As a part of what is allowed."""
        return (time.thread_time() - self._start) / self._seconds

    def check(self) -> None:
        if time.monotonic() > self._soonest and self.used > 1:
            raise Exhausted(f"It could not be settled within {self._seconds:g} s of computing.")


@dataclass(frozen=True, eq=False)
class _TimedLink(Link):
    effort: Effort = field(default_factory=Effort)

    def mismatch(self, values: Values) -> tuple[float, float]:
        self.effort.check()
        return super().mismatch(values)


class TimedSystem(System):
    """Every search for a root tries a link or a constraint at each step, so that is where it can be stopped."""

    def __init__(self, problem: Problem, effort: Effort, without: Collection[str] = ()) -> None:
        super().__init__(problem, without)
        self.effort = effort
        timed: dict[Link, Link] = {
            link: _TimedLink(**{f.name: getattr(link, f.name) for f in fields(Link)}, effort=effort)
            for link in self.links
        }
        self.links = list(timed.values())
        for links in self.links_of.values():
            links[:] = [timed[link] for link in links]

    def broken(self, name: str, values: Values, trial: bool = False) -> Limit | None:
        self.effort.check()
        return super().broken(name, values, trial)
