"""The editor's drafts: keeping them, listing them, and bringing one up to date with its record."""

from authority_file.editing.rows import kept
from authority_file.editing.rows.kept import KeptDraft, discard, drafts, keep
from authority_file.errors import NotFoundError
from authority_file.store.repository import Repository

__all__ = ["KeptDraft", "discard", "draft_named", "drafts", "keep"]


def draft_named(repository: Repository, key: str) -> KeptDraft:
    for draft in kept.drafts(repository):
        if draft.key == key:
            return draft
    raise NotFoundError("That draft has been saved, discarded or taken up in another tab.", key)
