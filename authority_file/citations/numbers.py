"""A record's number as fields give it: in $0, in $1, and in a library system's $9."""

import re
from enum import Enum, auto

from authority_file.headings.authority import Authority
from authority_file.headings.elements import PLACE
from authority_file.marc.lccn import normalize_lccn
from authority_file.marc.record import Field

NUMBER_CODES = "019"
_LC = "dlc"
_PREFIXED = re.compile(r"\(([^()]*)\)(.*)")
_LC_URI = re.compile(
    r"(?P<site>(?:\(uri\))?\s*https?://id\.loc\.gov)/(?P<part>authorities|rwo)/(?:\w+/)?"
    r"(?P<number>[a-z]+\d[\w-]*?)(?:-781)?(?:[.#/].*)?"
)

LC_FILES = {
    **dict.fromkeys(("n", "nb", "no", "nr", "ns"), "names"),
    "sh": "subjects",
    "sj": "childrensSubjects",
    "gf": "genreForms",
    "dg": "demographicTerms",
    "mp": "performanceMediums",
}
"""By an LCCN's prefix, the part of id.loc.gov that has the record."""


class Named(Enum):
    """Whom a number names, as far as one record can tell."""

    THIS = auto()
    ANOTHER = auto()
    """It is of a scheme in which the record has another number."""
    UNKNOWN = auto()
    """It is of a scheme in which the record has no number, or does not say its scheme."""


def split_number(value: str) -> tuple[str, str]:
    """A number's source in lower case, or none, and the rest without blanks. LC's URI is `dlc`."""
    value = "".join(value.split())
    uri = _LC_URI.fullmatch(value)
    if uri:
        return _LC, uri["number"]
    prefixed = _PREFIXED.fullmatch(value)
    if prefixed:
        return (prefixed[1].lower(), prefixed[2])
    return ("", value)


def lccn_in(value: str) -> str:
    """The LCCN in a $0 or $1 that says it is LC's."""
    source, number = split_number(value)
    if source == _LC:
        return normalize_lccn(number)
    return ""


def names_record(value: str, authority: Authority) -> bool:
    """Whether a $0, $1 or $9 is this record's present number."""
    source, number = split_number(value)
    own_source, own_number = authority.number
    if source in ("", _LC) and normalize_lccn(number) == authority.lccn != "":
        return True
    return source in ("", own_source.lower()) and number == (own_number or authority.id) != ""


def whom(value: str, authority: Authority) -> Named:
    """Whom a $0, $1 or $9 names. An LCCN that the record cancels (010 $z) names it."""
    if names_record(value, authority) or lccn_in(value) in authority.cancelled_lccns:
        return Named.THIS
    source, _ = split_number(value)
    own_source, _ = authority.number
    if source and (source == own_source.lower() or (source == _LC and authority.lccn)):
        return Named.ANOTHER
    return Named.UNKNOWN


def whom_elsewhere(value: str, authority: Authority) -> Named:
    """Whom a $0 or $1 names, going by the numbers that others give the record (024, 035)."""
    if split_number(value) in map(split_number, authority.record.values("035", "az")):
        return Named.THIS
    host, number = _host_and_number(value)
    verdict = Named.UNKNOWN
    for field in authority.record.tagged("024"):
        scheme = field.get("2").strip().lower()
        for other_host, other in map(_host_and_number, field.values("a01")):
            is_same_scheme = host == other_host or scheme in host.split(".")
            if host and is_same_scheme:
                if number == other:
                    return Named.THIS
                verdict = Named.ANOTHER
    return verdict


def number_of(authority: Authority, like: str = "") -> str:
    """The $0 for a record, in the form of `like` as far as the record has a number of that form."""
    uri = _uri_of(authority, like)
    if uri:
        return uri
    record = authority.record
    source = record.control("003").strip()
    number = record.control("001").strip() or authority.id
    wanted, _ = split_number(like)
    if like and not wanted and "/" not in like:
        return number
    if authority.lccn and (not source or wanted == _LC or wanted != source.lower()):
        return "(DLC)" + record.values("010", "a")[0].strip()
    if source:
        return f"({source}){number}"
    return number


def renumbered(field: Field, old: Authority, new: Authority) -> Field:
    """The field with each number of one record as that of its successor.

    A $1 must be a URI, so it goes if the successor has none.
    """
    subfields = []
    for code, value in field.subfields:
        if code in NUMBER_CODES:
            if whom(value, old) is Named.THIS and not names_record(value, new):
                value = _uri_of(new, value) if code == "1" else number_of(new, value)
                if not value:
                    continue
            if (code, value) in subfields:
                continue
        subfields.append((code, value))
    return field.with_subfields(subfields)


def _host_and_number(value: str) -> tuple[str, str]:
    """A URI's host, or else a number's source, and its last part."""
    source, number = split_number(value)
    uri = re.fullmatch(r"https?://(?:www\.)?([^/]+)/(?:.*/)?([^/]+)/?", number)
    if uri:
        return uri[1].lower(), uri[2]
    return source, number


def address_at_lc(lccn: str, scheme: str = "http") -> str:
    """A record's address at id.loc.gov, if its LCCN is one that LC serves there."""
    found = re.fullmatch("([a-z]+)(?:[0-9]{8}|[0-9]{10})", lccn)
    if not found or found[1] not in LC_FILES:
        return ""
    return f"{scheme}://id.loc.gov/authorities/{LC_FILES[found[1]]}/{lccn}"


def _uri_of(authority: Authority, like: str) -> str:
    """The record's address at id.loc.gov, if it has one and `like` is such an address."""
    lccn = authority.lccn
    file = LC_FILES.get(lccn[:2]) or LC_FILES.get(lccn[:1])
    uri = _LC_URI.fullmatch(like.strip())
    if not file or not uri:
        return ""
    if uri["part"] == "authorities":
        return f"{uri['site']}/authorities/{file}/{lccn}"
    if file != "names":
        return ""
    things = "locations" if authority.heading.tag[1:] == PLACE else "agents"
    return f"{uri['site']}/rwo/{things}/{lccn}"
