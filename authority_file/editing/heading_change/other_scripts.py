"""The 880s that a change of heading leaves to a person, who alone can transliterate."""

from collections.abc import Iterator

from authority_file.citations.pairs import OTHER_SCRIPT, partners
from authority_file.editing.attention import Attention
from authority_file.editing.draft import Draft
from authority_file.headings.authority import Authority
from authority_file.headings.naco import naco_key
from authority_file.marc.record import Subfield


def outdated_scripts(draft: Draft) -> Iterator[Attention]:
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
