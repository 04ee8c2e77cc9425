"""Whether a claim is dimensionally sound, and in which term it is not."""

from collections import Counter

from ...derive.step import Prose, prose, series
from ...symbolic.algebra.dimensional_analysis import Analysis, Unsound
from ...symbolic.tree.expression import Add, Call, Equation, Expr, Pow
from ...symbolic.tree.functions import KEEP_DIMENSION
from ...symbolic.units.dimension import NONE, Dimension
from ...symbolic.units.unit import usual_unit
from ..trees import terms_in


def is_sound(expr: Expr, strict: bool = False) -> bool:
    """Unless `strict`, ln r passes, as it does on the way to ln(r_2/r_1)."""
    try:
        Analysis(bare_logarithms=not strict).require(expr)
    except Unsound:
        return False
    return True


def dimension_of(expr: Expr) -> Dimension | None:
    try:
        return Analysis(bare_logarithms=True).dimension(expr)
    except Unsound:
        return None


def _in_words(dimension: Dimension) -> str:
    return "a pure number" if dimension == NONE else f"in {usual_unit(dimension).text}"


def disagreement(expr: Expr, strict: bool = False) -> Prose:
    """The innermost place at which an unsound expression goes wrong."""
    for child in (child for child in expr.children if not is_sound(child, strict)):
        if not (isinstance(expr, Equation) and isinstance(child, Add) and all(map(is_sound, child.terms))):
            return disagreement(child, strict)
    if isinstance(expr, Equation | Add):
        found = {term: dimension for term in terms_in(expr) if (dimension := dimension_of(term)) is not None}
        if len(set(found.values())) > 1:
            return _odd_terms(found, isinstance(expr, Equation))
    if isinstance(expr, Pow) or (isinstance(expr, Call) and expr.name not in KEEP_DIMENSION):
        for part in reversed(expr.children):
            if (dimension := dimension_of(part)) not in (None, NONE):
                assert dimension is not None
                return prose(f"In {{}}, {{}} is {_in_words(dimension)}, but it must be a pure number.", expr, part)
    try:
        Analysis(bare_logarithms=not strict).require(expr)
    except Unsound as fault:
        return (f"{fault}.",)
    return ()


def _odd_terms(found: dict[Expr, Dimension], is_equation: bool) -> Prose:
    usual = Counter(found.values()).most_common(1)[0][0]
    rest = [term for term, dimension in found.items() if dimension == usual]
    odd = [prose(f"{{}} is {_in_words(d)}", term) for term, d in found.items() if d != usual][:3]
    listed = prose(" and ".join(["{}"] * len(odd)), *odd)
    others = f"the other terms are {_in_words(usual).replace('a pure number', 'pure numbers')}"
    words = prose(
        "{}, but {}.", listed, others if len(rest) > 1 else prose(f"{{}} is {_in_words(usual)}", series(rest))
    )
    if is_equation and usual != NONE and any(not term.quantities and d == NONE for term, d in found.items()):
        return (*words, f" Give the number its unit in square brackets: [{usual_unit(usual).text}].")
    return words
