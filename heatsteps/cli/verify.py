"""Say whether each claim holds and, where one doesn't, why not."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from ..errors import ProblemError
from ..models.catalogue import SUMMARIES
from ..publish.formats import format_named
from ..render.options import CHOICES, HandoutOptions
from .common import add_jobs, add_output, deliver, refuse_terminal

if TYPE_CHECKING:
    from ..problem.problem import Problem


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "words",
        nargs="+",
        metavar="FILE|MODEL",
        help="problem files; or a model, and its options and givens as name=value",
    )
    parser.add_argument("--claim", action="append", default=[], metavar="TEXT", help="an equation; may be repeated")
    parser.add_argument("--notation", metavar="NAME", help=", ".join(CHOICES["notation"]))
    add_output(parser)
    add_jobs(parser)


def _is_model(arguments: argparse.Namespace) -> bool:
    first, *rest = arguments.words
    if Path(first).is_file() and not any("=" in word for word in rest):
        return False
    return first in SUMMARIES or (not Path(first).suffix and "/" not in first and bool(arguments.claim or rest))


def _stated(arguments: argparse.Namespace) -> Problem:
    from ..problem.command_line import table_from
    from ..problem.reader import read_problem

    table = table_from(arguments.words[0], arguments.words[1:])
    table["claims"] = [*table.get("claims", []), *arguments.claim]
    if not table["claims"]:
        raise ProblemError("There is nothing to verify.", 'Add a claim, like --claim "Q = 5.2 [W]".', key="--claim")
    return read_problem(table)


def run(arguments: argparse.Namespace) -> int:
    from ..publish.batch import Order, destinations, outcomes, verified

    options, output = HandoutOptions(notation=arguments.notation), arguments.output
    if _is_model(arguments):
        refuse_terminal(format := format_named(arguments.format, output), output)
        return deliver(verified(Order(format, options), _stated(arguments), output))
    files = tuple(map(Path, arguments.words))
    format, paths = destinations(files, output, arguments.format)
    refuse_terminal(format, output)
    order = Order(format, options, files, tuple(arguments.claim))
    return max(map(deliver, outcomes(verified, order, paths, jobs=arguments.jobs)))
