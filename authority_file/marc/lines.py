"""Fields as catalogers type them. `str(field)` and `str(record)` write the form that this reads.

100 1# $a Twain, Mark, $d 1835-1910      the MARC 21 documentation's form
=100  1\\$aTwain, Mark,$d1835-1910        MarcEdit's
1001 Twain, Mark, ǂd 1835-1910           pasted from Connexion, which hides the first $a
100 1_ |a Twain, Mark, |d 1835-1910      pasted from LC's catalog
"""

import re

from authority_file.errors import AuthorityError
from authority_file.marc.definitions import field_definition
from authority_file.marc.mnemonics import unescape
from authority_file.marc.record import Field, Record, Subfield
from authority_file.marc.text import unix_lines

_BLANKS = str.maketrans("#\\_^", "    ")
# Pasting brings along byte-order marks and marks of direction.
_PADDING = " \t\r\n\ufeff\u200b\u200e\u200f"
_TAG = r"=?([0-9]{3}|[A-Za-z]{3}(?=\s))"
_LEADER = r"=?(?:LDR|000)(?:\s|$)(.*)"
_LOCAL_CONTROL = r"=?([A-Z]{3})[ \t]+([^\s$]+)\s*"

# ǂ is also a letter (ǂKhomani), and | a fill character, so they delimit only before a code.
_DELIMITERS = (r"\$\$", r"\$", r"[ǂ‡](?=[a-z0-9])", r"\|(?=[a-z0-9])")
_AFTER_HIDDEN_A = (r"(?:‡|(?<![^\W\d])ǂ)(?=[a-z0-9])", r"\$\$", r"\$", r"\|(?=[a-z])")
_HEADING_BLOCKS = ("1", "4", "5", "7")
_MARK = r"[0-9#\\_^]"
_DOLLAR_IN_WORD = r"[^\W\d]\$[^\W\d]\S"
_EXAMPLE = "Type a tag, two indicators and the subfields: 100 1# $a Twain, Mark, $d 1835-1910"
_DOLLAR = "Write a dollar sign in the text as {dollar}."


class LineError(AuthorityError):
    """Typed text is not a field. `line` counts from 1."""

    def __init__(self, cause: str, line: int = 1) -> None:
        super().__init__(cause)
        self.line = line


def parse_field(text: str) -> Field:
    text = text.replace("\xa0", " ").lstrip(_PADDING).rstrip("\r\n")
    if "\n" in text:
        text = " ".join([line.strip() for line in text.split("\n")])
    match = re.match(_TAG, text)
    if not match:
        raise LineError(f'"{text}" does not start with a three-digit tag. {_EXAMPLE}')
    tag, rest = match[1], text[match.end() :]
    is_marcedit = text.startswith("=")
    if is_marcedit and rest.startswith("  "):
        rest = rest[1:]
    if tag.startswith("00"):
        return Field(tag, data=_unblank(re.sub(r"\A\s", "", rest)))

    shown = _with_first_code(tag, rest)
    if shown:
        indicators, parts = shown
    elif is_marcedit or not tag.isdigit():
        raise LineError(f'"{text}" has no subfield code after its indicators. {_EXAMPLE}')
    else:
        indicators, parts = _with_hidden_a(tag, rest, text)
    if any(not part[:1].strip() for part in parts):
        raise LineError(f'"{text}" has a $ with no subfield code after it. {_DOLLAR}')
    after_first_code = parts[0][1:2]
    is_spaced = not shown or after_first_code == " "
    dollar_delimits = not any("$" in part for part in parts)
    if is_spaced and dollar_delimits and re.search(_DOLLAR_IN_WORD, rest):
        raise LineError(
            f'"{text}" has a $ inside a word. If it starts a subfield, put a blank before it. '
            + _DOLLAR
        )
    return Field(tag, indicators, tuple(_subfield(part, is_marcedit) for part in parts))


def parse_record(text: str) -> Record:
    """Read the line form. Blank lines and lines starting with `#` are passed over."""
    leader, fields = None, []
    for number, line in enumerate(unix_lines(text).split("\n"), start=1):
        line = line.lstrip(_PADDING)
        if not line.strip() or line.startswith("#"):
            continue
        as_leader, as_control = re.fullmatch(_LEADER, line), re.fullmatch(_LOCAL_CONTROL, line)
        if as_leader:
            if leader is not None:
                raise LineError("The record has a second leader.", number)
            leader = _unblank(as_leader[1].strip())
        elif as_control:
            tag, data = as_control.groups()
            fields.append(Field(tag, data=_unblank(data)))
        else:
            try:
                fields.append(parse_field(line))
            except LineError as error:
                raise LineError(str(error), number) from None
    return Record(leader or "", tuple(fields))


def _with_first_code(tag: str, rest: str) -> tuple[str, list[str]] | None:
    """The indicators and subfields, if nothing but indicators stands before the first delimiter."""
    for delimiter in _DELIMITERS:
        head, *parts = re.split(delimiter, rest)
        typed = "".join(head.split())
        if not parts or len(typed) > 2:
            continue
        # Faulty indicators are read, for the check to name; but "Li $d 1900" is a name.
        if not typed or re.search(_MARK, typed) or parts[0].startswith("a"):
            return _indicators(tag, head), parts
    return None


def _with_hidden_a(tag: str, rest: str, text: str) -> tuple[str, list[str]]:
    first, second = _defined(tag)
    marks = _MARK if first or second else r"[#\\_^]"
    apart = re.match(rf"\s*+{marks}(?:\t?{marks})?(?:\s+|$)", rest)
    run_into_text = re.match(r"[0-9]{2}" if first else r" [0-9]", rest)
    if apart:
        indicators, rest = _indicators(tag, apart[0]), rest[apart.end() :]
    elif second and run_into_text:
        indicators, rest = rest[:2], rest[2:]
    else:
        indicators = "  "
    rest = rest.strip()
    if not rest:
        raise LineError(f'"{text}" has no subfields. {_EXAMPLE}')
    for delimiter in _AFTER_HIDDEN_A:
        if re.search(delimiter, rest):
            return indicators, re.split(delimiter, "a" + rest)
    if tag.startswith(_HEADING_BLOCKS) and ("  " in rest or rest.startswith(",")):
        raise LineError(
            f'"{text}" seems to have lost its subfield codes. PowerShell and Bash remove $a and '
            "the like between double quotes, and keep them between single quotes."
        )
    return indicators, ["a" + rest]


def _indicators(tag: str, head: str) -> str:
    typed = "".join(head.split())
    if len(typed) == 1:
        # A lone indicator goes where the field has one. If it has two, the blanks tell which.
        first, second = _defined(tag)
        has_only_second = second and not first
        if has_only_second or (first == second and head.startswith(("  ", "\t\t"))):
            typed = " " + typed
    return typed.translate(_BLANKS).ljust(2)


def _defined(tag: str) -> tuple[bool, bool]:
    """Whether the field has a first and a second indicator. A local field may have both."""
    definition = field_definition(tag)
    if definition is None or not definition.indicators:
        return True, True
    first, second = definition.indicators
    return first != " ", second != " "


def _subfield(part: str, is_marcedit: bool) -> Subfield:
    code, value = part[0], part[1:].strip()
    if is_marcedit:
        return code, unescape(value)
    return code, value.replace("{dollar}", "$")


def _unblank(data: str) -> str:
    return data.replace("#", " ").replace("\\", " ")
