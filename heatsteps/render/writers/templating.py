"""The jinja2 templates. A folder of the user's own may replace any of them, or extend it as `default/NAME`."""

from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import ChoiceLoader, Environment, FileSystemLoader, PrefixLoader, StrictUndefined, TemplateSyntaxError

from ...errors import ProblemError, listed
from ..options import HandoutOptions

FOLDER = Path(__file__).parent / "templates"
NAMES = ("handout.html", "handout.css", "handout.tex", "handout.typ", "handout.md", "index.html", "reference.docx")
# Braces and hashes are too common in LaTeX and Typst for jinja2's usual marks.
_ANGLES = {
    "block_start_string": "<%", "block_end_string": "%>", "variable_start_string": "<<", "variable_end_string": ">>",
    "comment_start_string": "<#", "comment_end_string": "#>",
}  # fmt: skip


def _environment(folder: Path | None, suffix: str) -> Environment:
    kind, default = Environment, FileSystemLoader(FOLDER)
    loaders = [default, PrefixLoader({"default": default})]
    if folder is not None:
        from jinja2.sandbox import SandboxedEnvironment  # a template may come from a colleague

        kind, loaders = SandboxedEnvironment, [FileSystemLoader(folder), *loaders]
    marks: dict[str, Any] = _ANGLES if suffix in (".tex", ".typ") else {}
    return kind(
        loader=ChoiceLoader(loaders),
        autoescape=suffix == ".html",
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        **marks,
    )


_default_environment = cache(_environment)


def own_folder(options: HandoutOptions) -> Path | None:
    if options.template is None:
        return None
    if not any((Path(options.template) / name).is_file() for name in NAMES):
        cause = f"{options.template} holds no template."
        raise ProblemError(cause, f"Name each {listed(NAMES, 'or')}.", key="template")
    return Path(options.template)


def fill(name: str, options: HandoutOptions, **values: Any) -> str:
    suffix = Path(name).suffix
    if (folder := own_folder(options)) is None:
        return _default_environment(None, suffix).get_template(name).render(options=options, **values)
    try:
        return _environment(folder, suffix).get_template(name).render(options=options, **values)
    except TemplateSyntaxError as fault:
        cause, source = str(fault.message), fault.filename or str(folder / name)
        raise ProblemError(f"{cause.rstrip('.')}.", "Mend it.", key=f"line {fault.lineno}", source=source) from None
    except Exception as fault:  # a template's expressions can raise anything
        cause = f"It can't be filled in: {type(fault).__name__}: {str(fault).rstrip('.')}."
        raise ProblemError(cause, f"It is given {listed(['options', *values])}.", source=str(folder / name)) from None
