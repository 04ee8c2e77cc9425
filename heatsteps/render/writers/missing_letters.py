"""The warning that a format's fonts lack some letters of a user's text."""

import warnings
from collections.abc import Sequence


class FontWarning(UserWarning):
    """A handout was written, but some letters of its text won't show."""


def warn_of_letters(letters: Sequence[str], fonts: str, remedy: str) -> None:
    if letters:
        named = ", ".join(f"{letter} (U+{ord(letter):04X})" for letter in letters[:8])
        more = f" and {len(letters) - 8} more" if len(letters) > 8 else ""
        warnings.warn(f"{fonts} lack {named}{more}. {remedy}", FontWarning, stacklevel=2)
