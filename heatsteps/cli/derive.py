"""Derive a model's results, or solve a problem stated on the command line."""

import argparse

from ..publish.formats import format_named
from .common import add_handout_options, add_model, add_output, deliver, handout_options, refuse_terminal


def configure(parser: argparse.ArgumentParser) -> None:
    add_model(parser)
    parser.add_argument(
        "--find", action="append", default=[], metavar="NAME[=UNIT]", help="what to find; may be repeated"
    )
    add_output(parser)
    add_handout_options(parser)


def run(arguments: argparse.Namespace) -> int:
    from ..problem.command_line import table_from
    from ..problem.reader import read_problem
    from ..publish.batch import Order, solved

    format, options = format_named(arguments.format, arguments.output), handout_options(arguments)
    refuse_terminal(format, arguments.output)
    problem = read_problem(table_from(arguments.model, arguments.settings, arguments.find))
    return deliver(solved(Order(format, options), problem, arguments.output))
