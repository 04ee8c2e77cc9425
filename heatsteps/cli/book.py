"""Gather many handouts into one site or one PDF; with no file, the whole catalogue."""

import argparse
from pathlib import Path

from .common import add_handout_options, add_jobs, handout_options, tell, warn


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="*", type=Path, metavar="FILE")
    parser.add_argument(
        "-o", "--output", type=Path, required=True, metavar="OUT", help="a .pdf file, or a folder for the site"
    )
    parser.add_argument("--format", choices=("html", "pdf"), help="if OUT's name doesn't tell")
    parser.add_argument("--title", metavar="TEXT", help="for the cover")
    parser.add_argument("-q", "--quiet", action="store_true", help="show no progress")
    add_jobs(parser)
    add_handout_options(parser)


def run(arguments: argparse.Namespace) -> int:
    from ..publish.book.build import make_book

    def progress(text: str, last: bool) -> None:
        if not arguments.quiet:
            tell(text, last)

    files, output, options = arguments.files, arguments.output, handout_options(arguments)
    warnings = make_book(files, output, arguments.format, arguments.title, options, None, arguments.jobs, progress)
    for source, warning in warnings:
        warn([warning], source)
    return 0
