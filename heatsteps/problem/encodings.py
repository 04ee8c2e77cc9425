"""A file's bytes as text. Unicode marks itself; a legacy code page is told by the letters that it would give."""

import codecs
import re
from collections.abc import Iterator
from contextlib import suppress

from ..errors import ProblemError

_SAMPLE = 20_000  # bytes
_WESTERN = ("äöüß", "àâçéèêëîïôùûœ", "áéíñóúü", "áàâãçéêíóôõú", "àèéìòù", "åäöæøé")
_CENTRAL = ("ąćęłńóśźż", "áčďéěíňóřšťúůýžäľĺôŕ", "áéíóöőúüű", "čćđšž", "ăâîşţ")
_CYRILLIC = ("абвгдежзийклмнопрстуфхцчшщъыьэюяё", "абвгґдеєжзиіїйклмнопрстуфхцчшщьюя", "абвгдђежзијклљмнњопрстћуфхцчџш")
# Each code page with the alphabets that are written in it, the commoner first. None stands for its own script.
_PAGES: dict[str, tuple[str, ...] | None] = {
    "cp1252": _WESTERN, "cp1250": _CENTRAL, "cp1251": _CYRILLIC, "cp1253": ("αβγδεζηθικλμνξοπρςστυφχψωάέήίόύώϊ",),
    "cp1254": ("çğıöşüİâ",), "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž", "äöõüšž"), "iso8859-2": _CENTRAL,
    "mac-roman": _WESTERN, "cp850": _WESTERN, "cp866": _CYRILLIC[:1], "koi8-r": _CYRILLIC[:1],
    "euc-kr": None, "gb2312": None, "cp932": None, "big5": None,
}  # fmt: skip
_SCRIPTS = {"euc-kr": "가-힣", "gb2312": "一-鿿", "cp932": "ぁ-ヿ一-鿿", "big5": "一-鿿"}
_SIGN = re.compile(  # where it would stand in a problem
    r"[°º˚](?= ?[CFKRСК]|\W|$)|(?<=[mtnsK)\dм])[²³¹]|[µμ](?=[mgsPWΩ\W])|(?<![^\W\d])[¼½¾](?![^\W\di])"
    r"|(?<![^\W\d])×|[·•](?![a-z]{5})|(?<![^\W\d])[“„‘«]|[”“’»](?![^\W\ds])|(?<![^\W\d])[–—−]|[–—−](?![^\W\d])"
    r"|[\xa0±…℃、。，：（）]"
)
_LATIN = "A-Za-zÀ-ɏ"
_UNLIKELY = re.compile(rf"(?=[A-Za-z][^\W\d_{_LATIN}]|[^\W\d_{_LATIN}][A-Za-z]|[À-ɏ]{{4}})")
_DECLARED = re.compile(rb"\A(?:[^\r\n]*[\r\n]+)?#[^\r\n]{0,20}?coding\s*[:=]\s*([-\w]+)")


def wide_encoding(head: bytes) -> str | None:
    """UTF-16 or UTF-32, if a file's first bytes show it."""
    if head.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    even, odd = head[:200:2].count(0), head[1:200:2].count(0)
    return None if even + odd <= len(head[:200]) // 20 else "utf-16-le" if odd > even else "utf-16-be"


def _oddity(text: str, page: str) -> int:
    """How many of its characters nobody would have typed."""
    words, alphabets = _SIGN.sub(" ", text), _PAGES[page]
    if alphabets is None:
        return 2 * len(re.findall(rf"[^\0-\x7f{_SCRIPTS[page]}]", words)) + 2 * len(_UNLIKELY.findall(words))
    letters = [letter for letter in words if not letter.isascii()]
    foreign = min(sum(c not in alphabet and c.lower() not in alphabet for c in letters) for alphabet in alphabets)
    capitals = sum(a.islower() and b.isupper() and not b.isascii() for a, b in zip(words, words[1:], strict=False))
    return 2 * foreign + capitals + 2 * len(_UNLIKELY.findall(words))


def code_page(data: bytes) -> str:
    """The likeliest code page of text that is not UTF-8."""
    sample = b"\n".join(line for line in data.splitlines() if not line.isascii())[:_SAMPLE]

    def scored() -> Iterator[tuple[int, int, str]]:
        for rank, page in enumerate(_PAGES):
            with suppress(UnicodeDecodeError):
                text = codecs.getincrementaldecoder(page)().decode(sample, final=len(sample) < _SAMPLE)
                yield _oddity(text, page), rank, page

    return min(scored())[2]


def _declared_page(data: bytes) -> str | None:
    if not (match := _DECLARED.match(data[:400])):
        return None
    try:
        name = codecs.lookup(match[1].decode()).name
        if not name.startswith("utf") and b"a\\n=1+".decode(name) == "a\\n=1+":
            return name
    except (LookupError, UnicodeError):
        raise ProblemError(
            f"{match[1].decode()} is not an encoding.", "Save the file as UTF-8.", key="line 1"
        ) from None
    return None


def _legacy(data: bytes, notes: list[str]) -> str:
    declared = _declared_page(data)
    page = declared or code_page(data)
    text = data.decode(page, errors="replace")
    if not declared and (word := re.search(r"\w{0,20}[^\0-\x7f]\w{0,20}", _SIGN.sub(" ", text))):
        notes.append(
            f'The file is not UTF-8, and was read in the code page {page}, which gives "{word[0]}". '
            "If that is wrong, save it as UTF-8."
        )
    return text


def decode(data: bytes, notes: list[str]) -> str:
    """With any line ends. Where a letter rests on a guess at the code page, a note says so."""
    if wide := wide_encoding(data):
        text = data.decode(wide, errors="replace")
    else:
        try:
            text = data.decode("utf-8-sig")
        except UnicodeDecodeError:
            text = _legacy(data.removeprefix(codecs.BOM_UTF8), notes)
    return re.sub("\r\n?|[\v\x85\u2028\u2029]", "\n", text.rstrip("\x1a\0"))
