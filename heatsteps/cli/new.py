"""Write a commented problem file that solves as it stands."""

import argparse
from pathlib import Path

from ..errors import ProblemError
from .common import add_model, emit


def configure(parser: argparse.ArgumentParser) -> None:
    add_model(parser)
    parser.add_argument("-o", "--output", type=Path, metavar="OUT", help="the file to write, which must not exist yet")


def run(arguments: argparse.Namespace) -> int:
    from ..problem.command_line import table_from
    from ..publish.starter import starter_file

    if arguments.output and arguments.output.is_file():
        raise ProblemError("It already exists.", "Choose another name, or delete it first.", key=str(arguments.output))
    emit(starter_file(table_from(arguments.model, arguments.settings)).encode(), arguments.output)
    return 0
