"""Records a release: its public names, its problem files with their answers, and the programs in its manual.

With the release installed: python tests/support/releases.py ITS_FOLDER tests/releases/NAME.json
"""

import contextlib
import inspect
import io
import json
import re
import sys
from pathlib import Path

import heatsteps as hs
from heatsteps.cli import main


def arguments(thing):
    named = (p for p in inspect.signature(thing).parameters.values() if p.kind not in (p.VAR_KEYWORD, p.VAR_POSITIONAL))
    return [p.name + "=" * (p.default is not p.empty) for p in named]


def _help(*words):
    with contextlib.redirect_stdout(io.StringIO()) as shown, contextlib.suppress(SystemExit):
        main([*words, "--help"])
    return shown.getvalue()


def public_names():
    """Each with its arguments; `=` marks one that may be left out."""
    found = {}
    for module in (hs, hs.derive, hs.derive.methods, hs.equations):
        for name in module.__all__:
            thing, members = getattr(module, name), {}
            if inspect.isclass(thing) and not issubclass(thing, Exception):
                members = {each: getattr(thing, each) for each in dir(thing)}
            elif module is hs.equations:
                own = vars(thing).items()
                members = {n: it for n, it in own if inspect.isfunction(it) and it.__module__ == thing.__name__}
            for path, it in [(name, thing), *((f"{name}.{n}", it) for n, it in members.items() if n[0] != "_")]:
                found[f"{module.__name__}.{path}"] = arguments(it) if inspect.isfunction(it) else []
    return found


def flags(commands):
    return {command: sorted(set(re.findall(r"(?<![\w-])--?[a-z][\w-]*", _help(command)))) for command in commands}


def answers(path):
    results = json.loads(hs.load(path).solve().render("json"))["results"]
    return {name: [result.get("value"), result["unit"]] for name, result in results.items()}


def record(root, commands):
    def text(path):
        return path.read_text(encoding="utf-8")

    programs = {}
    for path in sorted(root.glob("notebooks/solutions/*.ipynb")):
        cells = ("".join(cell["source"]) for cell in json.loads(text(path))["cells"] if cell["cell_type"] == "code")
        programs[path.name] = {"code": "\n".join(cells), "files": {}}
    pages = (path for path in sorted(root.glob("docs/*.md")) if path.name != "figures.md")  # it is about internals
    for path in [root / "README.md", *pages]:
        if code := "\n".join(re.findall(r"```python\n(.*?)```", text(path), re.S)):
            programs[path.name] = {
                "code": code,
                "files": dict(re.findall(r"```\w+ file=(\S+)\n(.*?)```", text(path), re.S)),
            }
    return {
        "names": public_names(),
        "flags": flags(commands),
        "examples": {path.name: text(path) for path in sorted(root.glob("examples/*.*"))},
        "answers": {path.name: answers(path) for path in sorted(root.glob("examples/*.toml"))},
        "programs": programs,
    }


if __name__ == "__main__":
    folder, output = map(Path, sys.argv[1:])
    commands = re.findall(r"^    ([a-z-]+)\b", _help(), re.M)
    output.write_text(json.dumps(record(folder, commands), indent=0, ensure_ascii=False) + "\n", encoding="utf-8")
