"""One change to many records. A changed heading is carried as a rename is."""

from collections.abc import Iterable, Sequence

from authority_file.citations.pairs import replace_paired
from authority_file.editing.attention import Attention
from authority_file.editing.batch_fields import Replacement, Rewriting
from authority_file.editing.draft import Draft
from authority_file.editing.heading_change.loose_ends import loose_ends
from authority_file.editing.heading_change.replacing import Replacing
from authority_file.editing.heading_change.successions import HeadingChange
from authority_file.headings.authority import Authority
from authority_file.marc.record import Field


def change_each(
    draft: Draft,
    authorities: Iterable[Authority],
    replacements: Sequence[Replacement],
    additions: Sequence[Field],
) -> list[Attention]:
    replacing, edited = Replacing(draft), []
    for authority in authorities:
        rewriting = Rewriting(authority)
        new = authority.with_record(rewriting.apply(replacements, additions))
        replacing.attention += rewriting.attention
        if authority.key and (new.key, new.label) != (authority.key, authority.label):
            draft.put(authority, replace_paired(new.record, new.heading, authority.heading))
            replacing.rename(authority, new.heading)
        elif new.record != authority.record:
            edited.append(HeadingChange(authority, draft.put(authority, new.record)))
    return replacing.finish(edited, join=False) + loose_ends(draft)
