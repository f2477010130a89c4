"""The file that holds a record, and whether the record could be written to any other."""

from authority_file.checks import (
    ERROR,
    WARNING,
    Authority,
    Catalog,
    Change,
    Example,
    Field,
    Fix,
    Problem,
    Problems,
    When,
    change_rule,
    rule,
)
from authority_file.checks.formats import FORBIDDEN, MAX_FIELD_LENGTH, MAX_RECORD_LENGTH, split_name

_LEADER_AND_TERMINATORS, _DIRECTORY_ENTRY = 26, 12
_TWAIN = "100 1# $a Twain, Mark, $d 1835-1910"
_ON_ONE_LINE = (
    "<record><leader>00000nz  a2200000n  4500</leader>"
    '<controlfield tag="001">r1</controlfield></record>'
)


@rule(
    ERROR,
    "MARCXML; MARC-in-JSON",
    when=When.ALWAYS,
    example=Example(wrong="<record><leader>00000nz  a2200000n  4500</record>", right=_TWAIN),
)
def unreadable_record(authority: Authority, catalog: Catalog) -> Problems:
    """A file is not exactly one well-formed record.

    Bad XML or JSON, an unknown element, markup in a subfield or Git's conflict markers would
    otherwise drop data in silence. The reader itself reports this, so it cannot be turned off or
    accepted into the baseline.
    """
    return ()


@change_rule(ERROR)
def merge_conflict(change: Change, catalog: Catalog) -> Problems:
    """Two branches changed one file in ways that cannot be joined.

    A check against a base branch reports this from its trial merge, so it cannot be turned off or
    accepted. It is a warning where only lines conflict, which a clone settles field by field.
    """
    return ()


@rule(
    ERROR,
    when=When.ALWAYS,
    fix="safe",
    example=Example(wrong=f"FILE twain.xml\n{_TWAIN}", right=f"FILE r1.xml\n{_TWAIN}"),
)
def wrong_file_name(authority: Authority, catalog: Catalog) -> Problems:
    """A file's name is not its record's id.

    A name that never changes keeps the record's history in one place when its heading changes.
    """
    if authority.path.endswith(f"/{authority.id}.xml"):
        return
    name, suffix = split_name(authority.path)
    if name != authority.id:
        others = [other for other in catalog.numbered(authority.id) if other.path != authority.path]
        if any(other.id.lower() == authority.id.lower() for other in others):
            advice, fix = "Another file has that 001. If this is a new record, change it.", None
        else:
            advice, fix = f"Rename it {authority.id}{suffix}.", Fix(authority, authority.record)
        yield Problem(
            f"The file is named {name}, but its 001 gives {authority.id}.", advice, fix=fix
        )


@rule(WARNING, when=When.ALWAYS, fix="safe", example=Example(wrong=_ON_ONE_LINE, right=_TWAIN))
def not_canonical(authority: Authority, catalog: Catalog) -> Problems:
    """A file is not in canonical form: UTF-8, LF, a subfield a line, lengths zeroed.

    With one layout, a diff shows only what changed in the record.
    """
    if authority.lines is not None:
        can_write = not any(FORBIDDEN.search(_text(field)) for field in authority.record.fields)
        fix = Fix(authority, authority.record) if can_write else None
        yield Problem("The file is not laid out in the canonical form.", fix=fix)


@rule(
    ERROR,
    "ISO 2709",
    when=When.ALWAYS,
    example=Example(wrong=f"{_TWAIN}\n670 ## $a {'Long. ' * 1700}", right=_TWAIN),
)
def record_too_long(authority: Authority, catalog: Catalog) -> Problems:
    """A field is over 9,999 bytes, or the record over 99,999.

    ISO 2709 has no room for longer ones, so no library system could load the record.
    """
    # No character takes more than four bytes, and no field adds more than fifteen.
    if len(authority.text) * 4 + len(authority.record.fields) * 15 < MAX_FIELD_LENGTH:
        return
    total = _LEADER_AND_TERMINATORS
    for field in authority.record.fields:
        length = len(_text(field).encode(errors="replace")) + len(field.subfields) + 1
        total += length + _DIRECTORY_ENTRY
        if length > MAX_FIELD_LENGTH:
            yield Problem(
                f"Field {field.tag} has {length:,} bytes, and the limit is {MAX_FIELD_LENGTH:,}.",
                "Shorten it, or divide it into several fields.",
                detail=field.tag,
            )
    if total > MAX_RECORD_LENGTH:
        message = f"The record has {total:,} bytes, and the limit is {MAX_RECORD_LENGTH:,}."
        yield Problem(message, "Remove fields that are not needed.")


@rule(
    ERROR,
    "MARC 21 Specifications, Character Sets",
    when=When.ALWAYS,
    example=Example(wrong="FILE r1.json\n100 1# $a Twain,\x1b Mark", right=_TWAIN),
)
def forbidden_character(authority: Authority, catalog: Catalog) -> Problems:
    """A field holds a control character that XML or ISO 2709 cannot carry.

    Such characters come from pasting or from a failed conversion, and break the files built.
    """
    if not authority.text.isprintable():
        for field in authority.record.fields:
            found = FORBIDDEN.search(_text(field))
            if found:
                message = f"holds the character U+{ord(found[0]):04X}."
                yield Problem(message, "Delete it, or type the text again.", field)


def _text(field: Field) -> str:
    codes_and_values = "".join([code + value for code, value in field.subfields])
    return field.indicators + field.data + codes_and_values
