"""The usual LaTeX symbol for a name."""

import re

GREEK = (
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu", "xi",
    "rho", "sigma", "tau", "phi", "chi", "psi", "omega",
    "Gamma", "Delta", "Theta", "Lambda", "Xi", "Sigma", "Phi", "Psi", "Omega",
)  # fmt: skip


def _word(word: str) -> str:
    if word in GREEK or word in ("eps", "inf"):
        return {"eps": r"\varepsilon", "inf": r"\infty"}.get(word, "\\" + word)
    if len(word) == 1 or word.isdigit() or re.fullmatch(r"[a-z][-+]\d", word):
        return word
    return r"\mathrm{" + re.sub(r"[^A-Za-z0-9]", "{-}", word) + "}"


def subscripted(latex: str, index: str) -> str:
    """Add to a symbol's subscript, or give it one."""
    if match := re.fullmatch(r"(.*?)_\{(.*)\}", latex):
        return f"{match[1]}_{{{match[2]},{_word(index)}}}"
    return f"{latex}_{{{_word(index)}}}"


def latex_name(name: str) -> str:
    """The usual symbol for a name: `T_inf_out` is T with the subscript ∞,out; `m_dot` has its dot."""
    head, *indices = [word for word in name.split("_") if word] or ["x"]
    if (digits := re.fullmatch(r"([A-Za-z]+)(\d+)", head)) is not None:
        head, indices = digits[1], [digits[2], *indices]
    latex = r"\Delta " + head[1] if head in ("dT", "dp") else _word(head)
    for index in indices:
        latex = rf"\dot{{{latex}}}" if index == "dot" and "_" not in latex else subscripted(latex, index)
    return latex
