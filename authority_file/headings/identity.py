"""What two records for one person or thing are likely to share, besides a heading."""

import re

from authority_file.headings.authority import Authority
from authority_file.headings.elements import is_person
from authority_file.headings.naco import normalize
from authority_file.marc.record import Field

_BIRTH = re.compile(r"\s*(?:(?:b\.|born) (\d{3,4})|(?:ca\. |approximately )?(\d{3,4})[^-]*-)")
_SOURCES_BY_HOST = {
    "isni.org": "isni",
    "orcid.org": "orcid",
    "viaf.org": "viaf",
    "wikidata.org": "wikidata",
}


def identifiers(authority: Authority) -> dict[str, Field]:
    """The numbers in 024 and 035, each in one spelling, with its field."""
    found: dict[str, Field] = {}
    if "035" in authority.tags or "024" in authority.tags:
        for field in authority.record.fields:
            if field.tag == "035":
                numbers = [f"035 {_squeezed(value)}" for value in field.values("a")]
            elif field.tag == "024":
                numbers = [_standard(value, field) for value in field.values("a01")]
            else:
                continue
            found.update((number, field) for number in numbers if not number.endswith(" "))
    return found


def surname_and_birth(heading: Field) -> str:
    """`SMITH 1950`, or an empty string if the heading is not that of a person born in a year."""
    birth = _BIRTH.match(heading.get("d"))
    if not birth or not _is_only_a_person(heading):
        return ""
    surname, _, _ = heading.get("a").partition(",")
    return f"{normalize(surname)} {birth[1] or birth[2]}"


def undated_name(heading: Field) -> str:
    """A person's name without its dates and fuller form, or an empty string."""
    return normalize(" ".join(heading.values("abc"))) if _is_only_a_person(heading) else ""


def _is_only_a_person(heading: Field) -> bool:
    return is_person(heading) and not heading.has("tkvxyz")


def _standard(value: str, field: Field) -> str:
    """A 024's number with its source, whether it is given by itself or as a URI."""
    value = _squeezed(value)
    if not value.startswith(("http://", "https://")):
        source = field.get("2").strip().lower() or field.indicators[:1]
        return f"{source} {value.replace('-', '')}"
    address = value.partition("//")[2].removeprefix("www.").rstrip("/")
    source = _SOURCES_BY_HOST.get(address.partition("/")[0], "")
    if source:
        return f"{source} {address.rpartition('/')[2].replace('-', '')}"
    return f"uri {address}"


def _squeezed(value: str) -> str:
    return "".join(value.lower().split())
