"""The command `heatsteps`. Each subcommand is a module with `configure` and `run`."""

import argparse
import errno
import gc
import os
import signal
import sys
from collections.abc import Sequence

from ..errors import ProblemError
from ..publish.workers import collect_seldom
from . import book, class_set, derive, models, new, solve, sweep, verify
from .common import failure_message

COMMANDS = {
    "solve": solve,
    "derive": derive,
    "verify": verify,
    "models": models,
    "new": new,
    "sweep": sweep,
    "class-set": class_set,
    "book": book,
}
_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


def _arguments(argv: Sequence[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="heatsteps", description="Worked heat-transfer solutions, with every step checked."
    )
    if "--version" in argv:  # importlib.metadata is slow to import
        from importlib.metadata import version

        installed = f"heatsteps {version('heatsteps')}"
    else:
        installed = ""
    parser.add_argument("--version", action="version", version=installed)
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    parsers = {}
    for name, module in COMMANDS.items():
        parsers[name] = commands.add_parser(name, help=module.__doc__, description=module.__doc__)
        module.configure(parsers[name])
    if argv and argv[0] in parsers:  # so that name=value may stand on either side of a flag
        return parsers[argv[0]].parse_intermixed_args(argv[1:], argparse.Namespace(command=argv[0]))
    if not argv:
        parser.exit(2, parser.format_help())
    return parser.parse_args(argv)


def main(argv: Sequence[str] | None = None) -> int:
    """Exit status: 0 done, 1 a claim fails or is undecided, 2 the input is at fault, 3 an internal check failed."""
    os.environ.setdefault("COOLPROP_DISABLE_SUPERANCILLARIES_ENTIRELY", "1")  # CoolProp then loads in 0.4 s, not 2.9 s
    arguments = _arguments(sys.argv[1:] if argv is None else argv)
    try:
        status = int(COMMANDS[arguments.command].run(arguments))
        sys.stdout.flush()
        return status
    except ProblemError as fault:
        print(f"heatsteps: {fault}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:  # the reader, such as `head`, has had enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except Exception as fault:
        if isinstance(fault, OSError) and fault.errno in _NO_ROOM:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or the last flush would fail again
            cause = f"The output can't be written: {os.strerror(fault.errno).lower()}."
            print(f"heatsteps: {cause} Make room, or choose another place.", file=sys.stderr)
            return 2
        if os.environ.get("HEATSTEPS_DEBUG"):
            raise
        print(failure_message(fault), file=sys.stderr)
        return 3


def _unwind(number: int, _: object) -> None:
    """Leave through every `finally`, so that no draft of a file or a folder stays behind."""
    signal.signal(number, signal.SIG_IGN)
    raise SystemExit(128 + number)


def console() -> int:
    """`main`, as the whole of a process: nothing is left that it would pay to collect."""
    collect_seldom()
    for name in ("SIGTERM", "SIGHUP"):
        if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) == signal.SIG_DFL:
            signal.signal(getattr(signal, name), _unwind)
    try:
        return main()
    finally:
        gc.freeze()
