"""Applying a list of cancelled and replacement headings. Its rows apply together, not in turn."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from authority_file.editing.attention import Attention
from authority_file.editing.draft import Draft
from authority_file.editing.heading_change.loose_ends import loose_ends
from authority_file.editing.heading_change.replacing import Replacing
from authority_file.editing.heading_change.successions import HeadingChange
from authority_file.editing.new import create
from authority_file.editing.operations import divide, require_heading
from authority_file.editing.revise.lists import Revision, Term
from authority_file.editing.revise.subdivision_rows import (
    revise_subdivisions,
    subdivided,
    unmatched,
)
from authority_file.editing.survivor import standing
from authority_file.editing.typed_fields import coded
from authority_file.headings.authority import Authority
from authority_file.headings.elements import stems
from authority_file.headings.naco import flatten, naco_key
from authority_file.headings.pools import LCSH, NAME_TAGS, NAMES
from authority_file.headings.stems import can_lead
from authority_file.headings.templates import new_record
from authority_file.marc import fixed
from authority_file.marc.record import Field
from authority_file.remedy import Remedy, again_with, by
from authority_file.store import keys
from authority_file.store.catalog import Catalog
from authority_file.wording import listed

# For May Subd Geog or not: the code to put in 008/06, and another that says as much.
_GEOGRAPHIC_CODES = {True: ("i", "d"), False: (" ", "n")}


class Revised(NamedTuple):
    attention: list[Attention]
    unused: list[Revision]
    """The rows whose cancelled heading is nowhere in the file."""


class _Row(NamedTuple):
    revision: Revision
    record: Authority


def revise(draft: Draft, revisions: Sequence[Revision], thesaurus: str | None = None) -> Revised:
    """Apply a list to a pool, by default the one with most of the cancelled headings."""
    headings = [revision for revision in revisions if not revision.is_subdivision]
    pool = thesaurus or _likeliest_pool(headings, draft.catalog)
    if thesaurus == NAMES:
        subject_pool, pools = LCSH, [NAMES]
    elif pool == NAMES:
        subject_pool, pools = LCSH, [NAMES, LCSH]
    else:
        subject_pool, pools = pool, [pool, NAMES]
    reviser = _Reviser(draft, pools)
    for revision in headings:
        reviser.find(revision)
    # The rows apply together, so these go by the file as it is before any of them.
    subdivisions = [revision for revision in revisions if revision.is_subdivision]
    records = subdivided(subdivisions, subject_pool, draft.catalog)
    unused = sorted(reviser.unused + unmatched(subdivisions, records), key=lambda row: row.line)
    attention = reviser.apply()
    standing_then = [item for item in attention if _still_stands(item, draft)]
    listed_paths = {new.path for _, new in reviser.replacing.changes if new}
    more = revise_subdivisions(draft, subdivisions, records, listed_paths)
    done = [item for item in standing_then if not _still_stands(item, draft)]
    attention = [item for item in attention if item not in done]
    return Revised(attention + more + loose_ends(draft), unused)


def _still_stands(item: Attention, draft: Draft) -> bool:
    """Whether a listed field is in its record as the draft has it now."""
    if not item.authority or not item.field:
        return False
    now = draft.latest(item.authority)
    return item.field in now.record.fields and not now.is_deleted


def _likeliest_pool(revisions: Sequence[Revision], catalog: Catalog) -> str:
    counts = Counter({LCSH: 0})
    for revision in revisions:
        counts.update({authority.pool for authority in _records(revision.cancelled, catalog)})
    return max(counts, key=counts.__getitem__)


def _records(term: Term, catalog: Catalog) -> list[Authority]:
    found, field = catalog.reading_as(term.text), term.field
    if field:
        return [o for o in found if o.key == naco_key(field) and can_lead(field, o.heading)]
    return found


class _Reviser:
    def __init__(self, draft: Draft, pools: Sequence[str]) -> None:
        self.draft, self.catalog, self.pools = draft, draft.catalog, pools
        self.replacing = Replacing(draft)
        self.rows: list[_Row] = []
        self.unheld: list[_Row] = []
        """Rows for headings that have no record, but that other headings or links are built on."""
        self.unused: list[Revision] = []
        self._targets: dict[tuple[str, str], Authority] = {}

    def find(self, revision: Revision) -> None:
        found = _records(revision.cancelled, self.catalog)
        pool = next((pool for pool in self.pools if any(o.pool == pool for o in found)), None)
        held = [other for other in found if other.pool == pool]
        if len(held) > 1:
            ids = [other.id for other in held]
            reason = f"it is the heading of {listed(ids)}. Merge them, or rename one."
            self._skip(revision, reason, by("merge", ids[0], ids[1]))
        elif held and not revision.replacements:
            reason = "it has no replacement. To remove it, delete its record."
            self._skip(revision, reason, by("delete", held[0].id))
        elif held and any(term.is_pattern for term in revision.replacements):
            self._skip(revision, "a person must fill in what stands in square brackets.")
        elif held:
            self.rows.append(_Row(revision, held[0]))
        elif found:
            pools = sorted({other.pool for other in found})
            reason = f"it is only in {listed(pools)}. To revise that, name the thesaurus."
            self._skip(revision, reason, again_with(thesaurus="CODE"))
        elif revision.replacements:
            rows = [_Row(revision, stand_in) for stand_in in self._stand_ins(revision)]
            self.unheld += rows
            if not rows:
                self.unused.append(revision)
        else:
            self.unused.append(revision)

    def apply(self) -> list[Attention]:
        self._keep_holders()
        alike: dict[tuple[str, str], list[_Row]] = defaultdict(list)
        for row in self.rows:
            if len(row.revision.replacements) == 1:
                alike[row.record.pool, row.revision.replacements[0].text].append(row)
        for place, rows in alike.items():
            self._converge(place, rows)
        for revision, record in self.rows:
            if len(revision.replacements) > 1:
                heirs = [self._heir(record, term) for term in revision.replacements]
                divide(self.replacing, record, heirs)
        for revision, record in self.rows:
            for term in revision.replacements:
                self._set_geographic(self._targets[record.pool, term.text], term)
        unheld = [
            HeadingChange(old, self._targets.get((old.pool, t.text)) or self._stand_in_for(t, old))
            for revision, old in self.unheld
            for t in revision.replacements
        ]
        return self.replacing.finish(unheld)

    def _keep_holders(self) -> None:
        """Note the records that have a replacement as their heading, and are going to keep it."""
        leaving = {
            record.path
            for revision, record in self.rows
            if len(revision.replacements) == 1
            or revision.cancelled.text not in [term.text for term in revision.replacements]
        }
        for row in self.rows + self.unheld:
            places = {}
            for term in row.revision.replacements:
                found = [o for o in _records(term, self.catalog) if o.path not in leaving]
                held = [other for other in found if other.pool == row.record.pool]
                held = held or [o for o in found if o.is_name and _may_be_name(term)]
                if len(held) > 1:
                    ids = listed([other.id for other in held])
                    self._skip(row.revision, f'"{term}" is the heading of {ids}. Merge them first.')
                    group = self.rows if row in self.rows else self.unheld
                    group.remove(row)
                    break
                if held:
                    places[row.record.pool, term.text] = held[0]
            else:
                self._targets.update(places)

    def _converge(self, place: tuple[str, str], rows: list[_Row]) -> None:
        """Bring the records that have the same replacement to one."""
        term = rows[0].revision.replacements[0]
        records = [row.record for row in rows]
        if place not in self._targets:
            # Athene (Birds) is Athene with a qualifier, and takes Speotyto in.
            best = max(records, key=lambda o: (standing(o), term.text.startswith(flatten(o.key))))
            if _makes_a_name(term, best):
                self._targets[place] = create(self.draft, self._heading(term, best))
            else:
                records.remove(best)
                self._targets[place] = self._rename(best, term)
        for record in records:
            survivor = self.replacing.merge(record, self._targets[place])
            if survivor.pool != record.pool and not term.is_name:
                message = f"It was merged into the name record {survivor.id}. Are they the same?"
                self.replacing.attention.append(Attention(message, record))

    def _rename(self, record: Authority, term: Term) -> Authority:
        heading = self._heading(term, record)
        if term.is_name and not record.is_name:
            message = f'"{term}" is a name. Import its record, then merge this one into it.'
            remedy = by("merge", record.id, "NAME", into="NAME")
            self.replacing.attention.append(Attention(message, record, remedy=remedy))
        if heading == record.heading:
            return record
        return self.replacing.rename(record, heading)

    def _heir(self, record: Authority, term: Term) -> Authority:
        place = record.pool, term.text
        if place not in self._targets:
            self._targets[place] = self.replacing.establish(record, self._heading(term, record))
        return self._targets[place]

    def _heading(self, term: Term, old: Authority) -> Field:
        heading, is_guess = coded(term, old, self.catalog)
        require_heading(heading)
        if is_guess:
            message = "The list gives no tag or subfield codes. Are these right?"
            self.replacing.attention.append(Attention(message, old, heading))
        return heading

    def _set_geographic(self, target: Authority, term: Term) -> None:
        now = self.draft.latest(target)
        if term.geographic is None or now.is_name or not now.record.has_whole_008:
            return
        code, equivalent = _GEOGRAPHIC_CODES[term.geographic]
        if now.fixed.geographic_subdivision not in (code, equivalent):
            self.draft.put(now, now.record.with_fixed(fixed.GEOGRAPHIC_SUBDIVISION, code))

    def _stand_ins(self, revision: Revision) -> Iterator[Authority]:
        """The cancelled heading as other records of the list's own pool have it."""
        text, forms = revision.cancelled.text, {}
        for role in (keys.STEM, keys.TRACING_STEM, keys.SEE_ALSO):
            for other in self.catalog.reading_as(text, role):
                whole = [tracing.field for tracing in other.see_alsos]
                fields = [
                    other.heading,
                    *(t.field for t in other.tracings if not t.is_former_heading),
                ]
                for form in whole + [stem for field in fields for stem in stems(field)]:
                    if other.pool == self.pools[0] and flatten(naco_key(form)) == text:
                        forms[naco_key(form)] = form._replace(tag="1" + form.tag[1:])
        for form in forms.values():
            yield self._stand_in(form, f"line {revision.line}")

    def _stand_in_for(self, term: Term, old: Authority) -> Authority:
        return self._stand_in(self._heading(term, old), old.id)

    def _stand_in(self, heading: Field, name: str) -> Authority:
        thesaurus = None if self.pools[0] == NAMES else self.pools[0]
        record = new_record(heading, id="", org="", entered="000000", thesaurus=thesaurus)
        return Authority(record, name, name)

    def _skip(self, revision: Revision, reason: str, remedy: Remedy | None = None) -> None:
        message = f'Line {revision.line}, "{revision.cancelled}", was not applied: {reason}'
        self.replacing.attention.append(Attention(message, remedy=remedy))


def _may_be_name(term: Term) -> bool:
    """A replacement that may be subdivided by place is a subject, whatever name reads like it."""
    return term.is_name or (not term.geographic and len(term.parts) == 1)


def _makes_a_name(term: Term, old: Authority) -> bool:
    return bool(term.is_name and not old.is_name and term.field and term.field.tag in NAME_TAGS)
