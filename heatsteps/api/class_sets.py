"""Class sets from Python."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, overload

from ..publish.class_set.folder import KEY, MOODLE
from ..publish.formats import format_named
from ..render.options import HandoutOptions

if TYPE_CHECKING:
    from concurrent.futures import Executor


@dataclass(frozen=True)
class Version:
    """One student's problem. `given` holds what was drawn, as a file would; the rest is by the name of each answer."""

    number: int
    given: dict[str, str]
    values: dict[str, float]
    other_values: dict[str, list[float]]
    units: dict[str, str]
    tolerances: dict[str, float]
    question: Path | None
    solution: Path | None


@dataclass(frozen=True, repr=False)
class ClassSet(Sequence[Version]):
    """The versions, in order. A path is None where that file was not written."""

    versions: tuple[Version, ...]
    key: Path | None
    moodle: Path | None
    warnings: list[str]

    @overload
    def __getitem__(self, index: int) -> Version: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Version]: ...
    def __getitem__(self, index: int | slice) -> Version | Sequence[Version]:
        return self.versions[index]

    def __len__(self) -> int:
        return len(self.versions)

    def __repr__(self) -> str:
        return f"<ClassSet of {len(self)} version{'s' * (len(self) > 1)}{f' in {self.key.parent}' if self.key else ''}>"


def class_set(
    problem: str | os.PathLike[str] | Mapping[str, Any],
    n: int,
    *,
    seed: int | str = 0,
    output: str | os.PathLike[str] | None = None,
    format: str = "html",
    executor: Executor | None = None,
    **options: Any,
) -> ClassSet:
    """Draw `n` versions of a problem file, or of a dict with its keys, and write them to the folder `output`, if any.

    The work runs on `executor`, or else on every core. The other keywords are those of `Solution.save`.
    """
    from ..publish.class_set.build import make, source_of
    from ..publish.class_set.master import Source

    # An executor's processes may have another working folder, so they get whole paths.
    source = Source(dict(problem), (), "") if isinstance(problem, Mapping) else source_of(Path(problem).absolute())
    folder = None if output is None else Path(output)
    made = make(source, n, seed, folder, format_named(format), HandoutOptions.of(with_whole_paths(options)), executor)
    versions = []
    for number, version in enumerate(made.versions, start=1):
        paths = {sheet.kind: folder / sheet.name(number) for sheet in made.sheets if folder}
        versions.append(
            Version(
                number,
                version.draw,
                {target.name: target.values[0] for target in version.targets},
                {target.name: list(target.values[1:]) for target in version.targets},
                {target.name: target.unit for target in version.targets},
                {target.name: target.tolerances[0] for target in version.targets},
                paths.get("question"),
                paths.get("solution"),
            )
        )
    moodle = folder / MOODLE if folder and versions[0].solution else None
    return ClassSet(tuple(versions), folder and folder / KEY, moodle, list(made.warnings))


def with_whole_paths(options: Mapping[str, Any]) -> dict[str, Any]:
    return {key: Path(value).absolute() if key == "template" and value else value for key, value in options.items()}
