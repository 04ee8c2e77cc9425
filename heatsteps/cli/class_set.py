"""Make a different version of a problem for each student, with solutions, an answer key and Moodle questions."""

import argparse
import sys
from pathlib import Path

from ..publish.formats import SUFFIXES, format_named
from .common import add_handout_options, add_jobs, count, handout_options, tell, warn


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="a problem file with a [vary] table")
    parser.add_argument("-n", "--students", type=count, required=True, metavar="N", help="how many versions")
    parser.add_argument("--seed", default="0", metavar="S", help="any number or word; it settles the versions")
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="DIR", help="the folder to write")
    parser.add_argument("--format", default="html", metavar="FORMAT", help=f"of the sheets: {', '.join(SUFFIXES)}")
    parser.add_argument("-q", "--quiet", action="store_true", help="show no progress")
    add_jobs(parser)
    add_handout_options(parser)


def run(arguments: argparse.Namespace) -> int:
    from ..publish.class_set.build import make, source_of

    students, output = arguments.students, arguments.output

    def progress(number: int) -> None:
        if sys.stderr.isatty() and not arguments.quiet:
            tell(f"[{number}/{students}]", number == students)

    format, options = format_named(arguments.format), handout_options(arguments)
    source = source_of(arguments.file)
    made = make(source, students, arguments.seed, output, format, options, jobs=arguments.jobs, progress=progress)
    warn(made.warnings, source.name)
    if not arguments.quiet:
        tell(f"Wrote {students} version{'s' * (students > 1)} to {output}. {made.passed_over}".strip(), True)
    return 0
