"""What to say of a line that is not TOML."""

import re
import tomllib

from ..errors import ProblemError

_STRING = r"""(?:"[^"]*"|'[^']*')"""
_SLIPS = [  # the first that fits the line
    (r"(?://|%|;|--).*", "It is not a comment", "Begin a comment with #."),
    (r"[^=:\[]+:(?:\s.*)?", "It has a colon in place of =", 'Write name = "value", and a header as [given].'),
    (r"```\w*", "It marks code in Markdown, and is no part of the problem", "Take it out."),
    (r"\[\w+ +\w+\]", "The header has a space", "Write a part's as [part.a]."),
    (r"\w+\s*[(\[][^=]*[)\]]\s*=.*", "A unit follows the name", 'Put it with the value: L = "2 m".'),
    (r"\[[^\]]*", "The header is not closed", "End it with ]."),
    (r"[^=]+=\s*(?:#.*)?", "It has no value", 'Give one in quotes; under [find], the unit to answer in, or "?".'),
    (r"[^\s=\"'\[\]]+", "It has a name alone", 'Write name = "value"; under [find], name = "unit".'),
    (r'[^="]+=\s*"[^"]*', "The quote is not closed", 'Close it on this line; text of several lines goes between """.'),
    (rf"[^=]+=\s*{_STRING}\s*[,;]?\s*[^\s=]+\s*=.*", "It sets several names", "Put each on its own line."),
    (r"[^=]+=\s*\[.*\]\s*[^\s#,;\]].*", "A unit follows the list", 'Give each item its unit: ["1 m", "2 m"].'),
    (rf"[^=]+=\s*{_STRING}[^\"']+", "Something follows the closing quote", 'Put the unit inside it: "2 m".'),
    (r'[^=]+=\s*"[^"]*".*"', "A quote stands inside the quotes", "Put the whole text between single quotes: '...'."),
    (r'[^="]+"?', "It has no =", 'Write name = "value"; text of several lines goes between """.'),
]


def syntax_fault(fault: ValueError, lines: list[str]) -> ProblemError:
    where, reason = re.search(r"at line (\d+)", str(fault)), re.sub(r" \(at .*", "", str(fault)).lower()
    number = int(where[1]) if where else len("\n".join(lines).rstrip().split("\n"))
    typed = lines[number - 1].strip()[:200]
    if not isinstance(fault, tomllib.TOMLDecodeError):
        return ProblemError("A number has thousands of digits.", "Write it with an exponent, like 2.5e6.")
    if re.search("overwrite|twice|duplicate", reason):
        cause, remedy = "A name is set twice", "Keep one of them."
    elif "unclosed array" in reason:
        cause, remedy = "A list goes wrong at or before this line", "Part its items with commas, and end it with ]."
    elif slip := next((slip for slip in _SLIPS if where and re.fullmatch(slip[0], typed)), None):
        _, cause, remedy = slip
    else:
        cause = f"It is not valid TOML ({reason})"
        remedy = 'Write each line as name = "value", and close every quote and bracket.'
    return ProblemError(f"{cause}: `{typed[:80]}`.", remedy, key=f"line {number}")
