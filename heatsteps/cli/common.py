"""What several commands share: the output flags, and `name=value` on the command line."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Iterable
from dataclasses import fields
from pathlib import Path
from typing import TYPE_CHECKING

from ..errors import HeatstepsError, ProblemError
from ..publish.formats import BINARY, SUFFIXES
from ..render.files import save
from ..render.options import CHOICES, HandoutOptions

if TYPE_CHECKING:
    from ..publish.batch import Outcome


def add_output(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "-o", "--output", type=Path, metavar="OUT", help="the file to write; its suffix gives the format"
    )
    parser.add_argument("--format", metavar="FORMAT", help=", ".join(SUFFIXES))


def count(text: str) -> int:
    if not text.isascii() or not text.isdigit() or not 0 < int(text[:12]) < 10**9:
        raise argparse.ArgumentTypeError(f"{text[:40]!r} is not a count. Give a whole number from 1 up.")
    return int(text)


def add_jobs(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-j", "--jobs", type=count, metavar="N", help="how many processes; by default one a core")


def add_handout_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("the handout")
    group.add_argument("--detail", metavar="|".join(CHOICES["detail"]), help="how much of the derivation to show")
    group.add_argument("--blanks", action="store_true", help="a lecture version, with the key lines left to fill in")
    group.add_argument("--question-only", action="store_true", help="the statement, givens and schematic alone")
    group.add_argument("--notation", metavar="NAME", help=", ".join(CHOICES["notation"]))
    group.add_argument("--course", metavar="TEXT", help="set above the title")
    group.add_argument("--author", metavar="TEXT", help="set below the title")
    group.add_argument("--date", metavar="TEXT", help="set below the title, as typed")
    group.add_argument("--paper", metavar="|".join(CHOICES["paper"]), help="the size of the page")
    group.add_argument("--template", metavar="DIR", help="a folder of templates that replace the built-in ones")
    group.add_argument("--fragment", action="store_true", help="LaTeX with no preamble, to \\input")


def handout_options(arguments: argparse.Namespace) -> HandoutOptions:
    return HandoutOptions(**{field.name: getattr(arguments, field.name) for field in fields(HandoutOptions)})


def add_model(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("model", metavar="MODEL")
    parser.add_argument("settings", nargs="*", metavar="name=value", help="an option or a given")


def emit(data: bytes, path: Path | None, inputs: Iterable[str | Path] = ()) -> None:
    if path is None:
        sys.stdout.flush()
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()
    else:
        save(path, data, inputs)


def refuse_terminal(format: str, path: Path | None) -> None:
    if path is None and format in BINARY and sys.stdout.isatty():
        raise ProblemError(f"A terminal can't show {format}.", f"Add -o NAME{SUFFIXES[format]}.", key="--format")


def deliver(outcome: Outcome) -> int:
    """Show what came of one problem, and give its exit status."""
    if outcome.fault:
        print(f"heatsteps: {outcome.fault}", file=sys.stderr)
        return 2
    emit(outcome.data, None)
    warn(outcome.warnings, outcome.source)
    return int(not outcome.holds)


def failure_message(failure: Exception) -> str:
    cause = (
        str(failure)
        if isinstance(failure, HeatstepsError)
        else f"{type(failure).__name__}: {str(failure).rstrip('.')}."
    )
    words = " ".join([cause, *getattr(failure, "__notes__", ())])
    return f"heatsteps: internal failure, so no answer is given. {words} Set HEATSTEPS_DEBUG=1 for a traceback."


def tell(text: str, last: bool = False) -> None:
    """Progress. On a terminal each line replaces the one before."""
    text = "".join(letter if letter.isprintable() else " " for letter in text)
    if sys.stderr.isatty():
        print(f"\r{text if last else text[:78]:<78}", end="\n" * last, file=sys.stderr, flush=True)
    else:
        print(text, file=sys.stderr, flush=True)


def warn(warnings: Iterable[str], source: str = "") -> None:
    """For output that goes to a file, where the user might not look."""
    for warning in warnings:
        print(f"heatsteps: {source + ': ' if source else ''}warning: {warning}", file=sys.stderr)
