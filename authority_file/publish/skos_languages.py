"""The language tags (BCP 47) of a record's labels and notes."""

import re

from authority_file.headings.authority import Authority
from authority_file.headings.elements import is_non_latin
from authority_file.headings.pools import thesaurus_source
from authority_file.marc.record import Field

# MARC's code and BCP 47's, for the languages of cataloging that have one of two letters.
_PAIRS = """
    afr af  alb sq  amh am  ara ar  arm hy  aze az  baq eu  bel be  ben bn  bos bs  bul bg  bur my
    cat ca  chi zh  cze cs  dan da  dut nl  eng en  epo eo  est et  fao fo  fin fi  fre fr  fry fy
    geo ka  ger de  gla gd  gle ga  glg gl  gre el  heb he  hin hi  hrv hr  hun hu  ice is  ind id
    ita it  jpn ja  kal kl  kaz kk  khm km  kir ky  kor ko  lao lo  lat la  lav lv  lit lt  ltz lb
    mac mk  mao mi  may ms  mlt mt  mon mn  nep ne  nno nn  nob nb  nor no  per fa  pol pl  por pt
    roh rm  rum ro  rus ru  sin si  slo sk  slv sl  sme se  spa es  srp sr  swa sw  swe sv  tam ta
    tgk tg  tgl tl  tha th  tib bo  tuk tk  tur tr  ukr uk  urd ur  uzb uz  vie vi  wel cy  yid yi
"""
_TAGS: dict[str, str] = dict(re.findall("([a-z]{3}) ([a-z]{2})", _PAIRS))
_STATED = re.compile(r"\((?:dp\w+/)?bcp47\) ?([A-Za-z]{2,8}(?:-[A-Za-z0-9]{1,8})*)")


def record_language(authority: Authority) -> str:
    """That of its thesaurus (040 $f, as in `yso/fin`) or of cataloging, or an empty string."""
    _, _, of_thesaurus = thesaurus_source(authority.record).partition("/")
    for code in (of_thesaurus, *authority.record.values("040", "b")):
        code = code.strip().lower()
        if re.fullmatch("[a-z]{2,3}", code):
            return _TAGS.get(code, code)
    return "en" if authority.follows_lc else ""


def variant_language(field: Field, authority: Authority, language: str) -> str:
    """What a 4XX's $7 says. Otherwise the record's language, unless the script is another."""
    for value in field.values("7"):
        stated = _STATED.fullmatch(value.strip())
        if stated:
            return stated[1]
    if is_non_latin(field) and not is_non_latin(authority.heading):
        return ""
    return language
