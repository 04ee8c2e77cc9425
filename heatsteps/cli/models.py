"""List the models, or one model's options and quantities."""

import argparse

from ..models.catalogue import SUMMARIES
from .common import emit


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("model", nargs="?", metavar="MODEL")
    parser.add_argument("settings", nargs="*", metavar="name=value", help="options under which to list the quantities")


def run(arguments: argparse.Namespace) -> int:
    if arguments.model is None:
        size = max(map(len, SUMMARIES))
        emit("".join(f"{name:<{size}}  {summary}\n" for name, summary in SUMMARIES.items()).encode(), None)
        return 0
    from ..problem.command_line import table_from
    from ..publish.formats import write_document
    from ..publish.reference.models import model_page

    table = table_from(arguments.model, arguments.settings)
    emit(write_document(model_page(arguments.model, table if arguments.settings else None), "text"), None)
    return 0
