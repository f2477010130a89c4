"""Showing a change first, and then making that very change or none.

Other work may go on between the two. So a preview notes the state of the files, and the real run
looks at them again as it takes the lock.
"""

import secrets
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from authority_file.errors import AuthorityError
from authority_file.review.effects import HEADING_UNCHANGED, AffectedUses, affected_uses
from authority_file.service.change_set import ChangeSet, How, RefusedError
from authority_file.service.damaged_cache import retry_on_damaged_cache
from authority_file.store import snapshot as snapshots
from authority_file.store.history import RecordChange
from authority_file.store.repository import Repository
from authority_file.store.session import reading_session

__all__ = [
    "AffectedUses",
    "Change",
    "Effect",
    "OutdatedError",
    "Preview",
    "confirm",
    "preview",
    "state_of",
    "uses_affected",
]


class Effect(NamedTuple):
    change_set: ChangeSet
    remarks: Sequence[str] = ()
    """What else there is to say, in sentences."""
    lists: Sequence[tuple[str, Sequence[str]]] = ()
    """Longer accounts, each a title and its lines."""
    doubts: Sequence[str] = ()
    """Reasons to ask in another way."""
    summary: str = ""
    """For a change that a count of its records does not sum up."""
    changes_other_files: bool = False


Change = Callable[[Repository, How], Effect]


class Preview(NamedTuple):
    effect: Effect
    uses: list[AffectedUses] | None
    """None where there is no usage snapshot to tell by."""
    is_refused: bool
    """Whether it brings errors, so that it is made only by force."""
    taken: frozenset[str]
    """The keys of the uncertain changes that it includes."""
    state: Hashable
    id_seed: str


class OutdatedError(AuthorityError):
    """The change would no longer do what was shown. `preview` has what it would do now."""

    def __init__(self, preview: Preview) -> None:
        super().__init__("The records have changed since the preview, so nothing was saved.")
        self.preview = preview


def preview(
    repository: Repository, change: Change, taken: frozenset[str] = frozenset(), id_seed: str = ""
) -> Preview:
    """What a change would do, even if it would be refused."""
    id_seed = id_seed or secrets.token_hex()
    watched, is_refused = _Watched(repository, id_seed), False
    try:
        effect = change(watched, How(dry_run=True, force=False, take_proposed=taken))
    except RefusedError:
        watched, is_refused = _Watched(repository, id_seed), True
        effect = change(watched, How(dry_run=True, force=True, take_proposed=taken))
    uses = uses_affected(repository, effect.change_set.changes)
    return Preview(effect, uses, is_refused, taken, watched.state, id_seed)


def confirm(repository: Repository, change: Change, shown: Preview) -> Effect:
    """Make the change, in spite of any errors that were shown. Raises `OutdatedError`.

    Other work that leaves the result the same is no hindrance.
    """
    how = How(dry_run=False, force=shown.is_refused, take_proposed=shown.taken)
    while True:
        try:
            return change(_Watched(repository, shown.id_seed, shown.state), how)
        except _MovedError:
            fresh = preview(repository, change, shown.taken, shown.id_seed)
        if _as_read(fresh.effect) != _as_read(shown.effect):
            raise OutdatedError(fresh)
        shown = fresh


@retry_on_damaged_cache
def uses_affected(
    repository: Repository, changes: Sequence[RecordChange]
) -> list[AffectedUses] | None:
    """The headings in use that come, go or change, most used first. None without a snapshot."""
    with reading_session(repository) as session:
        if not session.catalog.units:
            return None
        uses = [found for change in changes for found in affected_uses(change, session.catalog)]
    affected = [use for use in uses if use.effect != HEADING_UNCHANGED]
    return sorted(affected, key=lambda use: -use.by_unit.total())


def state_of(repository: Repository) -> Hashable:
    """A value that is equal for as long as no file changes."""
    now = snapshots.work_tree(repository).in_full()
    return now.tree, frozenset(now.changes.items()), now.conflicts


class _MovedError(Exception):
    """The files are not as they were."""


class _Watched(Repository):
    """Notes the state of the files when work first has them to itself, and holds it to that."""

    def __init__(self, repository: Repository, id_seed: str, state: Hashable = None) -> None:
        super().__init__(
            repository.root, repository.git_folder, repository.hash_name, repository.runtime
        )
        self.id_seed, self.state = id_seed, state
        self._is_alone = False

    @contextmanager
    def locked(self, *, shared: bool = False) -> Iterator[bool]:
        with super().locked(shared=shared) as has_recovered:
            if shared or self._is_alone:
                yield has_recovered
                return
            now = state_of(self)
            if self.state not in (None, now):
                raise _MovedError
            self.state, self._is_alone = now, True
            try:
                yield has_recovered
            finally:
                self._is_alone = False


def _as_read(effect: Effect) -> object:
    """All that a person was shown of it."""
    changes, findings, _, attention, _ = effect.change_set
    records = [[side and (side.path, side.record) for side in change] for change in changes]
    texts = [(finding.id, finding.text) for finding in findings]
    return records, texts, [*map(str, attention)], effect.remarks, effect.lists, effect.summary
