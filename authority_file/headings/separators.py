"""The marks between subfields, for showing a heading whose record leaves them out."""

from authority_file.headings.elements import BODY, MEETING, PERSON, heading_subfields
from authority_file.marc.record import Field, Subfield

_IN_TITLES = {**dict.fromkeys("fklpst", "."), **dict.fromkeys("mnr", ","), "o": ";"}
_IN_NAMES = {
    PERSON: {"c": ",", "d": ","},
    BODY: {"b": "."},
    MEETING: {"e": "."},
}
_IN_PARENTHESES = {PERSON: "gq", BODY: "cdgn", MEETING: "cdgn"}


def with_separators(field: Field) -> Field:
    """A heading's own subfields, with the marks that are missing between them."""
    kind = field.tag[1:]
    marks = {"t": ".", "k": ".", **_IN_NAMES.get(kind, _IN_TITLES)}
    additions = _IN_PARENTHESES.get(kind, "g")
    own = heading_subfields(field)
    if any("(" in value for code, value in own if code in additions):
        additions = ""
    shown: list[Subfield] = []
    for code, value in own:
        value = value.strip()
        if shown:
            last_code, last = shown[-1]
            if code in additions and last_code in additions:
                shown[-1] = last_code, last.removesuffix(")") + " :"
                value += ")"
            elif code in additions:
                value = f"({value})"
            elif code in marks and not value.startswith("("):
                shown[-1] = last_code, _closed(last, marks[code])
        if code == "t":
            marks, additions = _IN_TITLES, additions and "g"
        shown.append((code, value))
    return field.with_subfields(shown)


def _closed(text: str, mark: str) -> str:
    if not text or text.endswith((mark, ",", ";", ":", "-", "?", "!")):
        return text
    return text + mark
