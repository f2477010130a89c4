"""What a change of heading leaves to a person: 880s to transliterate, and bibliographic records."""

from collections.abc import Iterator

from authority_file.citations.pairs import OTHER_SCRIPT, partners
from authority_file.editing.attention import Attention
from authority_file.editing.draft import Draft
from authority_file.headings.authority import Authority
from authority_file.headings.naco import naco_key
from authority_file.marc.record import Subfield
from authority_file.remedy import by
from authority_file.usage.jurisdictions import every_use
from authority_file.usage.uses import records_by_unit
from authority_file.wording import counted


def loose_ends(draft: Draft) -> list[Attention]:
    return [*_outdated_scripts(draft), *_bibliographic_uses(draft)]


def _outdated_scripts(draft: Draft) -> Iterator[Attention]:
    for before, after in draft.edits:
        if not before or not after or after.is_deleted or OTHER_SCRIPT not in before.tags:
            continue
        were = _partner_keys(before)
        for script in after.record.tagged(OTHER_SCRIPT):
            keys = were.get(script.without("6").subfields)
            for partner in partners(after.record, script):
                if keys and naco_key(partner) not in keys and partner.tag[0] in "13457":
                    message = f"Its partner is now {partner}. Change it to match."
                    yield Attention(message, after, script)
        if partners(before.record, before.heading) and not partners(after.record, after.heading):
            message = "The old heading had an 880, and this one has none. Add one if it needs it."
            yield Attention(message, after, after.heading)


def _partner_keys(authority: Authority) -> dict[tuple[Subfield, ...], set[str]]:
    """By the content of each 880, the keys of the fields that it stands for."""
    record = authority.record
    found: dict[tuple[Subfield, ...], set[str]] = {}
    for script in record.tagged(OTHER_SCRIPT):
        keys = found.setdefault(script.without("6").subfields, set())
        keys.update(map(naco_key, partners(record, script)))
    return found


def _bibliographic_uses(draft: Draft) -> list[Attention]:
    """The headings that the draft takes away and bibliographic records still have."""
    attention = []
    for before, after in draft.edits:
        if not before or not after or before.is_deleted:
            continue
        if before.label == after.label and not after.is_deleted:
            continue
        by_unit = records_by_unit(every_use(before, draft.catalog))
        if not by_unit or before.label in [o.label for o in draft.catalog.established(before.key)]:
            continue
        units = ", ".join(f"{unit} {count:,}" for unit, count in sorted(by_unit.items()))
        used = f"It is used in {counted(by_unit.total(), 'bibliographic record')} ({units})."
        if after.is_deleted and len(draft.heirs.get(before.id, [])) != 1:
            message = f"{used} Choose a heading for each, then scan them again."
            attention.append(Attention(message, before))
        else:
            message = f"{used} Change them, then scan them again."
            attention.append(Attention(message, before, remedy=by("flip", "FILE", out="NEW-FILE")))
    return attention
