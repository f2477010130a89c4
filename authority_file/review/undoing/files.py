"""Undoing in the files that go with the records: the baseline, originals, settings and so on."""

from collections.abc import Iterable, Sequence

from authority_file.checks import baseline
from authority_file.editing.draft import Draft
from authority_file.records.merge import Clash
from authority_file.review.proposals.work import joined_file
from authority_file.review.undoing.reverting import UndoClashError
from authority_file.review.undoing.spans import Span
from authority_file.store import snapshot as snapshots
from authority_file.store.blobs import read_blobs
from authority_file.store.runtime import batched
from authority_file.store.snapshot import Difference


def put_back(draft: Draft, files: Iterable[Difference]) -> None:
    """Give each file the very bytes that it had."""
    for batch in batched(files):
        had = [(path, old) for path, old, _ in batch if old]
        contents = dict(zip(had, read_blobs(draft.session.repository, had, {}), strict=True))
        for path, old, _ in batch:
            draft.write(path, contents[path, old] if old else None)


def revert_files(draft: Draft, files: Sequence[Difference], later: dict[str, str | None]) -> None:
    """`later` has the present blob of each file that has changed since. Those go by lines."""
    repository = draft.session.repository
    put_back(draft, (file for file in files if file.path not in later))
    for path, old, new in files:
        if later.get(path, old) == old:
            continue
        now, is_clean = repository.read(path), False
        if old and now is not None:
            own = repository.git("hash-object", "-w", "--stdin", input=now)
            content, is_clean = joined_file(repository, path, new, own, old)
            draft.write(path, content)
        if not is_clean:
            raise UndoClashError([(path, Clash("which was changed again", None, None, None))])


def revert_baseline(draft: Draft, span: Span, *, is_whole: bool) -> None:
    """Accept again the findings that come back. Checking the draft drops what is not needed."""
    repository, name = draft.session.repository, baseline.FILE_NAME
    had, left = (snapshots.read_file(repository, end, name) for end in (span.before, span.after))
    if had == left:
        return
    before, after, now = map(baseline.parse, (had, left, repository.read(name)))
    lost = baseline.without(baseline.without(before, after), baseline.without(now, after))
    if is_whole:
        entries = baseline.without(now, baseline.without(after, before)) + lost
    else:
        unneeded = baseline.sift(draft.findings(), lost).unneeded
        entries = now + baseline.without(lost, unneeded)
    if sorted(entries) == sorted(before):
        draft.write(name, had)
    elif sorted(entries) != sorted(now):
        draft.write(name, baseline.serialize(entries))
