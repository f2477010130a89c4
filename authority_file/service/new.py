"""`new`: a record for a heading, with its near duplicates and suggested references."""

from collections.abc import Sequence
from typing import NamedTuple

from authority_file.editing import typed_fields
from authority_file.editing.attention import Attention
from authority_file.editing.draft import Draft
from authority_file.editing.near_duplicates import near_duplicates
from authority_file.editing.new import create
from authority_file.editing.operations import require_heading
from authority_file.editing.suggest import suggestions_for, with_suggestions
from authority_file.editing.typed_fields import Typed, typed_field
from authority_file.headings.authority import Authority
from authority_file.headings.pools import LCSH
from authority_file.headings.suggestions.suggestion import Suggestion
from authority_file.remedy import by
from authority_file.review.proposals.pending import pending
from authority_file.service.change_set import ChangeSet, conclude
from authority_file.service.damaged_cache import retry_on_damaged_cache
from authority_file.store.repository import Repository
from authority_file.store.session import open_session

__all__ = ["NewRecord", "Typed", "new", "typed_field"]

_MOST_NEAR_DUPLICATES = 10


class NewRecord(NamedTuple):
    id: str
    change_set: ChangeSet
    """Its `attention` has the doubts about the heading, and the records and proposals like it."""
    near_duplicates: list[Authority]
    suggestions: list[Suggestion]
    """The references that it could have, and was not given."""


@retry_on_damaged_cache
def new(
    repository: Repository,
    heading: Typed,
    others: Sequence[Typed] = (),
    *,
    see: Sequence[Typed] = (),
    see_also: Sequence[Typed] = (),
    sources: Sequence[Typed] = (),
    thesaurus: str | None = None,
    subject: bool = False,
    series: bool = False,
    aacr2: bool = False,
    suggestions: bool | Sequence[Suggestion] = False,
    dry_run: bool = False,
    force: bool = False,
) -> NewRecord:
    """`suggestions` are those to add, as chosen from a dry run's, or True for all."""
    field = typed_field(heading)
    require_heading(field)
    fields = [
        *map(typed_field, others),
        *(typed_fields.reference_for(each, "4", field) for each in see),
        *(typed_fields.reference_for(each, "5", field) for each in see_also),
        *map(typed_fields.source_note, sources),
    ]
    pool = (thesaurus or "").strip().lower() or None
    if subject and not pool:
        pool = LCSH
    proposed = pending(repository, field.get("a").partition("(")[0])[:_MOST_NEAR_DUPLICATES]
    with open_session(repository) as session:
        draft = Draft(session)
        made = create(draft, field, fields, thesaurus=pool, series=series, aacr2=aacr2)
        near = near_duplicates(made, draft.catalog)[:_MOST_NEAR_DUPLICATES]
        question = "This is much like the new heading. Are they the same?"
        attention = typed_fields.doubts(field) + [Attention(question, *found) for found in near]

        attention += [Attention(str(each), remedy=by("review", each.proposal)) for each in proposed]

        offered = suggestions_for(made, draft.catalog)
        chosen = offered if suggestions is True else list(suggestions or ())
        draft.put(made, with_suggestions(made.record, chosen))
        change_set = conclude(draft, attention, dry_run=dry_run, force=force)
    left = [suggestion for suggestion in offered if suggestion not in chosen]
    return NewRecord(made.id, change_set, [other for other, _ in near], left)
