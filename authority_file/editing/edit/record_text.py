"""A record as text for an editor, and the record that the edited text stands for."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from authority_file.marc.lines import LineError, parse_record
from authority_file.marc.record import Field, Record
from authority_file.records.conditions import LEADER
from authority_file.records.diff import TRACING_TAGS, pair_fields
from authority_file.records.merge import Clash, Merged
from authority_file.wording import printable

_NO_FIELD = "(no such field)"
_CHOICE = re.compile(r"\s*\[(\d+) (?:yours|theirs)\]\s*")
_ESCAPE = re.compile("<U\\+([0-9A-F]{4})>")
_REMARK = "#|"
"""Starts the comments that are written anew each time. The user's own start with a plain `#`."""


def leader_and_fields(record: Record) -> list[Field]:
    return [Field(LEADER, data=record.leader), *record.fields]


def record_text(record: Record, clashes: Sequence[Clash] = ()) -> str:
    """The line form. A clash is two labeled lines, of which the user deletes one."""
    fields = leader_and_fields(record)
    lines = [[_line(field)] for field in fields]
    for number, clash in enumerate(clashes, start=1):
        choice = list(_choice(number, clash))
        tag = next(field.tag for field in (clash.ours, clash.theirs) if field)
        ours = [n for n, field in enumerate(fields) if field == clash.ours]
        ours = ours or [n for n, f in enumerate(fields) if f.tag == tag and f.is_control]
        if ours:
            lines[ours[0]] = choice
        else:
            lines[max(n for n, field in enumerate(fields) if n == 0 or field.tag <= tag)] += choice
    return "".join(f"{line}\n" for group in lines for line in group)


def merged_text(merged: Merged) -> str:
    return record_text(merged.record, merged.clashes)


def with_remarks(text: str, remarks: Iterable[str]) -> str:
    lines = [line for remark in remarks for line in remark.split("\n")]
    return "".join(f"{_REMARK} {printable(line)}".rstrip() + "\n" for line in lines) + text


def without_remarks(text: str) -> str:
    return "".join(
        f"{line}\n" for line in text.rstrip("\n").split("\n") if not line.startswith(_REMARK)
    )


def edited_record(text: str, versions: Sequence[Record]) -> Record:
    """Read edited text. A line or a subfield that is as one of the versions had it comes back so.

    The line form cannot show blanks at the ends of a value, or a `#` in a control field.
    """
    known: dict[str, list[Field]] = defaultdict(list)
    for version in versions:
        for field in leader_and_fields(version):
            known[_line(field).strip()].append(field)
    leader, fields, chosen = versions[0].leader, [], set()
    for number, line in enumerate(text.split("\n"), start=1):
        if choice := _CHOICE.match(line):
            if choice[1] in chosen:
                cause = f"Choice {choice[1]} is still open. Delete the line that you do not want."
                raise LineError(cause, number)
            chosen.add(choice[1])
            line = line[choice.end() :].removeprefix(_NO_FIELD)
        if twins := known.get(line.strip()):
            found = [twins[0]]
            if len(twins) > 1:
                del twins[0]
        else:
            found = read_line(line, number, versions)
        for field in found:
            if field.tag == LEADER:
                leader = field.data
            else:
                fields.append(field)
    return Record(leader, tuple(fields))


def chosen_record(merged: Merged, keeps_own: Sequence[bool]) -> Record:
    """The record with the user's field, or else the other's, at each of its clashes."""
    unwanted = tuple(
        f"[{number} {'theirs' if is_own else 'yours'}]"
        for number, is_own in enumerate(keeps_own, start=1)
    )
    lines = [line for line in merged_text(merged).split("\n") if not line.startswith(unwanted)]
    return edited_record("\n".join(lines), [merged.record, merged.alternative])


def with_new_fields_in_order(record: Record, versions: Sequence[Record]) -> Record:
    """Move each new field to its place by tag, unless it was typed there. The others stay."""
    old = {place for version in versions for place in pair_fields(record.fields, version.fields)}
    fields: list[Field] = []
    misplaced = []
    for place, field in enumerate(record.fields):
        before = _rank(fields[-1]) if fields else "000"
        after = next((_rank(record.fields[n]) for n in sorted(old) if n > place), "999")
        if place in old or _rank(field) in (before, after) or before < _rank(field) < after:
            fields.append(field)
        else:
            misplaced.append(field)
    return record.with_fields(fields).add(*misplaced)


def _rank(field: Field) -> str:
    """Tracings are filed by their text, whatever their tags."""
    return field.tag[0] + "00" if field.tag in TRACING_TAGS else field.tag


def _line(field: Field) -> str:
    return printable(str(field))


def _choice(number: int, clash: Clash) -> Iterator[str]:
    was = f" It was: {_line(clash.base)}" if clash.base else ""
    yield f"# Choice {number}, in {clash.place}: delete one of the next two lines.{was}"
    for side, field in (("yours", clash.ours), ("theirs", clash.theirs)):
        yield f"[{number} {side}]".ljust(11) + f" {_line(field) if field else _NO_FIELD}"


def read_line(line: str, number: int, versions: Sequence[Record]) -> list[Field]:
    """The field of a line, if it has one. Values that a version has come back as they were."""
    try:
        typed = parse_record(line.strip())
    except LineError as error:
        raise LineError(str(error), number) from None
    if typed.leader:
        return [Field(LEADER, data=typed.leader)]
    return [_with_old_values(field, versions) for field in typed.fields]


def _with_old_values(field: Field, versions: Sequence[Record]) -> Field:
    exact = {
        (code, printable(value).replace("\xa0", " ").strip()): value
        for version in reversed(versions)
        for other in version.tagged(field.tag)
        for code, value in other.subfields
    }
    return field.with_subfields(
        (code, exact.get((code, value)) or _ESCAPE.sub(lambda m: chr(int(m[1], 16)), value))
        for code, value in field.subfields
    )
