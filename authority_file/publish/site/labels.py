"""The words that the site uses for a record's codes."""

from authority_file.headings.authority import Authority
from authority_file.headings.elements import SUBDIVISION_CODES
from authority_file.headings.pools import NAMES, UNSPECIFIED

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


def kind_of(authority: Authority) -> str:
    heading = authority.heading
    if heading.tag.startswith("18"):
        return "Subdivision"
    if not authority.is_established:
        return "Node label" if authority.fixed.kind == "e" else "Reference"
    if authority.is_series:
        return "Series-like phrase" if authority.fixed.series_type == "c" else "Series"
    if heading.has(SUBDIVISION_CODES):
        return "Topic"
    if heading.has("t") and heading.tag != "130":
        return "Name and title"
    if heading.tag == "100" and heading.indicators[0] == "3":
        return "Family"
    return _KINDS.get(heading.tag, "Heading")


def description(authority: Authority) -> list[str]:
    """The kind of heading, its thesaurus, and what a cataloger must know before using it."""
    fixed = authority.fixed
    parts = [
        kind_of(authority),
        _THESAURI.get(authority.pool, authority.pool.upper()),
        "May Subd Geog" if fixed.geographic_subdivision in "di" else "",
        "Undifferentiated name" if fixed.undifferentiated == "b" else "",
        {"c": "Provisional", "d": "Preliminary"}.get(fixed.establishment, ""),
    ]
    return [part for part in parts if part]


def use_code_meaning(code: str, *, notis: bool) -> str:
    may = "May be used; not in use" if notis else "May be used"
    return {"a": may, "b": "May not be used", "c": "In use"}.get(code, "Not coded")
