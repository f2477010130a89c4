"""The words that the site uses for a record's codes."""

from authority_file.headings.authority import Authority
from authority_file.headings.elements import SUBDIVISION_CODES
from authority_file.headings.pools import NAMES, UNSPECIFIED
from authority_file.marc import fixed

LISTS = {"name": "Names", "subject": "Subjects", "series": "Series"}

_KINDS = {
    "100": "Person",
    "110": "Corporate body",
    "111": "Meeting",
    "130": "Title",
    "147": "Event",
    "148": "Period",
    "150": "Topic",
    "151": "Place",
    "155": "Genre or form",
    "162": "Medium of performance",
}
_THESAURI = {
    "lcsh": "LCSH",
    "lcshac": "LC children's headings",
    "mesh": "MeSH",
    "sears": "Sears",
    "local": "Local thesaurus",
    NAMES: "",
    UNSPECIFIED: "",
}
_LEVELS_OF_ESTABLISHMENT = {"c": "Provisional", "d": "Preliminary"}
_USE_CODES = {
    fixed.APPROPRIATE: "May be used",
    fixed.NOT_APPROPRIATE: "May not be used",
    fixed.IN_USE: "In use",
}


def kind_of(authority: Authority) -> str:
    heading = authority.heading
    if heading.tag.startswith("18"):
        return "Subdivision"
    if authority.fixed.kind == fixed.NODE_LABEL:
        return "Node label"
    if not authority.is_established:
        return "Reference"
    if authority.is_series_like_phrase:
        return "Series-like phrase"
    if authority.is_series:
        return "Series"
    if heading.has(SUBDIVISION_CODES):
        return "Topic"
    if heading.has("t") and heading.tag != "130":
        return "Name and title"
    if heading.tag == "100" and heading.indicators[0] == "3":
        return "Family"
    return _KINDS.get(heading.tag, "Heading")


def description(authority: Authority) -> list[str]:
    """The kind of heading, its thesaurus, and what a cataloger must know before using it."""
    parts = [kind_of(authority), _THESAURI.get(authority.pool, authority.pool.upper())]
    if authority.fixed.geographic_subdivision in fixed.SUBDIVIDED_GEOGRAPHICALLY:
        parts.append("May Subd Geog")
    if authority.is_undifferentiated:
        parts.append("Undifferentiated name")
    parts.append(_LEVELS_OF_ESTABLISHMENT.get(authority.fixed.establishment, ""))
    return [part for part in parts if part]


def use_code_meaning(code: str, *, notis: bool) -> str:
    if notis and code == fixed.APPROPRIATE:
        return "May be used; not in use"
    return _USE_CODES.get(code, "Not coded")
