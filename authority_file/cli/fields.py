"""Fields typed on the command line."""

import re

from authority_file.editing.attention import Attention
from authority_file.editing.revising.coding import coded
from authority_file.editing.revising.lists import term_of
from authority_file.errors import AuthorityError
from authority_file.headings.authority import Authority
from authority_file.headings.elements import elements
from authority_file.headings.rebasing import as_tracing
from authority_file.marc.lines import parse_field
from authority_file.marc.record import Field, Record
from authority_file.store.catalog import Catalog

_TAGGED = re.compile(r"\s*=?\d{3}(\s+[\d#\\_]{1,2}(\s|$)|\s\s|.*[$ǂ‡]|[\d#\\_]{2}\s)")
# In double quotes, PowerShell and Bash take $a for a variable and leave two blanks in its place.
_LOST_CODE = re.compile(r"\s*\d{3} [\d#\\_]{2}  \S")
_DATES = re.compile(r", [^,]*\d{3}[^,]*$")


def typed_field(text: str) -> Field:
    if re.fullmatch(r"=?\d{3}", text):
        raise AuthorityError(
            f'"{text}" is only a tag. Put the whole field in quotes: single ones in PowerShell and '
            "Bash, double ones in the Command Prompt."
        )
    if _LOST_CODE.match(text) and not re.search("[$ǂ‡]", text):
        raise AuthorityError(
            f'"{text}" seems to have lost its subfield codes to the shell. '
            "In PowerShell and Bash, put a field in 'single quotes'."
        )
    return parse_field(text)


def doubts(heading: Field) -> list[Attention]:
    """Signs that a heading was pasted as it displays. Coded so, it would match no other form."""
    name, kind = heading.get("a"), heading.tag[1:]
    signs = {
        "$a has a dash. Put each subdivision in its own $v, $x, $y or $z.": "--" in name,
        "$a ends in a date. Put a person's dates in $d.": kind == "00" and _DATES.search(name),
        "$a has a comma. A surname takes first indicator 1, and a title goes in $c.": (
            kind == "00" and heading.indicators[0] == "0" and ", " in name.strip()
        ),
    }
    return [Attention(message, field=heading) for message, found in signs.items() if found]


def heading_for(text: str, old: Authority, catalog: Catalog | None = None) -> Field:
    """A field, or plain text where the heading that it replaces shows how to code it."""
    if _is_field(text):
        return typed_field(text)
    term = term_of(text)
    if not term.parts:
        raise AuthorityError("The new heading is empty.")
    heading, is_guess = coded(term, old, catalog)
    if is_guess:
        raise AuthorityError(f'Give "{text}" with its tag and subfield codes, as in: {heading}')
    return heading


def reference_for(text: str, block: str, heading: Field) -> Field:
    """A 4XX or 5XX. Plain text is taken for the same kind of heading as the record's."""
    if not _is_field(text):
        model = heading.with_subfields(elements(heading)[0])
        return as_tracing(heading_for(text, Authority(Record("", (model,)))), block)
    field = typed_field(text)
    if field.tag[0] not in ("1", block):
        raise AuthorityError(f"{field} is no {block}XX.")
    return field._replace(tag=block + field.tag[1:])


def source_note(text: str) -> Field:
    if _TAGGED.match(text) and text.lstrip("= ").startswith("67"):
        return typed_field(text)
    delimiter = next((mark for mark in "ǂ‡" if mark in text), "$")
    # A price, as in "$5 a day", is no subfield code.
    text = re.sub(r"\$(?![abuw]|$)", "{dollar}", text.strip())
    return parse_field("670 ## " + (text if text[:1] == delimiter else f"{delimiter}a {text}"))


def _is_field(text: str) -> bool:
    return bool(_TAGGED.match(text) or re.search(r"[ǂ‡]|\$[a-z]", text))
