"""Write the worked solution of each problem file."""

import argparse
from pathlib import Path

from .common import add_handout_options, add_jobs, add_output, deliver, handout_options, refuse_terminal


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
    add_output(parser)
    parser.add_argument("--watch", action="store_true", help="solve again whenever a file changes, until Ctrl-C")
    add_jobs(parser)
    add_handout_options(parser)


def run(arguments: argparse.Namespace) -> int:
    from ..publish.batch import Order, destinations, outcomes, solved

    format, paths = destinations(arguments.files, arguments.output, arguments.format)
    refuse_terminal(format, arguments.output)
    order = Order(format, handout_options(arguments), tuple(arguments.files))
    if arguments.watch:
        from .watch import watch

        return watch(order, paths)
    return max(map(deliver, outcomes(solved, order, paths, jobs=arguments.jobs)))
