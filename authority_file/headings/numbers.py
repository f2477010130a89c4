"""A record's number as other records give it in $0."""

import re

from authority_file.headings.authority import Authority
from authority_file.marc.lccn import normalize_lccn

_PREFIXED = re.compile(r"\(([^()]*)\)(.*)")
_LC_URI = re.compile(r"(?:\(uri\))?\s*(https?://id\.loc\.gov/authorities)/\w+/([\w-]+)(?:[.#/].*)?")

LC_FILES = {
    **dict.fromkeys(("n", "nb", "no", "nr", "ns"), "names"),
    "sh": "subjects",
    "sj": "childrensSubjects",
    "gf": "genreForms",
}
"""By an LCCN's prefix, the part of id.loc.gov that has the record."""


def split_number(value: str) -> tuple[str, str]:
    """A $0's source in lower case, or none, and its number without blanks. LC's URI is `dlc`."""
    value = "".join(value.split())
    uri = _LC_URI.fullmatch(value)
    if uri:
        return "dlc", uri[2]
    prefixed = _PREFIXED.fullmatch(value)
    if prefixed:
        return (prefixed[1].lower(), prefixed[2])
    return ("", value)


def lccn_in(value: str) -> str:
    """The LCCN in a $0 that says it is LC's."""
    source, number = split_number(value)
    if source == "dlc":
        return normalize_lccn(number)
    return ""


def names_record(value: str, authority: Authority) -> bool:
    """Whether a $0 is this record's number."""
    source, number = split_number(value)
    own_source, own_number = authority.number
    if source in ("", "dlc") and normalize_lccn(number) == authority.lccn != "":
        return True
    return source in ("", own_source.lower()) and number == (own_number or authority.id) != ""


def number_of(authority: Authority, like: str = "") -> str:
    """The $0 for a record: a URI if `like` is one and the record has one, else with its source."""
    lccn, record = authority.lccn, authority.record
    file = LC_FILES.get(lccn[:2]) or LC_FILES.get(lccn[:1])
    uri = _LC_URI.fullmatch(like.strip())
    if file and uri:
        return f"{uri[1]}/{file}/{lccn}"
    if lccn:
        return "(DLC)" + record.values("010", "a")[0].strip()
    source = record.control("003").strip()
    number = record.control("001").strip() or authority.id
    if source:
        return f"({source}){number}"
    return number
