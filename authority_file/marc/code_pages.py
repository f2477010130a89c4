"""What the bytes beyond ASCII say of their encoding: MARC-8, Windows-1252 or another code page.

The two share their bytes. E9 is `é` in one and a caron on the next letter in the other, so each
run of such bytes is judged by whether it makes a likely word in each.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from authority_file.marc.marc8 import CONTROLS, UNKNOWN, extended_latin

_RUN = re.compile(rb"[\x80-\xff]+")
_SUBFIELD_CODE = re.compile(rb"[$\x1f][0-9a-z]")
_FIELD_END = re.compile(rb"[\x1e\r\n]")
_ENOUGH_BYTES = 3_000
_VOWELS = "aeiouy"
# The letters that each MARC-8 diacritic stands on in the languages and romanizations in use.
_CARRIERS = {
    0xE0: _VOWELS,
    0xE1: _VOWELS,
    0xE2: _VOWELS + "cgklnrsz",
    0xE3: _VOWELS + "cghjsw",
    0xE4: _VOWELS + "n",
    0xE5: _VOWELS + "lnr",
    0xE6: _VOWELS + "g",
    0xE7: "cefgimnsyz",
    0xE8: _VOWELS,
    0xE9: "cdeglnrstz",
    0xEA: "au",
    0xEB: "dikntpz",
    0xEC: "aeghosuz",
    0xEE: "ou",
    0xEF: "mn",
    0xF0: "cgklnrst",
    0xF1: "aeiou",
    0xF2: _VOWELS + "dhklmnrstvz",
    0xF3: "dhlstz",
    0xF4: "lr",
    0xF6: "dghklnrstz",
    0xF7: "gklnrst",
    0xF8: "o",
    0xF9: "h",
}
# What Western languages hardly ever spell, but MARC-8 read as Windows-1252 is full of.
_UNLIKELY = re.compile(
    r"[àèù][aeouy]|á[ao](?!r)|áe(?!z)|áu\W"  # A hook, a diaeresis or a grave on a vowel
    r"|â[aeo]|âi(?!n)|[eio]â|aâ(?:[csuz]|n\w)"  # An acute
    r"|ã[aiu]|ãe(?!s)|ä[ao]|[aeio]än"  # A circumflex or a tilde
    r"|[åê][aiou]|åe(?!n)|æ[aeoy]|[io]æi"  # A macron, a ring or a breve
    r"|aé[csz]|ð[ct]|ò[dhtz]|[aeiu]òs|ë.ì|ì[aeus]"  # A caron, a cedilla, a dot below or a tie
    r"|[àáâäò][ãæ]|[ãæ][àáâäò]|[a-z][÷§]"  # Two diacritics, a comma below or a soft sign
    r"|[à-þ][A-Z]|[a-z][À-ÞŠŽŒŸ]"  # A capital inside a word
)
_PUNCTUATION = "‘’“”–—…·´\xa0\xad"
# Signs that stand beside a word, but never inside one.
_OUTER_SIGNS = "«»„‚‹›¡¿©®™°ºª§€£¥•†½¼¾²³×"


@dataclass
class Evidence:
    """How many bytes make sense in which encoding."""

    utf8: int = 0
    marc8: int = 0
    windows: int = 0
    both: int = 0
    neither: int = 0

    @property
    def legacy(self) -> int:
        return self.marc8 + self.windows + self.both + self.neither

    @property
    def is_foreign(self) -> bool:
        """Whether the text is in some other code page, such as Windows-1251 or GBK."""
        return self.neither >= 3 and self.neither * 5 > (self.legacy + self.utf8) * 2

    @property
    def lean(self) -> float:
        """From -1, all for Windows-1252, to 1, all for MARC-8."""
        return (self.marc8 - self.windows) / max(self.marc8 + self.windows, 1)

    def weigh(self, data: bytes) -> "Evidence":
        """Add what these bytes, which are not UTF-8, show."""
        data = b" %b  " % _SUBFIELD_CODE.sub(b" ", data)
        for run in _RUN.finditer(data):
            is_marc8, is_windows = _fits(data[run.start() - 1 : run.end() + 2])
            if is_marc8 and is_windows:
                self.both += len(run[0])
            elif is_marc8:
                self.marc8 += len(run[0])
            elif is_windows:
                self.windows += len(run[0])
            else:
                self.neither += len(run[0])
        return self


def survey(chunks: Iterable[bytes]) -> Evidence:
    """The evidence of a whole file. Reading stops once more could not change the verdict."""
    evidence = Evidence()
    for chunk in chunks:
        for part in [chunk] if is_utf8(chunk) else _FIELD_END.split(chunk):
            if part.isascii():
                continue
            if b"\x1b" in part and not is_utf8(part):
                evidence.marc8 += 1
            elif is_mostly_utf8(part):
                evidence.utf8 += len(part) - len(part.decode("ascii", "ignore"))
            else:
                evidence.weigh(part)
            if evidence.legacy > _ENOUGH_BYTES:
                return evidence
    return evidence


def is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True


def is_mostly_utf8(data: bytes) -> bool:
    """Whether the sound characters beyond ASCII are at least as many as the damaged bytes."""
    if is_utf8(data):
        return True
    text = data.decode(errors="ignore")
    sound = len(text) - len(text.encode("ascii", "ignore"))
    damaged = len(data) - len(text.encode())
    return sound >= damaged


@lru_cache(maxsize=4096)
def _fits(spot: bytes) -> tuple[bool, bool]:
    """A spot is a run of bytes beyond ASCII with one byte before it and two after it."""
    return _fits_marc8(spot), _fits_windows(spot.decode("cp1252", "replace"))


def _fits_marc8(spot: bytes) -> bool:
    run, following = spot[1:-2], chr(spot[-2]).lower()
    is_degree = run == b"\xb0" and spot[:1].isdigit()
    is_half_ligature = run == b"\xeb" and spot[-1] < 0xE0
    if is_degree or is_half_ligature:
        return False
    if len(run) > 5 or re.search(rb"[\xe0-\xff]{4}", run):
        return False
    if any(byte not in CONTROLS and extended_latin(byte) == UNKNOWN for byte in run):
        return False
    if run[-1] >= min(_CARRIERS):
        return following in _CARRIERS.get(run[-1], "")
    # Of the letters, only the Vietnamese ơ and ư, and æ and ø, take a diacritic.
    if re.search(rb"[\xe0-\xff][^\xe0-\xff\xac\xad\xbc\xbd\xa5\xb5\xa2\xb2]", run):
        return False
    # Nor do letters stand side by side, but for those of Vietnamese and Icelandic.
    if re.search(rb"[\xa1-\xdf]{2}", re.sub(rb"[\xa3\xb3\xa4\xb4\xba\xac\xad\xbd]", b" ", run)):
        return False
    is_sign = run[-1] >= 0xC0
    return not (is_sign and following.isalpha() and run[-1] not in b"\xc5\xc6\xc7")


def _fits_windows(spot: str) -> bool:
    before, run, following = spot[0], spot[1:-2], spot[-2]
    letters = [sign for sign in run if sign.isalpha() and sign not in "ºªµƒˆ"]
    in_latin_word = before.isalpha() or following.isalpha()
    if len(letters) > (3 if in_latin_word else 2) or _UNLIKELY.search(spot):
        return False
    signs = [sign for sign in run if sign not in letters and sign not in _PUNCTUATION]
    if not signs:
        return True
    if before.isalpha() and following.isalpha():
        return False
    starts_word = following.isalpha() and not before.isdigit()
    if starts_word and signs[-1] in "²³°½¼£¥§®":
        return False  # These are ø, đ, ʻ, ư, ơ, Đ, Æ, ʹ and ʼ in MARC-8.
    return len(signs) <= 2 and all(sign in _OUTER_SIGNS for sign in signs)
