"""How every change to records ends: it is checked, then saved or refused."""

from collections.abc import Sequence
from typing import NamedTuple, TypedDict

from authority_file.checks import baseline
from authority_file.checks.findings import Finding
from authority_file.editing.attention import Attention, TakeProposed
from authority_file.editing.draft import Draft
from authority_file.editing.draft_check import check_draft
from authority_file.errors import AuthorityError
from authority_file.store.history import RecordChange

__all__ = ["Attention", "ChangeSet", "How", "RefusedError", "TakeProposed", "conclude"]


class How(TypedDict):
    """The options that the functions which change records share."""

    dry_run: bool
    force: bool
    take_proposed: TakeProposed


class ChangeSet(NamedTuple):
    """What a change did, or in a dry run would do."""

    changes: list[RecordChange]
    findings: list[Finding]
    """Those that it brings about: warnings, and errors too if it was forced."""
    standing: list[Finding]
    """Errors that the changed records had before, and that will block a commit."""
    attention: list[Attention]
    is_baseline_changed: bool


class RefusedError(AuthorityError):
    """A change would have brought errors, so nothing was changed."""

    def __init__(self, findings: list[Finding], attention: Sequence[Attention] = ()) -> None:
        super().__init__(" ".join(f"{finding.id}: {finding.text}" for finding in findings))
        self.findings = findings
        self.attention = list(attention)

    def __reduce__(self) -> tuple[type["RefusedError"], tuple[object, ...]]:
        return RefusedError, (self.findings, self.attention)


def conclude(
    draft: Draft, attention: Sequence[Attention], *, dry_run: bool, force: bool
) -> ChangeSet:
    """Save the draft. Raises `RefusedError` if it brings an error, unless `force` is set."""
    draft.credit()
    checked = check_draft(draft)
    if checked.errors and not force:
        raise RefusedError(checked.errors, attention)
    session = draft.updated_session()
    drafted, stored = session.read(baseline.FILE_NAME), session.repository.read(baseline.FILE_NAME)
    draft.save(dry_run=dry_run)
    listed = {item.authority.id for item in attention if item.authority}
    findings = [finding for finding in checked.new if not _repeats(finding, listed)]
    return ChangeSet(draft.edits, findings, checked.standing, list(attention), drafted != stored)


def _repeats(finding: Finding, listed: set[str]) -> bool:
    """Whether a finding is only about a citation that is listed for a person anyway."""
    if finding.rule == "obsolete-citation":
        return listed.issuperset(finding.related) and not finding.is_error
    return finding.rule == "broken-citation" and finding.id in listed and not finding.is_error
