"""The commands as Python calls, with pymarc records in and out.

A record is named as on the command line: by id, LCCN, path or heading. A field is a `pymarc.Field`
or text in line form. What a command would refuse raises `AuthorityError`.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager
from os import PathLike
from pathlib import Path
from typing import NamedTuple, Self

import pymarc

from authority_file.checks import baseline
from authority_file.checks.baseline_update import accept
from authority_file.checks.check import Outcome
from authority_file.checks.findings import Finding
from authority_file.editing import operations
from authority_file.editing.attention import Attention
from authority_file.editing.draft import Draft
from authority_file.editing.draft_check import check_draft
from authority_file.editing.edit.open_record import open_record, replace_record
from authority_file.editing.fix import fix_records
from authority_file.editing.importing.import_records import Imported, import_records
from authority_file.editing.new import create
from authority_file.editing.revise.heading_rows import revise
from authority_file.editing.revise.lists import read_revisions
from authority_file.editing.suggest import suggestions_for
from authority_file.errors import AuthorityError
from authority_file.flip.files import flip_file
from authority_file.headings.references import Reference, references
from authority_file.headings.suggestions.suggestion import Suggestion
from authority_file.marc.convert import from_pymarc, to_pymarc
from authority_file.marc.lines import parse_field
from authority_file.marc.record import Field
from authority_file.publish.build import Build, build
from authority_file.review.log import file_name, log_entries
from authority_file.review.propose import Proposal, propose
from authority_file.service.check import checked
from authority_file.setup.init import start
from authority_file.store import history, lookup, snapshot
from authority_file.store.repository import Repository
from authority_file.store.session import Session, open_session
from authority_file.usage.reports.report import make_report
from authority_file.usage.reports.scope import Row
from authority_file.usage.scan import Scan, scan

__all__ = ["AuthorityError", "AuthorityFile", "Changed", "RefusedError", "Result"]

AnyPath = str | PathLike[str]
AnyField = str | pymarc.Field


class Changed(NamedTuple):
    """One record before and after. None where it does not exist."""

    id: str
    before: pymarc.Record | None
    after: pymarc.Record | None


class Result(NamedTuple):
    changes: list[Changed]
    warnings: list[Finding]
    attention: list[str]
    """What needs a person."""


class RefusedError(AuthorityError):
    """A change would have brought errors, so nothing was changed."""

    def __init__(self, findings: list[Finding]) -> None:
        super().__init__(" ".join(f"{finding.id}: {finding.text}" for finding in findings))
        self.findings = findings


class AuthorityFile:
    """Each call sees the work tree as it is then, and changes it all or not at all."""

    def __init__(self, folder: AnyPath = ".") -> None:
        self._repository = Repository.find(Path(folder))
        self._repository.require_work_tree()
        self.root = self._repository.root

    @classmethod
    def init(cls, folder: AnyPath, sources: Iterable[AnyPath] = (), **choices: str) -> Self:
        """`choices` are `org`, `record_format`, `profile` and `source`."""
        return cls(start(Path(folder), choices, [*map(Path, sources)]).root)

    def get(self, record: str) -> pymarc.Record:
        with self._session() as session:
            return to_pymarc(lookup.find_record(session, record).record)

    def records(self, *, deleted: bool = False) -> Iterator[pymarc.Record]:
        """Every record as it is when the first is asked for. They may be changed meanwhile."""
        with self._session() as session:
            found = [authority.record for authority in session.catalog.records(deleted=deleted)]
        yield from map(to_pymarc, found)

    def search(self, words: str, limit: int = 50) -> list[pymarc.Record]:
        with self._session() as session:
            return [to_pymarc(a.record) for a, _ in lookup.search(session.catalog, words, limit)]

    def references(self, record: str) -> list[Reference]:
        with self._session() as session:
            return list(references(lookup.find_record(session, record), session.settings.style))

    def suggest(self, record: str) -> list[Suggestion]:
        with self._session() as session:
            return suggestions_for(lookup.find_record(session, record), session.catalog)

    def check(
        self, *, staged: bool = False, base: str | None = None, baseline: bool = True
    ) -> Outcome:
        with checked(self._repository, staged=staged, base=base, use_baseline=baseline) as found:
            return found[1]

    def baseline(self) -> list[Finding]:
        """Accept the present findings, and return those that were not accepted before."""
        with self._session() as session, self._repository.writing() as pending:
            accepted = accept(session)
            pending.write(baseline.FILE_NAME, accepted.content)
        return accepted.added

    def import_records(
        self, sources: Iterable[AnyPath | pymarc.Record], **options: bool
    ) -> Imported:
        """`options` are `accept`, `only_held`, `needed`, `replace` and `dry_run`."""
        if isinstance(sources, str | PathLike | pymarc.Record):
            sources = [sources]
        inputs = [from_pymarc(s) if isinstance(s, pymarc.Record) else Path(s) for s in sources]
        with self._session() as session:
            return import_records(session, inputs, **options)

    def new(
        self,
        heading: AnyField,
        *others: AnyField,
        thesaurus: str | None = None,
        series: bool = False,
        dry_run: bool = False,
    ) -> Result:
        def operation(draft: Draft) -> None:
            fields = [*map(_field, others)]
            operations.require_heading(_field(heading))
            create(draft, _field(heading), fields, thesaurus=thesaurus, series=series)

        return self._change(operation, dry_run)

    def edit(self, record: str, content: pymarc.Record, *, dry_run: bool = False) -> Result:
        """Give a record new content. A changed heading is carried into those that cite it."""
        return self._change(
            lambda d: replace_record(d, open_record(d.session, record), from_pymarc(content)),
            dry_run,
        )

    def rename(self, record: str, heading: AnyField, *, dry_run: bool = False) -> Result:
        return self._change(
            lambda d: operations.rename(d, lookup.find_record(d.session, record), _field(heading)),
            dry_run,
        )

    def merge(
        self, one: str, other: str, *, into: str | None = None, dry_run: bool = False
    ) -> Result:
        def operation(draft: Draft) -> list[Attention]:
            pair = [lookup.find_record(draft.session, name) for name in (one, other)]
            kept = (
                lookup.find_record(draft.session, into)
                if into
                else operations.choose_survivor(*pair)[0]
            )
            if kept.path not in [authority.path for authority in pair]:
                raise AuthorityError(f"{kept.id} is neither of the two records to merge.")
            loser = pair[1] if kept.path == pair[0].path else pair[0]
            return operations.merge(draft, loser, kept)

        return self._change(operation, dry_run)

    def split(self, record: str, *headings: AnyField, dry_run: bool = False) -> Result:
        fields = [*map(_field, headings)]
        return self._change(
            lambda d: operations.split(d, lookup.find_record(d.session, record), fields), dry_run
        )

    def delete(self, record: str, reason: str = "", *, dry_run: bool = False) -> Result:
        return self._change(
            lambda d: operations.delete(d, lookup.find_record(d.session, record), reason), dry_run
        )

    def revise(
        self, file: AnyPath, *, thesaurus: str | None = None, dry_run: bool = False
    ) -> Result:
        rows = read_revisions(Path(file))
        return self._change(lambda d: revise(d, rows, thesaurus).attention, dry_run)

    def fix(self, *, unsafe: bool = False, dry_run: bool = False) -> list[Changed]:
        with self._session() as session:
            draft = Draft(session)
            fix_records(draft, unsafe=unsafe)
            draft.save(dry_run=dry_run)
        return [*map(_changed, draft.edits)]

    def scan_usage(self, files: Iterable[AnyPath], unit: str, *, add: bool = False) -> Scan:
        return scan(self._repository, [*map(Path, files)], unit, add=add)

    def report(self, name: str, *, since: str | None = None, unit: str | None = None) -> list[Row]:
        with self._session() as session:
            return make_report(session, name, since=since, unit=unit).rows

    def flip(
        self, file: AnyPath, out: AnyPath, *, since: str | None = None, add_ids: bool = False
    ) -> dict[str, int]:
        with self._session() as session:
            return flip_file(session, Path(file), Path(out), since=since, add_ids=add_ids)

    def build(
        self, out: AnyPath | None = None, *, since: str | None = None, site: bool = False
    ) -> Build:
        with self._session() as session:
            return build(session, Path(out) if out else None, since=since, site=site)

    def diff(self, old: str | None = None, new: str | None = None) -> list[Changed]:
        """From the last commit, or `old`, to the work tree, or `new`."""
        repository = self._repository
        with repository.locked():
            before = history.snapshot_at(repository, old) if old else snapshot.head(repository)
            after = history.snapshot_at(repository, new) if new else snapshot.work_tree(repository)
            return [*map(_changed, history.record_changes(repository, before, after))]

    def log(self, record: str) -> list[tuple[str, Changed]]:
        """Each commit that changed a record, newest first. Uncommitted work has an empty id."""
        with self._session() as session:
            name = file_name(session, record)
        return [(r.commit, _changed(r.change)) for r in log_entries(self._repository, name)]

    def propose(self, message: str, *, branch: str = "") -> Proposal:
        return propose(self._repository, message, branch=branch)

    def _session(self) -> AbstractContextManager[Session]:
        return open_session(self._repository)

    def _change(
        self, operation: Callable[[Draft], Sequence[Attention] | None], dry_run: bool
    ) -> Result:
        with self._session() as session:
            draft = Draft(session)
            attention = operation(draft) or ()
            settled = check_draft(draft)
            if settled.errors:
                raise RefusedError(settled.errors)
            draft.save(dry_run=dry_run)
        return Result([*map(_changed, draft.edits)], settled.new, [*map(str, attention)])


def _field(field: AnyField) -> Field:
    if isinstance(field, str):
        return parse_field(field)
    return from_pymarc(pymarc.Record(fields=[field])).fields[0]


def _changed(change: history.RecordChange) -> Changed:
    before, after = (to_pymarc(side.record) if side else None for side in change)
    return Changed(change.latest.id, before, after)
