"""What only Git remembers: LC often changes a heading and keeps no reference from it."""

from collections import defaultdict
from functools import cached_property

from authority_file.headings.authority import Authority
from authority_file.headings.naco import flatten
from authority_file.marc import fixed
from authority_file.store import git
from authority_file.store.git_output import RAW_OPTIONS, raw_changes
from authority_file.store.history import record_changes
from authority_file.store.loading import load_records
from authority_file.store.paths import RECORDS
from authority_file.store.revisions import snapshot_at
from authority_file.store.session import Session
from authority_file.store.snapshot import Snapshot
from authority_file.usage.earlier_forms import Renamed
from authority_file.usage.matching import is_of_kind, serves

# The 008 of an undifferentiated name, in a record's file of either format.
_UNDIFFERENTIATED = f'"008"(>|: ?").{{{fixed.UNDIFFERENTIATED}}}{fixed.UNDIFFERENTIATED_NAME}'


class FormerHeadings:
    def __init__(self, session: Session | None = None, since: str | None = None) -> None:
        self._repository = session.repository if session else None
        self._is_edited = session is not None and _has_edits(session.snapshot)
        self.dropped: dict[str, list[Renamed]] = defaultdict(list)
        """By their text, the headings that records had at `since` and now have in no field."""
        self.respelled: set[str] = set()
        """The paths of the records whose headings have changed since, but compare the same."""
        if session and since:
            then = snapshot_at(session.repository, since)
            for was, now in record_changes(session.repository, then, session.snapshot):
                if was and now and not was.is_deleted and not now.is_deleted:
                    self._note(was, now)

    def matching(self, key: str, kinds: tuple[str, ...], pool: str) -> list[Renamed]:
        return [
            Renamed(was, now)
            for was, now in self.dropped.get(flatten(key), ())
            if was.key == key
            and was.is_established
            and now.is_established
            and serves(was, pool)
            and is_of_kind(was.heading, kinds)
        ]

    @cached_property
    def undifferentiated(self) -> set[str]:
        """The keys of the names that stood for several people before a change to their record."""
        repository = self._repository
        if not repository or not repository.resolve("HEAD"):
            return set()
        # -G would read each added file too, so it gets only the commits that did more than add.
        edits = ("--format=%H", "--diff-filter=MD", "--no-renames")
        listing = ("log", "--no-show-signature", "--min-parents=1", *edits)
        commits = repository.git(*listing, "HEAD", "--", RECORDS)
        search = (*RAW_OPTIONS, *edits, "--no-textconv", "-G", _UNDIFFERENTIATED)
        found = []
        if commits:
            command = ("log", "--no-walk", "--stdin", *search, "--", RECORDS)
            found += repository.git(*command, input=commits.encode()).split("\0")
        if self._is_edited:
            found += git.entries(repository.root, "diff-index", *search, "HEAD", "--", RECORDS)
        versions = [(change.path, change.old) for change in raw_changes(found) if change.old]
        records = load_records(repository, versions, {})
        return {was.key for was in records if was.is_undifferentiated}

    def _note(self, was: Authority, now: Authority) -> None:
        if was.key == now.key:
            if was.label != now.label:
                self.respelled.add(now.path)
        elif was.key not in [tracing.key for tracing in now.variants]:
            self.dropped[flatten(was.key)].append(Renamed(was, now))


def _has_edits(snapshot: Snapshot) -> bool:
    """Whether a file of the last commit may have been changed or removed since."""
    return not snapshot.is_work_tree or any(old for old, _ in snapshot.changes.values())
