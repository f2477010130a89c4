"""Changing the fields of a record, other than its heading, that cite changed headings."""

from collections.abc import Iterator

from authority_file.citations.finding import (
    ATTRIBUTE_CODES,
    LINK_TAGS,
    NOTE_CODES,
    Kind,
    citations_in,
)
from authority_file.citations.notes import recited
from authority_file.citations.numbers import renumbered
from authority_file.citations.pairs import OTHER_SCRIPT, replace_paired
from authority_file.citations.succession import Succession
from authority_file.citations.vocabulary import may_mean
from authority_file.editing.attention import Attention
from authority_file.editing.heading_change.by_number import by_number
from authority_file.editing.heading_change.citing_fields import follow_field
from authority_file.editing.heading_change.coding import evaluated
from authority_file.editing.heading_change.successions import Successions
from authority_file.headings.authority import Authority
from authority_file.headings.elements import GENRE
from authority_file.headings.naco import naco_key
from authority_file.headings.stems import are_comparable, rebased
from authority_file.headings.tracing import Tracing
from authority_file.marc.record import Field, Record


def tracing_identity(tracing: Tracing) -> tuple[object, ...]:
    """Tracings of one record that agree in this repeat each other."""
    field = tracing.field
    relationship = tracing.full_relationship if tracing.is_see_also else ()
    return field.tag[0], tracing.key, field.tag[1:] == GENRE, *relationship


class Repointing:
    def __init__(self, authority: Authority, successions: Successions) -> None:
        self.authority, self.successions = authority, successions
        self.attention: list[Attention] = []

    def record(self) -> Record:
        """The record as it follows the changes. What does not follow is added to `attention`."""
        was = record = self.authority.record
        for old, new in [*self._tracings(), *self._other_fields()]:
            record = replace_paired(record, old, *new)
        for script in record.tagged(OTHER_SCRIPT):
            record = record.replace(script, self._followed(script))
        return evaluated(record) if len(record.fields) < len(was.fields) else record

    def _tracings(self) -> Iterator[tuple[Field, list[Field]]]:
        authority = self.authority
        outcomes = {tracing: self._tracing(tracing) for tracing in authority.tracings}
        changed = {t: fields for t, fields in outcomes.items() if fields != [t.field]}
        kept = {tracing_identity(t) for t in authority.tracings if t not in changed}
        for tracing, fields in changed.items():
            wanted = []
            for new in map(Tracing, fields):
                is_own = new.key == authority.key and are_comparable(new.field, authority.heading)
                if not is_own and tracing_identity(new) not in kept:
                    kept.add(tracing_identity(new))
                    wanted.append(new.field)
            yield tracing.field, wanted

    def _tracing(self, tracing: Tracing) -> list[Field]:
        field, authority = tracing.field, self.authority
        if not tracing.is_see_also:
            # A former heading is history, and bibliographic records are still matched by it.
            if tracing.is_former_heading:
                return [field]
            found = self.successions.of_variant(field, authority)
            if found and found.old.path == authority.path:
                return [field]
            return [self._followed(field, found)]
        found = self.successions.of_see_also(field, authority)
        if found and naco_key(found.stem) != tracing.key:
            return [self._followed(field, found)]
        found = by_number(field, authority, found, self.successions)
        if not found or found.doubt:
            return [self._followed(field, found)]
        if len(found.new) != 1:
            done = "It now leads to each: delete any that do not belong."
            message = f"{found.fate} {done if found.new else 'Removed.'}"
            self.attention.append(Attention(message, authority, field))
        return [
            renumbered(rebased(field, field, new.heading) or field, found.old, new)
            for new in found.new
            if new.path != authority.path
        ]

    def _other_fields(self) -> Iterator[tuple[Field, list[Field]]]:
        fields = self.authority.record.tagged(*ATTRIBUTE_CODES, *LINK_TAGS, *NOTE_CODES)
        outcomes = [
            (field, self._note(field) if field.tag in NOTE_CODES else self._followed(field))
            for field in fields
        ]
        kept = {field for field, new in outcomes if new == field}
        for field, new in outcomes:
            if new == field:
                continue
            if new is None or new in kept or self._links_to_itself(new):
                yield field, []
            else:
                kept.add(new)
                yield field, [new]

    def _links_to_itself(self, field: Field) -> bool:
        authority = self.authority
        if field.tag not in LINK_TAGS:
            return False
        whole = [cited for cited in citations_in(field) if cited.kind is Kind.HEADING]
        return any(may_mean(field, cited, authority, authority) for cited in whole)

    def _note(self, note: Field) -> Field | None:
        authority, successions = self.authority, self.successions

        def lookup(text: str, is_subdivision: bool) -> Succession | None:
            return successions.of_text(text, note, authority, is_subdivision)

        def lookup_without_doubt(text: str, is_subdivision: bool) -> Succession | None:
            found = lookup(text, is_subdivision)
            return found._replace(doubt="") if found and len(found.new) == 1 else found

        text, unsettled = recited(note, authority.path, lookup)
        proposed, remaining = recited(note, authority.path, lookup_without_doubt)
        for found in unsettled:
            item = Attention(found.doubt or found.fate, authority, note)
            if found.doubt and proposed != text:
                item = item._replace(field=text, proposed=proposed)
            if successions.draft.takes(item):
                text, unsettled = proposed, remaining
            else:
                self.attention.append(item)
        if text is None or unsettled:
            return text
        return self._followed(text)

    def _followed(self, field: Field, lead: Succession | None = None) -> Field:
        followed = follow_field(field, self.authority, self.successions, lead)
        self.attention += followed.attention
        return followed.field
