"""What the editor shows beside the rows: findings with their fixes, suggestions and references."""

from typing import NamedTuple

from authority_file.checks.findings import Finding
from authority_file.checks.rules import Fix
from authority_file.editing.rows.chosen_fixes import choice_of, fixes_of
from authority_file.editing.rows.rows import Layout, Reading, layout_for, rows_of
from authority_file.editing.rows.sheet import ChosenFix, Sheet
from authority_file.editing.rows.trial import Tried, try_record
from authority_file.editing.suggest import suggestions_for
from authority_file.errors import AuthorityError
from authority_file.headings.authority import Authority
from authority_file.headings.references import Reference, references
from authority_file.headings.suggestions.suggestion import Suggestion
from authority_file.marc.record import Record
from authority_file.marc.stored import canonical_lines
from authority_file.records.diff import pair_fields
from authority_file.records.merge import merge_records
from authority_file.store.paths import split_name
from authority_file.store.session import Session


class OfferedFix(NamedTuple):
    is_safe: bool
    removes: list[str]
    adds: list[str]
    """The lines that it takes away and puts in."""
    layout: Layout | None = None
    """The rows after it, if it changes this record."""
    other: Authority | None = None
    choice: ChosenFix | None = None
    """Otherwise the record that it changes, and how the sheet asks for that."""


class Note(NamedTuple):
    """A finding, at its place among the rows."""

    finding: Finding
    row: int | None
    others: list[Authority]
    """The other records that it is on or names."""
    is_accepted: bool
    fix: OfferedFix | None


class Checked(NamedTuple):
    faults: dict[int, str]
    """Why rows cannot be read."""
    failure: str = ""
    """Why the record as a whole could not be checked."""
    label: str = ""
    notes: tuple[Note, ...] = ()
    chosen: tuple[OfferedFix, ...] = ()
    """The fixes to other records that saving will make."""
    suggestions: tuple[Suggestion, ...] = ()
    references: tuple[Reference, ...] = ()
    former_heading: str = ""
    """The heading in the file, if the rows have another."""
    is_stale: bool = False
    """Whether the record has changed in the file since the sheet was made."""
    is_partial: bool = False


def check_sheet(session: Session, sheet: Sheet) -> Checked:
    held, reading = sheet.held_in(session.catalog), sheet.read()
    record = reading.record
    if held:
        record = merge_records(sheet.basis, record, held.record).record
    try:
        tried = try_record(session, held, record, sheet)
    except AuthorityError as error:
        return Checked(reading.faults, str(error))
    authority = tried.authority
    chosen = [
        OfferedFix(True, *_lines_changed(old.record, new.record), other=new, choice=choice)
        for choice, (old, new) in tried.fixed.items()
        if old and new
    ]
    return Checked(
        reading.faults,
        label=authority.label,
        notes=tuple(_notes(tried, reading, len(sheet.rows))),
        chosen=tuple(chosen),
        suggestions=tuple(suggestions_for(authority, tried.checker.catalog)),
        references=tuple(references(authority, session.settings.style)),
        former_heading=held.label if held and held.label != authority.label else "",
        is_stale=held is not None and held.record != sheet.basis,
        is_partial=tried.is_partial,
    )


def _notes(tried: Tried, reading: Reading, count: int) -> list[Note]:
    own, catalog = tried.authority, tried.checker.catalog
    fixes: dict[Finding, Fix] = {}
    for checked in {checked for finding, checked in tried.findings if finding.fix}:
        rules = [f.rule for f, each in tried.findings if f.fix and each is checked]
        fixes |= fixes_of(checked, rules, tried.checker)
    rows = _rows_by_line(own, reading)
    notes = []
    for finding, _ in tried.findings:
        row = None
        if finding.path == own.path and finding.field:
            row = rows.get(finding.line)
        ids = [id for id in (finding.id, *finding.related) if id != own.id]
        others = [other for id in ids for other in catalog.numbered(id) if other.id == id]
        fix = fixes.get(finding)
        offered = fix and _offered(fix, finding, own, reading, count)
        notes.append(Note(finding, row, others, finding in tried.accepted, offered))
    return notes


def _rows_by_line(authority: Authority, reading: Reading) -> dict[int, int]:
    """A finding gives a line of the file. This is the row that each stands for."""
    _, *lines = canonical_lines(authority.record, split_name(authority.path)[1])
    pairs = pair_fields(authority.record.fields, reading.record.fields)
    return {lines[index]: reading.places[typed] for index, typed in pairs.items()}


def _offered(
    fix: Fix, finding: Finding, own: Authority, reading: Reading, count: int
) -> OfferedFix | None:
    removes, adds = _lines_changed(fix.authority.record, fix.record)
    if fix.authority.path != own.path:
        return OfferedFix(fix.safe, removes, adds, other=fix.authority, choice=choice_of(finding))
    # The record that was checked may have others' changes too. Only the fix goes into the rows.
    mended = merge_records(own.record, fix.record, reading.record).record
    if mended == reading.record:
        return None
    return OfferedFix(fix.safe, removes, adds, layout_for(mended, reading, count))


def _lines_changed(old: Record, new: Record) -> tuple[list[str], list[str]]:
    before, after = rows_of(old), rows_of(new)
    removed = [str(row) for row in before if before.count(row) > after.count(row)]
    return list(dict.fromkeys(removed)), [str(row) for row in after if row not in before]
